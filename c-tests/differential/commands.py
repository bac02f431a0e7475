"""The commands that set state, by topic."""

from calls import Array, Noise, Out, call
from domains import (
    BASE_FORMATS,
    BLEND_EQUATION,
    BOOLEAN,
    COLOR,
    COMPARISON,
    DESTINATION_FACTOR,
    FACE,
    LOGIC_OPERATION,
    MINIFY_FILTERS,
    PACKED_TYPES,
    SOURCE_FACTOR,
    STENCIL_OPERATION,
    TEXTURE_FUNCTION,
    TEXTURE_UNIT,
    Domain,
    enums,
    integers,
    one_of,
    reals,
    signature,
    vectors,
)

LIGHTS = "LIGHT0 LIGHT1 LIGHT7"
PLANES = "CLIP_PLANE0 CLIP_PLANE5"
MAP_KINDS = "VERTEX_3 VERTEX_4 INDEX COLOR_4 NORMAL TEXTURE_COORD_1 TEXTURE_COORD_2 TEXTURE_COORD_3 TEXTURE_COORD_4"
CURVES, SURFACES = (" ".join(f"MAP{rank}_{kind}" for kind in MAP_KINDS.split()) for rank in (1, 2))
ARRAYS = "VERTEX_ARRAY NORMAL_ARRAY COLOR_ARRAY INDEX_ARRAY TEXTURE_COORD_ARRAY EDGE_FLAG_ARRAY"
HINTS = """PERSPECTIVE_CORRECTION_HINT POINT_SMOOTH_HINT LINE_SMOOTH_HINT POLYGON_SMOOTH_HINT FOG_HINT
    GENERATE_MIPMAP_HINT_SGIS"""
INDEX_MAPS = " ".join(f"PIXEL_MAP_{name}" for name in ("I_TO_I", "S_TO_S", "I_TO_R", "I_TO_G", "I_TO_B", "I_TO_A"))
COLOR_MAPS = " ".join(f"PIXEL_MAP_{channel}_TO_{channel}" for channel in "RGBA")
SCALES = "RED_SCALE GREEN_SCALE BLUE_SCALE ALPHA_SCALE DEPTH_SCALE"
BIASES = "RED_BIAS GREEN_BIAS BLUE_BIAS ALPHA_BIAS DEPTH_BIAS"
SKIPS = "PACK_SKIP_ROWS PACK_SKIP_PIXELS UNPACK_SKIP_ROWS UNPACK_SKIP_PIXELS"
CAPABILITIES = f"""{LIGHTS} {PLANES} {CURVES} {SURFACES} ALPHA_TEST AUTO_NORMAL BLEND COLOR_LOGIC_OP COLOR_MATERIAL
    CULL_FACE DEPTH_TEST DITHER FOG INDEX_LOGIC_OP LIGHTING LINE_SMOOTH LINE_STIPPLE NORMALIZE POINT_SMOOTH
    POLYGON_OFFSET_FILL POLYGON_OFFSET_LINE POLYGON_OFFSET_POINT POLYGON_SMOOTH POLYGON_STIPPLE SCISSOR_TEST
    STENCIL_TEST TEXTURE_1D TEXTURE_2D TEXTURE_GEN_S TEXTURE_GEN_T TEXTURE_GEN_R TEXTURE_GEN_Q RESCALE_NORMAL_EXT"""

WIDE = reals(-1.5, 1.5)
POSITIVE = reals(0.5, 2)
WIDE_COLOR = vectors(4, -0.5, 1.5)
INTEGER_COLOR = Domain(lambda random: Array("GLint", tuple(random.randrange(-(2**31), 2**31) for _ in range(4))))
EXTENT = integers(0, 40, -1)
LIGHT = enums(LIGHTS, "LIGHTING")
COORDINATE = enums("S T R Q", "TEXTURE_GEN_S")
TARGET = enums("TEXTURE_1D TEXTURE_2D", "PROXY_TEXTURE_2D")
NAME = integers(1, 4)
NAMES = Domain(lambda random: Array("GLuint", (random.randint(0, 4), 9)))
STRIDE = integers(0, 40, -1)
MEMORY = one_of(Noise("GLubyte", 0))
COORDINATE_TYPE = enums("SHORT INT FLOAT DOUBLE", "UNSIGNED_SHORT")
POINTS = Domain(lambda random: Noise("GLfloat", random.randrange(8)))
VALID_UNIT = Domain(TEXTURE_UNIT.valid)  # What any other does to a coordinate is undefined.

UNITS = [signature(name, TEXTURE_UNIT) for name in ("glActiveTextureARB", "glClientActiveTextureARB")]

CURRENT_VALUES = [
    signature("glColor4fv", WIDE_COLOR),
    signature("glColor4iv", INTEGER_COLOR),
    signature("glColor3ub", *[integers(0, 255)] * 3),
    signature("glNormal3d", WIDE, WIDE, WIDE),
    signature("glNormal3s", *[integers(-32768, 32767)] * 3),
    signature("glTexCoord4f", WIDE, WIDE, WIDE, POSITIVE),
    signature("glMultiTexCoord4fARB", VALID_UNIT, WIDE, WIDE, WIDE, POSITIVE),
    signature("glMultiTexCoord3dvARB", VALID_UNIT, vectors(3, -2, 2, "GLdouble")),
    signature("glMultiTexCoord2sARB", VALID_UNIT, *[integers(-99, 99)] * 2),
    signature("glMultiTexCoord1iARB", VALID_UNIT, integers(-99, 99)),
    signature("glIndexf", reals(0, 200)),
    signature("glEdgeFlag", BOOLEAN),
]

MATRICES = [
    signature("glLoadIdentity"),
    signature("glTranslatef", *[reals(-0.3, 0.3)] * 3),
    signature("glScaled", *[reals(0.7, 1.3)] * 3),
    signature("glRotatef", reals(-400, 400), WIDE, WIDE, POSITIVE),
]

TRANSFORM = [
    *MATRICES,
    signature("glMatrixMode", enums("MODELVIEW PROJECTION TEXTURE")),
    signature("glMultMatrixd", one_of(Array("GLdouble", (1, 0.5, 0, 0, 0, 1, 0, 0.1, 0.2, 0, 1, 0, 1, 0, 1, 1)))),
    signature(
        "glOrtho", one_of(-1, invalid=[2]), one_of(2), reals(-2, -1), POSITIVE, one_of(-2, invalid=[3]), one_of(3)
    ),
    signature("glFrustum", reals(-2, -1), POSITIVE, one_of(-1, invalid=[1]), one_of(1), reals(1, 2, 0, -1), one_of(5)),
    signature("glViewport", integers(-9, 9), integers(-9, 9), EXTENT, EXTENT),
    signature("glDepthRange", WIDE, WIDE),
    signature("glClipPlane", enums(PLANES), vectors(4, -1, 1, "GLdouble")),
]

LIGHTING = [
    signature("glLightfv", LIGHT, enums("AMBIENT DIFFUSE SPECULAR", "EMISSION"), COLOR),
    signature("glLightfv", LIGHT, "POSITION", vectors(3, -3, 3)),
    signature(
        "glLightfv", LIGHT, "POSITION", Domain(lambda random: Array("GLfloat", (random.randint(-3, 3), 1, 3, 1)))
    ),
    signature("glLightfv", LIGHT, "SPOT_DIRECTION", vectors(3, -1, 0.2)),
    signature("glLightf", LIGHT, "SPOT_EXPONENT", reals(0, 8, -1, 129)),
    signature("glLighti", LIGHT, "SPOT_CUTOFF", one_of(20, 45, 70, 90, 180, invalid=[-1, 91, 179])),
    signature("glLightf", LIGHT, "CONSTANT_ATTENUATION", reals(0.5, 1.5, -1)),
    signature("glLightf", LIGHT, enums("LINEAR_ATTENUATION QUADRATIC_ATTENUATION", "POSITION"), reals(0, 0.3, -1)),
    signature("glLightModelfv", "LIGHT_MODEL_AMBIENT", vectors(4, 0, 0.5)),
    signature("glLightModeli", enums("LIGHT_MODEL_LOCAL_VIEWER LIGHT_MODEL_TWO_SIDE", "LIGHT_MODEL_AMBIENT"), BOOLEAN),
    signature("glMaterialfv", FACE, enums("AMBIENT DIFFUSE SPECULAR AMBIENT_AND_DIFFUSE", "POSITION"), COLOR),
    signature("glMaterialfv", FACE, "EMISSION", vectors(4, 0, 0.3)),
    signature("glMaterialf", FACE, "SHININESS", reals(0.1, 40, -1, 129)),
    signature("glColorMaterial", FACE, enums("EMISSION AMBIENT DIFFUSE SPECULAR AMBIENT_AND_DIFFUSE", "SHININESS")),
]
COLOR_CONTROL = signature(
    "glLightModeli", "LIGHT_MODEL_COLOR_CONTROL_EXT", enums("SINGLE_COLOR_EXT SEPARATE_SPECULAR_COLOR_EXT")
)
SOME_SHININESS = call("glMaterialf", "GL_FRONT_AND_BACK", "GL_SHININESS", 2)

TEXTURE_GENERATION = [
    signature("glTexGeni", COORDINATE, "TEXTURE_GEN_MODE", enums("OBJECT_LINEAR EYE_LINEAR", "LINEAR")),
    signature("glTexGeni", enums("S T", "R Q"), "TEXTURE_GEN_MODE", "SPHERE_MAP"),
    signature("glTexGendv", COORDINATE, enums("OBJECT_PLANE EYE_PLANE"), vectors(4, -1, 1, "GLdouble")),
]

RASTERIZATION = [
    signature("glShadeModel", enums("FLAT SMOOTH")),
    signature("glPointSize", reals(0.1, 6, 0, -1)),
    signature("glLineWidth", reals(0.1, 6, 0, -1)),
    signature("glLineStipple", integers(-2, 300), integers(0, 65535)),
    signature("glCullFace", FACE),
    signature("glFrontFace", enums("CW CCW")),
    signature("glPolygonMode", FACE, enums("POINT LINE FILL", "LINES")),
    signature("glPolygonOffset", WIDE, WIDE),
    signature("glPolygonStipple", Domain(lambda random: Noise("GLubyte", random.randrange(8)))),
    signature("glHint", enums(HINTS), enums("FASTEST NICEST DONT_CARE")),
    signature("glFogi", "FOG_MODE", enums("LINEAR EXP EXP2")),
    signature("glFogf", "FOG_DENSITY", reals(0, 2, -1)),
    signature("glFogf", enums("FOG_START FOG_END FOG_INDEX", "FOG_COLOR"), reals(-9, 9)),
    signature("glFogiv", "FOG_COLOR", INTEGER_COLOR),
]

FRAGMENTS = [
    signature("glScissor", integers(-9, 9), integers(-9, 9), EXTENT, EXTENT),
    signature("glAlphaFunc", COMPARISON, WIDE),
    signature("glStencilFunc", COMPARISON, integers(-9, 300), integers(0, 255)),
    signature("glStencilOp", *[STENCIL_OPERATION] * 3),
    signature("glDepthFunc", COMPARISON),
    signature("glBlendFunc", SOURCE_FACTOR, DESTINATION_FACTOR),
    *(signature(f"glBlendFuncSeparate{name}", *[SOURCE_FACTOR, DESTINATION_FACTOR] * 2) for name in ("", "EXT")),
    *(signature(f"glBlendEquation{name}", BLEND_EQUATION) for name in ("", "EXT")),
    signature("glLogicOp", LOGIC_OPERATION),
    signature("glDrawBuffer", enums("NONE FRONT LEFT FRONT_LEFT FRONT_AND_BACK", "RIGHT BACK AUX0")),
    signature("glReadBuffer", enums("FRONT LEFT FRONT_LEFT", "RIGHT BACK AUX0")),
    signature("glColorMask", *[BOOLEAN] * 4),
    signature("glDepthMask", BOOLEAN),
    signature("glStencilMask", integers(0, 255)),
    signature("glIndexMask", integers(0, 255)),
    signature("glClearColor", *[WIDE] * 4),
    signature("glClearAccum", *[WIDE] * 4),
    signature("glClearDepth", WIDE),
    signature("glClearStencil", integers(0, 255)),
    signature("glClearIndex", integers(0, 255)),
    signature("glClear", one_of("GL_COLOR_BUFFER_BIT", "GL_DEPTH_BUFFER_BIT|GL_ACCUM_BUFFER_BIT", invalid=[1])),
]

PIXELS = [
    signature("glPixelStorei", enums(f"{SKIPS} PACK_ROW_LENGTH UNPACK_ROW_LENGTH"), integers(0, 9, -1)),
    signature("glPixelStoref", enums("PACK_ALIGNMENT UNPACK_ALIGNMENT"), one_of(1, 2, 4, 8, invalid=[0, 3, 16])),
    signature("glPixelStorei", enums("PACK_LSB_FIRST UNPACK_LSB_FIRST PACK_SWAP_BYTES UNPACK_SWAP_BYTES"), BOOLEAN),
    signature("glPixelTransferf", enums(f"{SCALES} {BIASES}", "ZOOM_X"), WIDE),
    signature("glPixelTransferi", enums("MAP_COLOR MAP_STENCIL INDEX_SHIFT INDEX_OFFSET"), integers(-2, 2)),
    signature("glPixelZoom", WIDE, WIDE),
    signature("glPixelMapfv", enums(COLOR_MAPS), integers(1, 9, 0, -1, 257), vectors(9, -0.5, 1.5)),
    signature("glPixelMapusv", enums(INDEX_MAPS), one_of(1, 2, 8, invalid=[0, 3]), one_of(Noise("GLushort", 0))),
]

SIDE = one_of(1, 2, 3, 4, 7, 8, invalid=[-1, 1 << 20])
LEVEL = integers(0, 2, -1, 40)
INTERNAL_FORMAT = enums(f"{BASE_FORMATS} RGB5 RGBA4 LUMINANCE8_ALPHA8 INTENSITY16")
BORDER = one_of(0, invalid=[-1, 2])
IMAGE = enums("RGBA LUMINANCE", "STENCIL_INDEX"), enums("UNSIGNED_BYTE", "BITMAP DOUBLE"), MEMORY
# Half of these pairs do not go together.
PACKED_IMAGE = one_of("GL_RGB", "GL_RGBA", "GL_BGRA_EXT", "GL_ALPHA"), one_of(*PACKED_TYPES), MEMORY
WRAP = enums("CLAMP REPEAT CLAMP_TO_EDGE_SGIS")
TEXTURES = [
    signature("glBindTexture", TARGET, integers(0, 4)),
    signature("glDeleteTextures", integers(0, 2, -1), NAMES),
    signature("glPrioritizeTextures", integers(0, 2, -1), one_of(Array("GLuint", (1, 2))), WIDE_COLOR),
    signature("glTexParameteri", TARGET, "TEXTURE_MIN_FILTER", enums(f"NEAREST LINEAR {MINIFY_FILTERS}")),
    signature("glTexParameterf", TARGET, "TEXTURE_MAG_FILTER", enums("NEAREST LINEAR", MINIFY_FILTERS)),
    signature("glTexParameteri", TARGET, enums("TEXTURE_WRAP_S TEXTURE_WRAP_T"), WRAP),
    signature("glTexParameteri", TARGET, "GENERATE_MIPMAP_SGIS", BOOLEAN),
    signature("glTexParameterfv", TARGET, enums("TEXTURE_BORDER_COLOR TEXTURE_PRIORITY"), COLOR),
    signature("glTexEnvi", "TEXTURE_ENV", "TEXTURE_ENV_MODE", TEXTURE_FUNCTION),
    signature("glTexEnvf", "TEXTURE_ENV", "TEXTURE_ENV_MODE", "ADD"),
    signature("glTexEnvfv", "TEXTURE_ENV", "TEXTURE_ENV_COLOR", WIDE_COLOR),
    signature("glTexImage1D", enums("TEXTURE_1D PROXY_TEXTURE_1D"), LEVEL, INTERNAL_FORMAT, SIDE, BORDER, *IMAGE),
    signature("glTexImage2D", enums("TEXTURE_2D PROXY_TEXTURE_2D"), LEVEL, INTERNAL_FORMAT, SIDE, SIDE, BORDER, *IMAGE),
    signature("glTexImage2D", "TEXTURE_2D", one_of(0), "RGBA", one_of(5), one_of(6), one_of(0), *PACKED_IMAGE),
    signature("glCopyTexImage2D", "TEXTURE_2D", LEVEL, INTERNAL_FORMAT, BOOLEAN, BOOLEAN, SIDE, SIDE, BORDER),
    signature(
        "glTexSubImage2D",
        one_of("GL_TEXTURE_2D"),
        BOOLEAN,
        *[integers(0, 3)] * 4,
        *map(one_of, ("GL_RGB", "GL_BYTE")),
        MEMORY,
    ),
    signature("glCopyTexSubImage1D", one_of("GL_TEXTURE_1D"), BOOLEAN, integers(-1, 3), BOOLEAN, BOOLEAN, NAME),
]

ORDER = integers(1, 4, 0, 99)
START = one_of(0, -1, invalid=[2])
EVALUATORS = [
    signature("glMap1f", enums(CURVES, "MAP2_INDEX"), START, one_of(2), integers(4, 6, 0), ORDER, POINTS),
    signature(
        "glMap2f",
        enums(SURFACES),
        START,
        one_of(2),
        integers(4, 6, 0),
        ORDER,
        START,
        one_of(2),
        one_of(24),
        ORDER,
        POINTS,
    ),
    signature("glMapGrid1f", integers(1, 4, 0), WIDE, WIDE),
    signature("glMapGrid2d", integers(1, 4, 0), WIDE, WIDE, integers(1, 4, -1), WIDE, WIDE),
]

CLIENT_ARRAYS = [
    signature("glEnableClientState", enums(ARRAYS, "FOG")),
    signature("glDisableClientState", enums(ARRAYS, "FOG")),
    signature("glVertexPointer", integers(2, 4, 1, 5), COORDINATE_TYPE, STRIDE, MEMORY),
    signature("glNormalPointer", enums("BYTE SHORT INT FLOAT DOUBLE", "UNSIGNED_BYTE"), STRIDE, MEMORY),
    signature("glColorPointer", integers(3, 4, 2, 5), enums("BYTE UNSIGNED_SHORT FLOAT", "BITMAP"), STRIDE, MEMORY),
    signature("glIndexPointer", enums("UNSIGNED_BYTE SHORT INT FLOAT DOUBLE", "BYTE"), STRIDE, MEMORY),
    signature("glTexCoordPointer", integers(1, 4, 0, 5), COORDINATE_TYPE, STRIDE, MEMORY),
    signature("glEdgeFlagPointer", STRIDE, MEMORY),
    signature("glInterleavedArrays", enums("V2F C4UB_V3F N3F_V3F T4F_V4F T2F_C4F_N3F_V3F"), STRIDE, MEMORY),
    signature("glLockArraysEXT", integers(0, 9, -1), integers(1, 9, 0, -1)),
    signature("glUnlockArraysEXT"),
    signature(
        "glDrawRangeElementsEXT",
        one_of("GL_POINTS", invalid=[0x7FF0]),
        integers(0, 3, 9),
        integers(3, 8),
        one_of(0, invalid=[-1]),
        enums("UNSIGNED_BYTE UNSIGNED_INT", "SHORT"),
        one_of(0),
    ),
]

BUFFER_TARGETS = "ARRAY_BUFFER_ARB ELEMENT_ARRAY_BUFFER_ARB"
BUFFER = enums(BUFFER_TARGETS)
USAGE = enums(" ".join(f"{how}_DRAW_ARB {how}_READ_ARB {how}_COPY_ARB" for how in ("STREAM", "STATIC", "DYNAMIC")))
BYTES = Domain(lambda random: Noise("GLubyte", random.randrange(8)))
PART = integers(0, 20, -1), integers(1, 20, -1)
BUFFERS = [
    *[signature("glBindBufferARB", BUFFER, integers(0, 3))] * 3,
    *[signature("glBufferDataARB", BUFFER, integers(18, 40, -1), BYTES, USAGE)] * 3,
    signature("glBufferSubDataARB", BUFFER, *PART, BYTES),
    *[signature("glGetBufferSubDataARB", BUFFER, *PART, one_of(Out("GLubyte", 24)))] * 2,
    signature("glMapBufferARB", BUFFER, enums("READ_ONLY_ARB WRITE_ONLY_ARB READ_WRITE_ARB")),
    signature("glUnmapBufferARB", BUFFER),
    signature("glDeleteBuffersARB", integers(0, 2, -1), NAMES),
    signature("glVertexPointer", one_of(3), one_of("GL_FLOAT"), one_of(0), integers(0, 8)),
    signature("glTexCoordPointer", one_of(2), one_of("GL_SHORT"), one_of(0), integers(0, 8)),
]

SWITCHES = [signature(name, enums(CAPABILITIES, "FOG_MODE")) for name in ("glEnable", "glEnable", "glDisable")]
