/* Drawing from client arrays (2.8), and GL_EXT_vertex_array. */
#include <stdlib.h>

#include "state.h"

/* Longer than any likely batch, and a multiple of no primitive's size. */
enum { VERTEX_COUNT = 251 };

static GLfloat positions[VERTEX_COUNT][2];
static GLubyte colors[VERTEX_COUNT][4];

static void use_random_arrays(void) {
    uint32_t seed = 1;
    for (int i = 0; i < VERTEX_COUNT; i++) {
        for (int axis = 0; axis < 2; axis++) positions[i][axis] = random_between(&seed, -4, SIZE + 4);
        for (int c = 0; c < 4; c++) colors[i][c] = (GLubyte)random_between(&seed, 0, 256);
    }
    glVertexPointer(2, GL_FLOAT, 0, positions);
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, colors);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    /* Every fragment then counts, hidden or not. */
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
}

/* A polygon must be convex, and of random vertices only three are sure to be. */
static int count_for(GLenum mode, int available) {
    return mode == GL_POLYGON ? 3 : available;
}

TEST(draw_arrays_and_array_element_match_immediate_mode) {
    enum { FIRST = 4 };
    use_random_arrays();
    FOR_EACH(Named, mode, PRIMITIVES) {
        int count = count_for(mode->value, VERTEX_COUNT - FIRST);
        note("%s", mode->name);
        glBegin(mode->value);
        for (int i = FIRST; i < FIRST + count; i++) glColor4ubv(colors[i]), glVertex2fv(positions[i]);
        glEnd();
        Picture expected = take_picture();

        glDrawArrays(mode->value, FIRST, count);
        CHECK_PICTURE(expected, 0);
        clear_all();
        glBegin(mode->value);
        for (int i = FIRST; i < FIRST + count; i++) glArrayElement(i);
        glEnd();
        CHECK_PICTURE(expected, 0);
        clear_all();
    }
}

TEST(draw_elements_matches_immediate_mode_with_each_index_type) {
    enum { INDEX_COUNT = 701 };
    static const Named TYPES[] = {NAMED(GL_UNSIGNED_BYTE), NAMED(GL_UNSIGNED_SHORT), NAMED(GL_UNSIGNED_INT)};
    int order[INDEX_COUNT];
    uint32_t seed = 2;
    for (int i = 0; i < INDEX_COUNT; i++) order[i] = (int)random_between(&seed, 0, VERTEX_COUNT);
    use_random_arrays();
    FOR_EACH(Named, mode, PRIMITIVES) {
        int count = count_for(mode->value, INDEX_COUNT);
        glBegin(mode->value);
        for (int i = 0; i < count; i++) glColor4ubv(colors[order[i]]), glVertex2fv(positions[order[i]]);
        glEnd();
        Picture expected = take_picture();

        FOR_EACH(Named, type, TYPES) {
            GLuint indices[INDEX_COUNT];
            for (int i = 0; i < count; i++)
                store_as(type->value, (GLubyte *)indices + i * size_of_type(type->value), order[i]);
            note("%s, %s", mode->name, type->name);
            glDrawElements(mode->value, count, type->value, indices);
            CHECK_PICTURE(expected, 0);
            clear_all();
        }
    }
}

/* The indices agree in their low bits, to catch a cache of vertices that is keyed on too few. */
TEST(draw_elements_reaches_far_apart_indices) {
    static const GLuint INDICES[] = {0, 0x100, 0x8000, 0x10000};
    static const GLshort CORNERS[][2] = {{2, 3}, {7, 3}, {7, 9}, {2, 9}};
    GLshort(*vertices)[2] = calloc(0x10001, sizeof *vertices);
    for (int i = 0; i < 4; i++) memcpy(vertices[INDICES[i]], CORNERS[i], sizeof *vertices);
    glVertexPointer(2, GL_SHORT, 0, vertices);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_INT, INDICES);
    CHECK_BOX(2, 3, 5, 6, WHITE);
    free(vertices);
}

TEST(each_draw_reads_the_arrays_and_the_state_afresh) {
    GLint corners[] = {2, 3, 7, 3, 7, 9, 2, 9};
    glVertexPointer(2, GL_INT, 0, corners);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, UBYTES(0, 1, 2, 3));
    corners[2] = corners[4] = 12;
    CHECK_BOX(2, 3, 5, 6, WHITE);

    clear_all();
    set_color(RED);
    glTranslatef(1, 0, 0);
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, UBYTES(0, 1, 2, 3));
    CHECK_BOX(3, 3, 10, 6, RED);
    CHECK_STATE(GL_CURRENT_COLOR, 1, 0, 0, 1);
}

TEST(nothing_is_drawn_without_vertices) {
    use_random_arrays();
    glDrawArrays(GL_POINTS, 0, 0);
    glDrawElements(GL_POINTS, 0, GL_UNSIGNED_INT, NULL);
    glDisableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, VERTEX_COUNT);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, UBYTES(0, 1, 2));
    CHECK_FILLED(BLANK);
}

TEST(array_element_mixes_with_immediate_calls) {
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, UBYTES(255, 0, 0, 255, 0, 255, 0, 255));
    glEnableClientState(GL_COLOR_ARRAY);
    glBegin(GL_POINTS);
    glArrayElement(1);
    glVertex2f(4.5f, 5.5f);
    glArrayElement(0);
    glEnd();
    CHECK_BOX(4, 5, 1, 1, GREEN);
    CHECK_STATE(GL_CURRENT_COLOR, 1, 0, 0, 1);
}

TEST(edge_flag_array_hides_edges) {
    glPolygonMode(GL_FRONT_AND_BACK, GL_POINT);
    glVertexPointer(2, GL_FLOAT, 0, FLOATS(1.5f, 1.5f, 4.5f, 1.5f, 4.5f, 3.5f, 1.5f, 3.5f));
    glEdgeFlagPointer(0, UBYTES(1, 0, 1, 1));
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_EDGE_FLAG_ARRAY);
    glDrawArrays(GL_QUADS, 0, 4);
    CHECK_SHAPE(1, 1, "#..#", "....", "#...");
    clear_all();
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, UBYTES(1, 2, 3));
    CHECK_SHAPE(1, 3, "#..#");
}

TEST(vertex_array_extension_draws) {
    static const GLshort CORNERS[] = {0, 0, 2, 3, 7, 3, 7, 9, 2, 9}, INDICES[] = {0, 0, 0, 0, 33};
    static const GLfloat S[] = {0, .75f, .75f, .75f, .75f};
    static const GLubyte COLORS[] = {0, 0, 0, 255, 255, 0, 255, 255, 0, 255, 255, 0, 255, 255, 0};
    static const GLboolean FLAGS[] = {1, 1, 1, 1, 0};
    use_texture(2, 1, (Color[]){RED, 0x00FFFFFF});
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
    glVertexPointerEXT(2, GL_SHORT, 0, 5, CORNERS);
    glColorPointerEXT(3, GL_UNSIGNED_BYTE, 0, 5, COLORS);
    glTexCoordPointerEXT(1, GL_FLOAT, 0, 5, S);
    glIndexPointerEXT(GL_SHORT, 0, 5, INDICES);
    glEdgeFlagPointerEXT(0, 5, FLAGS);
    /* The extension came before glEnableClientState, and uses glEnable. */
    for (GLenum array = GL_VERTEX_ARRAY_EXT; array <= GL_EDGE_FLAG_ARRAY_EXT; array++) glEnable(array);
    glDisable(GL_NORMAL_ARRAY_EXT);
    CHECK(glIsEnabled(GL_VERTEX_ARRAY) && !glIsEnabled(GL_NORMAL_ARRAY));

    glDrawArraysEXT(GL_QUADS, 1, 4);
    CHECK_BOX(2, 3, 5, 6, GREEN);
    clear_all();
    glBegin(GL_QUADS);
    for (int i = 1; i <= 4; i++) glArrayElementEXT(i);
    glEnd();
    CHECK_BOX(2, 3, 5, 6, GREEN);
    CHECK_STATE(GL_CURRENT_INDEX, 33);
    CHECK_STATE(GL_EDGE_FLAG, 0);

    GLvoid *pointer = NULL;
    glGetPointervEXT(GL_COLOR_ARRAY_POINTER_EXT, &pointer);
    CHECK(pointer == COLORS);
}

TEST(vertex_array_extension_keeps_counts) {
    remember_state();
    REJECTS(GL_INVALID_VALUE, glVertexPointerEXT(2, GL_SHORT, 0, -1, positions));
    REJECTS(GL_INVALID_VALUE, glColorPointerEXT(3, GL_SHORT, 0, -1, positions));
    REJECTS(GL_INVALID_VALUE, glIndexPointerEXT(GL_SHORT, 0, -1, positions));
    REJECTS(GL_INVALID_VALUE, glTexCoordPointerEXT(2, GL_SHORT, 0, -1, positions));
    REJECTS(GL_INVALID_VALUE, glEdgeFlagPointerEXT(0, -1, colors[0]));
    glVertexPointerEXT(2, GL_SHORT, 0, 1, positions), CHECK_STATE(GL_VERTEX_ARRAY_COUNT_EXT, 1);
    glColorPointerEXT(3, GL_SHORT, 0, 2, positions), CHECK_STATE(GL_COLOR_ARRAY_COUNT_EXT, 2);
    glIndexPointerEXT(GL_SHORT, 0, 3, positions), CHECK_STATE(GL_INDEX_ARRAY_COUNT_EXT, 3);
    glTexCoordPointerEXT(2, GL_SHORT, 0, 4, positions), CHECK_STATE(GL_TEXTURE_COORD_ARRAY_COUNT_EXT, 4);
    glEdgeFlagPointerEXT(0, 5, colors[0]), CHECK_STATE(GL_EDGE_FLAG_ARRAY_COUNT_EXT, 5);
}
