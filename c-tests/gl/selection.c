/* Selection (5.2). */
#include "support.h"

enum { UNTOUCHED = 0xEEEEEEE };
static GLuint hits[80];

static void begin_selection(GLsizei size) {
    for (int i = 0; i < COUNT(hits); i++) hits[i] = UNTOUCHED;
    glSelectBuffer(size, hits);
    CHECK_EQ(glRenderMode(GL_SELECT), 0);
    glInitNames();
}

static void check_depths(const GLuint *record, double nearest, double farthest) {
    CHECK_VALUES(FLOATS(record[1] / 4294967295.0, record[2] / 4294967295.0), nearest, farthest);
}

TEST(a_hit_records_the_names_and_the_range_of_depths) {
    begin_selection(COUNT(hits));
    CHECK_STATE(GL_RENDER_MODE, GL_SELECT);
    fill_at_depth(.5);
    glPushName(7);
    glLoadName(0xFFFFFFF8);
    glPushName(9);
    fill_at_depth(.75), fill_at_depth(.25);
    CHECK_STATE(GL_NAME_STACK_DEPTH, 2);
    glPopName();
    fill_at_depth(1);
    CHECK_EQ(glRenderMode(GL_RENDER), 3);

    CHECK_EQ(hits[0], 0), check_depths(hits, .5, .5);
    CHECK(hits[3] == 2 && hits[6] == 0xFFFFFFF8 && hits[7] == 9), check_depths(hits + 3, .25, .75);
    CHECK(hits[8] == 1 && hits[11] == 0xFFFFFFF8), check_depths(hits + 8, 1, 1);
    CHECK_EQ(hits[12], UNTOUCHED);
    CHECK_FILLED(BLANK);
}

TEST(only_what_survives_clipping_and_culling_hits) {
#define HITS(count, ...)                                                                                              \
    (note(#__VA_ARGS__), begin_selection(80), __VA_ARGS__, CHECK_EQ(glRenderMode(GL_RENDER), count))
    glEnable(GL_CULL_FACE);
    glEnable(GL_SCISSOR_TEST), glScissor(0, 0, 0, 0);
    HITS(1, dot(3, 3));
    HITS(0, dot(-3, 3));
    HITS(1, DRAW(GL_LINES, -9, 5, 99, 5));
    HITS(0, DRAW(GL_LINES, -9, 5, 5, -9));
    HITS(1, glRecti(-99, -99, 99, 99));
    HITS(1, glRectf(3.1f, 3.1f, 3.2f, 3.2f));
    HITS(0, DRAW(GL_TRIANGLES, -9, 5, -9, -9, 5, -9));
    HITS(0, glRecti(9, 0, 0, 9));
    HITS(1, glRasterPos2i(3, 3));
    HITS(0, glRasterPos2i(-3, 3));
    glClipPlane(GL_CLIP_PLANE0, DOUBLES(1, 0, 0, -20));
    glEnable(GL_CLIP_PLANE0);
    HITS(0, glRecti(0, 0, 9, 9));
}

TEST(the_depths_of_a_hit_are_those_after_clipping) {
    begin_selection(COUNT(hits));
    glBegin(GL_QUADS);
    glVertex3f(-SIZE, 9, -1), glVertex3f(-SIZE, 1, -1), glVertex3f(3 * SIZE, 1, 1), glVertex3f(3 * SIZE, 9, 1);
    glEnd();
    CHECK_EQ(glRenderMode(GL_RENDER), 1);
    check_depths(hits, .25, .5);
}

TEST(a_full_selection_buffer_keeps_what_fits) {
    for (GLsizei size = 3; size <= 4; size++) {
        begin_selection(size);
        glPushName(7);
        fill();
        CHECK_EQ(glRenderMode(GL_RENDER), size == 4 ? 1 : -1);
        CHECK(hits[0] == 1 && hits[size] == UNTOUCHED);
    }
}

TEST(the_name_stack_holds_its_stated_depth) {
    int limit = get_integer(GL_MAX_NAME_STACK_DEPTH);
    begin_selection(COUNT(hits));
    CHECK_RAISES(GL_STACK_UNDERFLOW, glPopName());
    CHECK_RAISES(GL_INVALID_OPERATION, glLoadName(1));
    for (int i = 0; i < limit; i++) glPushName(1);
    CHECK_RAISES(GL_STACK_OVERFLOW, glPushName(1));
    CHECK_STATE(GL_NAME_STACK_DEPTH, limit);
    glInitNames();
    CHECK_STATE(GL_NAME_STACK_DEPTH, 0);
}

TEST(names_are_ignored_outside_selection) {
    glPopName(), glLoadName(1), glPushName(1);
    CHECK_STATE(GL_NAME_STACK_DEPTH, 0);
}

TEST(the_selection_buffer_cannot_change_while_in_use) {
    GLvoid *pointer = NULL;
    begin_selection(40);
    CHECK_RAISES(GL_INVALID_OPERATION, glSelectBuffer(8, hits + 40));
    glGetPointerv(GL_SELECTION_BUFFER_POINTER, &pointer);
    CHECK(pointer == hits);
    CHECK_STATE(GL_SELECTION_BUFFER_SIZE, 40);
    fill();
    CHECK_EQ(glRenderMode(GL_SELECT), 1);
    CHECK_EQ(glRenderMode(GL_RENDER), 0);
}
