/* GL_ARB_vertex_buffer_object. */
#include "rationing.h"

#define OFFSET(bytes) ((const void *)(bytes))

/* Two boxes of 4 by 4, at (0, 0) and (8, 8). */
static const GLshort BOXES[] = {0, 0, 4, 0, 4, 4, 0, 4, 8, 8, 12, 8, 12, 12, 8, 12};

static void load(GLenum target, GLuint name, const void *data, size_t size) {
    glBindBufferARB(target, name);
    glBufferDataARB(target, (GLsizeiptrARB)size, data, GL_STATIC_DRAW_ARB);
}

static void use_boxes(void) {
    load(GL_ARRAY_BUFFER, 1, BOXES, sizeof BOXES);
    glVertexPointer(2, GL_SHORT, 0, NULL), glEnableClientState(GL_VERTEX_ARRAY);
}

static GLint parameter(GLenum name) {
    GLint value = -1;
    glGetBufferParameterivARB(GL_ARRAY_BUFFER, name, &value);
    return value;
}

#define CHECK_LIFE(suffix)                                                                                            \
    do {                                                                                                              \
        GLuint name = 0;                                                                                              \
        GLint size = 0;                                                                                               \
        char text[5] = "";                                                                                            \
        void *pointer = NULL;                                                                                         \
        glGenBuffers##suffix(1, &name), CHECK(name != 0 && !glIsBuffer##suffix(name));                                \
        glBindBuffer##suffix(GL_ARRAY_BUFFER, name), CHECK(glIsBuffer##suffix(name));                                 \
        glBufferData##suffix(GL_ARRAY_BUFFER, 4, "abcd", GL_DYNAMIC_COPY);                                            \
        glGetBufferParameteriv##suffix(GL_ARRAY_BUFFER, GL_BUFFER_SIZE, &size), CHECK_EQ(size, 4);                    \
        glBufferSubData##suffix(GL_ARRAY_BUFFER, 1, 2, "XY");                                                         \
        char *mapped = glMapBuffer##suffix(GL_ARRAY_BUFFER, GL_READ_WRITE);                                           \
        glGetBufferPointerv##suffix(GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER, &pointer);                                \
        if (CHECK(mapped && pointer == mapped)) mapped[3] = mapped[0];                                                \
        CHECK(glUnmapBuffer##suffix(GL_ARRAY_BUFFER));                                                                \
        glGetBufferSubData##suffix(GL_ARRAY_BUFFER, 1, 3, text), CHECK_BYTES(text, "XYa", 4);                         \
        glDeleteBuffers##suffix(1, &name), CHECK(!glIsBuffer##suffix(name));                                          \
        CHECK_STATE(GL_ARRAY_BUFFER_BINDING, 0);                                                                      \
    } while (0)

TEST(a_buffer_keeps_its_bytes_under_either_set_of_names) {
    CHECK_LIFE(ARB);
    CHECK_LIFE();
}

TEST(new_data_ends_a_mapping) {
    void *pointer = &pointer;
    glBindBuffer(GL_ARRAY_BUFFER, UINT32_MAX);
    CHECK_EQ(parameter(GL_BUFFER_SIZE), 0), CHECK_EQ(parameter(GL_BUFFER_USAGE), GL_STATIC_DRAW);
    glBufferData(GL_ARRAY_BUFFER, 8, NULL, GL_STREAM_READ), glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY);
    CHECK_EQ(parameter(GL_BUFFER_USAGE), GL_STREAM_READ), CHECK_EQ(parameter(GL_BUFFER_ACCESS), GL_READ_ONLY);
    CHECK(parameter(GL_BUFFER_MAPPED));
    glBufferData(GL_ARRAY_BUFFER, 8, NULL, GL_STREAM_READ);
    CHECK(!parameter(GL_BUFFER_MAPPED)), CHECK_EQ(parameter(GL_BUFFER_ACCESS), GL_READ_WRITE);
    glGetBufferPointerv(GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER, &pointer), CHECK(pointer == NULL);
}

TEST(an_array_keeps_the_buffer_that_was_bound_and_mixes_with_client_arrays) {
    static const GLubyte COLORS[8][4] = {[7] = {0, 255, 0, 255}};
    use_boxes(), glBindBuffer(GL_ARRAY_BUFFER, 0);
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, COLORS), glEnableClientState(GL_COLOR_ARRAY), glShadeModel(GL_FLAT);
    CHECK_STATE(GL_VERTEX_ARRAY_BUFFER_BINDING, 1), CHECK_STATE(GL_COLOR_ARRAY_BUFFER_BINDING, 0);
    glDrawArrays(GL_QUADS, 4, 4);
    CHECK_BOX(8, 8, 4, 4, GREEN);
    clear_all(), glBegin(GL_QUADS);
    for (int i = 4; i < 8; i++) glArrayElement(i);
    glEnd();
    CHECK_BOX(8, 8, 4, 4, GREEN);
}

TEST(an_array_follows_its_buffer_to_new_data_but_a_list_does_not) {
    use_boxes(), load(GL_ELEMENT_ARRAY_BUFFER, 2, SHORTS(9, 0, 1, 2, 3), 10);
    glNewList(1, GL_COMPILE), glDrawElements(GL_QUADS, 4, GL_UNSIGNED_SHORT, OFFSET(2)), glEndList();
    load(GL_ARRAY_BUFFER, 1, BOXES + 8, sizeof BOXES / 2);
    glDrawRangeElements(GL_QUADS, 0, 3, 4, GL_UNSIGNED_SHORT, OFFSET(2));
    CHECK_BOX(8, 8, 4, 4, WHITE);
    glDeleteBuffers(2, UINTS(1, 2)), clear_all(), glCallList(1);
    CHECK_BOX(0, 0, 4, 4, WHITE);
}

TEST(interleaved_arrays_start_at_an_offset_of_zero) {
    load(GL_ARRAY_BUFFER, 1, FLOATS(0, 1, 0, 2.5f, 3.5f, 0), 24);
    glInterleavedArrays(GL_C3F_V3F, 0, NULL), glDrawArrays(GL_POINTS, 0, 1);
    CHECK_BOX(2, 3, 1, 1, GREEN);
}

TEST(nothing_is_read_past_a_buffer) {
    use_boxes();
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_INT, UINTS(4, 5, 6, UINT32_MAX));
    CHECK_BOX(8, 8, 4, 4, WHITE);
    clear_all(), load(GL_ELEMENT_ARRAY_BUFFER, 2, UBYTES(0, 1, 2, 3), 4);
    glDrawElements(GL_QUADS, INT32_MAX, GL_UNSIGNED_BYTE, NULL);
    CHECK_BOX(0, 0, 4, 4, WHITE);
    clear_all(), glDrawElements(GL_POINTS, 4, GL_UNSIGNED_BYTE, OFFSET(SIZE_MAX));
    glVertexPointer(2, GL_SHORT, 0, OFFSET(sizeof BOXES - 3)), glDrawArrays(GL_POINTS, 0, 9);
    glVertexPointer(2, GL_SHORT, INT32_MAX, OFFSET(SIZE_MAX)), glDrawArrays(GL_POINTS, 0, 9);
    CHECK_EQ(count_drawn(), 0);
}

TEST(the_offset_into_a_deleted_buffer_is_never_taken_for_a_pointer) {
    use_boxes(), glVertexPointer(2, GL_SHORT, 0, OFFSET(16));
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT), glDeleteBuffers(1, UINTS(1));
    glDrawArrays(GL_QUADS, 0, 4), glPopClientAttrib(), glDrawArrays(GL_QUADS, 0, 4);
    CHECK_STATE(GL_VERTEX_ARRAY_BUFFER_BINDING, 0), CHECK_EQ(count_drawn(), 0);
}

TEST(the_client_stack_saves_bindings) {
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT), use_boxes(), glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glBindBuffer(GL_ARRAY_BUFFER, 0), glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 3);
    glVertexPointer(2, GL_SHORT, 0, BOXES + 8);
    glPopClientAttrib(), glDrawArrays(GL_QUADS, 0, 4);
    CHECK_STATE(GL_ARRAY_BUFFER_BINDING, 1), CHECK_STATE(GL_ELEMENT_ARRAY_BUFFER_BINDING, 2);
    CHECK_BOX(0, 0, 4, 4, WHITE);
    glPopClientAttrib();
    CHECK_STATE(GL_ARRAY_BUFFER_BINDING, 0), CHECK_STATE(GL_VERTEX_ARRAY_BUFFER_BINDING, 0);
}

TEST(a_buffer_that_another_context_deletes_lasts_while_it_is_bound) {
    FlintglContext *other = NULL;
    CHECK_STATUS(flintgl_create_context(&fixture.options, &other), FLINTGL_OK);
    use_boxes();
    CHECK_STATUS(flintgl_share_objects(fixture.context, other), FLINTGL_HAS_OBJECTS);
    CHECK_STATUS(flintgl_share_objects(other, fixture.context), FLINTGL_OK);
    flintgl_make_current(other, &fixture.surface);
    load(GL_ARRAY_BUFFER, 1, BOXES + 8, sizeof BOXES / 2), glDeleteBuffers(1, UINTS(1));
    flintgl_make_current(fixture.context, &fixture.surface), flintgl_destroy_context(other);
    glDrawArrays(GL_QUADS, 0, 4);
    CHECK(!glIsBuffer(1)), CHECK_BOX(8, 8, 4, 4, WHITE);
}

TEST(errors_of_buffers) {
    GLubyte bytes[4];
    CHECK_RAISES(GL_INVALID_ENUM, glBindBuffer(GL_TEXTURE_2D, 1));
    CHECK_RAISES(GL_INVALID_VALUE, glGenBuffers(-1, NULL));
    CHECK_RAISES(GL_INVALID_VALUE, glDeleteBuffers(-1, NULL));
    CHECK_RAISES(GL_INVALID_OPERATION, glBufferData(GL_ARRAY_BUFFER, 4, NULL, GL_STATIC_DRAW));
    CHECK_RAISES(GL_INVALID_OPERATION, parameter(GL_BUFFER_SIZE));
    use_boxes();
    CHECK_RAISES(GL_INVALID_VALUE, glBufferData(GL_ARRAY_BUFFER, -1, NULL, GL_STATIC_DRAW));
    CHECK_RAISES(GL_INVALID_ENUM, glBufferData(GL_ARRAY_BUFFER, 4, NULL, GL_READ_ONLY));
    CHECK_RAISES(GL_INVALID_VALUE, glBufferSubData(GL_ARRAY_BUFFER, sizeof BOXES - 3, 4, "abcd"));
    CHECK_RAISES(GL_INVALID_VALUE, glGetBufferSubData(GL_ARRAY_BUFFER, PTRDIFF_MAX, PTRDIFF_MAX, bytes));
    CHECK_RAISES(GL_INVALID_VALUE, glGetBufferSubData(GL_ARRAY_BUFFER, -1, 1, bytes));
    CHECK_RAISES(GL_INVALID_ENUM, parameter(GL_BUFFER_MAP_POINTER));
    CHECK_RAISES(GL_INVALID_ENUM, glMapBuffer(GL_ARRAY_BUFFER, GL_STATIC_DRAW));
    CHECK_RAISES(GL_INVALID_OPERATION, CHECK(!glUnmapBuffer(GL_ARRAY_BUFFER)));
    CHECK_RAISES(GL_INVALID_OPERATION, glBegin(GL_POINTS), glBindBuffer(GL_ARRAY_BUFFER, 2), glEnd());
    glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY);
    CHECK_RAISES(GL_INVALID_OPERATION, CHECK(!glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY)));
    CHECK_RAISES(GL_INVALID_OPERATION, glBufferSubData(GL_ARRAY_BUFFER, 0, 4, "abcd"));
    CHECK_RAISES(GL_INVALID_OPERATION, glDrawArrays(GL_QUADS, 0, 4));
    CHECK_EQ(count_drawn(), 0);
}

TEST(a_buffer_keeps_its_old_data_when_memory_runs_out) {
    for (int skipped = 0; skipped < 2; skipped++) {
        FlintglContext *context = switch_to_rationed_context();
        use_boxes(), fail_allocations(skipped, 1);
        CHECK_RAISES(GL_OUT_OF_MEMORY, glBufferData(GL_ARRAY_BUFFER, 16, BOXES + 8, GL_STATIC_DRAW));
        fail_allocations(skipped, 1);
        CHECK_RAISES(GL_OUT_OF_MEMORY, glBindBuffer(GL_ARRAY_BUFFER, 2));
        CHECK_STATE(GL_ARRAY_BUFFER_BINDING, 1), CHECK(!glIsBuffer(2));
        clear_all(), glDrawArrays(GL_QUADS, 0, 4);
        CHECK_BOX(0, 0, 4, 4, WHITE);
        destroy_rationed_context(context);
    }
}
