//! The rasterization state, resolved for drawing.

use core::ops::Range;

use super::varyings::SecondLayer;
use super::{LineState, LineStyle, MAX_WIDTH, PIXEL, PointState, PolygonState, TextureCode, Vertex, WIDTH_GRANULARITY};
use crate::fragment::{Features, Fog, FogMode, Haze, Pipeline, Program, SPANS, Texels, Texture};
use crate::image::Wrap;
use crate::lanes::{Path, each};
use crate::surface::Rect;

/// [`offset_depths`](super::offset_depths).
pub type OffsetCode = fn(&Settings, &mut [Vertex]);

/// All that [`Settings`] are made from.
pub struct RasterState<'a> {
    pub pipeline: &'a Pipeline,
    pub point: &'a PointState,
    pub line: &'a LineState,
    pub polygon: &'a PolygonState,
    pub fog: &'a Fog,
    /// The frame within the viewport.
    pub viewport: Rect,
    /// See [`Surface::depth_shift`](crate::surface::Surface::depth_shift).
    pub depth_shift: u32,
    /// Whether the program asked for the best perspective correction.
    pub nicest: bool,
    pub is_flat: bool,
    /// Without it, the polygon offset is zero.
    pub offset_code: Option<OffsetCode>,
    /// Without it, nothing is textured.
    pub texture_code: Option<&'static TextureCode>,
}

#[derive(Clone)]
pub(super) struct TextureScale {
    /// Which of a vertex's coordinates are its own.
    pub layer: usize,
    /// The texture's extent, as the bits of [`Texels`]. A one-dimensional one has no height, since t does not count.
    pub size: [f32; 2],
    /// The share of the extent that level 0 has in texels, with 30 bits of fraction, unless that is all of it.
    pub texels_in_extent: Option<[i32; 2]>,
    pub repeats: [bool; 2],
    /// Whether the level of detail decides anything.
    pub needs_lod: bool,
    pub code: &'static TextureCode,
}

impl TextureScale {
    pub fn of_all(pipeline: &Pipeline, code: &'static TextureCode) -> [Option<Self>; 2] {
        each!(layer in 2 => pipeline.textures.get(layer).map(|texture| Self::new(texture, layer, code)))
    }

    #[inline(never)]
    fn new(texture: &Texture, layer: usize, code: &'static TextureCode) -> Self {
        let (images, extent) = (&texture.images, texture.extent);
        let size = images.levels.first().map_or(extent, |image| image.shape().size);
        Self {
            layer,
            size: [extent[0], if images.one_dimensional { 0 } else { extent[1] }]
                .map(|side| (side << Texels::FRAC_NBITS) as f32),
            texels_in_extent: (size != extent)
                .then(|| each!(i in 2 => (((size[i] << 18) / extent[i].max(1)) << 12) as i32)),
            repeats: images.sampling.wrap.map(|wrap| wrap == Wrap::Repeat),
            needs_lod: images.sampling.minify != images.sampling.magnify,
            code,
        }
    }
}

#[derive(Clone)]
pub struct Settings {
    pub(super) polygon_program: Program,
    pub(super) line_program: Program,
    pub(super) point_program: Program,
    /// Spans are cut to it before they are divided into runs.
    pub(super) viewport: Rect,
    /// Whether fragments have only a depth and a colour.
    pub(super) is_basic: bool,
    pub(super) reads_color: bool,
    reads_specular: bool,
    /// Whether a triangle takes its last corner's colour.
    pub(super) has_one_color: bool,
    pub(super) nicest: bool,
    /// Colours are linear in a triangle whose extent times its perspective is no more. With a texture there
    /// is no such allowance, since its own would come on top.
    pub(super) most_bend: u32,
    /// A triangle that is lower, in subpixels, may be a speck.
    pub(super) speck_height: i32,
    /// A triangle of no more rows is traced before it is set up.
    pub(super) most_quick_rows: u16,
    pub(super) path: Path,
    pub(super) is_flat: bool,
    pub(super) textures: [Option<TextureScale>; 2],
    /// `None` unless patches have one.
    pub(super) second_layer: Option<SecondLayer>,
    /// The scale and bias that take a distance to the bits of a [`Haze`].
    pub(super) fog: Option<[f32; 2]>,
    /// In subpixels, as is the next.
    pub(super) point_size: i32,
    pub(super) line_width: i32,
    pub(super) smooth_points: bool,
    pub(super) smooth_lines: bool,
    pub(super) smooth_polygons: bool,
    /// Whether lines are thin, solid and aliased, with only a depth and a colour.
    pub(super) plain_lines: bool,
    /// The pattern, and how many fragments each of its bits lasts.
    pub(super) line_stipple: Option<(u16, u32)>,
    pub(super) line_style: Option<LineStyle>,
    pub(super) offset_factor: f32,
    pub(super) offset_bias: f32,
    pub offset_code: Option<OffsetCode>,
}

#[inline(never)]
fn width_in_subpixels(width: f32, smooth: bool) -> i32 {
    let step = if smooth { WIDTH_GRANULARITY } else { 1.0 };
    let steps = (width.min(MAX_WIDTH) / step + 0.5) as i32;
    steps.max(1) * (step * PIXEL as f32) as i32
}

fn fog_scale(fog: &Fog) -> [f32; 2] {
    const ONE: f32 = Haze::ONE.to_bits() as f32;
    if fog.mode != FogMode::Linear {
        return [fog.density * ONE, 0.0];
    }
    let scale = if fog.end == fog.start { ONE } else { ONE / (fog.end - fog.start) };
    [scale, ONE - fog.end * scale]
}

impl Settings {
    #[inline(never)]
    pub fn new(state: RasterState) -> Self {
        // One unit of offset must outweigh the error of a depth plane, as well as the buffer's own step.
        const PLANE_ERROR: u32 = 384;
        let RasterState { pipeline, point, line, polygon, fog, viewport, nicest, .. } = state;
        let features = pipeline.features;
        let when = |condition: bool, feature: Features| if condition { feature } else { Features::empty() };
        let program = |smooth: bool, stipple: bool, area: Rect| {
            pipeline.program(features | when(smooth, Features::COVERAGE) | when(stipple, Features::STIPPLE), area)
        };
        let (code, is_textured) = (state.texture_code, !pipeline.textures.is_empty());
        let textures = code.map_or([None, None], |code| (code.scales)(pipeline, code));
        let (is_basic, line_width) =
            (!features.intersects(Features::TEXTURE | Features::FOG), width_in_subpixels(line.width, line.smooth));
        let reads_color = features.reads_color();
        Self {
            polygon_program: program(polygon.smooth, polygon.stipple, viewport),
            line_program: program(line.smooth, false, Rect::ALL),
            point_program: program(point.smooth, false, Rect::ALL),
            viewport,
            reads_color,
            reads_specular: pipeline.separate_specular && is_textured,
            has_one_color: state.is_flat || !reads_color,
            most_bend: if nicest || is_textured { 0 } else { 1 << 16 },
            speck_height: if is_basic { super::speck::HEIGHT } else { 0 },
            most_quick_rows: if is_basic { SPANS.min(super::edges::MOST_ROWS) as u16 } else { 2 },
            path: pipeline.path,
            is_flat: state.is_flat,
            textures,
            second_layer: code.filter(|_| features.contains(Features::LAYERED)).map(|code| code.second_layer),
            fog: features.contains(Features::FOG).then(|| fog_scale(fog)),
            point_size: width_in_subpixels(point.size, point.smooth),
            line_width,
            nicest,
            smooth_points: point.smooth,
            smooth_lines: line.smooth,
            smooth_polygons: polygon.smooth,
            plain_lines: is_basic && line_width == PIXEL && !line.smooth && !line.stipple,
            is_basic,
            line_stipple: line.stipple.then_some((line.stipple_pattern, u32::from(line.stipple_repeat).max(1))),
            line_style: line.style,
            offset_factor: polygon.offset_factor,
            offset_bias: polygon.offset_units * ((1 << state.depth_shift) + PLANE_ERROR) as f32,
            offset_code: state.offset_code,
        }
    }

    /// Where a polygon's fragments can land.
    #[inline(always)]
    pub fn polygon_bounds(&self) -> Rect {
        self.polygon_program.area()
    }

    /// If only some of the viewport's rows can be drawn to: those, and how many subpixels a point or a line may reach
    /// past its vertices. A stippled line counts even where it is not drawn, so then nothing may be left out.
    pub fn band(&self) -> Option<(Range<i32>, i32)> {
        let (rows, viewport) = (self.point_program.area().rows(), self.viewport);
        let is_band = (rows.start > viewport.bottom || rows.end < viewport.top) && self.line_stipple.is_none();
        is_band.then_some((rows, self.point_size.max(self.line_width) + 2 * PIXEL))
    }

    /// The same, for the pixels of `area` alone.
    pub(super) fn within(&self, area: Rect) -> Self {
        let [polygon_program, line_program, point_program] =
            [self.polygon_program, self.line_program, self.point_program].map(|program| program.within(area));
        Self { polygon_program, line_program, point_program, ..self.clone() }
    }

    /// Whether a primitive's pixels depend on those drawn before it, so that it cannot be drawn band by band.
    pub fn is_sequential(&self) -> bool {
        self.line_stipple.is_some()
    }

    pub fn reads_color(&self) -> bool {
        self.reads_color
    }

    pub fn reads_texcoords(&self, unit: usize) -> bool {
        self.textures[unit].is_some()
    }

    pub fn reads_specular(&self) -> bool {
        self.reads_specular
    }

    pub fn reads_distance(&self) -> bool {
        self.fog.is_some()
    }
}
