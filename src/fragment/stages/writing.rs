//! The last stage, which writes the colours.

use core::marker::PhantomData;

use super::batch::on_batch;
use super::list::StageCode;
use super::row::{Row, on_row};
use super::shading::ColorRamp;
use super::stage::{Fragments, Stage, Trim};
use crate::fragment::batch::Slot;
use crate::fragment::color::Color;
use crate::fragment::ops::blend::{Blend, Replace};
use crate::fragment::ops::output::{Output, Write, Writer};
use crate::fragment::ops::pack::{AnyLayout, Codec};
use crate::lanes::{Lanes, Mask, Scalar, inlined};
use crate::surface::{Access, Attachment, NO_BUFFER, NO_BUFFERS, Packet};

#[inline(always)]
fn color_buffer(index: usize, pixel_size: usize) -> [Access; 2] {
    [(if index == 0 { Attachment::Color } else { Attachment::OtherColor }, pixel_size), NO_BUFFER]
}

/// For a single colour buffer, with no logical operation or write mask. If it `TINTS`, it first multiplies by the
/// primary colour, which is flat: that spares the texels that are transparent.
pub struct WriteColor<W, const TINTS: bool>(PhantomData<W>);

impl<W: Write, const TINTS: bool> Stage for WriteColor<W, TINTS> {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, _: usize) -> Trim {
        let writer = W::new(&fragments.uniforms().output);
        fragments.update(
            color_buffer(0, writer.pixel_size()),
            inlined!(|varyings, pixel @ [x, y]| (
                x,
                writer.thresholds(y),
                ColorRamp::<L, true>::new(&varyings.color, pixel).next()
            )),
            inlined!(|(x, thresholds, tint), [color, ..], [pixels, _], live| {
                let color = Color::from_words(*color);
                if !(L::COUNT == 1 && W::IGNORES_TRANSPARENT && color.alpha().equal(L::splat(0)).any()) {
                    writer.write(pixels, thresholds, *x, live, if TINTS { color.tinted(*tint) } else { color });
                }
                *x += 1;
            }),
        )
    }
}

/// For any layout, logical operation, write mask and colour buffer.
pub const fn write_any<B: Blend>() -> StageCode {
    StageCode::new(write_row::<B>, on_batch::<WriteAny<B>>)
}

/// A row takes its three steps in turn, so that a firmware has the long code for any layout only once. A batch cannot,
/// since two of its packets may be for the same pixels.
fn write_row<B: Blend>(row: &Row, slots: &mut [Slot<Scalar>], index: usize) -> Trim {
    if B::READS_DESTINATION {
        on_row::<Step<Read>>(row, slots, index);
    }
    on_row::<Step<Mix<B>>>(row, slots, index);
    on_row::<Step<Store>>(row, slots, index)
}

type WriteAny<B> = Step<(Read, Mix<B>, Store)>;

/// A part of the general write, for one packet.
trait WriteStep {
    const HAS_PIXELS: bool = true;

    fn run<L: Lanes>(output: &Output, slot: &mut Slot<L>, pixels: Packet<L>, at: [i32; 2], live: L::Mask);
}

struct Step<S>(PhantomData<S>);

impl<S: WriteStep> Stage for Step<S> {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, index: usize) -> Trim {
        let output = &fragments.uniforms().output;
        fragments.update(
            if S::HAS_PIXELS { color_buffer(index, output.layout.size.into()) } else { NO_BUFFERS },
            inlined!(|_, pixel| pixel),
            inlined!(|at, slot, [pixels, _], live| {
                S::run(output, slot, pixels, *at, live);
                at[0] += 1;
            }),
        )
    }
}

/// Puts the stored colour in the second register.
struct Read;

impl WriteStep for Read {
    #[inline(always)]
    fn run<L: Lanes>(output: &Output, [_, stored, _]: &mut Slot<L>, pixels: Packet<L>, _: [i32; 2], _: L::Mask) {
        *stored = AnyLayout::decode(&output.layout, pixels.load()).words();
    }
}

/// Blends the colour into the second register. The third gets the lanes in which it hid what was there.
struct Mix<B>(PhantomData<B>);

impl<B: Blend> WriteStep for Mix<B> {
    const HAS_PIXELS: bool = false;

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
struct Store;

impl WriteStep for Store {
    #[inline(always)]
    fn run<L: Lanes>(
        output: &Output,
        [_, blended, [hides, _]]: &mut Slot<L>,
        pixels: Packet<L>,
        [x, y]: [i32; 2],
        live: L::Mask,
    ) {
        let (writer, stored) = (Writer::<AnyLayout, Replace, true>::new(output), pixels.load());
        let words = writer.encode(Color::from_words(*blended), writer.thresholds(y), x, hides.to_mask());
        pixels.store(live, output.raster_op.apply(words, stored), stored);
    }
}

impl<B: Blend> WriteStep for (Read, Mix<B>, Store) {
    #[inline(always)]
    fn run<L: Lanes>(output: &Output, slot: &mut Slot<L>, pixels: Packet<L>, at: [i32; 2], live: L::Mask) {
        let slot = &mut { *slot };
        Read::run(output, slot, pixels, at, live);
        Mix::<B>::run(output, slot, pixels, at, live);
        Store::run(output, slot, pixels, at, live);
    }
}
