/* glNormalPointer, point by point, as Microsoft documents it for opengl32.dll. */
#include "state.h"

static const GLfloat POINTS[] = {1.5f, 1.5f, 2.5f, 1.5f, 3.5f, 1.5f};
static const GLfloat AXES[] = {1, 0, 0, 0, 1, 0, 0, 0, 1};

/* Three lights along the axes make a vertex's colour equal to its normal. */
static void show_normals(void) {
    glEnable(GL_LIGHTING);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, FLOATS(0, 0, 0, 1));
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(1, 1, 1, 1));
    for (GLenum axis = 0; axis < 3; axis++) {
        const GLfloat along[4] = {axis == 0, axis == 1, axis == 2, 0};
        glEnable(GL_LIGHT0 + axis);
        glLightfv(GL_LIGHT0 + axis, GL_POSITION, along);
        glLightfv(GL_LIGHT0 + axis, GL_DIFFUSE, along);
    }
    glVertexPointer(2, GL_FLOAT, 0, POINTS);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static void show_axes(void) {
    show_normals();
    glNormalPointer(GL_FLOAT, 0, AXES);
    glEnableClientState(GL_NORMAL_ARRAY);
}

static void check_points(Color first, Color second, Color third) {
    CHECK_PIXEL_NEAR(1, 1, first, ROUNDING);
    CHECK_PIXEL_NEAR(2, 1, second, ROUNDING);
    CHECK_PIXEL_NEAR(3, 1, third, ROUNDING);
    clear_all();
}

static void check_normal_array(GLenum type, GLsizei stride, const void *pointer) {
    GLvoid *actual = &actual;
    glGetPointerv(GL_NORMAL_ARRAY_POINTER, &actual);
    CHECK(actual == pointer);
    CHECK_STATE(GL_NORMAL_ARRAY_TYPE, type);
    CHECK_STATE(GL_NORMAL_ARRAY_STRIDE, stride);
}

TEST(normal_pointer_reads_five_types_packed_or_strided) {
    static const Named TYPES[] = {NAMED(GL_BYTE), NAMED(GL_SHORT), NAMED(GL_INT), NAMED(GL_FLOAT), NAMED(GL_DOUBLE)};
    static const double NORMALS[3][3] = {{1, .2, -1}, {-.6, 1, .6}, {.2, .6, 1}};
    show_axes();
    FOR_EACH(Named, type, TYPES)
    for (size_t padding = 0; padding <= 5; padding += 5) {
        GLubyte memory[128] = {0}, *start = memory + padding;
        size_t size = size_of_type(type->value), step = 3 * size + padding;
        for (size_t i = 0; i < 9; i++)
            store_as(type->value, start + i / 3 * step + i % 3 * size, NORMALS[i / 3][i % 3] * one_in(type->value));
        note("%s, %d bytes of padding", type->name, (int)padding);
        glNormalPointer(type->value, padding ? (GLsizei)step : 0, start);
        glDrawArrays(GL_POINTS, 0, 3);
        check_points(0xFF3300FF, 0x00FF99FF, 0x3399FFFF);
    }
}

TEST(normal_pointer_rejects_other_types) {
    static const GLenum TYPES[] = {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT, GL_2_BYTES, GL_BITMAP, 0};
    remember_state();
    FOR_EACH(GLenum, type, TYPES) {
        REJECTS(GL_INVALID_ENUM, glNormalPointer(*type, 4, AXES));
        REJECTS(GL_INVALID_ENUM, glNormalPointerEXT(*type, 4, 3, AXES));
    }
}

TEST(normal_array_starts_disabled) {
    show_normals();
    check_normal_array(GL_FLOAT, 0, NULL);
    glNormalPointer(GL_FLOAT, 0, AXES);
    CHECK(!glIsEnabled(GL_NORMAL_ARRAY));
    glNormal3f(0, 1, 0);
    glDrawArrays(GL_POINTS, 0, 3);
    check_points(GREEN, GREEN, GREEN);
}

TEST(normal_array_feeds_all_three_draw_calls) {
    show_axes();
    CHECK(glIsEnabled(GL_NORMAL_ARRAY));
    glDrawArrays(GL_POINTS, 0, 3);
    check_points(RED, GREEN, BLUE);
    glDrawElements(GL_POINTS, 3, GL_UNSIGNED_BYTE, UBYTES(2, 0, 1));
    check_points(RED, GREEN, BLUE);
    glBegin(GL_POINTS);
    for (int i = 0; i < 3; i++) glArrayElement(i);
    glEnd();
    check_points(RED, GREEN, BLUE);

    glDisableClientState(GL_NORMAL_ARRAY);
    glNormal3f(1, 0, 0);
    glDrawArrays(GL_POINTS, 0, 3);
    check_points(RED, RED, RED);
}

static void check_negative_arguments_raise(GLenum error) {
    glNormalPointerEXT(GL_SHORT, 8, 3, AXES);
    remember_state();
    REJECTS(error, glNormalPointer(GL_INT, -1, POINTS));
    REJECTS(error, glNormalPointerEXT(GL_INT, -1, 5, POINTS));
    REJECTS(error, glNormalPointerEXT(GL_INT, 0, -1, POINTS));
    CHECK_STATE(GL_NORMAL_ARRAY_COUNT, 3);
}

TEST(normal_pointer_reports_negatives_as_microsoft_does) {
    check_negative_arguments_raise(GL_INVALID_OPERATION);
}

TEST_WITH(normal_pointer_reports_negatives_as_khronos_does_on_request, .flags = FLINTGL_KHRONOS_ERRORS) {
    check_negative_arguments_raise(GL_INVALID_VALUE);
}

TEST(normal_pointer_runs_at_once_and_is_never_compiled) {
    glNewList(1, GL_COMPILE);
    glNormalPointer(GL_SHORT, 8, AXES);
    check_normal_array(GL_SHORT, 8, AXES);
    glNormalPointerEXT(GL_INT, 12, 3, AXES);
    check_normal_array(GL_INT, 12, AXES);
    CHECK_RAISES(GL_INVALID_ENUM, glNormalPointer(GL_UNSIGNED_BYTE, 0, AXES));
    glEndList();
    glNormalPointer(GL_BYTE, 4, POINTS);
    glCallList(1);
    check_normal_array(GL_BYTE, 4, POINTS);
}

TEST(normal_array_is_saved_only_by_the_client_stack) {
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    show_axes();
    glPopAttrib();
    check_normal_array(GL_FLOAT, 0, AXES);
    CHECK(glIsEnabled(GL_NORMAL_ARRAY));

    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glNormalPointer(GL_BYTE, 4, POINTS);
    glDisableClientState(GL_NORMAL_ARRAY);
    glPopClientAttrib();
    check_normal_array(GL_FLOAT, 0, AXES);
    show_normals();
    glDrawArrays(GL_POINTS, 0, 3);
    check_points(RED, GREEN, BLUE);
}

/* Which array the later vertices read is left open, so both arrays agree on them. */
TEST(normal_pointer_inside_begin_raises_no_error) {
    static const GLbyte SAME_AXES[] = {127, 0, 0, 0, 127, 0, 0, 0, 127};
    show_axes();
    glBegin(GL_POINTS);
    glArrayElement(0);
    glNormalPointer(GL_BYTE, 0, SAME_AXES);
    glArrayElement(1);
    glArrayElement(2);
    glEnd();
    CHECK_ERROR(GL_NO_ERROR);
    check_points(RED, GREEN, BLUE);
}

TEST_WITH(client_state_inside_begin_is_an_error_for_khronos, .flags = FLINTGL_KHRONOS_ERRORS) {
    glBegin(GL_POINTS);
    glNormalPointer(GL_BYTE, 0, AXES);
    glEnd();
    CHECK_ERROR(GL_INVALID_OPERATION);
    check_normal_array(GL_FLOAT, 0, NULL);
}

TEST(normal_array_count_answers) {
    CHECK_EQ(GL_NORMAL_ARRAY_COUNT, 0x8080);
    CHECK_EQ(GL_NORMAL_ARRAY_COUNT_EXT, 0x8080);
    CHECK_STATE(GL_NORMAL_ARRAY_COUNT, 0);
    glNormalPointerEXT(GL_DOUBLE, 32, 7, AXES);
    CHECK_STATE(GL_NORMAL_ARRAY_COUNT, 7);
    check_normal_array(GL_DOUBLE, 32, AXES);

    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glNormalPointerEXT(GL_DOUBLE, 32, 2, AXES);
    glPopClientAttrib();
    CHECK_STATE(GL_NORMAL_ARRAY_COUNT, 7);
}
