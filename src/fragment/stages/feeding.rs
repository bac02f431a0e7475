//! Filling the table of runs, with a row in each lane.

use bytemuck::Zeroable;

use super::cutting::draw_runs;
use super::tray::{Layer, RUNS, Ramps, Tray};
use crate::HOSTED;
use crate::fragment::pipeline::Work;
use crate::fragment::runs::{Cursor, Walk};
use crate::fragment::{Features, Patch, Span};
use crate::lanes::{Job, Lanes, Mask, each};
use crate::surface::Rect;

/// Runs are drawn in order, at the latest by [`Self::finish`].
pub struct Feeder<'a> {
    pub(in crate::fragment) work: &'a Work<'a>,
    pub(in crate::fragment) tray: &'a mut Tray,
}

impl Feeder<'_> {
    #[inline(always)]
    pub fn finish(&mut self) {
        draw_runs(self.work, self.tray);
    }

    #[inline(always)]
    pub fn area(&self) -> Rect {
        self.work.target.area()
    }

    /// Adds a run for each lane, which must lie in the area. Returns the place of the first, to be given values.
    #[inline(always)]
    pub fn add<L: Lanes>(&mut self, y: L, [left, right]: [L; 2], is_white: bool) -> usize {
        if self.tray.runs.count as usize > RUNS - L::COUNT {
            self.finish();
        }
        let runs = &mut self.tray.runs;
        let first = runs.count as usize;
        runs.left.set(first, left);
        runs.right.set(first, right);
        runs.y.set(first, y);
        runs.count += u32::BITS - left.less(right).bits().leading_zeros();
        if HOSTED {
            runs.tints |= u32::from(!is_white);
        }
        first
    }

    #[inline(always)]
    pub fn set_ramps<L: Lanes>(&mut self, first: usize, layer: usize, ramps: &Ramps<L>) {
        let layer = &mut self.tray.runs.layers[layer % 2];
        layer.set(first, Layer::DEPTH, ramps.depth);
        each!(i in 2 => layer.set(first, Layer::COLOR + i, ramps.color[i]));
        each!(i in 2 => layer.set(first, Layer::TEXCOORD + i, ramps.texcoord[i]));
        layer.set(first, Layer::HAZE, ramps.haze);
        layer.lod.set(first, ramps.lod);
    }

    /// Each patch takes as many of `spans` as it has rows.
    pub fn add_patches(&mut self, patches: &[Patch], spans: &[Span]) {
        self.work.path.run(Patches { feeder: Feeder { work: self.work, tray: self.tray }, patches, spans });
    }

    #[inline(never)]
    pub fn draw_patches(mut self, patches: &[Patch], spans: &[Span]) {
        self.add_patches(patches, spans);
        self.finish();
    }

    /// `layers` start with the patch.
    #[cfg_attr(any(unix, windows), inline(always))]
    #[cfg_attr(not(any(unix, windows)), inline(never))]
    fn add_rows<L: Lanes>(&mut self, layers: &[Patch], y: L, ends: [L; 2]) -> usize {
        let first = self.add(y, ends, layers.first().is_some_and(|patch| patch.planes.are_white()));
        let (runs, features) = (&mut self.tray.runs, self.work.features);
        let [patch, rest @ ..] = layers else { return first };
        if HOSTED {
            runs.layers[0].set_needed(first, patch, y, features);
        } else {
            runs.layers[0].set_patch(first, patch, y);
        }
        if let (Some(second), true) = (rest.first(), features.contains(Features::LAYERED)) {
            runs.layers[1].set_patch(first, second, y);
        }
        if !HOSTED || features.contains(Features::COVERAGE) {
            runs.coverage.set(first, L::splat(patch.coverage.into()));
        }
        first
    }
}

impl Layer {
    #[cfg_attr(any(unix, windows), inline(always))]
    #[cfg_attr(not(any(unix, windows)), inline(never))]
    fn set_patch<L: Lanes>(&mut self, first: usize, patch: &Patch, y: L) {
        for (which, plane) in patch.planes.all().iter().enumerate() {
            self.set(first, which, plane.on_rows(y));
        }
        self.lod.set(first, L::splat(patch.lod.to_bits().into()));
    }

    /// Only what the stages will read.
    #[inline(always)]
    fn set_needed<L: Lanes>(&mut self, first: usize, patch: &Patch, y: L, features: Features) {
        let planes = &patch.planes;
        if features.contains(Features::DEPTH_TEST) {
            self.set(first, Self::DEPTH, planes.depth.on_rows(y));
        }
        if features.reads_color() {
            each!(i in 2 => self.set(first, Self::COLOR + i, planes.color[i].on_rows(y)));
        }
        if features.intersects(Features::TEXTURE) {
            each!(i in 2 => self.set(first, Self::TEXCOORD + i, planes.texcoord[i].on_rows(y)));
            self.lod.set(first, L::splat(patch.lod.to_bits().into()));
        }
        if features.contains(Features::FOG) {
            self.set(first, Self::HAZE, planes.haze.on_rows(y));
        }
    }
}

struct Patches<'a> {
    feeder: Feeder<'a>,
    patches: &'a [Patch],
    spans: &'a [Span],
}

impl Job for Patches<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { mut feeder, mut patches, mut spans } = self;
        while let [patch, rest @ ..] = patches {
            match feeder.work.pipeline.textures.first() {
                Some(texture) if patch.perspective.excess != 0 && patch.row_count > 0 => {
                    (texture.feed_bent)(&mut feeder, patch, spans)
                }
                _ => Span::by_lanes(
                    spans,
                    patch.rows(),
                    #[inline(always)]
                    |y: L, ends| _ = feeder.add_rows(patches, y, ends),
                ),
            }
            (patches, spans) = (rest, spans.get(patch.row_count.into()..).unwrap_or_default());
        }
    }
}

/// For a patch with [`Perspective`](crate::fragment::Perspective).
pub fn feed_bent(feeder: &mut Feeder, patch: &Patch, spans: &[Span]) {
    feeder.work.path.run(Bent { feeder: Feeder { work: feeder.work, tray: feeder.tray }, patch, spans });
}

struct Bent<'a> {
    feeder: Feeder<'a>,
    patch: &'a Patch,
    spans: &'a [Span],
}

impl Job for Bent<'_> {
    #[inline(always)]
    fn run<L: Lanes>(mut self) {
        if L::COUNT == 1 {
            return self.singly::<L>();
        }
        let Self { ref mut feeder, patch, spans } = self;
        let (area, planes, is_white) = (feeder.work.target.area(), &patch.planes, patch.planes.are_white());
        Span::by_lanes(
            spans,
            patch.rows(),
            #[inline(always)]
            |y: L, ends| {
                let mut walk = Walk::start(patch, y, ends);
                while walk.goes_on() {
                    let (ends, texcoord) = walk.advance(patch, &area);
                    let first = feeder.add(y, ends, is_white);
                    let layer = &mut feeder.tray.runs.layers[0];
                    layer.set(first, Layer::DEPTH, planes.depth.on_rows(y));
                    each!(i in 2 => layer.set(first, Layer::COLOR + i, planes.color[i].on_rows(y)));
                    each!(i in 2 => layer.set(first, Layer::TEXCOORD + i, texcoord[i]));
                }
            },
        );
    }
}

impl Bent<'_> {
    /// With the code that the fused kernels have anyway.
    #[inline(always)]
    fn singly<L: Lanes>(self) {
        let Self { mut feeder, patch, spans } = self;
        let (Some(texture), cursor) = (feeder.work.pipeline.textures.first(), &mut Cursor::zeroed()) else { return };
        for (y, &span) in patch.rows().zip(spans) {
            (texture.cursor.start)(cursor, patch, y, span);
            while !cursor.is_at_end() {
                (texture.cursor.advance)(cursor, patch, feeder.work.target.area_ref());
                let ends = [L::splat(cursor.span.left.into()), L::splat(cursor.span.right.into())];
                let first = feeder.add_rows(core::slice::from_ref(patch), L::splat(y), ends);
                for (which, [origin, step]) in (Layer::TEXCOORD..).zip(&cursor.texcoord) {
                    feeder.tray.runs.layers[0].set(first, which, [L::splat(origin.0), L::splat(step.0)]);
                }
            }
        }
    }
}
