//! The list of loops for a key. It names no buffer and holds no number of the state.

use super::direct::blit::{Blit, blit_texture};
use super::format::{Format, Loops};
use super::key::{Key, Traits};
use super::ops::blend::{
    Additive, BlendMode, Blender, Extremum, General, Multiply, Over, Premultiplied, Product, Replace, Weighted,
};
use super::ops::depth::{AnyDepth, DepthMode, Less16, LessOrEqual16, NoDepth, with_depth_test};
use super::ops::fog::{Exp, Exp2, FogCurve, Linear};

use super::ops::stencil::Stencil;
use super::stages::cutting::{Cutter, cut};
use super::stages::halfspace::{HalfSpace, draw_triangles};
use super::stages::list::{StageCode, Stages, stage};
use super::stages::occlusion::{Probe, are_hidden};
use super::stages::shading::{Coverage, Fog, ImageColor, PrimaryColor};
use super::stages::testing::{Alpha, Depth, StencilAndDepth, Stipple};
use super::stages::texturing::add_texture_stages;
use super::stages::writing::write_any;
use super::state::{Blending, Compare, FogMode, StencilState};
use super::texture::unit::Texture;
use super::varyings::Plane;
use crate::config::HAS_VECTORS;
use crate::lanes::Path;
use crate::surface::Rect;

/// The code of the features that many programs never use. Each part is `None` until a call that the feature cannot do
/// without hands it over, so that only a firmware with that call links it.
#[derive(Clone, Copy, Default)]
pub struct OptionalCode {
    pub(super) blending: Option<&'static BlendingCode>,
    pub(super) stencil: Option<&'static StencilCode>,
    pub(super) texturing: Option<&'static TexturingCode>,
}

pub struct BlendingCode {
    pub resolve: fn(&Blending, bool) -> (Blender, BlendMode),
    write: fn(BlendMode) -> StageCode,
}

pub struct StencilCode {
    pub resolve: fn(&StencilState) -> Stencil,
    test: fn(DepthMode) -> StageCode,
}

pub struct TexturingCode {
    add_stages: fn(&Key, bool, &mut Stages),
    pub blit: fn(&Blit, &Texture, &[Plane; 2], &Rect, &mut [i32]),
}

impl OptionalCode {
    pub fn link_blending(&mut self) {
        self.blending = Some(&BlendingCode { resolve: Blender::new, write: write_blended });
    }

    pub fn link_stencil(&mut self) {
        self.stencil = Some(&StencilCode { resolve: Stencil::new, test: stencil_test });
    }

    pub fn link_texturing(&mut self) {
        self.texturing = Some(&TexturingCode { add_stages: add_texture_stages, blit: blit_texture });
    }

    /// Takes over the parts that `other` has.
    pub fn include(&mut self, other: &Self) {
        self.blending = self.blending.or(other.blending);
        self.stencil = self.stencil.or(other.stencil);
        self.texturing = self.texturing.or(other.texturing);
    }
}

fn write_blended(mode: BlendMode) -> StageCode {
    match mode {
        BlendMode::Replace => write_any::<Replace>(),
        BlendMode::Over => write_any::<Over>(),
        BlendMode::Premultiplied => write_any::<Premultiplied>(),
        BlendMode::Additive => write_any::<Additive>(),
        BlendMode::Weighted => write_any::<Weighted>(),
        BlendMode::Multiply => write_any::<Multiply>(),
        BlendMode::Product => write_any::<Product>(),
        BlendMode::General => write_any::<General>(),
        BlendMode::Extremum => write_any::<Extremum>(),
    }
}

fn stencil_test(depth: DepthMode) -> StageCode {
    if depth.is_on() {
        with_depth_test!(depth, D => stage::<StencilAndDepth<D>>())
    } else {
        stage::<StencilAndDepth<NoDepth>>()
    }
}

fn fog<C: FogCurve>(is_indexed: bool) -> StageCode {
    if is_indexed { stage::<Fog<C, true>>() } else { stage::<Fog<C, false>>() }
}

#[derive(Default)]
pub struct Program {
    /// If there is a loop for spans, there are no stages.
    pub loops: Loops,
    /// These three are for a vector path, and the last two for a state that allows them.
    pub cut: Option<Cutter>,
    pub half_space: Option<HalfSpace>,
    pub probe: Option<Probe>,
    pub stages: Stages,
}

impl Program {
    #[inline(always)]
    pub fn compile(&mut self, key: &Key, format: &Format, code: &OptionalCode, path: Path) {
        let has_lanes = HAS_VECTORS && path != Path::SCALAR;
        self.loops = if key.has_raster_op || key.color_buffers != 1 { Loops::default() } else { (format.loops)(key) };
        self.loops.spans = self.loops.spans.filter(|_| !has_lanes);
        if self.loops.spans.is_none() {
            let is_depth_done = has_lanes && self.cut_with_depth(key);
            self.list_stages(key, code, if is_depth_done { DepthMode::OFF } else { key.depth });
        }
    }

    /// Picks how a vector path fills a batch. True if that takes care of the depth test.
    fn cut_with_depth(&mut self, key: &Key) -> bool {
        let is_first_test = !(key.alpha_test || key.stencil_test || key.traits.contains(Traits::STIPPLED));
        // Even a test that must wait can drop what is hidden already, unless a later write could bring that back.
        let may_drop = key.depth.is_on() && !key.stencil_test && key.depth.compare != Compare::NotEqual;
        let depth = match (is_first_test, may_drop) {
            (true, _) => key.depth,
            (false, true) => DepthMode { writes: false, ..key.depth },
            (false, false) => DepthMode::OFF,
        };
        let (cut, half_space): (Cutter, HalfSpace) = match depth.is_on() {
            true => with_depth_test!(depth, D => (cut::<D>, draw_triangles::<D>)),
            false => (cut::<NoDepth>, draw_triangles::<NoDepth>),
        };
        let has_only_color = key.units[0].is_none() && key.fog.is_none() && !key.traits.intersects(Traits::DEMANDS);
        (self.cut, self.half_space) = (Some(cut), (is_first_test && has_only_color).then_some(half_space));
        self.probe = may_drop.then_some(match key.depth.size {
            2 => are_hidden::<AnyDepth<2, false>>,
            _ => are_hidden::<AnyDepth<4, false>>,
        });
        is_first_test
    }

    /// In the order of figure 4.1, except that fragments are dropped as early as they can be.
    #[inline(never)]
    fn list_stages(&mut self, key: &Key, code: &OptionalCode, depth: DepthMode) {
        let visibility = match code.stencil.filter(|_| key.stencil_test) {
            Some(code) => Some((code.test)(depth)),
            None if depth == DepthMode::LESS_16 => Some(stage::<Depth<Less16>>()),
            None if depth == DepthMode::LESS_OR_EQUAL_16 => Some(stage::<Depth<LessOrEqual16>>()),
            None => depth.is_on().then(|| with_depth_test!(depth, D => stage::<Depth<D>>())),
        };
        self.stages.clear();
        if key.traits.contains(Traits::STIPPLED) {
            self.stages.push(stage::<Stipple>());
        }
        if let Some(test) = visibility.filter(|_| !key.alpha_test) {
            self.stages.push(test);
        }
        let tinted_write = self.loops.tinted_write.filter(|_| key.only_tints());
        if key.shades() {
            self.list_shading(key, code, tinted_write.is_none());
        }
        if key.traits.contains(Traits::ANTIALIASED) {
            self.stages.push(if key.is_indexed { stage::<Coverage<true>>() } else { stage::<Coverage<false>>() });
        }
        if key.alpha_test {
            self.stages.push(stage::<Alpha>());
            visibility.into_iter().for_each(|test| self.stages.push(test));
        }
        // Fog leaves alpha alone, so it can wait for the tests. But coverage replaces the low bits of a fogged index.
        if !key.is_indexed {
            self.list_fog(key);
        }
        let general = || code.blending.map_or(write_any::<Replace>(), |code| (code.write)(key.blend));
        let write = tinted_write.or(self.loops.write).unwrap_or_else(general);
        (0..key.color_buffers.into()).for_each(|buffer| self.stages.push_for(buffer, write));
    }

    fn list_shading(&mut self, key: &Key, code: &OptionalCode, combines: bool) {
        let texturing = code.texturing.filter(|_| key.units[0].is_some());
        if key.traits.contains(Traits::FROM_IMAGE) {
            self.stages.push(stage::<ImageColor>());
        } else if texturing.is_none() {
            let is_flat = key.traits.contains(Traits::FLAT);
            self.stages.push(if is_flat { stage::<PrimaryColor<true>>() } else { stage::<PrimaryColor<false>>() });
        }
        if let Some(code) = texturing {
            (code.add_stages)(key, combines, &mut self.stages);
        }
        if key.is_indexed {
            self.list_fog(key);
        }
    }

    #[inline(never)]
    fn list_fog(&mut self, key: &Key) {
        match key.fog {
            None => {}
            Some(FogMode::Linear) => self.stages.push(fog::<Linear>(key.is_indexed)),
            Some(FogMode::Exp) => self.stages.push(fog::<Exp>(key.is_indexed)),
            Some(FogMode::Exp2) => self.stages.push(fog::<Exp2>(key.is_indexed)),
        }
    }
}
