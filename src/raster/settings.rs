//! The rasterization state, resolved for drawing.

use super::{LineState, MAX_WIDTH, PIXEL, PointState, PolygonState, WIDTH_GRANULARITY};
use crate::fragment::{Features, Fog, FogMode, Pipeline, Program};
use crate::image::Wrap;
use crate::surface::Rect;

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
}

#[derive(Clone, Copy)]
pub(super) struct TextureScale {
    /// Of level 0. A one-dimensional texture has no height, since t does not count.
    pub size: [f32; 2],
    pub repeats: [bool; 2],
    /// Whether the level of detail decides anything.
    pub needs_lod: bool,
}

pub struct Settings {
    pub(super) polygon_program: Program,
    pub(super) line_program: Program,
    pub(super) point_program: Program,
    /// Polygons are clipped only to the guard band, so their spans end here.
    pub(super) viewport: Rect,
    /// Where a polygon's fragments can land.
    pub polygon_bounds: Rect,
    pub(super) reads_color: bool,
    pub(super) texture: Option<TextureScale>,
    /// The scale and bias that take a distance to the bits of a [`Haze`](crate::fragment::Haze).
    pub(super) fog: Option<[f32; 2]>,
    /// In subpixels, as is the next.
    pub(super) point_size: i32,
    pub(super) line_width: i32,
    pub(super) smooth_points: bool,
    pub(super) smooth_lines: bool,
    /// The pattern, and how many fragments each of its bits lasts.
    pub(super) line_stipple: Option<(u16, u32)>,
    pub(super) offset_factor: f32,
    pub(super) offset_bias: f32,
}

fn width_in_subpixels(width: f32, smooth: bool) -> i32 {
    let step = if smooth { WIDTH_GRANULARITY } else { 1.0 };
    let steps = (width.min(MAX_WIDTH) / step + 0.5) as i32;
    steps.max(1) * (step * PIXEL as f32) as i32
}

fn fog_scale(fog: &Fog) -> [f32; 2] {
    const ONE: f32 = 65536.0;
    if fog.mode != FogMode::Linear {
        return [fog.density * ONE, 0.0];
    }
    let scale = if fog.end == fog.start { ONE } else { ONE / (fog.end - fog.start) };
    [scale, ONE - fog.end * scale]
}

impl Settings {
    pub fn new(RasterState { pipeline, point, line, polygon, fog, viewport, depth_shift }: RasterState) -> Self {
        // One unit of offset must outweigh the error of a depth plane, as well as the buffer's own step.
        const PLANE_ERROR: u32 = 384;
        let features = pipeline.features;
        let when = |condition: bool, feature: Features| if condition { feature } else { Features::empty() };
        let program = |smooth: bool, stipple: bool| {
            pipeline.program(features | when(smooth, Features::COVERAGE) | when(stipple, Features::STIPPLE))
        };
        let texture = pipeline.texture.as_ref().and_then(|texture| {
            let ([width, height], sampling) = (texture.levels.first()?.shape().size, &texture.sampling);
            Some(TextureScale {
                size: [width as f32, if texture.one_dimensional { 0.0 } else { height as f32 }],
                repeats: sampling.wrap.map(|wrap| wrap == Wrap::Repeat),
                needs_lod: sampling.minify != sampling.magnify,
            })
        });
        Self {
            polygon_program: program(polygon.smooth, polygon.stipple),
            line_program: program(line.smooth, false),
            point_program: program(point.smooth, false),
            viewport,
            polygon_bounds: viewport.intersect(pipeline.bounds),
            reads_color: texture.is_none() || features.intersects(Features::TINT | Features::MIX),
            texture,
            fog: features.contains(Features::FOG).then(|| fog_scale(fog)),
            point_size: width_in_subpixels(point.size, point.smooth),
            line_width: width_in_subpixels(line.width, line.smooth),
            smooth_points: point.smooth,
            smooth_lines: line.smooth,
            line_stipple: line.stipple.then_some((line.stipple_pattern, u32::from(line.stipple_repeat).max(1))),
            offset_factor: polygon.offset_factor,
            offset_bias: polygon.offset_units * ((1 << depth_shift) + PLANE_ERROR) as f32,
        }
    }

    pub fn reads_color(&self) -> bool {
        self.reads_color
    }

    pub fn reads_texcoords(&self) -> bool {
        self.texture.is_some()
    }

    pub fn reads_distance(&self) -> bool {
        self.fog.is_some()
    }

    /// Whether fragments have only a depth and a colour.
    #[inline(always)]
    pub(super) fn is_basic(&self) -> bool {
        self.texture.is_none() && self.fog.is_none()
    }
}
