//! Wide colours: those given as unsigned shorts or ints. Unlit, their pixels have the top bits of the given values
//! (section 2.13.9), where other colours round to nearest.
//!
//! Queries, lighting and feedback need the whole value. So a wide colour travels as floats like any other, with a mark,
//! and is truncated only for the rasterizer.

use super::batch::SLOTS;
use super::stream::{Converter, convert};
use super::{Batch, Stage, Vector, fixed_color};
use crate::gl::Number;

/// The calls that give a wide colour hand this over, so that only a program that makes them links it.
pub struct WideColors {
    /// Replaces the colours of the batch's wide vertices.
    pub(super) shade: fn(&Stage, &mut Batch),
    /// Reads [`Attributes::marked_color`](super::Attributes::marked_color).
    pub marked: Converter,
}

pub static WIDE_COLORS: WideColors = WideColors {
    shade,
    marked: Converter { convert: convert::<f32, false>, wide: Some(&WIDE_COLORS), copy_colors: None },
};

/// The colour that the top byte of each of a wide colour's components stands for.
pub fn top_bytes(color: Vector) -> Vector {
    color.map(|component| ((component * 256.0) as u8).normalized())
}

fn shade(stage: &Stage, batch: &mut Batch) {
    if stage.lighting.enabled {
        return;
    }
    let colors = &stage.streams.color;
    for (vertex, &index) in batch.vertices.iter_mut().zip(&batch.indices).take(batch.slot_count.min(SLOTS)) {
        // An array's elements end before the mark's place, and are all wide.
        if colors.elements.element(index).get(size_of::<Vector>()) != Some(&0) {
            vertex.colors = [fixed_color(top_bytes(colors.get(index)), false); 2];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_top_byte_survives_the_trip_through_floats() {
        for value in 0..=u16::MAX {
            let long = u32::from(value) << 16;
            let color =
                [value.normalized(), long.normalized(), (long | 0xffff).normalized(), (long | 0xff80).normalized()];
            assert_eq!(top_bytes(color), [value.to_be_bytes()[0].normalized(); 4], "{value:#x}");
        }
    }
}
