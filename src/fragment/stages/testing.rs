//! The stages that drop fragments (sections 3.5.2 and 4.1.3 to 4.1.5).

use core::marker::PhantomData;

use super::stage::{Operands, Stage};
use crate::fragment::batch::Fragments;
use crate::fragment::color::Color;
use crate::fragment::ops::depth::DepthTest;
use crate::fragment::span::Plane;
use crate::fragment::uniforms::Work;
use crate::lanes::Lanes;
use crate::surface::Attachment;

pub struct Stipple;

impl Stage for Stipple {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, Fragments { mut segments, .. }: Fragments<L>, _: Operands) {
        while let Some(segment) = segments.next() {
            let row = L::splat(work.uniforms.stipple[segment.pixel[1] as usize % 32] as i32);
            let mut columns = segment.ramp(&Plane { origin: 0, per_x: 1, per_y: 0 });
            segments.retain(
                &segment.slots,
                segment.slots.clone(),
                #[inline(always)]
                |_, _| (row.shr_each(columns.next() & L::splat(31)) << 31).less(L::splat(0)),
            );
        }
    }
}

pub struct Alpha;

impl Stage for Alpha {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, Fragments { mut segments, colors, .. }: Fragments<L>, _: Operands) {
        let test = work.uniforms.alpha_test;
        while let Some(segment) = segments.next() {
            segments.retain(
                &segment.slots,
                segment.of(colors).iter(),
                #[inline(always)]
                |color, _| test.passes(Color::from_words(*color).alpha()),
            );
        }
    }
}

pub struct Depth<D>(PhantomData<D>);

impl<D: DepthTest> Stage for Depth<D> {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, Fragments { mut segments, .. }: Fragments<L>, _: Operands) {
        let Some(depths) = work.uniforms.targets[0].packets::<L>(Attachment::Depth, D::SIZE) else { return };
        let comparison = work.uniforms.depth;
        while let Some(segment) = segments.next() {
            let Some(packets) = depths.row(segment.pixel, segment.slots.clone()) else { continue };
            let mut depth = segment.ramp(&segment.varyings.depth);
            segments.retain(
                &segment.slots,
                packets,
                #[inline(always)]
                |(stored, _), live| D::test(comparison, stored, depth.next(), live),
            );
        }
    }
}

/// The stencil's update depends on the depth test, so the two are one stage.
pub struct StencilAndDepth<D>(PhantomData<D>);

impl<D: DepthTest> Stage for StencilAndDepth<D> {
    #[inline(always)]
    fn run<L: Lanes>(work: &Work, Fragments { mut segments, .. }: Fragments<L>, _: Operands) {
        let (target, comparison, stencil) = (&work.uniforms.targets[0], work.uniforms.depth, work.uniforms.stencil);
        let Some(depths) = target.packets::<L>(Attachment::Depth, D::SIZE) else { return };
        let Some(stencils) = target.packets::<L>(Attachment::Stencil, 1) else { return };
        while let Some(segment) = segments.next() {
            let Some(packets) = depths.row(segment.pixel, segment.slots.clone()) else { continue };
            let Some(packets) = stencils.row(segment.pixel, packets) else { continue };
            let mut depth = segment.ramp(&segment.varyings.depth);
            segments.retain(
                &segment.slots,
                packets,
                #[inline(always)]
                |(indices, (stored_depths, _)), live| {
                    let stored = indices.load();
                    let passes = stencil.passes(stored);
                    let is_in_front = D::test(comparison, stored_depths, depth.next(), live & passes);
                    indices.store(live, stencil.updated(stored, passes, is_in_front), stored);
                    passes & is_in_front
                },
            );
        }
    }
}
