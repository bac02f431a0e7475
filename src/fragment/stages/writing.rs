//! The last stage, which writes the colours.

use core::marker::PhantomData;

use super::stage::{Operands, Stage};
use crate::fragment::batch::Fragments;
use crate::fragment::color::Color;
use crate::fragment::ops::output::Write;
use crate::fragment::uniforms::Work;
use crate::lanes::Lanes;
use crate::surface::Attachment;

pub struct WriteColor<W>(PhantomData<W>);

impl<W: Write> Stage for WriteColor<W> {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, Fragments { mut segments, colors, .. }: Fragments<L>, operands: Operands) {
        let (writer, target) = (W::new(&work.uniforms.output), &work.uniforms.targets[usize::from(operands.index) % 2]);
        let Some(buffer) = target.packets::<L>(Attachment::Color, writer.pixel_size()) else { return };
        while let Some(segment) = segments.next() {
            let Some(packets) = buffer.row(segment.pixel, segment.of(colors).iter()) else { continue };
            let ([mut x, y], live) = (segment.pixel, segments.live(segment.slots.start));
            let thresholds = writer.thresholds(y);
            for (pixels, color) in packets {
                buffer.look_ahead(pixels);
                writer.write(pixels, thresholds, x, live, Color::from_words(*color));
                x += 1;
            }
        }
    }
}
