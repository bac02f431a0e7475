//! Recording primitives and clears.

use core::cell::RefCell;

use bytemuck::Zeroable;

use super::commands::{Action, Command, Commands, Fill, List, Rows, StateBlock};
use super::replay::Runner;
use crate::gl::Result;
use crate::lanes::each;
use crate::memory::Heap;
use crate::raster::{PIXEL, PRIMITIVES, PolygonMode, Primitive, Rasterizer, Recorder, SLOTS, SUBPIXEL_BITS, Vertex};
use crate::surface::{Rect, Renderbuffer};

/// A [`CommandBuffer`], as a context sees it. So a firmware with no runner links none of it.
pub trait Recording: Recorder {
    fn fill(&self, fill: &Fill<&Renderbuffer>);
    /// Call it when the pipeline or the settings have changed.
    fn restate(&self);
    /// Draws all that was recorded.
    fn flush(&self);
}

pub struct CommandBuffer<H> {
    recorded: RefCell<Commands>,
    runner: Runner<H>,
}

impl<H> CommandBuffer<H> {
    /// It takes about `bytes`, or what one batch needs if that is more.
    pub fn new(heap: &Heap, bytes: usize, runner: Runner<H>) -> Result<Self> {
        let blank = Command { rows: [0; 2], state: 0, vertex_count: 0, first_vertex: 0, action: Action::Fill };
        let recorded = Commands {
            states: List::new(heap, bytes / 4, 1, StateBlock::None)?,
            commands: List::new(heap, bytes / 16, 1, blank)?,
            vertices: List::new(heap, bytes / 8 * 5, SLOTS, Vertex::zeroed())?,
            triangles: List::new(heap, bytes / 16, PRIMITIVES, (Primitive::zeroed(), [0; 2]))?,
            bounds: Rect::EMPTY,
            cost: 0,
            current_state: None,
            current_batch: None,
        };
        Ok(Self { recorded: RefCell::new(recorded), runner })
    }

    /// Gives `write` commands with room for a state block, a command, and this many vertices and triangles.
    #[inline(always)]
    fn write(&self, vertices: usize, triangles: usize, write: impl FnOnce(&mut Commands)) {
        let Ok(mut recorded) = self.recorded.try_borrow_mut() else { return };
        let has_state = recorded.states.takes(1) || recorded.current_state.is_some() && vertices > 0;
        if !(has_state
            && recorded.commands.takes(1)
            && recorded.vertices.takes(vertices)
            && recorded.triangles.takes(triangles))
        {
            recorded.flush(&self.runner);
        }
        write(&mut recorded);
    }
}

impl Commands {
    #[inline(never)]
    fn flush<H>(&mut self, runner: &Runner<H>) {
        if self.commands.len > 0 {
            self.replay(runner);
        }
        self.states.room[..self.states.len].iter_mut().for_each(|state| *state = StateBlock::None);
        (self.states.len, self.commands.len, self.vertices.len, self.triangles.len) = (0, 0, 0, 0);
        (self.bounds, self.cost, self.current_state, self.current_batch) = (Rect::EMPTY, 0, None, None);
    }

    fn add_state(&mut self, state: StateBlock) -> u16 {
        self.states.append(1)[0] = state;
        (self.states.len - 1) as u16
    }

    /// `bounds` hold its pixels, and `size` is about how many there are.
    fn add(&mut self, rasterizer: &mut Rasterizer, bounds: Rect, size: u32, vertices: [usize; 2], action: Action) {
        let (pipeline, settings) = (rasterizer.queue.pipeline, rasterizer.settings);
        let state = match self.current_state {
            Some(state) => state,
            None => self.add_state(StateBlock::Draw(pipeline.clone(), settings.clone())),
        };
        let (first_vertex, vertex_count) = (vertices[0] as u32, vertices[1] as u16);
        self.commands.append(1)[0] = Command { rows: rows(bounds), state, vertex_count, first_vertex, action };
        self.cost = self.cost.saturating_add(size.saturating_mul(if settings.has_only_color() { 1 } else { 3 }));
        (self.current_state, self.bounds) = (Some(state), self.bounds.union(bounds));
        rasterizer.queue.note_drawn(&bounds);
    }
}

/// What setting a primitive up costs, in the time of a plain pixel.
const SET_UP_COST: u32 = 60;

fn rows(bounds: Rect) -> Rows {
    [bounds.bottom as i16, bounds.top as i16]
}

fn size(bounds: Rect) -> u32 {
    bounds.columns().len() as u32 * bounds.rows().len() as u32
}

/// The pixels within `margin` subpixels of the box around some corners. It may be empty.
#[inline(always)]
fn surroundings(corners: &[&Vertex], margin: i32) -> Rect {
    let (mut least, mut most) = ([i32::MAX; 2], [i32::MIN; 2]);
    for xy in corners.iter().map(|corner| corner.position.xy()) {
        (least, most) = (each!(i in 2 => least[i].min(xy[i])), each!(i in 2 => most[i].max(xy[i])));
    }
    let [left, bottom] = each!(i in 2 => least[i].wrapping_sub(margin - PIXEL + 1) >> SUBPIXEL_BITS);
    let [right, top] = each!(i in 2 => most[i].wrapping_add(margin + PIXEL - 1) >> SUBPIXEL_BITS);
    Rect { left, bottom, right, top }
}

impl<H> Recorder for CommandBuffer<H> {
    fn triangles(
        &self,
        rasterizer: &mut Rasterizer,
        vertices: &[Vertex],
        is_same_batch: bool,
        triangles: &[Primitive],
    ) {
        self.write(vertices.len(), triangles.len(), |recorded| {
            let (first, mut all, mut cost) = (recorded.triangles.len as u32, None::<Rect>, 0_u32);
            for (written, &triangle) in recorded.triangles.append(triangles.len()).iter_mut().zip(triangles) {
                let bounds = surroundings(&each!(i in 3 => &vertices[triangle.corner(i)]), 0);
                *written = (triangle, rows(bounds));
                all = Some(all.map_or(bounds, |all| all.hull(bounds)));
                cost = cost.saturating_add(size(bounds) / 2);
            }
            let bounds = all.unwrap_or(Rect::EMPTY).intersect(rasterizer.settings.polygon_area);
            let batch = recorded.current_batch.filter(|_| is_same_batch).unwrap_or_else(|| {
                recorded.vertices.append(vertices.len()).copy_from_slice(vertices);
                (recorded.vertices.len - vertices.len()) as u32
            });
            let action = Action::Triangles { first, count: triangles.len() as u16 };
            let cost = cost.min(size(bounds).saturating_mul(8)) + triangles.len() as u32 * SET_UP_COST;
            recorded.add(rasterizer, bounds, cost, [batch as usize, vertices.len()], action);
            recorded.current_batch = Some(batch);
        });
    }

    fn shape(
        &self,
        rasterizer: &mut Rasterizer,
        mode: PolygonMode,
        corners: &[&Vertex],
        provoking: &Vertex,
        outline: u32,
    ) {
        let settings = rasterizer.settings;
        let (area, width) = match mode {
            PolygonMode::Point => (settings.area, settings.point_size),
            PolygonMode::Line => (settings.area, settings.line_width),
            PolygonMode::Fill => (settings.polygon_area, 0),
        };
        let bounds = surroundings(corners, width / 2 + 2 * PIXEL).intersect(area);
        if bounds.is_empty() {
            return;
        }
        self.write(corners.len() + 1, 0, |recorded| {
            let first = recorded.vertices.len;
            recorded
                .vertices
                .append(corners.len() + 1)
                .iter_mut()
                .zip(corners.iter().chain([&provoking]))
                .for_each(|(vertex, corner)| *vertex = **corner);
            let action = Action::Shape { mode, is_back: rasterizer.is_back, outline: outline as u16 };
            recorded.add(rasterizer, bounds, size(bounds) / 2 + 2 * SET_UP_COST, [first, corners.len() + 1], action);
        });
    }
}

impl<H> Recording for CommandBuffer<H> {
    fn fill(&self, &Fill { buffer, path, area, value, mask }: &Fill<&Renderbuffer>) {
        let fill = Fill { buffer: *buffer, path, area, value, mask };
        self.write(0, 0, |recorded| {
            let (state, rows) = (recorded.add_state(StateBlock::Fill(fill)), rows(fill.area));
            recorded.commands.append(1)[0] =
                Command { rows, state, vertex_count: 0, first_vertex: 0, action: Action::Fill };
            (recorded.bounds, recorded.cost) =
                (recorded.bounds.union(fill.area), recorded.cost.saturating_add(size(fill.area) / 8));
        });
    }

    fn restate(&self) {
        if let Ok(mut recorded) = self.recorded.try_borrow_mut() {
            recorded.current_state = None;
        }
    }

    fn flush(&self) {
        if let Ok(mut recorded) = self.recorded.try_borrow_mut() {
            recorded.flush(&self.runner);
        }
    }
}
