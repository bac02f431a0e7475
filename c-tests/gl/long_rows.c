/* Images whose rows are longer than the chunks in which pixels are converted. */
#include "support.h"

enum { WIDTH = 1031, HEIGHT = 3 };
#define WIDE_TEST(name) TEST_WITH(name, .width = WIDTH, .height = HEIGHT)

typedef struct {
    GLubyte at[HEIGHT][WIDTH][4];
} Image;

static Image draw_noise(void) {
    Image image;
    uint32_t seed = 3;
    for (size_t i = 0; i < sizeof image; i++) ((GLubyte *)&image)[i] = (GLubyte)random_between(&seed, 0, 256);
    glPixelZoom(1, 1), glRasterPos2i(0, 0);
    glDrawPixels(WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, &image);
    return image;
}

static void check_image(const Image *expected) {
    Image actual;
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, &actual);
    CHECK_BYTES(&actual, expected, sizeof actual);
}

WIDE_TEST(long_rows_survive_accumulation) {
    Image image = draw_noise();
    check_image(&image);
    glAccum(GL_LOAD, .25f), glAccum(GL_ACCUM, .25f);
    clear_all();
    glAccum(GL_RETURN, 2);
    check_image(&image);
}

WIDE_TEST(long_rows_are_copied_over_themselves_at_any_zoom) {
    static const struct Copy {
        int from, count, to;
        float zoom;
    } COPIES[] = {{0, 1000, 7, 1},     {7, 1000, 0, 1},      {300, 330, 5, 3},
                  {3, 1000, 1020, -1}, {0, 1000, 400, 0.2f}, {300, 500, 1030, -2}};
    FOR_EACH(struct Copy, copy, COPIES) {
        note("zoom %g, to %d", copy->zoom, copy->to);
        Image before = draw_noise(), expected = before;
        for (int x = 0; x < WIDTH; x++) {
            double source = (x + .5 - copy->to) / copy->zoom;
            if (source > 0 && source < copy->count)
                memcpy(expected.at[1][x], before.at[1][copy->from + (int)source], 4);
        }
        glPixelZoom(copy->zoom, 1), glRasterPos2i(copy->to, 1);
        glCopyPixels(copy->from, 1, copy->count, 1, GL_COLOR);
        check_image(&expected);
    }
}

WIDE_TEST(long_rows_go_to_a_texture_and_back) {
    enum { TEXELS = 1024 };
    GLubyte texels[2][TEXELS][3];
    Image image = draw_noise();
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 5, 1, TEXELS, 2, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, TEXELS, 1, GL_RGBA, GL_UNSIGNED_BYTE, image.at[0]);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    for (int x = 0; x < TEXELS; x++)
        CHECK_BYTES(texels[0][x], image.at[0][x], 3), CHECK_BYTES(texels[1][x], image.at[2][x + 5], 3);
}
