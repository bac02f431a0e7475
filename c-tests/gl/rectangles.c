/* Two triangles that make an upright rectangle take another route, but must get the pixels that each gets alone. */
#include "support.h"

enum { SIDE = 8, ROUNDS = 600 };

static unsigned seed;

static int below(int limit) {
    seed = seed * 1664525u + 1013904223u;
    return (int)((seed >> 8) % (unsigned)limit);
}

#define ONE_OF(...) ((const GLenum[]){__VA_ARGS__}[below(sizeof(GLenum[]){__VA_ARGS__} / sizeof(GLenum))])

static void switch_by_lot(GLenum capability) {
    (below(2) ? glEnable : glDisable)(capability);
}

static void set_state_by_lot(void) {
    GLubyte texels[SIDE * SIDE * 4];
    for (int i = 0; i < COUNT(texels); i++) texels[i] = (GLubyte)ONE_OF(0, 255, (GLenum)below(256));
    GLint format = (GLint)ONE_OF(GL_RGBA8, GL_RGBA4, GL_RGB5_A1, GL_RGB5, GL_RGB8, GL_ALPHA8, GL_LUMINANCE8);
    glTexImage2D(GL_TEXTURE_2D, 0, format, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    set_filters(GL_TEXTURE_2D, ONE_OF(GL_NEAREST, GL_NEAREST, GL_LINEAR), ONE_OF(GL_NEAREST, GL_NEAREST, GL_LINEAR));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, (GLint)ONE_OF(GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, (GLint)ONE_OF(GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)ONE_OF(GL_REPLACE, GL_MODULATE));
    switch_by_lot(GL_BLEND), switch_by_lot(GL_ALPHA_TEST), switch_by_lot(GL_DITHER);
    if (below(2)) glColor4f(1, 1, 1, 1);
    else glColor4ub(200, (GLubyte)below(256), 90, (GLubyte)ONE_OF(255, 170));
}

/* For x and y: where it starts and ends, on the screen and in the texture. */
typedef struct {
    float pixels[2][2], texels[2][2];
} Rectangle;

static Rectangle rectangle_by_lot(void) {
    Rectangle rectangle;
    int grain = (int)ONE_OF(1, 1, 2, 64);
    for (int axis = 0; axis < 2; axis++) {
        int first = below(SIDE) - 1, count = 1 + below(SIDE), is_flipped = below(3) == 0;
        float start = (float)(below(12 * grain) - 2 * grain) / (float)grain;
        rectangle.pixels[axis][0] = start;
        rectangle.pixels[axis][1] = start + (float)(count * (int)ONE_OF(2, 2, 2, 1, 3, 4)) / 2;
        rectangle.texels[axis][is_flipped] = (float)first / SIDE;
        rectangle.texels[axis][!is_flipped] = (float)(first + count) / SIDE;
    }
    return rectangle;
}

/* A corner's digit has a bit for each axis. */
static void draw_corners(const Rectangle *rectangle, const char *corners, int count) {
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < count; i++) {
        int x = (corners[i] - '0') % 2, y = (corners[i] - '0') / 2;
        glTexCoord2f(rectangle->texels[0][x], rectangle->texels[1][y]);
        glVertex2f(rectangle->pixels[0][x], rectangle->pixels[1][y]);
    }
    glEnd();
    glFinish();
}

static void check_rectangles(void) {
    static const char *const SPLITS[] = {"013032", "320301", "012213", "132120"};
    int drawn = 0;
    seed = 1;
    use_texture(1, 1, &(Color){WHITE});
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glAlphaFunc(GL_GREATER, .4f);
    glClearColor(.2f, .5f, .7f, .6f);
    for (int round = 0; round < ROUNDS; round++) {
        note("round %d", round);
        set_state_by_lot();
        Rectangle rectangle = rectangle_by_lot();
        const char *corners = SPLITS[below(COUNT(SPLITS))];
        glClear(GL_COLOR_BUFFER_BIT);
        Picture clear = take_picture();
        draw_corners(&rectangle, corners, 3), draw_corners(&rectangle, corners + 3, 3);
        Picture apart = take_picture();
        glClear(GL_COLOR_BUFFER_BIT);
        draw_corners(&rectangle, corners, 6);
        CHECK_PICTURE(apart, 0);
        drawn += memcmp(&apart, &clear, sizeof clear) != 0;
    }
    CHECK(drawn > ROUNDS / 2);
}

TEST(a_rectangle_has_the_pixels_of_its_two_triangles) {
    check_rectangles();
}

TEST_WITH(a_rectangle_on_565_has_the_pixels_of_its_two_triangles, .format = FLINTGL_RGB565) {
    check_rectangles();
}

TEST_WITH(a_rectangle_on_swapped_565_has_the_pixels_of_its_two_triangles, .format = FLINTGL_RGB565_BE) {
    check_rectangles();
}
