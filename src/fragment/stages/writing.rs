//! The last stages, which write the colours.
//!
//! A format with loops of its own has one that does it all. Otherwise reading, blending and storing are a stage each, so
//! that the long code for any layout is there only once.

use core::marker::PhantomData;

use super::shading::ColorRamp;
use super::stage::{Fragments, Stage, Trim, no_values};
use crate::fragment::color::Color;
use crate::fragment::ops::blend::{Blend, Replace};
use crate::fragment::ops::output::{Write, Writer};
use crate::fragment::ops::pack::{AnyLayout, Codec};
use crate::lanes::{Lanes, Mask, inlined};
use crate::surface::{Access, Attachment, NO_BUFFER};

#[inline(always)]
fn color_buffer(index: usize, pixel_size: usize) -> [Access; 2] {
    [(if index == 0 { Attachment::Color } else { Attachment::OtherColor }, pixel_size), NO_BUFFER]
}

/// For a single colour buffer, with no logical operation or write mask. If it `TINTS`, it first multiplies by the primary
/// colour, which is flat: that spares the texels that are transparent.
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

/// Puts the stored colour in the second register.
pub struct ReadColor;

impl Stage for ReadColor {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, index: usize) -> Trim {
        let layout = fragments.uniforms().output.layout;
        fragments.update(
            color_buffer(index, layout.size.into()),
            no_values,
            inlined!(|_, [_, stored, _], [pixels, _], _| *stored = AnyLayout::decode(&layout, pixels.load()).words()),
        )
    }
}

/// Blends the colour into the second register. The third gets the lanes in which it hid what was there.
pub struct BlendColor<B>(PhantomData<B>);

impl<B: Blend> Stage for BlendColor<B> {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, _: usize) -> Trim {
        let blender = fragments.uniforms().output.blender;
        fragments.shade(
            no_values,
            inlined!(|_, [color, blended, [hides, _]]| {
                let source = Color::from_words(*color);
                *blended = B::blend(&blender, source, Color::from_words(*blended)).words();
                *hides = L::from_mask(B::hides(&blender, source));
            }),
        )
    }
}

/// Stores what [`BlendColor`] has left.
pub struct StoreColor;

impl Stage for StoreColor {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, index: usize) -> Trim {
        let output = &fragments.uniforms().output;
        let (writer, raster_op) = (Writer::<AnyLayout, Replace, true>::new(output), output.raster_op);
        fragments.update(
            color_buffer(index, writer.pixel_size()),
            inlined!(|_, [x, y]| (x, writer.thresholds(y))),
            inlined!(|(x, thresholds), [_, blended, [hides, _]], [pixels, _], live| {
                let (words, stored) =
                    (writer.encode(Color::from_words(*blended), thresholds, *x, hides.to_mask()), pixels.load());
                pixels.store(live, raster_op.apply(words, stored), stored);
                *x += 1;
            }),
        )
    }
}
