/* Objects that go away while they are in use, names that were never generated, and arrays that are not there. */
#include <limits.h>

#include "support.h"

static const GLuint ODD_NAMES[] = {1, 255, 65536, 0x7FFFFFFF, 0x80000000, UINT_MAX - 1, UINT_MAX};

static void switch_to(FlintglContext *context) {
    CHECK_STATUS(flintgl_make_current(context, &fixture.surface), FLINTGL_OK);
}

static FlintglContext *new_sharing_context(void) {
    FlintglOptions options = fixture.options;
    options.share = fixture.context;
    FlintglContext *context = NULL;
    CHECK_STATUS(flintgl_create_context(&options, &context), FLINTGL_OK);
    return context;
}

static void define_list(GLuint name, Color color) {
    glNewList(name, GL_COMPILE), fill_with(color), glEndList();
}

TEST(a_texture_that_another_context_deletes_lasts_while_it_is_bound) {
    FlintglContext *other = new_sharing_context();
    glBindTexture(GL_TEXTURE_2D, 5), use_texture(1, 1, (Color[]){GREEN});
    switch_to(other);
    glDeleteTextures(1, UINTS(5));
    glBindTexture(GL_TEXTURE_2D, 5), use_texture(1, 1, (Color[]){BLUE});
    flintgl_destroy_context(other);
    switch_to(fixture.context);
    CHECK_COLOR(sample(0, 0), GREEN, 0);
    glBindTexture(GL_TEXTURE_2D, 5);
    CHECK_COLOR(sample(0, 0), BLUE, 0);
}

TEST(a_texture_that_is_deleted_after_a_draw_is_not_drawn_again) {
    glBindTexture(GL_TEXTURE_2D, 5), use_texture(1, 1, (Color[]){GREEN});
    glNewList(1, GL_COMPILE_AND_EXECUTE), glBindTexture(GL_TEXTURE_2D, 5), fill();
    glDeleteTextures(2, UINTS(5, 5));
    glEndList();
    CHECK_FILLED(GREEN);
    fill_with(RED);
    CHECK_FILLED(RED);
    set_color(BLUE), glCallList(1);
    CHECK_FILLED(BLUE);
    CHECK(glIsTexture(5));
}

TEST(a_list_may_be_deleted_while_it_is_compiled_again) {
    define_list(1, RED);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glDeleteLists(1, 1);
    glCallList(1);
    CHECK_FILLED(BLANK);
    CHECK(!glIsList(1));
    fill_with(GREEN);
    glEndList();
    clear_all(), glCallList(1);
    CHECK_FILLED(GREEN);
}

TEST(two_contexts_may_compile_and_delete_one_list) {
    FlintglContext *other = new_sharing_context();
    glNewList(1, GL_COMPILE), fill_with(GREEN);
    switch_to(other);
    define_list(1, RED), glDeleteLists(1, 1), define_list(1, BLUE);
    switch_to(fixture.context);
    glEndList();
    switch_to(other);
    use_window_coordinates(), glCallList(1);
    CHECK_FILLED(GREEN);
    flintgl_destroy_context(other);
}

/* The harness checks that no byte is left. */
TEST(a_context_may_be_destroyed_in_the_middle_of_everything) {
    FlintglContext *other = new_sharing_context();
    define_list(1, GREEN);
    switch_to(other);
    glBindTexture(GL_TEXTURE_2D, 5), use_texture(1, 1, (Color[]){RED});
    glPushAttrib(GL_ALL_ATTRIB_BITS), glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS), glDeleteTextures(1, UINTS(5));
    glNewList(1, GL_COMPILE_AND_EXECUTE), glBegin(GL_TRIANGLES), glVertex2i(0, 0);
    CHECK_STATUS(flintgl_destroy_context(other), FLINTGL_OK);
    switch_to(fixture.context);
    glCallList(1);
    CHECK_FILLED(GREEN);
}

TEST(lists_that_call_one_another_come_to_an_end) {
    for (GLuint name = 1; name <= 3; name++) {
        glNewList(name, GL_COMPILE);
        glCallLists(3, GL_UNSIGNED_BYTE, UBYTES(1, 2, 3)), glTranslatef(1, 0, 0);
        glEndList();
    }
    glCallList(1);
    GLfloat matrix[16];
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    CHECK(matrix[12] >= 64 && matrix[12] <= 64 + 1024);
    glLoadIdentity();
    define_list(2, GREEN), glNewList(1, GL_COMPILE), glCallList(2), glEndList(), glCallList(1);
    CHECK_FILLED(GREEN);
}

TEST(any_name_may_be_used_without_being_generated) {
    FOR_EACH(GLuint, name, ODD_NAMES) {
        glCallList(*name), glDeleteLists(*name, 1), glDeleteTextures(1, name);
        CHECK(!glIsList(*name) && !glIsTexture(*name));
        glBindTexture(GL_TEXTURE_2D, *name), use_texture(1, 1, name);
        glNewList(*name, GL_COMPILE), glBindTexture(GL_TEXTURE_2D, *name), fill(), glEndList();
    }
    FOR_EACH(GLuint, name, ODD_NAMES) {
        note("name %#x", *name);
        glListBase(*name + 2), glCallLists(1, GL_SHORT, SHORTS(-2));
        CHECK_FILLED(*name);
        CHECK_EQ((GLuint)get_integer(GL_TEXTURE_BINDING_2D), *name);
    }
    GLuint textures[300], lists = glGenLists(COUNT(textures));
    glGenTextures(COUNT(textures), textures);
    FOR_EACH(GLuint, name, ODD_NAMES) {
        CHECK(lists != 0 && *name - lists >= COUNT(textures));
        FOR_EACH(GLuint, texture, textures) CHECK(*texture != 0 && *texture != *name);
    }
    glDeleteLists(0x80000001, INT_MAX);
    CHECK(glIsList(0x80000000) && !glIsList(UINT_MAX - 1) && !glIsList(UINT_MAX) && glIsList(1));
}

TEST(gen_lists_gives_zero_when_names_run_out) {
    GLuint first = glGenLists(INT_MAX), second = glGenLists(INT_MAX), last = glGenLists(1);
    CHECK(first != 0 && second != 0 && last != 0);
    CHECK_EQ(glGenLists(1), 0);
    glDeleteLists(first + 1000, 2);
    CHECK_EQ(glGenLists(3), 0);
    CHECK_EQ(glGenLists(2), first + 1000);
}

TEST(deleting_a_range_takes_exactly_the_lists_in_it) {
    GLuint names[200];
    bool exists[COUNT(names)];
    uint32_t seed = 1;
    for (int i = 0; i < COUNT(names); i++) {
        seed = seed * 1664525u + 1013904223u;
        names[i] = (seed >> i % 28) + 1, exists[i] = true;
        glNewList(names[i], GL_COMPILE), glEndList();
    }
    for (int round = 0; round < 60; round++) {
        GLuint first = names[round * 7 % COUNT(names)] + (GLuint)round % 2, count = first >> (2 + round % 5);
        note("%u from %u", count, first);
        glDeleteLists(first, (GLsizei)count);
        for (int i = 0; i < COUNT(names); i++) {
            exists[i] = exists[i] && !(names[i] >= first && names[i] - first < count);
            CHECK_EQ(glIsList(names[i]), exists[i]);
        }
    }
}

static void draw_from_arrays_in_every_way(void) {
    glDrawArrays(GL_QUADS, 0, 4);
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, UBYTES(0, 1, 2, 3));
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) glArrayElement(i);
    glEnd();
}

TEST(an_enabled_array_with_a_null_pointer_counts_as_disabled) {
    static const GLshort CORNERS[] = {0, 0, SIZE, 0, SIZE, SIZE, 0, SIZE};
    for (GLenum array = GL_VERTEX_ARRAY; array <= GL_EDGE_FLAG_ARRAY; array++) glEnableClientState(array);
    add_colors();
    set_color(0x10101010);
    draw_from_arrays_in_every_way();
    glDrawArrays(GL_TRIANGLES, INT_MAX, INT_MAX);
    CHECK_FILLED(BLANK);

    glVertexPointer(2, GL_SHORT, 0, CORNERS);
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, NULL);
    glNewList(1, GL_COMPILE_AND_EXECUTE), draw_from_arrays_in_every_way(), glEndList();
    glCallList(1);
    CHECK_FILLED(0x60606060);

    glInterleavedArrays(GL_T4F_C4F_N3F_V4F, 0, NULL);
    draw_from_arrays_in_every_way();
    CHECK_FILLED(0x60606060);
}
