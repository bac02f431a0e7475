/* The system's glu32.dll on top. */
#include "views.h"

#include <GL/glu.h>

TEST(glu_draws_a_sphere_with_mipmaps) {
    static GLubyte image[20][24][3];
    for (int i = 0; i < 20 * 24; i++) image[i / 24][i % 24][1] = 255;
    View view = open_view(DOUBLE_BUFFER);
    CHECK_EQ(gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 24, 20, GL_RGB, GL_UNSIGNED_BYTE, image), 0);
    glEnable(GL_TEXTURE_2D);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(60, (double)SIZE_X / SIZE_Y, 1, 10);
    gluLookAt(3, 0, 0, 0, 0, 0, 0, 0, 1);

    clear_to(BLUE);
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricTexture(quadric, GL_TRUE);
    gluSphere(quadric, 1, 24, 12);
    gluDeleteQuadric(quadric);
    SwapBuffers(view.dc);
    /* Its radius is 14.7 pixels. */
    CHECK_EQ(shown(view.window, SIZE_X / 2 + 13, SIZE_Y / 2), GREEN);
    CHECK_EQ(shown(view.window, SIZE_X / 2 + 15, SIZE_Y / 2), BLUE);
}

TEST(glus_tessellator_calls_gl_directly) {
    static GLdouble corners[][3] = {{0, 0, 0}, {40, 0, 0}, {40, 40, 0}, {20, 10, 0}, {0, 40, 0}};
    View view = open_view(SINGLE);
    clear_to(BLUE);
    GLUtesselator *tessellator = gluNewTess();
    gluTessCallback(tessellator, GLU_TESS_BEGIN, (void *)glBegin);
    gluTessCallback(tessellator, GLU_TESS_VERTEX, (void *)glVertex3dv);
    gluTessCallback(tessellator, GLU_TESS_END, (void *)glEnd);
    gluTessBeginPolygon(tessellator, NULL);
    gluTessBeginContour(tessellator);
    for (int i = 0; i < COUNT(corners); i++) gluTessVertex(tessellator, corners[i], corners[i]);
    gluTessEndContour(tessellator);
    gluTessEndPolygon(tessellator);
    gluDeleteTess(tessellator);
    glFlush();
    CHECK(shown(view.window, 3, 20) == WHITE && shown(view.window, 20, 20) == BLUE);
}
