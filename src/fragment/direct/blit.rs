//! Blits: rows of texels that go to rows of pixels one to one.

use core::marker::PhantomData;

use crate::fragment::color::{Color, Rgba};
use crate::fragment::ops::output::Write;
use crate::fragment::ops::pack::{Codec, rotate_half};
use crate::fragment::texture::texels::{PaletteWords, Texel};
use crate::fragment::texture::unit::Texture;
use crate::fragment::uniforms::Work;
use crate::fragment::varyings::{Plane, Varyings};
use crate::lanes::{Grid, Job, Lanes, Mask, each, inlined};
use crate::surface::{BlitRows, Rect, SourceRows};

pub struct Blit<'a> {
    pub work: &'a Work<'a>,
    pub draw: BlitLoop,
    pub palette: Option<&'a PaletteWords>,
    /// What the texels are multiplied by, in a loop that does so.
    pub tint: Rgba,
}

pub type BlitLoop = fn(&Blit, &BlitRows);

impl Blit<'_> {
    #[inline(never)]
    pub fn draw(&self, area: &Rect, source: &SourceRows) {
        if let Some(rows) = self.work.target.blit_rows(area, source) {
            (self.draw)(self, &rows);
        }
    }
}

/// For texels that are pixels already.
pub fn copy(_: &Blit, rows: &BlitRows) {
    rows.copy();
}

/// What a blit does to a texel before it is written.
pub trait BlitMode {
    /// Nothing at all: the texel is RGB565, and so is the surface.
    const IS_RAW: bool = false;
    const TINTS: bool = false;
    const TESTS_ALPHA: bool = false;
    /// The texel is RGBA8, and just loses its low bits.
    const TRUNCATES: bool = false;
}

pub struct Raw;
pub struct AlphaTested;
pub struct Truncated;
/// For a blend that ignores what is transparent.
pub struct Tinted;

impl BlitMode for Raw {
    const IS_RAW: bool = true;
}

impl BlitMode for AlphaTested {
    const TESTS_ALPHA: bool = true;
}

impl BlitMode for Truncated {
    const TESTS_ALPHA: bool = true;
    const TRUNCATES: bool = true;
}

impl BlitMode for Tinted {
    const TINTS: bool = true;
}

pub fn blit<T: Texel, M: BlitMode, W: Write>(blit: &Blit, rows: &BlitRows) {
    blit.work.path.within(rows.width()).run_as_body(Rows::<T, M, W>(blit, rows, PhantomData));
}

struct Rows<'a, T, M, W>(&'a Blit<'a>, &'a BlitRows<'a>, PhantomData<(T, M, W)>);

impl<T: Texel, M: BlitMode, W: Write> Job for Rows<'_, T, M, W> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self(&Blit { work: Work { uniforms, .. }, palette, tint, .. }, rows, _) = self;
        let (writer, tint) = (W::new(&uniforms.output), Color::from_fixed(each!(i in 2 => L::splat(tint.0[i]))));
        let (threshold, layout) =
            (L::splat(uniforms.alpha_test.threshold.into()), W::Codec::layout(&uniforms.output.layout));
        if T::NEEDS_PALETTE && palette.is_none() {
            return;
        }
        rows.for_each::<L>(
            M::IS_RAW || M::TRUNCATES,
            [writer.pixel_size(), T::SIZE],
            inlined!(|pixels, words, [x, y], mut live| {
                if let (true, Some(rotation)) = (M::IS_RAW, W::Codec::RGB565_ROTATION) {
                    return pixels.store(live, rotate_half(words, rotation), pixels.load());
                }
                let words = if T::SIZE == 4 && cfg!(target_endian = "big") { swapped(words) } else { words };
                let color = T::decode(words, palette);
                if M::TESTS_ALPHA {
                    live = live & !color.alpha().less(threshold);
                }
                if L::COUNT == 1 && (!live.any() || W::IGNORES_TRANSPARENT && color.alpha().equal(L::splat(0)).any()) {
                    return;
                } else if M::TRUNCATES {
                    return pixels.store(live, W::Codec::truncate(&layout, words), pixels.load());
                }
                writer.write(
                    pixels,
                    writer.thresholds(y),
                    x,
                    live,
                    if M::TINTS { T::tinted(color, tint) } else { color },
                );
            }),
        );
    }
}

/// Big-endian processors have one lane.
#[inline(always)]
fn swapped<L: Lanes>(words: L) -> L {
    L::splat(words.to_array()[0].swap_bytes())
}

/// Blits a texture's base level to `area`, at any scale. s depends on x alone, and t on y.
pub fn blit_texture(blit: &Blit, texture: &Texture, planes @ [s, t]: &[Plane; 2], area: &Rect, scratch: &mut [i32]) {
    let reader = texture.grid(0).reader(texture.clamps);
    let columns = reader.consecutive_texels(0, s.at([area.left, 0]), s.per_x, (area.right - area.left) as usize);
    let rows = reader.consecutive_texels(1, t.at([0, area.bottom]), t.per_y, (area.top - area.bottom) as usize);
    match (columns.filter(|&(_, step)| step == 1), rows) {
        (Some((column, _)), Some((row, step))) => blit.draw(area, &rows_of(texture.grid(0), [column, row], step)),
        (columns, _) => blit_scaled(blit, texture, planes, area, columns.map(|(first, _)| first), scratch),
    }
}

/// From a texel on, and `step` rows further for each row of pixels.
#[inline(always)]
fn rows_of(grid: &Grid, texel: [i32; 2], step: i32) -> SourceRows<'_> {
    let (first, pitch) = grid.place_in_bytes(texel);
    SourceRows { bytes: grid.bytes(), texel_size: grid.texel_size(), first, pitch: pitch * step as isize }
}

/// Rows that are one to one from `first_column` go straight from the texture. Any other is first gathered into
/// `scratch`, once for all the rows of pixels that show it.
#[inline(never)]
fn blit_scaled(
    blit: &Blit,
    texture: &Texture,
    [s, t]: &[Plane; 2],
    area: &Rect,
    first_column: Option<i32>,
    scratch: &mut [i32],
) {
    let (grid, mut part) = (texture.grid(0), Rect { top: area.bottom, ..*area });
    let reader = grid.reader(texture.clamps);
    let row_at = |y: i32| reader.index_of(1, t.at([0, y]));
    while part.top < area.top {
        let (bottom, row) = (part.top, row_at(part.top));
        part = Rect { bottom, top: (bottom + 1..area.top).find(|&y| row_at(y) != row).unwrap_or(area.top), ..*area };
        if let Some(column) = first_column {
            blit.draw(&part, &rows_of(grid, [column, row], 0));
            continue;
        }
        while part.left < area.right {
            let texcoords = [s.at([part.left, 0]), t.at([0, bottom])];
            part.right =
                part.left + reader.copy_row(texcoords, s.per_x, (area.right - part.left) as usize, scratch) as i32;
            blit.draw(&part, &SourceRows::repeating(bytemuck::cast_slice_mut(scratch), grid.texel_size()));
            part.left = part.right;
        }
    }
}

/// Whether the pixels of `area` sample the base level at the centres of its texels, one to one.
#[inline(never)]
pub fn is_on_texel_centres(texture: &Texture, varyings: &Varyings, area: &Rect) -> bool {
    let is_base_level = !texture.needs_lod() || i32::from(varyings.lod[0].to_bits()) < texture.least_minified();
    let (reader, [s, t]) = (texture.grid(0).reader(texture.clamps), &varyings.texcoords[0]);
    is_base_level
        && varyings.has_upright_texture()
        && reader.are_texel_centres(0, s.at([area.left, 0]), s.per_x, (area.right - area.left) as usize)
        && reader.are_texel_centres(1, t.at([0, area.bottom]), t.per_y, (area.top - area.bottom) as usize)
}
