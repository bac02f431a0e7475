/* Commands that are not allowed between glBegin and glEnd (2.6.3). */
#include "state.h"

static GLfloat floats[256] = {1, 1, 1, 1};
static GLdouble doubles[16] = {1, 1, 1, 1};
static GLint integers[16] = {1, 1, 1, 1};
static GLuint names[16] = {1};
static GLushort shorts[16];
static GLubyte bytes[128] = {255};

#define FORBIDDEN(...) REJECTS(GL_INVALID_OPERATION, glBegin(GL_POINTS), __VA_ARGS__, glEnd())

TEST(inside_begin_geometry_state_is_forbidden) {
    glPushMatrix();
    glScalef(2, 2, 2);
    remember_state();
    FORBIDDEN(glBegin(GL_LINES));
    FORBIDDEN(glRectf(0, 0, 4, 4)), FORBIDDEN(glRectiv(INTS(0, 0), INTS(4, 4)));
    FORBIDDEN(glDrawArrays(GL_POINTS, 0, 1)), FORBIDDEN(glDrawElements(GL_POINTS, 1, GL_UNSIGNED_SHORT, shorts));
    FORBIDDEN(glRasterPos2i(3, 4)), FORBIDDEN(glRasterPos4dv(doubles));
    FORBIDDEN(glEnable(GL_FOG)), FORBIDDEN(glDisable(GL_DITHER));
    FORBIDDEN(glMatrixMode(GL_TEXTURE)), FORBIDDEN(glPushMatrix()), FORBIDDEN(glPopMatrix());
    FORBIDDEN(glLoadIdentity()), FORBIDDEN(glLoadMatrixf(floats)), FORBIDDEN(glLoadMatrixd(doubles));
    FORBIDDEN(glMultMatrixf(floats)), FORBIDDEN(glMultMatrixd(doubles));
    FORBIDDEN(glRotatef(9, 1, 0, 0)), FORBIDDEN(glRotated(9, 1, 0, 0));
    FORBIDDEN(glScalef(2, 2, 2)), FORBIDDEN(glScaled(2, 2, 2));
    FORBIDDEN(glTranslatef(1, 1, 1)), FORBIDDEN(glTranslated(1, 1, 1));
    FORBIDDEN(glOrtho(0, 1, 0, 1, 0, 1)), FORBIDDEN(glFrustum(0, 1, 0, 1, 1, 2));
    FORBIDDEN(glViewport(0, 0, 1, 1)), FORBIDDEN(glDepthRange(1, 0)), FORBIDDEN(glClipPlane(GL_CLIP_PLANE0, doubles));
    FORBIDDEN(glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP)), FORBIDDEN(glTexGendv(GL_S, GL_EYE_PLANE, doubles));
    FORBIDDEN(glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 2)), FORBIDDEN(glLightiv(GL_LIGHT0, GL_POSITION, integers));
    FORBIDDEN(glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1)), FORBIDDEN(glLightModelfv(GL_LIGHT_MODEL_AMBIENT, floats));
    FORBIDDEN(glColorMaterial(GL_BACK, GL_AMBIENT)), FORBIDDEN(glShadeModel(GL_FLAT)), FORBIDDEN(glFrontFace(GL_CW));
    FORBIDDEN(glMap1f(GL_MAP1_INDEX, 0, 2, 1, 2, floats));
    FORBIDDEN(glMap2d(GL_MAP2_INDEX, 0, 2, 1, 2, 0, 2, 2, 2, doubles));
    FORBIDDEN(glMapGrid1d(2, 0, 1)), FORBIDDEN(glMapGrid2f(2, 0, 1, 2, 0, 1));
    FORBIDDEN(glEvalMesh1(GL_POINT, 0, 1)), FORBIDDEN(glEvalMesh2(GL_POINT, 0, 1, 0, 1));
    CHECK_FILLED(BLANK);
}

TEST(inside_begin_raster_and_fragment_state_is_forbidden) {
    glClearColor(1, 1, 1, 1);
    remember_state();
    FORBIDDEN(glPointSize(2)), FORBIDDEN(glLineWidth(2)), FORBIDDEN(glLineStipple(2, 2));
    FORBIDDEN(glCullFace(GL_FRONT)), FORBIDDEN(glPolygonMode(GL_FRONT, GL_LINE));
    FORBIDDEN(glPolygonOffset(1, 1)), FORBIDDEN(glPolygonStipple(bytes));
    FORBIDDEN(glFogf(GL_FOG_END, 2)), FORBIDDEN(glFogfv(GL_FOG_COLOR, floats));
    FORBIDDEN(glScissor(0, 0, 1, 1)), FORBIDDEN(glAlphaFunc(GL_LESS, 1)), FORBIDDEN(glDepthFunc(GL_EQUAL));
    FORBIDDEN(glStencilFunc(GL_LESS, 1, 1)), FORBIDDEN(glStencilOp(GL_ZERO, GL_ZERO, GL_ZERO));
    FORBIDDEN(glBlendFunc(GL_ONE, GL_ONE)), FORBIDDEN(glLogicOp(GL_XOR)), FORBIDDEN(glDrawBuffer(GL_NONE));
    FORBIDDEN(glColorMask(0, 0, 0, 0)), FORBIDDEN(glIndexMask(0));
    FORBIDDEN(glDepthMask(0)), FORBIDDEN(glStencilMask(0));
    FORBIDDEN(glClearColor(1, 0, 0, 0)), FORBIDDEN(glClearIndex(1)), FORBIDDEN(glClearDepth(0));
    FORBIDDEN(glClearStencil(1)), FORBIDDEN(glClearAccum(1, 1, 1, 1));
    FORBIDDEN(glClear(GL_COLOR_BUFFER_BIT)), FORBIDDEN(glAccum(GL_ADD, 1));
    FORBIDDEN(glHint(GL_FOG_HINT, GL_NICEST)), FORBIDDEN(glFlush()), FORBIDDEN(glFinish());
    CHECK_FILLED(BLANK);
}

TEST(inside_begin_images_are_forbidden) {
    const GLenum TWO = GL_TEXTURE_2D, ONE = GL_TEXTURE_1D;
    glTexImage1D(ONE, 0, GL_RGB, 1, 0, GL_RGB, GL_FLOAT, floats);
    glTexImage2D(TWO, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, floats);
    remember_state();
    FORBIDDEN(glPixelTransferf(GL_RED_BIAS, 1)), FORBIDDEN(glPixelZoom(2, 2)), FORBIDDEN(glReadBuffer(GL_LEFT));
    FORBIDDEN(glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 2, floats)), FORBIDDEN(glPixelMapusv(GL_PIXEL_MAP_R_TO_R, 2, shorts));
    FORBIDDEN(glDrawPixels(1, 1, GL_RGB, GL_FLOAT, floats)), FORBIDDEN(glBitmap(1, 1, 0, 0, 1, 1, bytes));
    FORBIDDEN(glReadPixels(0, 0, 1, 1, GL_RGB, GL_FLOAT, floats)), FORBIDDEN(glCopyPixels(0, 0, 1, 1, GL_COLOR));
    FORBIDDEN(glTexImage1D(ONE, 0, GL_RGB, 1, 0, GL_RGB, GL_FLOAT, floats));
    FORBIDDEN(glTexImage2D(TWO, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, floats));
    FORBIDDEN(glTexSubImage1D(ONE, 0, 0, 1, GL_RGB, GL_FLOAT, floats));
    FORBIDDEN(glTexSubImage2D(TWO, 0, 0, 0, 1, 1, GL_RGB, GL_FLOAT, floats));
    FORBIDDEN(glCopyTexImage1D(ONE, 0, GL_RGB, 0, 0, 1, 0)), FORBIDDEN(glCopyTexImage2D(TWO, 0, GL_RGB, 0, 0, 1, 1, 0));
    FORBIDDEN(glCopyTexSubImage1D(ONE, 0, 0, 0, 0, 1)), FORBIDDEN(glCopyTexSubImage2D(TWO, 0, 0, 0, 0, 0, 1, 1));
    FORBIDDEN(glTexParameteri(TWO, GL_TEXTURE_WRAP_S, GL_CLAMP));
    FORBIDDEN(glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL));
    FORBIDDEN(glBindTexture(TWO, 1)), FORBIDDEN(glGenTextures(1, names)), FORBIDDEN(glDeleteTextures(1, names));
    FORBIDDEN(glPrioritizeTextures(1, names, floats)), FORBIDDEN(glAreTexturesResident(1, names, bytes));
    CHECK_FILLED(BLANK);
}

TEST(inside_begin_modes_and_stacks_are_forbidden) {
    glPushAttrib(GL_FOG_BIT);
    remember_state();
    FORBIDDEN(glPushAttrib(GL_FOG_BIT)), FORBIDDEN(glPopAttrib());
    FORBIDDEN(glNewList(1, GL_COMPILE)), FORBIDDEN(glEndList()), FORBIDDEN(glListBase(1));
    FORBIDDEN(CHECK(!glGenLists(1))), FORBIDDEN(glDeleteLists(1, 1));
    FORBIDDEN(glSelectBuffer(4, names)), FORBIDDEN(glFeedbackBuffer(4, GL_2D, floats));
    FORBIDDEN(CHECK(!glRenderMode(GL_RENDER))), FORBIDDEN(glPassThrough(1));
    FORBIDDEN(glInitNames()), FORBIDDEN(glPushName(1)), FORBIDDEN(glLoadName(1)), FORBIDDEN(glPopName());
    CHECK_STATE(GL_ATTRIB_STACK_DEPTH, 1);
}

TEST(inside_begin_queries_are_forbidden) {
    glEnable(GL_FOG);
    remember_state();
    FORBIDDEN(CHECK(!glGetError())), FORBIDDEN(CHECK(!glGetString(GL_VENDOR))), FORBIDDEN(CHECK(!glIsEnabled(GL_FOG)));
    FORBIDDEN(CHECK(!glIsList(1))), FORBIDDEN(CHECK(!glIsTexture(1)));
    FORBIDDEN(glGetBooleanv(GL_FOG, bytes)), FORBIDDEN(glGetIntegerv(GL_FOG, integers));
    FORBIDDEN(glGetFloatv(GL_FOG, floats)), FORBIDDEN(glGetDoublev(GL_FOG, doubles));
    FORBIDDEN(glGetClipPlane(GL_CLIP_PLANE0, doubles)), FORBIDDEN(glGetPolygonStipple(bytes));
    FORBIDDEN(glGetLightfv(GL_LIGHT0, GL_AMBIENT, floats)), FORBIDDEN(glGetMaterialfv(GL_FRONT, GL_AMBIENT, floats));
    FORBIDDEN(glGetMapfv(GL_MAP1_INDEX, GL_ORDER, floats)), FORBIDDEN(glGetPixelMapfv(GL_PIXEL_MAP_R_TO_R, floats));
    FORBIDDEN(glGetTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, floats));
    FORBIDDEN(glGetTexGenfv(GL_S, GL_EYE_PLANE, floats));
    FORBIDDEN(glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, floats));
    FORBIDDEN(glGetTexLevelParameterfv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, floats));
    FORBIDDEN(glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_FLOAT, floats));
}

TEST(inside_begin_an_error_does_not_break_the_primitive) {
    glBegin(GL_QUADS);
    glVertex2i(2, 3), glVertex2i(6, 3);
    glBegin(GL_LINES);
    glTranslatef(5, 5, 0);
    glVertex2i(6, 8), glVertex2i(2, 8);
    glEnd();
    CHECK_ERROR(GL_INVALID_OPERATION);
    CHECK_BOX(2, 3, 4, 5, WHITE);
}
