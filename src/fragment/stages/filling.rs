//! The first stage: chunks meet the depth test, and those that remain fill the tray.

use super::{LATE_DEPTH, Slot, Tag, finish};
use crate::fragment::features::{Enabled, Mode};
use crate::fragment::pipeline::Work;
use crate::fragment::visibility::DepthTest;
use crate::fragment::{Features, Patch};
use crate::lanes::{Lanes, Mask};
use crate::surface::{Buffer, Chunk, Chunks};

/// Declares the modes that suit a [`Filler`], and runs a job that is generic over them.
macro_rules! run_filling {
    ($path:expr, $features:expr, $job:ident $fields:tt) => {{
        use $crate::fragment::features::{AnyState, Mode, modes};

        modes! {
            Flat: always [] maybe [TEXTURE TINT GIVEN_DEPTHS];
            Colored: always [DEPTH ANY_DEPTH_COMPARE TINT] maybe [];
            Shallow: always [DEPTH_TEST ANY_DEPTH_COMPARE] maybe [DEPTH_WRITE TEXTURE TINT GIVEN_DEPTHS];
            Deep: always [DEPTH_TEST ANY_DEPTH_COMPARE DEEP_DEPTH] maybe [DEPTH_WRITE TEXTURE TINT GIVEN_DEPTHS];
        }
        let is_colored = $features & (Features::DEPTH | Features::TEXTURE | Features::GIVEN_DEPTHS) == Features::DEPTH;
        match ($features.contains(Features::DEPTH_TEST), $features.contains(Features::DEEP_DEPTH)) {
            _ if !$crate::HOSTED => $path.run($job::<AnyState> $fields),
            (false, _) => $path.run($job::<Flat> $fields),
            (true, false) if is_colored => $path.run($job::<Colored> $fields),
            (true, false) => $path.run($job::<Shallow> $fields),
            (true, true) => $path.run($job::<Deep> $fields),
        }
    }};
}
pub(super) use run_filling;

/// What this stage does. Here `TINT` stands for every use of the colour, and `GIVEN_DEPTHS` for giving a later stage
/// the depths.
pub fn first_features(work: &Work) -> Features {
    let mut features = work.features;
    features.set(Features::TINT, features.reads_color());
    if features.intersects(LATE_DEPTH) {
        // Even a test that must wait can drop what is hidden already, if no fragment before can bring it into view.
        let must_wait =
            features.intersects(Features::STENCIL_TEST | Features::GIVEN_DEPTHS) || !work.pipeline.hides_for_good;
        features.set(Features::GIVEN_DEPTHS, features.contains(Features::DEPTH_TEST));
        features -= if must_wait { Features::DEPTH } else { Features::DEPTH_WRITE };
    }
    features
}

/// Fills the tray, and hands it on whenever it is full.
pub struct Filler<'a, L, M> {
    pub on: Enabled<M>,
    pub depths: Chunks<L>,
    test: DepthTest,
    work: &'a Work<'a>,
    patches: &'a [Patch],
    slots: &'a mut [Slot],
    filled: usize,
}

impl<'a, L: Lanes, M: Mode> Filler<'a, L, M> {
    /// `features` are from [`first_features`].
    #[inline(always)]
    pub fn new(work: &'a Work, features: Features, patches: &'a [Patch], slots: &'a mut [Slot]) -> Option<Self> {
        let (on, target) = (Enabled::new(features), work.target);
        let depths = target.chunks(Buffer::Depth, DepthTest::pixel_size(&on))?;
        (!slots.is_empty()).then_some(Self { on, depths, test: work.pipeline.depth, work, patches, slots, filled: 0 })
    }

    /// How many chunks can be added now, which is at least one.
    #[inline(always)]
    pub fn room(&mut self) -> usize {
        if self.filled >= self.slots.len() {
            self.hand_on();
        }
        self.slots.len() - self.filled
    }

    #[inline(always)]
    pub fn hand_on(&mut self) {
        if let Some(slots @ [_, ..]) = self.slots.get_mut(..core::mem::take(&mut self.filled)) {
            finish(self.work, slots, self.patches);
        }
    }

    /// `depths` are those that start at its pixel. `fill` gives the slot its other values.
    #[inline(always)]
    pub(super) fn add(
        &mut self,
        depths: Chunk<L>,
        tag: Tag,
        mut live: L::Mask,
        depth: L,
        fill: impl FnOnce(&mut Slot),
    ) {
        let (on, Some(slot)) = (&self.on, self.slots.get_mut(self.filled)) else { return };
        if on.has(Features::DEPTH_TEST) {
            let (depth, stored) = (DepthTest::narrowed(on, depth), depths.load());
            live = live & self.test.passes(on, depth, stored);
            if on.has(Features::DEPTH_WRITE) {
                depths.store(live, depth, stored);
            }
        }
        // A vector would rather fill a slot in vain than guess.
        if L::COUNT > 1 || live.any() {
            if on.has(Features::GIVEN_DEPTHS) {
                slot.depth.set(depth);
            }
            fill(slot);
            slot.live.set(L::from_mask(live));
            slot.tag = tag;
            self.filled += usize::from(live.any());
        }
    }
}
