"""Scenes that use the extensions, compared as scenes.py describes."""

from collections.abc import Sequence
from functools import partial
from random import Random

import scenes
import shapes
from calls import Argument, Array, Call, Program, Step, call, floats
from commands import MATRICES
from domains import BLEND_EQUATION, COLOR, DESTINATION_FACTOR, SOURCE_FACTOR, draw_call, names, real
from scenes import BLENDING, COVERAGE, DEPTH, MOVEMENT, Feature, Features, Kind, setting
from shapes import Vertex

ANY_SIDES = ([1, 3, 4, 11, 13, 16], [2, 5, 7, 8, 15])
UNITS = names("TEXTURE0_ARB TEXTURE1_ARB")
TARGETS = names("TEXTURE_1D TEXTURE_2D")


def texturing(random: Random) -> list[Step]:
    steps = scenes.texturing(random, ANY_SIDES)
    target = steps[-1][0].arguments[0]
    for wrap in names("TEXTURE_WRAP_S TEXTURE_WRAP_T"):
        steps += [(call("glTexParameteri", target, wrap, "GL_CLAMP_TO_EDGE_SGIS"),)] * (random.random() < 0.3)
    return steps + [(call("glTexEnvi", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", "GL_ADD"),)] * (random.random() < 0.25)


def generated_mipmaps(random: Random) -> list[Step]:
    """Of one colour, since the filter is free. The texture is complete only if every level was made."""
    size, color = [random.choice(sides) for sides in ANY_SIDES], [random.randint(0, 5) / 5 for _ in "rgba"]
    image = call("glTexImage2D", TARGETS[1], 0, "GL_RGBA", *size, 0, "GL_RGBA", "GL_FLOAT", floats(*color * 256))
    generate = call("glTexParameteri", TARGETS[1], "GL_GENERATE_MIPMAP_SGIS", 1)
    return [(generate, image), (call("glEnable", TARGETS[1]),)]


def any_texturing(random: Random) -> list[Step]:
    return (generated_mipmaps if random.random() < 0.1 else texturing)(random)


def on_second_unit(feature: Feature) -> Feature:
    enter, leave = call("glActiveTextureARB", UNITS[1]), call("glActiveTextureARB", UNITS[0])
    return lambda random: [(enter, *step, leave) for step in feature(random)]


def prepare_unit(_: Random) -> list[Step]:
    """What the prologue does for the first unit, and textures of its own."""
    matrix = call("glMatrixMode", "GL_TEXTURE"), call("glLoadIdentity"), call("glMatrixMode", "GL_MODELVIEW")
    bindings = [call("glBindTexture", target, name) for name, target in enumerate(TARGETS, 1)]
    return [(*matrix, *bindings, scenes.LOD_BIAS)]


def highlights(random: Random) -> list[Step]:
    control = call("glLightModeli", "GL_LIGHT_MODEL_COLOR_CONTROL_EXT", "GL_SEPARATE_SPECULAR_COLOR_EXT")
    shiny = call("glMaterialfv", "GL_FRONT_AND_BACK", "GL_SPECULAR", COLOR.valid(random))
    return [(shiny,), (control,), *scenes.lighting(random)]


def rescaling(random: Random) -> list[Step]:
    return [(call("glScalef", *[real(random, 0.6, 1.5)] * 3),), (call("glEnable", "GL_RESCALE_NORMAL_EXT"),)]


def second_coordinates(vertex: Vertex) -> list[float]:
    """They follow the normal, which is as random as anything, and does not depend on how a polygon is split."""
    return [round(2 * vertex[6], 6), round(2 * vertex[7], 6)]


def immediate(mode: str, vertices: Sequence[Vertex]) -> list[Call]:
    calls = [call("glBegin", mode)]
    for vertex in vertices:
        calls += [call("glMultiTexCoord2fARB", UNITS[1], *second_coordinates(vertex))]
        calls += shapes.immediate(mode, [vertex])[1:-1]
    return [*calls, call("glEnd")]


def stored(random: Random, target: str, name: int, data: Array, size: int) -> tuple[list[Call], Argument]:
    """Calls that may put the data in a buffer object, and the pointer that then leads to it."""
    if random.random() < 0.5:
        return [call("glBindBufferARB", target, 0)], data
    offset = random.choice([0, 4, 24])
    allocate = call("glBufferDataARB", target, offset + size, 0, "GL_STATIC_DRAW_ARB")
    fill = call("glBufferSubDataARB", target, offset, size, data)
    return [call("glBindBufferARB", target, name), allocate, fill], offset


def from_arrays(random: Random, mode: str, vertices: Sequence[Vertex]) -> list[Call]:
    count, first = len(vertices), random.choice([0, 3])
    padded = [*[vertices[0]] * first, *reversed(vertices)]
    main = floats(*(value for vertex in padded for value in (*vertex[4:6], *vertex[:4], *vertex[6:])))
    second = floats(*(value for vertex in padded for value in second_coordinates(vertex)))
    indices = Array("GLushort", tuple(reversed(range(first, first + count))))

    calls, pointer = stored(random, "GL_ARRAY_BUFFER_ARB", 1, main, 4 * len(main.values))
    calls += [call("glInterleavedArrays", "GL_T2F_C4F_N3F_V3F", 0, pointer), call("glClientActiveTextureARB", UNITS[1])]
    more, pointer = stored(random, "GL_ARRAY_BUFFER_ARB", 2, second, 4 * len(second.values))
    calls += [*more, call("glTexCoordPointer", 2, "GL_FLOAT", 0, pointer)]
    calls += [call("glEnableClientState", "GL_TEXTURE_COORD_ARRAY"), call("glClientActiveTextureARB", UNITS[0])]
    more, pointer = stored(random, "GL_ELEMENT_ARRAY_BUFFER_ARB", 3, indices, 2 * count)
    elements = (count, "GL_UNSIGNED_SHORT", pointer)
    ranged = call("glDrawRangeElementsEXT", mode, first, first + count - 1, *elements)
    draws = [random.choice([call("glDrawArrays", mode, first, count), call("glDrawElements", mode, *elements), ranged])]
    if random.random() < 0.4:
        # What is kept of locked vertices must not outlast the state that it came from.
        moved = [call("glPushMatrix"), call("glTranslatef", 0.1, 0, 0.2), draw_call(random, MATRICES[1:3])]
        draws = [call("glLockArraysEXT", first, count), *draws, *moved, *draws, call("glPopMatrix")]
        draws += [call("glUnlockArraysEXT")]
    return calls + more + draws


def submit(random: Random, mode: str, vertices: Sequence[Vertex]) -> Step:
    calls = immediate(mode, vertices) if random.random() < 0.3 else from_arrays(random, mode, vertices)
    if random.random() < 0.25:
        return (call("glNewList", 1, "GL_COMPILE"), *calls, call("glEndList"), call("glCallList", 1))
    return tuple(calls)


SHADING: Features = [
    (1, on_second_unit(prepare_unit)),
    (0.75, any_texturing),
    (0.6, on_second_unit(any_texturing)),
    (0.2, scenes.fog),
    (0.15, setting("", "glShadeModel", "FLAT")),
]
EQUATIONS: Features = [
    (0.25, setting("BLEND", "glBlendEquationEXT", BLEND_EQUATION)),
    (0.2, setting("BLEND", "glBlendFuncSeparateEXT", *[SOURCE_FACTOR, DESTINATION_FACTOR] * 2)),
]
PER_VERTEX: Features = [
    (0.35, highlights),
    (0.2, rescaling),
    (0.1, scenes.generation),
    (0.15, on_second_unit(scenes.generation)),
]
FILLED = COVERAGE + DEPTH + SHADING + BLENDING + EQUATIONS
# Lines near an axis lie on each other, so blending them would add up more rounding than the comparison allows for.
KINDS: list[Kind] = [
    (10, partial(shapes.triangles_or_points, give=submit), FILLED + PER_VERTEX + MOVEMENT),
    (3, partial(shapes.polygon, give=submit), FILLED + MOVEMENT),
    (2, partial(shapes.lines_near_an_axis, give=submit), COVERAGE + DEPTH + SHADING + PER_VERTEX),
    (1, shapes.rectangle, COVERAGE + DEPTH + BLENDING + EQUATIONS),
]


def generate(random: Random) -> Program:
    return scenes.generate(random, KINDS)
