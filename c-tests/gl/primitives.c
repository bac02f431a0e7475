/* How vertices make primitives (2.6.1), and which vertex colours a flat one (2.13.7). */
#include "support.h"

/* Six corners of a convex hexagon, anticlockwise. */
static const GLfloat HEXAGON[6][2] = {{2, 2}, {16, 1}, {29, 4}, {30, 27}, {15, 30}, {3, 26}};
static const Color COLORS[6] = {RED, GREEN, BLUE, YELLOW, WHITE, 0x00FFFFFF};

static void draw_corners(GLenum mode, const char *corners) {
    glBegin(mode);
    for (; *corners; corners++) set_color(COLORS[*corners - '0']), glVertex2fv(HEXAGON[*corners - '0']);
    glEnd();
}

/* Each primitive, and the same thing in separate pieces whose last vertex is the one that gives the flat colour. */
static const struct Assembly {
    Named mode;
    const char *corners;
    GLenum piece_mode;
    const char *pieces;
} ASSEMBLIES[] = {
    {NAMED(GL_LINES), "01234", GL_LINES, "0123"},
    {NAMED(GL_LINE_STRIP), "0123", GL_LINES, "011223"},
    {NAMED(GL_LINE_LOOP), "0123", GL_LINES, "01122330"},
    {NAMED(GL_TRIANGLES), "01234", GL_TRIANGLES, "012"},
    {NAMED(GL_TRIANGLE_STRIP), "015243", GL_TRIANGLES, "015512524423"},
    {NAMED(GL_TRIANGLE_FAN), "01234", GL_TRIANGLES, "012023034"},
    {NAMED(GL_QUADS), "01451234012", GL_TRIANGLES, "015145124234"},
    {NAMED(GL_QUAD_STRIP), "5041320", GL_TRIANGLES, "501451412342"},
    {NAMED(GL_POLYGON), "012345", GL_TRIANGLES, "120230340450"},
};

TEST(primitives_assemble_with_the_right_winding_and_flat_color) {
    glShadeModel(GL_FLAT);
    glEnable(GL_CULL_FACE);
    FOR_EACH(struct Assembly, row, ASSEMBLIES) {
        note("%s", row->mode.name);
        draw_corners(row->piece_mode, row->pieces);
        Picture expected = take_picture();
        draw_corners(row->mode.value, row->corners);
        CHECK_PICTURE(expected, 0);
        clear_all();
    }
}

TEST(flat_lines_and_triangles_take_their_last_vertex) {
    glShadeModel(GL_FLAT);
    draw_corners(GL_TRIANGLES, "024");
    CHECK_PIXEL(15, 12, WHITE);
    glBegin(GL_LINES);
    set_color(RED), glVertex2f(0.5f, 12.5f);
    set_color(GREEN), glVertex2f(30.5f, 12.5f);
    glEnd();
    CHECK_PIXEL(1, 12, GREEN);
}

/* With its other two corners in one place, a quad has area only if it is split from the first to the opposite one. */
TEST(a_quad_is_split_from_its_first_corner) {
    static const GLenum MODELS[] = {GL_FLAT, GL_SMOOTH};
    FOR_EACH(GLenum, model, MODELS) {
        glShadeModel(*model);
        set_color(WHITE);
        DRAW(GL_TRIANGLES, 2, 2, 30, 2, 2, 30);
        Picture expected = take_picture();
        DRAW(GL_QUADS, 2, 2, 30, 2, 2, 30, 30, 2);
        CHECK_PICTURE(expected, 0);
        clear_all();
        DRAW(GL_QUAD_STRIP, 2, 2, 30, 2, 30, 2, 2, 30);
        CHECK_PICTURE(expected, 0);
        clear_all();
    }
}

/* Its third corner lies at depth `z`. */
static void draw_quad_ending_in_blue(float z) {
    glBegin(GL_QUADS);
    set_color(RED), glVertex2f(2.5f, 2.5f), glVertex2f(20.5f, 2.5f), glVertex3f(20.5f, 20.5f, z);
    set_color(BLUE), glVertex2f(2.5f, 20.5f);
    glEnd();
}

TEST(both_halves_of_a_flat_quad_take_its_fourth_vertex) {
    static const Named MODES[] = {NAMED(GL_POINT), NAMED(GL_LINE), NAMED(GL_FILL)};
    glShadeModel(GL_FLAT);
    FOR_EACH(Named, mode, MODES) for (int is_clipped = 0; is_clipped < 2; is_clipped++) {
        note("%s, %s", mode->name, is_clipped ? "clipped" : "whole");
        glPolygonMode(GL_FRONT_AND_BACK, mode->value);
        draw_quad_ending_in_blue(2 * is_clipped);
        CHECK(count_drawn() > 0);
        Picture picture = take_picture();
        for (int y = 0; y < SIZE; y++)
            for (int x = 0; x < SIZE; x++) CHECK(picture.at[y][x] == BLANK || picture.at[y][x] == BLUE);
    }
    begin_feedback();
    draw_quad_ending_in_blue(0);
    Feedback fed = end_feedback();
    CHECK_EQ(fed.count, 6);
    for (int i = 0; i < fed.count; i++) CHECK_VALUES(fed.vertex[i].color, 0, 0, 1, 1);
}

TEST(a_stippled_quad_is_outlined_as_a_loop) {
    glEnable(GL_LINE_STIPPLE), glLineStipple(1, 0x1C4F);
    DRAW(GL_LINE_LOOP, 2.5f, 2.5f, 21.5f, 2.5f, 21.5f, 15.5f, 2.5f, 15.5f);
    Picture expected = take_picture();
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    DRAW(GL_QUADS, 2.5f, 2.5f, 21.5f, 2.5f, 21.5f, 15.5f, 2.5f, 15.5f);
    CHECK_PICTURE(expected, 0);
}

TEST(too_few_vertices_draw_nothing) {
    static const char *const TOO_FEW[] = {"", "0", "0", "0", "01", "01", "01", "012", "012", "01"};
    for (int i = 0; i < COUNT(PRIMITIVES); i++) {
        note("%s", PRIMITIVES[i].name);
        draw_corners(PRIMITIVES[i].value, TOO_FEW[i]);
        draw_corners(PRIMITIVES[i].value, TOO_FEW[i]);
        CHECK_FILLED(BLANK);
    }
}

TEST(a_strip_has_no_limit_on_vertices) {
    enum { STEPS = 128 * SIZE };
    static const GLenum MODES[] = {GL_TRIANGLE_STRIP, GL_QUAD_STRIP};
    glEnable(GL_CULL_FACE);
    add_colors();
    set_color(0x10101010);
    FOR_EACH(GLenum, mode, MODES) {
        glBegin(*mode);
        for (int i = 0; i <= STEPS; i++) glVertex2f(i / 128.0f, SIZE), glVertex2f(i / 128.0f, 0);
        glEnd();
    }
    CHECK_FILLED(0x20202020);
}

/* A thousand vertices around the square from (4, 4) to (20, 20). Only the first is red. */
static void draw_long_outline(GLenum mode, float offset) {
    enum { PER_SIDE = 256 };
    glBegin(mode);
    for (int i = 0; i < 4 * PER_SIDE; i++) {
        float along = 16.0f * (i % PER_SIDE) / PER_SIDE;
        const float x[] = {along, 16, 16 - along, 0}, y[] = {0, along, 16, 16 - along};
        set_color(i == 0 ? RED : GREEN);
        glVertex2f(4 + offset + x[i / PER_SIDE], 4 + offset + y[i / PER_SIDE]);
    }
    glEnd();
}

TEST(fans_and_polygons_keep_their_first_vertex_however_long) {
    glShadeModel(GL_FLAT);
    draw_long_outline(GL_POLYGON, 0);
    CHECK_BOX(4, 4, 16, 16, RED);
    draw_long_outline(GL_TRIANGLE_FAN, 0);
    CHECK_BOX(4, 4, 16, 16, GREEN);
}

TEST(a_long_outline_shows_no_inner_edges) {
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    draw_long_outline(GL_POLYGON, .5f);
    CHECK(count_drawn() > 0);
    Picture picture = read_picture();
    for (int y = 5; y < 20; y++)
        for (int x = 5; x < 20; x++) CHECK_EQ(picture.at[y][x], BLANK);
}

TEST(a_long_loop_closes) {
    glBegin(GL_LINE_LOOP);
    glVertex2f(2.5f, 2.5f);
    for (int i = 0; i < 1000; i++) glVertex2f(2.5f + i % 2 * 18, 20.5f);
    glVertex2f(20.5f, 2.5f);
    glEnd();
    CHECK_PIXEL(10, 2, WHITE);
    CHECK_PIXEL(10, 10, BLANK);
}

TEST(current_values_carry_into_and_out_of_a_primitive) {
    set_color(RED);
    glBegin(GL_POINTS);
    glVertex2f(0.5f, 0.5f);
    set_color(GREEN);
    glVertex2f(1.5f, 0.5f);
    set_color(BLUE);
    glEnd();
    dot(2, 0);
    CHECK_PIXEL(0, 0, RED);
    CHECK_PIXEL(1, 0, GREEN);
    CHECK_PIXEL(2, 0, BLUE);
}

TEST(state_changes_do_not_reach_back_to_earlier_primitives) {
    glRecti(2, 3, 7, 9);
    glTranslatef(9, 9, 0);
    glColorMask(0, 0, 0, 0);
    glViewport(0, 0, 1, 1);
    use_texture(1, 1, (Color[]){RED});
    CHECK_BOX(2, 3, 5, 6, WHITE);
}

/* The pixels are left open, but GL must carry on. */
TEST(infinite_and_undefined_coordinates_do_no_harm) {
    const float WILD[] = {__builtin_inff(), -__builtin_inff(), __builtin_nanf(""), 3e38f, -3e38f, 1e-40f, 0};
    use_texture(1, 1, (Color[]){GREEN});
    glEnable(GL_DEPTH_TEST);
    FOR_EACH(Named, mode, PRIMITIVES) FOR_EACH(float, wild, WILD) {
        glBegin(mode->value);
        glTexCoord4f(*wild, 0, 0, 1), glVertex4f(*wild, 1, 0, 1);
        glTexCoord4f(0, 1, 0, *wild), glVertex4f(20, *wild, 0, 1);
        glColor3f(*wild, 0, 0), glVertex4f(9, 20, 0, *wild);
        glVertex4f(1, 9, *wild, 1);
        glEnd();
    }
    clear_all();
    fill_textured(1, 1);
    CHECK_FILLED(GREEN);
}
