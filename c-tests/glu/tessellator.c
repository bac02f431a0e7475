/* GLU's tessellator, with GL's own functions as its callbacks. */
#include "../gl/support.h"

#include <GL/glu.h>

typedef GLdouble Point[3];

static void APIENTRY combine(const GLdouble position[3], void *around[4], GLfloat weights[4], void **made) {
    static Point crossings[8];
    static int used;
    (void)around, (void)weights;
    *made = memcpy(crossings[used++ % COUNT(crossings)], position, sizeof(Point));
}

static GLUtesselator *begin_polygon(void) {
    GLUtesselator *tessellator = gluNewTess();
    gluTessCallback(tessellator, GLU_TESS_BEGIN, (_GLUfuncptr)glBegin);
    gluTessCallback(tessellator, GLU_TESS_VERTEX, (_GLUfuncptr)glVertex3dv);
    gluTessCallback(tessellator, GLU_TESS_END, (_GLUfuncptr)glEnd);
    gluTessCallback(tessellator, GLU_TESS_COMBINE, (_GLUfuncptr)combine);
    gluTessBeginPolygon(tessellator, NULL);
    return tessellator;
}

static void add_contour(GLUtesselator *tessellator, Point *points, int count) {
    gluTessBeginContour(tessellator);
    for (int i = 0; i < count; i++) gluTessVertex(tessellator, points[i], points[i]);
    gluTessEndContour(tessellator);
}

static void end_polygon(GLUtesselator *tessellator) {
    gluTessEndPolygon(tessellator);
    gluDeleteTess(tessellator);
}

/* With XOR, a pixel that is drawn twice is lost. */
TEST(a_concave_polygon_with_a_hole_covers_each_pixel_once) {
    Point outside[] = {{1, 1}, {9, 1}, {9, 6}, {7, 6}, {7, 3}, {6, 3}, {6, 6}, {1, 6}};
    Point hole[] = {{2, 2}, {2, 4}, {5, 4}, {5, 2}};
    glEnable(GL_COLOR_LOGIC_OP), glLogicOp(GL_XOR);
    GLUtesselator *tessellator = begin_polygon();
    add_contour(tessellator, COUNTED(outside)), add_contour(tessellator, COUNTED(hole));
    end_polygon(tessellator);
    CHECK_SHAPE(1, 1, "#####.##", "#####.##", "#...#.##", "#...####", "########");
}

static void draw_crossing_squares(GLenum rule) {
    Point first[] = {{1, 1}, {5, 1}, {5, 4}, {1, 4}}, second[] = {{3, 2}, {7, 2}, {7, 5}, {3, 5}};
    clear_all();
    GLUtesselator *tessellator = begin_polygon();
    gluTessProperty(tessellator, GLU_TESS_WINDING_RULE, rule);
    add_contour(tessellator, COUNTED(first)), add_contour(tessellator, COUNTED(second));
    end_polygon(tessellator);
}

TEST(crossing_contours_follow_the_winding_rule) {
    draw_crossing_squares(GLU_TESS_WINDING_ODD), CHECK_SHAPE(1, 1, "..####", "##..##", "##..##", "####..");
    draw_crossing_squares(GLU_TESS_WINDING_NONZERO), CHECK_SHAPE(1, 1, "..####", "######", "######", "####..");
    draw_crossing_squares(GLU_TESS_WINDING_ABS_GEQ_TWO), CHECK_SHAPE(3, 2, "##", "##");
}

TEST(edge_flags_leave_only_the_outline) {
    Point corner[] = {{1.5, 1.5}, {9.5, 1.5}, {9.5, 5.5}, {5.5, 5.5}, {5.5, 9.5}, {1.5, 9.5}};
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    GLUtesselator *tessellator = begin_polygon();
    gluTessCallback(tessellator, GLU_TESS_EDGE_FLAG, (_GLUfuncptr)glEdgeFlag);
    add_contour(tessellator, COUNTED(corner));
    end_polygon(tessellator);
    CHECK_SHAPE(1, 1, "#####", "#...#", "#...#", "#...#", "#...#####", "#.......#", "#.......#", "#.......#",
                "#########");
}
