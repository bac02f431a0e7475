//! The filters (sections 3.8.1 and 3.8.2): a loop for each with each format, which samples one level for a batch.

use core::marker::PhantomData;
use core::ops::Range;

use super::texels::{PaletteWords, Texel, with_texel};
use crate::fragment::batch::{Batch, Fragments, Stretch};
use crate::fragment::color::Color;
use crate::fragment::span::{Ramp, VaryingsTable};
use crate::image::TexelFormat;
use crate::lanes::{EdgeFootprint, GridReader, Job, Lanes, Mask, Path, Scalar, each};

/// What a bilinear footprint meets past a clamped edge.
#[derive(Clone, Copy)]
pub struct Border {
    /// The axes with `GL_CLAMP`. On the others it meets the edge's own texels again.
    pub is_reached: [bool; 2],
    /// The words of a [`Color`], or `None` if the image has texels there.
    pub color: Option<[i32; 2]>,
}

/// One level of a texture, and the part of a batch that is to be sampled from it.
pub struct Sampling<'a> {
    pub path: Path,
    pub reader: GridReader<'a>,
    pub palette: Option<&'a PaletteWords>,
    pub border: &'a Border,
    pub varyings: &'a VaryingsTable,
    pub unit: usize,
    pub slots: Range<usize>,
    /// Where the texels go.
    pub register: usize,
}

pub type Sampler = fn(&Sampling, &mut Batch);

/// The nearest filter and the linear one. `clamps` says whether any axis does.
pub fn samplers(format: TexelFormat, clamps: bool) -> [Sampler; 2] {
    with_texel!(format, T => [
        if clamps { sample::<T, Nearest<true>> } else { sample::<T, Nearest<false>> },
        sample::<T, Bilinear>,
    ])
}

trait Filter {
    fn run<L: Lanes, T: Texel>(sampling: &Sampling, reader: GridReader, fragments: Fragments<L>);
}

fn sample<T: Texel, F: Filter>(sampling: &Sampling, batch: &mut Batch) {
    struct Sample<'a, T, F>(&'a Sampling<'a>, &'a mut Batch, PhantomData<(T, F)>);

    impl<T: Texel, F: Filter> Job for Sample<'_, T, F> {
        const IS_WIDE: bool = true;

        #[inline(always)]
        fn run<L: Lanes>(self) {
            let Self(sampling, batch, _) = self;
            let mut fragments = batch.fragments::<L>(sampling.varyings);
            fragments.segments.remaining = sampling.slots.clone();
            fragments.colors = &mut fragments.colors[sampling.register * fragments.capacity..];
            if let (Some(reader), true) =
                (sampling.reader.of_size(T::SIZE), !T::NEEDS_PALETTE || sampling.palette.is_some())
            {
                F::run::<L, T>(sampling, reader, fragments);
            }
        }
    }

    sampling.path.run(Sample::<T, F>(sampling, batch, PhantomData));
}

impl Sampling<'_> {
    /// A segment's texture coordinates, less `offsets`.
    #[inline(always)]
    fn texcoords<L: Lanes>(&self, segment: &Stretch<L>, offsets: [i32; 2]) -> [Ramp<L>; 2] {
        let planes = &segment.varyings.texcoords[self.unit % segment.varyings.texcoords.len()];
        each!(i in 2 => {
            let Ramp { value, step } = segment.ramp(&planes[i]);
            Ramp { value: value - L::splat(offsets[i]), step }
        })
    }
}

#[inline(always)]
fn next<L: Lanes>(ramps: &mut [Ramp<L>; 2]) -> [L; 2] {
    each!(i in 2 => ramps[i].next())
}

struct Nearest<const CLAMPS: bool>;

impl<const CLAMPS: bool> Filter for Nearest<CLAMPS> {
    #[inline(always)]
    fn run<L: Lanes, T: Texel>(sampling: &Sampling, reader: GridReader, fragments: Fragments<L>) {
        let (Fragments { segments, colors, .. }, palette) = (fragments, sampling.palette);
        if L::COUNT > 1 {
            return reader.each_nearest::<L, CLAMPS>(
                segments.remaining.clone(),
                #[inline(always)]
                |slot| next(&mut sampling.texcoords(&segments.at(slot), [0; 2])),
                #[inline(always)]
                |slot, words| colors[slot] = T::decode(words, palette).words(),
            );
        }
        for segment in segments {
            let mut texcoords = sampling.texcoords(&segment, [0; 2]);
            for color in segment.of(colors) {
                *color = T::decode(reader.nearest::<L, CLAMPS>(next(&mut texcoords)), palette).words();
            }
        }
    }
}

/// Most footprints lie inside the image, where no wrap mode matters. Only the others pay for one.
struct Bilinear;

impl Filter for Bilinear {
    #[inline(always)]
    fn run<L: Lanes, T: Texel>(sampling: &Sampling, reader: GridReader, fragments: Fragments<L>) {
        let (Fragments { segments, colors, .. }, palette) = (fragments, sampling.palette);
        let half_texel = each!(i in 2 => reader.half_texel(i));
        if L::COUNT > 1 {
            let mut at_edges = reader.each_inner_footprint::<L>(
                segments.remaining.clone(),
                #[inline(always)]
                |slot| (next(&mut sampling.texcoords(&segments.at(slot), half_texel)), segments.live(slot)),
                #[inline(always)]
                |slot, texels, fractions| colors[slot] = filter::<L, T>(texels, weights(fractions), palette).words(),
            );
            while at_edges != 0 {
                let slot = at_edges.trailing_zeros() as usize;
                let corner = next(&mut sampling.texcoords(&segments.at(slot), half_texel));
                let footprint = reader.edge_footprint(corner, half_texel, sampling.border.is_reached);
                (colors[slot], at_edges) =
                    (filter_at_edge::<L, T>(sampling, &footprint).words(), at_edges & (at_edges - 1));
            }
            return;
        }
        for segment in segments {
            let mut corners = sampling.texcoords(&segment, half_texel);
            for color in segment.of(colors) {
                let corner = next(&mut corners);
                *color = match reader.inner_footprint(corner) {
                    Some((texels, fractions)) => filter::<L, T>(texels, weights(fractions), palette).words(),
                    None => {
                        let texel = one_at_edge::<T>(sampling, corner[0].to_array()[0], corner[1].to_array()[0]);
                        [L::splat(texel.red_blue.0), L::splat(texel.green_alpha.0)]
                    }
                };
            }
        }
    }
}

/// Those of a footprint's four texels, which add up to 256.
#[inline(always)]
fn weights<L: Lanes>(fractions: [L; 2]) -> [L; 4] {
    let [across, up] = each!(i in 2 => fractions[i].factor());
    let both = (across.scale_fields(up) + L::splat(0x80).factor()).high_bytes();
    [L::splat(0x100).factor() - across - (up - both), across - both, up - both, both]
}

#[inline(always)]
fn filter<L: Lanes, T: Texel>(texels: [L; 4], weights: [L; 4], palette: Option<&PaletteWords>) -> Color<L> {
    T::finish(Color::weighted_sum(each!(i in 4 => T::unpack(texels[i], palette)), weights))
}

/// The filter is linear, so the border's colour can be added afterwards, with the weights of the texels it stands for.
#[inline(always)]
fn filter_at_edge<L: Lanes, T: Texel>(sampling: &Sampling, footprint: &EdgeFootprint<L>) -> Color<L> {
    let (kept, border) = share_with_border(sampling.border, footprint);
    filter::<L, T>(footprint.texels, kept, sampling.palette).saturating_add(border)
}

/// The weights of the texels that are inside, and the border's colour times the rest.
#[inline(always)]
fn share_with_border<L: Lanes>(border: &Border, footprint: &EdgeFootprint<L>) -> ([L; 4], Color<L>) {
    let ([columns, rows], weights) = (footprint.is_outside, weights(footprint.fractions));
    let (Some(color), true) = (border.color, (columns[0] | columns[1] | rows[0] | rows[1]).any()) else {
        return (weights, Color::splat([0; 2]));
    };
    let kept = each!(i in 4 => L::select(columns[i % 2] | rows[i / 2], L::splat(0), weights[i]));
    (kept, Color::splat(color).scaled(L::splat(0x100) - ((kept[0] + kept[1] + kept[2] + kept[3]) & L::splat(0xffff))))
}

/// Out of line, so that the loop for inner footprints keeps its registers.
#[cold]
#[inline(never)]
fn one_at_edge<T: Texel>(sampling: &Sampling, s: i32, t: i32) -> Color<Scalar> {
    let (texels, weights, border) = edge_terms(sampling, [Scalar(s), Scalar(t)]);
    filter::<_, T>(texels, weights, sampling.palette).saturating_add(border)
}

/// One copy serves every format.
#[inline(never)]
fn edge_terms(sampling: &Sampling, corner: [Scalar; 2]) -> ([Scalar; 4], [Scalar; 4], Color<Scalar>) {
    let half_texel = each!(i in 2 => sampling.reader.half_texel(i));
    let footprint = sampling.reader.edge_footprint(corner, half_texel, sampling.border.is_reached);
    let (weights, border) = share_with_border(sampling.border, &footprint);
    (footprint.texels, weights, border)
}
