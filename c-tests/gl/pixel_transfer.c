/* Pixel transfer modes and maps (3.6.2), on the way in and on the way out. */
#include "support.h"

static Color drawn(GLenum format, const GLfloat *group) {
    glRasterPos2i(0, 0);
    glDrawPixels(1, 1, format, GL_FLOAT, group);
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glPixelTransferi(GL_MAP_COLOR, GL_FALSE);
    static const GLenum SCALES[] = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE};
    FOR_EACH(GLenum, scale, SCALES) glPixelTransferf(*scale, 1), glPixelTransferf(*scale + 1, 0); /* and its bias */
    Color color = read_color(0, 0);
    glPopAttrib();
    return color;
}

TEST(scale_and_bias_apply_to_drawing_reading_and_copying) {
    clear_to(0x66666666);
    glPixelTransferf(GL_RED_SCALE, 2);
    glPixelTransferf(GL_GREEN_SCALE, -1), glPixelTransferf(GL_GREEN_BIAS, 1);
    glPixelTransferf(GL_BLUE_BIAS, -.2f);
    glPixelTransferf(GL_ALPHA_SCALE, .5f), glPixelTransferf(GL_ALPHA_BIAS, .9f);
    CHECK_COLOR(drawn(GL_RGBA, FLOATS(.4f, .4f, .4f, .4f)), 0xCC9933FF, ROUNDING);
    CHECK_PIXEL_NEAR(9, 9, 0xCC9933FF, ROUNDING);
    glCopyPixels(9, 9, 1, 1, GL_COLOR);
    CHECK_PIXEL_NEAR(0, 0, 0xFF6600FF, ROUNDING);
}

TEST(components_are_clamped_only_after_scaling) {
    glPixelTransferf(GL_RED_SCALE, .1f);
    glPixelTransferf(GL_GREEN_SCALE, -1);
    CHECK_COLOR(drawn(GL_RGB, FLOATS(4, -.2f, 0)), 0x663300FF, ROUNDING);
}

TEST(color_maps_look_up_the_nearest_entry) {
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 3, FLOATS(1, .2f, 0));
    glPixelMapfv(GL_PIXEL_MAP_G_TO_G, 2, FLOATS(.4f, .6f));
    glPixelMapfv(GL_PIXEL_MAP_B_TO_B, 1, FLOATS(.8f));
    glPixelMapfv(GL_PIXEL_MAP_A_TO_A, 2, FLOATS(1, 0));
    CHECK_COLOR(drawn(GL_RGBA, FLOATS(1, 0, 0, 1)), RED, 0);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    CHECK_COLOR(drawn(GL_RGBA, FLOATS(.3f, .6f, .1f, .4f)), 0x3399CCFF, ROUNDING);
    CHECK_COLOR(drawn(GL_RGBA, FLOATS(9, -9, 1, 1)), 0x0066CC00, ROUNDING);
    CHECK_PIXEL_NEAR(9, 9, 0xFF66CCFF, ROUNDING);
}

TEST(indices_are_shifted_offset_masked_and_mapped_to_colors) {
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 4, FLOATS(0, .2f, .4f, .6f));
    glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 2, FLOATS(0, 1));
    glPixelMapfv(GL_PIXEL_MAP_I_TO_B, 1, FLOATS(.8f));
    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 2, FLOATS(1, .2f));
    CHECK_COLOR(drawn(GL_COLOR_INDEX, FLOATS(6)), 0x6600CCFF, ROUNDING);
    glPixelTransferi(GL_INDEX_SHIFT, 1), glPixelTransferi(GL_INDEX_OFFSET, -3);
    CHECK_COLOR(drawn(GL_COLOR_INDEX, FLOATS(3)), 0x99FFCC33, ROUNDING);
    glPixelTransferi(GL_INDEX_SHIFT, -2), glPixelTransferi(GL_INDEX_OFFSET, 0);
    glPixelTransferf(GL_RED_SCALE, 0);
    CHECK_COLOR(drawn(GL_COLOR_INDEX, FLOATS(4)), 0x33FFCC33, ROUNDING);
}

TEST(stencil_values_are_shifted_offset_and_mapped) {
    glRasterPos2i(0, 0);
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glPixelTransferi(GL_INDEX_SHIFT, 2), glPixelTransferi(GL_INDEX_OFFSET, 1);
    glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_INT, INTS(0x41));
    CHECK_EQ(read_stencil(0, 0), 21);
    glPixelMapuiv(GL_PIXEL_MAP_S_TO_S, 4, UINTS(10, 20, 30, 40));
    glPixelTransferi(GL_MAP_STENCIL, GL_TRUE);
    CHECK_EQ(read_stencil(0, 0), 20);
    glRasterPos2i(1, 0);
    glCopyPixels(0, 0, 1, 1, GL_STENCIL);
    glPopAttrib();
    CHECK_EQ(read_stencil(0, 0), 5);
    CHECK_EQ(read_stencil(1, 0), 20);
}

TEST(depths_are_scaled_biased_and_clamped) {
    glEnable(GL_DEPTH_TEST);
    glRasterPos2i(0, 0);
    glPixelTransferf(GL_DEPTH_SCALE, .5f), glPixelTransferf(GL_DEPTH_BIAS, .1f);
    glDrawPixels(2, 1, GL_DEPTH_COMPONENT, GL_FLOAT, FLOATS(.6f, -5));
    CHECK_NEAR(read_depth(0, 0), .3, FLOAT_TOLERANCE);
    CHECK_NEAR(read_depth(1, 0), .1, FLOAT_TOLERANCE);
}

TEST(maps_take_and_give_every_type) {
    GLfloat floats[32];
    GLuint integers[32];
    GLushort shorts[32];
    glPixelMapusv(GL_PIXEL_MAP_R_TO_R, 3, (GLushort[]){0, 13107, 65535});
    glGetPixelMapfv(GL_PIXEL_MAP_R_TO_R, floats), CHECK_VALUES(floats, 0, .2, 1);
    glPixelMapuiv(GL_PIXEL_MAP_I_TO_G, 2, UINTS(858993459u, 4294967295u));
    glGetPixelMapusv(GL_PIXEL_MAP_I_TO_G, shorts), CHECK_NEAR(shorts[0], 13107, 1), CHECK_EQ(shorts[1], 65535);
    glPixelMapfv(GL_PIXEL_MAP_A_TO_A, 2, FLOATS(-1, .4f));
    glGetPixelMapuiv(GL_PIXEL_MAP_A_TO_A, integers);
    CHECK_VALUES(FLOATS(integers[0], integers[1] / 4294967295.0), 0, .4);

    glPixelMapusv(GL_PIXEL_MAP_I_TO_I, 2, (GLushort[]){7, 300});
    glGetPixelMapfv(GL_PIXEL_MAP_I_TO_I, floats), CHECK_VALUES(floats, 7, 300);
    glPixelMapfv(GL_PIXEL_MAP_S_TO_S, 2, FLOATS(9, 200));
    glGetPixelMapusv(GL_PIXEL_MAP_S_TO_S, shorts), CHECK(shorts[0] == 9 && shorts[1] == 200);
    glGetPixelMapuiv(GL_PIXEL_MAP_S_TO_S, integers), CHECK(integers[0] == 9 && integers[1] == 200);
}
