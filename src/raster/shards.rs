//! Setting up small untextured triangles with one in each lane. They get the very values that they would one by one.

use super::basis::Weights;
use super::colors::{are_gentle, color_terms, is_affine, is_small};
use super::depth::{has_room, rises};
use super::speck::{self, Speck, next_centres};
use super::{PIXEL, Primitive, Rasterizer, SUBPIXEL_BITS, Settings, Vertex};
use crate::fragment::{Mix, STRIPS, Shards, Slope};
use crate::lanes::{Floats, Job, Lanes, MOST_LANES, Mask, Words, each};

/// Past this many steps along the axes, in subpixels, edge functions would overflow.
const MOST_SIZE: i32 = 96 * PIXEL;

#[derive(Clone, Copy)]
struct Corner<L> {
    inverse_w: L,
    xy: [L; 2],
    depth: L,
    color: [L; 2],
}

impl<L: Lanes> Corner<L> {
    #[inline(always)]
    fn gather(vertices: &[&Vertex; MOST_LANES], is_back: L::Mask) -> Self {
        let [inverse_w, x, y, depth] = L::from_rows(
            #[inline(always)]
            |lane| bytemuck::cast(vertices[lane].position),
        );
        let colors = L::from_rows(
            #[inline(always)]
            |lane| bytemuck::cast(vertices[lane].colors),
        );
        Self { inverse_w, xy: [x, y], depth, color: each!(i in 2 => L::select(is_back, colors[i + 2], colors[i])) }
    }

    /// The lower first, and as they were if neither is.
    #[inline(always)]
    fn sorted(a: Self, b: Self) -> [Self; 2] {
        let swaps = b.xy[1].less(a.xy[1]);
        each!(place in 2 => {
            let (own, other) = if place == 0 { (a, b) } else { (b, a) };
            Self {
                inverse_w: L::select(swaps, other.inverse_w, own.inverse_w),
                xy: select(swaps, other.xy, own.xy),
                depth: L::select(swaps, other.depth, own.depth),
                color: select(swaps, other.color, own.color),
            }
        })
    }
}

#[inline(always)]
fn select<L: Lanes, const N: usize>(mask: L::Mask, yes: [L; N], mut no: [L; N]) -> [L; N] {
    for place in 0..N {
        no[place] = L::select(mask, yes[place], no[place]);
    }
    no
}

/// The same slope, from a pixel that is `by` further.
#[inline(always)]
fn moved<L: Lanes>([first, per_x, per_y]: Slope<L>, by: [L; 2]) -> Slope<L> {
    [first + per_x.times(by[0]) + per_y.times(by[1]), per_x, per_y]
}

#[inline(always)]
fn stored<L: Lanes>(slope: Slope<L>) -> Slope<Words> {
    each!(i in 3 => Words::of(slope[i]))
}

/// [`Shards::rows`]: those in which no edge has the whole strip outside it.
#[inline(always)]
fn strip_rows<L: Lanes>([b, c]: [Slope<L>; 2], limit: L, [width, height]: [L; 2]) -> [L; 2] {
    /// Far more of a row than floats can be off by.
    const MARGIN: f32 = 1.0 / 64.0;
    let (zero, lanes) = (L::splat(0), L::COUNT as i32);
    if !L::splat(lanes).less(width).any() {
        return [zero, height];
    }
    let edges = [b, c, each!(i in 3 => if i == 0 { limit } else { zero } - b[i] - c[i])];
    let rows_per_value = each!(i in 3 => L::Float::splat(-1.0) / L::Float::from_int(edges[i][2]));
    let mut rows = [zero; 2];
    for strip in 0..STRIPS {
        let (left, right) = (L::splat(strip * lanes), L::splat((strip + 1) * lanes).min(width) - L::splat(1));
        let (mut first, mut end) = (zero, height);
        each!(i in 3 => {
            let [value, per_x, per_y] = edges[i];
            let greatest = value + per_x.times(L::select(per_x.less(zero), left, right));
            let (rises, falls) = (zero.less(per_y), per_y.less(zero));
            let to_next = L::Float::select(rises, L::Float::splat(1.0 - MARGIN), L::Float::splat(1.0 + MARGIN));
            let crossing = (L::Float::from_int(greatest) * rows_per_value[i] + to_next).to_int();
            (first, end) = (L::select(rises, first.max(crossing), first), L::select(falls, end.min(crossing), end));
        });
        let own = [first.min(height), end.max(zero)];
        rows = each!(i in 2 => rows[i] | (own[i] & L::splat(0xff)) << (8 * strip as u32));
    }
    rows
}

/// With the bits of the lanes that have a shard, and of those whose triangle must be set up alone.
#[inline(always)]
fn set_up<L: Lanes>(settings: &Settings, corners: [Corner<L>; 3]) -> (Shards, [u32; 2]) {
    let (area, zero, one) = (settings.polygon_bounds(), L::splat(0), L::splat(1));
    let speck = Speck::new(each!(i in 3 => corners[i].xy));
    let ([to_b, to_c], corner) = (speck.sides, speck.corner());
    let start = [corner[0].max(L::splat(area.left)), corner[1].max(L::splat(area.bottom))];
    let end = [speck.right().min(L::splat(area.right)), next_centres(corners[2].xy[1]).min(L::splat(area.top))];
    let size = (to_b[0].abs() + to_b[1]).max(to_c[0].abs() + to_c[1]);
    let (width, is_sized) = (end[0] - start[0], size.less(L::splat(MOST_SIZE)));
    let is_seen = zero.less(width) & start[1].less(end[1]) & !(is_sized & speck.double_area.equal(zero));
    let mut is_shard = is_seen & is_sized & width.less(L::splat(STRIPS * L::COUNT as i32 + 1));

    let (depths, inverse_ws) = (each!(i in 3 => corners[i].depth), each!(i in 3 => corners[i].inverse_w));
    let is_flat = L::Mask::every(settings.has_one_color);
    let has_speck_depths =
        to_c[1].less(L::splat(speck::HEIGHT)) & speck.is_narrow() & speck.has_fit_area() & Speck::can_take(depths);
    let is_speck = has_speck_depths & (is_flat | is_affine(settings, L::splat(speck::EXTENT), inverse_ws));
    let (mut depth, mut color) = ([zero; 3], each!(i in 2 => [corners[0].color[i], zero, zero]));
    if (is_shard & !is_speck).any() {
        let double_area = speck.double_area.max(one);
        let (zeros, extent) = (double_area.leading_zeros(), (size >> SUBPIXEL_BITS) + L::splat(2));
        let normalized = [zeros + L::splat(32), double_area.shl_each(zeros)];
        let weights = Weights::new(corners[0].xy, speck.sides, size.max(one), normalized, speck.signed_area.less(zero));
        let from_anchor = each!(i in 2 => start[i] - corners[0].xy[i].shift_signed(SUBPIXEL_BITS));
        let (rises, rise) = rises(depths);
        depth = moved(weights.weigh(rises), from_anchor);
        depth[0] = depth[0] + depths[0];
        is_shard = is_shard & (has_speck_depths | weights.holds(rise) & has_room(depths[0], rise));
        if !settings.has_one_color {
            let words = each!(word in 2 => each!(i in 3 => corners[i].color[word]));
            let is_small = is_small(&weights, extent);
            let is_linear = is_small & is_affine(settings, extent, inverse_ws)
                | are_gentle(each!(i in 3 => corners[i].color), inverse_ws, is_small);
            is_shard = is_shard & (is_speck | is_linear);
            color = each!(word in 2 => {
                let [rise, per_x, per_y] = moved(color_terms(&weights, words[word], word == 1), from_anchor);
                [words[word][0] + rise, per_x, per_y]
            });
        }
    }

    let (biases, limit) = speck.biases();
    let weights = [
        each!(i in 2 => speck.weights(start)[i] + biases[i]),
        each!(i in 2 => speck.across[i] << SUBPIXEL_BITS),
        each!(i in 2 => speck.up[i] << SUBPIXEL_BITS),
    ];
    let mut mix = None;
    if (is_shard & has_speck_depths).any() {
        let (inverse, from_corner) = (speck.inverse(), each!(i in 2 => start[i] - corner[i]));
        depth = select(has_speck_depths, moved(speck.depths(depths, inverse), from_corner), depth);
        if !settings.has_one_color {
            let (own, sums) = (
                speck::mix(each!(i in 3 => corners[i].color)),
                each!(i in 3 => speck::sums(weights[i], inverse, i == 0)),
            );
            color = each!(word in 2 => select(is_speck, each!(i in 3 => sums[i][word]), color[word]));
            mix = Some(Mix {
                first: each!(i in 2 => Words::of(own.first[i])),
                rises: each!(i in 2 => each!(j in 2 => Words::of(own.rises[i][j]))),
                shift: Words::of(own.shift),
            });
        }
    }
    let edges = each!(edge in 2 => each!(i in 3 => weights[i][edge]));
    let rows = strip_rows(edges, limit, [L::select(is_shard, width, zero), end[1] - start[1]]);
    let shards = Shards {
        bounds: each!(i in 4 => Words::of([start, end][i / 2][i % 2])),
        rows: each!(i in 2 => Words::of(rows[i])),
        strip_bits: L::COUNT.ilog2(),
        edges: each!(i in 2 => stored(edges[i])),
        limit: Words::of(limit),
        depth: stored(depth),
        color: each!(i in 2 => stored(color[i])),
        mixed: if mix.is_some() { is_speck.bits() } else { 0 },
        mix,
        are_wide: 4 * (is_shard & L::splat(8).less(width)).bits().count_ones() > is_shard.bits().count_ones(),
    };
    (shards, [is_shard.bits(), (is_seen & !is_shard).bits()])
}

pub struct Sharding<'a, 'b> {
    pub rasterizer: &'a mut Rasterizer<'b>,
    pub vertices: &'a [Vertex],
    pub triangles: &'a [Primitive],
}

impl Job for Sharding<'_, '_> {
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { rasterizer, vertices, triangles } = self;
        let (settings, [.., last]) = (rasterizer.settings, vertices) else { return };
        if L::COUNT == 1 {
            return rasterizer.one_by_one(vertices, triangles);
        }
        for group in triangles.chunks(L::COUNT) {
            let (mut own, mut flags) = ([[last; MOST_LANES]; 3], [0; MOST_LANES]);
            for (lane, triangle) in group.iter().enumerate().take(L::COUNT) {
                each!(i in 3 => own[i][lane] = vertices.get(triangle.corner(i)).unwrap_or(last));
                flags[lane] = triangle.has(Primitive::BACK).into();
            }
            let is_back = L::splat(0).less(Words(flags).get());
            let [mut a, mut b, mut c] = each!(i in 3 => Corner::<L>::gather(&own[i], is_back));
            if settings.has_one_color {
                for (lane, triangle) in group.iter().enumerate().take(L::COUNT) {
                    own[0][lane] = vertices.get(triangle.provoking()).unwrap_or(last);
                }
                let color = Corner::<L>::gather(&own[0], is_back).color;
                (a.color, b.color, c.color) = (color, color, color);
            }
            let [a, b] = Corner::sorted(a, b);
            let [b, c] = Corner::sorted(b, c);
            let [a, b] = Corner::sorted(a, b);
            let (shards, [mut lanes, mut others]) = set_up(settings, [a, b, c]);
            while lanes | others != 0 {
                let before = lanes & !others & others.wrapping_sub(1);
                if before != 0 {
                    rasterizer.queue.push_shards(&shards, before);
                }
                let next = others.trailing_zeros() as usize;
                rasterizer.one_by_one(vertices, group.get(next..next + 1).unwrap_or_default());
                (lanes, others) = (lanes & !before, others & others.wrapping_sub(1));
            }
        }
    }
}
