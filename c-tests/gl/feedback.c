/* Feedback (5.3). */
#include "support.h"

enum { UNTOUCHED = -77 };
static GLfloat buffer[64];

static void start(GLsizei size, GLenum type) {
    for (int i = 0; i < COUNT(buffer); i++) buffer[i] = UNTOUCHED;
    glFeedbackBuffer(size, type, buffer);
    glRenderMode(GL_FEEDBACK);
}

#define CHECK_FED(...)                                                                                                \
    (CHECK_EQ(glRenderMode(GL_RENDER), COUNT(DOUBLES(__VA_ARGS__))), CHECK_VALUES(buffer, __VA_ARGS__, UNTOUCHED))

TEST(each_feedback_type_has_its_layout) {
#define FEEDS(type, ...) (start(64, type), dot(3, 4), CHECK_FED(GL_POINT_TOKEN, 3.5, 4.5, __VA_ARGS__))
    glColor4f(.2f, .4f, .6f, .8f);
    glTexCoord4f(5, 6, 7, 8);
    start(64, GL_2D), dot(3, 4), CHECK_FED(GL_POINT_TOKEN, 3.5, 4.5);
    FEEDS(GL_3D, .5);
    FEEDS(GL_3D_COLOR, .5, .2, .4, .6, .8);
    FEEDS(GL_3D_COLOR_TEXTURE, .5, .2, .4, .6, .8, 5, 6, 7, 8);
    FEEDS(GL_4D_COLOR_TEXTURE, .5, 1, .2, .4, .6, .8, 5, 6, 7, 8);
    CHECK_FILLED(BLANK);
}

TEST(line_tokens_say_when_the_stipple_restarts) {
    glEnable(GL_LINE_STIPPLE);
    start(64, GL_2D);
    DRAW(GL_LINE_STRIP, 1, 2, 3, 4, 5, 6);
    DRAW(GL_LINES, 1, 2, 3, 4, 5, 6, 7, 8);
    CHECK_FED(GL_LINE_RESET_TOKEN, 1, 2, 3, 4, GL_LINE_TOKEN, 3, 4, 5, 6, GL_LINE_RESET_TOKEN, 1, 2, 3, 4,
              GL_LINE_RESET_TOKEN, 5, 6, 7, 8);
}

TEST(a_reset_passes_to_the_first_segment_that_is_not_clipped_away) {
    glEnable(GL_LINE_STIPPLE);
    start(64, GL_2D);
    DRAW(GL_LINE_STRIP, -9, 2, -4, 2, 4, 2, 5, 6);
    CHECK_FED(GL_LINE_RESET_TOKEN, 0, 2, 4, 2, GL_LINE_TOKEN, 4, 2, 5, 6);
}

TEST(polygons_are_fed_back_after_culling_and_polygon_mode) {
    glEnable(GL_CULL_FACE);
    start(64, GL_2D);
    DRAW(GL_TRIANGLES, 1, 2, 9, 2, 1, 8, 1, 2, 1, 8, 9, 2, -1, -2, -9, -2, -1, -8);
    glPassThrough(-2.5f);
    glPolygonMode(GL_FRONT, GL_POINT);
    DRAW(GL_TRIANGLES, 1, 2, 9, 2, 1, 8);
    CHECK_FED(GL_POLYGON_TOKEN, 3, 1, 2, 9, 2, 1, 8, GL_PASS_THROUGH_TOKEN, -2.5, GL_POINT_TOKEN, 1, 2, GL_POINT_TOKEN,
              9, 2, GL_POINT_TOKEN, 1, 8);
}

TEST(feedback_is_clipped_to_the_view_volume) {
    start(64, GL_2D);
    DRAW(GL_LINES, -8, 0, 40, 12);
    CHECK_EQ(glRenderMode(GL_RENDER), 5);
    CHECK_VALUES(buffer + 1, 0, 2, SIZE, 10);

    begin_feedback();
    DRAW(GL_TRIANGLES, -8, 4, 40, 4, 16, 40);
    Feedback fed = end_feedback();
    CHECK(fed.count >= 7);
    for (int i = 0; i < 2 * fed.count; i++) CHECK_NEAR(fed.vertex[i / 2].position[i % 2], SIZE / 2, SIZE / 2 + .001);
}

TEST(rectangles_and_bitmaps_feed_back_the_raster_position) {
    start(64, GL_2D);
    glRasterPos2i(3, 4);
    glBitmap(1, 1, 0, 0, 2, 1, UBYTES(0x80));
    glDrawPixels(1, 1, GL_RED, GL_FLOAT, FLOATS(1));
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    glRasterPos2i(-3, 4);
    glDrawPixels(1, 1, GL_RED, GL_FLOAT, FLOATS(1));
    clear_to(RED);
    CHECK_FED(GL_BITMAP_TOKEN, 3, 4, GL_DRAW_PIXEL_TOKEN, 5, 5, GL_COPY_PIXEL_TOKEN, 5, 5);
    CHECK_FILLED(BLANK);
}

TEST(a_full_feedback_buffer_keeps_what_fits) {
    start(3, GL_2D), dot(3, 4);
    CHECK_FED(GL_POINT_TOKEN, 3.5, 4.5);
    start(2, GL_2D), dot(3, 4);
    CHECK(glRenderMode(GL_RENDER) < 0);
    CHECK_VALUES(buffer, GL_POINT_TOKEN, 3.5, UNTOUCHED);
}

TEST(the_feedback_buffer_cannot_change_while_in_use) {
    GLvoid *pointer = NULL;
    glPassThrough(1);
    start(40, GL_3D);
    CHECK_RAISES(GL_INVALID_OPERATION, glFeedbackBuffer(8, GL_2D, buffer + 40));
    glGetPointerv(GL_FEEDBACK_BUFFER_POINTER, &pointer);
    CHECK(pointer == buffer);
    CHECK_STATE(GL_FEEDBACK_BUFFER_SIZE, 40);
    CHECK_STATE(GL_FEEDBACK_BUFFER_TYPE, GL_3D);
    CHECK_EQ(glRenderMode(GL_RENDER), 0);
}
