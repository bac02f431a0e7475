//! The stages on a vector path. They take a batch: packets from any spans, each with a mask of its live lanes. So a
//! stage is one flat loop, with no branch to guess.

use core::marker::PhantomData;

use super::stage::{ALL_PASS, Fragments, Stage, Trim};
use crate::config::QUEUED_VARYINGS;
use crate::fragment::batch::{Batch, BatchPackets, PLACES, Slot};
use crate::fragment::uniforms::{ImageRow, Uniforms, Work};
use crate::fragment::varyings::Varyings;
use crate::lanes::{Job, Lanes, each, inlined};
use crate::surface::{Access, Packet};

/// What a stage is given besides the batch.
pub struct BatchWork<'a> {
    pub work: &'a Work<'a>,
    pub image: &'a ImageRow<'a>,
}

pub type BatchStage = fn(&BatchWork, &mut Batch, usize);

pub fn on_batch<S: Stage>(work: &BatchWork, batch: &mut Batch, index: usize) {
    struct Staged<'a, S>(&'a BatchWork<'a>, &'a mut Batch, usize, PhantomData<S>);

    impl<S: Stage> Job for Staged<'_, S> {
        const IS_WIDE: bool = true;

        #[inline(always)]
        fn run<L: Lanes>(self) {
            if L::COUNT > 1 {
                S::run((self.0, self.1.packets::<L>()), self.2);
            }
        }
    }

    work.work.path.run(Staged::<S>(work, batch, index, PhantomData));
}

impl<'a, L: Lanes> Fragments<'a, L> for (&BatchWork<'a>, BatchPackets<'_, L>) {
    #[inline(always)]
    fn uniforms(&self) -> &'a Uniforms {
        self.0.work.uniforms
    }

    #[inline(always)]
    fn image(&self) -> &'a ImageRow<'a> {
        self.0.image
    }

    #[inline(always)]
    fn update<S>(
        self,
        buffers: [Access; 2],
        start: impl Fn(&Varyings, [i32; 2]) -> S,
        mut visit: impl FnMut(&mut S, &mut Slot<L>, [Packet<L>; 2], L::Mask),
    ) -> Trim {
        each_packet(
            self,
            buffers,
            start,
            inlined!(|values, slot, pixels, live: &mut L| visit(values, slot, pixels, live.to_mask())),
        )
    }

    #[inline(always)]
    fn retain<S>(
        self,
        buffers: [Access; 2],
        start: impl Fn(&Varyings, [i32; 2]) -> S,
        mut test: impl FnMut(&mut S, &mut Slot<L>, [Packet<L>; 2], L::Mask) -> L::Mask,
    ) -> Trim {
        each_packet(
            self,
            buffers,
            start,
            inlined!(|values, slot, pixels, live: &mut L| {
                *live = L::from_mask(test(values, slot, pixels, live.to_mask()) & live.to_mask());
            }),
        )
    }
}

#[inline(always)]
fn each_packet<L: Lanes, S>(
    (BatchWork { work, .. }, BatchPackets { varyings, places, masks, slots, range }): (&BatchWork, BatchPackets<L>),
    buffers: [Access; 2],
    start: impl Fn(&Varyings, [i32; 2]) -> S,
    mut visit: impl FnMut(&mut S, &mut Slot<L>, [Packet<L>; 2], &mut L),
) -> Trim {
    let [Some(first), Some(second)] = each!(i in 2 => work.target.packets::<L>(buffers[i])) else { return ALL_PASS };
    for packet in range {
        let place = places[packet % PLACES];
        let (Some(a), Some(b)) = (first.at(place.pixel()), second.at(place.pixel())) else { continue };
        first.look_ahead(a);
        let mut values = start(&varyings[usize::from(place.varyings) % QUEUED_VARYINGS], place.pixel());
        visit(&mut values, &mut slots[packet], [a, b], &mut masks[packet]);
    }
    ALL_PASS
}
