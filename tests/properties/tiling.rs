//! A plane of irregular tiles, seen at a slant through part of a viewport of any size.
//!
//! The point (u, v) of the plane has the clip coordinates x = u, y = v and w = 1 + tilt · (u, v). So part of it may
//! lie behind the eye, and the near and far planes cut it along straight lines on the screen.

use flintgl::*;
use proptest::prelude::*;
use proptest::sample::select;

use super::canvas::{self, Canvas, Target, any_target};
use super::scenes::{floats, noise, one_of};

const NEAR: f32 = 0.5;
const FAR: f32 = 3.0;

#[derive(Debug)]
pub struct Plane {
    target: Target,
    /// The viewport is square. The surface lies within it, at this share of the way along each axis.
    viewport: i32,
    place: [f32; 2],
    tilt: [f32; 2],
    /// Half the plane's width, which is always more than can be seen.
    reach: f32,
    cells: usize,
    seed: u32,
    mode: GLenum,
    /// If there is one, the plane is drawn in two halves.
    user_plane: Option<[f32; 4]>,
}

pub fn any_plane() -> impl Strategy<Value = Plane> {
    let view = (any_target(), prop_oneof![150..400, Just(FLINTGL_MAX_SURFACE_SIZE)], floats(0.0, 1.0), any::<bool>());
    let tiles = (select(&[4.0, 4.0, 30.0, 1000.0][..]), prop_oneof![1..6_usize, 6..80_usize], any::<u32>());
    let modes = one_of([GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_QUADS, GL_QUAD_STRIP]);
    (view, floats(-1.5, 1.5), tiles, modes, prop::option::weighted(0.3, floats(-1.0, 1.0))).prop_map(
        |((target, viewport, place, is_wide), tilt, (reach, cells, seed), mode, user_plane)| {
            let target = Target { width: if is_wide { viewport } else { target.width }, ..target };
            Plane { target, viewport, place, tilt, reach, cells, seed, mode, user_plane }
        },
    )
}

impl Plane {
    fn draw(&self) {
        let (side, [p, q]) = (self.cells + 1, self.tilt);
        let jitter = noise(self.seed, 2 * side * side);
        let vertex = |(column, row): (usize, usize)| {
            let [u, v] = [(column, 0), (row, 1)].map(|(line, axis)| {
                let is_inner = line % self.cells != 0;
                let shift =
                    if is_inner { f32::from(jitter[2 * (row * side + column) + axis]) / 640.0 - 0.2 } else { 0.0 };
                self.reach * (2.0 * (line as f32 + shift) / self.cells as f32 - 1.0)
            });
            let w = 1.0 + p * u + q * v;
            glVertex4f(u, v, (w * (FAR + NEAR) - 2.0 * FAR * NEAR) / (FAR - NEAR), w);
        };
        for y in 0..self.cells {
            glBegin(self.mode);
            for x in 0..self.cells {
                let [a, b, c, d] = [(x, y + 1), (x, y), (x + 1, y + 1), (x + 1, y)];
                match self.mode {
                    GL_TRIANGLES => [a, b, d, c, a, d].into_iter().for_each(vertex),
                    GL_QUADS => [a, b, d, c].into_iter().for_each(vertex),
                    _ => [a, b, c, d].into_iter().skip(if x == 0 { 0 } else { 2 }).for_each(vertex),
                }
            }
            glEnd();
        }
    }

    /// Returns whether any pixel was hit.
    pub fn check(&self) -> Result<bool, TestCaseError> {
        let Target { width, height, .. } = self.target;
        let [left, bottom] =
            [(width, 0), (height, 1)].map(|(size, axis)| ((self.viewport - size) as f32 * self.place[axis]) as i32);
        let canvas = Canvas::band(&self.target, 0..height);
        glViewport(-left, -bottom, self.viewport, self.viewport);
        canvas::count_fragments();
        match self.user_plane {
            None => self.draw(),
            Some(equation) => {
                glEnable(GL_CLIP_PLANE0);
                for sign in [1.0, -1.0] {
                    // SAFETY: the equation has four values.
                    unsafe { glClipPlane(GL_CLIP_PLANE0, equation.map(|value| sign * f64::from(value)).as_ptr()) };
                    self.draw();
                }
            }
        }
        let counts = canvas.finish().stencil;

        // A centre may fall on either side of a cut within half a pixel of it, or within the rounding of the far
        // corners' own coordinates.
        let (pixel, slope) = (2.0 / self.viewport as f32, self.tilt[0].abs() + self.tilt[1].abs());
        let margin = (0.5 * pixel + 4.0 * f32::EPSILON * self.reach) * slope;
        for (index, &count) in (0..).zip(&counts) {
            let (column, row) = (index % width, height - 1 - index / width);
            let [x, y] = [left + column, bottom + row].map(|at| (at as f32 + 0.5) * pixel - 1.0);
            let inverse_w = 1.0 - self.tilt[0] * x - self.tilt[1] * y;
            let inside_by = (inverse_w - 1.0 / FAR).min(1.0 / NEAR - inverse_w);
            let allowed = u8::from(inside_by > margin)..=u8::from(inside_by > -margin);
            prop_assert!(allowed.contains(&count), "pixel ({column}, {row}) is hit {count} times");
        }
        Ok(counts.contains(&1))
    }
}
