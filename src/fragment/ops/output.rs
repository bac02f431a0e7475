//! What happens to a fragment that has passed every test: blending, dithering, the logical operation and the write mask
//! (sections 4.1.6 to 4.2.2).

use core::marker::PhantomData;

use super::blend::{Blend, Blender};
use super::pack::{Codec, Quantizer, ThresholdRow};
use crate::fragment::color::Color;
use crate::fragment::state::LogicOp;
use crate::lanes::{Lanes, each};
use crate::surface::{Packet, PixelLayout};

#[derive(Clone, Copy)]
pub struct Output {
    pub layout: PixelLayout,
    pub quantizer: &'static Quantizer,
    pub blender: Blender,
    pub raster_op: RasterOp,
}

/// The logical operation and the write mask together: what each bit of a pixel becomes, for each source and stored bit.
#[derive(Clone, Copy, bytemuck::Zeroable)]
pub struct RasterOp([[i32; 2]; 2]);

impl RasterOp {
    /// Bits that belong to no channel become 0.
    pub fn new(op: LogicOp, written_bits: u32, used_bits: u32) -> Self {
        let (written, kept) = (written_bits as i32, (used_bits & !written_bits) as i32);
        Self(each!(source in 2 => each!(stored in 2 => {
            -(op as i32 >> (3 - 2 * source - stored) & 1) & written | -(stored as i32) & kept
        })))
    }

    #[inline(always)]
    pub fn apply<L: Lanes>(&self, source: L, stored: L) -> L {
        let [without, with] = each!(i in 2 => L::splat(self.0[i][0]) ^ L::splat(self.0[i][0] ^ self.0[i][1]) & stored);
        without ^ (without ^ with) & source
    }
}

/// How a loop writes colours. With `QUANTIZES` it follows the [`Quantizer`], and otherwise just drops low bits.
pub struct Writer<C, B, const QUANTIZES: bool> {
    /// Copies, which no store to the surface can be suspected of changing.
    output: Output,
    multipliers: [i32; 2],
    halves: [i32; 2],
    modes: PhantomData<(C, B)>,
}

pub trait Write {
    type Codec: Codec;
    /// Whether a source with an alpha of 0 leaves a pixel's word as it is.
    const IGNORES_TRANSPARENT: bool;

    fn new(output: &Output) -> Self;
    fn pixel_size(&self) -> usize;
    fn thresholds(&self, y: i32) -> &'static ThresholdRow;
    /// `x` is the column of the packet's first pixel.
    fn write<L: Lanes>(&self, pixels: Packet<L>, thresholds: &ThresholdRow, x: i32, live: L::Mask, color: Color<L>);
}

impl<C: Codec, B: Blend, const QUANTIZES: bool> Write for Writer<C, B, QUANTIZES> {
    type Codec = C;
    const IGNORES_TRANSPARENT: bool = B::IGNORES_TRANSPARENT && C::HAS_NO_PADDING;

    #[inline(always)]
    fn new(output: &Output) -> Self {
        let Quantizer { multipliers, halves, .. } = *output.quantizer;
        Self {
            output: Output { layout: C::layout(&output.layout), ..*output },
            multipliers,
            halves,
            modes: PhantomData,
        }
    }

    #[inline(always)]
    fn pixel_size(&self) -> usize {
        self.output.layout.size.into()
    }

    #[inline(always)]
    fn thresholds(&self, y: i32) -> &'static ThresholdRow {
        &self.output.quantizer.rows[y as usize % 4]
    }

    #[inline(always)]
    fn write<L: Lanes>(&self, pixels: Packet<L>, thresholds: &ThresholdRow, x: i32, live: L::Mask, source: Color<L>) {
        let (Output { layout, blender, .. }, stored) = (&self.output, pixels.load());
        let color = if B::READS_DESTINATION { B::blend(blender, source, C::decode(layout, stored)) } else { source };
        pixels.store(live, self.encode(color, thresholds, x, B::hides(blender, source)), stored);
    }
}

impl<C: Codec, B, const QUANTIZES: bool> Writer<C, B, QUANTIZES> {
    /// A pixel always meets the same threshold, so the errors of dithering layer after layer would add up. So only a
    /// colour that `hides` the stored one is dithered, and any other is rounded.
    #[inline(always)]
    pub fn encode<L: Lanes>(&self, color: Color<L>, thresholds: &ThresholdRow, x: i32, hides: L::Mask) -> L {
        let thresholds =
            each!(i in 2 => L::select(hides, L::read(&thresholds[i][x as usize % 4..]), L::splat(self.halves[i])));
        C::encode(&self.output.layout, color, (QUANTIZES && C::CAN_DITHER).then_some((self.multipliers, thresholds)))
    }
}
