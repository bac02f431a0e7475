/* flintgl.h: whatever is drawn, bands give the bits of the whole frame. */
#include "support.h"

static void scatter(GLenum mode, uint32_t seed) {
    glBegin(mode);
    for (int i = 0; i < 12; i++) {
        GLfloat values[9];
        for (int j = 0; j < COUNT(values); j++) values[j] = random_between(&seed, 0, 1);
        GLfloat w = 1 + 3 * values[6];
        glColor4fv(values);
        glTexCoord2f(9 * values[4], 9 * values[5]);
        glVertex4f(w * (1.5f * values[7] - 0.25f) * SIZE, w * (1.5f * values[8] - 0.25f) * SIZE, values[0] - 0.5f, w);
    }
    glEnd();
}

static void draw_every_kind(void) {
    static const GLenum MODES[] = {GL_TRIANGLES, GL_LINE_STRIP, GL_POINTS};
    GLubyte image[8 * 8 * 4];
    for (int i = 0; i < COUNT(image); i++) image[i] = (GLubyte)(i * 41);
    clear_all();
    for (int i = 0; i < COUNT(MODES); i++) scatter(MODES[i], (uint32_t)i + 1);
    glRasterPos2i(3, 27);
    glDrawPixels(8, 8, GL_RGBA, GL_UNSIGNED_BYTE, image);
    glFinish();
}

static void check_bands(void) {
    uint32_t whole[SIZE * SIZE];
    draw_every_kind();
    CHECK(count_drawn() > SIZE);
    memcpy(whole, fixture.surface.color, sizeof whole);

    static const int HEIGHTS[] = {1, 3, 8, SIZE - 1};
    FOR_EACH(int, rows, HEIGHTS) {
        FlintglSurface band = fixture.surface;
        band.frame_height = SIZE;
        for (band.band_top = 0; band.band_top < SIZE; band.band_top += *rows) {
            note("%d rows from row %d", *rows, band.band_top);
            band.height = band.band_top + *rows > SIZE ? SIZE - band.band_top : *rows;
            CHECK_STATUS(flintgl_make_current(fixture.context, &band), FLINTGL_OK);
            draw_every_kind();
            int first_row = band.row_order == FLINTGL_TOP_DOWN ? band.band_top : SIZE - band.band_top - band.height;
            CHECK_BYTES(band.color, whole + first_row * SIZE, band.height * SIZE * sizeof *whole);
        }
    }
}

TEST(bands_keep_mipmapped_and_fogged_textures) {
    Color texels[16 * 16];
    for (int i = 0; i < COUNT(texels); i++) texels[i] = (Color)(i + 1) * 2654435761u;
    for (int level = 0; level <= 4; level++) load_texels(level, 16 >> level, 16 >> level, 0, texels);
    set_filters(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_FOG);
    glEnable(GL_DEPTH_TEST);
    check_bands();
}

TEST(bands_keep_antialiasing) {
    static const GLenum ENABLED[] = {GL_POINT_SMOOTH, GL_LINE_SMOOTH, GL_POLYGON_SMOOTH, GL_LINE_STIPPLE, GL_BLEND};
    FOR_EACH(GLenum, capability, ENABLED) glEnable(*capability);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    glLineStipple(2, 0x73bd);
    glLineWidth(2.5f);
    glPointSize(6.5f);
    check_bands();
}

TEST(bands_keep_outlines_and_thin_lines) {
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glEnable(GL_DEPTH_TEST);
    check_bands();
}

TEST_WITH(bottom_up_bands_keep_wide_lines_zoom_and_stencil, .row_order = FLINTGL_BOTTOM_UP) {
    glLineWidth(4);
    glPixelZoom(2.5f, -2.3f);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_GREATER, 2, 0xff);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    check_bands();
}
