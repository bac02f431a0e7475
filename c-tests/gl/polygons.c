/* Polygons (3.5). */
#include "support.h"

static double edge(const float *a, const float *b, double x, double y) {
    return (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]);
}

/* On the grid of 4 sub-pixel bits, which every implementation holds exactly. */
static float random_coordinate(uint32_t *seed, float low, float high) {
    return (int)random_between(seed, 16 * low, 16 * high) / 16.0f;
}

TEST(a_triangle_covers_the_centres_inside_it_with_interpolated_data) {
    uint32_t seed = 4;
    glEnable(GL_DEPTH_TEST);
    for (int trial = 0; trial < 40; trial++) {
        float v[3][2];
        for (int i = 0; i < 6; i++) v[i / 2][i % 2] = random_coordinate(&seed, 0, SIZE);
        double area = edge(v[0], v[1], v[2][0], v[2][1]);
        if (absolute(area) < 1) continue;
        note("trial %d", trial);
        glBegin(GL_TRIANGLES);
        for (int i = 0; i < 3; i++) glColor3f(i == 0, i == 1, i == 2), glVertex3f(v[i][0], v[i][1], .5f * i - .5f);
        glEnd();

        GLfloat depths[SIZE][SIZE];
        glReadPixels(0, 0, SIZE, SIZE, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
        Picture picture = take_picture();
        for (int y = 0; y < SIZE; y++)
            for (int x = 0; x < SIZE; x++) {
                double a = edge(v[1], v[2], x + .5, y + .5) / area, b = edge(v[2], v[0], x + .5, y + .5) / area;
                double c = edge(v[0], v[1], x + .5, y + .5) / area;
                if (a < 0 || b < 0 || c < 0) CHECK_EQ(picture.at[y][x], BLANK);
                if (a <= 0 || b <= 0 || c <= 0) continue;
                CHECK_COLOR(picture.at[y][x], rgba(a, b, c, 1), ROUNDING);
                CHECK_NEAR(depths[y][x], .25 * a + .5 * b + .75 * c, FLOAT_TOLERANCE);
            }
    }
}

/* A jittered grid that overhangs the surface. `snap` puts many edges and vertices right on pixel centres. */
static void draw_random_mesh(uint32_t seed, float cell, bool snap, bool perspective) {
    enum { CELLS = 8 };
    GLfloat grid[CELLS + 1][CELLS + 1][4];
    for (int j = 0; j <= CELLS; j++)
        for (int i = 0; i <= CELLS; i++) {
            GLfloat *vertex = grid[j][i];
            vertex[3] = perspective ? random_between(&seed, .5f, 9) : 1;
            vertex[2] = 0;
            for (int axis = 0; axis < 2; axis++) {
                float at = SIZE / 2 + ((axis ? j : i) - CELLS / 2 + random_between(&seed, -.15f, .15f)) * cell;
                vertex[axis] = (snap ? (int)at + .5f : at) * vertex[3];
            }
        }
    for (int j = 0; j < CELLS; j++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i <= CELLS; i++) glVertex4fv(grid[j + j % 2][i]), glVertex4fv(grid[j + 1 - j % 2][i]);
        glEnd();
    }
}

TEST(shared_edges_are_watertight) {
    static const float CELL_SIZES[] = {6, 13, 900, 40000};
    add_colors();
    set_color(0x10101010);
    FOR_EACH(float, cell, CELL_SIZES)
    for (uint32_t seed = 0; seed < 24; seed++) {
        note("cells of %g, seed %d", *cell, (int)seed);
        draw_random_mesh(seed * 7919, *cell, seed & 1, seed & 2);
        CHECK_FILLED(0x10101010);
        clear_all();
    }
}

TEST(a_centre_on_a_shared_vertex_is_drawn_once) {
    add_colors();
    set_color(0x10101010);
    DRAW(GL_TRIANGLE_FAN, 9.5f, 9.5f, -30.5f, -30.5f, 9.5f, -30.5f, 49.5f, -30.5f, 49.5f, 9.5f, 49.5f, 49.5f, 9.5f,
         49.5f, -30.5f, 49.5f, -30.5f, 9.5f, -30.5f, -30.5f);
    CHECK_FILLED(0x10101010);
}

TEST(a_polygon_without_area_draws_nothing) {
    DRAW(GL_TRIANGLES, .5f, .5f, 9.5f, 9.5f, 20.5f, 20.5f, 4.5f, 8.5f, 4.5f, 8.5f, 4.5f, 8.5f);
    glRectf(2.6f, 0, 3.4f, SIZE);
    CHECK_FILLED(BLANK);
}

/* The red of texel i is 4 i. The quad's w runs from 1 to 4, across the rows or across the columns. */
static void check_perspective(int width, int height, bool along_x, bool through_q, bool nicest) {
    glHint(GL_PERSPECTIVE_CORRECTION_HINT, nicest ? GL_NICEST : GL_DONT_CARE);
    Color ramp[64];
    for (Color i = 0; i < 64; i++) ramp[i] = 4 * i << 24 | 255;
    use_texture(64, 1, ramp);
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        float x = corner == 1 || corner == 2, y = corner >= 2, s = along_x ? x : y, w = 1 + 3 * s;
        if (through_q)
            glTexCoord4f(s / w, 0, 0, 1 / w), glVertex2f(x * width, y * height);
        else
            glTexCoord1f(s), glVertex4f(x * width * w, y * height * w, 0, w);
    }
    glEnd();

    int length = along_x ? width : height;
    for (int i = 0; i < length; i++) {
        double along = (i + .5) / length, s = along / (4 - 3 * along);
        Color color = along_x ? read_color(i, height / 2) : read_color(width / 2, i);
        note("pixel %d along %s", i, along_x ? "x" : "y");
        /* By default, coordinates may be those of a place up to half a pixel away. */
        double texels_a_pixel = 64 * 4 / ((4 - 3 * along) * (4 - 3 * along)) / length;
        CHECK_NEAR((color >> 24) / 4 + .5, 64 * s, .5 + (nicest ? 1 / 16.0 : texels_a_pixel / 2));
    }
}

TEST_WITH(textures_are_perspective_correct, .width = 200, .height = 100) {
    for (int nicest = 0; nicest < 2; nicest++) {
        check_perspective(200, 100, true, false, nicest);
        check_perspective(200, 100, false, false, nicest);
    }
}

TEST_WITH(texture_coordinates_are_divided_by_q_at_each_fragment, .width = 200, .height = 100) {
    check_perspective(200, 100, true, true, true);
}

TEST(colors_are_perspective_correct_on_request_and_depths_are_linear) {
    glHint(GL_PERSPECTIVE_CORRECTION_HINT, GL_NICEST);
    glEnable(GL_DEPTH_TEST);
    glBegin(GL_QUADS);
    glColor3f(0, 0, 0), glVertex4f(0, SIZE, -.5f, 1), glVertex4f(0, 0, -.5f, 1);
    glColor3f(1, 1, 1), glVertex4f(4 * SIZE, 0, 2, 4), glVertex4f(4 * SIZE, 4 * SIZE, 2, 4);
    glEnd();
    for (int x = 0; x < SIZE; x++) {
        double along = (x + .5) / SIZE;
        CHECK_PIXEL_NEAR(x, 9, gray(along / (4 - 3 * along)), ARITHMETIC);
        CHECK_NEAR(read_depth(x, 9), .25 + along / 2, FLOAT_TOLERANCE);
    }
}

TEST(culling_follows_the_winding_and_spares_points_and_lines) {
    static const Named FACES[] = {NAMED(GL_FRONT), NAMED(GL_BACK), NAMED(GL_FRONT_AND_BACK)};
    glEnable(GL_CULL_FACE);
    FOR_EACH(Named, face, FACES)
    for (GLenum front = GL_CW; front <= GL_CCW; front++) {
        note("%s, front %s", face->name, front == GL_CW ? "clockwise" : "anticlockwise");
        glCullFace(face->value);
        glFrontFace(front);
        glRecti(0, 0, 1, 1);
        glRecti(2, 0, 1, 1);
        dot(2, 0);
        DRAW(GL_LINES, 3.5f, .5f, 4.5f, .5f);
        GLenum anticlockwise = front == GL_CCW ? GL_FRONT : GL_BACK;
        CHECK_SHAPE(0, 0, face->value == GL_FRONT_AND_BACK ? "..##" : face->value == anticlockwise ? ".###" : "#.##");
        clear_all();
    }
}

TEST(polygon_mode_is_chosen_by_face) {
    glPolygonMode(GL_FRONT, GL_LINE);
    glPolygonMode(GL_BACK, GL_POINT);
    glRectf(.5f, .5f, 4.5f, 3.5f);
    glRectf(9.5f, .5f, 6.5f, 3.5f);
    CHECK_SHAPE(0, 0, "#####.#..#", "#...#.....", "#...#.....", "#####.#..#");
    clear_all();
    glEnable(GL_CULL_FACE);
    glRectf(9.5f, .5f, 6.5f, 3.5f);
    CHECK_FILLED(BLANK);
}

TEST(an_edge_flag_hides_the_edge_that_its_vertex_starts) {
    static const Named MODES[] = {NAMED(GL_QUADS), NAMED(GL_POLYGON)};
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    FOR_EACH(Named, mode, MODES) {
        note("%s", mode->name);
        glBegin(mode->value);
        glEdgeFlag(GL_TRUE), glVertex2f(.5f, .5f);
        glEdgeFlag(GL_FALSE), glVertex2f(4.5f, .5f);
        glEdgeFlag(GL_TRUE), glVertex2f(4.5f, 3.5f), glVertex2f(.5f, 3.5f);
        glEnd();
        CHECK_SHAPE(0, 0, "#####", "#....", "#....", "####.");
        clear_all();
    }
}

TEST(strips_and_fans_ignore_edge_flags) {
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glEdgeFlag(GL_FALSE);
    DRAW(GL_TRIANGLE_STRIP, .5f, 4.5f, .5f, .5f, 4.5f, 4.5f, 4.5f, .5f);
    DRAW(GL_TRIANGLE_FAN, 6.5f, .5f, 10.5f, .5f, 10.5f, 4.5f, 6.5f, 4.5f);
    DRAW(GL_QUAD_STRIP, 12.5f, 4.5f, 12.5f, .5f, 16.5f, 4.5f, 16.5f, .5f);
    CHECK_SHAPE(0, 0, "#####.#####.#####", "#..##.#..##.#...#", "#.#.#.#.#.#.#...#", "##..#.##..#.#...#",
                "#####.#####.#####");
}

TEST_WITH(polygon_stipple_is_fixed_to_the_window, .width = 70, .height = 37) {
    GLubyte pattern[32][4], copy[32][4];
    uint32_t seed = 5;
    for (int i = 0; i < 128; i++) pattern[i / 4][i % 4] = (GLubyte)random_between(&seed, 0, 256);
    glPolygonStipple(pattern[0]);
    glGetPolygonStipple(copy[0]);
    CHECK_BYTES(copy, pattern, sizeof pattern);

    glEnable(GL_POLYGON_STIPPLE);
    glRecti(3, 2, 70, 37);
    for (int y = 2; y < 37; y++)
        for (int x = 3; x < 70; x++) CHECK_PIXEL(x, y, pattern[y % 32][x % 32 / 8] << x % 8 & 0x80 ? WHITE : BLANK);
}

TEST(polygon_stipple_is_unpacked_and_spares_outlines) {
    GLubyte pattern[128] = {0x03};
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPolygonStipple(pattern);
    glGetPolygonStipple(pattern);
    CHECK_EQ(pattern[0], 0xC0);
    glEnable(GL_POLYGON_STIPPLE);
    fill();
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glRectf(3.5f, .5f, 5.5f, 2.5f);
    CHECK_SHAPE(0, 0, "...###", "...#.#", "##.###");
}

/* Depth rises by 1/64 a pixel along x. */
static double depth_of_slope(void) {
    clear_all();
    glBegin(GL_QUADS);
    glVertex3f(4.5f, 20.5f, 0), glVertex3f(4.5f, 4.5f, 0), glVertex3f(20.5f, 4.5f, .5f), glVertex3f(20.5f, 20.5f, .5f);
    glEnd();
    return get_integer(GL_POLYGON_MODE) == GL_FILL ? read_depth(8, 8) - 4 / 64.0 : read_depth(4, 4);
}

TEST(polygon_offset_scales_with_the_slope_in_each_mode) {
    static const struct Mode {
        Named mode;
        GLenum flag;
    } MODES[] = {{NAMED(GL_FILL), GL_POLYGON_OFFSET_FILL},
                 {NAMED(GL_LINE), GL_POLYGON_OFFSET_LINE},
                 {NAMED(GL_POINT), GL_POLYGON_OFFSET_POINT}};
    glEnable(GL_DEPTH_TEST);
    glPolygonOffset(-2, 0);
    FOR_EACH(struct Mode, drawn, MODES) FOR_EACH(struct Mode, enabled, MODES) {
        note("drawn as %s, enabled for %s", drawn->mode.name, enabled->mode.name);
        glPolygonMode(GL_FRONT_AND_BACK, drawn->mode.value);
        glEnable(enabled->flag);
        CHECK_NEAR(depth_of_slope(), drawn == enabled ? .5 - 2 / 64.0 : .5, FLOAT_TOLERANCE);
        glDisable(enabled->flag);
    }
}

static void check_one_unit_separates_polygons(void) {
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_POLYGON_OFFSET_FILL);
    for (int step = 1; step < 10; step++) {
        clear_all();
        glPolygonOffset(0, 0), set_color(RED), fill_at_depth(step / 10.0);
        glPolygonOffset(0, -1), set_color(GREEN), fill_at_depth(step / 10.0);
        CHECK_FILLED(GREEN);
        CHECK_NEAR(read_depth(3, 3), step / 10.0, FLOAT_TOLERANCE);
    }
}

TEST(one_unit_of_offset_is_resolved_in_24_bits) {
    check_one_unit_separates_polygons();
}

TEST_WITH(one_unit_of_offset_is_resolved_in_16_bits, .depth_bits = 16) {
    check_one_unit_separates_polygons();
}

TEST(an_offset_depth_is_clamped) {
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(0, -1e9f), fill(), CHECK_NEAR(read_depth(3, 3), 0, 0);
    glPolygonOffset(0, 1e9f), fill(), CHECK_NEAR(read_depth(3, 3), 1, 0);
}
