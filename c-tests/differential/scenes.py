"""A few primitives under random state, compared pixel by pixel in colour, depth and stencil.

Where a pixel lies on an edge, between texels or at a threshold, either side is right. So Mesa draws each scene nine
times, moved by up to `SHIFT`, with its level of detail biased by up to `DETAIL` and its alpha reference moved by up
to `ALPHA`. Every value of ours must then lie in the range of those nine, give or take rounding: `COLOR_ROUNDING`,
twice that where blending adds up several layers, and `DEPTH_ROUNDING`. No pixel is excused.

A value that peaks between those places, as at the centre of a texel, can be right and yet outside their range. So a
scene that fails is drawn again on a finer grid, which reaches no further than `SHIFT`.
"""

from collections.abc import Callable
from random import Random

from calls import SIZE, Axis, Call, Noise, Nudged, Out, Program, Step, call, floats
from commands import LIGHTING, MATRICES, SOME_SHININESS, TEXTURE_GENERATION
from domains import (
    BASE_FORMATS,
    BOOLEAN,
    COLOR,
    COMPARISON,
    DESTINATION_FACTOR,
    FACE,
    LOGIC_OPERATION,
    MINIFY_FILTERS,
    SOURCE_FACTOR,
    STENCIL_OPERATION,
    TEXTURE_FUNCTION,
    Domain,
    draw_call,
    enums,
    integers,
    names,
    one_of,
    real,
    reals,
    signature,
    vectors,
)
from library import STILL, Nudge
from shapes import any_polygons, lines, lines_near_an_axis, polygon, rectangle, triangles_or_points

SHIFT = 1 / 16  # of a pixel
DETAIL = 0.5  # Section 3.8.1 lets the scale be out by a factor of the square root of 2.
ALPHA = 2 / 255
COLOR_ROUNDING = {"RGBA": 2, "BGRA": 2, "RGB_565": 9}  # in 255ths, of which a step of 5 bits is 8 or 9
DEPTH_ROUNDING = 2**-12  # what snapping to 1/256 of a pixel does at the edge of a steep triangle
NUDGES: tuple[Nudge, ...] = (
    *(STILL, (1, 1, 1, 1), (1, -1, -1, -1), (-1, 1, -1, 1), (-1, -1, 1, -1)),
    *((1, 0, 0.5, -1), (-1, 0, -0.5, 1), (0, 1, -0.5, -1), (0, -1, 0.5, 1)),
)
FINER_NUDGES: tuple[Nudge, ...] = tuple((x / 2, y / 2, 0, 0) for x in range(-2, 3) for y in range(-2, 3))
TEXTURE_FILTER_CONTROL, TEXTURE_LOD_BIAS = 0x8500, 0x8501
EMPTY_DRAW = (call("glBegin", "GL_TRIANGLES"), *[call("glVertex2i", 0, 0)] * 3, call("glEnd"))
LOD_BIAS = call("glTexEnvf", TEXTURE_FILTER_CONTROL, TEXTURE_LOD_BIAS, Nudged(0, Axis.DETAIL, DETAIL))

Sides = tuple[list[int], list[int]]  # the widths and the heights that a texture may have
SIDES: Sides = ([1, 4, 16], [2, 8, 16])
Feature = Callable[[Random], list[Step]]
Features = list[tuple[float, Feature]]  # each with the share of scenes that have it
Kind = tuple[int, Callable[[Random], Step], Features]


def setting(capability: str, name: str, *domains: Domain | str) -> Feature:
    """Calls a function, and enables what it governs."""

    def steps(random: Random) -> list[Step]:
        return [(draw_call(random, [signature(name, *domains)]), *(call("glEnable", x) for x in names(capability)))]

    return steps


def images(random: Random, target: str, internal_format: str, mipmapped: bool, sides: Sides = SIDES) -> list[Call]:
    """Each mipmap has one colour, on a ramp, so that the colour moves one way as the level of detail does."""
    width, height = random.choice(sides[0]), random.choice(sides[1]) if target == "2D" else 1
    ends = [(random.random(), random.random()) for _ in "rgba"]
    calls = []
    for level in range(max(width, height).bit_length() if mipmapped else 1):
        size = [max(side >> level, 1) for side in (width, height)][: int(target[0])]
        color = [round(low + (high - low) * level / 4, 2) for low, high in ends]
        texels = floats(*color * 256) if mipmapped else Noise("GLfloat", random.randrange(4))
        arguments = (level, internal_format, *size, 0, "GL_RGBA", "GL_FLOAT", texels)
        calls.append(call(f"glTexImage{target}", f"GL_TEXTURE_{target}", *arguments))
    return calls


def texturing(random: Random, sides: Sides = SIDES) -> list[Step]:
    rank, mipmapped = random.choice(["1D", "2D", "2D", "2D"]), random.random() < 0.3
    target, function = f"GL_TEXTURE_{rank}", TEXTURE_FUNCTION.valid(random)
    internal_format = random.choice(names("RGB RGBA" if function == "GL_DECAL" else f"{BASE_FORMATS} RGB RGBA"))
    magnify = random.choice(names("NEAREST LINEAR"))
    minify = random.choice(names(MINIFY_FILTERS)) if mipmapped else magnify
    filters = [("GL_TEXTURE_MIN_FILTER", minify), ("GL_TEXTURE_MAG_FILTER", magnify)]
    clamped = [] if mipmapped else [wrap for wrap in names("TEXTURE_WRAP_S TEXTURE_WRAP_T") if random.random() < 0.3]
    levels = images(random, rank, internal_format, mipmapped, sides)
    return [
        (*levels, *(call("glTexParameteri", target, *x) for x in filters)),
        *((call("glTexParameteri", target, wrap, "GL_CLAMP"),) for wrap in clamped),
        (call("glTexParameterfv", target, "GL_TEXTURE_BORDER_COLOR", COLOR.valid(random)),),
        (call("glTexEnvi", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", function),),
        (call("glTexEnvfv", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_COLOR", COLOR.valid(random)),),
        (call("glEnable", target),),
    ]


def generation(random: Random) -> list[Step]:
    matrix = call("glMatrixMode", "GL_TEXTURE"), draw_call(random, MATRICES), call("glMatrixMode", "GL_MODELVIEW")
    modes = [(draw_call(random, TEXTURE_GENERATION),) for _ in range(3)]
    return [matrix, *modes, *((call("glEnable", f"GL_TEXTURE_GEN_{axis}"),) for axis in "ST")]


def lighting(random: Random) -> list[Step]:
    switches = names("LIGHTING LIGHT0") + random.sample(names("LIGHT1 LIGHT7 NORMALIZE COLOR_MATERIAL"), 2)
    choices = [choice for choice in LIGHTING if choice[0] != "glColorMaterial"]
    return [*((draw_call(random, choices),) for _ in range(10)), *((call("glEnable", name),) for name in switches)]


def fog(random: Random) -> list[Step]:
    return [
        (call("glFogi", "GL_FOG_MODE", random.choice(names("LINEAR EXP EXP2"))),),
        (call("glFogf", "GL_FOG_DENSITY", real(random, 0.1, 0.6)), call("glFogf", "GL_FOG_END", real(random, 3, 6))),
        (call("glFogfv", "GL_FOG_COLOR", COLOR.valid(random)),),
        (call("glEnable", "GL_FOG"),),
    ]


def alpha_test(random: Random) -> list[Step]:
    reference = Nudged(random.choice([0.3, 0.5, 0.7]), Axis.THRESHOLD, ALPHA)
    function = random.choice(names("LESS LEQUAL GREATER GEQUAL"))
    return [(call("glAlphaFunc", function, reference), call("glEnable", "GL_ALPHA_TEST"))]


def stencil_test(random: Random) -> list[Step]:
    test = setting("STENCIL_TEST", "glStencilFunc", COMPARISON, integers(0, 4), one_of(255, 255, 1, 6))
    operations = setting("", "glStencilOp", *[STENCIL_OPERATION] * 3)
    return test(random) + operations(random) + setting("", "glStencilMask", one_of(255, 255, 5))(random)


SHADING: Features = [
    (0.55, texturing),
    (0.2, fog),
    (0.2, setting("", "glShadeModel", "FLAT")),
]
BLENDING: Features = [
    (0.15, alpha_test),
    (0.5, lambda _: [(call("glEnable", "GL_DITHER"),)]),
    (0.2, setting("BLEND", "glBlendFunc", "SRC_ALPHA", "ONE_MINUS_SRC_ALPHA")),
    (0.15, setting("BLEND", "glBlendFunc", SOURCE_FACTOR, DESTINATION_FACTOR)),
]
PER_VERTEX: Features = [(0.3, lighting), (0.1, generation)]
DEPTH: Features = [
    (0.5, setting("DEPTH_TEST", "glDepthFunc", enums("LESS LESS LEQUAL GREATER GEQUAL ALWAYS"))),
    (0.1, setting("", "glDepthMask", BOOLEAN)),
    (0.1, setting("", "glDepthRange", reals(0, 1), reals(0, 1))),
    (0.1, setting("POLYGON_OFFSET_FILL", "glPolygonOffset", reals(-2, 2), one_of(0))),
]
COVERAGE: Features = [
    (0.15, stencil_test),
    (0.1, setting("", "glColorMask", *[BOOLEAN] * 4)),
    (0.1, setting("SCISSOR_TEST", "glScissor", *[integers(-2, 12)] * 2, *[integers(8, 30)] * 2)),
    (0.1, setting("", "glViewport", *[integers(-4, 4)] * 2, *[integers(SIZE, SIZE + 9)] * 2)),
    (0.15, setting("CLIP_PLANE0", "glClipPlane", "CLIP_PLANE0", vectors(4, -0.5, 1, "GLdouble"))),
    (0.15, setting("CULL_FACE", "glCullFace", FACE)),
    (0.1, setting("", "glFrontFace", "CW")),
    (0.1, setting("POLYGON_STIPPLE", "glPolygonStipple", one_of(Noise("GLubyte", 5)))),
    (0.3, setting("", "glPointSize", one_of(2, 3, 4))),
    (0.3, setting("", "glLineWidth", one_of(2, 3))),
]
MOVEMENT: Features = [(0.3, lambda random: [(draw_call(random, MATRICES),)])]
FLAT: Features = [(1, setting("", "glShadeModel", "FLAT"))]
OUTLINES: Features = [(0.9, setting("", "glPolygonMode", FACE, enums("POINT LINE")))]
LOGIC: Features = [(1, setting("COLOR_LOGIC_OP", "glLogicOp", LOGIC_OPERATION))]

# How often each kind of scene comes, what it draws, and under which state. A logic operation turns a small error into
# any other, so it gets exact colours. How a polygon is split shows in what is computed at its vertices.
KINDS: list[Kind] = [
    (10, triangles_or_points, COVERAGE + DEPTH + SHADING + BLENDING + PER_VERTEX + MOVEMENT),
    (1, triangles_or_points, COVERAGE + DEPTH + FLAT + LOGIC),
    (3, polygon, COVERAGE + DEPTH + SHADING + BLENDING + MOVEMENT),
    (2, lines, COVERAGE + FLAT + MOVEMENT),
    (2, any_polygons, COVERAGE + FLAT + OUTLINES),
    (1, rectangle, COVERAGE + DEPTH + BLENDING),
    (2, lines_near_an_axis, COVERAGE + DEPTH + SHADING + BLENDING + PER_VERTEX),
]


def prologue(random: Random, perspective: bool) -> Step:
    """Undoes what would make a second run differ from the first, and paints patches to blend with and test against."""
    calls = [call("glColorMask", 1, 1, 1, 1), call("glDepthMask", 1), call("glStencilMask", 255)]
    calls += [call("glDisable", "GL_DITHER"), call("glEnable", "GL_SCISSOR_TEST")]
    for corner in [(0, 0), (random.randrange(SIZE), 0), (0, random.randrange(SIZE)), (20, 20)]:
        calls += [call("glScissor", *corner, SIZE, SIZE), call("glClearStencil", random.choice([0, 1, 2, 3, 255]))]
        calls += [call("glClearColor", *(random.randint(0, 5) / 5 for _ in "rgba"))]
        calls += [call("glClearDepth", real(random, 0.3, 1))]
        calls += [call("glClear", "GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT|GL_STENCIL_BUFFER_BIT")]
    calls += [call("glDisable", "GL_SCISSOR_TEST"), call("glMatrixMode", "GL_TEXTURE"), call("glLoadIdentity")]
    shift = [Nudged(0, axis, SHIFT * 2 / SIZE) for axis in (Axis.X, Axis.Y)]
    half = 0.5 if perspective else 1.2
    calls += [call("glMatrixMode", "GL_PROJECTION"), call("glLoadIdentity"), call("glTranslatef", *shift, 0)]
    calls += [call("glFrustum" if perspective else "glOrtho", -half, half, -half, half, 1, 6)]
    calls += [call("glMatrixMode", "GL_MODELVIEW"), call("glLoadIdentity"), call("glTranslatef", 0, 0, -2.5)]
    # Without the hint, colours need not be perspective-correct.
    calls += [call("glHint", "GL_PERSPECTIVE_CORRECTION_HINT", "GL_NICEST")] * perspective
    calls += [call("glHint", "GL_FOG_HINT", "GL_NICEST"), SOME_SHININESS]
    # Only Mesa has the bias. Both reject the call after it, so both end with the same error.
    return (*calls, LOD_BIAS, call("glEnable", 0))


def epilogue(surface: str, blends: bool) -> Step:
    def read(layout: str, element: str, room: Out) -> Call:
        return call("glReadPixels", 0, 0, SIZE, SIZE, layout, element, room)

    reads = (
        read(
            "GL_RGBA", "GL_UNSIGNED_BYTE", Out("GLubyte", 4 * SIZE**2, COLOR_ROUNDING[surface] * (2 if blends else 1))
        ),
        read("GL_DEPTH_COMPONENT", "GL_FLOAT", Out("GLfloat", SIZE**2, DEPTH_ROUNDING)),
        read("GL_STENCIL_INDEX", "GL_UNSIGNED_BYTE", Out("GLubyte", SIZE**2)),
    )
    return reads[:2] if surface == "RGB_565" else reads


def generate(random: Random, kinds: list[Kind] = KINDS) -> Program:
    surface = random.choice(list(COLOR_ROUNDING))
    _, shape, features = random.choices(kinds, [weight for weight, _, _ in kinds])[0]
    required = [item for share, feature in features if share == 1 for step in feature(random) for item in step]
    body = [step for share, feature in features if random.random() < share < 1 for step in feature(random)]
    # State that was resolved for one draw must be resolved again for the next.
    for _ in range(2):
        body.insert(random.randint(0, len(body)), EMPTY_DRAW)
    body += [shape(random) for _ in range(random.randint(1, 3))]
    blends = any(call("glEnable", "GL_BLEND") in step for step in body)
    start = (*prologue(random, random.random() < 0.6), *required)
    return Program(tuple(body), start, epilogue(surface, blends), surface)
