"""Random primitives, given in each of the ways that GL takes them."""

import math
from collections.abc import Callable, Sequence
from random import Random

from calls import Array, Noise, Step, call, floats
from domains import real

# Red, green, blue, alpha; s, t; a normal; a position.
Vertex = Sequence[float]
REACHES = (0.4, 1.2, 1.2, 2.5)  # Some cross the sides of the view and the near plane.
TRIANGLE_MODES = {"GL_TRIANGLES": 6, "GL_TRIANGLE_STRIP": 5, "GL_TRIANGLE_FAN": 4}
LINE_MODES = ["GL_LINES", "GL_LINE_STRIP", "GL_LINE_LOOP"]
POLYGON_MODES = {"GL_QUADS": (0, 1, 2, 3), "GL_QUAD_STRIP": (0, 1, 3, 2), "GL_POLYGON": (0, 1, 2, 3, 4)}


def scattered(random: Random, count: int) -> list[Vertex]:
    """Colours are those that 8 bits hold exactly."""
    reach, repeats = random.choice(REACHES), random.choice([0.6, 2])
    return [
        [random.randint(0, 5) / 5 for _ in "rgba"]
        + [real(random, -repeats, repeats) for _ in "st"]
        + [real(random, -0.6, 0.6), real(random, -0.6, 0.6), real(random, 0.2, 0.8)]
        + [real(random, -reach, reach), real(random, -reach, reach), real(random, -1, 1) * min(reach, 1.9)]
        for _ in range(count)
    ]


def convex(random: Random, order: Sequence[int]) -> list[Vertex]:
    """Points on an ellipse within a triangle, with data that is the same however the polygon is split."""
    corners = scattered(random, 3)
    vertices: list[Vertex] = []
    for place in order:
        angle = math.tau * (place + random.uniform(0, 0.6)) / len(order)
        weights = [(1 + math.cos(angle + math.tau * corner / 3)) / 3 for corner in range(3)]
        vertices.append([round(sum(w * x for w, x in zip(weights, column)), 6) for column in zip(*corners)])
    return vertices


def immediate(mode: str, vertices: Sequence[Vertex]) -> Step:
    calls = [call("glBegin", mode)]
    for vertex in vertices:
        calls += [call("glColor4f", *vertex[:4]), call("glTexCoord2f", *vertex[4:6])]
        calls += [call("glNormal3f", *vertex[6:9]), call("glVertex3f", *vertex[9:])]
    return (*calls, call("glEnd"))


def from_arrays(random: Random, mode: str, vertices: Sequence[Vertex]) -> Step:
    count = len(vertices)
    if random.random() < 0.5:
        stored, draw = list(vertices), call("glDrawArrays", mode, 0, count)
    else:
        indices = Array("GLushort", tuple(reversed(range(count))))
        stored, draw = list(reversed(vertices)), call("glDrawElements", mode, count, "GL_UNSIGNED_SHORT", indices)
    data = floats(*(value for vertex in stored for value in (*vertex[4:6], *vertex[:4], *vertex[6:])))
    return (call("glInterleavedArrays", "GL_T2F_C4F_N3F_V3F", 0, data), draw)


def submit(random: Random, mode: str, vertices: Sequence[Vertex]) -> Step:
    calls = immediate(mode, vertices) if random.random() < 0.4 else from_arrays(random, mode, vertices)
    if random.random() < 0.25:
        return (call("glNewList", 1, "GL_COMPILE"), *calls, call("glEndList"), call("glCallList", 1))
    return calls


Submit = Callable[[Random, str, Sequence[Vertex]], Step]


def triangles_or_points(random: Random, give: Submit = submit) -> Step:
    mode = random.choice([*TRIANGLE_MODES, "GL_TRIANGLES", "GL_POINTS"])
    return give(random, mode, scattered(random, TRIANGLE_MODES.get(mode, 8)))


def polygon(random: Random, give: Submit = submit) -> Step:
    mode = random.choice(list(POLYGON_MODES))
    return give(random, mode, convex(random, POLYGON_MODES[mode]))


def any_polygons(random: Random) -> Step:
    return random.choice([triangles_or_points, polygon])(random)


def lines(random: Random) -> Step:
    return submit(random, random.choice(LINE_MODES), scattered(random, 4))


def lines_near_an_axis(random: Random, give: Submit = submit) -> Step:
    direction, vertices = random.choice([1, -1]), []
    for side, vertex in zip([1, -1, 1, -1], scattered(random, 4)):
        position = [side * real(random, 0.9, 2), real(random, -0.06, 0.06)][::direction]
        vertices.append([*vertex[:9], *position, real(random, -1, 1)])
    return give(random, random.choice(LINE_MODES), vertices)


def rectangle(random: Random) -> Step:
    """An image or a bitmap."""
    vertex, size = scattered(random, 1)[0], (random.randint(1, 20), random.randint(1, 20))
    image = call("glDrawPixels", *size, "GL_RGBA", "GL_UNSIGNED_BYTE", Noise("GLubyte", 6))
    bitmap = call("glBitmap", *size, 3, 2, 0, 0, Noise("GLubyte", 7))
    return (call("glColor4f", *vertex[:4]), call("glRasterPos3f", *vertex[9:]), random.choice([image, bitmap]))
