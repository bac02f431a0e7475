//! The filters (sections 3.8.1 and 3.8.2): a loop for each with each format, which samples one level.

use core::marker::PhantomData;

use super::texels::{PaletteWords, Texel, with_texel};
use crate::config::{HAS_VECTORS, QUEUED_VARYINGS, TEXTURE_UNITS};
use crate::fragment::batch::{Batch, BatchPackets, PLACES, Slot};
use crate::fragment::color::Color;
use crate::image::TexelFormat;
use crate::lanes::{GridReader, Job, Lanes, Path, Scalar, Side, TexelRun, each, inlined};

/// What a bilinear footprint meets past a clamped edge.
#[derive(Clone, Copy)]
pub struct Border {
    /// The axes with `GL_CLAMP`. On the others it meets the edge's own texels again.
    pub is_reached: [bool; 2],
    /// The words of a [`Color`], or `None` if the image has texels there.
    pub color: Option<[i32; 2]>,
}

type RunSampler = fn(&TexelRun, &mut [Slot<Scalar>], Option<&PaletteWords>);
type BatchSampler = fn(&Sampling, &mut Batch);

/// The nearest filter and the linear one: for a run, and for a batch where the target has vectors.
pub struct Samplers {
    pub run: [RunSampler; 2],
    pub batch: [[BatchSampler; 2]; HAS_VECTORS as usize],
}

impl Samplers {
    pub fn of(format: TexelFormat) -> &'static Self {
        with_texel!(format, T => &Self {
            run: [nearest_run::<T>, bilinear_run::<T>],
            batch: [[sample_batch::<T, false>, sample_batch::<T, true>]; _],
        })
    }
}

/// The weights of a footprint's four texels add up to 256.
#[inline(always)]
fn filter<L: Lanes, T: Texel>(texels: [L; 4], fractions: [L; 2], palette: Option<&PaletteWords>) -> Color<L> {
    let [across, up] = each!(i in 2 => fractions[i].factor());
    let both = across.scale_fields(up).high_bytes();
    let weights = [L::splat(0x100).factor() - across - (up - both), across - both, up - both, both];
    T::finish(Color::weighted_sum(each!(i in 4 => T::unpack(texels[i], palette)), weights))
}

fn nearest_run<T: Texel>(run: &TexelRun, slots: &mut [Slot<Scalar>], palette: Option<&PaletteWords>) {
    if !T::NEEDS_PALETTE || palette.is_some() {
        run.each_nearest(T::SIZE, slots, inlined!(|[color, ..], word| *color = T::decode(word, palette).words()));
    }
}

fn bilinear_run<T: Texel>(run: &TexelRun, slots: &mut [Slot<Scalar>], palette: Option<&PaletteWords>) {
    if !T::NEEDS_PALETTE || palette.is_some() {
        run.each_footprint(
            T::SIZE,
            slots,
            inlined!(|[color, ..], texels, fractions| {
                *color = filter::<_, T>(texels, fractions, palette).words();
            }),
        );
    }
}

/// The filter is linear, so the border's colour can be mixed in afterwards, by the weight of the texels it stands for.
#[inline(never)]
pub fn mix_in_border(run: &TexelRun, sides: [Side; 2], slots: &mut [Slot<Scalar>], border: &[i32; 2]) {
    let border = Color::splat(*border);
    run.each_outside(
        sides,
        slots,
        inlined!(|[color, ..], outside| *color = Color::from_words(*color).towards(border, outside).words()),
    );
}

/// One level of a texture, as a vector path samples it.
pub struct Sampling<'a> {
    pub path: Path,
    pub reader: GridReader<'a>,
    pub palette: Option<&'a PaletteWords>,
    pub border: &'a Border,
    pub unit: usize,
}

fn sample_batch<T: Texel, const BILINEAR: bool>(sampling: &Sampling, batch: &mut Batch) {
    sampling.path.run(Sample::<T, BILINEAR>(sampling, batch, PhantomData));
}

struct Sample<'a, T, const BILINEAR: bool>(&'a Sampling<'a>, &'a mut Batch, PhantomData<T>);

impl<T: Texel, const BILINEAR: bool> Job for Sample<'_, T, BILINEAR> {
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Sampling { reader, palette, border, unit, .. } = *self.0;
        let (Some(reader), true) = (reader.of_size(T::SIZE), L::COUNT > 1 && (!T::NEEDS_PALETTE || palette.is_some()))
        else {
            return;
        };
        let BatchPackets { varyings, places, masks, slots, range } = self.1.packets::<L>();
        let offsets = each!(i in 2 => if BILINEAR { reader.half_texel(i) } else { 0 });
        let texcoords = core::convert::identity(inlined!(|packet: usize| {
            let place = places[packet % PLACES];
            let planes = &varyings[usize::from(place.varyings) % QUEUED_VARYINGS].texcoords[unit % TEXTURE_UNITS];
            each!(i in 2 => planes[i].ramp::<L>(place.pixel()).value - L::splat(offsets[i]))
        }));
        if !BILINEAR {
            return reader.each_nearest(
                range,
                texcoords,
                inlined!(|packet, words| slots[packet][0] = T::decode(words, palette).words()),
            );
        }
        // Most footprints lie inside the image, where no wrap mode matters. Only the others pay for one.
        let mut at_edges = reader.each_inner_footprint::<L>(
            range,
            inlined!(|packet| (texcoords(packet), masks[packet].to_mask())),
            inlined!(|packet, texels, fractions| slots[packet][0] = filter::<L, T>(texels, fractions, palette).words()),
        );
        let border_color = border.color.filter(|_| border.is_reached != [false; 2]);
        while at_edges != 0 {
            let packet = at_edges.trailing_zeros() as usize;
            let footprint = reader.edge_footprint(texcoords(packet), border.is_reached);
            let mut color = filter::<L, T>(footprint.texels, footprint.fractions, palette);
            if let Some(border) = border_color {
                color = color.towards(Color::splat(border), footprint.outside.weight());
            }
            (slots[packet][0], at_edges) = (color.words(), at_edges & (at_edges - 1));
        }
    }
}
