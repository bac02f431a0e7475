/* Per-fragment operations (4.1). */
#include "support.h"

TEST(the_scissor_box_bounds_every_kind_of_drawing) {
    static GLubyte ones[SIZE * SIZE];
    memset(ones, 255, sizeof ones);
#define STAYS_INSIDE(call)                                                                                            \
    (note(#call), glEnable(GL_SCISSOR_TEST), call, glDisable(GL_SCISSOR_TEST),                                        \
     CHECK_BOX(3, 5, 2, 3, WHITE), clear_all())
    glScissor(3, 5, 2, 3);
    glRasterPos2i(0, 0);
    glPointSize(3);
    glLineWidth(3);
    STAYS_INSIDE(fill());
    STAYS_INSIDE(dot(4, 6));
    STAYS_INSIDE(DRAW(GL_LINES, 0, 6.5f, SIZE, 6.5f));
    STAYS_INSIDE(glBitmap(SIZE, SIZE, 0, 0, 0, 0, ones));
    STAYS_INSIDE(glDrawPixels(SIZE, SIZE, GL_LUMINANCE, GL_UNSIGNED_BYTE, ones));
    STAYS_INSIDE(clear_to(WHITE));
}

TEST(the_scissor_box_may_be_empty_or_overhang) {
    glEnable(GL_SCISSOR_TEST);
    glScissor(3, 5, 0, 9), fill();
    glScissor(INT_ONE, INT_ONE, INT_ONE, INT_ONE), fill();
    CHECK_FILLED(BLANK);
    glScissor(-5, 20, 9, 1000), fill();
    CHECK_BOX(0, 20, 4, SIZE - 20, WHITE);
}

TEST(each_alpha_function) {
    glEnable(GL_ALPHA_TEST);
    FOR_EACH(Named, function, COMPARISONS)
    for (int alpha = 0x65; alpha <= 0x67; alpha++) {
        Color color = 0xFF000000 | (Color)alpha;
        note("%s, alpha %#x", function->name, alpha);
        glAlphaFunc(function->value, .4f);
        clear_all();
        fill_with(color);
        CHECK_FILLED(compare(function->value, alpha, 0x66) ? color : BLANK);
    }
}

static void check_each_depth_function(void) {
    glEnable(GL_DEPTH_TEST);
    FOR_EACH(Named, function, COMPARISONS)
    for (int step = -1; step <= 1; step++) {
        double depth = .6 + step * .001;
        bool passes = compare(function->value, step, 0);
        note("%s, depth %g", function->name, depth);
        glDepthFunc(GL_ALWAYS), set_color(RED), fill_at_depth(.6);
        glDepthFunc(function->value), set_color(GREEN), fill_at_depth(depth);
        CHECK_FILLED(passes ? GREEN : RED);
        CHECK_NEAR(read_depth(7, 7), passes ? depth : .6, FLOAT_TOLERANCE);
    }
}

TEST(each_depth_function_in_24_bits) {
    check_each_depth_function();
}

TEST_WITH(each_depth_function_in_16_bits, .depth_bits = 16) {
    check_each_depth_function();
}

TEST(a_24_bit_depth_buffer_tells_close_depths_apart) {
    glEnable(GL_DEPTH_TEST);
    set_color(RED), fill_at_depth(.75);
    set_color(GREEN), fill_at_depth(.75 - 1 / 1048576.0);
    CHECK_FILLED(GREEN);
}

TEST(the_ends_of_the_depth_range_equal_the_cleared_values) {
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_EQUAL);
    for (int end = 0; end <= 1; end++) {
        glClearDepth(end);
        clear_all();
        fill_at_depth(end);
        CHECK_FILLED(WHITE);
    }
}

TEST(a_disabled_test_writes_nothing_to_its_buffer) {
    glDepthFunc(GL_ALWAYS);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
    fill();
    CHECK_NEAR(read_depth(7, 7), 1, 0);
    CHECK_EQ(read_stencil(7, 7), 0);
}

TEST_WITH(a_test_without_its_buffer_always_passes, .no_depth = true, .no_stencil = true) {
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_NEVER);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_NEVER, 0, 0);
    fill();
    CHECK_FILLED(WHITE);
}

TEST(each_stencil_function_compares_under_the_mask) {
    glEnable(GL_STENCIL_TEST);
    glClearStencil(0xA5);
    FOR_EACH(Named, function, COMPARISONS)
    for (int reference = 4; reference <= 6; reference++) {
        note("%s, reference %d", function->name, reference);
        glStencilFunc(function->value, 0x30 | reference, 0x0F);
        clear_all();
        fill();
        CHECK_FILLED(compare(function->value, reference, 5) ? WHITE : BLANK);
    }
}

TEST(each_stencil_operation_on_each_outcome) {
    static const struct Operation {
        Named operation;
        int before, after;
    } OPERATIONS[] = {{NAMED(GL_KEEP), 9, 9},  {NAMED(GL_ZERO), 9, 0},     {NAMED(GL_REPLACE), 9, 0x42},
                      {NAMED(GL_INCR), 9, 10}, {NAMED(GL_INCR), 255, 255}, {NAMED(GL_DECR), 9, 8},
                      {NAMED(GL_DECR), 0, 0},  {NAMED(GL_INVERT), 9, 0xF6}};
    enum { STENCIL_FAILS, DEPTH_FAILS, BOTH_PASS };
    glEnable(GL_STENCIL_TEST);
    glEnable(GL_DEPTH_TEST);
    FOR_EACH(struct Operation, row, OPERATIONS)
    for (int outcome = STENCIL_FAILS; outcome <= BOTH_PASS; outcome++) {
        GLenum operations[] = {GL_KEEP, GL_KEEP, GL_KEEP};
        operations[outcome] = row->operation.value;
        note("%s, outcome %d", row->operation.name, outcome);
        glStencilOp(operations[0], operations[1], operations[2]);
        glStencilFunc(outcome == STENCIL_FAILS ? GL_NEVER : GL_ALWAYS, 0x42, 1);
        glDepthFunc(outcome == DEPTH_FAILS ? GL_NEVER : GL_LESS);
        glClearStencil(row->before);
        clear_all();
        glRecti(3, 3, 8, 8);
        CHECK_EQ(read_stencil(7, 7), row->after);
        CHECK_EQ(read_stencil(8, 7), row->before);
        CHECK_PIXEL(7, 7, outcome == BOTH_PASS ? WHITE : BLANK);
        CHECK_NEAR(read_depth(7, 7), outcome == BOTH_PASS ? .5 : 1, FLOAT_TOLERANCE);
    }
}

TEST(the_stencil_reference_is_clamped) {
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    glStencilFunc(GL_ALWAYS, 0x101, 0), fill(), CHECK_EQ(read_stencil(7, 7), 255);
    glStencilFunc(GL_ALWAYS, -1, 0), fill(), CHECK_EQ(read_stencil(7, 7), 0);
}

TEST(the_alpha_test_comes_after_texturing_and_before_stencil_and_depth) {
    use_texture(2, 1, (Color[]){0xFF000000, GREEN});
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, .5f);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
    fill_textured(1, 1);
    CHECK_BOX(16, 0, 16, SIZE, GREEN);
    CHECK_EQ(read_stencil(15, 3), 0);
    CHECK_EQ(read_stencil(16, 3), 1);
    CHECK_NEAR(read_depth(15, 3), 1, 0);
    CHECK_NEAR(read_depth(16, 3), .5, FLOAT_TOLERANCE);
}

/* Tables 4.1 and 4.2. */
static double blend_factor(GLenum factor, Color source, Color destination, int c) {
    double alpha = channel(source, 3), room = 1 - channel(destination, 3);
    switch (factor) {
    case GL_ZERO: return 0;
    case GL_ONE: return 1;
    case GL_SRC_COLOR: return channel(source, c);
    case GL_DST_COLOR: return channel(destination, c);
    case GL_SRC_ALPHA: return alpha;
    case GL_DST_ALPHA: return 1 - room;
    case GL_SRC_ALPHA_SATURATE: return c == 3 ? 1 : alpha < room ? alpha : room;
    default: return 1 - blend_factor(factor - 1, source, destination, c); /* GL_ONE_MINUS_X follows GL_X. */
    }
}

TEST(each_pair_of_blend_factors) {
#define SHARED_FACTORS                                                                                                \
    NAMED(GL_ZERO), NAMED(GL_ONE), NAMED(GL_SRC_ALPHA), NAMED(GL_ONE_MINUS_SRC_ALPHA), NAMED(GL_DST_ALPHA),           \
        NAMED(GL_ONE_MINUS_DST_ALPHA)
    static const Named SOURCES[] = {SHARED_FACTORS, NAMED(GL_DST_COLOR), NAMED(GL_ONE_MINUS_DST_COLOR),
                                    NAMED(GL_SRC_ALPHA_SATURATE)};
    static const Named DESTINATIONS[] = {SHARED_FACTORS, NAMED(GL_SRC_COLOR), NAMED(GL_ONE_MINUS_SRC_COLOR)};
    static const Color INCOMING[] = {0xE6801AB3, 0x20FF0030}, STORED = 0x40C0F090;
    glEnable(GL_BLEND);
    FOR_EACH(Named, source, SOURCES) FOR_EACH(Named, destination, DESTINATIONS) FOR_EACH(Color, incoming, INCOMING) {
        double sum[4];
        for (int c = 0; c < 4; c++)
            sum[c] = channel(*incoming, c) * blend_factor(source->value, *incoming, STORED, c) +
                     channel(STORED, c) * blend_factor(destination->value, *incoming, STORED, c);
        note("%s, %s", source->name, destination->name);
        glBlendFunc(source->value, destination->value);
        clear_to(STORED);
        fill_with(*incoming);
        CHECK_PIXEL_NEAR(7, 7, rgba(sum[0], sum[1], sum[2], sum[3]), ARITHMETIC);
    }
}

TEST(opaque_and_transparent_fragments_blend_exactly) {
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    clear_to(0x12345678);
    fill_with(0xFE8001FF);
    for (int i = 0; i < 8; i++) fill_with(0x55AAFF00);
    CHECK_FILLED(0xFE8001FF);
}

TEST_WITH(a_surface_without_alpha_blends_as_if_opaque, .format = FLINTGL_RGB565) {
    clear_to(0xFF000000);
    glEnable(GL_BLEND);
    glBlendFunc(GL_DST_ALPHA, GL_ONE_MINUS_DST_ALPHA);
    fill_with(0x00FF0000);
    CHECK_FILLED(GREEN);
}

TEST(each_logic_operation_replaces_blending) {
    const Color s = 0xCC33F00F, d = 0xAA5566C3;
    const Color RESULTS[] = {0,        s & d,    s & ~d, s,      ~s & d, d,      s ^ d,    s | d,
                             ~(s | d), ~(s ^ d), ~d,     s | ~d, ~s,     ~s | d, ~(s & d), WHITE};
    add_colors();
    glEnable(GL_COLOR_LOGIC_OP);
    for (GLenum operation = GL_CLEAR; operation <= GL_SET; operation++) {
        note("operation %#x", operation);
        glLogicOp(operation);
        clear_to(d);
        fill_with(s);
        CHECK_FILLED(RESULTS[operation - GL_CLEAR]);
    }
}

TEST(the_index_logic_operation_leaves_rgba_alone) {
    glEnable(GL_INDEX_LOGIC_OP);
    glLogicOp(GL_CLEAR);
    fill();
    CHECK_FILLED(WHITE);
}

static void check_neighbouring_levels(double level) {
    static const int STEPS[] = {31, 63, 31};
    GLfloat pixels[SIZE * SIZE][3];
    glReadPixels(0, 0, SIZE, SIZE, GL_RGB, GL_FLOAT, pixels);
    for (int i = 0; i < SIZE * SIZE; i++)
        for (int c = 0; c < 3; c++) CHECK_NEAR((int)(pixels[i][c] * STEPS[c] + .5), level * STEPS[c], .9999);
}

TEST_WITH(dithering_picks_between_the_two_nearest_levels, .format = FLINTGL_RGB565) {
    glEnable(GL_DITHER);
    for (int level = 0; level <= 255; level += 15) {
        note("level %d", level);
        fill_with(gray(level / 255.0));
        check_neighbouring_levels(level / 255.0);
    }
}

TEST_WITH(without_dithering_a_color_is_the_same_everywhere, .format = FLINTGL_RGB565) {
    fill_with(0x6C6C6CFF);
    check_neighbouring_levels(0x6C / 255.0);
    CHECK_FILLED(read_color(0, 0));
}

TEST(dithering_keeps_a_color_that_the_surface_can_hold) {
    glEnable(GL_DITHER);
    fill_with(0x01807FFE);
    CHECK_FILLED(0x01807FFE);
}
