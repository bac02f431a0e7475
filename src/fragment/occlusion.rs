//! Finding that a triangle is hidden before its textures and colours are set up.

use core::marker::PhantomData;

use super::features::{Enabled, Mode, modes};
use super::pipeline::Work;
use super::visibility::DepthTest;
use super::{Features, Plane, Span};
use crate::lanes::{Job, Lanes, Mask};
use crate::surface::Buffer;

modes! {
    Shallow: always [DEPTH_TEST ANY_DEPTH_COMPARE] maybe [];
    Deep: always [DEPTH_TEST ANY_DEPTH_COMPARE DEEP_DEPTH] maybe [];
}

/// The depth buffer, in a state where a fragment that fails its test now would have no effect later.
#[derive(Clone, Copy)]
pub struct Occluder<'a>(&'a Work<'a>);

impl<'a> Occluder<'a> {
    #[inline(always)]
    pub(super) fn new(work: &'a Work<'a>) -> Option<Self> {
        let tests = work.features & (Features::DEPTH_TEST | Features::STENCIL_TEST);
        (tests == Features::DEPTH_TEST && work.pipeline.hides_for_good).then_some(Self(work))
    }

    /// Whether every fragment of some rows fails the depth test. The spans lie in the area.
    #[inline(always)]
    pub fn hides(self, depth: &Plane, first_row: i32, spans: &[Span]) -> bool {
        let (work, mut is_hidden) = (self.0, false);
        let probe = Probe { work, depth, first_row, spans };
        match work.features.contains(Features::DEEP_DEPTH) {
            true => work.path.run(Probing::<Deep>(&probe, &mut is_hidden, PhantomData)),
            false => work.path.run(Probing::<Shallow>(&probe, &mut is_hidden, PhantomData)),
        }
        is_hidden
    }
}

struct Probe<'a> {
    work: &'a Work<'a>,
    depth: &'a Plane,
    first_row: i32,
    spans: &'a [Span],
}

struct Probing<'a, M>(&'a Probe<'a>, &'a mut bool, PhantomData<M>);

impl<M: Mode> Job for Probing<'_, M> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Probe { work, depth, first_row, spans } = *self.0;
        let on = &Enabled::<M>::new(work.features);
        let Some(depths) = work.target.chunks::<L>(Buffer::Depth, DepthTest::pixel_size(on)) else { return };
        for (y, span) in (first_row..).zip(spans) {
            let (mut x, end, [origin, step]) =
                (i32::from(span.left), i32::from(span.right), depth.on_rows(L::splat(y)));
            while x < end {
                let start = x.min(depths.last_start);
                let (Some(chunk), columns) = (depths.at([start, y]), L::ramp(start)) else { return };
                depths.look_ahead(chunk);
                let live = !columns.less(L::splat(x)) & columns.less(L::splat(end));
                let narrowed = DepthTest::narrowed(on, origin + step.times(columns));
                if (live & work.pipeline.depth.passes(on, narrowed, chunk.load())).any() {
                    return;
                }
                x += L::COUNT as i32;
            }
        }
        *self.1 = true;
    }
}
