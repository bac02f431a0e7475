/* Viewports, scissor boxes, wide primitives and pixel rectangles that overhang or miss the surface. */
#include <float.h>
#include <limits.h>
#include <math.h>

#include "support.h"

/* No box of up to 4096 pixels that starts at one of these meets the surface. */
static const GLint FAR_AWAY[] = {INT_MIN, INT_MIN + 1, -(1 << 24), -65536,  -4096,          SIZE,
                                 65536,   1 << 24,     1 << 30,    INT_MAX, INT_MAX - 4095, INT_MAX - 1};

static const GLubyte *white_pixels(void) {
    static GLubyte pixels[2 * SIZE * 2 * SIZE * 4];
    return memset(pixels, 255, sizeof pixels);
}

static void draw_every_primitive(void) {
    FOR_EACH(Named, mode, PRIMITIVES) DRAW(mode->value, 1, 1, SIZE - 1, 1, SIZE - 1, SIZE - 1, 1, SIZE - 1);
}

static void draw_every_image(void) {
    glDrawPixels(2 * SIZE, 2 * SIZE, GL_RGBA, GL_UNSIGNED_BYTE, white_pixels());
    glBitmap(2 * SIZE, 2 * SIZE, 0, 0, 0, 0, white_pixels());
}

TEST(a_viewport_that_misses_the_surface_draws_nothing) {
    FOR_EACH(GLint, place, FAR_AWAY)
    for (int axis = 0; axis < 2; axis++) {
        note("%d on axis %d", *place, axis);
        GLint corner[2] = {0}, kept[4];
        corner[axis] = *place;
        glViewport(corner[0], corner[1], INT_MAX, INT_MAX);
        glGetIntegerv(GL_VIEWPORT, kept);
        CHECK_INTEGERS(kept, corner[0], corner[1], FLINTGL_MAX_SURFACE_SIZE, FLINTGL_MAX_SURFACE_SIZE);
        draw_every_primitive();
        glRasterPos2i(1, 1), draw_every_image();
        CHECK_FILLED(BLANK);
    }
}

TEST(an_empty_viewport_holds_no_polygon) {
    glViewport(5, 5, 0, 0), fill();
    glViewport(5, 5, 9, 0), fill();
    CHECK_FILLED(BLANK);
}

TEST(the_largest_viewport_may_reach_the_surface_with_any_corner) {
    enum { MOST = FLINTGL_MAX_SURFACE_SIZE };
    for (int corner = 0; corner < 4; corner++) {
        note("corner %d", corner);
        bool left = corner & 1, below = corner & 2;
        glViewport(left ? 7 - MOST : 7, below ? 9 - MOST : 9, MOST, MOST);
        glRecti(-SIZE, -SIZE, 2 * SIZE, 2 * SIZE);
        CHECK_BOX(left ? 0 : 7, below ? 0 : 9, left ? 7 : SIZE - 7, below ? 9 : SIZE - 9, WHITE);
        clear_all();
    }
}

TEST(a_scissor_box_may_reach_the_limits_of_an_integer) {
    static const struct Box {
        GLint given[4], left[4];
    } BOXES[] = {
        {{3, 4, INT_MAX, INT_MAX}, {3, 4, SIZE - 3, SIZE - 4}},
        {{-INT_MAX + 5, -INT_MAX + 6, INT_MAX, INT_MAX}, {0, 0, 5, 6}},
        {{INT_MIN, INT_MIN, INT_MAX, INT_MAX}, {0}},
        {{INT_MAX, 0, INT_MAX, SIZE}, {0}},
        {{0, 65536, SIZE, SIZE}, {0}},
        {{-65536, 2, 65536 + 4, 65536}, {0, 2, 4, SIZE - 2}},
    };
    glRasterPos2i(0, 0);
    FOR_EACH(struct Box, box, BOXES)
    for (int kind = 0; kind < 3; kind++) {
        note("box %d, kind %d", (int)(box - BOXES), kind);
        glScissor(box->given[0], box->given[1], box->given[2], box->given[3]);
        glEnable(GL_SCISSOR_TEST);
        kind == 0 ? clear_to(WHITE) : kind == 1 ? (fill(), draw_every_primitive()) : draw_every_image();
        glDisable(GL_SCISSOR_TEST);
        CHECK_BOX(box->left[0], box->left[1], box->left[2], box->left[3], WHITE);
        clear_all();
    }
}

TEST(points_and_lines_of_any_width_cover_the_surface_once) {
    static const float WIDTHS[] = {127, 255, 256, 65537, 3e9f, INFINITY};
    add_colors();
    set_color(0x10101010);
    glViewport(-SIZE, -SIZE, 3 * SIZE, 3 * SIZE);
    FOR_EACH(float, width, WIDTHS)
    for (int smooth = 0; smooth < 2; smooth++) {
        note("width %g, smooth %d", *width, smooth);
        (smooth ? glEnable : glDisable)(GL_POINT_SMOOTH), (smooth ? glEnable : glDisable)(GL_LINE_SMOOTH);
        glPointSize(*width), glLineWidth(*width);
        DRAW(GL_POINTS, 10, 20);
        DRAW(GL_LINES, 1, 9, SIZE - 1, 10, 22, 1, 21, SIZE - 1);
        CHECK_FILLED(0x30303030);
        clear_all();
    }
}

TEST(a_wide_point_beside_the_surface_reaches_into_it) {
    glViewport(-SIZE, -SIZE, 3 * SIZE, 3 * SIZE);
    glMatrixMode(GL_PROJECTION), glLoadIdentity(), glOrtho(-SIZE, 2 * SIZE, -SIZE, 2 * SIZE, -1, 1);
    glPointSize(21);
    dot(-8, -9);
    CHECK_BOX(0, 0, 3, 2, WHITE);
    clear_all();
    dot(SIZE + 7, SIZE + 9), dot(-11, 5), dot(5, SIZE + 10);
    CHECK_BOX(SIZE - 3, SIZE - 1, 3, 1, WHITE);
}

TEST(images_at_a_far_raster_position_draw_nothing) {
    static const float MOVES[] = {SIZE, -2 * SIZE, 65536, -65536, 0x1p31f, -0x1p31f, 0x1p32f, FLT_MAX, INFINITY};
    glRecti(0, 0, 1, 1);
    FOR_EACH(float, move, MOVES)
    for (int axis = 0; axis < 2; axis++) {
        note("%g on axis %d", *move, axis);
        glRasterPos2i(0, 0), glBitmap(0, 0, 0, 0, axis ? 0 : *move, axis ? *move : 0, NULL);
        draw_every_image();
        glCopyPixels(-1, -1, 9, 9, GL_COLOR);
        glRasterPos2i(0, 0), glBitmap(SIZE, SIZE, axis ? 0 : -*move, axis ? -*move : 0, 0, 0, white_pixels());
        CHECK_BOX(0, 0, 1, 1, WHITE);
    }
}

TEST(one_pixel_may_be_zoomed_without_limit) {
    static const float ZOOMS[] = {4096, 70000, 3e9f, FLT_MAX, INFINITY};
    static const GLubyte PIXELS[] = {0, 255, 0, 255, 255, 0, 0, 255};
    glRasterPos2i(10, 12);
    FOR_EACH(float, zoom, ZOOMS) {
        note("zoom %g", *zoom);
        glPixelZoom(*zoom, -*zoom);
        glDrawPixels(2, 1, GL_RGBA, GL_UNSIGNED_BYTE, PIXELS);
        CHECK_BOX(10, 0, SIZE - 10, 12, GREEN);
        clear_all();
    }
    glPixelZoom(0, 1), glDrawPixels(2, 1, GL_RGBA, GL_UNSIGNED_BYTE, PIXELS);
    glPixelZoom(NAN, NAN), glDrawPixels(2, 1, GL_RGBA, GL_UNSIGNED_BYTE, PIXELS);
    CHECK_FILLED(BLANK);
}

TEST(reading_and_copying_from_far_away_leave_the_destination_alone) {
    use_texture(1, 1, (Color[]){GREEN});
    clear_to(RED);
    glRasterPos2i(0, 0);
    FOR_EACH(GLint, place, FAR_AWAY)
    for (int axis = 0; axis < 2; axis++) {
        note("%d on axis %d", *place, axis);
        GLint x = axis ? 0 : *place, y = axis ? *place : 0;
        GLubyte pixels[6] = {1, 2, 3, 4, 5, 6};
        glReadPixels(x, y, 2, 2, GL_RED, GL_UNSIGNED_BYTE, pixels);
        CHECK_BYTES(pixels, UBYTES(1, 2, 3, 4, 5, 6), sizeof pixels);
        glCopyPixels(x, y, 4096, 4096, GL_COLOR);
        CHECK_FILLED(RED);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, x, y, 1, 1);
        CHECK_RAISES(GL_INVALID_VALUE, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, x, y, 0, 0, 1, 1));
        CHECK_RAISES(GL_INVALID_VALUE, glTexSubImage2D(GL_TEXTURE_2D, 0, x, y, 1, 1, GL_RGBA, GL_BYTE, pixels));
    }
    CHECK_COLOR(sample(0, 0), GREEN, 0);
}

TEST(a_copy_of_the_largest_size_moves_what_the_surface_has) {
    glRecti(0, 0, 2, 3);
    glRasterPos2i(2, 0);
    glCopyPixels(0, 0, INT_MAX, INT_MAX, GL_COLOR);
    CHECK_BOX(0, 0, 4, 3, WHITE);
}
