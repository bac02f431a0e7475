/* One quad that reaches the horizon: the texels and the fog near the eye must not depend on how far it goes. */
#include <math.h>

#include "support.h"

enum { WIDE = 128, NEAR_ROWS = 48, TEXELS = 256 };

static const float REACHES[] = {10, 100, 1000, 10000};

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

TEST_WITH(a_texture_may_repeat_thousands_of_times_across_a_polygon, .width = WIDE, .height = WIDE) {
    static const Color QUARTERS[] = {RED, GREEN, BLUE, YELLOW};
    static GLubyte texels[TEXELS][TEXELS][3];
    for (int y = 0; y < TEXELS; y++)
        for (int x = 0; x < TEXELS; x++)
            for (int i = 0; i < 3; i++)
                texels[y][x][i] = (GLubyte)(QUARTERS[2 * x / TEXELS + 2 * (2 * y / TEXELS)] >> (24 - 8 * i));
    use_texture(1, 1, QUARTERS);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, TEXELS, TEXELS, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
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
