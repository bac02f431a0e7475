/* GLU's NURBS, which it draws with GL's evaluators. */
#include "../gl/support.h"

#include <GL/glu.h>
#include <math.h>

static GLUnurbs *new_nurbs(void) {
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 1);
    return nurbs;
}

TEST(a_rational_curve_is_a_quarter_circle) {
    const GLfloat W = (GLfloat)sqrt(.5);
    GLfloat knots[] = {0, 0, 0, 1, 1, 1}, points[] = {30, 0, 0, 1, 30 * W, 30 * W, 0, W, 0, 30, 0, 1};
    GLUnurbs *nurbs = new_nurbs();
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 4);
    begin_feedback();
    gluBeginCurve(nurbs), gluNurbsCurve(nurbs, 6, knots, 4, points, 3, GL_MAP1_VERTEX_4), gluEndCurve(nurbs);
    Feedback fed = end_feedback();
    gluDeleteNurbsRenderer(nurbs);

    if (!CHECK(fed.count >= 20)) return;
    for (int i = 0; i < fed.count; i++)
        CHECK_NEAR(hypot(fed.vertex[i].position[0], fed.vertex[i].position[1]), 30, .01);
    CHECK_VALUES(fed.vertex[0].position, 30, 0);
    CHECK_VALUES(fed.vertex[fed.count - 1].position, 0, 30);
}

/* x and y run evenly over the surface, and z = 2 u (1 - u) is an arch. */
static void add_arch(GLUnurbs *nurbs) {
    GLfloat u_knots[] = {0, 0, 0, 1, 1, 1}, v_knots[] = {0, 0, .5f, 1, 1}, points[3][3][3];
    for (int u = 0; u < 3; u++)
        for (int v = 0; v < 3; v++) memcpy(points[u][v], FLOATS(u * SIZE / 2, v * SIZE / 2, u == 1), sizeof **points);
    gluNurbsSurface(nurbs, 6, u_knots, 5, v_knots, 9, 3, **points, 3, 2, GL_MAP2_VERTEX_3);
}

TEST(a_surface_has_its_depths_and_automatic_normals) {
    GLUnurbs *nurbs = new_nurbs();
    glEnable(GL_DEPTH_TEST), glEnable(GL_AUTO_NORMAL), glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
    glMaterialfv(GL_FRONT, GL_AMBIENT, FLOATS(0, 0, 0, 1));
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(1, 1, 1, 1));
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(1, 0, 1, 0));
    gluBeginSurface(nurbs), add_arch(nurbs), gluEndSurface(nurbs);
    gluDeleteNurbsRenderer(nurbs);

    for (int x = 0; x < SIZE; x++) {
        double u = (x + .5) / SIZE, slope = (2 - 4 * u) / SIZE;
        for (int y = 0; y < SIZE; y++) {
            CHECK_NEAR(read_depth(x, y), .5 + u * (1 - u), .002);
            CHECK_PIXEL_NEAR(x, y, gray((1 - slope) / hypot(1, slope) / sqrt(2)), ROUNDING);
        }
    }
}

TEST(a_trimmed_surface_has_a_hole_and_no_cracks) {
    GLfloat outside[] = {0, 0, 1, 0, 1, 1, 0, 1, 0, 0};
    GLfloat hole[] = {.25f, .25f, .25f, .625f, .75f, .625f, .75f, .25f, .25f, .25f};
    GLUnurbs *nurbs = new_nurbs();
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 3);
    add_colors(), set_color(0x10101010);
    gluBeginSurface(nurbs);
    add_arch(nurbs);
    gluBeginTrim(nurbs), gluPwlCurve(nurbs, 5, outside, 2, GLU_MAP1_TRIM_2), gluEndTrim(nurbs);
    gluBeginTrim(nurbs), gluPwlCurve(nurbs, 5, hole, 2, GLU_MAP1_TRIM_2), gluEndTrim(nurbs);
    gluEndSurface(nurbs);
    gluDeleteNurbsRenderer(nurbs);

    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++) CHECK_PIXEL(x, y, x >= 8 && x < 24 && y >= 8 && y < 20 ? BLANK : 0x10101010);
}
