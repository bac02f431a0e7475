//! The stages that drop fragments (sections 3.5.2 and 4.1.3 to 4.1.5).

use core::marker::PhantomData;

use super::{Stage, StageCode, Tray, stage};
use crate::fragment::features::{AnyState, Enabled, Mode, modes};
use crate::fragment::pipeline::Work;
use crate::fragment::visibility::{DepthTest, Stencil};
use crate::fragment::{Features, StencilState};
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
    DepthAlone: always [DEPTH_TEST ANY_DEPTH_COMPARE] maybe [DEPTH_WRITE DEEP_DEPTH GIVEN_DEPTHS];
}

pub struct StencilCode {
    pub(in crate::fragment) resolve: fn(&StencilState) -> Stencil,
    stage: StageCode,
}

impl StencilCode {
    pub const LINKED: &Self = &Self { resolve: Stencil::new, stage: stage::<StencilAndDepth<AnyState>> };
}

pub fn test_stencil_and_depth(work: &Work, tray: &mut Tray) {
    match work.pipeline.stencil_code.filter(|_| work.features.contains(Features::STENCIL_TEST)) {
        Some(code) => (code.stage)(work, tray),
        None => stage::<StencilAndDepth<DepthAlone>>(work, tray),
    }
}

struct StencilAndDepth<M>(PhantomData<M>);

impl<M: Mode> Stage for StencilAndDepth<M> {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, tray: &mut Tray) {
        let (on, test, stencil) = (&Enabled::<M>::new(work.features), work.pipeline.depth, work.pipeline.stencil);
        let depths = work.target.chunks::<L>(Buffer::Depth, DepthTest::pixel_size(on));
        let stencils = if on.has(Features::STENCIL_TEST) { work.target.chunks::<L>(Buffer::Stencil, 1) } else { None };
        let Some(depths) = depths else { return };
        for slot in tray.slots::<L>() {
            let pixel = tray.tag(slot).pixel();
            let Some(chunk) = depths.at(pixel) else { continue };
            let depth = if on.has(Features::GIVEN_DEPTHS) { work.given.at(pixel[0]) } else { tray.depths.get(slot) };
            let (depth, stored_depth) = (DepthTest::narrowed(on, depth), chunk.load());
            let in_front = test.passes(on, depth, stored_depth);
            if let Some(stencils) = &stencils {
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
