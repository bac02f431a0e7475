/* Unlit colours that are given as unsigned shorts or ints keep their top bits (2.13.9). */
#include "support.h"

static const GLfloat CORNERS[4][2] = {{0, 0}, {2, 0}, {2, 2}, {0, 2}};
static GLushort shorts[4][4];
static GLuint ints[4][4];
static GLenum type;

static void give_color(void) {
    type == GL_UNSIGNED_INT ? glColor4uiv(ints[0]) : glColor4usv(shorts[0]);
}

static void from_current(void) {
    give_color(), glRecti(0, 0, 2, 2);
}

static void from_current_with_arrays(void) {
    give_color(), glDrawArrays(GL_QUADS, 0, 4);
}

/* Float colours share the draw, and the primitive of the first wide one. */
static void among_floats(void) {
    give_color();
    glBegin(GL_POINTS);
    glVertex2f(.5f, .5f);
    glColor4f(.9f / 255, .9f / 255, 254.4f / 255, 1), glVertex2f(5.5f, .5f);
    glEnd();
}

static void from_arrays(void) {
    glEnableClientState(GL_COLOR_ARRAY), glDrawArrays(GL_QUADS, 0, 4), glDisableClientState(GL_COLOR_ARRAY);
}

static void from_array_elements(void) {
    glEnableClientState(GL_COLOR_ARRAY);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) glArrayElement(i);
    glEnd();
    glDisableClientState(GL_COLOR_ARRAY);
}

static void from_raster_position(void) {
    give_color(), glRasterPos2i(0, 0), glColor3f(0, 0, 0);
    glBitmap(1, 1, 0, 0, 0, 0, UBYTES(0x80));
}

static void from_attribute_stack(void) {
    give_color(), glPushAttrib(GL_CURRENT_BIT), glColor3f(0, 0, 0), glPopAttrib();
    glRecti(0, 0, 2, 2);
}

TEST(wide_colors_keep_their_top_bits) {
    static void (*const WAYS[])(void) = {from_current, from_current_with_arrays, among_floats, from_arrays,
                                         from_array_elements, from_raster_position, from_attribute_stack};
    static const GLuint GIVEN[4] = {0x01FFFFFF, 0xFE000000, 0x40FFFFFF, 0xC0000000};
    for (int i = 0; i < 16; i++) ints[i / 4][i % 4] = GIVEN[i % 4], shorts[i / 4][i % 4] = GIVEN[i % 4] >> 16;
    glEnableClientState(GL_VERTEX_ARRAY), glVertexPointer(2, GL_FLOAT, 0, CORNERS);
    for (int way = 0; way < COUNT(WAYS); way++)
        for (int variant = 0; variant < 8; variant++) {
            note("way %d, variant %d", way, variant);
            type = variant & 1 ? GL_UNSIGNED_INT : GL_UNSIGNED_SHORT;
            glColorPointer(4, type, 0, variant & 1 ? (void *)ints : (void *)shorts);
            glShadeModel(variant & 2 ? GL_FLAT : GL_SMOOTH);
            glColor3f(0, 0, 0), clear_all();
            if (variant & 4) glNewList(1, GL_COMPILE);
            WAYS[way]();
            if (variant & 4) glEndList(), glCallList(1);
            CHECK_PIXEL(0, 0, 0x01FE40C0);
            if (WAYS[way] == among_floats) CHECK_PIXEL(5, 0, 0x0101FEFF);
        }
}

TEST(a_wide_color_is_whole_to_queries_and_feedback) {
    glColor3us(0x01FF, 0xFE00, 0xFFFF), glRasterPos2i(1, 1);
    CHECK_STATE(GL_CURRENT_COLOR, 0x01FF / 65535.0, 0xFE00 / 65535.0, 1, 1);
    CHECK_STATE(GL_CURRENT_RASTER_COLOR, 0x01FF / 65535.0, 0xFE00 / 65535.0, 1, 1);
    FedVertex fed = feed_point(1, 1, 0);
    CHECK_VALUES(fed.color, 0x01FF / 65535.0, 0xFE00 / 65535.0, 1, 1);
}
