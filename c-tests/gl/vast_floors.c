/* One quad that reaches the horizon: the texels and the fog near the eye must not depend on how far it goes. */
#include <math.h>

#include "support.h"

enum { WIDE = 128, NEAR_ROWS = 48, TEXELS = 256 };

static const float REACHES[] = {10, 100, 1000, 10000};

/* The sum of every `stride`th term of e's power series from term `first`, with `sign` from each to the next. glibc's
 * own sin, cos and exp use an instruction that the emulated PowerPC lacks. */
static double series(double x, int first, int stride, double sign) {
    double sum = 0, term = 1;
    for (int n = 0; n < 60; term *= x / ++n)
        if (n % stride == first) sum += term, term *= sign;
    return sum;
}

static double sine(double x) {
    return series(x, 1, 2, -1);
}

static double cosine(double x) {
    return series(x, 0, 2, -1);
}

/* The floor lies at y = -1, and a texture repeats once in each unit. */
static void draw_floor(float reach) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-.1, .1, -.1, .1, .1, 2 * reach);
    clear_all();
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        float x = i % 2 ? reach : -reach, z = i / 2 ? -reach : reach;
        glTexCoord2f(x, z), glVertex3f(x, -1, z);
    }
    glEnd();
}

static double distance_of_row(double y) {
    return WIDE / (WIDE - 1 - 2 * y);
}

/* The texture's four quarters, or -1 within a pixel of a line between them. */
static int quarter_at(int x, int y) {
    int found = -1;
    for (int corner = 0; corner < 4; corner++) {
        double t = -distance_of_row(y + corner / 2 * 2 - 1), s = -t * (2 * (x + corner % 2 * 2 - 1) + 1 - WIDE) / WIDE;
        int quarter = (s - floor(s) >= .5) + 2 * (t - floor(t) >= .5);
        if (corner > 0 && quarter != found) return -1;
        found = quarter;
    }
    return found;
}

static const Color QUARTERS[] = {RED, GREEN, BLUE, YELLOW};

static void use_quartered_texture(int size) {
    static GLubyte texels[TEXELS * TEXELS][3];
    for (int y = 0; y < size; y++)
        for (int x = 0; x < size; x++)
            for (int i = 0; i < 3; i++)
                texels[y * size + x][i] = (GLubyte)(QUARTERS[2 * x / size + 2 * (2 * y / size)] >> (24 - 8 * i));
    use_texture(1, 1, QUARTERS);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, size, size, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
}

TEST_WITH(a_texture_may_repeat_thousands_of_times_across_a_polygon, .width = WIDE, .height = WIDE) {
    use_quartered_texture(TEXELS);
    FOR_EACH(float, reach, REACHES) {
        note("reach %g", *reach);
        draw_floor(*reach);
        int wrong = 0;
        for (int y = 0; y < NEAR_ROWS; y++)
            for (int x = 0; x < WIDE; x++) {
                int quarter = quarter_at(x, y);
                wrong += quarter >= 0 && read_color(x, y) != QUARTERS[quarter];
            }
        CHECK_EQ(wrong, 0);
    }
}

TEST_WITH(fog_near_the_eye_does_not_depend_on_far_corners, .width = WIDE, .height = WIDE) {
    glEnable(GL_FOG), glFogi(GL_FOG_MODE, GL_LINEAR), glFogf(GL_FOG_START, 1), glFogf(GL_FOG_END, 2);
    FOR_EACH(float, reach, REACHES) {
        note("reach %g", *reach);
        draw_floor(*reach);
        for (int y = 0; y < NEAR_ROWS; y += 12) CHECK_PIXEL_NEAR(40, y, gray(2 - distance_of_row(y)), 2 * ARITHMETIC);
    }
}

/* At a slant, the near plane and the sides cut the quad far from every corner. The surface is the lower left of a
 * 640 by 480 view, so that a small error shows without many pixels being drawn. */

enum { VIEW_WIDTH = 640, VIEW_HEIGHT = 480, SLANT_WIDTH = 320, SLANT_HEIGHT = 160, SAMPLE_STEP = 5 };

static const float HALF_SIDES[] = {1024, 4096, 16384};
static const double EYE[] = {.3, 1.6, .2};

/* In degrees. */
static const struct View {
    double pitch, yaw;
} VIEWS[] = {{5, 11}, {14, 48}, {23, 85}, {32, 122}, {41, 159}, {50, 196}};

/* A point of the ground, and its distance along the line of sight. */
typedef struct {
    double x, z, distance;
} Ground;

static void draw_ground(const struct View *view, float half_side) {
    note("pitch %g, yaw %g, half a side %g", view->pitch, view->yaw, half_side);
    glViewport(0, 0, VIEW_WIDTH, VIEW_HEIGHT);
    glMatrixMode(GL_PROJECTION), glLoadIdentity(), glFrustum(-.1, .1, -.075, .075, .1, 2 * half_side);
    glMatrixMode(GL_MODELVIEW), glLoadIdentity();
    glRotated(view->pitch, 1, 0, 0), glRotated(view->yaw, 0, 1, 0), glTranslated(-EYE[0], -EYE[1], -EYE[2]);
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        float x = i == 1 || i == 2 ? half_side : -half_side, z = i < 2 ? half_side : -half_side;
        glTexCoord2f(x, z), glVertex3f(x, 0, z);
    }
    glEnd();
}

/* The ground under the centres of a pixel's four diagonal neighbours, between which its own lies. */
static void ground_around(const struct View *view, int x, int y, Ground around[4]) {
    double pitch = view->pitch * PI / 180, yaw = view->yaw * PI / 180;
    double sin_pitch = sine(pitch), cos_pitch = cosine(pitch), sin_yaw = sine(yaw), cos_yaw = cosine(yaw);
    for (int i = 0; i < 4; i++) {
        double right = (2 * x - 1 + i % 2 * 4 - VIEW_WIDTH) / (double)VIEW_WIDTH;
        double up = (2 * y - 1 + i / 2 * 4 - VIEW_HEIGHT) / (double)VIEW_WIDTH;
        double back = -up * sin_pitch - cos_pitch, distance = EYE[1] / (sin_pitch - up * cos_pitch);
        around[i] = (Ground){EYE[0] + distance * (right * cos_yaw - back * sin_yaw),
                             EYE[2] + distance * (right * sin_yaw + back * cos_yaw), distance};
    }
}

/* Blank within a pixel of a line between quarters. */
static Color ground_texel(const Ground around[4]) {
    double s = floor(2 * around[0].x), t = floor(2 * around[0].z);
    for (int i = 1; i < 4; i++)
        if (floor(2 * around[i].x) != s || floor(2 * around[i].z) != t) return BLANK;
    return QUARTERS[((int)s & 1) + 2 * ((int)t & 1)];
}

#define FOR_EACH_SAMPLE(x, y)                                                                                         \
    for (int y = 0; y < SLANT_HEIGHT; y += SAMPLE_STEP)                                                               \
        for (int x = y / SAMPLE_STEP % SAMPLE_STEP; x < SLANT_WIDTH; x += SAMPLE_STEP)

static void check_slanted_texture(int size) {
    use_quartered_texture(size);
    FOR_EACH(struct View, view, VIEWS) FOR_EACH(float, half_side, HALF_SIDES) {
        draw_ground(view, *half_side);
        int certain = 0, wrong = 0;
        FOR_EACH_SAMPLE(x, y) {
            Ground around[4];
            ground_around(view, x, y, around);
            Color expected = ground_texel(around);
            if (expected != BLANK) certain++, wrong += read_color(x, y) != expected;
        }
        CHECK(certain > 1000);
        CHECK_EQ(wrong, 0);
    }
}

TEST_WITH(a_small_texture_stays_put_on_vast_ground_at_a_slant, .width = SLANT_WIDTH, .height = SLANT_HEIGHT) {
    check_slanted_texture(16);
}

TEST_WITH(a_large_texture_stays_put_on_vast_ground_at_a_slant, .width = SLANT_WIDTH, .height = SLANT_HEIGHT) {
    check_slanted_texture(TEXELS);
}

/* White ground in black fog shows the fog factor, which is a function of the distance. */
static void check_slanted_fog(double (*factor)(double)) {
    glEnable(GL_FOG);
    FOR_EACH(struct View, view, VIEWS) FOR_EACH(float, half_side, HALF_SIDES) {
        draw_ground(view, *half_side);
        int wrong = 0;
        FOR_EACH_SAMPLE(x, y) {
            Ground around[4];
            ground_around(view, x, y, around);
            double shown = channel(read_color(x, y), 0), slack = ARITHMETIC / 255.0;
            wrong += shown > factor(around[0].distance) + slack || shown < factor(around[3].distance) - slack;
        }
        CHECK_EQ(wrong, 0);
    }
}

static double linear_from_1_to_5(double distance) {
    return fmin(fmax((5 - distance) / 4, 0), 1);
}

static double exponential_of_half(double distance) {
    return 1 / series(distance / 2, 0, 1, 1);
}

TEST_WITH(linear_fog_is_right_on_vast_ground_at_a_slant, .width = SLANT_WIDTH, .height = SLANT_HEIGHT) {
    glFogi(GL_FOG_MODE, GL_LINEAR), glFogf(GL_FOG_START, 1), glFogf(GL_FOG_END, 5);
    check_slanted_fog(linear_from_1_to_5);
}

TEST_WITH(exponential_fog_is_right_on_vast_ground_at_a_slant, .width = SLANT_WIDTH, .height = SLANT_HEIGHT) {
    glFogf(GL_FOG_DENSITY, .5f);
    check_slanted_fog(exponential_of_half);
}
