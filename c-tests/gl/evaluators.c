/* Evaluators (5.1). */
#include "support.h"

/* Over [2, 4]: with t = (u - 2) / 2, x = 4 + 16 t and y = 4 + 32 t (1 - t). */
static void use_arch(void) {
    glMap1f(GL_MAP1_VERTEX_3, 2, 4, 4, 3, FLOATS(4, 4, 0, -1, 12, 20, 0, -1, 20, 4, 0));
    glEnable(GL_MAP1_VERTEX_3);
}

/* Over [0, 1] by [0, 2]: x = 4 + 16 u, y = 4 + 4 v, z = u v / 4. */
static void use_patch(void) {
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 2, 6, 2, FLOATS(4, 4, 0, 20, 4, 0, 4, 12, 0, 20, 12, .5f));
    glEnable(GL_MAP2_VERTEX_3);
}

static Feedback fed;
#define FEED(...) (note(#__VA_ARGS__), begin_feedback(), __VA_ARGS__, fed = end_feedback())
#define FEED_POINT(call) FEED(glBegin(GL_POINTS), call, glEnd())
#define EVALUATES_TO(call, ...) (FEED_POINT(call), CHECK_VALUES(fed.vertex[0].position, __VA_ARGS__))

TEST(a_curve_is_evaluated_from_every_type) {
    use_arch();
    EVALUATES_TO(glEvalCoord1f(2), 4, 4);
    EVALUATES_TO(glEvalCoord1d(2.5), 8, 10);
    EVALUATES_TO(glEvalCoord1fv(FLOATS(3)), 12, 12);
    EVALUATES_TO(glEvalCoord1dv(DOUBLES(4.125)), 21, 1.875);
}

TEST(a_surface_is_evaluated_from_every_type) {
    use_patch();
    EVALUATES_TO(glEvalCoord2f(0, 2), 4, 12, .5);
    EVALUATES_TO(glEvalCoord2d(.25, 1), 8, 8, .53125);
    EVALUATES_TO(glEvalCoord2fv(FLOATS(1, .5f)), 20, 6, .5625);
    EVALUATES_TO(glEvalCoord2dv(DOUBLES(1, 2)), 20, 12, .75);
}

TEST(evenly_spaced_points_of_order_8_make_a_straight_line) {
    GLdouble points[8][8][3];
    for (int i = 0; i < 8; i++)
        for (int j = 0; j < 8; j++) points[i][j][0] = 4 * i, points[i][j][1] = 2 * j, points[i][j][2] = 0;
    glMap1d(GL_MAP1_VERTEX_3, 0, 1, 24, 8, (GLdouble *)points);
    glMap2d(GL_MAP2_VERTEX_3, 0, 1, 24, 8, 0, 1, 3, 8, (GLdouble *)points);
    glEnable(GL_MAP1_VERTEX_3), glEnable(GL_MAP2_VERTEX_3);
    EVALUATES_TO(glEvalCoord1f(.25f), 7, 0);
    EVALUATES_TO(glEvalCoord2f(.25f, .5f), 7, 7);
}

TEST(evaluated_attributes_leave_the_current_values_alone) {
    use_arch();
    use_texture(1, 1, (Color[]){WHITE});
    glMap1f(GL_MAP1_COLOR_4, 2, 4, 4, 2, FLOATS(0, 0, 1, 1, .8f, .4f, 1, .2f));
    glMap1f(GL_MAP1_TEXTURE_COORD_2, 2, 4, 2, 2, FLOATS(0, 0, 2, 6));
    glEnable(GL_MAP1_COLOR_4), glEnable(GL_MAP1_TEXTURE_COORD_2);
    FEED_POINT((glEvalCoord1f(3), glVertex2i(1, 1)));
    CHECK_VALUES(fed.vertex[0].color, .4, .2, 1, .6);
    CHECK_VALUES(fed.vertex[0].texcoord, 1, 3, 0, 1);
    CHECK_VALUES(fed.vertex[1].color, 1, 1, 1, 1);
    CHECK_STATE(GL_CURRENT_COLOR, 1, 1, 1, 1);
    CHECK_STATE(GL_CURRENT_TEXTURE_COORDS, 0, 0, 0, 1);
}

TEST(the_map_with_the_most_dimensions_wins) {
    FEED_POINT(glEvalCoord1f(3));
    CHECK_EQ(fed.count, 0);
    use_arch();
    use_texture(1, 1, (Color[]){WHITE});
    for (int size = 1; size <= 4; size++) {
        GLenum map = GL_MAP1_TEXTURE_COORD_1 + (GLenum)size - 1;
        glMap1f(map, 0, 1, 4, 1, FLOATS(size, 5, 6, 7));
        glEnable(map);
        FEED_POINT(glEvalCoord1f(3));
        CHECK_VALUES(fed.vertex[0].texcoord, size, size > 1 ? 5 : 0, size > 2 ? 6 : 0, size > 3 ? 7 : 1);
    }
    glMap1f(GL_MAP1_VERTEX_4, 0, 1, 4, 1, FLOATS(6, 10, 0, 2));
    glEnable(GL_MAP1_VERTEX_4);
    EVALUATES_TO(glEvalCoord1f(3), 3, 5, .5, 2);
}

/* The plane z = 0.75 x has the normal (-0.6, 0, 0.8). */
TEST(normals_come_from_a_map_or_from_the_surface) {
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
    glMaterialfv(GL_FRONT, GL_AMBIENT, FLOATS(0, 0, 0, 1));
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(1, 1, 1, 1));
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, FLOATS(0, 0, 0, 1, 0, .75f, 0, 3, 0, 1, 3, .75f));
    glMap2f(GL_MAP2_VERTEX_4, 0, 1, 4, 2, 0, 1, 8, 2, FLOATS(0, 0, 0, 1, 2, 0, 1.5f, 2, 0, 9, 0, 3, 1, 3, .75f, 1));
    glMap2f(GL_MAP2_NORMAL, 0, 1, 3, 1, 0, 1, 3, 1, FLOATS(0, 0, .4f));
    glEnable(GL_MAP2_VERTEX_3);
#define SHADES(flag, level)                                                                                           \
    (glEnable(flag), FEED_POINT(glEvalCoord2f(.5f, .25f)), CHECK_VALUES(fed.vertex[0].color, level))
    SHADES(GL_MAP2_NORMAL, .4);
    SHADES(GL_AUTO_NORMAL, .8);
    SHADES(GL_MAP2_VERTEX_4, .8);
    CHECK_STATE(GL_CURRENT_NORMAL, 0, 0, 1);
}

TEST(a_1d_grid_gives_points_and_lines) {
    use_arch();
    glMapGrid1d(4, 4, 2);
    EVALUATES_TO(glEvalPoint1(1), 16, 10);
    FEED(glEvalMesh1(GL_POINT, 2, 4));
    CHECK_EQ(fed.count, 3);
    CHECK_VALUES(fed.vertex[2].position, 4, 4);
    FEED(glEvalMesh1(GL_LINE, 0, 4));
    CHECK_EQ(fed.count, 8);
    CHECK_VALUES(fed.vertex[3].position, 12, 12);
    FEED(glEvalMesh1(GL_POINT, 3, 2));
    CHECK_EQ(fed.count, 0);
}

TEST(a_2d_grid_gives_points_lines_and_quads) {
    use_patch();
    glMapGrid2d(4, 0, 1, 2, 0, 2);
    EVALUATES_TO(glEvalPoint2(3, 1), 16, 8);
    FEED(glEvalMesh2(GL_POINT, 1, 3, 0, 1));
    CHECK_EQ(fed.count, 6);
    glEvalMesh2(GL_FILL, 1, 4, 0, 1);
    CHECK_BOX(8, 4, 12, 4, WHITE);
    clear_all();
    glTranslatef(.5f, .5f, 0);
    glEvalMesh2(GL_LINE, 0, 2, 0, 1);
    CHECK_SHAPE(4, 4, "########.", "#...#...#", "#...#...#", "#...#...#", "#########");
}

TEST(maps_are_copied_packed_and_read_back_in_every_type) {
    GLdouble points[] = {1, -1, 2.75, -1, -1, 3, -1, 4}, doubles[4];
    GLint integers[4];
    glMap2d(GL_MAP2_INDEX, 1.25, 2, 2, 2, 3, 4, 5, 2, points);
    points[0] = 99;
    glGetMapdv(GL_MAP2_INDEX, GL_COEFF, doubles), CHECK_BYTES(doubles, DOUBLES(1, 3, 2.75, 4), sizeof doubles);
    glGetMapiv(GL_MAP2_INDEX, GL_COEFF, integers), CHECK_INTEGERS(integers, 1, 3, 3, 4);
    glGetMapiv(GL_MAP2_INDEX, GL_DOMAIN, integers), CHECK_INTEGERS(integers, 1, 2, 3, 4);
    glGetMapiv(GL_MAP2_INDEX, GL_ORDER, integers), CHECK_INTEGERS(integers, 2, 2);
}
