//! Cutting spans into the packets of a batch. Their depths are tested on the way, and hidden packets are left out.

use core::marker::PhantomData;

use bytemuck::Zeroable;

use crate::fragment::batch::{Batch, BatchPackets, PLACES, Place};
use crate::fragment::ops::compare::Comparison;
use crate::fragment::ops::depth::DepthTest;
use crate::fragment::uniforms::Work;
use crate::lanes::{Job, Lanes, Mask};
use crate::surface::{Packet, Packets};

/// A span that waits to be cut: from a place to before a column.
#[derive(Clone, Copy, Zeroable)]
#[repr(C, align(8))]
pub struct QueuedSpan {
    pub left: u16,
    pub y: u16,
    pub varyings: u16,
    pub right: u16,
}

/// Fills an empty batch, and leaves what remains of the spans.
pub type Cutter = fn(&Work, &mut &mut [QueuedSpan], &mut Batch);

pub fn cut<D: DepthTest>(work: &Work, spans: &mut &mut [QueuedSpan], batch: &mut Batch) {
    work.path.run(Cut::<D>(work, spans, batch, PhantomData));
}

struct Cut<'a, 'b, D>(&'a Work<'a>, &'a mut &'b mut [QueuedSpan], &'a mut Batch, PhantomData<D>);

impl<D: DepthTest> Job for Cut<'_, '_, D> {
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self(work, remaining, batch, _) = self;
        let (spans, mut done) = (core::mem::take(remaining), 0);
        let Some(mut filler) = Filler::<L, D>::new(work, batch) else { return };
        while spans.get_mut(done).is_some_and(
            #[inline(always)]
            |span| filler.add_span(span),
        ) {
            done += 1;
        }
        (batch.len, *remaining) = (filler.len, &mut spans[done..]);
    }
}

/// Adds packets to a batch, whose length it leaves to the caller.
pub struct Filler<'a, L, D> {
    pub depths: Packets<L>,
    pub len: usize,
    pub packets: BatchPackets<'a, L>,
    comparison: Comparison,
    test: PhantomData<D>,
}

impl<'a, L: Lanes, D: DepthTest> Filler<'a, L, D> {
    #[inline(always)]
    pub fn new(work: &Work, batch: &'a mut Batch) -> Option<Self> {
        let depths = work.target.packets(D::BUFFER).filter(|_| L::COUNT > 1)?;
        Some(Self {
            depths,
            len: batch.len,
            packets: batch.packets(),
            comparison: work.uniforms.depth,
            test: PhantomData,
        })
    }

    /// Puts a packet in the next slot, and keeps it if any `live` lane passes the depth test. To fill a slot in vain
    /// costs less than a branch would.
    #[inline(always)]
    pub fn add(&mut self, place: Place, stored_depths: Packet<L>, depth: L, live: L::Mask) {
        self.depths.look_ahead(stored_depths);
        let (live, slot) =
            (live & D::test(self.comparison, stored_depths, depth, live), self.len % Batch::capacity::<L>());
        (self.packets.places[slot % PLACES], self.packets.masks[slot]) = (place, L::from_mask(live));
        self.len += usize::from(live.any());
    }

    /// Takes as much off a span as there is room for. True if that was all.
    #[inline(always)]
    fn add_span(&mut self, span: &mut QueuedSpan) -> bool {
        let (lanes, last_start) = (L::COUNT as i32, self.depths.last_start);
        let (mut next, y, end) = (i32::from(span.left), i32::from(span.y), i32::from(span.right));
        let plane = self.packets.varyings[usize::from(span.varyings)].depth;
        while next < end {
            // A packet never passes the end of a row: there it starts further left.
            let (x, room) = (next.min(last_start), Batch::capacity::<L>() - self.len);
            let count = ((end.min(last_start + 1) - x + lanes - 1) as u32 as usize / L::COUNT).min(room);
            let Some(packets) = self.depths.row([x, y], 0..count).filter(|_| count > 0) else {
                span.left = next as u16;
                return count > 0;
            };
            let (mut depth, mut columns) = (plane.ramp::<L>([x, y]), L::ramp(x));
            let mut place = Place { x: x as u16, y: span.y, varyings: span.varyings };
            for (stored_depths, _) in packets {
                let live = !columns.less(L::splat(next)) & columns.less(L::splat(end));
                self.add(place, stored_depths, depth.next(), live);
                (place.x, columns) = (place.x + lanes as u16, columns + L::splat(lanes));
            }
            next = x + count as i32 * lanes;
        }
        true
    }
}
