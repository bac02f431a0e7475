/* GLU's cameras, projection and picking. */
#include "../gl/support.h"

#include <GL/glu.h>

static const GLint VIEWPORT[] = {0, 0, SIZE, SIZE};

/* Multiplies the projection, as picking needs. */
static void look(void) {
    glMatrixMode(GL_PROJECTION), gluPerspective(60, 1, 1, 20);
    glMatrixMode(GL_MODELVIEW), glLoadIdentity(), gluLookAt(2, 3, 6, 0, 0, 0, 0, 1, 0);
}

static void reset_projection(void) {
    glMatrixMode(GL_PROJECTION), glLoadIdentity();
}

TEST(a_pixel_unprojects_to_the_plane_that_was_drawn) {
    reset_projection(), look();
    glEnable(GL_DEPTH_TEST);
    glRectf(-3, -3, 3, 3);
    GLdouble modelview[16], projection[16], x, y, z;
    glGetDoublev(GL_MODELVIEW_MATRIX, modelview), glGetDoublev(GL_PROJECTION_MATRIX, projection);
    for (int i = 10; i < 22; i++) {
        CHECK(gluUnProject(i + .5, i + .5, read_depth(i, i), modelview, projection, VIEWPORT, &x, &y, &z));
        CHECK_NEAR(z, 0, .02);
    }
    CHECK(gluProject(1, -2, .5, modelview, projection, VIEWPORT, &x, &y, &z));
    FedVertex fed = feed_point(1, -2, .5f);
    CHECK_VALUES(fed.position, x, y, z);
}

/* Three overlapping squares, whose red is their name. */
static void draw_named_squares(void) {
    for (GLuint name = 1; name <= 3; name++) {
        glLoadName(name), glColor4ub((GLubyte)name, 0, 0, 0);
        glPushMatrix(), glTranslatef(name - 2.f, name - 2.f, name % 3 * .3f);
        glRectf(-1.5f, -1.5f, 1.5f, 1.5f), glPopMatrix();
    }
}

static GLuint nearest_name_at(int x, int y) {
    GLuint hits[12], name = 0, nearest = UINT32_MAX;
    glSelectBuffer(COUNT(hits), hits);
    glRenderMode(GL_SELECT), glPushName(0);
    reset_projection(), gluPickMatrix(x + .5, y + .5, .01, .01, (GLint *)VIEWPORT), look();
    draw_named_squares();
    for (GLint count = glRenderMode(GL_RENDER), i = 0; i < count; i++)
        if (hits[4 * i + 1] < nearest) nearest = hits[4 * i + 1], name = hits[4 * i + 3];
    return name;
}

TEST(picking_finds_what_the_picture_shows) {
    reset_projection(), look();
    glEnable(GL_DEPTH_TEST);
    draw_named_squares();
    Picture picture = read_picture();
    int checked[4] = {0};
    for (int y = 1; y < SIZE - 1; y++)
        for (int x = 1; x < SIZE - 1; x++) {
            Color color = picture.at[y][x];
            bool on_edge = picture.at[y - 1][x] != color || picture.at[y + 1][x] != color ||
                           picture.at[y][x - 1] != color || picture.at[y][x + 1] != color;
            if (!on_edge && CHECK_EQ(nearest_name_at(x, y), color >> 24)) checked[color >> 24]++;
        }
    CHECK(checked[0] && checked[1] && checked[2] && checked[3]);
}
