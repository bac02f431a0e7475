//! Any state, as a chain of stages.
//!
//! The first stage cuts patches into chunks, drops those that are hidden, and lays the rest in the slots of a tray.
//! Each later one does one operation to every slot, in order. So a state pays only for what it has on, no loop but
//! the first has a branch that is hard to guess, and a pixel has reached the cache by the time that it is written.

mod filling;
mod patches;
mod shading;
mod shards;
mod testing;
mod texturing;

use core::marker::PhantomData;

use bytemuck::{Pod, Zeroable};
pub use patches::draw_staged;
pub use shading::Write;
pub use shards::draw_shards;
pub use texturing::apply_textures;

use super::color::Color;
use super::features::AnyState;
use super::format::AnyLayout;
use super::pipeline::Work;
use super::{Features, Lod, Patch, Plane};
use crate::lanes::{Job, Lanes, MOST_LANES, Words};

/// Where a chunk is, and what it belongs to.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Tag {
    /// Of the first lane, as [`Dot::pixel`](super::Dot::pixel) makes it.
    pixel: u32,
    /// A place in [`Tray::patches`].
    patch: u16,
    lod: Lod,
}

/// A chunk of fragments on its way through the stages.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Slot {
    /// All ones in the lanes that are still to be drawn.
    live: Words,
    /// The words of the fragments' colours, and of their texels.
    colors: [[Words; 2]; 2],
    texcoord: [Words; 2],
    /// Only if the depth test waits for a stage of its own.
    depth: Words,
    tag: Tag,
    padding: [i32; (MOST_LANES - 2 % MOST_LANES) % MOST_LANES],
}

impl Slot {
    const FRAGMENT: usize = 0;
    const TEXEL: usize = 1;

    #[inline(always)]
    fn pixel(&self) -> [i32; 2] {
        [(self.tag.pixel & 0xffff) as i32, (self.tag.pixel >> 16) as i32]
    }

    #[inline(always)]
    fn live<L: Lanes>(&self) -> L::Mask {
        self.live.get::<L>().to_mask()
    }

    #[inline(always)]
    fn keep<L: Lanes>(&mut self, kept: L::Mask) {
        self.live.set(self.live.get::<L>() & L::from_mask(kept));
    }

    #[inline(always)]
    fn color<L: Lanes>(&self, which: usize) -> Color<L> {
        Color { red_blue: self.colors[which][0].get(), green_alpha: self.colors[which][1].get() }
    }

    #[inline(always)]
    fn set_color<L: Lanes>(&mut self, which: usize, color: Color<L>) {
        self.colors[which][0].set(color.red_blue);
        self.colors[which][1].set(color.green_alpha);
    }

    #[inline(always)]
    fn value<L: Lanes>(&self, plane: &Plane) -> L {
        L::splat(plane.origin)
            + L::splat(plane.per_x).times(L::ramp(self.pixel()[0]))
            + L::splat(plane.per_y).times(L::splat(self.pixel()[1]))
    }
}

pub struct Tray<'a> {
    slots: &'a mut [Slot],
    patches: &'a [Patch],
    /// Which texture a stage is for, and so how far after a slot's own patch it finds its planes.
    layer: usize,
}

impl Tray<'_> {
    /// The slots, each with its patch of the current layer.
    #[inline(always)]
    fn with_patches(&mut self) -> impl Iterator<Item = (&mut Slot, &Patch)> {
        let patches = self.patches.get(self.layer..).unwrap_or_default();
        self.slots.iter_mut().map_while(
            #[inline(always)]
            |slot| {
                patches.get(usize::from(slot.tag.patch)).map(
                    #[inline(always)]
                    |patch| (slot, patch),
                )
            },
        )
    }
}

/// `run` must be `#[inline(always)]`.
pub trait Stage {
    fn run<L: Lanes>(work: &Work, tray: &mut Tray);
}

pub type StageCode = fn(&Work, &mut Tray);

/// Runs a stage on the work's path.
pub fn stage<S: Stage>(work: &Work, tray: &mut Tray) {
    struct Staged<'a, 'b, S>(&'a Work<'a>, &'a mut Tray<'b>, PhantomData<S>);

    impl<S: Stage> Job for Staged<'_, '_, S> {
        const IS_WIDE: bool = true;

        #[inline(always)]
        fn run<L: Lanes>(self) {
            S::run::<L>(self.0, &mut Tray { slots: self.1.slots, ..*self.1 });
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
fn finish(work: &Work, slots: &mut [Slot], patches: &[Patch]) {
    let (features, tray) = (work.features, &mut Tray { slots, patches, layer: 0 });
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
    let write = work.program.kernels.write.unwrap_or(stage::<Write<AnyState, AnyLayout>>);
    if !features.contains(Features::COLORLESS) {
        write(work, tray);
    }
    if features.contains(Features::BOTH_BUFFERS) {
        write(&Work { target: &work.pipeline.front.within(work.target.area()), ..*work }, tray);
    }
}
