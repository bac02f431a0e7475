//! Collecting primitives and clears, to draw them later in bands.
//!
//! A band is a job that any thread can take, and is small enough to stay in a processor's cache from its clear to its
//! last primitive. Since a row's pixels depend on no other row, the picture is the same as if drawn at once.

use core::cell::RefCell;

use bytemuck::Zeroable;

use super::{PIXEL, PRIMITIVES, PolygonMode, Primitive, Rasterizer, SLOTS, SUBPIXEL_BITS, Settings, Vertex};
use crate::fragment::Pipeline;
use crate::gl::Result;
use crate::lanes::{Path, each};
use crate::memory::{Buffer, Heap};
use crate::surface::{Plane, Rect};

/// Does jobs, on any threads and in any order.
#[derive(Clone, Copy)]
pub struct Runner<H> {
    pub threads: usize,
    /// Calls the job with each number below the count, and returns when all are done.
    pub run: fn(&H, usize, &dyn Fn(usize)),
    pub handle: H,
}

/// The arguments of [`Plane::fill`].
#[derive(Clone, Copy)]
pub struct Fill<P = Plane> {
    pub plane: P,
    pub path: Path,
    pub area: Rect,
    pub value: u32,
    pub mask: u32,
}

/// A [`Journal`], as drawing sees it. So a firmware with no runner links none of it.
pub trait Recorder {
    fn triangles(&self, rasterizer: &mut Rasterizer, vertices: &[Vertex], is_same_batch: bool, triangles: &[Primitive]);
    fn shape(
        &self,
        rasterizer: &mut Rasterizer,
        mode: PolygonMode,
        corners: &[&Vertex],
        provoking: &Vertex,
        outline: u32,
    );
    fn fill(&self, fill: &Fill<&Plane>);
    /// Call it when the pipeline or the settings have changed.
    fn restate(&self);
    /// Draws all that was collected.
    fn flush(&self);
}

#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "nearly all are states")]
pub(super) enum Subject {
    None,
    Fill(Fill),
    State(Pipeline, Settings),
}

#[derive(Clone, Copy)]
pub(super) enum Action {
    Fill,
    Triangles { first: u32, count: u16 },
    Shape { mode: PolygonMode, is_back: bool, outline: u16 },
}

/// The rows that something may touch: the first, and the one after the last.
pub(super) type Reach = [i16; 2];

#[derive(Clone, Copy)]
pub(super) struct Command {
    pub reach: Reach,
    pub subject: u16,
    pub vertex_count: u16,
    pub first_vertex: u32,
    pub action: Action,
}

/// A list that never grows past the room that it was made with.
pub(super) struct Page<T> {
    room: Buffer<T>,
    len: usize,
}

impl<T: Clone> Page<T> {
    fn new(heap: &Heap, bytes: usize, least: usize, blank: T) -> Result<Self> {
        Ok(Self { room: Buffer::filled(heap, (bytes / size_of::<T>()).clamp(least, 1 << 16), blank)?, len: 0 })
    }

    fn takes(&self, count: usize) -> bool {
        self.len + count <= self.room.len()
    }

    fn append(&mut self, count: usize) -> &mut [T] {
        self.len += count;
        &mut self.room[self.len - count..self.len]
    }

    pub fn written(&self) -> &[T] {
        &self.room[..self.len]
    }
}

pub(super) struct Pages {
    pub subjects: Page<Subject>,
    pub commands: Page<Command>,
    pub vertices: Page<Vertex>,
    pub triangles: Page<(Primitive, Reach)>,
    /// Holds all that is to be drawn.
    pub bounds: Rect,
    /// Roughly how long that will take, in the time of a plain pixel.
    pub cost: u32,
    /// Where the current state and batch are, if they have been written.
    state: Option<u16>,
    batch: Option<u32>,
}

pub struct Journal<H> {
    pages: RefCell<Pages>,
    runner: Runner<H>,
}

impl<H> Journal<H> {
    /// It takes about `bytes`, or what one batch needs if that is more.
    pub fn new(heap: &Heap, bytes: usize, runner: Runner<H>) -> Result<Self> {
        let blank = Command { reach: [0; 2], subject: 0, vertex_count: 0, first_vertex: 0, action: Action::Fill };
        let pages = Pages {
            subjects: Page::new(heap, bytes / 4, 1, Subject::None)?,
            commands: Page::new(heap, bytes / 16, 1, blank)?,
            vertices: Page::new(heap, bytes / 8 * 5, SLOTS, Vertex::zeroed())?,
            triangles: Page::new(heap, bytes / 16, PRIMITIVES, (Primitive::zeroed(), [0; 2]))?,
            bounds: Rect::EMPTY,
            cost: 0,
            state: None,
            batch: None,
        };
        Ok(Self { pages: RefCell::new(pages), runner })
    }

    /// Gives `write` pages with room for a subject, a command, and this many vertices and triangles.
    #[inline(always)]
    fn write(&self, vertices: usize, triangles: usize, write: impl FnOnce(&mut Pages)) {
        let Ok(mut pages) = self.pages.try_borrow_mut() else { return };
        let has_subject = pages.subjects.takes(1) || pages.state.is_some() && vertices > 0;
        if !(has_subject
            && pages.commands.takes(1)
            && pages.vertices.takes(vertices)
            && pages.triangles.takes(triangles))
        {
            pages.flush(&self.runner);
        }
        write(&mut pages);
    }
}

impl Pages {
    #[inline(never)]
    fn flush<H>(&mut self, runner: &Runner<H>) {
        if self.commands.len > 0 {
            self.replay(runner);
        }
        self.subjects.room[..self.subjects.len].iter_mut().for_each(|subject| *subject = Subject::None);
        (self.subjects.len, self.commands.len, self.vertices.len, self.triangles.len) = (0, 0, 0, 0);
        (self.bounds, self.cost, self.state, self.batch) = (Rect::EMPTY, 0, None, None);
    }

    fn add_subject(&mut self, subject: Subject) -> u16 {
        self.subjects.append(1)[0] = subject;
        (self.subjects.len - 1) as u16
    }

    /// `bounds` hold its pixels, and `size` is about how many there are.
    fn add(&mut self, rasterizer: &mut Rasterizer, bounds: Rect, size: u32, vertices: [usize; 2], action: Action) {
        let (pipeline, settings) = (rasterizer.queue.pipeline(), rasterizer.settings);
        let subject = match self.state {
            Some(subject) => subject,
            None => self.add_subject(Subject::State(pipeline.clone(), settings.clone())),
        };
        let (first_vertex, vertex_count) = (vertices[0] as u32, vertices[1] as u16);
        self.commands.append(1)[0] = Command { reach: reach(bounds), subject, vertex_count, first_vertex, action };
        self.cost = self.cost.saturating_add(size.saturating_mul(if settings.is_basic { 1 } else { 3 }));
        (self.state, self.bounds) = (Some(subject), self.bounds.union(bounds));
        rasterizer.queue.note_drawn(bounds);
    }
}

/// What setting a primitive up costs, in the time of a plain pixel.
const SET_UP_COST: u32 = 60;

fn reach(bounds: Rect) -> Reach {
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

impl<H> Recorder for Journal<H> {
    fn triangles(
        &self,
        rasterizer: &mut Rasterizer,
        vertices: &[Vertex],
        is_same_batch: bool,
        triangles: &[Primitive],
    ) {
        self.write(vertices.len(), triangles.len(), |pages| {
            let (first, mut all, mut cost) = (pages.triangles.len as u32, None::<Rect>, 0_u32);
            for (written, &triangle) in pages.triangles.append(triangles.len()).iter_mut().zip(triangles) {
                let bounds = surroundings(&each!(i in 3 => &vertices[triangle.corner(i)]), 0);
                *written = (triangle, reach(bounds));
                all = Some(all.map_or(bounds, |all| all.hull(bounds)));
                cost = cost.saturating_add(size(bounds) / 2);
            }
            let bounds = all.unwrap_or(Rect::EMPTY).intersect(rasterizer.settings.polygon_bounds());
            let batch = pages.batch.filter(|_| is_same_batch).unwrap_or_else(|| {
                pages.vertices.append(vertices.len()).copy_from_slice(vertices);
                (pages.vertices.len - vertices.len()) as u32
            });
            let action = Action::Triangles { first, count: triangles.len() as u16 };
            let cost = cost.min(size(bounds).saturating_mul(8)) + triangles.len() as u32 * SET_UP_COST;
            pages.add(rasterizer, bounds, cost, [batch as usize, vertices.len()], action);
            pages.batch = Some(batch);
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
        let (program, width) = match mode {
            PolygonMode::Point => (&settings.point_program, settings.point_size),
            PolygonMode::Line => (&settings.line_program, settings.line_width),
            PolygonMode::Fill => (&settings.polygon_program, 0),
        };
        let bounds = surroundings(corners, width / 2 + 2 * PIXEL).intersect(program.area());
        if bounds.is_empty() {
            return;
        }
        self.write(corners.len() + 1, 0, |pages| {
            let first = pages.vertices.len;
            pages
                .vertices
                .append(corners.len() + 1)
                .iter_mut()
                .zip(corners.iter().chain([&provoking]))
                .for_each(|(vertex, corner)| *vertex = **corner);
            let action = Action::Shape { mode, is_back: rasterizer.is_back, outline: outline as u16 };
            pages.add(rasterizer, bounds, size(bounds) / 2 + 2 * SET_UP_COST, [first, corners.len() + 1], action);
        });
    }

    fn fill(&self, &Fill { plane, path, area, value, mask }: &Fill<&Plane>) {
        let fill = Fill { plane: *plane, path, area, value, mask };
        self.write(0, 0, |pages| {
            let (subject, reach) = (pages.add_subject(Subject::Fill(fill)), reach(fill.area));
            pages.commands.append(1)[0] =
                Command { reach, subject, vertex_count: 0, first_vertex: 0, action: Action::Fill };
            (pages.bounds, pages.cost) =
                (pages.bounds.union(fill.area), pages.cost.saturating_add(size(fill.area) / 8));
        });
    }

    fn restate(&self) {
        if let Ok(mut pages) = self.pages.try_borrow_mut() {
            pages.state = None;
        }
    }

    fn flush(&self) {
        if let Ok(mut pages) = self.pages.try_borrow_mut() {
            pages.flush(&self.runner);
        }
    }
}
