use core::cell::{Cell, RefCell};

use super::words::{Repack, color_of, short_layout};
use super::*;
use crate::gl::*;
use crate::surface::Rect;

fn layout(store: PixelStore, format: GLenum, element: GLenum, size: [i32; 2]) -> ImageLayout {
    store.layout(Encoding::parse(format, element).unwrap(), size).unwrap()
}

/// The source column of each window pixel that a row of `width` pixels covers, and the first of those pixels.
fn zoomed_row(origin: f32, zoom: f32, width: i32) -> (i32, Vec<u32>) {
    let axes = [Axis::new(origin, zoom, 0, 0..width), Axis::new(0.0, 1.0, 0, 0..1)];
    let placement = Placement::new(axes, Rect::new(0, 0, 8, 8));
    let row = RefCell::new(Vec::new());
    let fetch = |x: i32, _, span: &mut [u32]| span.iter_mut().zip(x as u32..).for_each(|(pixel, x)| *pixel = x);
    placement.for_each_span(false, &fetch, &mut |_, _, span| row.borrow_mut().extend_from_slice(span));
    (placement.area.left, row.into_inner())
}

use crate::surface::PixelLayout;

#[test]
fn an_extent_ends_with_the_last_pixel() {
    let store = PixelStore { row_length: 5, skip_rows: 2, skip_pixels: 1, ..PixelStore::INITIAL };
    let image = layout(store, GL_RGB, GL_UNSIGNED_BYTE, [3, 2]);
    assert_eq!((image.start, image.extent(), image.compacted().extent()), (2 * 16 + 3, 16 + 9, 18));
    assert_eq!(layout(store, GL_RGB, GL_UNSIGNED_BYTE, [0, 2]).extent(), 0);
    assert_eq!(layout(PixelStore::INITIAL, GL_RGBA, GL_FLOAT, [i32::MAX; 2]).extent(), usize::MAX);
}

#[test]
fn bitmaps_skip_single_bits_in_either_order() {
    for (lsb_first, bytes) in [(false, [0b1111_1101, 0b1011_1111]), (true, [0b1011_1111, 0b1111_1101])] {
        let store = PixelStore { skip_pixels: 13, lsb_first, ..PixelStore::INITIAL };
        let image = ClientImage { layout: layout(store, GL_COLOR_INDEX, GL_BITMAP, [5, 1]), bytes: &bytes };
        assert_eq!((image.layout.start, image.layout.extent()), (1, 2));
        assert_eq!(image.runs(0..5, 0).collect::<Vec<_>>(), [0..1, 2..4]);
    }
}

#[test]
fn elements_survive_packing_and_unpacking() {
    for element in [GL_BYTE, GL_UNSIGNED_BYTE, GL_SHORT, GL_UNSIGNED_SHORT, GL_INT, GL_UNSIGNED_INT, GL_FLOAT] {
        for swap_bytes in [false, true] {
            let layout = layout(PixelStore { swap_bytes, ..PixelStore::INITIAL }, GL_RGBA, element, [1, 1]);
            let mut bytes = vec![0; layout.extent()];
            let color = [0.0, 0.2, 0.7, 1.0];
            let target = ClientTarget { layout, bytes: Cell::from_mut(&mut bytes[..]).as_slice_of_cells() };
            target.set_group(0, 0, Group::Color(color));
            let Group::Color(read) = (ClientImage { layout, bytes: &bytes }).group(0, 0) else { panic!() };
            assert!(read.iter().zip(color).all(|(read, given)| (read - given).abs() < 0.004), "{element:#x} {read:?}");
        }
    }
}

fn repack(from: &PixelLayout, to: &PixelLayout) -> Repack {
    let mut repack = Repack::default();
    repack.plan(from, to);
    assert!(repack.is_needed);
    repack
}

#[test]
fn repacking_rounds_as_the_general_route_does() {
    for short in [[5, 6, 5, 0], [4, 4, 4, 4], [5, 5, 5, 1]].map(short_layout) {
        let mut words: Vec<u32> = (0..=0xffff).collect();
        repack(&short, &COLOR_WORDS).apply(&mut words);
        assert!((0..).zip(words).all(|(word, wide)| wide.to_le_bytes() == color_of(word, &short).map(to_byte)));

        let mut greys: Vec<u32> = (0..=0xff).map(|grey| grey * 0x0101_0101).collect();
        repack(&COLOR_WORDS, &short).apply(&mut greys);
        for (grey, word) in (0..).zip(greys) {
            for channel in short.channels {
                let most = (1 << channel.bits) - 1;
                assert_eq!(word >> channel.shift & most, (grey * most + 127) / 255);
            }
        }
    }
}

#[test]
fn indices_shift_by_any_distance() {
    let transferred = |index_shift| {
        let modes = TransferModes { index_shift, index_offset: 1, ..TransferModes::INITIAL };
        Transfer { modes: &modes, maps: &PixelMaps::new(), code: Some(TransferCode::LINKED) }
            .apply(Group::Stencil(6), false)
    };
    assert_eq!([2, -1, i32::MAX, i32::MIN].map(transferred), [25, 4, 1, 1].map(Group::Stencil));
}

#[test]
fn zoomed_pixels_own_their_left_edges() {
    assert_eq!(zoomed_row(1.5, 1.0, 3), (1, vec![0, 1, 2]));
    assert_eq!(zoomed_row(1.0, 1.5, 3), (1, vec![0, 1, 1, 2]));
    assert_eq!(zoomed_row(4.5, -2.0, 2), (0, vec![1, 1, 0, 0]));
    assert_eq!(zoomed_row(0.0, 1.0 / 1024.0, 2048), (0, vec![512, 1536]));
}

#[test]
fn absurd_zooms_stay_on_the_surface() {
    assert_eq!(zoomed_row(6.0, f32::INFINITY, 3), (6, vec![0, 0]));
    assert_eq!(zoomed_row(2.0, -1e30, i32::MAX), (0, vec![0, 0]));
    assert!(zoomed_row(2.0, 0.0, 3).1.is_empty());
    assert!(zoomed_row(2.0, f32::NAN, 3).1.is_empty());
    assert!(zoomed_row(f32::NAN, 1.0, 3).1.is_empty());
}

#[test]
fn sub_images_may_cover_the_border_and_no_more() {
    let shape = ImageShape::new(GL_RGB, [6, 4], [1, 1], 0).unwrap().unwrap();
    assert_eq!(shape.locate([-1, -1], [6, 4]), Ok([0, 0]));
    for (offset, size) in [([-2, 0], [1, 1]), ([0, 0], [6, 1]), ([0, i32::MAX], [1, 1]), ([i32::MIN, 0], [0, 0])] {
        assert_eq!(shape.locate(offset, size), Err(Error::InvalidValue));
    }
}
