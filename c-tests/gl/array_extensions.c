/* GL_FIXED, GL_EXT_draw_range_elements, GL_EXT_compiled_vertex_array, and the list of extensions. */
#include "support.h"

static const GLshort BOX[] = {0, 0, 4, 0, 4, 4, 0, 4};

TEST(fixed_point_arrays_have_16_fraction_bits) {
    static const GLint VALUES[] = {0x28000, 0x4000, 0, 0x10000, -0x8000};
    glVertexPointer(2, GL_FIXED, 0, VALUES), glEnableClientState(GL_VERTEX_ARRAY);
    glColorPointer(4, GL_FIXED, 0, VALUES), glEnableClientState(GL_COLOR_ARRAY);
    glDrawArrays(GL_POINTS, 0, 1);
    CHECK_PIXEL_NEAR(2, 0, 0xFF4000FF, ROUNDING), CHECK_STATE(GL_VERTEX_ARRAY_TYPE, GL_FIXED);
    glNormalPointer(GL_FIXED, 0, VALUES + 2), glEnableClientState(GL_NORMAL_ARRAY);
    glTexCoordPointer(2, GL_FIXED, 0, VALUES), glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glArrayElement(0);
    CHECK_STATE(GL_CURRENT_NORMAL, 0, 1, -.5), CHECK_STATE(GL_CURRENT_TEXTURE_COORDS, 2.5, .25, 0, 1);
    CHECK_RAISES(GL_INVALID_ENUM, glIndexPointer(GL_FIXED, 0, VALUES));
}

TEST(a_range_of_elements_is_drawn_and_compiled_as_elements_are) {
    glVertexPointer(2, GL_SHORT, 0, BOX), glEnableClientState(GL_VERTEX_ARRAY);
    glNewList(1, GL_COMPILE);
    glDrawRangeElementsEXT(GL_QUADS, 0, 3, 4, GL_UNSIGNED_BYTE, UBYTES(3, 2, 1, 0)), glEndList();
    CHECK_RAISES(GL_INVALID_VALUE, glDrawRangeElements(GL_QUADS, 3, 2, 4, GL_UNSIGNED_BYTE, UBYTES(0, 1, 2, 3)));
    CHECK_RAISES(GL_INVALID_ENUM, glDrawRangeElements(GL_QUADS, 0, 3, 4, GL_BYTE, UBYTES(0, 1, 2, 3)));
    CHECK_EQ(count_drawn(), 0);
    glCallList(1);
    CHECK_BOX(0, 0, 4, 4, WHITE);
    CHECK(get_integer(GL_MAX_ELEMENTS_VERTICES) >= 65536 && get_integer(GL_MAX_ELEMENTS_INDICES) >= 65536);
}

TEST(locked_arrays_draw_and_report_their_range) {
    glVertexPointer(2, GL_SHORT, 0, BOX), glEnableClientState(GL_VERTEX_ARRAY);
    CHECK_RAISES(GL_INVALID_OPERATION, glUnlockArraysEXT());
    CHECK_RAISES(GL_INVALID_VALUE, glLockArraysEXT(-1, 4));
    CHECK_RAISES(GL_INVALID_VALUE, glLockArraysEXT(0, 0));
    glLockArraysEXT(1, 3), glDrawArrays(GL_QUADS, 0, 4);
    CHECK_BOX(0, 0, 4, 4, WHITE);
    CHECK_RAISES(GL_INVALID_OPERATION, glLockArraysEXT(0, 4));
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT), glUnlockArraysEXT();
    CHECK_STATE(GL_ARRAY_ELEMENT_LOCK_FIRST_EXT, 0), CHECK_STATE(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, 0);
    glPopClientAttrib();
    CHECK_STATE(GL_ARRAY_ELEMENT_LOCK_FIRST_EXT, 1), CHECK_STATE(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, 3);
}

TEST(extensions_are_listed_as_old_games_expect_and_found_by_name) {
    const char *names = (const char *)glGetString(GL_EXTENSIONS);
    int count = 0;
    for (const char *name = names; *name; name = strchr(name, ' ') + 1, count++)
        if (!CHECK(!strncmp(name, "GL_", 3) && strchr(name, ' '))) return;
    CHECK_EQ(count, 20), CHECK(strlen(names) < 1000);
    CHECK(flintgl_get_proc_address("glActiveTexture") == (FlintglProc)glActiveTexture);
    CHECK(flintgl_get_proc_address("glColorTableEXT") == (FlintglProc)glColorTableEXT);
}
