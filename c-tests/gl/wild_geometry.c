/* Coordinates and matrices at which arithmetic breaks, and primitives that leave the view. */
#include <float.h>
#include <math.h>

#include "support.h"

static const float UNUSABLE[] = {NAN, INFINITY, -INFINITY};

TEST(a_rectangle_of_any_size_fills_the_surface_once) {
    static const float REACHES[] = {5e3f, 4e4f, 1e6f, 3e9f, 1e15f, 2e19f, 1e30f, FLT_MAX};
    add_colors();
    set_color(0x10101010);
    FOR_EACH(float, reach, REACHES) {
        note("reach %g", *reach);
        glRectf(-*reach, -*reach, *reach, *reach);
        CHECK_FILLED(0x10101010);
        clear_all();
    }
}

TEST_WITH(clip_coordinates_may_be_the_largest_floats, .pristine = true) {
    add_colors();
    set_color(0x10101010);
    glRectf(-FLT_MAX, -FLT_MAX, FLT_MAX, FLT_MAX);
    CHECK_FILLED(0x10101010);
}

TEST(a_far_corner_leaves_the_near_edges_in_place) {
    static const float REACHES[] = {1e5f, 1e7f, 3e9f, 2e19f, 1e30f};
    FOR_EACH(float, reach, REACHES) {
        note("reach %g", *reach);
        DRAW(GL_TRIANGLES, 4, 6, *reach, 6, 4, *reach);
        CHECK_BOX(4, 6, SIZE - 4, SIZE - 6, WHITE);
        clear_all();
        DRAW(GL_LINES, 4.5f, 6.25f, *reach, 6.25f);
        CHECK_BOX(4, 6, SIZE - 4, 1, WHITE);
        clear_all();
    }
}

TEST(primitives_far_from_the_view_draw_nothing) {
    /* Among them, those at which a subpixel or a pixel position wraps around in 16 or 32 bits. */
    static const float DISTANCES[] = {256, 4096, 65536, 16777216, 4294967296.f, 1e30f};
    glPointSize(9), glLineWidth(9);
    FOR_EACH(Named, mode, PRIMITIVES) FOR_EACH(float, distance, DISTANCES)
    for (int side = 0; side < 4; side++) {
        note("%s at %g, side %d", mode->name, *distance, side);
        float x = side == 0 ? *distance : side == 1 ? -*distance : 0;
        float y = side == 2 ? *distance : side == 3 ? -*distance : 0;
        DRAW(mode->value, x + 4, y + 4, x + 20, y + 4, x + 20, y + 20, x + 4, y + 20);
        CHECK_FILLED(BLANK);
    }
}

TEST(an_unusable_vertex_costs_only_its_own_primitives) {
    static const GLenum MODES[] = {GL_POINTS, GL_LINES, GL_TRIANGLES};
    static const GLfloat GOOD[][4] = {{2.5f, 2.5f, 0, 1}, {28.5f, 4.5f, 0, 1}, {9.5f, 25.5f, 0, 1}};
    for (int corners = 1; corners <= 3; corners++) {
        glBegin(MODES[corners - 1]);
        for (int i = 0; i < corners; i++) glVertex4fv(GOOD[i]);
        glEnd();
        Picture expected = take_picture();
        FOR_EACH(float, value, UNUSABLE)
        for (int axis = 0; axis < 4; axis++) {
            note("%d corners, %g on axis %d", corners, *value, axis);
            GLfloat bad[4] = {30, 30, 0, 1};
            bad[axis] = *value;
            glBegin(MODES[corners - 1]);
            for (int i = 0; i < 3 * corners; i++) glVertex4fv(i == 0 || i == 3 * corners - 1 ? bad : GOOD[i % corners]);
            glEnd();
            CHECK_PICTURE(expected, 0);
            clear_all();
        }
    }
}

TEST_WITH(a_w_of_zero_at_the_eye_draws_nothing, .pristine = true) {
    FOR_EACH(Named, mode, PRIMITIVES) {
        note("%s", mode->name);
        glBegin(mode->value);
        for (int i = 0; i < 6; i++) glVertex4f(0, 0, 0, i % 2 ? 0.f : -0.f);
        glEnd();
        CHECK_FILLED(BLANK);
    }
    glRasterPos4f(0, 0, 0, 0);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, UBYTES(255, 255, 255, 255));
    CHECK_FILLED(BLANK);
}

TEST(homogeneous_coordinates_may_have_any_scale) {
    static const float SCALES[] = {0x1p-100f, 0x1p-40f, 0x1p40f, 0x1p100f};
    use_texture(2, 1, (Color[]){GREEN, BLUE});
    fill_textured(1, 1);
    Picture expected = take_picture();
    FOR_EACH(float, scale, SCALES) {
        note("scale %g", *scale);
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 4; i++) {
            float s = (float)(i % 2) * *scale, t = (float)(i / 2) * *scale;
            glTexCoord4f(s, t, 0, *scale), glVertex4f(s * SIZE, t * SIZE, 0, *scale);
        }
        glEnd();
        CHECK_PICTURE(expected, 0);
        clear_all();
    }
}

TEST(a_degenerate_matrix_draws_nothing_and_is_forgotten) {
    static const float ELEMENTS[] = {0, NAN, INFINITY, -FLT_MAX};
    static const GLenum STACKS[] = {GL_PROJECTION, GL_MODELVIEW};
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(GL_NORMALIZE), glEnable(GL_FOG);
    FOR_EACH(float, element, ELEMENTS) FOR_EACH(GLenum, stack, STACKS) FOR_EACH(Named, mode, PRIMITIVES) {
        note("%s, with every element %g", mode->name, *element);
        GLfloat matrix[16];
        for (int i = 0; i < 16; i++) matrix[i] = *element;
        glMatrixMode(*stack), glPushMatrix(), glLoadMatrixf(matrix);
        DRAW(mode->value, 4, 4, 20, 4, 20, 20, 4, 20);
        glPopMatrix();
        CHECK_FILLED(BLANK);
    }
    glDisable(GL_LIGHTING);
    fill_with(GREEN);
    CHECK_FILLED(GREEN);
}

/* Planar shadows are drawn so. The modelview has no inverse, which normals and eye planes call for. */
TEST(a_flattened_model_is_still_drawn) {
    glScalef(1, 1, 0);
    glEnable(GL_LIGHTING), glEnable(GL_NORMALIZE);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, FLOATS(0, 0, 0, 1));
    glMaterialfv(GL_FRONT, GL_EMISSION, FLOATS(0, 1, 0, 1));
    glClipPlane(GL_CLIP_PLANE0, DOUBLES(0, 0, 1, 0));
    glRecti(3, 4, 9, 12);
    CHECK_BOX(3, 4, 6, 8, GREEN);
}

TEST(repeated_vertices_in_a_strip_draw_nothing_between_its_parts) {
    add_colors();
    set_color(0x10101010);
    DRAW(GL_TRIANGLE_STRIP, 2, 3, 20, 3, 2, 9, 20, 9, 20, 9, 2, 9, 2, 9, 20, 9, 2, 15, 20, 15, 20, 15, 20, 15);
    DRAW(GL_LINE_LOOP, 25.5f, 25.5f, 25.5f, 25.5f, 25.5f, 25.5f);
    CHECK_BOX(2, 3, 18, 12, 0x10101010);
}

static const Color CHECKS[] = {RED, GREEN, BLUE, YELLOW};

static void fill_with_coordinates(float first, float last) {
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        glTexCoord2f(i % 2 ? last : first, i / 2 ? last : first);
        glVertex2i(i % 2 * SIZE, i / 2 * SIZE);
    }
    glEnd();
}

TEST(whole_repeats_of_a_texture_change_nothing_however_many) {
    static const float OFFSETS[] = {-1, 127, 32768, -65537, 0x1p20f, -0x1p22f};
    use_texture(2, 2, CHECKS);
    fill_with_coordinates(0, 2);
    Picture expected = take_picture();
    FOR_EACH(float, offset, OFFSETS) {
        note("offset %g", *offset);
        fill_with_coordinates(*offset, *offset + 2);
        CHECK_PICTURE(expected, 0);
    }
}

TEST(a_clamped_texture_gives_its_edge_however_far_out) {
    static const float DISTANCES[] = {3, 20000, 70000, 3e9f, 1e30f};
    use_texture(2, 2, CHECKS);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP);
    FOR_EACH(float, distance, DISTANCES) {
        note("distance %g", *distance);
        fill_with_coordinates(*distance, 2 * *distance);
        CHECK_FILLED(YELLOW);
        fill_with_coordinates(-*distance, -2 * *distance);
        CHECK_FILLED(RED);
        fill_with_coordinates(-*distance, *distance);
        CHECK_PIXEL(3, 3, RED), CHECK_PIXEL(28, 3, GREEN), CHECK_PIXEL(3, 28, BLUE), CHECK_PIXEL(28, 28, YELLOW);
    }
}

TEST(any_texture_coordinate_gives_a_texel_of_the_texture) {
    static const float WILD[] = {NAN, INFINITY, -INFINITY, FLT_MAX, -3e9f, 1e-42f, 0};
    static const GLenum FILTERS[] = {GL_NEAREST, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR};
    use_texture(2, 2, (Color[]){GREEN, GREEN, GREEN, GREEN});
    load_texels(1, 1, 1, 0, (Color[]){GREEN});
    FOR_EACH(GLenum, filter, FILTERS) FOR_EACH(float, wild, WILD) {
        note("filter %#x, %g", *filter, *wild);
        set_filters(GL_TEXTURE_2D, *filter, GL_LINEAR);
        glBegin(GL_TRIANGLE_STRIP);
        glTexCoord4f(*wild, 0, 0, 1), glVertex2i(0, 0);
        glTexCoord4f(1, -*wild, 0, 1), glVertex2i(SIZE, 0);
        glTexCoord4f(0, 1, 0, 1), glVertex2i(0, SIZE);
        glTexCoord4f(1, 1, 0, *wild), glVertex2i(SIZE, SIZE);
        glEnd();
        CHECK_FILLED(GREEN);
        clear_all();
    }
}

static void floor_vertex(float x, float z) {
    glColor3f((x + 40) / 80, (z + 10) / 16, 0);
    glVertex3f(x, -1, z);
}

/* The floor at y = -1 is seen in the lowest 14 rows, and its colour tells which point each pixel shows. */
static void check_floor(void) {
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++) {
            double distance = SIZE / (SIZE - 1.0 - 2 * y), across = distance * (2 * x + 1 - SIZE) / SIZE;
            Color expected = y < 14 ? rgba((across + 40) / 80, (10 - distance) / 16, 0, 1) : BLANK;
            CHECK_PIXEL_NEAR(x, y, expected, 2 * ARITHMETIC);
        }
    clear_all();
}

TEST_WITH(strips_and_fans_cross_the_near_plane_whole, .pristine = true) {
    glFrustum(-1, 1, -1, 1, 1, 8);
    glHint(GL_PERSPECTIVE_CORRECTION_HINT, GL_NICEST);
    glEnable(GL_CULL_FACE);
    add_colors();
    static const Named STRIPS[] = {NAMED(GL_TRIANGLE_STRIP), NAMED(GL_QUAD_STRIP)};
    FOR_EACH(Named, mode, STRIPS) {
        note("%s towards the horizon, with vertices on the eye's plane and the near one", mode->name);
        glBegin(mode->value);
        for (int z = 6; z >= -10; z--) floor_vertex(-40, (float)z), floor_vertex(40, (float)z);
        glEnd();
        check_floor();

        note("%s sideways, with every triangle cut", mode->name);
        glBegin(mode->value);
        for (int x = -160; x <= 160; x++) floor_vertex((float)x / 4, -10), floor_vertex((float)x / 4, 6);
        glEnd();
        check_floor();
    }
    for (int hub = 5; hub >= -4; hub--) {
        note("a fan from z = %d", hub);
        glBegin(GL_TRIANGLE_FAN);
        floor_vertex(0.5f, (float)hub), floor_vertex(40, 6);
        for (int x = 40; x >= -40; x -= 5) floor_vertex((float)x, -10);
        floor_vertex(-40, 6), floor_vertex(40, 6);
        glEnd();
        check_floor();
    }
}

/* The same plane of depths and texture coordinates, through corners that lie ever further outside. */
TEST(values_stay_put_as_a_vertex_leaves_the_screen) {
    static const float REACHES[] = {64, 65, 300, 2039, 2041, 4096, 6135, 6137, 16384, 100000};
    use_texture(2, 2, CHECKS);
    glEnable(GL_DEPTH_TEST);
    fill_textured(4, 4);
    Picture expected = take_picture();
    FOR_EACH(float, reach, REACHES)
    for (int sign = -1; sign <= 1; sign += 2) {
        note("reach %g", sign * *reach);
        float near = sign > 0 ? 0 : SIZE, far = near + (float)sign * *reach;
        const GLfloat corners[3][2] = {{near, near}, {far, near}, {near, far}};
        glBegin(GL_TRIANGLES);
        for (int i = 0; i < 3; i++) {
            float x = corners[i][0], y = corners[i][1];
            glTexCoord2f(x / 8, y / 8), glVertex3f(x, y, (x - y) / 64);
        }
        glEnd();
        CHECK_PICTURE(expected, 0);
        CHECK_NEAR(read_depth(24, 8), 0.625, 1e-3), CHECK_NEAR(read_depth(2, 30), 0.28125, 1e-3);
        clear_all();
    }
}

TEST(colors_stay_put_as_a_triangle_slides_off_the_screen) {
    for (int shift = 0; shift <= 8000; shift += shift < 40 ? 1 : 995) {
        note("shifted by %d", shift);
        glBegin(GL_TRIANGLES);
        set_color(BLACK), glVertex2i(-shift, 0);
        set_color(RED), glVertex2i(SIZE, 0);
        set_color(GREEN), glVertex2i(SIZE, SIZE);
        glEnd();
        double green = 2.5 / SIZE, black = (SIZE - 20.5) / (SIZE + shift);
        CHECK_PIXEL_NEAR(20, 2, rgba(1 - green - black, green, 0, 1), ARITHMETIC);
        clear_all();
    }
}

/* Section 2.11. Across so many pixels, cuts that differ by one subpixel leave a crack. */
TEST_WITH(opposite_planes_leave_no_crack_in_the_largest_viewport, .pristine = true, .width = 4096, .height = 4) {
    static GLubyte counts[4 * 4096], ones[sizeof counts];
    memset(ones, 1, sizeof ones);
    glViewport(0, -3000, 4096, 4096);
    glEnable(GL_STENCIL_TEST), glStencilOp(GL_INCR, GL_INCR, GL_INCR), glEnable(GL_CLIP_PLANE0);
    for (uint32_t round = 0, seed = 1; round < 100; round++) {
        note("round %d", (int)round);
        double slope = random_between(&seed, -1, 1) / 2048, height = (954 + random_between(&seed, -1, 1)) / 2048;
        float top = random_between(&seed, .6f, 1), bottom = random_between(&seed, -1, 0);
        clear_all();
        for (int sign = -1; sign <= 1; sign += 2)
            glClipPlane(GL_CLIP_PLANE0, DOUBLES(sign * slope, sign, 0, -sign * height)), glRectf(-1, bottom, 1, top);
        glReadPixels(0, 0, 4096, 4, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, counts);
        CHECK_BYTES(counts, ones, sizeof counts);
    }
}
