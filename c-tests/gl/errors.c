/* Errors (2.5): each bad call raises the right one, and changes nothing. */
#include "state.h"

enum { BAD = 0x7777 };
static GLfloat floats[256];
static GLdouble doubles[256];
static GLint integers[256];
static GLubyte bytes[1024];

#define BAD_ENUM(...) REJECTS(GL_INVALID_ENUM, __VA_ARGS__)
#define BAD_VALUE(...) REJECTS(GL_INVALID_VALUE, __VA_ARGS__)
#define BAD_OPERATION(...) REJECTS(GL_INVALID_OPERATION, __VA_ARGS__)

TEST(the_first_error_is_kept_until_it_is_read) {
    glEnable(BAD);
    glLineWidth(-1);
    glPointSize(2);
    CHECK_STATE(GL_POINT_SIZE, 2);
    CHECK_ERROR(GL_INVALID_ENUM);
    CHECK_ERROR(GL_NO_ERROR);
}

TEST(errors_of_vertices_and_arrays) {
    remember_state();
    BAD_ENUM(glBegin(BAD));
    BAD_OPERATION(glEnd());
    BAD_ENUM(glEnable(BAD));
    BAD_ENUM(glDisable(BAD));
    BAD_ENUM(glEnableClientState(GL_LIGHTING));
    BAD_ENUM(glDisableClientState(GL_DITHER));
    BAD_VALUE(glVertexPointer(1, GL_SHORT, 4, bytes));
    BAD_VALUE(glVertexPointer(5, GL_SHORT, 4, bytes));
    BAD_VALUE(glVertexPointer(2, GL_SHORT, -1, bytes));
    BAD_ENUM(glVertexPointer(2, GL_BYTE, 4, bytes));
    BAD_ENUM(glVertexPointer(2, GL_UNSIGNED_SHORT, 4, bytes));
    BAD_VALUE(glColorPointer(2, GL_SHORT, 4, bytes));
    BAD_VALUE(glColorPointer(5, GL_SHORT, 4, bytes));
    BAD_VALUE(glColorPointer(3, GL_SHORT, -1, bytes));
    BAD_ENUM(glColorPointer(3, GL_2_BYTES, 4, bytes));
    BAD_VALUE(glIndexPointer(GL_SHORT, -1, bytes));
    BAD_ENUM(glIndexPointer(GL_BYTE, 4, bytes));
    BAD_ENUM(glIndexPointer(GL_UNSIGNED_INT, 4, bytes));
    BAD_VALUE(glTexCoordPointer(0, GL_SHORT, 4, bytes));
    BAD_VALUE(glTexCoordPointer(5, GL_SHORT, 4, bytes));
    BAD_VALUE(glTexCoordPointer(2, GL_SHORT, -1, bytes));
    BAD_ENUM(glTexCoordPointer(2, GL_UNSIGNED_BYTE, 4, bytes));
    BAD_VALUE(glEdgeFlagPointer(-1, bytes));
    BAD_ENUM(glInterleavedArrays(BAD, 0, bytes));
    BAD_VALUE(glInterleavedArrays(GL_V2F, -1, bytes));
    BAD_ENUM(glDrawArrays(BAD, 0, 3));
    BAD_VALUE(glDrawArrays(GL_POINTS, 0, -1));
    BAD_ENUM(glDrawElements(BAD, 3, GL_UNSIGNED_BYTE, bytes));
    BAD_ENUM(glDrawElements(GL_POINTS, 3, GL_SHORT, bytes));
    BAD_VALUE(glDrawElements(GL_POINTS, -1, GL_UNSIGNED_BYTE, bytes));
}

TEST(errors_of_transformation) {
    remember_state();
    BAD_ENUM(glMatrixMode(BAD));
    REJECTS(GL_STACK_UNDERFLOW, glPopMatrix());
    BAD_VALUE(glFrustum(-1, 1, -1, 1, 0, 1));
    BAD_VALUE(glFrustum(-1, 1, -1, 1, 1, -1));
    BAD_VALUE(glFrustum(1, 1, -1, 1, 1, 2));
    BAD_VALUE(glFrustum(-1, 1, 1, 1, 1, 2));
    BAD_VALUE(glFrustum(-1, 1, -1, 1, 2, 2));
    BAD_VALUE(glOrtho(1, 1, -1, 1, 1, 2));
    BAD_VALUE(glOrtho(-1, 1, 1, 1, 1, 2));
    BAD_VALUE(glOrtho(-1, 1, -1, 1, 2, 2));
    BAD_VALUE(glViewport(1, 1, -1, 1));
    BAD_VALUE(glViewport(1, 1, 1, -1));
    BAD_ENUM(glClipPlane(GL_CLIP_PLANE0 + (GLenum)get_integer(GL_MAX_CLIP_PLANES), DOUBLES(1, 2, 3, 4)));
    BAD_ENUM(glTexGeni(BAD, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR));
    BAD_ENUM(glTexGeni(GL_S, BAD, GL_OBJECT_LINEAR));
    BAD_ENUM(glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, BAD));
    BAD_ENUM(glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP));
    BAD_ENUM(glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP));
}

TEST(errors_of_lighting) {
    remember_state();
    BAD_ENUM(glLightf(GL_LIGHT0 + (GLenum)get_integer(GL_MAX_LIGHTS), GL_SPOT_EXPONENT, 1));
    BAD_ENUM(glEnable(GL_LIGHT0 + (GLenum)get_integer(GL_MAX_LIGHTS)));
    BAD_ENUM(glLightfv(GL_LIGHT0, GL_EMISSION, floats));
    BAD_VALUE(glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, -1));
    BAD_VALUE(glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 129));
    BAD_VALUE(glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, -1));
    BAD_VALUE(glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91));
    BAD_VALUE(glLightf(GL_LIGHT0, GL_CONSTANT_ATTENUATION, -1));
    BAD_VALUE(glLighti(GL_LIGHT0, GL_LINEAR_ATTENUATION, -1));
    BAD_VALUE(glLightf(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, -1));
    BAD_ENUM(glLightModeli(BAD, 1));
    BAD_ENUM(glMaterialfv(BAD, GL_AMBIENT, floats));
    BAD_ENUM(glMaterialfv(GL_FRONT, GL_POSITION, floats));
    BAD_VALUE(glMaterialf(GL_FRONT, GL_SHININESS, -1));
    BAD_VALUE(glMaterialf(GL_FRONT, GL_SHININESS, 129));
    BAD_ENUM(glColorMaterial(BAD, GL_AMBIENT));
    BAD_ENUM(glColorMaterial(GL_FRONT, GL_SHININESS));
    BAD_ENUM(glShadeModel(BAD));
}

TEST(errors_of_a_vector_passed_as_a_scalar) {
    remember_state();
    BAD_ENUM(glLightf(GL_LIGHT0, GL_POSITION, 1));
    BAD_ENUM(glLighti(GL_LIGHT0, GL_AMBIENT, 1));
    BAD_ENUM(glFogf(GL_FOG_COLOR, 1));
    BAD_ENUM(glTexEnvf(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, 1));
    BAD_ENUM(glLightModelf(GL_LIGHT_MODEL_AMBIENT, .5f));
    BAD_ENUM(glLightModeli(GL_LIGHT_MODEL_AMBIENT, 1));
    BAD_ENUM(glMaterialf(GL_FRONT, GL_DIFFUSE, .5f));
    BAD_ENUM(glMateriali(GL_BACK, GL_COLOR_INDEXES, 3));
    BAD_ENUM(glTexGenf(GL_S, GL_OBJECT_PLANE, .5f));
    BAD_ENUM(glTexGend(GL_T, GL_EYE_PLANE, .5));
    BAD_ENUM(glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, .5f));
    BAD_ENUM(glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_BORDER_COLOR, 1));
}

TEST(a_texture_environment_has_no_alpha_scale) {
    remember_state();
    BAD_ENUM(glTexEnvf(GL_TEXTURE_ENV, GL_ALPHA_SCALE, 1));
    BAD_ENUM(glTexEnviv(GL_TEXTURE_ENV, GL_ALPHA_SCALE, INTS(1)));
}

TEST(errors_of_rasterization_and_fragments) {
    remember_state();
    BAD_VALUE(glPointSize(0));
    BAD_VALUE(glLineWidth(0));
    BAD_ENUM(glCullFace(BAD));
    BAD_ENUM(glFrontFace(GL_FRONT));
    BAD_ENUM(glPolygonMode(BAD, GL_LINE));
    BAD_ENUM(glPolygonMode(GL_FRONT, GL_LINES));
    BAD_ENUM(glFogi(BAD, 1));
    BAD_ENUM(glFogi(GL_FOG_MODE, BAD));
    BAD_VALUE(glFogf(GL_FOG_DENSITY, -1));
    BAD_VALUE(glScissor(1, 1, -1, 1));
    BAD_VALUE(glScissor(1, 1, 1, -1));
    BAD_ENUM(glAlphaFunc(BAD, 1));
    BAD_ENUM(glStencilFunc(BAD, 1, 1));
    BAD_ENUM(glStencilOp(BAD, GL_ZERO, GL_ZERO));
    BAD_ENUM(glStencilOp(GL_ZERO, BAD, GL_ZERO));
    BAD_ENUM(glStencilOp(GL_ZERO, GL_ZERO, BAD));
    BAD_ENUM(glDepthFunc(BAD));
    BAD_ENUM(glBlendFunc(BAD, GL_ONE));
    BAD_ENUM(glBlendFunc(GL_ZERO, BAD));
    BAD_ENUM(glLogicOp(BAD));
    BAD_ENUM(glHint(BAD, GL_NICEST));
    BAD_ENUM(glHint(GL_FOG_HINT, BAD));
}

TEST(errors_of_whole_buffers) {
    glClearColor(1, 1, 1, 1);
    remember_state();
    BAD_VALUE(glClear(GL_COLOR_BUFFER_BIT | GL_CURRENT_BIT));
    BAD_ENUM(glAccum(BAD, 1));
    BAD_ENUM(glDrawBuffer(BAD));
    BAD_ENUM(glReadBuffer(BAD));
    BAD_OPERATION(glDrawBuffer(GL_BACK));
    BAD_OPERATION(glDrawBuffer(GL_RIGHT));
    BAD_OPERATION(glDrawBuffer(GL_AUX0 + (GLenum)get_integer(GL_AUX_BUFFERS)));
    BAD_OPERATION(glReadBuffer(GL_BACK));
    BAD_OPERATION(glReadBuffer(GL_FRONT_RIGHT));
    CHECK_FILLED(BLANK);
}

TEST_WITH(errors_of_missing_buffers, .no_depth = true, .no_stencil = true, .no_accum = true) {
    remember_state();
    BAD_OPERATION(glAccum(GL_LOAD, 1));
    BAD_OPERATION(glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, floats));
    BAD_OPERATION(glReadPixels(0, 0, 1, 1, GL_STENCIL_INDEX, GL_FLOAT, floats));
    BAD_OPERATION(glReadPixels(0, 0, 1, 1, GL_COLOR_INDEX, GL_FLOAT, floats));
    BAD_OPERATION(glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_FLOAT, floats));
    BAD_OPERATION(glCopyPixels(0, 0, 1, 1, GL_DEPTH));
    BAD_OPERATION(glCopyPixels(0, 0, 1, 1, GL_STENCIL));
}

TEST(errors_of_pixel_rectangles) {
    remember_state();
    BAD_ENUM(glPixelStorei(BAD, 1));
    BAD_VALUE(glPixelStorei(GL_PACK_ALIGNMENT, 3));
    BAD_VALUE(glPixelStorei(GL_UNPACK_ALIGNMENT, 16));
    BAD_VALUE(glPixelStorei(GL_UNPACK_ROW_LENGTH, -1));
    BAD_VALUE(glPixelStorei(GL_PACK_SKIP_ROWS, -1));
    BAD_VALUE(glPixelStoref(GL_UNPACK_SKIP_PIXELS, -1));
    BAD_ENUM(glPixelTransferf(BAD, 1));
    BAD_ENUM(glPixelMapfv(BAD, 2, floats));
    BAD_VALUE(glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 0, floats));
    BAD_VALUE(glPixelMapfv(GL_PIXEL_MAP_R_TO_R, get_integer(GL_MAX_PIXEL_MAP_TABLE) + 1, floats));
    BAD_VALUE(glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 3, floats));
    BAD_VALUE(glPixelMapfv(GL_PIXEL_MAP_S_TO_S, 3, floats));
    BAD_VALUE(glDrawPixels(-1, 1, GL_RGB, GL_FLOAT, floats));
    BAD_VALUE(glDrawPixels(1, -1, GL_RGB, GL_FLOAT, floats));
    BAD_ENUM(glDrawPixels(1, 1, BAD, GL_FLOAT, floats));
    BAD_ENUM(glDrawPixels(1, 1, GL_RGB, GL_DOUBLE, floats));
    BAD_ENUM(glDrawPixels(1, 1, GL_RGB, GL_BITMAP, floats));
    BAD_VALUE(glReadPixels(0, 0, -1, 1, GL_RGB, GL_FLOAT, floats));
    BAD_ENUM(glReadPixels(0, 0, 1, 1, BAD, GL_FLOAT, floats));
    BAD_ENUM(glReadPixels(0, 0, 1, 1, GL_RGB, BAD, floats));
    BAD_ENUM(glReadPixels(0, 0, 1, 1, GL_RGB, GL_BITMAP, floats));
    BAD_VALUE(glCopyPixels(0, 0, 1, -1, GL_COLOR));
    BAD_ENUM(glCopyPixels(0, 0, 1, 1, GL_RGB));
    BAD_VALUE(glBitmap(-1, 1, 0, 0, 1, 1, bytes));
    BAD_VALUE(glBitmap(1, -1, 0, 0, 1, 1, bytes));
    CHECK_FILLED(BLANK);
}

TEST(errors_of_texture_state) {
    glBindTexture(GL_TEXTURE_1D, 1);
    remember_state();
    BAD_ENUM(glTexParameteri(GL_PROXY_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP));
    BAD_ENUM(glTexParameteri(GL_TEXTURE_2D, BAD, GL_CLAMP));
    BAD_ENUM(glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, BAD));
    BAD_ENUM(glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, BAD));
    BAD_ENUM(glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR));
    BAD_ENUM(glTexEnvi(BAD, GL_TEXTURE_ENV_MODE, GL_DECAL));
    BAD_ENUM(glTexEnvi(GL_TEXTURE_ENV, BAD, GL_DECAL));
    BAD_ENUM(glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, BAD));
    BAD_ENUM(glBindTexture(GL_PROXY_TEXTURE_2D, 2));
    BAD_OPERATION(glBindTexture(GL_TEXTURE_2D, 1));
    BAD_VALUE(glGenTextures(-1, (GLuint *)integers));
    BAD_VALUE(glDeleteTextures(-1, UINTS(1)));
    BAD_VALUE(glPrioritizeTextures(-1, UINTS(1), floats));
    BAD_VALUE(glAreTexturesResident(-1, UINTS(1), bytes));
    BAD_VALUE(glAreTexturesResident(1, UINTS(0), bytes));
    BAD_VALUE(glAreTexturesResident(1, UINTS(99), bytes));
    CHECK_STATE(GL_TEXTURE_BINDING_2D, 0);
    CHECK(glIsTexture(1) && !glIsTexture(2));
}

TEST(errors_of_texture_images) {
    const GLenum TWO = GL_TEXTURE_2D, ONE = GL_TEXTURE_1D;
    const GLint too_wide = 2 * get_integer(GL_MAX_TEXTURE_SIZE);
    use_texture(2, 2, (Color[]){RED, RED, RED, RED});
    glTexImage1D(ONE, 0, GL_RGB, 2, 0, GL_RGB, GL_FLOAT, floats);
    remember_state();
    BAD_ENUM(glTexImage2D(ONE, 0, GL_RGB, 2, 2, 0, GL_RGB, GL_FLOAT, floats));
    BAD_VALUE(glTexImage2D(TWO, -1, GL_RGB, 2, 2, 0, GL_RGB, GL_FLOAT, floats));
    BAD_VALUE(glTexImage2D(TWO, 31, GL_RGB, 2, 2, 0, GL_RGB, GL_FLOAT, floats));
    BAD_VALUE(glTexImage2D(TWO, 0, 5, 2, 2, 0, GL_RGB, GL_FLOAT, floats));
    BAD_VALUE(glTexImage2D(TWO, 0, GL_RGB, -2, 2, 0, GL_RGB, GL_FLOAT, floats));
    BAD_VALUE(glTexImage2D(TWO, 0, GL_RGB, too_wide, 1, 0, GL_RGB, GL_FLOAT, NULL));
    BAD_VALUE(glTexImage2D(TWO, 0, GL_RGB, 6, 6, 2, GL_RGB, GL_FLOAT, floats));
    BAD_ENUM(glTexImage2D(TWO, 0, GL_RGB, 2, 2, 0, BAD, GL_FLOAT, floats));
    BAD_ENUM(glTexImage2D(TWO, 0, GL_RGB, 2, 2, 0, GL_RGB, BAD, floats));
    BAD_ENUM(glTexImage2D(TWO, 0, GL_RGB, 2, 2, 0, GL_RGB, GL_BITMAP, floats));
    BAD_ENUM(glTexImage1D(TWO, 0, GL_RGB, 2, 0, GL_RGB, GL_FLOAT, floats));
    BAD_VALUE(glTexImage1D(ONE, 0, GL_RGB, 2, -1, GL_RGB, GL_FLOAT, floats));
    BAD_ENUM(glTexSubImage2D(GL_PROXY_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_FLOAT, floats));
    BAD_OPERATION(glTexSubImage2D(TWO, 1, 0, 0, 1, 1, GL_RGB, GL_FLOAT, floats));
    BAD_VALUE(glTexSubImage2D(TWO, 0, -1, 0, 1, 1, GL_RGB, GL_FLOAT, floats));
    BAD_VALUE(glTexSubImage2D(TWO, 0, 0, 1, 1, 2, GL_RGB, GL_FLOAT, floats));
    BAD_VALUE(glTexSubImage2D(TWO, 0, 0, 0, -1, 1, GL_RGB, GL_FLOAT, floats));
    BAD_VALUE(glTexSubImage1D(ONE, 0, 1, 2, GL_RGB, GL_FLOAT, floats));
    BAD_ENUM(glCopyTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB, 0, 0, 2, 2, 0));
    BAD_VALUE(glCopyTexImage2D(TWO, 0, GL_RGB, 0, 0, -2, 2, 0));
    BAD_VALUE(glCopyTexImage1D(ONE, -1, GL_RGB, 0, 0, 2, 0));
    BAD_VALUE(glCopyTexSubImage2D(TWO, 0, 1, 0, 0, 0, 2, 2));
    BAD_OPERATION(glCopyTexSubImage2D(TWO, 1, 0, 0, 0, 0, 1, 1));
    BAD_VALUE(glCopyTexSubImage1D(ONE, 0, -1, 0, 0, 1));
    fill_textured(1, 1);
    CHECK_FILLED(RED);
}

TEST(errors_that_later_versions_dropped) {
    remember_state();
    BAD_ENUM(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_DEPTH_COMPONENT, GL_FLOAT, floats));
    BAD_ENUM(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_STENCIL_INDEX, GL_FLOAT, floats));
    BAD_ENUM(glBlendFunc(GL_SRC_COLOR, GL_ONE));
    BAD_ENUM(glBlendFunc(GL_ONE, GL_DST_COLOR));
    BAD_ENUM(glBlendFunc(GL_ONE, GL_SRC_ALPHA_SATURATE));
}

TEST(errors_of_evaluators) {
    const GLint too_high = get_integer(GL_MAX_EVAL_ORDER) + 1;
    remember_state();
    BAD_ENUM(glMap1f(GL_MAP2_VERTEX_3, 0, 2, 3, 2, floats));
    BAD_VALUE(glMap1f(GL_MAP1_VERTEX_3, 2, 2, 3, 2, floats));
    BAD_VALUE(glMap1f(GL_MAP1_VERTEX_3, 0, 2, 2, 2, floats));
    BAD_VALUE(glMap1f(GL_MAP1_VERTEX_3, 0, 2, 3, 0, floats));
    BAD_VALUE(glMap1d(GL_MAP1_INDEX, 0, 2, 1, too_high, doubles));
    BAD_ENUM(glMap2f(BAD, 0, 2, 3, 2, 0, 2, 6, 2, floats));
    BAD_VALUE(glMap2f(GL_MAP2_VERTEX_3, 0, 2, 3, 2, 2, 2, 6, 2, floats));
    BAD_VALUE(glMap2f(GL_MAP2_VERTEX_3, 0, 2, 3, 2, 0, 2, 2, 2, floats));
    BAD_VALUE(glMap2d(GL_MAP2_INDEX, 0, 2, 1, 1, 0, 2, 1, too_high, doubles));
    BAD_VALUE(glMapGrid1f(0, 2, 3));
    BAD_VALUE(glMapGrid2f(2, 2, 3, 0, 2, 3));
    BAD_ENUM(glEvalMesh1(GL_FILL, 0, 1));
    BAD_ENUM(glEvalMesh2(BAD, 0, 1, 0, 1));
}

TEST(errors_of_render_modes) {
    remember_state();
    BAD_ENUM(glRenderMode(BAD));
    BAD_VALUE(glSelectBuffer(-1, (GLuint *)integers));
    BAD_VALUE(glFeedbackBuffer(-1, GL_2D, floats));
    BAD_ENUM(glFeedbackBuffer(8, BAD, floats));
    BAD_OPERATION(glRenderMode(GL_SELECT));
    CHECK_STATE(GL_RENDER_MODE, GL_RENDER);
    BAD_OPERATION(glRenderMode(GL_FEEDBACK));
    CHECK_STATE(GL_RENDER_MODE, GL_RENDER);
}

TEST(errors_of_display_lists) {
    remember_state();
    BAD_VALUE(glNewList(0, GL_COMPILE));
    BAD_ENUM(glNewList(1, BAD));
    BAD_OPERATION(glEndList());
    BAD_VALUE(glGenLists(-1));
    BAD_VALUE(glDeleteLists(1, -1));
    BAD_VALUE(glCallLists(-1, GL_BYTE, bytes));
    BAD_ENUM(glCallLists(1, GL_DOUBLE, bytes));
    glNewList(1, GL_COMPILE);
    BAD_OPERATION(glNewList(2, GL_COMPILE));
    glEndList();
    CHECK(glIsList(1) && !glIsList(2));
}

TEST(errors_of_queries_leave_the_answer_alone) {
    GLvoid *pointer = floats;
    GLboolean boolean = 7;
    GLint integer = 7;
    GLfloat single = 7;
    GLdouble real = 7;
    remember_state();
    BAD_ENUM(glGetBooleanv(BAD, &boolean));
    BAD_ENUM(glGetIntegerv(BAD, &integer));
    BAD_ENUM(glGetFloatv(BAD, &single));
    BAD_ENUM(glGetDoublev(BAD, &real));
    BAD_ENUM(CHECK(!glIsEnabled(GL_LINE_WIDTH)));
    BAD_ENUM(CHECK(!glGetString(BAD)));
    BAD_ENUM(glGetPointerv(BAD, &pointer));
    BAD_ENUM(glGetClipPlane(BAD, &real));
    BAD_ENUM(glGetLightfv(BAD, GL_AMBIENT, &single));
    BAD_ENUM(glGetLightiv(GL_LIGHT0, BAD, &integer));
    BAD_ENUM(glGetMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT, &single));
    BAD_ENUM(glGetMaterialiv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, &integer));
    BAD_ENUM(glGetTexEnvfv(BAD, GL_TEXTURE_ENV_MODE, &single));
    BAD_ENUM(glGetTexGendv(BAD, GL_EYE_PLANE, &real));
    BAD_ENUM(glGetTexGeniv(GL_S, BAD, &integer));
    BAD_ENUM(glGetTexParameterfv(GL_PROXY_TEXTURE_2D, GL_TEXTURE_WRAP_S, &single));
    BAD_ENUM(glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_WIDTH, &integer));
    BAD_ENUM(glGetTexLevelParameteriv(BAD, 0, GL_TEXTURE_WIDTH, &integer));
    BAD_ENUM(glGetTexLevelParameterfv(GL_TEXTURE_2D, 0, GL_TEXTURE_WRAP_S, &single));
    BAD_VALUE(glGetTexLevelParameteriv(GL_TEXTURE_2D, -1, GL_TEXTURE_WIDTH, &integer));
    BAD_ENUM(glGetTexImage(GL_PROXY_TEXTURE_2D, 0, GL_RED, GL_FLOAT, &single));
    BAD_VALUE(glGetTexImage(GL_TEXTURE_2D, -1, GL_RED, GL_FLOAT, &single));
    BAD_ENUM(glGetTexImage(GL_TEXTURE_2D, 0, BAD, GL_FLOAT, &single));
    BAD_ENUM(glGetPixelMapfv(BAD, &single));
    BAD_ENUM(glGetMapdv(BAD, GL_ORDER, &real));
    BAD_ENUM(glGetMapiv(GL_MAP1_INDEX, BAD, &integer));
    CHECK(pointer == floats && boolean == 7 && integer == 7 && single == 7 && real == 7);
}

/* As on Mesa. Piglit's gl-1.0-beginend-coverage makes each of these calls, and requires that none is an error. */
TEST_WITH(some_vectors_take_a_single_value_on_request, .flags = FLINTGL_LENIENT_PARAMETERS) {
    GLfloat values[4][4];
    glLightModelf(GL_LIGHT_MODEL_AMBIENT, .5f);
    glMaterialf(GL_FRONT, GL_DIFFUSE, .5f);
    glTexGenf(GL_S, GL_OBJECT_PLANE, .5f);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, .5f);
    glTexEnvf(GL_TEXTURE_ENV, GL_ALPHA_SCALE, 1);
    CHECK_ERROR(GL_NO_ERROR);
    glGetFloatv(GL_LIGHT_MODEL_AMBIENT, values[0]);
    glGetMaterialfv(GL_FRONT, GL_DIFFUSE, values[1]);
    glGetTexGenfv(GL_S, GL_OBJECT_PLANE, values[2]);
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, values[3]);
    for (int i = 0; i < 16; i++) CHECK_NEAR(values[i / 4][i % 4], i % 4 ? 0 : .5, 0);
    remember_state();
    BAD_ENUM(glTexEnvf(GL_TEXTURE_ENV, GL_ALPHA_SCALE, 2));
}
