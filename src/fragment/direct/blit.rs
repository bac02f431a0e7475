//! Blits: rows of texels that go to rows of pixels one to one.

use core::marker::PhantomData;

use crate::fragment::color::{Color, Rgba};
use crate::fragment::ops::output::Write;
use crate::fragment::ops::pack::{Codec, rotate_half};
use crate::fragment::span::Plane;
use crate::fragment::texture::texels::{PaletteWords, Texel};
use crate::fragment::texture::unit::Texture;
use crate::fragment::uniforms::Uniforms;
use crate::lanes::{Job, Lanes, Mask, Path, each};
use crate::surface::{Attachment, Rect, SourceRows};

pub struct Blit<'a> {
    pub uniforms: &'a Uniforms,
    pub path: Path,
    pub area: Rect,
    pub source: SourceRows<'a>,
    pub palette: Option<&'a PaletteWords>,
    /// What the texels are multiplied by, in a loop that does so.
    pub tint: Rgba,
    /// The least alpha that is drawn, in a loop that tests it.
    pub threshold: i32,
}

pub type BlitLoop = fn(&Blit);

/// What a blit does to a texel before it is written.
pub trait BlitMode {
    /// Nothing at all: the texel is RGB565, and so is the surface.
    const IS_RAW: bool = false;
    const TINTS: bool = false;
    const TESTS_ALPHA: bool = false;
}

pub struct Raw;
pub struct AlphaTested;
/// For a blend that ignores what is transparent.
pub struct Tinted;

impl BlitMode for Raw {
    const IS_RAW: bool = true;
}

impl BlitMode for AlphaTested {
    const TESTS_ALPHA: bool = true;
}

impl BlitMode for Tinted {
    const TINTS: bool = true;
}

/// `UNROLLED` is for the loops that are only a few instructions.
pub fn blit<T: Texel, M: BlitMode, W: Write, const UNROLLED: bool>(blit: &Blit) {
    blit.path.within(blit.area.columns().len()).run(Rows::<T, M, W, UNROLLED>(blit, PhantomData));
}

struct Rows<'a, T, M, W, const UNROLLED: bool>(&'a Blit<'a>, PhantomData<(T, M, W)>);

impl<T: Texel, M: BlitMode, W: Write, const UNROLLED: bool> Job for Rows<'_, T, M, W, UNROLLED> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Blit { uniforms, ref area, ref source, palette, tint, threshold, .. } = *self.0;
        let (writer, tint) = (W::new(&uniforms.output), Color::from_fixed(each!(i in 2 => L::splat(tint.0[i]))));
        let Some(buffer) = uniforms.targets[0].packets::<L>(Attachment::Color, writer.pixel_size()) else { return };
        if T::NEEDS_PALETTE && palette.is_none() {
            return;
        }
        buffer.blit::<UNROLLED>(
            area,
            (source, T::SIZE),
            #[inline(always)]
            |pixels, words, [x, y], mut live| {
                if let (true, Some(rotation)) = (M::IS_RAW, W::Codec::RGB565_ROTATION) {
                    return pixels.store(live, rotate_half(words, rotation), pixels.load());
                }
                let words = if T::SIZE == 4 && cfg!(target_endian = "big") { swapped(words) } else { words };
                let mut color = T::decode(words, palette);
                if M::TESTS_ALPHA {
                    live = live & !color.alpha().less(L::splat(threshold));
                }
                let is_invisible = M::TINTS && W::Codec::HAS_NO_PADDING && color.alpha().equal(L::splat(0)).any();
                if L::COUNT == 1 && (!live.any() || is_invisible) {
                    return;
                }
                if M::TINTS {
                    color = color.tinted(tint);
                }
                writer.write(pixels, writer.thresholds(y), x, live, color);
            },
        );
    }
}

/// Big-endian processors have one lane.
#[inline(always)]
fn swapped<L: Lanes>(words: L) -> L {
    L::splat(words.to_array()[0].swap_bytes())
}

/// Blits a texture's base level to `blit.area`, at any scale. s depends on x alone, and t on y.
///
/// Rows that are one to one go straight from the texture. Any other is first gathered into `scratch`, once for all the
/// rows of pixels that show it.
pub fn blit_texture(texture: &Texture, [s, t]: &[Plane; 2], blit: &Blit, draw: BlitLoop, scratch: &mut [i32]) {
    let (grid, area, palette) = (texture.grid(0), blit.area, texture.palette());
    let reader = grid.reader(texture.clamps);
    let row_at = |y: i32| reader.index_of(1, t.at([0, y])).0;
    let columns = reader.consecutive_texels(0, s.at([area.left, 0]), s.per_x, area.columns().len());
    let rows = reader.consecutive_texels(1, t.at([0, area.bottom]), t.per_y, area.rows().len());
    let from_texture = |column: i32, row: i32, step: i32| {
        let (first, pitch) = reader.place_in_bytes([column, row]);
        SourceRows { bytes: grid.bytes(), first, pitch: pitch * step as isize }
    };
    if let (Some((column, 1)), Some((row, step))) = (columns, rows) {
        return draw(&Blit { source: from_texture(column, row, step), palette, ..*blit });
    }

    let mut bottom = area.bottom;
    while bottom < area.top {
        let row = row_at(bottom);
        let top = (bottom + 1..area.top).find(|&y| row_at(y) != row).unwrap_or(area.top);
        let mut left = area.left;
        while left < area.right {
            let (source, count) = match columns {
                Some((column, 1)) => (from_texture(column, row, 0), area.columns().len()),
                _ => {
                    let texcoords = [s.at([left, 0]), t.at([0, bottom])];
                    let count = reader.copy_row(texcoords, s.per_x, (area.right - left) as usize, scratch);
                    (SourceRows::repeating(bytemuck::cast_slice_mut(scratch)), count)
                }
            };
            let right = left + count as i32;
            draw(&Blit { area: Rect { left, bottom, right, top }, source, palette, ..*blit });
            left = right;
        }
        bottom = top;
    }
}

/// Whether the pixels of `area` lie on the centres of the base level's texels, one to one.
pub fn is_on_texel_centres(texture: &Texture, [s, t]: &[Plane; 2], area: &Rect) -> bool {
    let reader = texture.grid(0).reader(texture.clamps);
    let (corner, steps) = ([area.left, area.bottom], [s.per_x, t.per_y]);
    let counts = [area.columns().len(), area.rows().len()];
    (0..2).all(|axis| reader.are_texel_centres(axis, [s, t][axis].at(corner), steps[axis], counts[axis]))
}
