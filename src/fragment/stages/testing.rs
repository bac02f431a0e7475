//! The stages that drop fragments (sections 3.5.2 and 4.1.3 to 4.1.5).

use core::marker::PhantomData;

use super::stage::{Fragments, Stage, Trim, no_values};
use crate::fragment::color::Color;
use crate::fragment::ops::depth::DepthTest;
use crate::fragment::varyings::Plane;
use crate::lanes::{Lanes, inlined};
use crate::surface::{Attachment, NO_BUFFER, NO_BUFFERS};

pub struct Stipple;

impl Stage for Stipple {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, _: usize) -> Trim {
        const COLUMN: Plane = Plane { origin: 0, per_x: 1, per_y: 0 };
        let pattern = &fragments.uniforms().stipple;
        fragments.retain(
            NO_BUFFERS,
            inlined!(|_, pixel| (L::splat(pattern[pixel[1] as usize % 32] as i32), COLUMN.ramp::<L>(pixel))),
            inlined!(|(row, columns), _, _, _| (row.shr_each(columns.next() & L::splat(31)) << 31).less(L::splat(0))),
        )
    }
}

pub struct Alpha;

impl Stage for Alpha {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, _: usize) -> Trim {
        let test = fragments.uniforms().alpha_test;
        fragments.retain(
            NO_BUFFERS,
            no_values,
            inlined!(|_, [color, ..], _, _| test.passes(Color::from_words(*color).alpha())),
        )
    }
}

pub struct Depth<D>(PhantomData<D>);

impl<D: DepthTest> Stage for Depth<D> {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, _: usize) -> Trim {
        let comparison = fragments.uniforms().depth;
        fragments.retain(
            [D::BUFFER, NO_BUFFER],
            inlined!(|varyings, pixel| varyings.depth.ramp(pixel)),
            inlined!(|depth, _, [stored, _], live| D::test(comparison, stored, depth.next(), live)),
        )
    }
}

/// The stencil's update depends on the depth test, so the two are one stage.
pub struct StencilAndDepth<D>(PhantomData<D>);

impl<D: DepthTest> Stage for StencilAndDepth<D> {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, _: usize) -> Trim {
        let (comparison, stencil) = (fragments.uniforms().depth, fragments.uniforms().stencil);
        fragments.retain(
            [(Attachment::Stencil, 1), D::BUFFER],
            inlined!(|varyings, pixel| varyings.depth.ramp(pixel)),
            inlined!(|depth, _, [indices, stored_depths], live| {
                let stored = indices.load();
                let passes = stencil.passes(stored);
                let is_in_front = D::test(comparison, stored_depths, depth.next(), live & passes);
                indices.store(live, stencil.updated(stored, passes, is_in_front), stored);
                passes & is_in_front
            }),
        )
    }
}
