/* Hundreds or thousands of texels a pixel, without mipmaps: a pixel still shows the texel at its centre (3.8.1). */
#include <math.h>

#include "support.h"

enum { MOST_TEXELS = 4096 };

static const Color STRIPES[] = {RED, GREEN, BLUE, YELLOW};
static const int LENGTHS[] = {256, 1000, MOST_TEXELS};

/* The texel coordinate is start + across * x + up * y. */
static const struct Ramp {
    double start, across, up;
} RAMPS[] = {{0, 150, 0}, {40, 300, 0}, {7, 0, -530}, {-900, -2100, 0}, {0, 0, 3300}, {333, 1170, -710}};

/* Fills the surface. The rectangle, the lone triangle and the lines each have their own set-up. */
static const struct Cover {
    Named mode;
    int count;
    GLfloat corners[4][2];
} COVERS[] = {{NAMED(GL_QUADS), 4, {{0, 0}, {SIZE, 0}, {SIZE, SIZE}, {0, SIZE}}},
              {NAMED(GL_TRIANGLES), 3, {{0, 0}, {2 * SIZE, 0}, {0, 2 * SIZE}}},
              {NAMED(GL_LINES), 0, {{0}}}};

typedef struct {
    int length, axis; /* the stripes follow each other along s if the axis is 0, and otherwise along t */
    GLint wrap;
} Stripes;

static void load_stripes(Stripes stripes, GLenum filter) {
    static GLubyte texels[MOST_TEXELS][4];
    for (int i = 0; i < stripes.length; i++)
        for (int c = 0; c < 4; c++)
            texels[i][c] = (GLubyte)(STRIPES[i * COUNT(STRIPES) / stripes.length] >> (24 - 8 * c));
    use_texture(1, 1, STRIPES);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, stripes.axis ? 1 : stripes.length, stripes.axis ? stripes.length : 1, 0,
                 GL_RGBA, GL_UNSIGNED_BYTE, texels);
    set_filters(GL_TEXTURE_2D, filter, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, stripes.wrap);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, stripes.wrap);
}

static double texel_at(const struct Ramp *ramp, double x, double y) {
    return ramp->start + ramp->across * x + ramp->up * y;
}

static void vertex_on(const struct Ramp *ramp, Stripes stripes, double x, double y) {
    GLdouble texcoord[] = {.5, .5};
    texcoord[stripes.axis] = texel_at(ramp, x, y) / stripes.length;
    glTexCoord2dv(texcoord), glVertex2d(x, y);
}

static void draw_ramp(const struct Ramp *ramp, Stripes stripes, const struct Cover *cover) {
    glBegin(cover->mode.value);
    for (int i = 0; i < cover->count; i++) vertex_on(ramp, stripes, cover->corners[i][0], cover->corners[i][1]);
    for (int y = 0; cover->mode.value == GL_LINES && y < SIZE; y++)
        vertex_on(ramp, stripes, .5, y + .5), vertex_on(ramp, stripes, SIZE - .5, y + .5);
    glEnd();
}

static Color stripe_at(Stripes stripes, double texel) {
    int count = COUNT(STRIPES), stripe = (int)floor(texel * count / stripes.length);
    if (stripes.wrap == GL_REPEAT) return STRIPES[(stripe % count + count) % count];
    return STRIPES[stripe < 0 ? 0 : stripe < count ? stripe : count - 1];
}

/* Blank where a filter's width and 1/128 of a pixel could reach another stripe, and in the last column, which
 * a line leaves out. */
static Picture expected_picture(const struct Ramp *ramp, Stripes stripes) {
    Picture expected;
    double doubt = 1 + (absolute(ramp->across) + absolute(ramp->up)) / 128;
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++) {
            double texel = texel_at(ramp, x + .5, y + .5);
            Color low = stripe_at(stripes, texel - doubt), high = stripe_at(stripes, texel + doubt);
            expected.at[y][x] = low == high && x < SIZE - 1 ? low : BLANK;
        }
    return expected;
}

static void check_ramps(GLint wrap, GLenum filter) {
    FOR_EACH(int, length, LENGTHS) for (int axis = 0; axis < 2; axis++) {
        Stripes stripes = {*length, axis, wrap};
        load_stripes(stripes, filter);
        FOR_EACH(struct Ramp, ramp, RAMPS) {
            Picture expected = expected_picture(ramp, stripes);
            FOR_EACH(struct Cover, cover, COVERS) {
                note("%d texels along %c, %g and %g a pixel, %s", *length, "st"[axis], ramp->across, ramp->up,
                     cover->mode.name);
                draw_ramp(ramp, stripes, cover);
                Picture actual = take_picture();
                int certain = 0, wrong = 0;
                for (int y = 0; y < SIZE; y++)
                    for (int x = 0; x < SIZE; x++) {
                        if (expected.at[y][x] == BLANK) continue;
                        certain++;
                        wrong += actual.at[y][x] != expected.at[y][x];
                    }
                CHECK(certain >= SIZE - 1);
                CHECK_EQ(wrong, 0);
            }
        }
    }
}

TEST(thousands_of_nearest_texels_a_pixel_repeat_in_step) {
    check_ramps(GL_REPEAT, GL_NEAREST);
}

TEST(thousands_of_filtered_texels_a_pixel_repeat_in_step) {
    check_ramps(GL_REPEAT, GL_LINEAR);
}

TEST(thousands_of_texels_a_pixel_stay_clamped) {
    check_ramps(GL_CLAMP_TO_EDGE, GL_NEAREST);
}
