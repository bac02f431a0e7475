//! The fragment state, resolved into what kernels read.

use super::color::to_byte;
use super::fog::Fogging;
use super::format::Thresholds;
use super::kernels::{DotKernel, Kernels, PatchKernel, StrokeKernel, UNTEXTURED};
use super::shade::Work;
use super::texture::TextureSetup;
use super::visibility::{Comparison, Stencil};
use super::*;
use crate::image::CompleteTexture;
use crate::lanes::{MOST_LANES, Path};
use crate::surface::{Plane, Rect, Surface, Target};

/// All that a [`Pipeline`] is made from.
pub struct FragmentState<'a> {
    pub surface: &'a Surface,
    pub format: &'static Format,
    pub path: Path,
    /// The surface within the scissor box.
    pub bounds: Rect,
    pub fog: &'a Fog,
    pub stipple: &'a StipplePattern,
    pub stencil: &'a StencilState,
    pub depth: &'a DepthState,
    pub color: &'a ColorState,
    /// Whether a specular colour is added after texturing. It is never set without a texture.
    pub separate_specular: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Operations {
    pub texture: TextureSetup,
    pub fog: Fogging,
    pub alpha: Comparison,
    pub alpha_reference: i32,
    pub stencil: Stencil,
    pub depth: Comparison,
    pub blending: Blending,
    pub thresholds: &'static Thresholds,
    pub logic_op: LogicOp,
    pub write_mask: i32,
}

pub struct Pipeline {
    pub features: Features,
    pub texture: Option<CompleteTexture>,
    pub separate_specular: bool,
    pub(super) operations: Operations,
    pub(super) stipple: StipplePattern,
    pub(super) format: &'static Format,
    pub(super) path: Path,
    /// The buffer that is drawn to. If both are, the front one comes second.
    targets: [Target; 2],
    general: PatchKernel,
}

/// The kernels for one kind of primitive.
#[derive(Clone, Copy)]
pub struct Program {
    features: Features,
    target: Target,
    patches: PatchKernel,
    pub(super) strokes: Option<StrokeKernel>,
    pub(super) dots: Option<DotKernel>,
}

impl ColorState {
    /// The bits of a pixel that may be written.
    pub fn written_bits(&self, surface: &Surface) -> u32 {
        let channels = surface.layout.channels.iter().zip(self.write_mask);
        let color_mask = channels.map(|(channel, written)| if written { channel.mask() } else { 0 }).sum();
        if surface.is_indexed() { self.index_mask & surface.layout.channels[0].mask() } else { color_mask }
    }
}

impl FragmentState<'_> {
    /// What decides whether a fragment is drawn. Without its buffer, a test passes.
    fn tests(&self) -> Features {
        let Self { surface, depth, stencil, color, .. } = *self;
        let mut features = Features::empty();
        if depth.enabled && surface.depth.is_some() {
            features |= Features::DEPTH_TEST;
            features.set(Features::DEPTH_WRITE, depth.write);
            features.set(Features::ANY_DEPTH_COMPARE, depth.compare != Compare::Less);
            features.set(Features::DEEP_DEPTH, surface.depth_bits() > 16);
        }
        if stencil.enabled && surface.stencil.is_some() {
            let changes = [stencil.on_fail, stencil.on_depth_fail, stencil.on_pass] != [StencilOp::Keep; 3];
            features |= Features::STENCIL_TEST;
            features.set(Features::STENCIL_WRITE, changes);
        }
        let tests_alpha = color.alpha_test && color.alpha_compare != Compare::Always;
        features.set(Features::ALPHA_TEST, tests_alpha && !surface.is_indexed());
        features
    }

    /// What happens to a fragment that is drawn.
    fn writes(&self, written_bits: u32) -> Features {
        let Self { surface, color, fog, .. } = *self;
        let (front, back) = (color.draw_buffers.has_front(), color.draw_buffers.has_back() && surface.back.is_some());
        if written_bits == 0 || !front && !back {
            return Features::COLORLESS;
        }
        let mut features = Features::empty();
        features.set(Features::BOTH_BUFFERS, front && back);
        features.set(Features::DITHER, color.dither && surface.layout.channels[0].bits < 8);
        features.set(Features::INDEXED, surface.is_indexed());
        features.set(Features::FOG, fog.enabled);
        features.set(Features::EXPONENTIAL_FOG, fog.enabled && fog.mode != FogMode::Linear);
        features.set(Features::WRITE_MASK, written_bits != surface.layout.used_bits());
        if if surface.is_indexed() { color.index_logic } else { color.color_logic } {
            features |= Features::LOGIC | Features::WRITE_MASK;
        } else if color.blend && !surface.is_indexed() {
            features |= color.blending.features;
        }
        features
    }
}

/// `color`, and the surface's depth and stencil planes.
#[inline(never)]
fn target(surface: &Surface, color: &Plane, bounds: &Rect) -> Target {
    Target::new(surface.bounds, [Some(color), surface.depth.as_ref(), surface.stencil.as_ref()]).within(*bounds)
}

impl Pipeline {
    /// With no texture.
    pub fn new(state: FragmentState) -> Self {
        let FragmentState { surface, color, .. } = state;
        let written_bits = color.written_bits(surface);
        let features = state.tests() | state.writes(written_bits);
        let back = surface.back.as_ref().filter(|_| color.draw_buffers.has_back());
        let target = |plane| target(surface, plane, &state.bounds);
        Self {
            features,
            texture: None,
            separate_specular: state.separate_specular,
            operations: Operations {
                texture: TextureSetup::NONE,
                fog: Fogging::new(state.fog, surface.is_indexed()),
                alpha: Comparison::new(color.alpha_compare),
                alpha_reference: to_byte(color.alpha_reference).into(),
                stencil: Stencil::new(state.stencil),
                depth: Comparison::new(state.depth.compare),
                blending: color.blending,
                thresholds: &state.format.thresholds,
                logic_op: color.logic_op,
                write_mask: written_bits as i32,
            },
            stipple: *state.stipple,
            format: state.format,
            path: if surface.bounds.right < MOST_LANES as i32 { Path::SCALAR } else { state.path },
            targets: [target(back.unwrap_or(&surface.front)), target(&surface.front)],
            general: UNTEXTURED,
        }
    }

    pub fn add_texture(&mut self, texture: CompleteTexture, environment: &TextureEnvironment) {
        let (features, code) = (self.features, Texturing::CODE);
        if self.texture.is_some() || features.contains(Features::COLORLESS) && !features.contains(Features::ALPHA_TEST)
        {
            return;
        }
        let reads_alpha =
            features.intersects(Features::ALPHA_TEST | Features::BLEND.difference(Features::BLEND_MULTIPLY));
        let stores_alpha = self.format.layout.channels[3].bits > 0;
        let (setup, texturing) = (code.set_up)(&texture, environment, reads_alpha || stores_alpha);
        self.operations.texture = setup;
        self.texture = Some(texture);
        (self.features, self.general) = (features | texturing, code.kernel);
    }

    /// `features` are the pipeline's own, with what the kind of primitive adds or takes away. Fragments outside
    /// `area` are dropped.
    #[inline(never)]
    pub fn program(&self, features: Features, area: Rect) -> Program {
        let Kernels { patches, strokes, dots } = (self.format.kernels)(features);
        let target = self.targets[0].within(area);
        Program { features, patches: patches.unwrap_or(self.general), strokes, dots, target }
    }

    /// Each patch takes as many of `spans` as it has rows.
    pub fn draw(&self, program: &Program, patches: &[Patch], mut spans: &[Span], given: &Given) {
        let work = Work { given, ..self.work(program) };
        if !program.features.contains(Features::BOTH_BUFFERS) {
            return (program.patches)(&work, patches, spans);
        }
        // The tests must come out the same twice, so only the second pass writes what they read.
        let features = program.features - Features::DEPTH_WRITE - Features::STENCIL_WRITE;
        let front = Work { target: &self.targets[1].within(program.area()), features, ..work };
        for patch in patches {
            (program.patches)(&front, core::slice::from_ref(patch), spans);
            (program.patches)(&work, core::slice::from_ref(patch), spans);
            spans = spans.get(patch.row_count.into()..).unwrap_or_default();
        }
    }

    #[inline(always)]
    pub(super) fn work<'a>(&'a self, program: &'a Program) -> Work<'a> {
        Work { pipeline: self, target: &program.target, features: program.features, given: Given::NONE }
    }
}

impl Program {
    /// Where its fragments can land.
    #[inline(always)]
    pub fn area(&self) -> Rect {
        self.target.area()
    }
}
