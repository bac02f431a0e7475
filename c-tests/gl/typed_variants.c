/* Every typed variant of the per-vertex commands (2.7), glRect (2.9) and glRasterPos (2.12). */
#include "support.h"

#define FIRST_1(a, b, c, d) a
#define FIRST_2(a, b, c, d) a, b
#define FIRST_3(a, b, c, d) a, b, c
#define FIRST_4(a, b, c, d) a, b, c, d

/* Runs TRY(call) on the scalar and the vector form, given the first `n` of four values. */
#define BOTH_FORMS(TRY, stem, n, suffix, type, ...)                                                                   \
    note(#stem #n #suffix), TRY(stem##n##suffix(FIRST_##n(__VA_ARGS__)), n),                                          \
        note(#stem #n #suffix "v"), TRY(stem##n##suffix##v((const type[]){FIRST_##n(__VA_ARGS__)}), n)

#define COORDINATE_TYPES(TRY, stem, n, ...)                                                                           \
    BOTH_FORMS(TRY, stem, n, s, GLshort, __VA_ARGS__), BOTH_FORMS(TRY, stem, n, i, GLint, __VA_ARGS__),               \
        BOTH_FORMS(TRY, stem, n, f, GLfloat, __VA_ARGS__), BOTH_FORMS(TRY, stem, n, d, GLdouble, __VA_ARGS__)

/* Table 2.6 maps a signed c to (2c + 1) / (2^b - 1), so each row is -1, 0.2, 1 and 0.6. */
#define SIGNED_TYPES(TRY, stem, n)                                                                                    \
    BOTH_FORMS(TRY, stem, n, b, GLbyte, -128, 25, 127, 76),                                                           \
        BOTH_FORMS(TRY, stem, n, s, GLshort, -32768, 6553, 32767, 19660),                                             \
        BOTH_FORMS(TRY, stem, n, i, GLint, -INT_ONE - 1, 429496729, INT_ONE, 1288490188),                             \
        BOTH_FORMS(TRY, stem, n, f, GLfloat, -1, .2f, 1, .6f), BOTH_FORMS(TRY, stem, n, d, GLdouble, -1, .2, 1, .6)

#define UNSIGNED_TYPES(TRY, stem, n)                                                                                  \
    BOTH_FORMS(TRY, stem, n, ub, GLubyte, 0, 51, 255, 153),                                                           \
        BOTH_FORMS(TRY, stem, n, us, GLushort, 0, 13107, 65535, 39321),                                               \
        BOTH_FORMS(TRY, stem, n, ui, GLuint, 0, 858993459u, 4294967295u, 2576980377u)

TEST(color_variants) {
#define TRY_COLOR(call, n, red)                                                                                       \
    (glColor4f(.5f, .5f, .5f, .5f), call, CHECK_STATE(GL_CURRENT_COLOR, red, .2, 1, n == 4 ? .6 : 1))
#define TRY_SIGNED_COLOR(call, n) TRY_COLOR(call, n, -1)
#define TRY_UNSIGNED_COLOR(call, n) TRY_COLOR(call, n, 0)
    SIGNED_TYPES(TRY_SIGNED_COLOR, glColor, 3);
    SIGNED_TYPES(TRY_SIGNED_COLOR, glColor, 4);
    UNSIGNED_TYPES(TRY_UNSIGNED_COLOR, glColor, 3);
    UNSIGNED_TYPES(TRY_UNSIGNED_COLOR, glColor, 4);
}

TEST(normal_variants) {
#define TRY_NORMAL(call, n) (glNormal3f(0, 0, 0), call, CHECK_STATE(GL_CURRENT_NORMAL, -1, .2, 1))
    SIGNED_TYPES(TRY_NORMAL, glNormal, 3);
}

TEST(texture_coordinate_variants) {
#define TRY_TEXCOORD(call, n)                                                                                         \
    (glTexCoord4f(9, 9, 9, 9), call,                                                                                  \
     CHECK_STATE(GL_CURRENT_TEXTURE_COORDS, 2, n > 1 ? -3 : 0, n > 2 ? 4 : 0, n > 3 ? 5 : 1))
    COORDINATE_TYPES(TRY_TEXCOORD, glTexCoord, 1, 2, -3, 4, 5);
    COORDINATE_TYPES(TRY_TEXCOORD, glTexCoord, 2, 2, -3, 4, 5);
    COORDINATE_TYPES(TRY_TEXCOORD, glTexCoord, 3, 2, -3, 4, 5);
    COORDINATE_TYPES(TRY_TEXCOORD, glTexCoord, 4, 2, -3, 4, 5);
}

/* Where the first `n` values of (-6, 10, 2, 2) land after shift_into_view(). */
static void check_window_position(const GLfloat *position, int n) {
    double w = n == 4 ? 2 : 1, z = n > 2 ? 2 : 0;
    CHECK_VALUES(position, 16 - 6 / w, 10 / w, .5 + z / w / 8, w);
}

static void shift_into_view(void) {
    glTranslatef(16, 0, 0);
    glScalef(1, 1, .25f);
}

TEST(vertex_variants) {
    Feedback fed;
#define TRY_VERTEX(call, n)                                                                                           \
    (begin_feedback(), glBegin(GL_POINTS), call, glEnd(), fed = end_feedback(),                                       \
     check_window_position(fed.vertex[0].position, n))
    shift_into_view();
    COORDINATE_TYPES(TRY_VERTEX, glVertex, 2, -6, 10, 2, 2);
    COORDINATE_TYPES(TRY_VERTEX, glVertex, 3, -6, 10, 2, 2);
    COORDINATE_TYPES(TRY_VERTEX, glVertex, 4, -6, 10, 2, 2);
}

TEST(raster_position_variants) {
    GLfloat position[4];
#define TRY_RASTER(call, n)                                                                                           \
    (glRasterPos2i(0, 1), call, glGetFloatv(GL_CURRENT_RASTER_POSITION, position), check_window_position(position, n))
    shift_into_view();
    COORDINATE_TYPES(TRY_RASTER, glRasterPos, 2, -6, 10, 2, 2);
    COORDINATE_TYPES(TRY_RASTER, glRasterPos, 3, -6, 10, 2, 2);
    COORDINATE_TYPES(TRY_RASTER, glRasterPos, 4, -6, 10, 2, 2);
}

TEST(index_variants) {
    glIndexub(200), CHECK_STATE(GL_CURRENT_INDEX, 200);
    glIndexubv(UBYTES(201)), CHECK_STATE(GL_CURRENT_INDEX, 201);
    glIndexs(-300), CHECK_STATE(GL_CURRENT_INDEX, -300);
    glIndexsv(SHORTS(301)), CHECK_STATE(GL_CURRENT_INDEX, 301);
    glIndexi(4), CHECK_STATE(GL_CURRENT_INDEX, 4);
    glIndexiv(INTS(5)), CHECK_STATE(GL_CURRENT_INDEX, 5);
    glIndexf(6.5f), CHECK_STATE(GL_CURRENT_INDEX, 6.5);
    glIndexfv(FLOATS(7.5f)), CHECK_STATE(GL_CURRENT_INDEX, 7.5);
    glIndexd(8.25), CHECK_STATE(GL_CURRENT_INDEX, 8.25);
    glIndexdv(DOUBLES(9.25)), CHECK_STATE(GL_CURRENT_INDEX, 9.25);
}

TEST(edge_flag_variants) {
    glEdgeFlagv(UBYTES(GL_FALSE)), CHECK_STATE(GL_EDGE_FLAG, 0);
    glEdgeFlag(GL_TRUE), CHECK_STATE(GL_EDGE_FLAG, 1);
}

TEST(rectangle_variants) {
#define TRY_RECTANGLE(call) (note(#call), clear_all(), call, CHECK_BOX(2, 3, 5, 6, WHITE))
    glEnable(GL_CULL_FACE);
    TRY_RECTANGLE(glRects(2, 3, 7, 9));
    TRY_RECTANGLE(glRecti(2, 3, 7, 9));
    TRY_RECTANGLE(glRectf(2, 3, 7, 9));
    TRY_RECTANGLE(glRectd(7, 9, 2, 3));
    glCullFace(GL_FRONT);
    TRY_RECTANGLE(glRectsv(SHORTS(7, 3), SHORTS(2, 9)));
    TRY_RECTANGLE(glRectiv(INTS(7, 3), INTS(2, 9)));
    TRY_RECTANGLE(glRectfv(FLOATS(2, 9), FLOATS(7, 3)));
    TRY_RECTANGLE(glRectdv(DOUBLES(2, 9), DOUBLES(7, 3)));
}
