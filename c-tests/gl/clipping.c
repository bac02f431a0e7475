/* Clipping (2.11), and what it does to colours and texture coordinates (2.13.8). */
#include "support.h"

static void use_plane(int index, const GLdouble *equation) {
    glClipPlane(GL_CLIP_PLANE0 + (GLenum)index, equation);
    glEnable(GL_CLIP_PLANE0 + (GLenum)index);
}

TEST(each_user_plane_clips) {
    for (int i = 0; i < get_integer(GL_MAX_CLIP_PLANES); i++) {
        use_plane(i, DOUBLES(1, 0, 0, -4 - i % 16));
        fill();
        CHECK_BOX(4 + i % 16, 0, SIZE - 4 - i % 16, SIZE, WHITE);
        glDisable(GL_CLIP_PLANE0 + (GLenum)i);
        clear_all();
    }
}

TEST(a_user_plane_that_was_never_given_clips_nothing) {
    glEnable(GL_CLIP_PLANE2);
    fill();
    CHECK_FILLED(WHITE);
}

TEST(six_user_planes_clip_together) {
    use_plane(0, DOUBLES(1, 0, 0, -2));
    use_plane(1, DOUBLES(-1, 0, 0, 7));
    use_plane(2, DOUBLES(0, 1, 0, -3));
    use_plane(3, DOUBLES(0, -1, 0, 7));
    use_plane(4, DOUBLES(1, 1, 0, -6.5));
    use_plane(5, DOUBLES(-1, -1, 0, 11.5));
    DRAW(GL_TRIANGLES, -50, -40, 90, -30, 10, 120);
    CHECK_SHAPE(2, 3, "###..", "####.", "#####", ".####");
}

TEST(a_user_plane_keeps_the_modelview_it_was_given_under) {
    glTranslatef(0, 10, 0);
    glRotatef(90, 0, 0, 1);
    use_plane(0, DOUBLES(1, 0, 0, -2));
    GLdouble plane[4];
    glGetClipPlane(GL_CLIP_PLANE0, plane);
    CHECK_VALUES(FLOATS(plane[0], plane[1], plane[2], plane[3]), 0, 1, 0, -12);
    glLoadIdentity();
    glTranslatef(0, 4, 0);
    fill();
    CHECK_BOX(0, 12, SIZE, SIZE - 12, WHITE);
}

TEST(opposite_planes_share_out_every_pixel_once) {
    add_colors();
    set_color(0x10101010);
    use_plane(0, DOUBLES(1, -1, 0, 0));
    fill();
    use_plane(0, DOUBLES(-1, 1, 0, 0));
    fill();
    CHECK_FILLED(0x10101010);
}

TEST(a_point_is_kept_or_dropped_by_its_centre) {
    glPointSize(3);
    use_plane(0, DOUBLES(1, 0, 0, -10));
    dot(9, 20);
    glBegin(GL_POINTS);
    glVertex3f(20, 20, 1.01f), glVertex3f(20, 20, -1.01f);
    glEnd();
    CHECK_FILLED(BLANK);
    dot(10, 5);
    CHECK_BOX(9, 4, 3, 3, WHITE);
}

TEST(a_wide_point_spills_over_the_viewport) {
    glViewport(8, 8, SIZE, SIZE);
    glPointSize(3);
    dot(-1, 10);
    dot(0, 0);
    CHECK_BOX(7, 7, 3, 3, WHITE);
}

TEST(a_clipped_line_interpolates_its_data) {
    use_texture(1, 1, (Color[]){WHITE});
    use_plane(0, DOUBLES(-1, 0, 0, 20));
    begin_feedback();
    glBegin(GL_LINES);
    glColor3f(0, 0, 1), glTexCoord2f(0, 8), glVertex3f(0, 4, -2);
    glColor3f(1, 0, 0), glTexCoord2f(4, 0), glVertex3f(32, 20, 2);
    glEnd();
    Feedback fed = end_feedback();
    CHECK_EQ(fed.count, 2);
    CHECK_VALUES(fed.vertex[0].position, 8, 8, 0);
    CHECK_VALUES(fed.vertex[0].texcoord, 1, 6);
    CHECK_VALUES_NEAR(fed.vertex[0].color, 1 / 255.0, .25, 0, .75);
    CHECK_VALUES(fed.vertex[1].position, 20, 14, .75);
    CHECK_VALUES(fed.vertex[1].texcoord, 2.5, 3);
}

static void draw_ramp_through_near_and_far(void) {
    glBegin(GL_QUADS);
    glColor3f(0, 0, 0), glVertex3f(0, SIZE, -2), glVertex3f(0, 0, -2);
    glColor3f(1, 1, 1), glVertex3f(SIZE, 0, 2), glVertex3f(SIZE, SIZE, 2);
    glEnd();
}

TEST(near_and_far_clip_polygons_and_their_colors) {
    draw_ramp_through_near_and_far();
    for (int x = 0; x < SIZE; x++) CHECK_PIXEL_NEAR(x, 9, x >= 8 && x < 24 ? gray((x + .5) / SIZE) : BLANK, ROUNDING);
}

TEST(a_flat_polygon_keeps_the_color_of_a_vertex_that_is_clipped_away) {
    glShadeModel(GL_FLAT);
    draw_ramp_through_near_and_far();
    CHECK_BOX(8, 0, 16, SIZE, WHITE);
}

TEST(huge_polygons_keep_their_edges_in_place) {
    static const float REACHES[] = {100, 3000, 20000, 70000};
    FOR_EACH(float, reach, REACHES) {
        note("reach %g", *reach);
        glRectf(5, -*reach, *reach, 9);
        CHECK_BOX(5, 0, SIZE - 5, 9, WHITE);
        clear_all();
        DRAW(GL_LINES, -*reach, 4.5f, *reach, 4.5f);
        CHECK_PIXEL(1, 4, WHITE);
        CHECK_PIXEL(SIZE - 2, 4, WHITE);
        clear_all();
    }
}

/* A floor that runs from behind the eye to the far plane, where it is 2 pixels below the horizon. */
TEST_WITH(a_polygon_may_pass_behind_the_eye, .pristine = true) {
    glFrustum(-1, 1, -1, 1, 1, 8);
    glBegin(GL_TRIANGLES);
    glVertex3f(-100, -1, 10), glVertex3f(100, -1, 10), glVertex3f(0, -1, -100);
    glVertex3f(-1, -1, 2), glVertex3f(1, -1, 2), glVertex3f(0, 1, 2);
    glEnd();
    CHECK_BOX(0, 0, SIZE, 14, WHITE);
}

TEST(a_vertex_may_lie_at_infinity) {
    glBegin(GL_TRIANGLES);
    glVertex2f(4, 6), glVertex4f(1, 0, 0, 0), glVertex4f(0, 1, 0, 0);
    glEnd();
    CHECK_BOX(4, 6, SIZE - 4, SIZE - 6, WHITE);
}

TEST(an_edge_made_by_clipping_is_a_boundary) {
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    use_plane(0, DOUBLES(-1, 0, 0, 10.5));
    glRectf(2.5f, 2.5f, 20.5f, 20.5f);
    for (int y = 4; y < 19; y++) CHECK_PIXEL(2, y, WHITE), CHECK_PIXEL(6, y, BLANK), CHECK_PIXEL(10, y, WHITE);
    CHECK_PIXEL(20, 10, BLANK);
}

TEST(a_line_that_leaves_along_pixel_centres_reaches_the_edge) {
    DRAW(GL_LINES, 4.5f, 6.5f, 1e5f, 6.5f);
    CHECK_BOX(4, 6, SIZE - 4, 1, WHITE);
    clear_all();
    DRAW(GL_LINES, 6.5f, 4.5f, 6.5f, 50);
    CHECK_BOX(6, 4, 1, SIZE - 4, WHITE);
    clear_all();
    DRAW(GL_LINES, 50, 6.5f, -50, 6.5f);
    CHECK_BOX(0, 6, SIZE, 1, WHITE);
    clear_all();
    glViewport(SIZE / 4, 0, SIZE / 2, SIZE);
    DRAW(GL_LINES, -50, 6.5f, 50, 6.5f);
    CHECK_BOX(SIZE / 4, 6, SIZE / 2, 1, WHITE);
}
