/* The top bit of a 555 pixel is written as 0 by every fragment, and by nothing else. */
#include "support.h"

enum { TOP_BIT = 0x8000, ALL_BITS = 0xFFFF };
enum { RECTANGLE, TRIANGLE, SMALL_TRIANGLES, LINE, POINT, BITMAP, PIXELS, SHAPES };

static const Named FILTERS[] = {{0, "untextured"}, NAMED(GL_NEAREST), NAMED(GL_LINEAR)};
static const Named REJECTIONS[] = {{0, "no test"}, NAMED(GL_ALPHA_TEST), NAMED(GL_DEPTH_TEST)};
static const struct Blend {
    Named source, destination;
} BLENDS[] = {{NAMED(GL_SRC_ALPHA), NAMED(GL_ONE_MINUS_SRC_ALPHA)},
              {NAMED(GL_ONE), NAMED(GL_ONE_MINUS_SRC_ALPHA)},
              {NAMED(GL_SRC_ALPHA), NAMED(GL_ONE)},
              {NAMED(GL_ZERO), NAMED(GL_ONE)}};

/* Black throughout. The fragments are transparent, but for the last quarter of the texture. */
static void draw_shape(int shape) {
    static const GLubyte CLEAR_PIXELS[21 * 5 * 4], BITS[] = {0xF0, 0x5A, 0xFF, 0};
    glRasterPos2i(3, 5);
    switch (shape) {
    case RECTANGLE: DRAW(GL_QUADS, 3, 2, 30, 2, 30, 27, 3, 27); break;
    case TRIANGLE: DRAW(GL_TRIANGLES, 1, 2, 31, 9, 6, 30); break;
    case SMALL_TRIANGLES: DRAW(GL_TRIANGLES, 2, 2, 5, 3, 3, 5, 9, 8, 11.5f, 9, 10, 11, 20, 20, 23, 20, 20, 23); break;
    case LINE: DRAW(GL_LINES, 1.5f, 3.5f, 29.5f, 17.5f); break;
    case POINT: dot(5, 7), dot(20, 7); break;
    case BITMAP: glBitmap(24, 1, 0, 0, 0, 0, BITS); break;
    default: glDrawPixels(21, 5, GL_RGBA, GL_UNSIGNED_BYTE, CLEAR_PIXELS);
    }
}

static const uint16_t *draw_over_set_bits(int shape) {
    glFinish();
    memset(fixture.surface.color, 0xFF, SIZE * SIZE * sizeof(uint16_t));
    draw_shape(shape);
    glFinish();
    return fixture.surface.color;
}

/* Without blending, the pixels that get a fragment turn black. */
static void check_shape_in_each_blend(int shape, const char *filter, const char *rejection) {
    uint16_t unblended[SIZE * SIZE];
    glDisable(GL_BLEND);
    memcpy(unblended, draw_over_set_bits(shape), sizeof unblended);
    glEnable(GL_BLEND);
    FOR_EACH(struct Blend, blend, BLENDS) {
        note("shape %d, %s, %s, %s and %s", shape, filter, rejection, blend->source.name, blend->destination.name);
        glBlendFunc(blend->source.value, blend->destination.value);
        const uint16_t *blended = draw_over_set_bits(shape);
        int drawn = 0, top_bits_kept = 0, others_changed = 0;
        for (int i = 0; i < SIZE * SIZE; i++) {
            if (unblended[i] == 0)
                drawn++, top_bits_kept += (blended[i] & TOP_BIT) != 0;
            else
                others_changed += unblended[i] != ALL_BITS || blended[i] != ALL_BITS;
        }
        CHECK(drawn > 0);
        CHECK_EQ(top_bits_kept, 0);
        CHECK_EQ(others_changed, 0);
    }
}

static void check_top_bits(void) {
    /* The depth test rejects a column, and the alpha test the texture's opaque part. */
    glEnable(GL_DEPTH_TEST), glTranslatef(0, 0, -.5f), glRecti(13, 0, 18, SIZE), glLoadIdentity();
    glDisable(GL_DEPTH_TEST), glDepthMask(GL_FALSE);
    glAlphaFunc(GL_LESS, .5f);
    set_color(BLANK);
    use_texture(4, 1, (const Color[]){BLANK, BLANK, BLANK, BLACK});
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    glTexGenfv(GL_S, GL_OBJECT_PLANE, FLOATS(1.0f / SIZE, 0, 0, 0));
    glEnable(GL_TEXTURE_GEN_S);
    FOR_EACH(Named, filter, FILTERS) FOR_EACH(Named, rejection, REJECTIONS) {
        glPushAttrib(GL_ENABLE_BIT);
        if (filter->value)
            set_filters(GL_TEXTURE_2D, filter->value, filter->value);
        else
            glDisable(GL_TEXTURE_2D);
        if (rejection->value) glEnable(rejection->value);
        for (int shape = 0; shape < SHAPES; shape++) check_shape_in_each_blend(shape, filter->name, rejection->name);
        glPopAttrib();
    }
}

TEST_WITH(exactly_the_fragments_clear_the_top_bit_of_rgb555, .format = FLINTGL_RGB555, .depth_bits = 16) {
    check_top_bits();
}

TEST_WITH(exactly_the_dithered_fragments_clear_the_top_bit_of_bgr555, .format = FLINTGL_BGR555, .depth_bits = 16) {
    glEnable(GL_DITHER);
    check_top_bits();
}
