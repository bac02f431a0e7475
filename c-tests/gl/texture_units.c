/* GL_ARB_multitexture: each unit's state, and the ways in which coordinates reach the second. */
#include "support.h"

static const Color STRIPES[] = {RED, GREEN};

/* With no texture on the first unit, the picture shows the second's coordinates. */
static void use_stripes_on_second_unit(void) {
    glActiveTextureARB(GL_TEXTURE1_ARB), glBindTexture(GL_TEXTURE_2D, 1), use_texture(2, 1, STRIPES);
    glActiveTextureARB(GL_TEXTURE0_ARB);
}

#define FIRST_1 2
#define FIRST_2 2, 3
#define FIRST_3 2, 3, 4
#define FIRST_4 2, 3, 4, 5
#define TRY(call, n)                                                                                                  \
    (note("%s", #call), glMultiTexCoord4f(GL_TEXTURE1, 9, 9, 9, 9), call,                                             \
     CHECK_STATE(GL_CURRENT_TEXTURE_COORDS, 2, n > 1 ? 3 : 0, n > 2 ? 4 : 0, n > 3 ? 5 : 1))
#define TRY_FORMS(n, letter, type, suffix)                                                                            \
    TRY(glMultiTexCoord##n##letter##suffix(GL_TEXTURE1, FIRST_##n), n),                                               \
        TRY(glMultiTexCoord##n##letter##v##suffix(GL_TEXTURE1, (const type[]){FIRST_##n}), n)
#define TRY_TYPES(n, suffix)                                                                                          \
    TRY_FORMS(n, s, GLshort, suffix), TRY_FORMS(n, i, GLint, suffix), TRY_FORMS(n, f, GLfloat, suffix),               \
        TRY_FORMS(n, d, GLdouble, suffix)

TEST(multi_texcoord_variants) {
    glActiveTexture(GL_TEXTURE1);
    TRY_TYPES(1, ARB), TRY_TYPES(2, ARB), TRY_TYPES(3, ARB), TRY_TYPES(4, ARB);
    TRY_TYPES(1, ), TRY_TYPES(2, ), TRY_TYPES(3, ), TRY_TYPES(4, );
    glTexCoord1f(7), CHECK_STATE(GL_CURRENT_TEXTURE_COORDS, 2, 3, 4, 5);
    glActiveTexture(GL_TEXTURE0), CHECK_STATE(GL_CURRENT_TEXTURE_COORDS, 7, 0, 0, 1);
    glMultiTexCoord1f(GL_TEXTURE0, 8), CHECK_STATE(GL_CURRENT_TEXTURE_COORDS, 8, 0, 0, 1);
}

static void change_unit(void) {
    glEnable(GL_TEXTURE_2D), glEnable(GL_TEXTURE_GEN_T), glBindTexture(GL_TEXTURE_2D, 5);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD), glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
}

static void check_unit(GLenum unit, bool changed) {
    GLint mode;
    glActiveTexture(unit);
    CHECK_STATE(GL_TEXTURE_2D, changed), CHECK_STATE(GL_TEXTURE_GEN_T, changed);
    CHECK_STATE(GL_TEXTURE_BINDING_2D, changed ? 5 : 0);
    glGetTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &mode), CHECK_EQ(mode, changed ? GL_ADD : GL_MODULATE);
    glGetTexGeniv(GL_S, GL_TEXTURE_GEN_MODE, &mode), CHECK_EQ(mode, changed ? GL_SPHERE_MAP : GL_EYE_LINEAR);
}

TEST(each_unit_has_its_own_state_and_the_stack_saves_both) {
    CHECK_STATE(GL_MAX_TEXTURE_UNITS, 2), CHECK_STATE(GL_ACTIVE_TEXTURE, GL_TEXTURE0);
    glPushAttrib(GL_TEXTURE_BIT | GL_CURRENT_BIT);
    glActiveTexture(GL_TEXTURE1), change_unit(), glMultiTexCoord1f(GL_TEXTURE1, 3);
    check_unit(GL_TEXTURE0, false), check_unit(GL_TEXTURE1, true);
    glPushAttrib(GL_ENABLE_BIT), glDisable(GL_TEXTURE_2D), glActiveTexture(GL_TEXTURE0), glEnable(GL_TEXTURE_GEN_T);
    glPopAttrib(), CHECK_STATE(GL_ACTIVE_TEXTURE, GL_TEXTURE0);
    check_unit(GL_TEXTURE0, false), check_unit(GL_TEXTURE1, true);
    glPopAttrib(), CHECK_STATE(GL_ACTIVE_TEXTURE, GL_TEXTURE0);
    check_unit(GL_TEXTURE1, false), CHECK_STATE(GL_CURRENT_TEXTURE_COORDS, 0, 0, 0, 1);
}

TEST(deleting_a_texture_unbinds_it_from_both_units) {
    change_unit(), glActiveTexture(GL_TEXTURE1), change_unit(), glDeleteTextures(1, UINTS(5));
    CHECK_STATE(GL_TEXTURE_BINDING_2D, 0), glActiveTexture(GL_TEXTURE0), CHECK_STATE(GL_TEXTURE_BINDING_2D, 0);
}

TEST(each_unit_has_its_own_matrix_stack_and_generators) {
    use_stripes_on_second_unit(), glActiveTexture(GL_TEXTURE1);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR), glEnable(GL_TEXTURE_GEN_S);
    glMatrixMode(GL_TEXTURE), glPushMatrix(), glScalef(1.f / SIZE, 1, 1);
    CHECK_STATE(GL_TEXTURE_STACK_DEPTH, 2);
    glActiveTexture(GL_TEXTURE0), glTranslatef(.5f, 0, 0);
    CHECK_STATE(GL_TEXTURE_STACK_DEPTH, 1), CHECK_RAISES(GL_STACK_UNDERFLOW, glPopMatrix());
    fill();
    CHECK_PIXEL(SIZE / 2 - 1, 3, RED), CHECK_PIXEL(SIZE / 2, 3, GREEN);
}

/* The coordinates change only now and then, over more vertices than are drawn at once. */
static void draw_long_strips(GLenum unit, GLenum mode) {
    glMultiTexCoord1f(unit, .75f), glBegin(mode);
    for (int i = 0; i < 900; i++) {
        if (i > 0 && i % 79 == 0) glMultiTexCoord1f(unit, i % 2 ? .25f : .75f);
        glVertex2f(i / 30 % 2 ? 29.5f - i % 30 : i % 30 + .5f, i / 30 + i % 2 + .5f);
    }
    glEnd();
}

TEST(the_second_unit_gets_coordinates_as_the_first_does) {
    use_stripes_on_second_unit(), glBindTexture(GL_TEXTURE_2D, 1);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    static const Named MODES[] = {NAMED(GL_POINTS), NAMED(GL_LINE_LOOP), NAMED(GL_TRIANGLE_STRIP),
                                  NAMED(GL_TRIANGLE_FAN)};
    FOR_EACH(Named, mode, MODES) {
        note("%s", mode->name);
        glPushAttrib(GL_TEXTURE_BIT), glEnable(GL_TEXTURE_2D), glActiveTexture(GL_TEXTURE1), glDisable(GL_TEXTURE_2D);
        clear_all(), draw_long_strips(GL_TEXTURE0, mode->value), glPopAttrib();
        Picture expected = take_picture();
        glNewList(1, GL_COMPILE_AND_EXECUTE), draw_long_strips(GL_TEXTURE1, mode->value), glEndList();
        CHECK_PICTURE(expected, 0);
        clear_all(), glCallList(1);
        CHECK_PICTURE(expected, 0);
    }
}

TEST(the_client_unit_chooses_the_array) {
    static const GLfloat COORDINATE[] = {.75f};
    void *pointer;
    use_stripes_on_second_unit();
    glVertexPointer(2, GL_FLOAT, 0, FLOATS(1.5f, 2.5f)), glEnableClientState(GL_VERTEX_ARRAY);
    glClientActiveTextureARB(GL_TEXTURE1_ARB);
    glTexCoordPointer(1, GL_FLOAT, 0, COORDINATE), glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT), glClientActiveTexture(GL_TEXTURE0);
    CHECK_STATE(GL_TEXTURE_COORD_ARRAY, 0), CHECK_STATE(GL_TEXTURE_COORD_ARRAY_SIZE, 4);
    glNewList(1, GL_COMPILE_AND_EXECUTE), glDrawArrays(GL_POINTS, 0, 1), glEndList();
    CHECK_BOX(1, 2, 1, 1, GREEN);
    glPopClientAttrib(), glGetPointerv(GL_TEXTURE_COORD_ARRAY_POINTER, &pointer);
    CHECK_STATE(GL_CLIENT_ACTIVE_TEXTURE, GL_TEXTURE1), CHECK(pointer == COORDINATE);
    clear_all(), glCallList(1);
    CHECK_BOX(1, 2, 1, 1, GREEN);
    glArrayElement(0), glActiveTexture(GL_TEXTURE1), CHECK_STATE(GL_CURRENT_TEXTURE_COORDS, .75, 0, 0, 1);
}

TEST(the_raster_position_has_both_units_and_feedback_only_the_first) {
    use_stripes_on_second_unit(), glTexCoord1f(.25f), glMultiTexCoord1f(GL_TEXTURE1, .75f);
    glRasterPos2i(3, 4), glBitmap(1, 1, 0, 0, 0, 0, UBYTES(0x80));
    CHECK_BOX(3, 4, 1, 1, GREEN), CHECK_STATE(GL_CURRENT_RASTER_TEXTURE_COORDS, .25, 0, 0, 1);
    glActiveTexture(GL_TEXTURE1), CHECK_STATE(GL_CURRENT_RASTER_TEXTURE_COORDS, .75, 0, 0, 1);
    CHECK_NEAR(feed_point(1, 1, 0).texcoord[0], .25, 0);
}

TEST(errors_of_texture_units) {
    CHECK_RAISES(GL_INVALID_ENUM, glActiveTexture(GL_TEXTURE2_ARB));
    CHECK_RAISES(GL_INVALID_ENUM, glClientActiveTexture(GL_TEXTURE0 - 1));
    CHECK_RAISES(GL_INVALID_ENUM, glMultiTexCoord1f(GL_TEXTURE2_ARB, 0));
    CHECK_RAISES(GL_INVALID_OPERATION, glBegin(GL_POINTS), glActiveTexture(GL_TEXTURE1), glEnd());
    glActiveTexture(GL_TEXTURE1);
    CHECK_RAISES(GL_INVALID_OPERATION, glMap1f(GL_MAP1_TEXTURE_COORD_1, 0, 1, 1, 1, FLOATS(0)));
}
