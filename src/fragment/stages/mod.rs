//! Any state, as a chain of stages.
//!
//! Patches and curves are fed to a table of runs. The first stage cuts those into chunks, drops the chunks that are
//! hidden, and lays the rest in the slots of a tray. Each later stage does one operation to every slot, in order. So a
//! state pays only for what it has on, and no loop but the first has a branch that is hard to guess.

mod cutting;
mod feeding;
mod filling;
mod shading;
mod shards;
mod testing;
mod texturing;
mod tray;

use core::marker::PhantomData;

pub use feeding::{Feeder, feed_bent};
pub use shading::Write;
pub use shards::draw_shards;
pub use testing::StencilCode;
pub use texturing::apply_textures;
pub use tray::{Ramps, Tray, TrayRoom};

use super::Features;
use super::pipeline::Work;
use crate::lanes::{Job, Lanes};

/// `run` must be `#[inline(always)]`.
pub trait Stage {
    fn run<L: Lanes>(work: &Work, tray: &mut Tray);
}

pub type StageCode = fn(&Work, &mut Tray);

/// Runs a stage on the work's path.
pub fn stage<S: Stage>(work: &Work, tray: &mut Tray) {
    struct Staged<'a, S>(&'a Work<'a>, &'a mut Tray, PhantomData<S>);

    impl<S: Stage> Job for Staged<'_, S> {
        const IS_WIDE: bool = true;

        #[inline(always)]
        fn run<L: Lanes>(self) {
            S::run::<L>(self.0, self.1);
        }
    }

    work.path.run(Staged::<S>(work, tray, PhantomData));
}

/// What makes the depth test wait for a stage of its own.
const LATE_DEPTH: Features =
    Features::ALPHA_TEST.union(Features::STENCIL_TEST).union(Features::STIPPLE).union(Features::GIVEN_DEPTHS);

/// All the stages after the first, in the order of figure 4.1.
#[inline(never)]
#[cold]
fn finish(work: &Work, tray: &mut Tray) {
    let features = work.features;
    let is_late = features.intersects(LATE_DEPTH) && features.intersects(Features::DEPTH_TEST | Features::STENCIL_TEST);
    if features.contains(Features::STIPPLE) {
        stage::<testing::Stipple>(work, tray);
    }
    if is_late && !features.contains(Features::ALPHA_TEST) {
        testing::test_stencil_and_depth(work, tray);
    }
    if features.contains(Features::GIVEN_COLORS) {
        stage::<shading::GivenColors>(work, tray);
    }
    if let Some(texture) = work.pipeline.textures.first() {
        (texture.stages)(work, tray);
    }
    if features.contains(Features::FOG) {
        stage::<shading::Fog>(work, tray);
    }
    if features.contains(Features::COVERAGE) {
        stage::<shading::Coverage>(work, tray);
    }
    if features.contains(Features::ALPHA_TEST) {
        stage::<testing::Alpha>(work, tray);
        if is_late {
            testing::test_stencil_and_depth(work, tray);
        }
    }
    let write = work.program.kernels.write;
    if !features.contains(Features::COLORLESS) {
        write(work, tray);
    }
    if features.contains(Features::BOTH_BUFFERS) {
        write(&Work { target: &work.pipeline.front.within(work.target.area()), ..*work }, tray);
    }
}
