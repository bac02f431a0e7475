/* Fog (3.9). Drawing stays close to the eye's axis, where z and the true distance agree. */
#include "support.h"

static void use_fog(GLint mode) {
    glDisable(GL_DITHER);
    glMatrixMode(GL_PROJECTION);
    glOrtho(-.01, .01, -.01, .01, 0, 20);
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, mode);
    glFogf(GL_FOG_START, 2);
    glFogf(GL_FOG_END, 10);
    glFogf(GL_FOG_DENSITY, .25f);
    glFogfv(GL_FOG_COLOR, FLOATS(0, 1, .2f, 1));
    glColor4f(1, 0, .2f, .4f);
}

static Color fogged(double factor) {
    return rgba(factor, 1 - factor, .2, .4);
}

static Color seen_at(float distance) {
    glLoadIdentity();
    glTranslatef(0, 0, -distance);
    glRectf(-.01f, -.01f, .01f, .01f);
    return read_color(9, 9);
}

TEST_WITH(linear_fog_is_clamped_at_both_ends, .pristine = true) {
    use_fog(GL_LINEAR);
    CHECK_COLOR(seen_at(1), fogged(1), 0);
    CHECK_COLOR(seen_at(4), fogged(.75), ARITHMETIC);
    CHECK_COLOR(seen_at(15), fogged(0), 0);
}

TEST_WITH(exponential_fog, .pristine = true) {
    use_fog(GL_EXP);
    CHECK_COLOR(seen_at(2), fogged(.606531), ARITHMETIC);
    CHECK_COLOR(seen_at(8), fogged(.135335), ARITHMETIC);
    glFogi(GL_FOG_MODE, GL_EXP2);
    CHECK_COLOR(seen_at(2), fogged(.778801), ARITHMETIC);
    CHECK_COLOR(seen_at(6), fogged(.105399), ARITHMETIC);
}

TEST_WITH(fog_varies_across_a_polygon, .pristine = true) {
    use_fog(GL_LINEAR);
    glBegin(GL_QUADS);
    glVertex3f(-.01f, .01f, -2), glVertex3f(-.01f, -.01f, -2);
    glVertex3f(.01f, -.01f, -10), glVertex3f(.01f, .01f, -10);
    glEnd();
    for (int x = 0; x < SIZE; x++) CHECK_PIXEL_NEAR(x, 9, fogged(1 - (x + .5) / SIZE), ARITHMETIC);
}

TEST_WITH(fog_follows_texturing_and_reaches_points_and_lines, .pristine = true) {
    use_fog(GL_LINEAR);
    use_texture(1, 1, (Color[]){0xFF003366});
    set_color(BLUE);
    CHECK_COLOR(seen_at(4), fogged(.75), ARITHMETIC);
    clear_all();
    DRAW(GL_POINTS, .0003f, .0003f);
    DRAW(GL_LINES, -.01f, -.0003f, .01f, -.0003f);
    CHECK_PIXEL_NEAR(16, 16, fogged(.75), ARITHMETIC);
    CHECK_PIXEL_NEAR(9, 15, fogged(.75), ARITHMETIC);
}

TEST_WITH(fog_reaches_pixel_rectangles_and_bitmaps, .pristine = true) {
    use_fog(GL_LINEAR);
    glRasterPos3f(0, 0, -4);
    glBitmap(1, 1, 0, 0, 1, 0, UBYTES(0x80));
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, UBYTES(0xFF, 0, 0x33, 0x66));
    CHECK_PIXEL_NEAR(16, 16, fogged(.75), ARITHMETIC);
    CHECK_PIXEL_NEAR(17, 16, fogged(.75), ARITHMETIC);
}
