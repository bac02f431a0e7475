//! Finding that spans are hidden before their textures and colours are set up.

use core::marker::PhantomData;

use crate::fragment::ops::depth::DepthTest;
use crate::fragment::uniforms::Uniforms;
use crate::fragment::varyings::Plane;
use crate::lanes::{Job, Lanes, Mask, Path};
use crate::surface::Span;

/// Whether every fragment of the spans from a row up fails the depth test.
pub type Probe = fn(&Uniforms, Path, &Plane, i32, &[Span]) -> bool;

/// `D` does not write.
pub fn are_hidden<D: DepthTest>(uniforms: &Uniforms, path: Path, depth: &Plane, bottom: i32, spans: &[Span]) -> bool {
    let mut are_hidden = false;
    path.run(Probing::<D> { uniforms, depth, bottom, spans, are_hidden: &mut are_hidden, test: PhantomData });
    are_hidden
}

struct Probing<'a, D> {
    uniforms: &'a Uniforms,
    depth: &'a Plane,
    bottom: i32,
    spans: &'a [Span],
    are_hidden: &'a mut bool,
    test: PhantomData<D>,
}

impl<D: DepthTest> Job for Probing<'_, D> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Some(depths) = self.uniforms.target.packets::<L>(D::BUFFER) else { return };
        for (span, y) in self.spans.iter().zip(self.bottom..) {
            let (mut next, end) = (i32::from(span.left), i32::from(span.right));
            while next < end {
                let x = next.min(depths.last_start);
                let Some(stored) = depths.at([x, y]) else { return };
                depths.look_ahead(stored);
                let live = !L::ramp(x).less(L::splat(next)) & L::ramp(x).less(L::splat(end));
                if (live & D::test(self.uniforms.depth, stored, self.depth.ramp([x, y]).value, live)).any() {
                    return;
                }
                next += L::COUNT as i32;
            }
        }
        *self.are_hidden = true;
    }
}
