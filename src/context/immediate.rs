//! Vertices between `glBegin` and `glEnd` (section 2.6). They collect in a buffer, and are drawn when it is full.
//!
//! Old programs often put only a triangle or two between them. So where drawing may be put off, a desktop gathers whole
//! primitives in the same buffer, and draws them together when any other command comes.

use core::cell::Cell;
use core::mem::offset_of;
use core::ops::Range;

use bytemuck::{Pod, Zeroable};

use super::drawing::drawer;
use super::{Context, State};
use crate::config::{GATHERED_PRIMITIVES, GATHERS, IMMEDIATE_VERTICES as CAPACITY};
use crate::geometry::{Attributes, Draw, Indices, Part, Prelit, Stream, Streams, Topology, Vector};
use crate::gl::{Error, Result};
use crate::memory::{Boxed, Heap, Strided};
use crate::raster::Settings;

/// The most vertices that one part of a primitive hands on to the next.
const MOST_CARRIED: usize = 3;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Entry {
    position: Vector,
    attributes: Attributes,
}

#[derive(Zeroable)]
struct Pending {
    entries: [Entry; CAPACITY],
    /// The lit colours of the first `prelit` entries.
    colors: [Prelit; MOST_CARRIED],
    /// The second unit's coordinates. They are filled in only when they change, so that other vertices cost nothing.
    second_texcoords: [Vector; CAPACITY + 1],
    /// Where each gathered primitive ends.
    ends: [u8; GATHERED_PRIMITIVES],
}

pub struct Immediate {
    topology: Option<Topology>,
    continued: bool,
    /// Whether any w is not 1.
    has_w: bool,
    len: usize,
    prelit: u8,
    /// How many entries came before the second unit's coordinates last changed. The rest share the next place.
    second_len: usize,
    /// How many whole primitives wait before the open one, and of which kind.
    gathered: (u8, Topology),
    pub(super) may_gather: bool,
    pending: Boxed<Pending>,
    /// [`Context::light_pending`]. `glBegin` sets it, so that a firmware that draws only arrays does not link it.
    light_pending: fn(&mut Context),
}

/// Moves the items at `places` to `first` and on, which is not further up. By words, all types share one loop.
#[inline(always)]
fn move_down<T: Pod>(items: &mut [T], places: Range<usize>, first: usize) {
    #[inline(never)]
    fn move_words(words: &mut [u32], size: usize, places: Range<usize>, first: usize) {
        let words = Cell::from_mut(words).as_slice_of_cells();
        let moved = words.get(places.start * size..places.end * size).unwrap_or_default();
        words.get(first * size..).unwrap_or_default().iter().zip(moved).for_each(|(to, from)| to.set(from.get()));
    }
    move_words(bytemuck::cast_slice_mut(items), size_of::<T>() / size_of::<u32>(), places, first);
}

impl Immediate {
    pub fn new(heap: &Heap) -> Result<Self> {
        let pending = Boxed::zeroed(heap)?;
        Ok(Self {
            topology: None,
            continued: false,
            has_w: false,
            len: 0,
            prelit: 0,
            second_len: 0,
            gathered: (0, Topology::Points),
            may_gather: false,
            pending,
            light_pending: |_| {},
        })
    }

    /// Only where the draw `converts_colors` as they are does it pay to look whether all vertices have the same.
    #[inline(never)]
    fn streams<'a>(&'a self, state: &'a State, indexed: bool, converts_colors: bool) -> Streams<'a> {
        let second: &[Vector] = match self.second_len {
            0 => core::slice::from_ref(&state.second_texcoord),
            len => &self.pending.second_texcoords[..len.min(CAPACITY) + 1],
        };
        let bytes: &[u8] = bytemuck::cast_slice(&self.pending.entries);
        let field = |offset: usize, size: usize| Strided::within(&bytes[offset..], size_of::<Entry>(), size);
        Streams {
            position: Stream::floats(if self.has_w { field(0, 16) } else { field(0, 12) }),
            normal: Stream::floats(field(offset_of!(Entry, attributes.normal), 12)),
            color: if indexed {
                Stream::floats(field(offset_of!(Entry, attributes.index), 4))
            } else {
                let elements = match converts_colors.then(|| self.only_color()).flatten() {
                    Some(color) => Strided::constant(color),
                    None => field(offset_of!(Entry, attributes.color), Attributes::MARKED_COLOR_SIZE),
                };
                Stream { elements, converter: state.color_converter }
            },
            texcoords: [
                Stream::floats(field(offset_of!(Entry, attributes.texcoord), 16)),
                Stream::floats(Strided::within(bytemuck::cast_slice(second), size_of::<Vector>(), size_of::<Vector>())),
            ],
            edge_flag: Some(field(offset_of!(Entry, attributes.edge_flag), 1)),
        }
    }

    /// The marked colour of vertices that all have the same, which then need be converted only once.
    #[inline(always)]
    fn only_color(&self) -> Option<&[u8]> {
        let (first, rest) = self.pending.entries.get(..self.len)?.split_first()?;
        let is_shared = rest.iter().all(|entry| entry.attributes.has_color_of(&first.attributes));
        is_shared.then(|| first.attributes.marked_color())
    }

    #[inline(always)]
    fn ends(&self) -> &[u8] {
        if GATHERS { self.pending.ends.get(..self.gathered.0.into()).unwrap_or_default() } else { &[] }
    }

    fn prelit_colors(&self) -> &[Prelit] {
        &self.pending.colors[..usize::from(self.prelit).min(MOST_CARRIED)]
    }

    #[inline(always)]
    fn push(&mut self, position: Vector, attributes: &Attributes) {
        if let (Some(entry), Some(_)) = (self.pending.entries.get_mut(self.len), self.topology) {
            entry.attributes = *attributes;
            entry.position = position;
            self.has_w |= position[3].to_bits() != 1.0_f32.to_bits();
            self.len += 1;
        }
    }

    /// Keeps the entries from `resumed` on, after the pivot if there is one.
    fn carry(&mut self, topology: Topology, resumed: usize) {
        let pivot = usize::from(topology.has_pivot());
        move_down(&mut self.pending.entries, resumed..self.len, pivot);
        if self.second_len > 0 {
            let kept = resumed.min(self.second_len);
            move_down(&mut self.pending.second_texcoords, kept..self.second_len + 1, pivot);
            self.second_len = pivot + self.second_len - kept;
        }
        let prelit = usize::from(self.prelit);
        move_down(&mut self.pending.colors, resumed..prelit, pivot);
        self.prelit = (prelit.min(pivot) + prelit.saturating_sub(resumed)) as u8;
        (self.len, self.continued) = (pivot + self.len - resumed, true);
    }
}

impl Context {
    #[inline(always)]
    pub fn is_inside_begin(&self) -> bool {
        self.immediate.topology.is_some()
    }

    pub fn begin(&mut self, topology: Topology) -> Result {
        self.require_outside_begin()?;
        if topology != self.immediate.gathered.1 {
            self.draw_gathered();
        }
        let immediate = &mut self.immediate;
        (immediate.topology, immediate.continued) = (Some(topology), false);
        immediate.has_w &= GATHERS && immediate.len > 0;
        immediate.light_pending = Self::light_pending;
        Ok(())
    }

    /// [`Self::end`], for a caller that will call [`Self::draw_gathered`] before any command but `begin` or a vertex's.
    #[inline(always)]
    pub(super) fn end_or_gather(&mut self) -> Result {
        let immediate = &mut self.immediate;
        let is_whole = immediate.may_gather && !immediate.continued && immediate.prelit == 0;
        match (immediate.topology, immediate.pending.ends.get_mut(usize::from(immediate.gathered.0))) {
            (Some(topology), Some(end)) if is_whole => {
                (*end, immediate.topology) = (immediate.len as u8, None);
                immediate.gathered = (immediate.gathered.0 + 1, topology);
                Ok(())
            }
            _ => self.end(),
        }
    }

    #[inline(always)]
    pub fn draw_gathered(&mut self) {
        if GATHERS && self.immediate.gathered.0 > 0 {
            self.draw_and_drop_gathered();
        }
    }

    #[inline(never)]
    fn draw_and_drop_gathered(&mut self) {
        let count = self.immediate.ends().last().map_or(0, |&end| end.into());
        self.draw_pending(self.immediate.gathered.1, count, false);
        self.immediate.carry(Topology::Points, count);
        (self.immediate.gathered.0, self.immediate.continued) = (0, false);
    }

    pub fn end(&mut self) -> Result {
        self.draw_gathered();
        let topology = self.immediate.topology.take().ok_or(Error::InvalidOperation)?;
        self.draw_pending(topology, self.immediate.len, false);
        (self.immediate.len, self.immediate.prelit, self.immediate.second_len) = (0, 0, 0);
        Ok(())
    }

    /// A vertex with the current attributes. Outside `glBegin` it does nothing.
    #[cfg_attr(spare_flash, inline(always))]
    #[cfg_attr(not(spare_flash), inline(never))]
    pub fn vertex(&mut self, position: Vector) {
        if self.immediate.len == CAPACITY {
            self.draw_whole_primitives();
        }
        self.immediate.push(position, &self.state.current);
    }

    pub fn vertex_with(&mut self, position: Vector, attributes: &Attributes) {
        if self.immediate.len == CAPACITY {
            self.draw_whole_primitives();
        }
        self.immediate.push(position, attributes);
    }

    #[inline(never)]
    pub(super) fn set_second_texcoord(&mut self, texcoord: Vector) {
        let (immediate, old) = (&mut self.immediate, core::mem::replace(&mut self.state.second_texcoord, texcoord));
        let unfilled = immediate.pending.second_texcoords.get_mut(immediate.second_len..=immediate.len);
        if let Some([earlier @ .., next]) = unfilled {
            earlier.fill(old);
            (*next, immediate.second_len) = (texcoord, immediate.len);
        }
    }

    /// Lights the waiting vertices. Call it before a material changes, since they keep the old one.
    pub fn prelight_vertices(&mut self) {
        if self.immediate.len != usize::from(self.immediate.prelit) && self.state.lighting.enabled {
            (self.immediate.light_pending)(self);
        }
    }

    fn light_pending(&mut self) {
        self.draw_whole_primitives();
        self.resolve();
        for index in usize::from(self.immediate.prelit)..self.immediate.len.min(MOST_CARRIED) {
            let streams = self.immediate.streams(&self.state, self.surface.is_indexed(), false);
            if let Some(stage) = drawer!(self).stage(&streams, &[]) {
                self.immediate.pending.colors[index] = stage.prelight(index as u32);
            }
        }
        self.immediate.prelit = self.immediate.len as u8;
    }

    /// Draws what was gathered, if anything. Otherwise it draws what it can, and leaves no more than [`MOST_CARRIED`]
    /// vertices.
    #[inline(never)]
    fn draw_whole_primitives(&mut self) {
        let has_gathered = self.immediate.ends().last().is_some_and(|&end| end > 0);
        self.draw_gathered();
        if has_gathered {
            return;
        }
        let Some(topology) = self.immediate.topology else { return };
        let (drawn, resumed) = topology.split(self.immediate.len);
        if drawn > 0 {
            self.draw_pending(topology, drawn, true);
            self.immediate.carry(topology, resumed);
        }
    }

    #[inline(never)]
    fn draw_pending(&mut self, topology: Topology, count: usize, unfinished: bool) {
        self.resolve();
        let immediate = &self.immediate;
        let reads_color = self.drawing.resolved.settings.as_ref().is_some_and(Settings::reads_color);
        let converts_colors = reads_color && !self.state.lighting.enabled;
        drawer!(self).draw(&Draw {
            topology,
            streams: immediate.streams(&self.state, self.surface.is_indexed(), converts_colors),
            indices: Indices::From(0),
            count,
            part: Part { continued: immediate.continued, unfinished },
            ends: immediate.ends(),
            prelit_colors: immediate.prelit_colors(),
        });
    }
}
