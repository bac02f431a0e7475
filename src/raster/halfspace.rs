//! Setting up small untextured triangles with one in each lane, to be drawn by their edge functions. They get the
//! very pixels that they would one by one.

use super::primitive::Primitive;
use super::rasterizer::Rasterizer;
use super::settings::Settings;
use super::setup::{Gradients, extent, reach};
use super::varyings::Foreshortening;
use super::vertex::{PIXEL, SUBPIXEL_BITS, Vertex, next_centres};
use crate::fragment::{STRIPS, TrianglePacket};
use crate::lanes::{Floats, Job, Lanes, MOST_LANES, Mask, Words, each};

/// With a longer reach, in subpixels, edge functions would overflow.
const MOST_SIZE: i32 = 80 * PIXEL;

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

/// A value and its two steps, from a pixel that is `by` further.
#[inline(always)]
fn moved<L: Lanes>([first, per_x, per_y]: [L; 3], by: [L; 2]) -> [Words; 3] {
    [Words::of(first + per_x.times(by[0]) + per_y.times(by[1])), Words::of(per_x), Words::of(per_y)]
}

/// [`TrianglePacket::edges`] and `limit`: the weights of the second and third corner, times twice the area. `offset`
/// leads from the first corner to the first pixel, in subpixels.
#[inline(always)]
fn edge_functions<L: Lanes>([to_b, to_c]: [[L; 2]; 2], signed_area: L, offset: [L; 2]) -> ([[L; 3]; 2], L) {
    let sign = signed_area.shift_signed(31) | L::splat(1);
    let opposite = L::splat(0) - sign;
    let (across, up) = ([to_c[1].times(sign), to_b[1].times(opposite)], [to_c[0].times(opposite), to_b[0].times(sign)]);
    // A pixel on a right edge is outside, so there a weight is 1 less. No pixel of the box is on a top edge.
    let [b, c, third] =
        each!(i in 3 => [across[0], across[1], L::splat(0) - across[0] - across[1]][i].shift_signed(31));
    let edges = each!(i in 2 => [
        across[i].times(offset[0]) + up[i].times(offset[1]) + [b, c][i],
        across[i] << SUBPIXEL_BITS,
        up[i] << SUBPIXEL_BITS,
    ]);
    (edges, signed_area.abs() + b + c + third)
}

/// [`TrianglePacket::rows`]: those in which no edge has the whole strip outside it.
#[inline(always)]
fn strip_rows<L: Lanes>([b, c]: [[L; 3]; 2], limit: L, [width, height]: [L; 2]) -> [L; 2] {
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

/// The corners are in order from the bottom up. With the packet come the bits of the lanes that it holds, and of those
/// whose triangles must be drawn one by one.
#[inline(always)]
fn set_up<L: Lanes>(settings: &Settings, corners: [Corner<L>; 3]) -> (TrianglePacket, [u32; 2]) {
    let (area, zero, one, first) = (settings.polygon_area, L::splat(0), L::splat(1), corners[0].xy);
    let sides @ [to_b, to_c] = each!(i in 2 => each!(axis in 2 => corners[i + 1].xy[axis] - first[axis]));
    let (size, signed_area) = (reach(sides), to_b[0].times(to_c[1]) - to_c[0].times(to_b[1]));
    let [left, right] = [to_b[0].min(to_c[0]).min(zero), to_b[0].max(to_c[0]).max(zero)];
    let start =
        [next_centres(first[0] + left).max(L::splat(area.left)), next_centres(first[1]).max(L::splat(area.bottom))];
    let end = [
        next_centres(first[0] + right).min(L::splat(area.right)),
        next_centres(corners[2].xy[1]).min(L::splat(area.top)),
    ];
    let (width, is_small) = (end[0] - start[0], size.less(L::splat(MOST_SIZE)));
    let is_seen = zero.less(width) & start[1].less(end[1]) & !(is_small & signed_area.equal(zero));
    let mut is_taken = is_seen & is_small & width.less(L::splat(STRIPS * L::COUNT as i32 + 1));

    let double_area = signed_area.abs().max(one);
    let zeros = double_area.leading_zeros();
    let normalized = [zeros + L::splat(32), double_area.shl_each(zeros)];
    let gradients = Gradients::new(first, sides, size.max(one), normalized, signed_area.less(zero));
    let from_anchor = each!(i in 2 => start[i] - first[i].shift_signed(SUBPIXEL_BITS));
    let mut color = each!(word in 2 => [corners[0].color[word], zero, zero]);
    if !settings.is_flat {
        let foreshortening = Foreshortening::new(extent(size), each!(i in 3 => corners[i].inverse_w));
        let colors = each!(i in 3 => corners[i].color);
        is_taken = is_taken
            & gradients.holds_colors()
            & foreshortening.allows_color_planes(
                settings.most_stray,
                #[inline(always)]
                || colors,
            );
        color = each!(word in 2 => gradients.interpolate_fields(each!(i in 3 => colors[i][word])));
    }

    let (edges, limit) = edge_functions(sides, signed_area, each!(i in 2 => (start[i] << SUBPIXEL_BITS) - first[i]));
    let rows = strip_rows(edges, limit, [L::select(is_taken, width, zero), end[1] - start[1]]);
    let packet = TrianglePacket {
        bounds: each!(i in 4 => Words::of([start, end][i / 2][i % 2])),
        rows: each!(i in 2 => Words::of(rows[i])),
        strip_bits: L::COUNT.ilog2(),
        edges: each!(i in 2 => each!(j in 3 => Words::of(edges[i][j]))),
        limit: Words::of(limit),
        depth: moved(gradients.interpolate(each!(i in 3 => corners[i].depth)), from_anchor),
        color: each!(word in 2 => moved(color[word], from_anchor)),
        are_wide: 4 * (is_taken & L::splat(8).less(width)).bits().count_ones() > is_taken.bits().count_ones(),
    };
    (packet, [is_taken.bits(), (is_seen & !is_taken).bits()])
}

pub struct HalfSpace<'a, 'b> {
    pub rasterizer: &'a mut Rasterizer<'b>,
    pub vertices: &'a [Vertex],
    pub triangles: &'a [Primitive],
    /// Draws those that are too large, or have too much perspective.
    pub others: fn(&mut Rasterizer<'b>, &[Vertex], &[Primitive]),
}

impl Job for HalfSpace<'_, '_> {
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { rasterizer, vertices, triangles, others: draw_others } = self;
        let (settings, [.., last]) = (rasterizer.settings, vertices) else { return };
        for group in triangles.chunks(L::COUNT).take_while(|_| L::COUNT > 1) {
            let (mut own, mut flags) = ([[last; MOST_LANES]; 4], [0; MOST_LANES]);
            for (lane, triangle) in group.iter().enumerate().take(L::COUNT) {
                each!(i in 3 => own[i][lane] = vertices.get(triangle.corner(i)).unwrap_or(last));
                own[3][lane] = vertices.get(triangle.provoking()).unwrap_or(last);
                flags[lane] = triangle.has(Primitive::BACK).into();
            }
            let is_back = L::splat(0).less(Words(flags).get());
            let [a, b, c] = each!(i in 3 => Corner::<L>::gather(&own[i], is_back));
            let [a, b] = Corner::sorted(a, b);
            let [b, c] = Corner::sorted(b, c);
            let [mut a, b] = Corner::sorted(a, b);
            if settings.is_flat {
                a.color = Corner::<L>::gather(&own[3], is_back).color;
            }
            let (packet, [mut lanes, mut others]) = set_up(settings, [a, b, c]);
            while lanes | others != 0 {
                let before = lanes & !others & others.wrapping_sub(1);
                if before != 0 {
                    // One of the others may have had a program compiled with shortcuts that these do not allow.
                    rasterizer.queue.select(settings.polygon_demands);
                    rasterizer.queue.triangles(&packet, before);
                }
                let next = others.trailing_zeros();
                let end = next + others.unbounded_shr(next).trailing_ones();
                draw_others(rasterizer, vertices, group.get(next as usize..end as usize).unwrap_or_default());
                (lanes, others) = (lanes & !before, others & u32::MAX.unbounded_shl(end));
            }
        }
    }
}
