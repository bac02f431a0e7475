/* A textured triangle that is wholly hidden is dropped early. No other may be. */
#include "support.h"

enum { WIDTH = 45, HEIGHT = 150 };

static void use_depth_and_texture(GLenum comparison) {
    use_texture(1, 1, (const Color[]){GREEN});
    glEnable(GL_DEPTH_TEST), glDepthFunc(comparison);
}

static void cover_with_one_triangle(float z) {
    glVertex3f(-1, -1, z), glVertex3f(3 * WIDTH, -1, z), glVertex3f(-1, 3 * HEIGHT, z);
}

static void look_through_each_hole(void) {
    use_depth_and_texture(GL_LESS);
    for (int y = 0; y < HEIGHT; y += y < 126 || y > 129 ? 7 : 1) {
        for (int x = 0; x < WIDTH; x += 4) {
            int row = y + 7 < HEIGHT ? y : HEIGHT - 1;
            note("a hole at %d, %d", x, row);
            glClearDepth(0), glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
            glEnable(GL_SCISSOR_TEST), glScissor(x, row, 1, 1);
            glClearDepth(1), glClear(GL_DEPTH_BUFFER_BIT);
            glDisable(GL_SCISSOR_TEST);
            glBegin(GL_TRIANGLES), cover_with_one_triangle(0), glEnd();
            CHECK_PIXEL(x, row, GREEN);
            CHECK_PIXEL(WIDTH - 2, row, BLANK);
        }
    }
}

TEST_WITH(one_pixel_of_a_triangle_shows_through_24_bits_of_depth, .width = WIDTH, .height = HEIGHT) {
    look_through_each_hole();
}

TEST_WITH(one_pixel_of_a_triangle_shows_through_16_bits_of_depth, .width = WIDTH, .height = HEIGHT, .depth_bits = 16) {
    look_through_each_hole();
}

TEST(a_hidden_triangle_still_changes_the_stencil) {
    glClearDepth(0), glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    use_depth_and_texture(GL_LESS);
    glEnable(GL_STENCIL_TEST), glStencilOp(GL_KEEP, GL_INCR, GL_KEEP);
    glBegin(GL_TRIANGLES), cover_with_one_triangle(0), glEnd();
    CHECK_EQ(read_stencil(5, 5), 1);
    CHECK_EQ(count_drawn(), 0);
}

TEST(a_triangle_can_be_brought_into_view_by_the_one_before_it) {
    clear_all();
    use_depth_and_texture(GL_ALWAYS);
    glBegin(GL_TRIANGLES), cover_with_one_triangle(0), glEnd();
    glDepthFunc(GL_NOTEQUAL);
    glScissor(0, 0, SIZE, 8), glEnable(GL_SCISSOR_TEST); /* little enough for the first to be still waiting */
    glBegin(GL_TRIANGLES), cover_with_one_triangle(0.5f), cover_with_one_triangle(0), glEnd();
    CHECK_NEAR(read_depth(5, 1), 0.5, 0.001);
}
