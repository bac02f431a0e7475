/* The state tables (6.5 to 6.22): each variable's attribute groups and initial value, then another value and the
 * command that sets it. The includer defines VARIABLE(get, target, name, groups, initial, changed, command).
 *
 * The commands run in this order, so positions and planes come before the matrices that would transform them.
 * Colours are fifths, which 8 bits hold exactly. */

#define PLAIN(name, groups, initial, changed, command) VARIABLE(get_plain, 0, name, groups, initial, changed, command)
#define MASK(name, groups, changed, command) VARIABLE(get_low_byte, 0, name, groups, (255), changed, command)
#define FLAG(name, groups) VARIABLE(get_flag, 0, name, groups | GL_ENABLE_BIT, (0), (1), glEnable(name))
#define ALSO (void)0 /* set by the command of an earlier row */

PLAIN(GL_CURRENT_COLOR, GL_CURRENT_BIT, (1, 1, 1, 1), (.2, .4, .6, .8), glColor4f(.2f, .4f, .6f, .8f))
PLAIN(GL_CURRENT_INDEX, GL_CURRENT_BIT, (1), (7), glIndexf(7))
PLAIN(GL_CURRENT_TEXTURE_COORDS, GL_CURRENT_BIT, (0, 0, 0, 1), (2, 3, 4, 5), glTexCoord4f(2, 3, 4, 5))
PLAIN(GL_CURRENT_NORMAL, GL_CURRENT_BIT, (0, 0, 1), (1, 0, 0), glNormal3f(1, 0, 0))
PLAIN(GL_EDGE_FLAG, GL_CURRENT_BIT, (1), (0), glEdgeFlag(GL_FALSE))
PLAIN(GL_CURRENT_RASTER_POSITION, GL_CURRENT_BIT, (0, 0, 0, 1), (16, 16, .75, 1), glRasterPos3f(0, 0, .5f))
PLAIN(GL_CURRENT_RASTER_DISTANCE, GL_CURRENT_BIT, (0), (.5), ALSO)
PLAIN(GL_CURRENT_RASTER_COLOR, GL_CURRENT_BIT, (1, 1, 1, 1), (.2, .4, .6, .8), ALSO)
PLAIN(GL_CURRENT_RASTER_TEXTURE_COORDS, GL_CURRENT_BIT, (0, 0, 0, 1), (2, 3, 4, 5), ALSO)

#define ARRAY_FLAG(name) VARIABLE(get_flag, 0, name, CLIENT_ARRAYS, (0), (1), glEnableClientState(name))
#define ARRAY_POINTER(name, offset) VARIABLE(get_pointer, 0, name, CLIENT_ARRAYS, (0), (offset), ALSO)
ARRAY_FLAG(GL_VERTEX_ARRAY)
PLAIN(GL_VERTEX_ARRAY_SIZE, CLIENT_ARRAYS, (4), (2), glVertexPointer(2, GL_SHORT, 8, array_memory + 8))
PLAIN(GL_VERTEX_ARRAY_TYPE, CLIENT_ARRAYS, (GL_FLOAT), (GL_SHORT), ALSO)
PLAIN(GL_VERTEX_ARRAY_STRIDE, CLIENT_ARRAYS, (0), (8), ALSO)
ARRAY_POINTER(GL_VERTEX_ARRAY_POINTER, 8)
ARRAY_FLAG(GL_NORMAL_ARRAY)
PLAIN(GL_NORMAL_ARRAY_TYPE, CLIENT_ARRAYS, (GL_FLOAT), (GL_BYTE), glNormalPointer(GL_BYTE, 4, array_memory + 16))
PLAIN(GL_NORMAL_ARRAY_STRIDE, CLIENT_ARRAYS, (0), (4), ALSO)
ARRAY_POINTER(GL_NORMAL_ARRAY_POINTER, 16)
ARRAY_FLAG(GL_COLOR_ARRAY)
PLAIN(GL_COLOR_ARRAY_SIZE, CLIENT_ARRAYS, (4), (3), glColorPointer(3, GL_INT, 16, array_memory + 24))
PLAIN(GL_COLOR_ARRAY_TYPE, CLIENT_ARRAYS, (GL_FLOAT), (GL_INT), ALSO)
PLAIN(GL_COLOR_ARRAY_STRIDE, CLIENT_ARRAYS, (0), (16), ALSO)
ARRAY_POINTER(GL_COLOR_ARRAY_POINTER, 24)
ARRAY_FLAG(GL_INDEX_ARRAY)
PLAIN(GL_INDEX_ARRAY_TYPE, CLIENT_ARRAYS, (GL_FLOAT), (GL_SHORT), glIndexPointer(GL_SHORT, 6, array_memory + 32))
PLAIN(GL_INDEX_ARRAY_STRIDE, CLIENT_ARRAYS, (0), (6), ALSO)
ARRAY_POINTER(GL_INDEX_ARRAY_POINTER, 32)
ARRAY_FLAG(GL_TEXTURE_COORD_ARRAY)
PLAIN(GL_TEXTURE_COORD_ARRAY_SIZE, CLIENT_ARRAYS, (4), (1), glTexCoordPointer(1, GL_DOUBLE, 24, array_memory + 40))
PLAIN(GL_TEXTURE_COORD_ARRAY_TYPE, CLIENT_ARRAYS, (GL_FLOAT), (GL_DOUBLE), ALSO)
PLAIN(GL_TEXTURE_COORD_ARRAY_STRIDE, CLIENT_ARRAYS, (0), (24), ALSO)
ARRAY_POINTER(GL_TEXTURE_COORD_ARRAY_POINTER, 40)
ARRAY_FLAG(GL_EDGE_FLAG_ARRAY)
PLAIN(GL_EDGE_FLAG_ARRAY_STRIDE, CLIENT_ARRAYS, (0), (3), glEdgeFlagPointer(3, array_memory + 48))
ARRAY_POINTER(GL_EDGE_FLAG_ARRAY_POINTER, 48)

#define FOG(name, initial, changed) PLAIN(name, GL_FOG_BIT, initial, changed, glFogfv(name, FLOATS changed))
FLAG(GL_FOG, GL_FOG_BIT)
FOG(GL_FOG_COLOR, (0, 0, 0, 0), (.8, .6, .4, .2))
FOG(GL_FOG_INDEX, (0), (3))
FOG(GL_FOG_DENSITY, (1), (2.25))
FOG(GL_FOG_START, (0), (-2))
FOG(GL_FOG_END, (1), (9))
FOG(GL_FOG_MODE, (GL_EXP), (GL_LINEAR))

#define LIGHT_MODEL(name, initial, changed)                                                                           \
    PLAIN(name, GL_LIGHTING_BIT, initial, changed, glLightModelfv(name, FLOATS changed))
#define MATERIAL(face, name, initial, changed)                                                                        \
    VARIABLE(glGetMaterialfv, face, name, GL_LIGHTING_BIT, initial, changed, glMaterialfv(face, name, FLOATS changed))
#define FACE(face, k)                                                                                                 \
    MATERIAL(face, GL_AMBIENT, (.2, .2, .2, 1), (k, .1, .2, .3))                                                      \
    MATERIAL(face, GL_DIFFUSE, (.8, .8, .8, 1), (k, .2, .3, .4))                                                      \
    MATERIAL(face, GL_SPECULAR, (0, 0, 0, 1), (k, .3, .4, .5))                                                        \
    MATERIAL(face, GL_EMISSION, (0, 0, 0, 1), (k, .4, .5, .6))                                                        \
    MATERIAL(face, GL_SHININESS, (0), (20 + k))                                                                       \
    MATERIAL(face, GL_COLOR_INDEXES, (0, 1, 1), (3 + k, 7, 9))
#define LIGHT_VALUE(n, name, initial, changed)                                                                        \
    VARIABLE(glGetLightfv, GL_LIGHT##n, name, GL_LIGHTING_BIT, initial, changed,                                      \
             glLightfv(GL_LIGHT##n, name, FLOATS changed))
#define LIGHT(n, brightness)                                                                                          \
    FLAG(GL_LIGHT##n, GL_LIGHTING_BIT)                                                                                \
    LIGHT_VALUE(n, GL_AMBIENT, (0, 0, 0, 1), (n, .1, .2, .3))                                                         \
    LIGHT_VALUE(n, GL_DIFFUSE, brightness, (n, .2, .3, .4))                                                           \
    LIGHT_VALUE(n, GL_SPECULAR, brightness, (n, .3, .4, -.5))                                                         \
    LIGHT_VALUE(n, GL_POSITION, (0, 0, 1, 0), (n, 2, 3, 4))                                                           \
    LIGHT_VALUE(n, GL_SPOT_DIRECTION, (0, 0, -1), (n, 5, 6))                                                          \
    LIGHT_VALUE(n, GL_SPOT_EXPONENT, (0), (n + 1))                                                                    \
    LIGHT_VALUE(n, GL_SPOT_CUTOFF, (180), (n + 30))                                                                   \
    LIGHT_VALUE(n, GL_CONSTANT_ATTENUATION, (1), (n + 2))                                                             \
    LIGHT_VALUE(n, GL_LINEAR_ATTENUATION, (0), (n + 3))                                                               \
    LIGHT_VALUE(n, GL_QUADRATIC_ATTENUATION, (0), (n + 4))
FLAG(GL_LIGHTING, GL_LIGHTING_BIT)
PLAIN(GL_SHADE_MODEL, GL_LIGHTING_BIT, (GL_SMOOTH), (GL_FLAT), glShadeModel(GL_FLAT))
PLAIN(GL_COLOR_MATERIAL_FACE, GL_LIGHTING_BIT, (GL_FRONT_AND_BACK), (GL_BACK), glColorMaterial(GL_BACK, GL_EMISSION))
PLAIN(GL_COLOR_MATERIAL_PARAMETER, GL_LIGHTING_BIT, (GL_AMBIENT_AND_DIFFUSE), (GL_EMISSION), ALSO)
LIGHT_MODEL(GL_LIGHT_MODEL_AMBIENT, (.2, .2, .2, 1), (.4, .6, .8, .2))
LIGHT_MODEL(GL_LIGHT_MODEL_LOCAL_VIEWER, (0), (1))
LIGHT_MODEL(GL_LIGHT_MODEL_TWO_SIDE, (0), (1))
LIGHT_MODEL(GL_LIGHT_MODEL_COLOR_CONTROL, (GL_SINGLE_COLOR), (GL_SEPARATE_SPECULAR_COLOR))
FACE(GL_FRONT, 2)
FACE(GL_BACK, -1)
LIGHT(0, (1, 1, 1, 1))
LIGHT(1, (0, 0, 0, 1))
LIGHT(2, (0, 0, 0, 1))
LIGHT(3, (0, 0, 0, 1))
LIGHT(4, (0, 0, 0, 1))
LIGHT(5, (0, 0, 0, 1))
LIGHT(6, (0, 0, 0, 1))
LIGHT(7, (0, 0, 0, 1))

FLAG(GL_POINT_SMOOTH, GL_POINT_BIT)
PLAIN(GL_POINT_SIZE, GL_POINT_BIT, (1), (2.75), glPointSize(2.75f))
FLAG(GL_LINE_SMOOTH, GL_LINE_BIT)
FLAG(GL_LINE_STIPPLE, GL_LINE_BIT)
PLAIN(GL_LINE_WIDTH, GL_LINE_BIT, (1), (3.25), glLineWidth(3.25f))
PLAIN(GL_LINE_STIPPLE_PATTERN, GL_LINE_BIT, (0xFFFF), (0x9234), glLineStipple(5, 0x9234))
PLAIN(GL_LINE_STIPPLE_REPEAT, GL_LINE_BIT, (1), (5), ALSO)
FLAG(GL_CULL_FACE, GL_POLYGON_BIT)
FLAG(GL_POLYGON_SMOOTH, GL_POLYGON_BIT)
FLAG(GL_POLYGON_STIPPLE, GL_POLYGON_BIT)
FLAG(GL_POLYGON_OFFSET_POINT, GL_POLYGON_BIT)
FLAG(GL_POLYGON_OFFSET_LINE, GL_POLYGON_BIT)
FLAG(GL_POLYGON_OFFSET_FILL, GL_POLYGON_BIT)
PLAIN(GL_CULL_FACE_MODE, GL_POLYGON_BIT, (GL_BACK), (GL_FRONT), glCullFace(GL_FRONT))
PLAIN(GL_FRONT_FACE, GL_POLYGON_BIT, (GL_CCW), (GL_CW), glFrontFace(GL_CW))
PLAIN(GL_POLYGON_MODE, GL_POLYGON_BIT, (GL_FILL, GL_FILL), (GL_FILL, GL_LINE), glPolygonMode(GL_BACK, GL_LINE))
PLAIN(GL_POLYGON_OFFSET_FACTOR, GL_POLYGON_BIT, (0), (-2), glPolygonOffset(-2, 3))
PLAIN(GL_POLYGON_OFFSET_UNITS, GL_POLYGON_BIT, (0), (3), ALSO)
VARIABLE(get_stipple_row, 0, 0, GL_POLYGON_STIPPLE_BIT, (255, 255, 255, 255), (1, 2, 3, 4),
         glPolygonStipple((const GLubyte[128]){1, 2, 3, 4}))

#define TEXTURE_VALUE(target, name, initial, changed)                                                                 \
    VARIABLE(glGetTexParameterfv, target, name, GL_TEXTURE_BIT, initial, changed,                                     \
             glTexParameterfv(target, name, FLOATS changed))
#define TEXTURE(target)                                                                                               \
    FLAG(target, GL_TEXTURE_BIT)                                                                                      \
    TEXTURE_VALUE(target, GL_TEXTURE_BORDER_COLOR, (0, 0, 0, 0), (.6, .2, .8, .4))                                    \
    TEXTURE_VALUE(target, GL_TEXTURE_MIN_FILTER, (GL_NEAREST_MIPMAP_LINEAR), (GL_LINEAR))                             \
    TEXTURE_VALUE(target, GL_TEXTURE_MAG_FILTER, (GL_LINEAR), (GL_NEAREST))                                           \
    TEXTURE_VALUE(target, GL_TEXTURE_WRAP_S, (GL_REPEAT), (GL_CLAMP))                                                 \
    TEXTURE_VALUE(target, GL_TEXTURE_WRAP_T, (GL_REPEAT), (GL_CLAMP))                                                 \
    TEXTURE_VALUE(target, GL_GENERATE_MIPMAP, (0), (1))                                                               \
    TEXTURE_VALUE(target, GL_TEXTURE_PRIORITY, (1), (.4))
#define ENVIRONMENT(name, initial, changed)                                                                           \
    VARIABLE(glGetTexEnvfv, GL_TEXTURE_ENV, name, GL_TEXTURE_BIT, initial, changed,                                   \
             glTexEnvfv(GL_TEXTURE_ENV, name, FLOATS changed))
#define TEXGEN_VALUE(axis, name, initial, changed)                                                                    \
    VARIABLE(glGetTexGenfv, axis, name, GL_TEXTURE_BIT, initial, changed, glTexGenfv(axis, name, FLOATS changed))
#define TEXGEN(axis, plane, k)                                                                                        \
    FLAG(GL_TEXTURE_GEN_##axis, GL_TEXTURE_BIT)                                                                       \
    TEXGEN_VALUE(GL_##axis, GL_TEXTURE_GEN_MODE, (GL_EYE_LINEAR), (GL_OBJECT_LINEAR))                                 \
    TEXGEN_VALUE(GL_##axis, GL_OBJECT_PLANE, plane, (k, 2, 3, 4))                                                     \
    TEXGEN_VALUE(GL_##axis, GL_EYE_PLANE, plane, (k, 5, 6, 7))
TEXTURE(GL_TEXTURE_1D)
TEXTURE(GL_TEXTURE_2D)
ENVIRONMENT(GL_TEXTURE_ENV_MODE, (GL_MODULATE), (GL_DECAL))
ENVIRONMENT(GL_TEXTURE_ENV_COLOR, (0, 0, 0, 0), (.4, .8, .2, .6))
TEXGEN(S, (1, 0, 0, 0), 1)
TEXGEN(T, (0, 1, 0, 0), 2)
TEXGEN(R, (0, 0, 0, 0), 3)
TEXGEN(Q, (0, 0, 0, 0), 4)

#define CLIP_PLANE(n)                                                                                                 \
    FLAG(GL_CLIP_PLANE##n, GL_TRANSFORM_BIT)                                                                          \
    VARIABLE(get_clip_plane, GL_CLIP_PLANE##n, 0, GL_TRANSFORM_BIT, (0, 0, 0, 0), (n, 1, 2, 3),                       \
             glClipPlane(GL_CLIP_PLANE##n, DOUBLES(n, 1, 2, 3)))
#define SCALING(k) (k, 0, 0, 0, 0, k, 0, 0, 0, 0, k, 0, 0, 0, 0, 1)
#define MATRIX_STACK(mode, k)                                                                                         \
    PLAIN(GL_##mode##_STACK_DEPTH, 0, (1), (2), (glMatrixMode(GL_##mode), glPushMatrix()))                            \
    PLAIN(GL_##mode##_MATRIX, 0, SCALING(1), SCALING(k), glScalef(k, k, k))
CLIP_PLANE(0)
CLIP_PLANE(1)
CLIP_PLANE(2)
CLIP_PLANE(3)
CLIP_PLANE(4)
CLIP_PLANE(5)
MATRIX_STACK(MODELVIEW, 2)
MATRIX_STACK(PROJECTION, 3)
MATRIX_STACK(TEXTURE, 4)
PLAIN(GL_MATRIX_MODE, GL_TRANSFORM_BIT, (GL_MODELVIEW), (GL_TEXTURE), ALSO)
FLAG(GL_NORMALIZE, GL_TRANSFORM_BIT)
FLAG(GL_RESCALE_NORMAL, GL_TRANSFORM_BIT)
FLAG(GL_SHARED_TEXTURE_PALETTE_EXT, GL_TEXTURE_BIT)
PLAIN(GL_VIEWPORT, GL_VIEWPORT_BIT, (0, 0, SIZE, SIZE), (-1, 2, 3, 4), glViewport(-1, 2, 3, 4))
PLAIN(GL_DEPTH_RANGE, GL_VIEWPORT_BIT, (0, 1), (.8, .2), glDepthRange(.8, .2))

FLAG(GL_SCISSOR_TEST, GL_SCISSOR_BIT)
PLAIN(GL_SCISSOR_BOX, GL_SCISSOR_BIT, (0, 0, SIZE, SIZE), (5, -6, 7, 8), glScissor(5, -6, 7, 8))
FLAG(GL_STENCIL_TEST, GL_STENCIL_BUFFER_BIT)
PLAIN(GL_STENCIL_FUNC, GL_STENCIL_BUFFER_BIT, (GL_ALWAYS), (GL_LESS), glStencilFunc(GL_LESS, 3, 15))
PLAIN(GL_STENCIL_REF, GL_STENCIL_BUFFER_BIT, (0), (3), ALSO)
MASK(GL_STENCIL_VALUE_MASK, GL_STENCIL_BUFFER_BIT, (15), ALSO)
PLAIN(GL_STENCIL_FAIL, GL_STENCIL_BUFFER_BIT, (GL_KEEP), (GL_ZERO), glStencilOp(GL_ZERO, GL_INCR, GL_INVERT))
PLAIN(GL_STENCIL_PASS_DEPTH_FAIL, GL_STENCIL_BUFFER_BIT, (GL_KEEP), (GL_INCR), ALSO)
PLAIN(GL_STENCIL_PASS_DEPTH_PASS, GL_STENCIL_BUFFER_BIT, (GL_KEEP), (GL_INVERT), ALSO)
MASK(GL_STENCIL_WRITEMASK, GL_STENCIL_BUFFER_BIT, (6), glStencilMask(6))
PLAIN(GL_STENCIL_CLEAR_VALUE, GL_STENCIL_BUFFER_BIT, (0), (9), glClearStencil(9))
FLAG(GL_DEPTH_TEST, GL_DEPTH_BUFFER_BIT)
PLAIN(GL_DEPTH_FUNC, GL_DEPTH_BUFFER_BIT, (GL_LESS), (GL_GEQUAL), glDepthFunc(GL_GEQUAL))
PLAIN(GL_DEPTH_WRITEMASK, GL_DEPTH_BUFFER_BIT, (1), (0), glDepthMask(GL_FALSE))
PLAIN(GL_DEPTH_CLEAR_VALUE, GL_DEPTH_BUFFER_BIT, (1), (.4), glClearDepth(.4))
FLAG(GL_ALPHA_TEST, GL_COLOR_BUFFER_BIT)
FLAG(GL_BLEND, GL_COLOR_BUFFER_BIT)
FLAG(GL_INDEX_LOGIC_OP, GL_COLOR_BUFFER_BIT)
FLAG(GL_COLOR_LOGIC_OP, GL_COLOR_BUFFER_BIT)
VARIABLE(get_flag, 0, GL_DITHER, GL_COLOR_BUFFER_BIT | GL_ENABLE_BIT, (1), (0), glDisable(GL_DITHER))
PLAIN(GL_ALPHA_TEST_FUNC, GL_COLOR_BUFFER_BIT, (GL_ALWAYS), (GL_EQUAL), glAlphaFunc(GL_EQUAL, .6f))
PLAIN(GL_ALPHA_TEST_REF, GL_COLOR_BUFFER_BIT, (0), (.6), ALSO)
PLAIN(GL_BLEND_SRC, GL_COLOR_BUFFER_BIT, (GL_ONE), (GL_DST_COLOR), glBlendFunc(GL_DST_COLOR, GL_SRC_ALPHA))
PLAIN(GL_BLEND_DST, GL_COLOR_BUFFER_BIT, (GL_ZERO), (GL_SRC_ALPHA), ALSO)
PLAIN(GL_BLEND_DST_ALPHA, GL_COLOR_BUFFER_BIT, (GL_ZERO), (GL_SRC_ALPHA), ALSO)
PLAIN(GL_BLEND_EQUATION, GL_COLOR_BUFFER_BIT, (GL_FUNC_ADD), (GL_MAX), glBlendEquationEXT(GL_MAX))
PLAIN(GL_LOGIC_OP_MODE, GL_COLOR_BUFFER_BIT, (GL_COPY), (GL_NAND), glLogicOp(GL_NAND))
PLAIN(GL_DRAW_BUFFER, GL_COLOR_BUFFER_BIT, (GL_FRONT), (GL_NONE), glDrawBuffer(GL_NONE))
MASK(GL_INDEX_WRITEMASK, GL_COLOR_BUFFER_BIT, (12), glIndexMask(12))
PLAIN(GL_COLOR_WRITEMASK, GL_COLOR_BUFFER_BIT, (1, 1, 1, 1), (0, 1, 0, 0), glColorMask(0, 1, 0, 0))
PLAIN(GL_COLOR_CLEAR_VALUE, GL_COLOR_BUFFER_BIT, (0, 0, 0, 0), (.2, .6, .4, 1), glClearColor(.2f, .6f, .4f, 1))
PLAIN(GL_INDEX_CLEAR_VALUE, GL_COLOR_BUFFER_BIT, (0), (11), glClearIndex(11))
PLAIN(GL_ACCUM_CLEAR_VALUE, GL_ACCUM_BUFFER_BIT, (0, 0, 0, 0), (-.2, .4, 1, -1), glClearAccum(-.2f, .4f, 1, -1))

#define STORE(name, initial, changed)                                                                                 \
    PLAIN(name, CLIENT_PIXEL_STORE, (initial), (changed), glPixelStorei(name, changed))
#define STORE_MODES(way, k)                                                                                           \
    STORE(GL_##way##_SWAP_BYTES, 0, 1)                                                                                \
    STORE(GL_##way##_LSB_FIRST, 0, 1)                                                                                 \
    STORE(GL_##way##_ROW_LENGTH, 0, 10 + k)                                                                           \
    STORE(GL_##way##_SKIP_ROWS, 0, 2 + k)                                                                             \
    STORE(GL_##way##_SKIP_PIXELS, 0, 4 + k)                                                                           \
    STORE(GL_##way##_ALIGNMENT, 4, k)
#define TRANSFER(name, initial, changed)                                                                              \
    PLAIN(name, GL_PIXEL_MODE_BIT, (initial), (changed), glPixelTransferf(name, changed))
#define SCALE_AND_BIAS(component, k) TRANSFER(GL_##component##_SCALE, 1, k) TRANSFER(GL_##component##_BIAS, 0, -k)
#define PIXEL_MAP(map)                                                                                                \
    PLAIN(GL_PIXEL_MAP_##map##_SIZE, 0, (1), (2), glPixelMapfv(GL_PIXEL_MAP_##map, 2, FLOATS(1, 0)))                  \
    VARIABLE(get_first_entry, GL_PIXEL_MAP_##map, 0, 0, (0), (1), ALSO)
STORE_MODES(UNPACK, 1)
STORE_MODES(PACK, 2)
TRANSFER(GL_MAP_COLOR, 0, 1)
TRANSFER(GL_MAP_STENCIL, 0, 1)
TRANSFER(GL_INDEX_SHIFT, 0, -2)
TRANSFER(GL_INDEX_OFFSET, 0, 5)
SCALE_AND_BIAS(RED, 2)
SCALE_AND_BIAS(GREEN, 3)
SCALE_AND_BIAS(BLUE, 4)
SCALE_AND_BIAS(ALPHA, 5)
SCALE_AND_BIAS(DEPTH, 6)
PLAIN(GL_ZOOM_X, GL_PIXEL_MODE_BIT, (1), (2), glPixelZoom(2, -3))
PLAIN(GL_ZOOM_Y, GL_PIXEL_MODE_BIT, (1), (-3), ALSO)
PLAIN(GL_READ_BUFFER, GL_PIXEL_MODE_BIT, (GL_FRONT), (GL_FRONT_LEFT), glReadBuffer(GL_FRONT_LEFT))
PIXEL_MAP(I_TO_I)
PIXEL_MAP(S_TO_S)
PIXEL_MAP(I_TO_R)
PIXEL_MAP(I_TO_G)
PIXEL_MAP(I_TO_B)
PIXEL_MAP(I_TO_A)
PIXEL_MAP(R_TO_R)
PIXEL_MAP(G_TO_G)
PIXEL_MAP(B_TO_B)
PIXEL_MAP(A_TO_A)

#define EVALUATORS(kind, point)                                                                                       \
    FLAG(GL_MAP1_##kind, GL_EVAL_BIT)                                                                                 \
    VARIABLE(glGetMapfv, GL_MAP1_##kind, GL_DOMAIN, 0, (0, 1), (2, 3),                                                \
             glMap1f(GL_MAP1_##kind, 2, 3, 4, 2, (const GLfloat[8]){7}))                                              \
    VARIABLE(glGetMapfv, GL_MAP1_##kind, GL_ORDER, 0, (1), (2), ALSO)                                                 \
    VARIABLE(glGetMapfv, GL_MAP1_##kind, GL_COEFF, 0, point, (7), ALSO)                                               \
    FLAG(GL_MAP2_##kind, GL_EVAL_BIT)                                                                                 \
    VARIABLE(glGetMapfv, GL_MAP2_##kind, GL_DOMAIN, 0, (0, 1, 0, 1), (2, 3, 4, 5),                                    \
             glMap2f(GL_MAP2_##kind, 2, 3, 4, 1, 4, 5, 4, 2, (const GLfloat[8]){8}))                                  \
    VARIABLE(glGetMapfv, GL_MAP2_##kind, GL_ORDER, 0, (1, 1), (1, 2), ALSO)                                           \
    VARIABLE(glGetMapfv, GL_MAP2_##kind, GL_COEFF, 0, point, (8), ALSO)
EVALUATORS(VERTEX_3, (0, 0, 0))
EVALUATORS(VERTEX_4, (0, 0, 0, 1))
EVALUATORS(INDEX, (1))
EVALUATORS(COLOR_4, (1, 1, 1, 1))
EVALUATORS(NORMAL, (0, 0, 1))
EVALUATORS(TEXTURE_COORD_1, (0))
EVALUATORS(TEXTURE_COORD_2, (0, 0))
EVALUATORS(TEXTURE_COORD_3, (0, 0, 0))
EVALUATORS(TEXTURE_COORD_4, (0, 0, 0, 1))
FLAG(GL_AUTO_NORMAL, GL_EVAL_BIT)
PLAIN(GL_MAP1_GRID_DOMAIN, GL_EVAL_BIT, (0, 1), (2, 3), glMapGrid1f(4, 2, 3))
PLAIN(GL_MAP1_GRID_SEGMENTS, GL_EVAL_BIT, (1), (4), ALSO)
PLAIN(GL_MAP2_GRID_DOMAIN, GL_EVAL_BIT, (0, 1, 0, 1), (1, 2, 3, 4), glMapGrid2f(5, 1, 2, 6, 3, 4))
PLAIN(GL_MAP2_GRID_SEGMENTS, GL_EVAL_BIT, (1, 1), (5, 6), ALSO)

#define HINT(name, changed) PLAIN(name, GL_HINT_BIT, (GL_DONT_CARE), (changed), glHint(name, changed))
HINT(GL_PERSPECTIVE_CORRECTION_HINT, GL_NICEST)
HINT(GL_POINT_SMOOTH_HINT, GL_FASTEST)
HINT(GL_LINE_SMOOTH_HINT, GL_NICEST)
HINT(GL_POLYGON_SMOOTH_HINT, GL_FASTEST)
HINT(GL_FOG_HINT, GL_NICEST)
HINT(GL_GENERATE_MIPMAP_HINT, GL_FASTEST)
PLAIN(GL_LIST_BASE, GL_LIST_BIT, (0), (40), glListBase(40))

#undef VARIABLE
