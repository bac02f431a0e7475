/* What client arrays can hold (2.8): every type, size, stride and alignment, and the interleaved formats. */
#include <stdlib.h>

#include "support.h"

static const Named COORDINATE_TYPES[] = {NAMED(GL_SHORT), NAMED(GL_INT), NAMED(GL_FLOAT), NAMED(GL_DOUBLE)};

typedef struct {
    int offset, padding;
} Layout;
static const Layout LAYOUTS[] = {{0, 0}, {1, 0}, {0, 8}, {3, 1}, {2, 301}};

typedef struct {
    GLubyte *memory, *pointer;
    GLsizei stride;
} Array;

/* Two elements, of which the second holds `values`. It ends the block, so that valgrind sees a read past it. */
static Array new_array(const Named *type, int size, const Layout *layout, const double *values, double scale) {
    size_t component = size_of_type(type->value), element = (size_t)size * component;
    size_t step = element + (size_t)layout->padding;
    Array array = {.memory = calloc((size_t)layout->offset + step + element, 1)};
    array.pointer = array.memory + layout->offset;
    array.stride = layout->padding ? (GLsizei)step : 0;
    for (int i = 0; i < size; i++) store_as(type->value, array.pointer + step + i * component, values[i] * scale);
    note("%d x %s, offset %d, stride %d", size, type->name, layout->offset, array.stride);
    return array;
}

enum { DRAW_CALL_COUNT = 3 };

static FedVertex feed_second_element(int draw_call) {
    begin_feedback();
    if (draw_call == 0) glDrawArrays(GL_POINTS, 1, 1);
    if (draw_call == 1) glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, UBYTES(1));
    if (draw_call == 2) glBegin(GL_POINTS), glArrayElement(1), glEnd();
    Feedback fed = end_feedback();
    CHECK_EQ(fed.count, 1);
    return fed.vertex[0];
}

static void use_two_vertices(void) {
    static const GLfloat VERTICES[] = {1, 1, 2, 2};
    glVertexPointer(2, GL_FLOAT, 0, VERTICES);
    glEnableClientState(GL_VERTEX_ARRAY);
}

TEST(vertex_array_in_every_format) {
    glTranslatef(16, 0, 0);
    glScalef(1, 1, .25f);
    glEnableClientState(GL_VERTEX_ARRAY);
    FOR_EACH(Named, type, COORDINATE_TYPES) FOR_EACH(Layout, layout, LAYOUTS)
    for (int size = 2; size <= 4; size++) {
        Array array = new_array(type, size, layout, DOUBLES(-6, 10, 2, 2), 1);
        glVertexPointer(size, type->value, array.stride, array.pointer);
        double w = size == 4 ? 2 : 1, z = size > 2 ? 2 : 0;
        for (int call = 0; call < DRAW_CALL_COUNT; call++) {
            FedVertex fed = feed_second_element(call);
            CHECK_VALUES(fed.position, 16 - 6 / w, 10 / w, .5 + z / w / 8, w);
        }
        free(array.memory);
    }
}

static void check_color_arrays_of(const Named *type) {
    FOR_EACH(Layout, layout, LAYOUTS)
    for (int size = 3; size <= 4; size++) {
        Array array = new_array(type, size, layout, DOUBLES(.2, 1, .6, .2), one_in(type->value));
        glColorPointer(size, type->value, array.stride, array.pointer);
        for (int call = 0; call < DRAW_CALL_COUNT; call++) {
            FedVertex fed = feed_second_element(call);
            CHECK_VALUES_NEAR(fed.color, 1 / 255.0, .2, 1, .6, size == 4 ? .2 : 1);
        }
        free(array.memory);
    }
}

TEST(color_array_in_every_format) {
    use_two_vertices();
    glEnableClientState(GL_COLOR_ARRAY);
    FOR_EACH(Named, type, COMPONENT_TYPES) check_color_arrays_of(type);
    check_color_arrays_of(&(Named)NAMED(GL_DOUBLE));
}

TEST(byte_colors_shade_as_their_floats_do) {
    glVertexPointer(2, GL_FLOAT, 0, FLOATS(0, 0, SIZE, 0, 0, SIZE));
    glEnableClientState(GL_VERTEX_ARRAY), glEnableClientState(GL_COLOR_ARRAY);
    for (int size = 3; size <= 4; size++) {
        for (int first = 0; first < 256; first++) {
            GLubyte bytes[12];
            GLfloat floats[12];
            for (int i = 0; i < 12; i++) bytes[i] = (GLubyte)(first + 85 * i), floats[i] = bytes[i] / 255.0f;
            glColorPointer(size, GL_FLOAT, 0, floats), glDrawArrays(GL_TRIANGLES, 0, 3);
            Picture expected = take_picture();
            glColorPointer(size, GL_UNSIGNED_BYTE, 0, bytes), glDrawArrays(GL_TRIANGLES, 0, 3);
            CHECK_PICTURE(expected, 0);
            clear_all();
        }
    }
}

TEST(texture_coordinate_array_in_every_format) {
    use_two_vertices();
    use_texture(1, 1, (Color[]){WHITE});
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    FOR_EACH(Named, type, COORDINATE_TYPES) FOR_EACH(Layout, layout, LAYOUTS)
    for (int size = 1; size <= 4; size++) {
        Array array = new_array(type, size, layout, DOUBLES(2, -3, 4, 5), 1);
        glTexCoordPointer(size, type->value, array.stride, array.pointer);
        for (int call = 0; call < DRAW_CALL_COUNT; call++) {
            glTexCoord4f(9, 9, 9, 9);
            FedVertex fed = feed_second_element(call);
            CHECK_VALUES(fed.texcoord, 2, size > 1 ? -3 : 0, size > 2 ? 4 : 0, size > 3 ? 5 : 1);
        }
        free(array.memory);
    }
}

TEST(normal_array_in_every_layout) {
    glEnableClientState(GL_NORMAL_ARRAY);
    FOR_EACH(Named, type, COORDINATE_TYPES) FOR_EACH(Layout, layout, LAYOUTS) {
        Array array = new_array(type, 3, layout, DOUBLES(-1, .2, 1), one_in(type->value));
        glNormalPointer(type->value, array.stride, array.pointer);
        glNormal3f(0, 0, 0);
        glArrayElement(1);
        CHECK_STATE(GL_CURRENT_NORMAL, -1, .2, 1);
        free(array.memory);
    }
}

static void check_index_arrays_of(const Named *type) {
    FOR_EACH(Layout, layout, LAYOUTS) {
        Array array = new_array(type, 1, layout, DOUBLES(200), 1);
        glIndexPointer(type->value, array.stride, array.pointer);
        glIndexi(0);
        glArrayElement(1);
        CHECK_STATE(GL_CURRENT_INDEX, 200);
        free(array.memory);
    }
}

TEST(index_array_in_every_format) {
    glEnableClientState(GL_INDEX_ARRAY);
    FOR_EACH(Named, type, COORDINATE_TYPES) check_index_arrays_of(type);
    check_index_arrays_of(&(Named)NAMED(GL_UNSIGNED_BYTE));
}

TEST(edge_flag_array_in_every_layout) {
    glEnableClientState(GL_EDGE_FLAG_ARRAY);
    FOR_EACH(Layout, layout, LAYOUTS) {
        Array array = new_array(&(Named)NAMED(GL_UNSIGNED_BYTE), 1, layout, DOUBLES(GL_TRUE), 1);
        glEdgeFlagPointer(array.stride, array.pointer);
        glArrayElement(0), CHECK_STATE(GL_EDGE_FLAG, 0);
        glArrayElement(1), CHECK_STATE(GL_EDGE_FLAG, 1);
        free(array.memory);
    }
}

/* Table 2.5. A size of 0 means that the array is absent; offsets are in bytes. */
static const struct Interleaved {
    Named format;
    int texcoord_size, color_size, vertex_size;
    GLenum color_type;
    int color_offset, normal_offset /* or -1 */, vertex_offset, stride;
} INTERLEAVED[] = {
    {NAMED(GL_V2F), 0, 0, 2, 0, 0, -1, 0, 8},
    {NAMED(GL_V3F), 0, 0, 3, 0, 0, -1, 0, 12},
    {NAMED(GL_C4UB_V2F), 0, 4, 2, GL_UNSIGNED_BYTE, 0, -1, 4, 12},
    {NAMED(GL_C4UB_V3F), 0, 4, 3, GL_UNSIGNED_BYTE, 0, -1, 4, 16},
    {NAMED(GL_C3F_V3F), 0, 3, 3, GL_FLOAT, 0, -1, 12, 24},
    {NAMED(GL_N3F_V3F), 0, 0, 3, 0, 0, 0, 12, 24},
    {NAMED(GL_C4F_N3F_V3F), 0, 4, 3, GL_FLOAT, 0, 16, 28, 40},
    {NAMED(GL_T2F_V3F), 2, 0, 3, 0, 0, -1, 8, 20},
    {NAMED(GL_T4F_V4F), 4, 0, 4, 0, 0, -1, 16, 32},
    {NAMED(GL_T2F_C4UB_V3F), 2, 4, 3, GL_UNSIGNED_BYTE, 8, -1, 12, 24},
    {NAMED(GL_T2F_C3F_V3F), 2, 3, 3, GL_FLOAT, 8, -1, 20, 32},
    {NAMED(GL_T2F_N3F_V3F), 2, 0, 3, 0, 0, 8, 20, 32},
    {NAMED(GL_T2F_C4F_N3F_V3F), 2, 4, 3, GL_FLOAT, 8, 24, 36, 48},
    {NAMED(GL_T4F_C4F_N3F_V4F), 4, 4, 4, GL_FLOAT, 16, 32, 44, 60},
};

static const void *get_pointer(GLenum name) {
    GLvoid *pointer = NULL;
    glGetPointerv(name, &pointer);
    return pointer;
}

#define CHECK_ARRAY(array, present, type, offset)                                                                     \
    if (CHECK_EQ(glIsEnabled(array), present) && (present))                                                           \
    CHECK_STATE(array##_TYPE, type), CHECK_STATE(array##_STRIDE, stride),                                             \
        CHECK(get_pointer(array##_POINTER) == memory + (offset))

static void check_interleaved(const struct Interleaved *row, GLsizei given_stride, bool enabled_before) {
    GLfloat aligned[64] = {0};
    GLubyte *memory = (GLubyte *)aligned;
    GLsizei stride = given_stride ? given_stride : row->stride;
    for (GLenum array = GL_VERTEX_ARRAY; array <= GL_EDGE_FLAG_ARRAY; array++)
        (enabled_before ? glEnableClientState : glDisableClientState)(array);
    note("%s, stride %d", row->format.name, given_stride);
    glInterleavedArrays(row->format.value, given_stride, memory);

    CHECK(!glIsEnabled(GL_INDEX_ARRAY) && !glIsEnabled(GL_EDGE_FLAG_ARRAY));
    CHECK_ARRAY(GL_TEXTURE_COORD_ARRAY, row->texcoord_size > 0, GL_FLOAT, 0);
    CHECK_ARRAY(GL_COLOR_ARRAY, row->color_size > 0, row->color_type, row->color_offset);
    CHECK_ARRAY(GL_NORMAL_ARRAY, row->normal_offset >= 0, GL_FLOAT, row->normal_offset);
    CHECK_ARRAY(GL_VERTEX_ARRAY, true, GL_FLOAT, row->vertex_offset);
    if (row->texcoord_size) CHECK_STATE(GL_TEXTURE_COORD_ARRAY_SIZE, row->texcoord_size);
    if (row->color_size) CHECK_STATE(GL_COLOR_ARRAY_SIZE, row->color_size);
    CHECK_STATE(GL_VERTEX_ARRAY_SIZE, row->vertex_size);

    memcpy(memory + stride + row->vertex_offset, FLOATS(5, 7, 0, 1), 4 * sizeof(GLfloat));
    FedVertex fed = feed_second_element(0);
    CHECK_VALUES(fed.position, 5, 7);
}

TEST(interleaved_arrays_in_every_format) {
    FOR_EACH(struct Interleaved, row, INTERLEAVED) {
        check_interleaved(row, 0, true);
        check_interleaved(row, 72, false);
    }
}
