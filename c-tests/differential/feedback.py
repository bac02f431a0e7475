"""Vertices under random transforms, lights, texture generation and evaluators, read back as numbers."""

from random import Random

from calls import Call, Noise, Out, Program, Step, call
from commands import (
    COLOR_CONTROL,
    CURVES,
    EVALUATORS,
    LIGHTING,
    LIGHTS,
    MATRICES,
    PLANES,
    SOME_SHININESS,
    SURFACES,
    TEXTURE_GENERATION,
    UNITS,
    VALID_UNIT,
)
from domains import COLOR, draw_call, enums, names, real, reals, signature, vectors

GENERATORS = "TEXTURE_GEN_S TEXTURE_GEN_T TEXTURE_GEN_R TEXTURE_GEN_Q"
SETTERS = [
    *(LIGHTING + TEXTURE_GENERATION + MATRICES + EVALUATORS + UNITS + [COLOR_CONTROL]),
    *[signature("glEnable", enums(f"{LIGHTS} {PLANES} {GENERATORS} NORMALIZE RESCALE_NORMAL_EXT COLOR_MATERIAL"))] * 6,
    *[signature("glEnable", enums(f"{CURVES} {SURFACES} AUTO_NORMAL"))] * 3,
    signature("glDisable", enums(f"{LIGHTS} {PLANES} {GENERATORS} NORMALIZE")),
    signature("glClipPlane", enums(PLANES), vectors(4, -0.5, 1, "GLdouble")),
    signature("glDepthRange", reals(0.01, 1), reals(0.01, 1)),
    signature("glMatrixMode", enums("MODELVIEW MODELVIEW PROJECTION TEXTURE")),
]
COLOR_TOLERANCE = 1 / 255  # Colours may be held in 8 bits, and share a buffer with the rest.


def attributes(random: Random) -> list[Call]:
    normal = [real(random, -0.7, 0.7), real(random, -0.7, 0.7), real(random, -0.3, 1)]
    plain = call("glTexCoord4fv", vectors(4, -1, 1).valid(random))
    of_unit = call("glMultiTexCoord4fvARB", VALID_UNIT.valid(random), vectors(4, -1, 1).valid(random))
    return [call("glColor4fv", COLOR.valid(random)), call("glNormal3f", *normal), plain, of_unit]


def primitive(random: Random, mode: str, count: int, reach: float) -> list[Call]:
    vertices = [
        [*attributes(random), call("glVertex3fv", vectors(3, -reach, reach).valid(random))] for _ in range(count)
    ]
    return [call("glBegin", mode), *(item for vertex in vertices for item in vertex), call("glEnd")]


def fed_back(calls: list[Call], first_compared: int = 0) -> Step:
    room = Out("GLfloat", 512, COLOR_TOLERANCE, first_compared=first_compared)
    buffer = call("glFeedbackBuffer", 512, "GL_4D_COLOR_TEXTURE", room)
    return (buffer, call("glRenderMode", "GL_FEEDBACK"), *calls, call("glRenderMode", "GL_RENDER"))


def selection(random: Random) -> Step:
    """Depths are fractions of 2 ** 32. Names differ by more than their tolerance."""
    calls = [call("glSelectBuffer", 64, Out("GLuint", 64, 1 << 16)), call("glRenderMode", "GL_SELECT")]
    for name in range(1, 4):
        calls += [call("glPushName", name << 24), *primitive(random, random.choice(names("LINES TRIANGLES")), 3, 1.8)]
    return (*calls, call("glRenderMode", "GL_RENDER"))


def evaluation(random: Random) -> Step:
    u, v = real(random, 0, 1), real(random, 0, 1)
    points = [
        call("glEvalCoord1f", u),
        call("glEvalCoord2d", u, v),
        call("glEvalPoint1", 1),
        call("glEvalPoint2", 0, 1),
    ]
    meshes = [call("glEvalMesh1", "GL_POINT", 0, 2), call("glEvalMesh2", "GL_POINT", 0, 1, 0, 1)]
    inside = [call("glBegin", "GL_POINTS"), random.choice(points), call("glEnd")]
    return fed_back(attributes(random) + random.choice([inside, inside, [random.choice(meshes)]]))


def raster_position(random: Random) -> Step:
    """Feedback reports the position only if it is valid. If not, its queries would be undefined."""
    calls = [*attributes(random), call("glRasterPos3fv", vectors(3, -0.9, 0.9).valid(random))]
    return (*calls, *fed_back([call("glBitmap", 0, 0, 0, 0, 0, 0, 0)]))


def probe(random: Random) -> Step:
    match random.randrange(6):
        case 0:
            return selection(random)
        case 1:
            return evaluation(random)
        case 2:
            return raster_position(random)
        case 3:
            return fed_back(primitive(random, "GL_LINES", 2, 1.5), first_compared=1)
        case _:
            return fed_back(primitive(random, "GL_POINTS", 4, 1))


def generate(random: Random) -> Program:
    lit = [(call("glEnable", "GL_LIGHTING"),), (call("glEnable", "GL_LIGHT0"),)] if random.random() < 0.7 else []
    steps = [probe(random) if random.random() < 0.2 else (draw_call(random, SETTERS),) for _ in range(80)]
    # Feedback need not report texture coordinates unless a texture is in use.
    prologue = (
        call("glTexImage2D", "GL_TEXTURE_2D", 0, 4, 1, 1, 0, "GL_RGBA", "GL_FLOAT", COLOR.valid(random)),
        call("glEnable", "GL_TEXTURE_2D"),
        call("glDepthRange", 0.01, 0.99),
        call("glMapGrid1f", 2, 0, 1),
        call("glMapGrid2f", 2, 0, 1, 3, 0, 1),
        # The initial maps give the eye's own position, which has no direction.
        *(call("glMap1f", f"GL_MAP1_VERTEX_{size}", 0, 1, 4, 3, Noise("GLfloat", 0)) for size in (3, 4)),
        *(call("glMap2f", f"GL_MAP2_VERTEX_{size}", 0, 1, 4, 3, 0, 1, 12, 2, Noise("GLfloat", 0)) for size in (3, 4)),
        SOME_SHININESS,
    )
    return Program((*lit, *steps), prologue)
