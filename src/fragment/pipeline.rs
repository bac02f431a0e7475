//! The fragment state, resolved into a key and uniforms.

use bytemuck::Zeroable;

use super::color::{Rgba, to_byte};
use super::direct::blit::is_on_texel_centres;
use super::format::Format;
use super::key::{FilterMode, Key, Traits, UnitKey};
use super::ops::blend::{BlendMode, Blender};
use super::ops::combine::CombineMode;
use super::ops::compare::{AlphaTest, Comparison};
use super::ops::depth::DepthMode;
use super::ops::fog::fog_color;
use super::ops::output::{Output, RasterOp};
use super::ops::pack::Quantizer;
use super::ops::stencil::Stencil;
use super::program::OptionalCode;
use super::state::{ColorState, Compare, DepthState, Fog, LogicOp, StencilState, StipplePattern, TextureEnvironment};
use super::texture::unit::Texture;
use super::uniforms::Uniforms;
use super::varyings::Varyings;
use crate::config::TEXTURE_UNITS;
use crate::image::{BaseFormat, CompleteTexture};
use crate::lanes::{LOW_BYTES, Path, Scalar};
use crate::surface::{Rect, Surface, Target};

/// All that a [`Pipeline`] is made from.
pub struct FragmentState<'a> {
    pub surface: &'a Surface,
    pub format: &'static Format,
    pub code: &'a OptionalCode,
    pub path: Path,
    pub fog: &'a Fog,
    pub stipple: &'a StipplePattern,
    pub stencil: &'a StencilState,
    pub depth: &'a DepthState,
    pub color: &'a ColorState,
}

#[derive(Clone)]
pub struct Pipeline {
    pub path: Path,
    pub(super) key: Key,
    /// The traits of a colour that can simplify the key.
    heeded: Traits,
    pub(super) format: &'static Format,
    pub(super) code: OptionalCode,
    pub(super) uniforms: Uniforms,
}

impl FragmentState<'_> {
    /// Without its buffer, the test passes.
    fn depth_mode(&self) -> DepthMode {
        let DepthState { enabled, compare, write, .. } = *self.depth;
        match self.surface.depth.filter(|_| enabled && (write || compare != Compare::Always)) {
            Some(buffer) => DepthMode { size: buffer.pixel_size() as u8, writes: write, compare },
            None => DepthMode::OFF,
        }
    }
}

impl Key {
    /// The simplest mode for a texture of this format. `None` if it has no effect.
    #[inline(never)]
    fn combine_mode(&self, environment: &TextureEnvironment, base: BaseFormat) -> Option<CombineMode> {
        match CombineMode::new(environment.function, base) {
            _ if !self.shades() => None,
            mode if self.reads_alpha() || mode == CombineMode::Decal => Some(mode),
            _ if base == BaseFormat::Alpha => None,
            CombineMode::Replace if !base.has_alpha() => Some(CombineMode::Texel),
            mode => Some(mode),
        }
    }
}

/// The key of a state with everything off.
const PLAIN_KEY: Key = Key {
    traits: Traits::empty(),
    units: [None; _],
    adds_secondary_color: false,
    fog: None,
    alpha_test: false,
    alpha_test_is_threshold: false,
    stencil_test: false,
    depth: DepthMode::OFF,
    blend: BlendMode::Replace,
    opaque_replaces: false,
    dithers: false,
    has_raster_op: false,
    color_buffers: 0,
    is_indexed: false,
    stores_alpha: false,
};

impl Pipeline {
    /// Makes `slot` a pipeline with no texture. It starts as one that only stores colours, and each feature then
    /// changes its own fields: made in one piece, it would take a copy on the stack and more code.
    #[inline(never)]
    pub fn resolve<'a>(slot: &'a mut Option<Self>, state: &FragmentState) -> &'a mut Self {
        let FragmentState { surface, format, .. } = *state;

        let [front, back] = state.color.draw_buffers.of(surface);
        let buffers = [back.or(front), surface.depth.as_ref(), surface.stencil.as_ref(), front];
        let uniforms = Uniforms {
            target: Target::new(surface.bounds, buffers),
            depth: Comparison::zeroed(),
            output: Output {
                layout: format.layout,
                quantizer: Quantizer::TRUNCATING,
                blender: Blender::zeroed(),
                raster_op: RasterOp::zeroed(),
            },
            alpha_test: AlphaTest::zeroed(),
            fog_color: [0, 0],
            textures: heapless::Vec::new(),
            stencil: Stencil::zeroed(),
            stipple: *state.stipple,
        };
        let key = Key {
            color_buffers: u8::from(front.is_some()) + u8::from(back.is_some()),
            is_indexed: surface.is_indexed(),
            stores_alpha: format.layout.channels[3].bits > 0,
            ..PLAIN_KEY
        };
        let path = state.path.within(surface.bounds.right as usize);
        let pipeline = slot.insert(Self { path, key, heeded: Traits::FLAT, format, code: *state.code, uniforms });
        pipeline.resolve_output(state.color);
        pipeline.resolve_tests(state);
        if state.fog.enabled && pipeline.key.color_buffers > 0 {
            pipeline.key.fog = Some(state.fog.mode);
            pipeline.uniforms.fog_color = fog_color(state.fog, pipeline.key.is_indexed);
        }
        pipeline
    }

    fn resolve_tests(&mut self, state: &FragmentState) {
        let (key, uniforms, color) = (&mut self.key, &mut self.uniforms, state.color);
        let compare = if color.alpha_test && !key.is_indexed { color.alpha_compare } else { Compare::Always };
        key.alpha_test = compare != Compare::Always;
        self.heeded.set(Traits::PASS_ALPHA_TEST, key.alpha_test);
        uniforms.alpha_test = AlphaTest::new(compare, to_byte(color.alpha_reference));
        key.alpha_test_is_threshold = uniforms.alpha_test.is_threshold;
        if let Some(code) = self.code.stencil.filter(|_| state.stencil.enabled && state.surface.stencil.is_some()) {
            (key.stencil_test, uniforms.stencil) = (true, (code.resolve)(state.stencil));
        }
        uniforms.depth = Comparison::new(state.depth.compare);
        key.depth = state.depth_mode();
    }

    fn resolve_output(&mut self, color: &ColorState) {
        let (key, output, layout) = (&mut self.key, &mut self.uniforms.output, &self.format.layout);
        if color.dither && layout.channels[0].bits < 8 {
            (key.dithers, output.quantizer) = (true, &self.format.dithering);
        }
        let has_logic_op = if key.is_indexed { color.index_logic } else { color.color_logic };
        if let Some(code) = self.code.blending.filter(|_| color.blend && !has_logic_op && !key.is_indexed) {
            let resolved = (code.resolve)(&color.blending, key.stores_alpha);
            output.blender = resolved.0;
            key.blend = resolved.1;
            if key.blend.is_by_alpha() && output.blender.opaque_replaces() {
                key.opaque_replaces = true;
                self.heeded |= Traits::OPAQUE;
            }
        }
        let (written_bits, used_bits) = (color.written_bits(layout), layout.used_bits());
        let logic_op = if has_logic_op { color.logic_op } else { LogicOp::Copy };
        output.raster_op = RasterOp::new(logic_op, written_bits, used_bits);
        key.has_raster_op = logic_op != LogicOp::Copy || written_bits != used_bits;
        if written_bits == 0 {
            key.color_buffers = 0;
        }
    }

    /// Textures are applied in the order that they are added. False if this one is left out, since it has no effect.
    #[inline(never)]
    pub fn add_texture(&mut self, images: CompleteTexture, environment: &TextureEnvironment) -> bool {
        let (place, base) = (self.textures().len(), images.base_format());
        let Some(combine) = self.key.combine_mode(environment, base).filter(|_| place < TEXTURE_UNITS) else {
            return false;
        };
        self.uniforms.textures.push(Texture::new(images, base, environment)).ok();
        let texture = &self.uniforms.textures[place];
        let filter = match (texture.needs_lod(), texture.images.sampling.minify.is_bilinear()) {
            (true, _) => FilterMode::ByLod,
            (false, true) => FilterMode::Bilinear,
            (false, false) => FilterMode::Nearest,
        };
        self.key.units[place] = Some(UnitKey {
            format: texture.images.shape().format,
            filter,
            is_packed: texture.clamps == [false; 2] && texture.grid(0).packed().is_some(),
            combine,
            keeps_alpha: !base.has_alpha() || combine == CombineMode::Decal,
        });
        self.heeded |= if combine == CombineMode::Replace { Traits::WHITE | Traits::OPAQUE } else { Traits::WHITE };
        true
    }

    /// Has a secondary colour added after the textures, if there are any.
    pub fn add_secondary_color(&mut self) {
        self.key.adds_secondary_color = !self.textures().is_empty();
    }

    pub fn textures(&self) -> &[Texture] {
        &self.uniforms.textures
    }

    pub fn reads_color(&self) -> bool {
        self.key.reads_color()
    }

    pub fn reads_secondary_color(&self) -> bool {
        self.key.adds_secondary_color
    }

    pub fn reads_fog(&self) -> bool {
        self.key.fog.is_some()
    }

    /// The traits of fragments whose colours lie between these.
    #[inline(always)]
    pub fn traits_of(&self, [Rgba(a), Rgba(b), Rgba(c)]: [&Rgba; 3]) -> Traits {
        let differences = [(a[0] ^ b[0]) | (a[0] ^ c[0]), (a[1] ^ b[1]) | (a[1] ^ c[1])];
        let mut traits = Traits::empty();
        traits.set(Traits::FLAT, differences[0] | differences[1] == 0);
        if self.heeded != Traits::FLAT && differences[1] >> 16 == 0 {
            let alpha = (a[1] as u32 >> 24) as i32;
            traits.set(Traits::WHITE, traits == Traits::FLAT && a[0] & a[1] | LOW_BYTES == !0);
            traits.set(Traits::OPAQUE, alpha == 0xff);
            traits.set(Traits::PASS_ALPHA_TEST, self.uniforms.alpha_test.passes(Scalar(alpha)));
        }
        traits & self.heeded
    }

    /// What else holds for an upright rectangle with these varyings.
    #[inline(always)]
    pub fn rectangle_traits(&self, area: &Rect, varyings: &Varyings) -> Traits {
        let filters = self.key.units[0].is_some_and(|unit| unit.filter != FilterMode::Nearest);
        let is_aligned =
            filters && self.textures().first().is_some_and(|texture| is_on_texel_centres(texture, varyings, area));
        if is_aligned { Traits::ON_TEXEL_CENTRES } else { Traits::empty() }
    }
}
