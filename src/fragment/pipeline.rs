//! The fragment state, resolved into what kernels read.

use bytemuck::Zeroable;

use super::fog::Fogging;
use super::kernels::Kernels;
use super::output::Output;
use super::stages::{Feeder, Tray};
use super::visibility::{AlphaTest, Comparison, DepthTest, Stencil};
use super::*;
use crate::image::CompleteTexture;
use crate::lanes::{Lanes, MOST_LANES, Path};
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

#[derive(Clone)]
pub struct Pipeline {
    pub features: Features,
    pub separate_specular: bool,
    pub path: Path,
    /// Whether a fragment that fails the depth test would still fail it after others have passed.
    pub(super) hides_for_good: bool,
    pub(super) depth: DepthTest,
    pub(super) alpha: AlphaTest,
    pub(super) fog: Fogging,
    pub(super) output: Output,
    pub(super) format: &'static Format,
    pub textures: heapless::Vec<Texture, 2>,
    pub(super) stencil: Stencil,
    pub(super) stencil_code: Option<&'static StencilCode>,
    pub(super) stipple: StipplePattern,
    /// The buffer that is drawn to. If both are, the back one.
    target: Target,
    pub(super) front: Target,
}

/// The kernels for one kind of primitive.
#[derive(Clone, Copy)]
pub struct Program {
    pub(super) features: Features,
    target: Target,
    pub(super) kernels: Kernels,
}

/// What a kernel is given.
#[derive(Clone, Copy)]
pub struct Work<'a> {
    pub pipeline: &'a Pipeline,
    pub program: &'a Program,
    pub target: &'a Target,
    pub features: Features,
    pub path: Path,
    pub given: &'a Given<'a>,
}

impl Work<'_> {
    /// Each patch takes as many of `spans` as it has rows.
    #[inline(always)]
    pub fn draw(&self, patches: &[Patch], spans: &[Span], tray: &mut Tray) {
        match self.program.kernels.patches {
            Some(kernel) => kernel(self, patches, spans),
            None => Feeder { work: self, tray }.draw_patches(patches, spans),
        }
    }
}

/// A colour or a depth for each fragment of a single span, where the features say so.
#[derive(Clone, Copy)]
pub struct Given<'a> {
    pub values: &'a [u32],
    pub first_column: i32,
}

impl Given<'_> {
    const NONE: &'static Given<'static> = &Given { values: &[], first_column: 0 };

    /// The values from column `x` on.
    #[inline(always)]
    pub(super) fn at<L: Lanes>(&self, x: i32) -> L {
        let first = x.wrapping_sub(self.first_column) as usize;
        L::from_fn(
            #[inline(always)]
            |lane| self.values.get(first.wrapping_add(lane)).copied().unwrap_or(0) as i32,
        )
    }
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
        features.set(Features::STENCIL_TEST, stencil.enabled && stencil.code.is_some() && surface.stencil.is_some());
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
            separate_specular: state.separate_specular,
            path: if surface.bounds.right < MOST_LANES as i32 { Path::SCALAR } else { state.path },
            hides_for_good: state.depth.compare != Compare::NotEqual,
            depth: DepthTest(Comparison::new(state.depth.compare)),
            alpha: AlphaTest {
                comparison: Comparison::new(color.alpha_compare),
                reference: to_byte(color.alpha_reference).into(),
            },
            fog: Fogging::new(state.fog, surface.is_indexed()),
            output: Output {
                blending: color.blending,
                thresholds: &state.format.thresholds,
                logic_op: color.logic_op,
                write_mask: written_bits as i32,
            },
            format: state.format,
            textures: heapless::Vec::new(),
            stencil: state.stencil.code.map_or(Stencil::zeroed(), |code| (code.resolve)(state.stencil)),
            stencil_code: state.stencil.code,
            stipple: *state.stipple,
            target: target(back.unwrap_or(&surface.front)),
            front: target(&surface.front),
        }
    }

    /// Textures are applied in the order that they are added.
    pub fn add_texture(&mut self, images: CompleteTexture, environment: &TextureEnvironment) {
        let features = self.features;
        if features.contains(Features::COLORLESS) && !features.contains(Features::ALPHA_TEST) {
            return;
        }
        let reads_alpha =
            features.intersects(Features::ALPHA_TEST | Features::BLEND.difference(Features::BLEND_MULTIPLY));
        let stores_alpha = self.format.layout.channels[3].bits > 0;
        let Some(texture) = Texture::new(images, environment, reads_alpha || stores_alpha) else { return };
        self.features |= if self.textures.is_empty() { texture.features } else { Features::LAYERED };
        if self.separate_specular {
            self.features |= Features::LAYERED;
        }
        self.textures.push(texture).ok();
    }

    /// `features` are the pipeline's own, with what the kind of primitive adds or takes away. Fragments outside
    /// `area` are dropped.
    #[inline(never)]
    pub fn program(&self, features: Features, area: Rect) -> Program {
        let mut kernels = (self.format.kernels)(features);
        if self.path != Path::SCALAR {
            kernels.patches = None;
        }
        Program { features, kernels, target: self.target.within(area) }
    }

    /// Draws a single span.
    pub fn draw_row(&self, program: &Program, layers: &Layers, span: Span, given: &Given, buffer: &mut QueueBuffer) {
        let work = Work { given, ..self.work(program) };
        work.draw(&layers[..program.layer_count()], &[span], buffer.tray.get());
    }

    #[inline(always)]
    pub(super) fn work<'a>(&'a self, program: &'a Program) -> Work<'a> {
        Work {
            pipeline: self,
            program,
            target: &program.target,
            features: program.features,
            path: self.path,
            given: Given::NONE,
        }
    }
}

impl Program {
    pub fn within(self, area: Rect) -> Self {
        Self { target: self.target.within(area), ..self }
    }

    #[inline(always)]
    pub fn layer_count(&self) -> usize {
        1 + usize::from(self.features.contains(Features::LAYERED))
    }

    /// Where its fragments can land.
    #[inline(always)]
    pub fn area(&self) -> Rect {
        self.target.area()
    }
}
