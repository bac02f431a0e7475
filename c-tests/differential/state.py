"""Long runs of valid and invalid commands, with lists and stacks among them, and queries of all the state."""

import re
from collections.abc import Iterator
from random import Random

import commands as topics
from calls import Argument, Array, Call, Noise, Out, Program, Step, call
from commands import ARRAYS, BIASES, CAPABILITIES, COLOR_MAPS, CURVES, HINTS, INDEX_MAPS, NAME, SCALES, SKIPS, SURFACES
from domains import draw_call, enums, integers, names, one_of, signature

TOPICS = [
    *(topics.CURRENT_VALUES, topics.TRANSFORM, [*topics.LIGHTING, topics.COLOR_CONTROL], topics.TEXTURE_GENERATION),
    *(topics.RASTERIZATION, topics.FRAGMENTS, topics.PIXELS, topics.TEXTURES, topics.EVALUATORS, topics.CLIENT_ARRAYS),
    *(topics.BUFFERS, topics.SWITCHES * 3),
]
GROUPS = """ACCUM_BUFFER COLOR_BUFFER CURRENT DEPTH_BUFFER ENABLE EVAL FOG HINT LIGHTING LINE LIST PIXEL_MODE POINT
    POLYGON POLYGON_STIPPLE SCISSOR STENCIL_BUFFER TEXTURE TRANSFORM VIEWPORT"""
LISTS = [
    signature("glCallList", NAME),
    signature(
        "glCallLists", integers(0, 2, -1), enums("BYTE 2_BYTES", "DOUBLE"), one_of(Array("GLbyte", (0, 1, 0, 2)))
    ),
    signature("glListBase", integers(0, 2)),
    signature("glDeleteLists", NAME, integers(0, 2, -1)),
]
MISPLACED = [signature("glEnd"), signature("glEndList"), signature("glNewList", one_of(0), one_of("GL_COMPILE"))]
ARRAY_BUFFER = "GL_ARRAY_BUFFER_ARB"
SOME_DATA = call("glBufferDataARB", ARRAY_BUFFER, 30, Noise("GLubyte", 0), "GL_STATIC_DRAW_ARB")
BUFFERS_WITH_DATA = [
    *(step for name in (1, 2, 3) for step in (call("glBindBufferARB", ARRAY_BUFFER, name), SOME_DATA)),
    call("glBindBufferARB", ARRAY_BUFFER, 0),
]

PLAIN = names(f"""{CAPABILITIES} {ARRAYS} {HINTS} {SCALES} {BIASES} {SKIPS} CURRENT_INDEX CURRENT_TEXTURE_COORDS
    EDGE_FLAG MATRIX_MODE MODELVIEW_MATRIX PROJECTION_MATRIX TEXTURE_MATRIX MODELVIEW_STACK_DEPTH PROJECTION_STACK_DEPTH
    TEXTURE_STACK_DEPTH VIEWPORT FOG_INDEX FOG_DENSITY FOG_START FOG_END FOG_MODE SHADE_MODEL COLOR_MATERIAL_PARAMETER
    COLOR_MATERIAL_FACE LIGHT_MODEL_LOCAL_VIEWER LIGHT_MODEL_TWO_SIDE POINT_SIZE LINE_WIDTH LINE_STIPPLE_PATTERN
    LINE_STIPPLE_REPEAT CULL_FACE_MODE FRONT_FACE POLYGON_MODE POLYGON_OFFSET_FACTOR POLYGON_OFFSET_UNITS SCISSOR_BOX
    TEXTURE_BINDING_1D TEXTURE_BINDING_2D ALPHA_TEST_FUNC STENCIL_FUNC STENCIL_REF STENCIL_FAIL STENCIL_VALUE_MASK
    STENCIL_PASS_DEPTH_FAIL STENCIL_PASS_DEPTH_PASS STENCIL_WRITEMASK STENCIL_CLEAR_VALUE DEPTH_FUNC DEPTH_WRITEMASK
    BLEND_SRC BLEND_DST LOGIC_OP_MODE DRAW_BUFFER READ_BUFFER INDEX_WRITEMASK COLOR_WRITEMASK INDEX_CLEAR_VALUE
    PACK_ROW_LENGTH PACK_ALIGNMENT PACK_LSB_FIRST PACK_SWAP_BYTES UNPACK_ROW_LENGTH UNPACK_ALIGNMENT UNPACK_LSB_FIRST
    UNPACK_SWAP_BYTES MAP_COLOR MAP_STENCIL INDEX_SHIFT INDEX_OFFSET ZOOM_X ZOOM_Y MAP1_GRID_DOMAIN MAP1_GRID_SEGMENTS
    MAP2_GRID_DOMAIN MAP2_GRID_SEGMENTS LIST_BASE LIST_INDEX LIST_MODE ATTRIB_STACK_DEPTH CLIENT_ATTRIB_STACK_DEPTH
    RENDER_MODE VERTEX_ARRAY_SIZE COLOR_ARRAY_SIZE TEXTURE_COORD_ARRAY_SIZE EDGE_FLAG_ARRAY_STRIDE
    ACTIVE_TEXTURE_ARB CLIENT_ACTIVE_TEXTURE_ARB BLEND_EQUATION_EXT BLEND_SRC_RGB_EXT BLEND_DST_RGB_EXT
    BLEND_SRC_ALPHA_EXT BLEND_DST_ALPHA_EXT LIGHT_MODEL_COLOR_CONTROL_EXT ARRAY_ELEMENT_LOCK_FIRST_EXT
    ARRAY_ELEMENT_LOCK_COUNT_EXT ARRAY_BUFFER_BINDING_ARB ELEMENT_ARRAY_BUFFER_BINDING_ARB""")
PLAIN += [f"{array}_BUFFER_BINDING_ARB" for array in names(ARRAYS)]
PLAIN += [f"{array}_{field}" for array in names(ARRAYS)[:-1] for field in ("TYPE", "STRIDE")]
PLAIN += [f"{table}_SIZE" for table in names(f"{INDEX_MAPS} {COLOR_MAPS}")]
# As integers these span the whole range, of which a float holds 24 bits.
NORMALIZED = names("""CURRENT_COLOR CURRENT_NORMAL DEPTH_RANGE FOG_COLOR LIGHT_MODEL_AMBIENT ALPHA_TEST_REF
    COLOR_CLEAR_VALUE DEPTH_CLEAR_VALUE ACCUM_CLEAR_VALUE AMBIENT DIFFUSE SPECULAR EMISSION TEXTURE_BORDER_COLOR
    TEXTURE_ENV_COLOR""")
TYPES = {"f": "GLfloat", "i": "GLint", "d": "GLdouble", "Float": "GLfloat", "Integer": "GLint", "Double": "GLdouble"}
TYPES["Boolean"] = "GLboolean"
LIGHT_VALUES = """AMBIENT DIFFUSE SPECULAR POSITION SPOT_DIRECTION SPOT_EXPONENT SPOT_CUTOFF CONSTANT_ATTENUATION
    LINEAR_ATTENUATION QUADRATIC_ATTENUATION"""
TEXTURE_VALUES = "MIN_FILTER MAG_FILTER WRAP_S WRAP_T BORDER_COLOR PRIORITY"
# Each function's stem and suffixes, and the values of its first two arguments.
TABLES = [
    ("glGetLight", "fi", topics.LIGHTS, LIGHT_VALUES),
    ("glGetMaterial", "fi", "FRONT BACK", "AMBIENT DIFFUSE SPECULAR EMISSION SHININESS COLOR_INDEXES"),
    ("glGetTexEnv", "fi", "TEXTURE_ENV", "TEXTURE_ENV_MODE TEXTURE_ENV_COLOR"),
    ("glGetTexGen", "fid", "S T R Q", "TEXTURE_GEN_MODE OBJECT_PLANE EYE_PLANE"),
    ("glGetTexParameter", "fi", "TEXTURE_1D TEXTURE_2D", " ".join(f"TEXTURE_{x}" for x in TEXTURE_VALUES.split())),
    ("glGetTexParameter", "fi", "TEXTURE_1D TEXTURE_2D", "GENERATE_MIPMAP_SGIS"),
    ("glGetMap", "fid", f"{CURVES} {SURFACES}", "ORDER DOMAIN COEFF"),
]


def typed_query(stem: str, suffix: str, *arguments: Argument) -> Call:
    tolerance = 512 if TYPES[suffix] == "GLint" and arguments[-1] in NORMALIZED else 0
    return call(f"{stem}{suffix}v", *arguments, Out(TYPES[suffix], 64 if stem == "glGetMap" else 16, tolerance))


def queries(random: Random) -> Iterator[Call]:
    for name in PLAIN + NORMALIZED[:9]:
        yield typed_query("glGet", random.choice(["Float", "Float", "Double", "Integer", "Boolean"]), name)
    for stem, suffixes, targets, values in TABLES:
        yield from (typed_query(stem, random.choice(suffixes), t, v) for t in names(targets) for v in names(values))
    for target in names("TEXTURE_1D TEXTURE_2D PROXY_TEXTURE_1D PROXY_TEXTURE_2D"):
        for value in names("TEXTURE_WIDTH TEXTURE_HEIGHT TEXTURE_BORDER"):
            yield typed_query("glGetTexLevelParameter", random.choice("fi"), target, random.randint(0, 2), value)
    yield from (call("glIsEnabled", name) for name in names(f"{CAPABILITIES} {ARRAYS}"))
    yield from (call(query, name) for query in ("glIsList", "glIsTexture", "glIsBufferARB") for name in range(5))
    for target in names(topics.BUFFER_TARGETS):
        for value in names("BUFFER_SIZE_ARB BUFFER_USAGE_ARB BUFFER_ACCESS_ARB BUFFER_MAPPED_ARB"):
            yield call("glGetBufferParameterivARB", target, value, Out("GLint"))
    yield from (call("glGetClipPlane", plane, Out("GLdouble")) for plane in names(topics.PLANES))
    yield from (call("glGetPixelMapfv", table, Out("GLfloat")) for table in names(f"{INDEX_MAPS} {COLOR_MAPS}"))
    yield call("glGetPolygonStipple", Out("GLubyte", 512))


def unit_queries(random: Random, unit: str) -> Step:
    selection = call("glActiveTextureARB", unit), call("glClientActiveTextureARB", unit)
    return (*selection, *(query for query in queries(random) if re.search("Tex|TEXTURE", str(query))))


def stack_step(random: Random) -> Step:
    groups = "|".join(f"{group}_BIT" for group in random.sample(names(GROUPS), random.choice([1, 4])))
    pushes = [call("glPushAttrib", random.choice([groups, "GL_ALL_ATTRIB_BITS"]))]
    pushes += [call("glPushClientAttrib", random.randint(0, 3)), call("glPushMatrix")]
    return (random.choice([*pushes, call("glPopAttrib"), call("glPopClientAttrib"), call("glPopMatrix")]),)


def generate(random: Random) -> Program:
    """A few topics at a time, so that commands meet each other's state."""
    choices = [entry for topic in random.sample(TOPICS, 3) for entry in topic] + topics.UNITS
    body: list[Step] = []
    compiling = False
    for _ in range(100):
        roll = random.random()
        if roll < 0.06:
            mode = random.choice(names("COMPILE COMPILE_AND_EXECUTE"))
            body.append((call("glEndList") if compiling else call("glNewList", NAME.valid(random), mode),))
            compiling = not compiling
        elif roll < 0.16:
            body.append(stack_step(random))
        elif roll < 0.23:
            body.append((draw_call(random, LISTS, 0.1),))
        elif roll < 0.24 and not compiling:
            body.append((draw_call(random, MISPLACED),))
        elif roll < 0.28:
            body.append((call("glBegin", "GL_POINTS"), draw_call(random, choices), call("glEnd")))
        elif roll < 0.29:
            body.append(tuple(queries(random)))
        else:
            body.append((draw_call(random, choices, 0.2),))
    masks = call("glStencilMask", 255), call("glStencilFunc", "GL_ALWAYS", 0, 255), call("glIndexMask", 255)
    units = [unit_queries(random, unit) for unit in names("TEXTURE0_ARB TEXTURE1_ARB")]
    return Program((*body, tuple(queries(random)), *units), prologue=(*masks, *BUFFERS_WITH_DATA))
