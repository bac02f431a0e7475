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

/// Declares the modes that suit a [`Filler`], and runs a job that is generic over them.
macro_rules! run_filling {
    ($path:expr, $features:expr, $job:ident $fields:tt) => {{
        use $crate::fragment::features::{AnyState, Mode, modes};

        modes! {
            Bare: always [] maybe [];
            Tinted: always [TINT] maybe [];
            Shallow: always [DEPTH_TEST ANY_DEPTH_COMPARE] maybe [DEPTH_WRITE];
            Deep: always [DEPTH_TEST ANY_DEPTH_COMPARE DEEP_DEPTH] maybe [DEPTH_WRITE];
            ShallowTinted: always [DEPTH_TEST ANY_DEPTH_COMPARE TINT] maybe [DEPTH_WRITE];
            DeepTinted: always [DEPTH_TEST ANY_DEPTH_COMPARE DEEP_DEPTH TINT] maybe [DEPTH_WRITE];
        }
        let has = |feature| $features.contains(feature);
        match (has(Features::DEPTH_TEST), has(Features::DEEP_DEPTH), has(Features::TINT)) {
            _ if !$crate::HOSTED || has(Features::GIVEN_DEPTHS) => $path.run($job::<AnyState> $fields),
            (false, _, false) if !$job::<Bare>::ALWAYS_TINTS => $path.run($job::<Bare> $fields),
            (true, false, false) if !$job::<Bare>::ALWAYS_TINTS => $path.run($job::<Shallow> $fields),
            (true, true, false) if !$job::<Bare>::ALWAYS_TINTS => $path.run($job::<Deep> $fields),
            (false, ..) => $path.run($job::<Tinted> $fields),
            (true, false, _) => $path.run($job::<ShallowTinted> $fields),
            (true, true, _) => $path.run($job::<DeepTinted> $fields),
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
    #[inline(always)]
    pub fn add(&mut self, depths: Chunk<L>, tag: Tag, mut live: L::Mask, depth: L, color: [L; 2]) {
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
            self.filled += usize::from(live.any());
        }
    }
}
