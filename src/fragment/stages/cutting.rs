//! Cutting spans into the slots of a batch. A vector path tests their depths on the way, and leaves out the packets
//! that are hidden.

use core::marker::PhantomData;

use crate::fragment::batch::{Batch, Segment, Segments};
use crate::fragment::ops::compare::Comparison;
use crate::fragment::ops::depth::DepthTest;
use crate::fragment::span::Span;
use crate::fragment::uniforms::Work;
use crate::lanes::{Job, Lanes, Mask};
use crate::surface::{Attachment, Packet, Packets};

/// Fills an empty batch, and leaves what remains of the spans.
pub type Cutter = fn(&Work, &mut &mut [Span], &mut Batch);

pub fn cut<D: DepthTest>(work: &Work, spans: &mut &mut [Span], batch: &mut Batch) {
    work.path.run(Cut::<D>(work, spans, batch, PhantomData));
}

struct Cut<'a, 'b, D>(&'a Work<'a>, &'a mut &'b mut [Span], &'a mut Batch, PhantomData<D>);

impl<D: DepthTest> Job for Cut<'_, '_, D> {
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self(work, remaining, batch, _) = self;
        let (spans, fragments) = (core::mem::take(remaining), batch.fragments::<L>(work.varyings));
        let Some(mut filler) = Filler::<L, D>::new(work, fragments.segments, fragments.capacity) else { return };
        let mut done = 0;
        for span in &mut *spans {
            let is_whole = span.is_empty()
                || if L::COUNT == 1 { filler.add_stretch(span) } else { filler.add_packets(work, span) };
            if !is_whole {
                break;
            }
            done += 1;
        }
        (batch.len, *remaining) = (filler.len, &mut spans[done..]);
    }
}

/// Fills a batch's slots.
pub struct Filler<'a, L, D> {
    pub depths: Packets<L>,
    pub len: usize,
    capacity: usize,
    segments: Segments<'a, L>,
    comparison: Comparison,
    test: PhantomData<D>,
}

impl<'a, L: Lanes, D: DepthTest> Filler<'a, L, D> {
    #[inline(always)]
    pub fn new(work: &Work, segments: Segments<'a, L>, capacity: usize) -> Option<Self> {
        let depths = work.uniforms.targets[0].packets(Attachment::Depth, D::SIZE)?;
        Some(Self { depths, len: 0, capacity, segments, comparison: work.uniforms.depth, test: PhantomData })
    }

    #[inline(always)]
    pub fn room(&self) -> usize {
        self.capacity - self.len
    }

    /// Puts a packet in the next slot, and keeps it if any `live` lane passes the depth test. To fill a slot in vain
    /// costs less than a branch would.
    #[inline(always)]
    pub fn add(&mut self, segment: Segment, stored_depths: Packet<L>, depth: L, live: L::Mask) {
        if D::SIZE > 0 {
            self.depths.look_ahead(stored_depths);
        }
        let live = live & D::test(self.comparison, stored_depths, depth, live);
        self.segments.set(self.len, segment, live);
        self.len += usize::from(live.any());
    }

    /// Takes as much off a span as there is room for, as one segment. True if that was all.
    #[inline(always)]
    fn add_stretch(&mut self, span: &mut Span) -> bool {
        let (Span { left, right, y, varyings }, room) = (*span, self.room());
        let count = ((right - left) as usize).min(room);
        if count > 0 {
            let end = (self.len + count) as u8;
            self.segments.set(self.len, Segment { x: left as u16, y, varyings, end, next: end }, Mask::every(true));
            (self.len, span.left) = (self.len + count, left + count as i16);
        }
        span.is_empty()
    }

    /// As `add_stretch`, with a segment for each packet.
    #[inline(always)]
    fn add_packets(&mut self, work: &Work, span: &mut Span) -> bool {
        let (lanes, last_start) = (L::COUNT as i32, self.depths.last_start);
        let ([mut next, y], end) = (span.start(), i32::from(span.right));
        let plane = &work.varyings[usize::from(span.varyings)].depth;
        while next < end {
            // A packet never passes the end of a row: there it starts further left.
            let x = next.min(last_start);
            let count = ((end.min(last_start + 1) - x + lanes - 1) as u32 as usize / L::COUNT).min(self.room());
            let Some(packets) = self.depths.row([x, y], 0..count).filter(|_| count > 0) else {
                span.left = next as i16;
                return count > 0;
            };
            let (mut depth, mut columns) = (plane.ramp::<L>([x, y]), L::ramp(x));
            let mut segment = Segment { x: x as u16, y: span.y, varyings: span.varyings, end: 0, next: 0 };
            for (stored_depths, _) in packets {
                let live = !columns.less(L::splat(next)) & columns.less(L::splat(end));
                self.add(segment, stored_depths, depth.next(), live);
                (segment.x, columns) = (segment.x + lanes as u16, columns + L::splat(lanes));
            }
            next = x + count as i32 * lanes;
        }
        true
    }
}
