//! The stages that drop fragments (sections 3.5.2 and 4.1.3 to 4.1.5).

use core::marker::PhantomData;

use super::{Stage, Tray, stage};
use crate::HOSTED;
use crate::fragment::Features;
use crate::fragment::features::{AnyState, Enabled, Mode, modes};
use crate::fragment::pipeline::Work;
use crate::fragment::visibility::DepthTest;
use crate::lanes::Lanes;
use crate::surface::Buffer;

pub struct Stipple;

impl Stage for Stipple {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, tray: &mut Tray) {
        let own_bits = L::from_fn(
            #[inline(always)]
            |lane| 1 << lane,
        );
        for slot in tray.slots::<L>() {
            let [x, y] = tray.tag(slot).pixel();
            let row = work.pipeline.stipple[y as usize % 32].rotate_right(x as u32);
            tray.keep::<L>(slot, (L::splat(row as i32) & own_bits).equal(own_bits));
        }
    }
}

pub struct Alpha;

impl Stage for Alpha {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, tray: &mut Tray) {
        let test = work.pipeline.alpha;
        for slot in tray.slots::<L>() {
            tray.keep::<L>(slot, test.passes::<L>(tray.colors.get(slot)));
        }
    }
}

modes! {
    DepthAlone: always [DEPTH_TEST ANY_DEPTH_COMPARE] maybe [DEPTH_WRITE DEEP_DEPTH];
}

pub fn test_stencil_and_depth(work: &Work, tray: &mut Tray) {
    if HOSTED && !work.features.intersects(Features::STENCIL_TEST | Features::GIVEN_DEPTHS) {
        stage::<StencilAndDepth<DepthAlone>>(work, tray);
    } else {
        stage::<StencilAndDepth<AnyState>>(work, tray);
    }
}

struct StencilAndDepth<M>(PhantomData<M>);

impl<M: Mode> Stage for StencilAndDepth<M> {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, tray: &mut Tray) {
        let (on, test, stencil) = (&Enabled::<M>::new(work.features), work.pipeline.depth, work.pipeline.stencil);
        let depths = work.target.chunks::<L>(Buffer::Depth, DepthTest::pixel_size(on));
        let stencils = work.target.chunks::<L>(Buffer::Stencil, on.has(Features::STENCIL_TEST).into());
        let (Some(depths), Some(stencils)) = (depths, stencils) else { return };
        for slot in tray.slots::<L>() {
            let pixel = tray.tag(slot).pixel();
            let Some(chunk) = depths.at(pixel) else { continue };
            let depth = if on.has(Features::GIVEN_DEPTHS) { work.given.at(pixel[0]) } else { tray.depths.get(slot) };
            let (depth, stored_depth) = (DepthTest::narrowed(on, depth), chunk.load());
            let in_front = test.passes(on, depth, stored_depth);
            if on.has(Features::STENCIL_TEST) {
                let Some(chunk) = stencils.at(pixel) else { continue };
                let stored = chunk.load();
                let passes = stencil.passes(stored);
                chunk.store(tray.live::<L>(slot), stencil.updated(stored, passes, in_front), stored);
                tray.keep::<L>(slot, passes);
            }
            tray.keep::<L>(slot, in_front);
            if on.has(Features::DEPTH_WRITE) {
                chunk.store(tray.live::<L>(slot), depth, stored_depth);
            }
        }
    }
}
