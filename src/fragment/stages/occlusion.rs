//! Finding that spans are hidden before their textures and colours are set up.

use core::marker::PhantomData;

use crate::fragment::ops::depth::DepthTest;
use crate::fragment::span::{Plane, Span};
use crate::fragment::uniforms::Uniforms;
use crate::lanes::{Job, Lanes, Mask, Path};
use crate::surface::Attachment;

/// Whether every fragment of some spans fails the depth test.
pub type Probe = fn(&Uniforms, Path, &Plane, &[Span]) -> bool;

/// `D` does not write.
pub fn are_hidden<D: DepthTest>(uniforms: &Uniforms, path: Path, depth: &Plane, spans: &[Span]) -> bool {
    let mut are_hidden = false;
    path.run(Probing::<D> { uniforms, depth, spans, are_hidden: &mut are_hidden, test: PhantomData });
    are_hidden
}

struct Probing<'a, D> {
    uniforms: &'a Uniforms,
    depth: &'a Plane,
    spans: &'a [Span],
    are_hidden: &'a mut bool,
    test: PhantomData<D>,
}

impl<D: DepthTest> Job for Probing<'_, D> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Some(depths) = self.uniforms.targets[0].packets::<L>(Attachment::Depth, D::SIZE) else { return };
        for span in self.spans {
            let ([mut next, y], end) = (span.start(), i32::from(span.right));
            while next < end {
                let x = next.min(depths.last_start);
                let Some((stored, _)) = depths.row([x, y], 0..1).and_then(|mut row| row.next()) else { return };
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
