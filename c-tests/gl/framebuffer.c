/* Whole-framebuffer operations (4.2): choosing buffers, masks, clearing and accumulation. */
#include "support.h"

TEST(clear_fills_only_the_buffers_named) {
    glClearColor(1, 0, .2f, .4f);
    glClearDepth(.25);
    glClearStencil(0x1A5);
    for (int chosen = 0; chosen < 8; chosen++) {
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        glClearColor(0, 0, 0, 0), glClearDepth(1), glClearStencil(0), clear_all();
        glPopAttrib();
        glClear((chosen & 1 ? GL_COLOR_BUFFER_BIT : 0) | (chosen & 2 ? GL_DEPTH_BUFFER_BIT : 0) |
                (chosen & 4 ? GL_STENCIL_BUFFER_BIT : 0));
        CHECK_FILLED(chosen & 1 ? 0xFF003366 : BLANK);
        CHECK_NEAR(read_depth(SIZE - 1, SIZE - 1), chosen & 2 ? .25 : 1, FLOAT_TOLERANCE);
        CHECK_EQ(read_stencil(SIZE - 1, SIZE - 1), chosen & 4 ? 0xA5 : 0);
    }
}

TEST(clear_ignores_the_viewport_and_the_fragment_tests) {
    static const GLenum IGNORED[] = {GL_ALPHA_TEST, GL_DEPTH_TEST, GL_STENCIL_TEST, GL_COLOR_LOGIC_OP, GL_FOG};
    FOR_EACH(GLenum, flag, IGNORED) glEnable(*flag);
    glAlphaFunc(GL_NEVER, 0), glDepthFunc(GL_NEVER), glStencilFunc(GL_NEVER, 0, 0), glLogicOp(GL_CLEAR);
    glViewport(1, 1, 1, 1);
    clear_to(GREEN);
    CHECK_FILLED(GREEN);
}

TEST(clear_scissors_depth_and_stencil) {
    glEnable(GL_SCISSOR_TEST);
    glScissor(3, 5, 2, 3);
    glClearDepth(0), glClearStencil(7), clear_all();
    CHECK(read_depth(4, 7) == 0 && read_depth(5, 7) == 1 && read_depth(4, 8) == 1);
    CHECK(read_stencil(3, 5) == 7 && read_stencil(2, 5) == 0 && read_stencil(3, 4) == 0);
}

static void check_color_masks(Color missing_alpha) {
    for (int mask = 0; mask < 16; mask++) {
        Color written = rgba(mask & 1, mask & 2, mask & 4, mask & 8);
        note("mask %#x", mask);
        glColorMask(1, 1, 1, 1), clear_to(BLANK);
        glColorMask(mask & 1, mask >> 1 & 1, mask >> 2 & 1, mask >> 3 & 1), fill();
        CHECK_FILLED(written | missing_alpha);
        glColorMask(1, 1, 1, 1), clear_to(WHITE);
        glColorMask(mask & 1, mask >> 1 & 1, mask >> 2 & 1, mask >> 3 & 1), clear_to(BLANK);
        CHECK_FILLED(~written | missing_alpha);
    }
}

TEST(color_masks_in_rgba8888) {
    check_color_masks(0);
}

TEST_WITH(color_masks_in_bgra8888, .format = FLINTGL_BGRA8888) {
    check_color_masks(0);
}

TEST_WITH(color_masks_in_rgb565, .format = FLINTGL_RGB565) {
    check_color_masks(0xFF);
}

TEST(depth_and_stencil_masks_guard_drawing_and_clearing) {
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INVERT);
    glDepthMask(GL_FALSE);
    glStencilMask(0x3C);
    fill();
    CHECK_FILLED(WHITE);
    CHECK_EQ(read_stencil(7, 7), 0x3C);
    glStencilMask(0x0F);
    glClearDepth(0), glClearStencil(0xC1), clear_all();
    CHECK_EQ(read_stencil(7, 7), 0x31);
    CHECK_NEAR(read_depth(7, 7), 1, 0);
}

TEST(drawing_to_no_color_buffer_still_writes_depth) {
    glEnable(GL_DEPTH_TEST);
    glDrawBuffer(GL_NONE);
    clear_to(RED);
    fill();
    CHECK_FILLED(BLANK);
    CHECK_NEAR(read_depth(7, 7), .5, FLOAT_TOLERANCE);
}

TEST_WITH(flush_and_finish_put_the_picture_in_memory, .row_order = FLINTGL_BOTTOM_UP) {
    set_color(0x12345678), dot(1, 0);
    glFinish();
    CHECK_BYTES(fixture.surface.color, UBYTES(0, 0, 0, 0, 0x12, 0x34, 0x56, 0x78), 8);
    set_color(RED), dot(0, 0);
    glFlush();
    CHECK_BYTES(fixture.surface.color, UBYTES(255, 0, 0, 255), 4);
}

static void check_front_and_back(Color front, Color back) {
    glReadBuffer(GL_FRONT), CHECK_FILLED(front);
    glReadBuffer(GL_BACK), CHECK_FILLED(back);
}

TEST_WITH(a_double_buffered_surface_draws_behind_until_the_swap, .back_buffer = true) {
    CHECK_STATE(GL_DOUBLEBUFFER, 1);
    CHECK_STATE(GL_DRAW_BUFFER, GL_BACK);
    CHECK_STATE(GL_READ_BUFFER, GL_BACK);
    fill_with(GREEN);
    check_front_and_back(BLANK, GREEN);
    CHECK_STATUS(flintgl_swap_buffers(), FLINTGL_OK);
    check_front_and_back(GREEN, GREEN);
}

TEST_WITH(each_draw_buffer_names_its_buffers, .back_buffer = true) {
    static const struct Choice {
        Named buffer;
        bool front, back;
    } CHOICES[] = {{NAMED(GL_NONE), 0, 0}, {NAMED(GL_FRONT), 1, 0},     {NAMED(GL_FRONT_LEFT), 1, 0},
                   {NAMED(GL_BACK), 0, 1}, {NAMED(GL_BACK_LEFT), 0, 1}, {NAMED(GL_FRONT_AND_BACK), 1, 1},
                   {NAMED(GL_LEFT), 1, 1}};
    add_colors();
    FOR_EACH(struct Choice, choice, CHOICES) {
        note("%s", choice->buffer.name);
        glDrawBuffer(GL_FRONT_AND_BACK), clear_to(BLUE);
        glDrawBuffer(GL_FRONT), clear_to(RED);
        glDrawBuffer(choice->buffer.value), fill_with(GREEN);
        check_front_and_back(choice->front ? YELLOW : RED, choice->back ? 0x00FFFFFF : BLUE);
    }
}

TEST_WITH(drawing_to_both_buffers_tests_each_fragment_once, .back_buffer = true) {
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
    glDrawBuffer(GL_FRONT_AND_BACK);
    fill();
    check_front_and_back(WHITE, WHITE);
    CHECK_EQ(read_stencil(7, 7), 1);
}

TEST_WITH(copies_and_accumulation_go_from_the_read_to_the_draw_buffer, .back_buffer = true) {
    fill_with(GREEN);
    glDrawBuffer(GL_FRONT);
    glRasterPos2i(0, 0);
    glCopyPixels(0, 0, SIZE, SIZE, GL_COLOR);
    check_front_and_back(GREEN, GREEN);
    clear_to(RED);
    glAccum(GL_LOAD, .2f);
    glAccum(GL_RETURN, 1);
    check_front_and_back(0x00330033, GREEN);
}

static Color accumulated(float scale) {
    glAccum(GL_RETURN, scale);
    return read_color(7, 7);
}

TEST(each_accumulation_operation) {
    glClearAccum(.2f, -.4f, .6f, 1);
    glClear(GL_ACCUM_BUFFER_BIT);
    CHECK_COLOR(accumulated(1), rgba(.2, 0, .6, 1), ROUNDING);
    CHECK_COLOR(accumulated(-2), rgba(0, .8, 0, 0), ROUNDING);
    glAccum(GL_MULT, .5f);
    glAccum(GL_ADD, .3f);
    CHECK_COLOR(accumulated(1), rgba(.4, .1, .6, .8), ROUNDING);
    clear_to(0xFF336600), glAccum(GL_ACCUM, -.25f);
    CHECK_COLOR(accumulated(2), rgba(.3, .1, 1, 1), ROUNDING);
    clear_to(0xFF336699), glAccum(GL_LOAD, .5f);
    CHECK_COLOR(accumulated(1), rgba(.5, .1, .2, .3), ROUNDING);
}

TEST(many_small_accumulations_keep_their_precision) {
    clear_to(0xFF8001C3);
    for (int i = 0; i < 32; i++) glAccum(GL_ACCUM, 1 / 32.0f);
    clear_all();
    CHECK_COLOR(accumulated(1), 0xFF8001C3, 0);
}

TEST(accumulation_obeys_the_scissor_box_and_the_color_mask_alone) {
    glClearAccum(1, 1, 1, 1);
    glEnable(GL_SCISSOR_TEST);
    glScissor(2, 2, 9, 9), glClear(GL_ACCUM_BUFFER_BIT);
    glScissor(0, 0, 4, SIZE), glAccum(GL_MULT, 0);
    glScissor(0, 0, SIZE, 8);
    glColorMask(1, 0, 0, 1);
    glEnable(GL_ALPHA_TEST), glAlphaFunc(GL_NEVER, 0);
    glEnable(GL_BLEND), glBlendFunc(GL_ZERO, GL_ZERO);
    glAccum(GL_RETURN, 1);
    CHECK_BOX(4, 2, 7, 6, RED);
}
