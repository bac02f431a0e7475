/* Display lists (5.4). */
#include "state.h"

#define COMPILE(list, ...) (glNewList(list, GL_COMPILE), __VA_ARGS__, glEndList())

/* A list that draws the pixel (x, 0). */
static void compile_dot(GLuint list, int x) {
    COMPILE(list, dot(x, 0));
}

TEST_WITH(compiling_defers_all_but_client_state, .pristine = true) {
    COMPILE(1, change_every_variable());
    FOR_EACH_VARIABLE(variable)
    CHECK_VARIABLE(variable, *(variable->groups & CLIENT_GROUPS ? &variable->changed : &variable->initial));
}

TEST_WITH(calling_a_list_sets_all_but_client_state, .pristine = true) {
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    COMPILE(1, change_every_variable());
    glPopClientAttrib();
    glCallList(1);
    FOR_EACH_VARIABLE(variable)
    CHECK_VARIABLE(variable, *(variable->groups & CLIENT_GROUPS ? &variable->initial : &variable->changed));
}

TEST_WITH(compile_and_execute_runs_each_command_once, .pristine = true) {
    glNewList(7, GL_COMPILE_AND_EXECUTE);
    change_every_variable();
    CHECK_STATE(GL_LIST_INDEX, 7);
    CHECK_STATE(GL_LIST_MODE, GL_COMPILE_AND_EXECUTE);
    glEndList();
    CHECK_STATE(GL_LIST_INDEX, 0);
    FOR_EACH_VARIABLE(variable) CHECK_VARIABLE(variable, variable->changed);
}

TEST(compile_and_execute_records_a_call_and_not_what_it_runs) {
    add_colors();
    set_color(0x10101010);
    compile_dot(1, 0);
    glNewList(2, GL_COMPILE_AND_EXECUTE), glCallList(1), glEndList();
    glCallList(2);
    CHECK_BOX(0, 0, 1, 1, 0x20202020);
}

TEST(some_commands_run_at_once_and_are_never_compiled) {
    GLuint texture = 0, list = 0, selection[4];
    GLfloat feedback[4];
    GLint proxy_width = 0;
    compile_dot(9, 0);
    glBindTexture(GL_TEXTURE_2D, 9);
    clear_to(GREEN);
    glNewList(1, GL_COMPILE);
    CHECK_PIXEL(0, 0, GREEN);
    list = glGenLists(1), glDeleteLists(9, 1);
    glGenTextures(1, &texture), glDeleteTextures(1, UINTS(9));
    CHECK(list && texture && !glIsList(9) && !glIsTexture(9));
    glSelectBuffer(4, selection), glFeedbackBuffer(3, GL_3D, feedback);
    CHECK_STATE(GL_SELECTION_BUFFER_SIZE, 4), CHECK_STATE(GL_FEEDBACK_BUFFER_SIZE, 3);
    glRenderMode(GL_SELECT), CHECK_STATE(GL_RENDER_MODE, GL_SELECT), glRenderMode(GL_RENDER);
    glInterleavedArrays(GL_V2F, 0, feedback), CHECK(glIsEnabled(GL_VERTEX_ARRAY));
    glPushClientAttrib(0), CHECK_STATE(GL_CLIENT_ATTRIB_STACK_DEPTH, 1);
    glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB, 8, 8, 0, GL_RGB, GL_BYTE, NULL);
    glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &proxy_width), CHECK_EQ(proxy_width, 8);
    glEndList();

    compile_dot(9, 0);
    glCallList(1);
    CHECK(glIsList(9));
    CHECK_STATE(GL_CLIENT_ATTRIB_STACK_DEPTH, 1);
}

/* One of each kind of command that draws or changes an object, and that the state table therefore lacks. */
static void draw_with_every_kind_of_command(void) {
    glPushAttrib(GL_ALL_ATTRIB_BITS), glPushMatrix();
    clear_to(0x00002040);
    glLoadMatrixd(DOUBLES(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 1, 0, 1));
    glMultMatrixf(FLOATS(2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1));
    glRotated(90, 0, 0, 1), glTranslatef(0, -3, 0);
    set_color(RED), glRecti(0, 0, 2, 3);
    glLoadIdentity();
    glRasterPos2i(10, 1), glBitmap(2, 1, 0, 0, 3, 0, UBYTES(0xC0));
    glDrawPixels(1, 1, GL_GREEN, GL_FLOAT, FLOATS(1));
    glRasterPos2i(20, 1), glCopyPixels(10, 1, 4, 1, GL_COLOR);
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, FLOATS(.5f, 8.5f, 0, 8.5f, 8.5f, 0)), glEnable(GL_MAP1_VERTEX_3);
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, FLOATS(12, 6, 0, 15, 6, 0, 12, 9, 0, 15, 9, 0));
    glEnable(GL_MAP2_VERTEX_3);
    glEvalMesh1(GL_POINT, 0, 1), glEvalMesh2(GL_FILL, 0, 1, 0, 1);
    glBegin(GL_POINTS), glEvalCoord1f(.5f), glEvalPoint1(2), glEvalCoord2f(2.5f, .5f), glEnd();

    glBindTexture(GL_TEXTURE_2D, 3), use_texture(4, 1, (Color[]){BLUE, BLUE, BLUE, BLUE});
    glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 1, 1, GL_RED, GL_FLOAT, FLOATS(.6f));
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 2, 0, 13, 1, 1, 1);
    glViewport(0, 12, SIZE, 4), fill_textured(1, 1);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 8, 1, 8, 1, 0);
    glViewport(0, 16, SIZE, 4), fill_textured(1, 1);
    glDisable(GL_TEXTURE_2D), glEnable(GL_TEXTURE_1D), set_filters(GL_TEXTURE_1D, GL_NEAREST, GL_NEAREST);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB8, 4, 0, GL_BLUE, GL_FLOAT, FLOATS(1, 1, 1, 1));
    glTexSubImage1D(GL_TEXTURE_1D, 0, 1, 1, GL_RED, GL_FLOAT, FLOATS(.6f));
    glCopyTexSubImage1D(GL_TEXTURE_1D, 0, 2, 13, 1, 1);
    glViewport(0, 20, SIZE, 4), fill_textured(1, 1);
    glCopyTexImage1D(GL_TEXTURE_1D, 0, GL_RGB8, 8, 1, 8, 0);
    glViewport(0, 24, SIZE, 4), fill_textured(1, 1);
    glAccum(GL_LOAD, .5f), glAccum(GL_RETURN, 1);
    glPopMatrix(), glPopAttrib();
}

TEST(a_list_draws_what_its_commands_draw) {
    COMPILE(1, draw_with_every_kind_of_command());
    CHECK_FILLED(BLANK);
    CHECK(!glIsTexture(3));
    glCallList(1);
    Picture listed = take_picture();
    draw_with_every_kind_of_command();
    CHECK_PICTURE(listed, 0);
}

TEST(names_markers_and_priorities_are_compiled) {
    GLuint hits[8] = {0};
    GLfloat values[2] = {0};
    glBindTexture(GL_TEXTURE_2D, 4);
    COMPILE(1, glInitNames(), glPushName(5), glPushName(6), glPopName(), glLoadName(7), glPassThrough(8),
            glPrioritizeTextures(1, UINTS(4), FLOATS(.25f)));
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, values), CHECK_VALUES(values, 1);
    glSelectBuffer(8, hits), glRenderMode(GL_SELECT), glPushName(4), glCallList(1), fill();
    glFeedbackBuffer(2, GL_2D, values), glRenderMode(GL_FEEDBACK), glCallList(1), glRenderMode(GL_RENDER);
    CHECK(hits[0] == 1 && hits[3] == 7);
    CHECK_VALUES(values, GL_PASS_THROUGH_TOKEN, 8);
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, values), CHECK_VALUES(values, .25);
}

TEST(arrays_are_read_when_the_list_is_compiled) {
    GLfloat vertices[] = {1, 0, 0, .5f, .5f, 0, 0, 1, 0, 1.5f, .5f, 0, 0, 0, 1, 2.5f, .5f, 0};
    GLubyte index = 1;
    glInterleavedArrays(GL_C3F_V3F, 0, vertices);
    COMPILE(1, glDrawArrays(GL_POINTS, 0, 1), glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, &index),
            glBegin(GL_POINTS), glArrayElement(2), glEnd());
    CHECK_FILLED(BLANK);
    memset(vertices, 0, sizeof vertices), index = 0;
    glDisableClientState(GL_VERTEX_ARRAY);
    glCallList(1);
    CHECK_PIXEL(0, 0, RED), CHECK_PIXEL(1, 0, GREEN), CHECK_PIXEL(2, 0, BLUE);
}

TEST(images_are_unpacked_when_compiled_and_transferred_when_called) {
    GLubyte image[] = {0, 0x40, 0, 0};
    glRasterPos2i(0, 0);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    COMPILE(1, glBitmap(1, 1, 0, 0, 1, 0, image + 1), glDrawPixels(1, 1, GL_RED, GL_UNSIGNED_BYTE, image),
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RED, GL_UNSIGNED_BYTE, image));
    image[1] = 0;
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 2);
    glPixelTransferf(GL_RED_SCALE, 2);
    glCallList(1);
    glPixelTransferf(GL_RED_SCALE, 1);
    CHECK_PIXEL(0, 0, WHITE);
    CHECK_PIXEL(1, 0, 0x800000FF);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_BYTE, image);
    CHECK_EQ(image[0], 0x80);
}

TEST(a_list_copies_rows_that_overlap_or_lie_apart) {
    static const GLubyte image[] = {10, 20, 30, 40, 50, 60, 70, 80, 90};
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glRasterPos2i(0, 0);
    for (int row_length = 1; row_length <= 3; row_length++) {
        note("row length %d", row_length);
        glPixelStorei(GL_UNPACK_ROW_LENGTH, row_length);
        glDrawPixels(2, 3, GL_RED, GL_UNSIGNED_BYTE, image);
        Picture direct = take_picture();
        COMPILE(1, glDrawPixels(2, 3, GL_RED, GL_UNSIGNED_BYTE, image));
        glCallList(1);
        CHECK_PICTURE(direct, 0);
        clear_all();
    }
}

TEST(a_list_takes_what_it_does_not_set_from_the_caller) {
    COMPILE(1, glBegin(GL_POINTS), glVertex2f(.5f, .5f), set_color(BLUE), glVertex2f(1.5f, .5f), glEnd());
    set_color(GREEN);
    glTranslatef(0, 3, 0);
    glCallList(1);
    CHECK_PIXEL(0, 3, GREEN), CHECK_PIXEL(1, 3, BLUE);
    CHECK_STATE(GL_CURRENT_COLOR, 0, 0, 1, 1);
}

TEST(a_primitive_may_span_lists) {
    COMPILE(1, glBegin(GL_QUADS), glVertex2i(2, 3));
    COMPILE(2, glVertex2i(7, 9));
    COMPILE(3, glVertex2i(2, 9), glEnd());
    glCallList(1), glVertex2i(7, 3), glCallLists(2, GL_UNSIGNED_BYTE, UBYTES(2, 3));
    CHECK_BOX(2, 3, 5, 6, WHITE);
}

TEST(errors_wait_until_the_list_is_called) {
#define DEFERS(error, ...) (CHECK_RAISES(GL_NO_ERROR, COMPILE(1, __VA_ARGS__)), CHECK_RAISES(error, glCallList(1)))
    DEFERS(GL_INVALID_ENUM, glEnable(0x7777));
    DEFERS(GL_INVALID_ENUM, glLightfv(GL_LIGHT0, 0x7777, FLOATS(0)));
    DEFERS(GL_INVALID_ENUM, glDrawPixels(1, 1, GL_RGB, 0x7777, FLOATS(0)));
    DEFERS(GL_INVALID_ENUM, glCallLists(1, 0x7777, FLOATS(0)));
    DEFERS(GL_INVALID_VALUE, glBitmap(-1, 1, 0, 0, 0, 0, UBYTES(0)));
    DEFERS(GL_INVALID_VALUE, glMap1f(GL_MAP1_INDEX, 0, 1, 1, 0, FLOATS(0)));
    DEFERS(GL_INVALID_OPERATION, glBegin(GL_POINTS), glDepthFunc(GL_LESS), glEnd());
    DEFERS(GL_STACK_UNDERFLOW, glPopMatrix());
    DEFERS(GL_INVALID_VALUE, glLineWidth(0), dot(0, 0));
    CHECK_BOX(0, 0, 1, 1, WHITE);
}

TEST(a_list_is_replaced_at_its_end_and_looked_up_when_called) {
    COMPILE(2, glCallList(1), glCallList(99));
    compile_dot(1, 0);
    glNewList(1, GL_COMPILE_AND_EXECUTE), glCallList(2), glEndList();
    CHECK_SHAPE(0, 0, "#");
    compile_dot(1, 2);
    glCallList(2);
    CHECK_SHAPE(0, 0, "#.#");
}

TEST(recursion_stops_at_the_nesting_limit) {
    COMPILE(1, glTranslatef(1, 0, 0), glCallList(1));
    glCallList(1);
    CHECK_STATE(GL_MODELVIEW_MATRIX, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, get_integer(GL_MAX_LIST_NESTING));
}

TEST(a_list_that_calls_itself_twice_comes_to_an_end) {
    COMPILE(1, glCallList(1), glCallList(1), dot(2, 3));
    glCallList(1);
    CHECK_BOX(2, 3, 1, 1, WHITE);
}

TEST(call_lists_decodes_every_type_and_adds_the_base) {
#define CALLS(base, type, ...)                                                                                        \
    (note(#type), clear_all(), glListBase(base), glCallLists(2, type, __VA_ARGS__), CHECK_SHAPE(0, 0, "#.#"))
    for (int i = 0; i < 3; i++) compile_dot(0x1020304 + (GLuint)i, i);
    CALLS(0x1020305, GL_BYTE, (GLbyte[]){-1, 1});
    CALLS(0x1020304 - 200, GL_UNSIGNED_BYTE, UBYTES(200, 202));
    CALLS(0x1020304 + 300, GL_SHORT, SHORTS(-300, -298));
    CALLS(0x1020304 - 40000, GL_UNSIGNED_SHORT, (GLushort[]){40000, 40002});
    CALLS(0x1020304 + 70000, GL_INT, INTS(-70000, -69998));
    CALLS(0, GL_UNSIGNED_INT, UINTS(0x1020304, 0x1020306));
    CALLS(0x1020300, GL_FLOAT, FLOATS(4, 6));
    CALLS(0x1020000, GL_2_BYTES, UBYTES(3, 4, 3, 6));
    CALLS(0x1000000, GL_3_BYTES, UBYTES(2, 3, 4, 2, 3, 6));
    CALLS(0, GL_4_BYTES, UBYTES(1, 2, 3, 4, 1, 2, 3, 6));
}

TEST(a_compiled_call_lists_takes_the_base_of_the_moment) {
    GLubyte offset = 1;
    compile_dot(11, 0), compile_dot(21, 1);
    glListBase(10);
    COMPILE(1, glCallLists(1, GL_UNSIGNED_BYTE, &offset));
    offset = 0;
    glListBase(20);
    glCallList(1);
    CHECK_SHAPE(0, 0, ".#");
}

TEST(gen_lists_makes_a_run_of_empty_lists) {
    compile_dot(3, 0);
    GLuint first = glGenLists(5), second = glGenLists(5);
    CHECK(first > 3 && second > 3 && (first + 5 <= second || second + 5 <= first));
    CHECK_EQ(glGenLists(0), 0);
    glDeleteLists(first + 1, 3);
    glDeleteLists(first, 0);
    for (GLuint i = 0; i < 5; i++) CHECK_EQ(glIsList(first + i), i == 0 || i == 4), glCallList(first + i);
    CHECK(!glIsList(0));
    CHECK_FILLED(BLANK);
}

TEST(a_long_list_keeps_every_command) {
    glNewList(1, GL_COMPILE);
    for (int i = 0; i < SIZE * SIZE; i++) set_color((Color)i << 8 | 255), dot(i % SIZE, i / SIZE);
    glEndList();
    glCallList(1);
    Picture expected;
    for (int i = 0; i < SIZE * SIZE; i++) expected.at[i / SIZE][i % SIZE] = (Color)i << 8 | 255;
    CHECK_PICTURE(expected, 0);
}

/* The harness checks that destroying the context frees it. */
TEST(an_unfinished_list_does_not_exist_yet) {
    glNewList(1, GL_COMPILE);
    glDrawPixels(1, 1, GL_RED, GL_FLOAT, FLOATS(1));
    CHECK(!glIsList(1));
}

TEST(a_compiled_primitive_takes_what_it_lacks_from_outside) {
    glNewList(1, GL_COMPILE);
    glBegin(GL_POINTS);
    glVertex2f(1.5f, 0.5f);
    set_color(GREEN);
    glVertex2f(2.5f, 0.5f);
    glEnd();
    glBegin(GL_POINTS);
    glVertex2f(3.5f, 0.5f);
    set_color(BLUE);
    glVertex4f(9, 1, 0, 2);
    set_color(WHITE);
    glEnd();
    glEndList();

    set_color(RED);
    glCallList(1);
    Picture picture = read_picture();
    static const Color EXPECTED[] = {RED, GREEN, GREEN, BLUE};
    for (int i = 0; i < 4; i++) CHECK_COLOR(picture.at[0][1 + i], EXPECTED[i], 0);
    CHECK_STATE(GL_CURRENT_COLOR, 1, 1, 1, 1);
}

TEST(a_compiled_primitive_joins_one_that_is_open) {
    glNewList(1, GL_COMPILE);
    glBegin(GL_POINTS);
    glVertex2f(6, 4);
    glVertex2f(2, 4);
    glEnd();
    glEndList();

    glBegin(GL_QUADS);
    glVertex2f(2, 1);
    glVertex2f(6, 1);
    glCallList(1);
    CHECK_ERROR(GL_INVALID_OPERATION);
    CHECK_BOX(2, 1, 4, 3, WHITE);
}
