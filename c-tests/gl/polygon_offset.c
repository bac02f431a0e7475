/* Polygon offset is added to each fragment's depth, which is then clamped (3.5.5). */
#include <math.h>

#include "support.h"

/* In steps of the depth buffer. */
static long stored_depth(int x, int y) {
    GLuint depth = 0;
    glReadPixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, &depth);
    return (long)(depth >> (32 - fixture.surface.depth_bits));
}

static void write_every_depth(void) {
    glEnable(GL_DEPTH_TEST), glDepthFunc(GL_ALWAYS), glEnable(GL_POLYGON_OFFSET_FILL);
}

/* Fills the surface with depths that run from left to right. */
static void fill_sloping(double left, double right) {
    glBegin(GL_QUADS);
    glVertex3d(0, 0, 2 * left - 1), glVertex3d(SIZE, 0, 2 * right - 1);
    glVertex3d(SIZE, SIZE, 2 * right - 1), glVertex3d(0, SIZE, 2 * left - 1);
    glEnd();
}

TEST(a_unit_of_offset_is_one_or_two_steps_of_24_bits) {
    static const int UNITS[] = {-1, 1, -100, 100};
    write_every_depth();
    for (int tenths = 1; tenths < 10; tenths++) for (int slopes = 0; slopes < 2; slopes++) FOR_EACH(int, units, UNITS) {
        note("depth 0.%d, %s, %d units", tenths, slopes ? "sloping" : "level", *units);
        long before[SIZE];
        double left = tenths / 10.0, right = left + slopes * .05;
        glPolygonOffset(0, 0), fill_sloping(left, right);
        for (int x = 0; x < SIZE; x++) before[x] = stored_depth(x, 9);
        glPolygonOffset(0, *units), fill_sloping(left, right);
        for (int x = 0; x < SIZE; x++) CHECK_NEAR((double)(stored_depth(x, 9) - before[x]) / *units, 1.5, .5);
    }
}

/* The near plane cuts the slope at x = 8, and the far plane at x = 24. */
static void check_offset_beside_the_cuts(void) {
    static const double FACTORS[] = {-3, -.25, .25, 3}, SLOPE = 2.0 / SIZE;
    write_every_depth();
    FOR_EACH(double, factor, FACTORS) {
        glPolygonOffset(*factor, 0), fill_sloping(-.5, 1.5);
        for (int x = 8; x < 24; x++) {
            note("factor %g, x = %d", *factor, x);
            CHECK_NEAR(read_depth(x, 9), fmin(fmax(-.5 + SLOPE * (x + .5 + *factor), 0), 1), FLOAT_TOLERANCE);
        }
    }
}

TEST_WITH(offset_is_whole_beside_the_near_and_far_planes_in_16_bits, .depth_bits = 16) {
    check_offset_beside_the_cuts();
}

TEST(offset_is_whole_beside_the_near_and_far_planes_in_24_bits) {
    check_offset_beside_the_cuts();
}

/* The surface is the middle columns of a 640 by 480 view. In a smaller view, the rounding of a vertex to subpixels
 * would move a floor by more than two steps of 16 bits. */
enum { VIEW_WIDTH = 640, VIEW_HEIGHT = 480, COLUMNS = 32, VIEWS = 12 };

static void lay_flat(Color color, float left, float right, float front, float back) {
    set_color(color);
    glBegin(GL_QUADS);
    glVertex3f(left, 0, front), glVertex3f(right, 0, front), glVertex3f(right, 0, back), glVertex3f(left, 0, back);
    glEnd();
}

/* The decal runs under the eye. It is drawn blue with no depth test, and then green with one. */
static void check_decal_covers_the_floor(float factor, float units) {
    static const double NEAR_PLANES[] = {.1, 1, 2};
    static GLubyte pixels[VIEW_HEIGHT * COLUMNS][4];
    glViewport((COLUMNS - VIEW_WIDTH) / 2, 0, VIEW_WIDTH, VIEW_HEIGHT);
    glPolygonOffset(factor, units);
    for (int view = 0; view < VIEWS; view++) {
        double near = NEAR_PLANES[view % COUNT(NEAR_PLANES)];
        note("offset (%g, %g), view %d", factor, units, view);
        glMatrixMode(GL_PROJECTION), glLoadIdentity(), glFrustum(-near, near, -.75 * near, .75 * near, near, 500);
        glMatrixMode(GL_MODELVIEW), glLoadIdentity();
        glRotatef(4.2f * view, 1, 0, 0), glRotatef(6 * view - 30, 0, 1, 0), glTranslatef(0, -1.6f, 0);
        clear_all();
        glEnable(GL_DEPTH_TEST), lay_flat(RED, -200, 200, 200, -200);
        glEnable(GL_POLYGON_OFFSET_FILL), glDepthMask(GL_FALSE);
        glDisable(GL_DEPTH_TEST), lay_flat(BLUE, -1.3f, 1.1f, 20, -60);
        glEnable(GL_DEPTH_TEST), lay_flat(GREEN, -1.3f, 1.1f, 20, -60);
        glDisable(GL_POLYGON_OFFSET_FILL), glDepthMask(GL_TRUE);

        int shown = 0, lost = 0;
        glReadPixels(0, 0, COLUMNS, VIEW_HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
        for (int i = 0; i < COUNT(pixels); i++) {
            shown += pixels[i][1] != 0;
            /* Nothing can be nearer than a floor at depth 0. */
            lost += pixels[i][2] && stored_depth(i % COLUMNS, i / COLUMNS) > 0;
        }
        CHECK(shown > 100);
        CHECK_EQ(lost, 0);
    }
}

TEST_WITH(a_decal_through_the_near_plane_wins_in_16_bits, .width = COLUMNS, .height = VIEW_HEIGHT, .depth_bits = 16) {
    check_decal_covers_the_floor(-1, -2);
    check_decal_covers_the_floor(0, -2);
}

TEST_WITH(a_decal_through_the_near_plane_wins_in_24_bits, .width = COLUMNS, .height = VIEW_HEIGHT) {
    check_decal_covers_the_floor(-1, -2);
}
