//! The list of loops for a key. It names no buffer and holds no number of the state.

use super::direct::blit::{Blit, blit_texture};
use super::format::Format;
use super::key::{Key, Traits};
use super::loops::Loops;
use super::ops::blend::{
    Additive, BlendMode, Blender, Extremum, General, Multiply, Over, Premultiplied, Product, Replace,
};
use super::ops::depth::{AnyDepth, DepthMode, Less16, LessOrEqual16, NoDepth, with_depth_test};
use super::ops::stencil::Stencil;
use super::stages::cutting::{Cutter, cut};
use super::stages::halfspace::{HalfSpace, draw_triangles};
use super::stages::list::{StageCode, Stages, stage};
use super::stages::occlusion::{Probe, are_hidden};
use super::stages::shading::PrimaryColor;
use super::stages::testing::{Alpha, Depth, StencilAndDepth, Stipple};
use super::stages::texturing::{Combiners, add_texture_stages};
use super::stages::writing::mix;
use super::state::{Blending, Compare, StencilState};
use super::texture::unit::Texture;
use super::varyings::Plane;
use crate::config::{HAS_VECTORS, SPARE_FLASH};
use crate::lanes::Path;
use crate::surface::Rect;

/// The code of the features that many programs never use. Each part is `None` until a call that the feature cannot do
/// without hands it over, so that only a firmware with that call links it.
#[derive(Clone, Copy, Default)]
pub struct OptionalCode {
    pub(super) blending: Option<&'static BlendingCode>,
    pub(super) stencil: Option<&'static StencilCode>,
    pub(super) texturing: Option<&'static TexturingCode>,
    combiners: Option<&'static Combiners>,
    /// Without these, the alpha test and the polygon stipple pass everything.
    alpha_test: Option<StageCode>,
    stipple: Option<StageCode>,
    /// Without these, the depth function is `GL_LESS`, and the blend equation a sum.
    less_or_equal: Option<StageCode>,
    extremum: Option<StageCode>,
}

pub struct BlendingCode {
    pub resolve: fn(&Blending, bool) -> (Blender, BlendMode),
    /// By [`BlendMode`], up to `General`.
    mix: [StageCode; 7],
}

pub struct StencilCode {
    pub resolve: fn(&StencilState) -> Stencil,
    test: fn(DepthMode) -> StageCode,
}

pub struct TexturingCode {
    add_stages: fn(&Key, Option<&Combiners>, bool, &mut Stages),
    pub blit: fn(&Blit, &Texture, &[Plane; 2], &Rect, &mut [i32]),
}

impl OptionalCode {
    pub fn link_blending(&mut self) {
        const MIX: [StageCode; 7] = [
            mix::<Replace>(),
            mix::<Over>(),
            mix::<Additive>(),
            mix::<Premultiplied>(),
            mix::<Multiply>(),
            // They give the same pixels.
            if SPARE_FLASH { mix::<Product>() } else { mix::<General>() },
            mix::<General>(),
        ];
        self.blending = Some(&BlendingCode { resolve: Blender::new, mix: MIX });
    }

    pub fn link_stencil(&mut self) {
        self.stencil = Some(&StencilCode { resolve: Stencil::new, test: stencil_test });
    }

    pub fn link_texturing(&mut self) {
        self.texturing = Some(&TexturingCode { add_stages: add_texture_stages, blit: blit_texture });
    }

    pub fn link_alpha_test(&mut self) {
        self.alpha_test = Some(stage::<Alpha>());
    }

    pub fn link_stipple(&mut self) {
        self.stipple = Some(stage::<Stipple>());
    }

    pub fn link_depth_functions(&mut self) {
        self.less_or_equal = Some(stage::<Depth<LessOrEqual16>>());
    }

    pub fn link_blend_equations(&mut self) {
        self.extremum = Some(mix::<Extremum>());
    }

    pub fn has_combiners(&self) -> bool {
        self.combiners.is_some()
    }

    pub fn link_combiners(&mut self) {
        self.combiners = Some(Combiners::LINKED);
    }

    /// Takes over the parts that `other` has.
    pub fn include(&mut self, other: &Self) {
        self.blending = self.blending.or(other.blending);
        self.stencil = self.stencil.or(other.stencil);
        self.texturing = self.texturing.or(other.texturing);
        self.combiners = self.combiners.or(other.combiners);
        self.alpha_test = self.alpha_test.or(other.alpha_test);
        self.stipple = self.stipple.or(other.stipple);
        self.less_or_equal = self.less_or_equal.or(other.less_or_equal);
        self.extremum = self.extremum.or(other.extremum);
    }
}

fn stencil_test(depth: DepthMode) -> StageCode {
    if depth.is_on() {
        with_depth_test!(depth, D => stage::<StencilAndDepth<D>>())
    } else {
        stage::<StencilAndDepth<NoDepth>>()
    }
}

pub struct Program {
    /// If one lane has a loop for spans, there are no stages.
    pub loops: Loops,
    /// These three are for a vector path, and the last two for a state that allows them.
    pub cut: Option<Cutter>,
    pub half_space: Option<HalfSpace>,
    pub probe: Option<Probe>,
    pub stages: Stages,
}

impl Program {
    /// One that draws nothing.
    #[inline(always)]
    pub fn new() -> Self {
        Self { loops: Loops::none(), cut: None, half_space: None, probe: None, stages: Stages::new() }
    }

    #[inline(always)]
    pub fn compile(&mut self, key: &Key, format: &Format, code: &OptionalCode, path: Path) {
        let has_lanes = HAS_VECTORS && path != Path::SCALAR;
        self.loops = Loops::none();
        if let Some(table) = format.loops.filter(|_| !key.has_raster_op && key.color_buffers == 1) {
            table.select(key, &mut self.loops);
        }
        if has_lanes || self.loops.span.is_none() && self.loops.rows.is_none() {
            let is_depth_done = has_lanes && self.cut_with_depth(key);
            self.list_stages(key, format, code, if is_depth_done { DepthMode::OFF } else { key.depth });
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
    fn list_stages(&mut self, key: &Key, format: &Format, code: &OptionalCode, depth: DepthMode) {
        const ANY_DEPTH: [[StageCode; 2]; 2] = [
            [stage::<Depth<AnyDepth<2, false>>>(), stage::<Depth<AnyDepth<2, true>>>()],
            [stage::<Depth<AnyDepth<4, false>>>(), stage::<Depth<AnyDepth<4, true>>>()],
        ];
        let visibility = match code.stencil.filter(|_| key.stencil_test) {
            Some(code) => Some((code.test)(depth)),
            None if depth == DepthMode::LESS_16 => Some(stage::<Depth<Less16>>()),
            None if depth == DepthMode::LESS_OR_EQUAL_16 => code.less_or_equal,
            None => depth.is_on().then(|| ANY_DEPTH[usize::from(depth.size == 4)][usize::from(depth.writes)]),
        };
        self.stages.clear();
        self.stages.push_any(code.stipple.filter(|_| key.traits.contains(Traits::STIPPLED)));
        self.stages.push_any(visibility.filter(|_| !key.alpha_test));
        if key.shades() {
            self.list_shading(key, code);
        }
        // Fog leaves alpha alone, so it can wait for the tests. But coverage replaces the low bits of a fogged index.
        let fog = key.fog.filter(|_| !self.loops.fogs).map(|mode| format.shading.fog[mode as usize]);
        self.stages.push_any(fog.filter(|_| key.is_indexed));
        if key.traits.contains(Traits::ANTIALIASED) {
            self.stages.push(format.shading.coverage);
        }
        if key.alpha_test {
            self.stages.push_any(code.alpha_test);
            self.stages.push_any(visibility);
        }
        self.stages.push_any(fog.filter(|_| !key.is_indexed));
        if let Some(write) = self.loops.write {
            return self.stages.push(write);
        }
        let blend = code.blending.and_then(|blending| blending.mix.get(key.blend as usize).copied().or(code.extremum));
        for buffer in 0..key.color_buffers.into() {
            if key.blend != BlendMode::Replace {
                self.stages.push_for(buffer, format.read);
            }
            self.stages.push_for(buffer, blend.unwrap_or(mix::<Replace>()));
            self.stages.push_for(buffer, format.store);
        }
    }

    fn list_shading(&mut self, key: &Key, code: &OptionalCode) {
        let texturing = code.texturing.filter(|_| key.units[0].is_some());
        if key.traits.contains(Traits::FROM_IMAGE) {
            self.stages.push_any(code.combiners.map(|combiners| combiners.image));
        } else if texturing.is_none() {
            let is_flat = key.traits.contains(Traits::FLAT);
            self.stages.push(if is_flat { stage::<PrimaryColor<true>>() } else { stage::<PrimaryColor<false>>() });
        }
        if let Some(texturing) = texturing {
            (texturing.add_stages)(key, code.combiners, !self.loops.tints, &mut self.stages);
        }
    }
}
