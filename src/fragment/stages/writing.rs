//! The last stage, which writes the colours.

use core::marker::PhantomData;

use super::batch::on_batch;
use super::list::StageCode;
use super::row::on_row;
use super::shading::Shade;
use super::stage::{Fragments, Stage, Trim};
use crate::fragment::batch::Slot;
use crate::fragment::color::Color;
use crate::fragment::ops::blend::{Blend, Replace};
use crate::fragment::ops::output::{Output, Write, Writer};
use crate::fragment::ops::pack::{AnyLayout, Codec};
use crate::lanes::{Lanes, Mask, inlined};
use crate::surface::{Access, Attachment, NO_BUFFER, Packet};

#[inline(always)]
fn color_buffer(index: usize, pixel_size: usize) -> [Access; 2] {
    [(if index == 0 { Attachment::Color } else { Attachment::OtherColor }, pixel_size), NO_BUFFER]
}

/// For a single colour buffer, with no logical operation or write mask. It first takes a `Shade`, which spares
/// that a trip through the slots, and the texels that are transparent.
pub struct WriteColor<W, S>(PhantomData<(W, S)>);

impl<W: Write, S: Shade> Stage for WriteColor<W, S> {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, _: usize) -> Trim {
        let (writer, uniforms) = (W::new(&fragments.uniforms().output), fragments.uniforms());
        fragments.update(
            color_buffer(0, writer.pixel_size()),
            inlined!(|varyings, pixel @ [x, y]| (x, writer.thresholds(y), S::start::<L>(uniforms, varyings, pixel))),
            inlined!(|(x, thresholds, values), [color, ..], [pixels, _], live| {
                let color = Color::from_words(*color);
                if !(L::COUNT == 1 && W::IGNORES_TRANSPARENT && color.alpha().equal(L::splat(0)).any()) {
                    writer.write(pixels, thresholds, *x, live, S::apply(values, color));
                }
                S::step(values);
                *x += 1;
            }),
        )
    }
}

/// The general write serves any logical operation, write mask and colour buffer, in three steps: this one, [`mix`] and
/// [`store`]. A row takes them as three stages, so that a firmware has the code for its format once, and that for a
/// blend once. A batch takes them all in the second, since two of its packets may be for the same pixels.
pub const fn read<C: Codec>() -> StageCode {
    StageCode::for_rows(on_row::<Step<Read<C>>>)
}

pub const fn mix<B: Blend>() -> StageCode {
    StageCode::new(on_row::<Step<Mix<B>>>, on_batch::<Step<(Read<AnyLayout>, Mix<B>, Store<AnyLayout>)>>)
}

pub const fn store<C: Codec>() -> StageCode {
    StageCode::for_rows(on_row::<Step<Store<C>>>)
}

/// A part of the general write, for one packet.
trait WriteStep {
    /// 0 for a step that touches no pixel.
    fn pixel_size(output: &Output) -> usize;

    fn run<L: Lanes>(output: &Output, slot: &mut Slot<L>, pixels: Packet<L>, at: [i32; 2], live: L::Mask);
}

struct Step<S>(PhantomData<S>);

impl<S: WriteStep> Stage for Step<S> {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, index: usize) -> Trim {
        let output = &fragments.uniforms().output;
        fragments.update(
            color_buffer(index, S::pixel_size(output)),
            inlined!(|_, pixel| pixel),
            inlined!(|at, slot, [pixels, _], live| {
                S::run(output, slot, pixels, *at, live);
                at[0] += 1;
            }),
        )
    }
}

/// Puts the stored colour in the second register.
struct Read<C>(PhantomData<C>);

impl<C: Codec> WriteStep for Read<C> {
    #[inline(always)]
    fn pixel_size(output: &Output) -> usize {
        C::layout(&output.layout).size.into()
    }

    #[inline(always)]
    fn run<L: Lanes>(output: &Output, [_, stored, _]: &mut Slot<L>, pixels: Packet<L>, _: [i32; 2], _: L::Mask) {
        *stored = C::decode(&C::layout(&output.layout), pixels.load()).words();
    }
}

/// Blends the colour into the second register. The third gets the lanes in which it hid what was there.
struct Mix<B>(PhantomData<B>);

impl<B: Blend> WriteStep for Mix<B> {
    #[inline(always)]
    fn pixel_size(_: &Output) -> usize {
        0
    }

    #[inline(always)]
    fn run<L: Lanes>(
        output: &Output,
        [color, blended, [hides, _]]: &mut Slot<L>,
        _: Packet<L>,
        _: [i32; 2],
        _: L::Mask,
    ) {
        let source = Color::from_words(*color);
        *blended = B::blend(&output.blender, source, Color::from_words(*blended)).words();
        *hides = L::from_mask(B::hides(&output.blender, source));
    }
}

/// Stores what [`Mix`] has left.
struct Store<C>(PhantomData<C>);

impl<C: Codec> WriteStep for Store<C> {
    #[inline(always)]
    fn pixel_size(output: &Output) -> usize {
        Read::<C>::pixel_size(output)
    }

    #[inline(always)]
    fn run<L: Lanes>(
        output: &Output,
        [_, blended, [hides, _]]: &mut Slot<L>,
        pixels: Packet<L>,
        [x, y]: [i32; 2],
        live: L::Mask,
    ) {
        let (writer, stored) = (Writer::<C, Replace, true>::new(output), pixels.load());
        let words = writer.encode(Color::from_words(*blended), writer.thresholds(y), x, hides.to_mask());
        pixels.store(live, output.raster_op.apply(words, stored), stored);
    }
}

impl<R: WriteStep, M: WriteStep, S: WriteStep> WriteStep for (R, M, S) {
    #[inline(always)]
    fn pixel_size(output: &Output) -> usize {
        S::pixel_size(output)
    }

    #[inline(always)]
    fn run<L: Lanes>(output: &Output, slot: &mut Slot<L>, pixels: Packet<L>, at: [i32; 2], live: L::Mask) {
        let slot = &mut { *slot };
        R::run(output, slot, pixels, at, live);
        M::run(output, slot, pixels, at, live);
        S::run(output, slot, pixels, at, live);
    }
}
