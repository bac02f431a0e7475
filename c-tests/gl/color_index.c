/* Colour-index mode, on an 8-bit surface. */
#include "support.h"

#define INDEX_TEST(name) TEST_WITH(name, .format = FLINTGL_INDEX8, .no_accum = true)
#define CHECK_INDEX(x, y, expected) CHECK_EQ(read_index(x, y), expected)

static int filled_with(float index) {
    glIndexf(index);
    fill();
    return read_index(7, 7);
}

static void clear_to_index(float index) {
    glClearIndex(index);
    glClear(GL_COLOR_BUFFER_BIT);
}

INDEX_TEST(queries_describe_an_index_surface) {
    CHECK_STATE(GL_INDEX_MODE, 1);
    CHECK_STATE(GL_RGBA_MODE, 0);
    CHECK_STATE(GL_INDEX_BITS, 8);
}

INDEX_TEST(an_index_is_rounded_and_masked_to_the_buffer) {
    CHECK_EQ(filled_with(200), 200);
    glFinish();
    CHECK_EQ(*(GLubyte *)fixture.surface.color, 200);
    CHECK_EQ(filled_with(6.25f), 6);
    CHECK_EQ(filled_with(6.75f), 7);
    CHECK_EQ(filled_with(0x1A5), 0xA5);
    clear_to_index(0x233);
    CHECK_INDEX(SIZE - 1, SIZE - 1, 0x33);
}

INDEX_TEST(indices_are_interpolated_or_flat) {
    for (GLenum model = GL_FLAT; model <= GL_SMOOTH; model++) {
        glShadeModel(model);
        glBegin(GL_QUADS);
        glIndexi(10), glVertex2i(0, 8), glVertex2i(0, 0);
        glIndexi(10 + 4 * SIZE), glVertex2i(SIZE, 0), glVertex2i(SIZE, 8);
        glEnd();
        glBegin(GL_LINES);
        glIndexi(200), glVertex2f(.5f, 12.5f);
        glIndexi(100), glVertex2f(20.5f, 12.5f);
        glEnd();
        for (int x = 0; x < SIZE; x++) CHECK_INDEX(x, 3, model == GL_FLAT ? 10 + 4 * SIZE : 12 + 4 * x);
        for (int x = 0; x < 20; x++) CHECK_INDEX(x, 12, model == GL_FLAT ? 100 : 200 - 5 * x);
    }
}

INDEX_TEST(indices_come_from_arrays_maps_and_lists) {
    glVertexPointer(2, GL_FLOAT, 0, FLOATS(.5f, .5f, 1.5f, .5f));
    glIndexPointer(GL_SHORT, 0, SHORTS(11, 22));
    glEnableClientState(GL_VERTEX_ARRAY), glEnableClientState(GL_INDEX_ARRAY);
    glDrawArrays(GL_POINTS, 0, 1);
    glNewList(1, GL_COMPILE), glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, UBYTES(1)), glEndList();
    glCallList(1);
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 1, FLOATS(2.5f, .5f, 0)), glEnable(GL_MAP1_VERTEX_3);
    glMap1f(GL_MAP1_INDEX, 0, 1, 1, 2, FLOATS(30, 36)), glEnable(GL_MAP1_INDEX);
    glBegin(GL_POINTS), glEvalCoord1f(.5f), glEnd();
    CHECK_INDEX(0, 0, 11), CHECK_INDEX(1, 0, 22), CHECK_INDEX(2, 0, 33);
}

INDEX_TEST(the_index_mask_guards_drawing_and_clearing) {
    glColorMask(0, 0, 0, 0);
    clear_to_index(0xA5);
    glIndexMask(0x0F);
    CHECK_EQ(filled_with(0x3C), 0xAC);
    glIndexMask(0xC0);
    clear_to_index(0x53);
    CHECK_INDEX(7, 7, 0x6C);
}

INDEX_TEST(the_index_logic_operation_has_its_own_flag) {
    clear_to_index(0xAA);
    glLogicOp(GL_XOR);
    glEnable(GL_COLOR_LOGIC_OP);
    CHECK_EQ(filled_with(0xCC), 0xCC);
    glEnable(GL_INDEX_LOGIC_OP);
    CHECK_EQ(filled_with(0x0F), 0xC3);
    glLogicOp(GL_NAND);
    CHECK_EQ(filled_with(0x81), 0x7E);
}

INDEX_TEST(texturing_the_alpha_test_and_blending_do_not_apply_to_indices) {
    clear_to_index(5);
    use_texture(1, 1, (Color[]){RED});
    glEnable(GL_ALPHA_TEST), glAlphaFunc(GL_NEVER, 0);
    add_colors();
    CHECK_EQ(filled_with(9), 9);
}

INDEX_TEST(depth_and_stencil_apply_to_indices) {
    glEnable(GL_DEPTH_TEST);
    CHECK_EQ(filled_with(9), 9);
    CHECK_EQ(filled_with(10), 9);
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST), glStencilFunc(GL_EQUAL, 1, 1);
    CHECK_EQ(filled_with(11), 9);
}

/* 2.13.5: c = a + d (1 - s) (dm - a) + s (sm - a), at most sm. A light's intensity is 0.30 R + 0.59 G + 0.11 B. */
INDEX_TEST(index_lighting_climbs_the_ramp) {
    glEnable(GL_LIGHTING);
    glMaterialfv(GL_FRONT, GL_COLOR_INDEXES, FLOATS(20, 120, 220));
    CHECK_EQ(filled_with(0), 20);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_SPECULAR, FLOATS(0, 0, 0, 1));
    glLightfv(GL_LIGHT0, GL_DIFFUSE, FLOATS(0, 1, 0, 1));
    CHECK_EQ(filled_with(0), 79);
    glLightfv(GL_LIGHT0, GL_DIFFUSE, FLOATS(1, 1, 1, 1));
    glNormal3f(0, .8f, .6f);
    CHECK_EQ(filled_with(0), 80);
    glLightfv(GL_LIGHT0, GL_SPECULAR, FLOATS(1, 0, 0, 1));
    CHECK_EQ(filled_with(0), 122);
    glLightfv(GL_LIGHT0, GL_DIFFUSE, FLOATS(9, 9, 9, 1));
    CHECK_EQ(filled_with(0), 220);
    glRasterPos2i(1, 1);
    CHECK_STATE(GL_CURRENT_RASTER_INDEX, 220);
}

INDEX_TEST(index_lighting_works_before_any_light_is_set) {
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
    glNormal3f(0, .96f, .28f);
    CHECK_EQ(filled_with(7), 1);
    glNormal3f(0, 0, -1);
    CHECK_EQ(filled_with(7), 0);
}

INDEX_TEST(index_lighting_has_two_sides) {
    glEnable(GL_LIGHTING);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glMaterialfv(GL_BACK, GL_COLOR_INDEXES, FLOATS(40, 50, 60));
    glFrontFace(GL_CW);
    CHECK_EQ(filled_with(0), 40);
}

/* 3.9: I = i + (1 - f) times the fog index. */
TEST_WITH(index_fog_adds_a_share_of_the_fog_index, .format = FLINTGL_INDEX8, .no_accum = true, .pristine = true) {
    glDisable(GL_DITHER);
    glMatrixMode(GL_PROJECTION), glOrtho(-.01, .01, -.01, .01, 0, 20), glMatrixMode(GL_MODELVIEW);
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR), glFogf(GL_FOG_END, 8), glFogf(GL_FOG_INDEX, 40);
    glIndexi(100);
    for (int distance = 2; distance <= 10; distance += 2) {
        glTranslatef(0, 0, -2);
        glRectf(-.01f, -.01f, .01f, .01f);
        CHECK_INDEX(7, 7, distance < 8 ? 100 + 5 * distance : 140);
    }
}

/* 3.2: coverage replaces the low 4 bits. */
INDEX_TEST(antialiasing_puts_coverage_in_the_low_bits_of_an_index) {
    glEnable(GL_POLYGON_SMOOTH);
    glIndexi(0x50);
    DRAW(GL_TRIANGLES, 4.5f, 4.5f, 24.5f, 4.5f, 4.5f, 19.5f);
    CHECK_INDEX(8, 8, 0x5F);
    CHECK_NEAR(read_index(10, 4), 0x57 + .5, 2.5);
}

INDEX_TEST(dithering_picks_between_the_two_nearest_indices) {
    glEnable(GL_DITHER);
    filled_with(6.5f);
    for (int i = 0; i < 64; i++) CHECK_NEAR(read_index(i % 8, i / 8), 6.5, .5);
    filled_with(9);
    for (int i = 0; i < 64; i++) CHECK_INDEX(i % 8, i / 8, 9);
}

INDEX_TEST(index_rectangles_are_shifted_offset_and_mapped) {
    glIndexi(77), glRasterPos2i(0, 0), glIndexi(1);
    CHECK_STATE(GL_CURRENT_RASTER_INDEX, 77);
    glBitmap(1, 1, 0, 0, 1, 0, UBYTES(0x80));
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glPixelTransferi(GL_INDEX_SHIFT, 1), glPixelTransferi(GL_INDEX_OFFSET, 3);
    glDrawPixels(2, 1, GL_COLOR_INDEX, GL_SHORT, SHORTS(4, 0x85));
    CHECK_INDEX(0, 0, 157);
    glPixelMapuiv(GL_PIXEL_MAP_I_TO_I, 4, UINTS(10, 20, 30, 40));
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glRasterPos2i(3, 0), glDrawPixels(2, 1, GL_COLOR_INDEX, GL_BITMAP, UBYTES(0x40));
    glPopAttrib();
    glRasterPos2i(5, 0), glCopyPixels(1, 0, 1, 1, GL_COLOR);

    GLubyte row[6];
    glReadPixels(0, 0, 6, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, row);
    CHECK_BYTES(row, UBYTES(77, 11, 13, 40, 20, 11), sizeof row);
}

INDEX_TEST(indices_are_read_as_colors_through_the_maps) {
    glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 4, FLOATS(0, .2f, .4f, .6f));
    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 1, FLOATS(1));
    clear_to_index(6);
    CHECK_PIXEL(7, 7, 0x006600FF);
}

INDEX_TEST(colors_cannot_be_drawn_or_accumulated_on_an_index_surface) {
    glRasterPos2i(0, 0);
    CHECK_RAISES(GL_INVALID_OPERATION, glDrawPixels(1, 1, GL_RGB, GL_FLOAT, FLOATS(1, 1, 1)));
    CHECK_RAISES(GL_INVALID_OPERATION, glDrawPixels(1, 1, GL_LUMINANCE, GL_FLOAT, FLOATS(1)));
    CHECK_RAISES(GL_INVALID_OPERATION, glAccum(GL_LOAD, 1));
    CHECK_INDEX(0, 0, 0);
}

INDEX_TEST(feedback_gives_one_index_for_a_color) {
    GLfloat buffer[8] = {0};
    glFeedbackBuffer(8, GL_3D_COLOR, buffer);
    glRenderMode(GL_FEEDBACK);
    glIndexi(42), dot(3, 4);
    CHECK_EQ(glRenderMode(GL_RENDER), 5);
    CHECK_VALUES(buffer, GL_POINT_TOKEN, 3.5, 4.5, .5, 42);
}
