/* Invariance (appendix A): multi-pass drawing depends on the same geometry giving the same fragments. */
#include "support.h"

/* Random primitives in perspective. Some cross the near plane and the sides of the view. */
static void draw_scene(GLenum mode) {
    uint32_t seed = 8;
    glBegin(mode);
    for (int i = 0; i < 18; i++) {
        GLfloat random[8];
        for (int j = 0; j < COUNT(random); j++) random[j] = random_between(&seed, 0, 1);
        glColor4f(random[0], random[1], random[2], .25f + random[0] / 2);
        glTexCoord2f(3 * random[3], 3 * random[4]);
        glVertex3f(6 * random[5] - 3, 6 * random[6] - 3, -.5f - 5 * random[7]);
    }
    glEnd();
}

static const Named SHAPES[] = {NAMED(GL_POINTS), NAMED(GL_LINES), NAMED(GL_TRIANGLES)};

static void set_stage(void) {
    static const Color TEXELS[] = {RED, GREEN, WHITE, YELLOW, BLUE, WHITE, 0x808080FF, GREEN};
    glMatrixMode(GL_PROJECTION), glLoadIdentity(), glFrustum(-1, 1, -1, 1, 1, 9), glMatrixMode(GL_MODELVIEW);
    load_texels(0, 4, 2, 0, TEXELS), load_texels(1, 2, 1, 0, TEXELS + 1), load_texels(2, 1, 1, 0, TEXELS + 4);
    set_filters(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    glFogf(GL_FOG_DENSITY, .2f);
    glEnable(GL_LIGHT0);
    glEnable(GL_DEPTH_TEST);
}

typedef struct {
    GLuint at[SIZE * SIZE];
} Depths;

static Depths read_depths(void) {
    Depths depths;
    glReadPixels(0, 0, SIZE, SIZE, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, depths.at);
    return depths;
}

static void check_same_depths_under_other_state(void) {
    static const Named FLAGS[] = {NAMED(GL_TEXTURE_2D), NAMED(GL_FOG),          NAMED(GL_LIGHTING),
                                  NAMED(GL_BLEND),      NAMED(GL_ALPHA_TEST),   NAMED(GL_STENCIL_TEST),
                                  NAMED(GL_DITHER),     NAMED(GL_SCISSOR_TEST), NAMED(GL_COLOR_LOGIC_OP)};
    set_stage();
    glBlendFunc(GL_SRC_ALPHA, GL_ONE), glAlphaFunc(GL_GREATER, 0), glLogicOp(GL_XOR);
    glStencilOp(GL_KEEP, GL_INCR, GL_INVERT);
    FOR_EACH(Named, shape, SHAPES) {
        clear_all(), draw_scene(shape->value);
        Depths expected = read_depths();
        CHECK(count_drawn() > 0);
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        FOR_EACH(Named, flag, FLAGS) {
            note("%s, with flags up to %s", shape->name, flag->name);
            glEnable(flag->value);
            clear_all(), draw_scene(shape->value);
            Depths actual = read_depths();
            CHECK_BYTES(&actual, &expected, sizeof expected);
        }
        glPopAttrib();

        note("%s, flat and masked", shape->name);
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        glShadeModel(GL_FLAT), glColorMask(0, 0, 0, 0);
        clear_all(), draw_scene(shape->value);
        glPopAttrib();
        Depths actual = read_depths();
        CHECK_BYTES(&actual, &expected, sizeof expected);
    }
}

TEST(other_state_hits_the_same_pixels_at_the_same_depths) {
    check_same_depths_under_other_state();
}

TEST_WITH(other_state_hits_the_same_pixels_in_16_bits, .format = FLINTGL_RGB565, .depth_bits = 16) {
    check_same_depths_under_other_state();
}

/* Each of these lets every fragment through unchanged, but may well take another path through the rasterizer. */
static void check_same_colors_under_idle_operations(void) {
    static const Named FLAGS[] = {NAMED(GL_ALPHA_TEST), NAMED(GL_STENCIL_TEST),    NAMED(GL_BLEND),
                                  NAMED(GL_DEPTH_TEST), NAMED(GL_POLYGON_STIPPLE), NAMED(GL_COLOR_LOGIC_OP)};
    set_stage();
    glEnable(GL_DITHER), glDisable(GL_DEPTH_TEST), glDepthFunc(GL_ALWAYS);
    for (int textured = 0; textured <= 1; textured++) {
        if (textured) glEnable(GL_TEXTURE_2D);
        draw_scene(GL_TRIANGLES);
        Picture expected = take_picture();
        FOR_EACH(Named, flag, FLAGS) {
            note("%s, textured %d", flag->name, textured);
            glEnable(flag->value), draw_scene(GL_TRIANGLES), glDisable(flag->value);
            CHECK_PICTURE(expected, 0);
            clear_all();
        }
    }
}

TEST(operations_that_pass_everything_change_no_color) {
    check_same_colors_under_idle_operations();
}

TEST_WITH(operations_that_pass_everything_change_no_dithered_color, .format = FLINTGL_RGB565, .depth_bits = 16) {
    check_same_colors_under_idle_operations();
}

static void check_tiles_make_the_same_picture(void) {
    set_stage();
    glEnable(GL_TEXTURE_2D), glEnable(GL_FOG), glEnable(GL_DITHER);
    glEnable(GL_LINE_STIPPLE), glLineStipple(1, 0x3F5B), glPointSize(3);
    FOR_EACH(Named, shape, SHAPES) {
        note("%s", shape->name);
        draw_scene(shape->value);
        Depths expected_depths = read_depths();
        Picture expected = take_picture();
        glEnable(GL_SCISSOR_TEST);
        for (int y = 0; y < SIZE; y += 7)
            for (int x = 0; x < SIZE; x += 5) glScissor(x, y, 5, 7), draw_scene(shape->value);
        glDisable(GL_SCISSOR_TEST);
        Depths depths = read_depths();
        CHECK_PICTURE(expected, 0);
        CHECK_BYTES(&depths, &expected_depths, sizeof depths);
        clear_all();
    }
}

TEST(scissoring_changes_no_pixel_inside_the_box) {
    check_tiles_make_the_same_picture();
}

TEST_WITH(scissoring_changes_no_dithered_pixel_inside_the_box, .format = FLINTGL_RGB565, .depth_bits = 16) {
    check_tiles_make_the_same_picture();
}

TEST(a_second_pass_at_equal_depth_covers_the_first) {
    set_stage();
    glNewList(1, GL_COMPILE), draw_scene(GL_TRIANGLES), glEndList();
    glEnable(GL_TEXTURE_2D), glCallList(1);
    Picture expected = take_picture();
    glDisable(GL_TEXTURE_2D), draw_scene(GL_TRIANGLES);
    glDepthFunc(GL_EQUAL), glDepthMask(GL_FALSE);
    glEnable(GL_TEXTURE_2D), glCallList(1);
    CHECK_PICTURE(expected, 0);
}

TEST(drawing_twice_with_xor_erases) {
    set_stage();
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_COLOR_LOGIC_OP), glLogicOp(GL_XOR);
    FOR_EACH(Named, shape, SHAPES) draw_scene(shape->value);
    CHECK(count_drawn() > 0);
    FOR_EACH(Named, shape, SHAPES) draw_scene(shape->value);
    CHECK_FILLED(BLANK);
}

/* Section 3.1. */
TEST(moving_by_whole_pixels_moves_the_same_fragments) {
    enum { RIGHT = 7, UP = 3 };
    FOR_EACH(Named, shape, SHAPES) {
        note("%s", shape->name);
        glLoadIdentity();
        DRAW(shape->value, 1.25f, 2.5f, 20.5f, 7.125f, 9, 22.75f, 3.5f, 20, 22, 1, 23.5f, 25.5f);
        Picture unmoved = take_picture(), expected = {{{0}}};
        for (int y = UP; y < SIZE; y++)
            memcpy(&expected.at[y][RIGHT], unmoved.at[y - UP], (SIZE - RIGHT) * sizeof(Color));
        glTranslatef(RIGHT, UP, 0);
        DRAW(shape->value, 1.25f, 2.5f, 20.5f, 7.125f, 9, 22.75f, 3.5f, 20, 22, 1, 23.5f, 25.5f);
        CHECK_PICTURE(expected, 0);
        clear_all();
    }
}
