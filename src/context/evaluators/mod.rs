//! Evaluators (section 5.1): vertices from polynomial maps, singly or over a grid.

mod map;

use core::ops::RangeInclusive;

pub use map::{MAX_EVAL_ORDER, Map, MapAxis, MapKind, MapTarget};

use super::Context;
use crate::geometry::{Topology, Vector};
use crate::gl::{Error, Result, require};
use crate::memory::{Boxed, Buffer};
use crate::raster::PolygonMode;

/// A mesh takes no memory, so a stray argument could ask for 2⁶⁴ vertices. Past this many it is refused.
const MAX_MESH_POINTS: u64 = 1 << 24;

fn require_bounded_mesh(axes: [&RangeInclusive<i32>; 2]) -> Result {
    let [columns, rows] = axes.map(|indices| u64::from(indices.end().abs_diff(*indices.start())) + 1);
    require(columns.max(rows) <= MAX_MESH_POINTS && columns * rows <= MAX_MESH_POINTS, Error::OutOfMemory)
}

/// Evenly spaced values of one parameter.
#[derive(Clone, Copy)]
pub struct Grid {
    /// At least 1.
    pub segments: i32,
    pub domain: [f32; 2],
}

impl Grid {
    const INITIAL: Self = Self { segments: 1, domain: [0.0, 1.0] };

    /// Exact at both ends of the domain, so that neighbouring meshes meet.
    fn at(&self, index: i32) -> f32 {
        let [start, end] = self.domain;
        if index == self.segments { end } else { start + index as f32 * ((end - start) / self.segments as f32) }
    }
}

/// The state of `GL_EVAL_BIT`.
#[derive(Clone, Copy)]
pub struct EvaluatorState {
    pub auto_normal: bool,
    /// Which one-dimensional maps are enabled, by [`MapKind`].
    pub curves: [bool; MapKind::COUNT],
    /// Which two-dimensional ones are.
    pub patches: [bool; MapKind::COUNT],
    pub curve_grid: Grid,
    /// u, v.
    pub patch_grid: [Grid; 2],
}

impl EvaluatorState {
    pub const INITIAL: Self = Self {
        auto_normal: false,
        curves: [false; MapKind::COUNT],
        patches: [false; MapKind::COUNT],
        curve_grid: Grid::INITIAL,
        patch_grid: [Grid::INITIAL; 2],
    };

    /// The last of `kinds` that is enabled: of two maps for one attribute, the one with more components wins.
    fn enabled(&self, is_patch: bool, kinds: &[MapKind]) -> Option<MapTarget> {
        let flags = if is_patch { &self.patches } else { &self.curves };
        kinds.iter().rfind(|&&kind| flags[kind as usize]).map(|&kind| MapTarget { kind, is_patch })
    }
}

struct StoredMap {
    axes: [MapAxis; 2],
    points: Buffer<f32>,
}

/// The maps that the program has defined: curves, then patches, by [`MapKind`]. Most programs define none.
pub struct Evaluators(Option<Boxed<[[Option<StoredMap>; MapKind::COUNT]; 2]>>);

impl Evaluators {
    pub fn new() -> Self {
        Self(None)
    }

    pub fn map(&self, target: MapTarget) -> Map<'_> {
        match self.0.as_ref().and_then(|maps| maps[usize::from(target.is_patch)][target.kind as usize].as_ref()) {
            Some(StoredMap { axes, points }) => Map { kind: target.kind, axes: *axes, points },
            None => Map::initial(target.kind),
        }
    }
}

impl Context {
    /// `fill` writes the control points, as [`Map::points`] lays them out.
    pub fn define_map(&mut self, target: MapTarget, axes: [MapAxis; 2], fill: impl FnOnce(&mut [f32])) -> Result {
        self.require_outside_begin()?;
        // Evaluators serve only the first texture unit.
        require(self.active_unit() == 0, Error::InvalidOperation)?;
        let mut points = Buffer::filled(&self.heap, target.kind.values_in(axes), 0.0)?;
        fill(&mut points);
        let maps = match &mut self.evaluators.0 {
            Some(maps) => maps,
            none => none.insert(Boxed::new(&self.heap, Default::default)?),
        };
        maps[usize::from(target.is_patch)][target.kind as usize] = Some(StoredMap { axes, points });
        Ok(())
    }

    pub fn evaluate_curve(&mut self, u: f32) {
        self.evaluate(false, [u, 0.0]);
    }

    pub fn evaluate_patch(&mut self, uv: [f32; 2]) {
        self.evaluate(true, uv);
    }

    pub fn curve_grid_point(&mut self, i: i32) {
        self.evaluate_curve(self.state.evaluator.curve_grid.at(i));
    }

    pub fn patch_grid_point(&mut self, i: i32, j: i32) {
        let [u, v] = &self.state.evaluator.patch_grid;
        self.evaluate_patch([u.at(i), v.at(j)]);
    }

    pub fn curve_mesh(&mut self, topology: Topology, indices: RangeInclusive<i32>) -> Result {
        if self.state.evaluator.enabled(false, &MapKind::VERTICES).is_none() || indices.is_empty() {
            return Ok(());
        }
        require_bounded_mesh([&indices, &(0..=0)])?;
        self.begin(topology)?;
        indices.for_each(|i| self.curve_grid_point(i));
        self.end()
    }

    pub fn patch_mesh(&mut self, mode: PolygonMode, columns: RangeInclusive<i32>, rows: RangeInclusive<i32>) -> Result {
        if self.state.evaluator.enabled(true, &MapKind::VERTICES).is_none() || columns.is_empty() || rows.is_empty() {
            return Ok(());
        }
        require_bounded_mesh([&columns, &rows])?;
        let row = |j| columns.clone().map(move |i| (i, j));
        let column = |i| rows.clone().map(move |j| (i, j));
        match mode {
            PolygonMode::Point => self.patch_primitive(Topology::Points, &mut rows.clone().flat_map(row)),
            PolygonMode::Line => {
                rows.clone().try_for_each(|j| self.patch_primitive(Topology::LineStrip, &mut row(j)))?;
                columns.clone().try_for_each(|i| self.patch_primitive(Topology::LineStrip, &mut column(i)))
            }
            PolygonMode::Fill => (*rows.start()..*rows.end()).try_for_each(|j| {
                self.patch_primitive(Topology::QuadStrip, &mut columns.clone().flat_map(|i| [(i, j), (i, j + 1)]))
            }),
        }
    }

    fn patch_primitive(&mut self, topology: Topology, points: &mut dyn Iterator<Item = (i32, i32)>) -> Result {
        self.begin(topology)?;
        points.for_each(|(i, j)| self.patch_grid_point(i, j));
        self.end()
    }

    /// Evaluated attributes go with this vertex alone: the current values stay as they are.
    fn evaluate(&mut self, is_patch: bool, uv: [f32; 2]) {
        let state = &self.state.evaluator;
        let map = |kinds: &[MapKind]| state.enabled(is_patch, kinds).map(|target| self.evaluators.map(target));
        let value = |kinds: &[MapKind]| -> Option<Vector> { map(kinds).map(|map| map.value(uv)) };
        let Some(surface) = map(&MapKind::VERTICES) else { return };
        let position = surface.value(uv);

        let mut attributes = self.state.current;
        if let Some(color) = value(&[MapKind::Color]) {
            attributes.set_color(color);
        }
        attributes.index = value(&[MapKind::Index]).map_or(attributes.index, |[index, ..]| index);
        attributes.texcoord = value(&MapKind::TEXCOORDS).unwrap_or(attributes.texcoord);
        if is_patch && state.auto_normal {
            attributes.normal = surface.normal(uv, position);
        } else if let Some([x, y, z, _]) = value(&[MapKind::Normal]) {
            attributes.normal = [x, y, z];
        }
        self.vertex_with(position, &attributes);
    }
}
