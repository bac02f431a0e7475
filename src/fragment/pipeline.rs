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

impl Pipeline {
    /// With no texture.
    pub fn new(state: FragmentState) -> Self {
        let FragmentState { surface, color, code, .. } = state;
        let (layout, is_indexed) = (&state.format.layout, surface.is_indexed());
        let (written_bits, used_bits, stores_alpha) =
            (color.written_bits(layout), layout.used_bits(), layout.channels[3].bits > 0);
        let front = Some(&surface.front).filter(|_| color.draw_buffers.has_front());
        let back = surface.back.as_ref().filter(|_| color.draw_buffers.has_back());
        let color_buffers = if written_bits == 0 { 0 } else { u8::from(front.is_some()) + u8::from(back.is_some()) };
        let has_logic_op = if is_indexed { color.index_logic } else { color.color_logic };
        let (blender, blend) = match code.blending.filter(|_| color.blend && !has_logic_op && !is_indexed) {
            Some(code) => (code.resolve)(&color.blending, stores_alpha),
            None => (Blender::zeroed(), BlendMode::Replace),
        };
        let alpha_compare = if color.alpha_test && !is_indexed { color.alpha_compare } else { Compare::Always };
        let alpha_test = AlphaTest::new(alpha_compare, to_byte(color.alpha_reference));
        let stencil = code.stencil.filter(|_| state.stencil.enabled && surface.stencil.is_some());
        let logic_op = if has_logic_op { color.logic_op } else { LogicOp::Copy };
        let key = Key {
            traits: Traits::empty(),
            units: [None; _],
            adds_secondary_color: false,
            fog: (state.fog.enabled && color_buffers > 0).then_some(state.fog.mode),
            alpha_test: alpha_compare != Compare::Always,
            alpha_test_is_threshold: alpha_test.is_threshold,
            stencil_test: stencil.is_some(),
            depth: state.depth_mode(),

            blend,
            opaque_replaces: blend.is_by_alpha() && blender.opaque_replaces(),
            dithers: color.dither && layout.channels[0].bits < 8,
            has_raster_op: logic_op != LogicOp::Copy || written_bits != used_bits,
            color_buffers,
            is_indexed,
            stores_alpha,
        };

        let uniforms = Uniforms {
            target: Target::new(
                surface.bounds,
                [back.or(front), surface.depth.as_ref(), surface.stencil.as_ref(), front],
            ),
            depth: Comparison::new(state.depth.compare),
            output: Output {
                layout: *layout,
                quantizer: if key.dithers { &state.format.dithering } else { Quantizer::TRUNCATING },
                blender,
                raster_op: RasterOp::new(logic_op, written_bits, used_bits),
            },
            alpha_test,
            fog_color: fog_color(state.fog, is_indexed),
            textures: heapless::Vec::new(),
            stencil: stencil.map_or(Stencil::zeroed(), |code| (code.resolve)(state.stencil)),
            stipple: *state.stipple,
        };
        let (path, mut heeded) = (state.path.within(surface.bounds.right as usize), Traits::FLAT);
        heeded.set(Traits::PASS_ALPHA_TEST, key.alpha_test);
        heeded.set(Traits::OPAQUE, key.opaque_replaces);
        Self { path, key, heeded, format: state.format, code: *code, uniforms }
    }

    /// Textures are applied in the order that they are added. False if this one is left out, since it has no effect.
    pub fn add_texture(&mut self, images: CompleteTexture, environment: &TextureEnvironment) -> bool {
        let Some(&shape) = images.levels.first().map(|image| image.shape()) else { return false };
        let base = images.palette.as_ref().map_or(shape.format.base(), |palette| palette.shape.base);
        let (mut combine, reads_alpha) = (CombineMode::new(environment.function, base), self.key.reads_alpha());
        if !self.key.shades() || base == BaseFormat::Alpha && combine != CombineMode::Decal && !reads_alpha {
            return false;
        }
        if combine == CombineMode::Replace && !base.has_alpha() && !reads_alpha {
            combine = CombineMode::Texel;
        }
        let texture = Texture::new(images, &shape, base, environment);
        let minify = texture.images.sampling.minify;
        let filter = match (texture.needs_lod(), minify.is_bilinear()) {
            (true, _) => FilterMode::ByLod,
            (false, true) => FilterMode::Bilinear,
            (false, false) => FilterMode::Nearest,
        };
        let (is_packed, keeps_alpha) = (
            texture.clamps == [false; 2] && texture.grid(0).packed().is_some(),
            !base.has_alpha() || combine == CombineMode::Decal,
        );
        self.key.units[self.uniforms.textures.len()] =
            Some(UnitKey { format: shape.format, filter, is_packed, combine, keeps_alpha });
        self.heeded |= if combine == CombineMode::Replace { Traits::WHITE | Traits::OPAQUE } else { Traits::WHITE };
        self.uniforms.textures.push(texture).is_ok()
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
