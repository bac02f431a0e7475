//! The first stage: chunks meet the depth test, and those that remain fill the tray.

use super::tray::{Tag, Tray, slot_count};
use super::{LATE_DEPTH, finish};
use crate::fragment::Features;
use crate::fragment::color::Color;
use crate::fragment::features::{Enabled, Mode};
use crate::fragment::pipeline::Work;
use crate::fragment::visibility::DepthTest;
use crate::lanes::{Lanes, MOST_FETCHES, Mask};
use crate::surface::{Buffer, Chunk, Chunks};

/// What a [`Filler`] knows at compile time. `DEPTH` is 0 with no depth test, and otherwise the bits of the buffer.
pub struct Filling<const DEPTH: u32, const WRITES: bool, const TINTS: bool>;

impl<const DEPTH: u32, const WRITES: bool, const TINTS: bool> Mode for Filling<DEPTH, WRITES, TINTS> {
    const ALWAYS: Features = (Features::DEPTH_TEST.union(Features::ANY_DEPTH_COMPARE).when(DEPTH > 0))
        .union(Features::DEEP_DEPTH.when(DEPTH > 16))
        .union(Features::DEPTH_WRITE.when(WRITES))
        .union(Features::TINT.when(TINTS));
    const MAYBE: Features = Features::empty();
}

/// Runs a job that is generic over modes, in the one that suits a [`Filler`].
macro_rules! run_filling {
    ($path:expr, $features:expr, tints: $tints:literal, $job:ident $fields:tt) => {{
        use $crate::fragment::features::AnyState;
        use $crate::fragment::stages::filling::Filling;

        let has = |feature| $features.contains(feature);
        match (has(Features::DEPTH_TEST), has(Features::DEEP_DEPTH), has(Features::DEPTH_WRITE)) {
            _ if !$crate::HOSTED || has(Features::GIVEN_DEPTHS) => $path.run($job::<AnyState> $fields),
            (false, ..) => $path.run($job::<Filling<0, false, $tints>> $fields),
            (true, false, false) => $path.run($job::<Filling<16, false, $tints>> $fields),
            (true, false, true) => $path.run($job::<Filling<16, true, $tints>> $fields),
            (true, true, false) => $path.run($job::<Filling<24, false, $tints>> $fields),
            (true, true, true) => $path.run($job::<Filling<24, true, $tints>> $fields),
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

/// Fills the tray's slots.
pub struct Filler<'a, L, M> {
    pub depths: Chunks<L>,
    pub tray: &'a mut Tray,
    on: Enabled<M>,
    test: DepthTest,
    work: &'a Work<'a>,
    filled: usize,
}

impl<'a, L: Lanes, M: Mode> Filler<'a, L, M> {
    /// `features` are from [`first_features`].
    #[inline(always)]
    pub fn new(work: &'a Work, features: Features, tray: &'a mut Tray) -> Option<Self> {
        let on = Enabled::new(features);
        let depths = work.target.chunks(Buffer::Depth, DepthTest::pixel_size(&on))?;
        Some(Self { on, depths, test: work.pipeline.depth, work, tray, filled: 0 })
    }

    /// How many chunks can be added before they must be handed on.
    #[inline(always)]
    pub fn room(&self) -> usize {
        slot_count::<L>() - self.filled
    }

    #[inline(always)]
    pub fn hand_on(&mut self) {
        self.tray.filled = core::mem::take(&mut self.filled) as u32;
        if self.tray.filled > 0 {
            finish(self.work, self.tray);
        }
    }

    /// `depths` are those that start at the tag's pixel, and `color` the words of an [`Rgba`](crate::fragment::Rgba).
    /// Unless chunks are `SPARSE`, only the depth test leaves one empty.
    #[inline(always)]
    pub fn add<const SPARSE: bool>(&mut self, depths: Chunk<L>, tag: Tag, mut live: L::Mask, depth: L, color: [L; 2]) {
        let (on, tray, slot) = (&self.on, &mut *self.tray, self.filled % slot_count::<L>());
        if on.has(Features::DEPTH_TEST) {
            self.depths.look_ahead(depths);
            let (depth, stored) = (DepthTest::narrowed(on, depth), depths.load());
            live = live & self.test.passes(on, depth, stored);
            if on.has(Features::DEPTH_WRITE) {
                depths.store(live, depth, stored);
            }
        }
        // A vector would rather fill a slot in vain than guess.
        if L::COUNT > 1 || live.any() {
            if M::MAYBE.contains(Features::GIVEN_DEPTHS) {
                tray.depths.set(slot, depth);
            }
            if L::COUNT == 1 || on.has(Features::TINT) {
                tray.colors.set(slot, Color::from_fixed(color));
            }
            tray.live.set(slot, L::from_mask(live));
            tray.tags[slot % MOST_FETCHES] = tag;
            self.filled += usize::from(!SPARSE && !on.has(Features::DEPTH_TEST) || live.any());
        }
    }
}
