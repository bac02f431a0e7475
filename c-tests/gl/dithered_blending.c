/* Blending with dithering on. The pattern stays put, so in a blend that is repeated its error would add up. */
#include "support.h"

enum { TILE = 8, FADE_FRAMES = 120 };

static const int STEPS[] = {31, 63, 31}, SHIFTS[] = {11, 5, 0};

/* Where a fragment's colour comes from. Each has its own loops. */
enum { FLAT, NEAREST, LINEAR, PIXELS, SOURCES };
static const char *const SOURCE_NAMES[] = {"flat", "nearest texels", "linear texels", "glDrawPixels"};

static uint16_t *stored_pixels(void) {
    glFinish();
    return fixture.surface.color;
}

/* Draws a square of TILE pixels at the origin, that many times. Its columns alternate between the two colours. */
static void draw_tile(int source, Color even, Color odd, int times) {
    Color colors[TILE * TILE];
    GLubyte bytes[TILE * TILE * 4];
    for (int i = 0; i < COUNT(colors); i++) colors[i] = i % 2 ? odd : even;
    for (int i = 0; i < COUNT(bytes); i++) bytes[i] = (GLubyte)(colors[i / 4] >> (24 - i % 4 * 8));
    use_texture(TILE, TILE, colors);
    if (source == LINEAR) set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    if (source == FLAT || source == PIXELS) glDisable(GL_TEXTURE_2D);
    set_color(even);
    glRasterPos2i(0, 0);
    glPushMatrix();
    glScalef((float)TILE / SIZE, (float)TILE / SIZE, 1);
    while (times--) {
        if (source == PIXELS)
            glDrawPixels(TILE, TILE, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
        else
            fill_textured(1, 1);
    }
    glPopMatrix();
}

/* The farthest that a channel of any pixel is from the value, in steps of that channel. */
static double steps_from(double value) {
    const uint16_t *pixels = stored_pixels();
    double farthest = 0;
    for (int i = 0; i < TILE * TILE; i++)
        for (int c = 0; c < 3; c++) {
            double gap = absolute((pixels[i] >> SHIFTS[c] & STEPS[c]) - value * STEPS[c]);
            if (gap > farthest) farthest = gap;
        }
    return farthest;
}

#define DITHERED_TEST(name) TEST_WITH(name, .format = FLINTGL_RGB565, .width = TILE, .height = TILE)

/* A channel stops where a frame would move it by less than half a step. With these alphas, rounding the blend to
 * 8 bits first makes it stop no sooner. */
DITHERED_TEST(a_dithered_fade_ends_within_half_a_step_over_alpha) {
    static const int ALPHAS[] = {23, 28, 51, 85};
    glEnable(GL_DITHER), glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int source = 0; source < SOURCES; source++) for (int goal = 0; goal < 2; goal++) FOR_EACH(int, alpha, ALPHAS) {
        note("%s, to %d, alpha %d", SOURCE_NAMES[source], goal, *alpha);
        Color veil = rgba(goal, goal, goal, *alpha / 255.0);
        clear_to(gray(!goal));
        draw_tile(source, veil, veil, FADE_FRAMES);
        CHECK_NEAR(steps_from(goal), 0, .5 * 255 / *alpha);
    }
}

DITHERED_TEST(dithered_additive_layers_drift_by_at_most_half_a_step_each) {
    static const int LEVELS[] = {1, 9, 11, 15}, LAYERS[] = {1, 4, 16};
    glEnable(GL_DITHER), glEnable(GL_BLEND);
    for (int source = 0; source < SOURCES; source++) for (int by_alpha = 0; by_alpha < 2; by_alpha++) {
        glBlendFunc(by_alpha ? GL_SRC_ALPHA : GL_ONE, GL_ONE);
        FOR_EACH(int, level, LEVELS) FOR_EACH(int, layers, LAYERS) {
            note("%s, %d layers of %s %d", SOURCE_NAMES[source], *layers, by_alpha ? "alpha" : "grey", *level);
            Color layer = by_alpha ? rgba(1, 1, 1, *level / 255.0) : gray(*level / 255.0);
            clear_to(BLACK);
            draw_tile(source, layer, layer, *layers);
            CHECK_NEAR(steps_from(*layers * *level / 255.0), 0, .5 * *layers);
        }
    }
}

/* The destination adds nothing to an opaque fragment, whatever the alpha of the fragments beside it. */
DITHERED_TEST(an_opaque_fragment_is_dithered_alike_with_and_without_blending) {
    static const Color OPAQUE = 0x5C7D9DFF, NEIGHBOURS[] = {0x5C7D9DFF, 0x5C7D9D80, 0x5C7D9D00};
    glEnable(GL_DITHER), glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int source = 0; source < SOURCES; source++) FOR_EACH(Color, neighbour, NEIGHBOURS) {
        note("%s, beside %08lX", SOURCE_NAMES[source], (unsigned long)*neighbour);
        Color unblended[TILE][TILE];
        int unlike_the_first = 0;
        glDisable(GL_BLEND), draw_tile(source, OPAQUE, *neighbour, 1);
        for (int y = 0; y < TILE; y++)
            for (int x = 0; x < TILE; x += 2) {
                unblended[y][x] = read_color(x, y);
                unlike_the_first += unblended[y][x] != unblended[0][0];
            }
        CHECK(unlike_the_first > 0);

        clear_to(YELLOW);
        glEnable(GL_BLEND), draw_tile(source, OPAQUE, *neighbour, 1);
        for (int y = 0; y < TILE; y++)
            for (int x = 0; x < TILE; x += 2) CHECK_PIXEL(x, y, unblended[y][x]);
    }
}
