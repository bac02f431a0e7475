/* Lighting (2.13). Unless a case says otherwise, light 0 is white and shines from +z onto a black material. */
#include "support.h"

#define LIGHTING_TEST(name)                                                                                           \
    static void name(void);                                                                                           \
    TEST_WITH(name, .pristine = true) {                                                                               \
        light_a_black_material();                                                                                     \
        name();                                                                                                       \
    }                                                                                                                 \
    static void name(void)

static void set_material(GLenum name, float level) {
    glMaterialfv(GL_FRONT_AND_BACK, name, FLOATS(level, level, level, 1));
}

static void light_a_black_material(void) {
    glDisable(GL_DITHER);
    glMatrixMode(GL_PROJECTION);
    glOrtho(-8, 8, -8, 8, -8, 8);
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    set_material(GL_AMBIENT_AND_DIFFUSE, 0);
}

/* The colour of a vertex at the origin, drawn as a flat triangle over the middle of the surface. */
static Color lit(GLenum winding) {
    float side = winding == GL_CCW ? 6 : -6;
    glPushAttrib(GL_LIGHTING_BIT);
    glShadeModel(GL_FLAT);
    glBegin(GL_TRIANGLES);
    glVertex2f(side, 6), glVertex2f(-side, 6), glVertex2f(0, 0);
    glEnd();
    glPopAttrib();
    return read_color(SIZE / 2, SIZE / 2 + 4);
}
#define CHECK_LIT(expected) CHECK_COLOR(lit(GL_CCW), expected, ROUNDING)
#define CHECK_BACK_LIT(expected) CHECK_COLOR(lit(GL_CW), expected, ROUNDING)

/* A context has the code for lights only once one is set. */
TEST_WITH(setting_a_light_to_its_initial_value_changes_no_pixel, .pristine = true) {
    static Picture untouched[8];
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT3);
    glRotatef(30, 1, 1, 0);
    glColorMaterial(GL_FRONT_AND_BACK, GL_SPECULAR), glColor3f(.1f, .2f, .3f);
    for (int is_set = 0; is_set < 2; is_set++) {
        if (is_set) glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 180);
        glPushAttrib(GL_LIGHTING_BIT);
        for (int state = 0; state < 8; state++) {
            note("state %d", state);
            (state & 1 ? glEnable : glDisable)(GL_LIGHT0);
            (state & 2 ? glEnable : glDisable)(GL_NORMALIZE);
            (state & 4 ? glEnable : glDisable)(GL_COLOR_MATERIAL);
            glBegin(GL_TRIANGLES);
            glNormal3f(.3f, .2f, .7f), glVertex2f(-1, -1);
            glNormal3f(0, .1f, -1), glVertex2f(1, -1);
            glNormal3f(-.5f, 0, .4f), glVertex2f(0, 1);
            glEnd();
            if (is_set) CHECK_PICTURE(untouched[state], 0);
            untouched[state] = take_picture();
        }
        glPopAttrib();
    }
}

LIGHTING_TEST(emission_and_ambient_add_and_alpha_is_the_diffuse_alpha) {
    glMaterialfv(GL_FRONT, GL_EMISSION, FLOATS(.1f, .2f, .3f, .1f));
    glMaterialfv(GL_FRONT, GL_AMBIENT, FLOATS(1, .5f, .25f, .1f));
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(0, 0, 0, .6f));
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, FLOATS(.2f, .4f, .4f, .1f));
    glLightfv(GL_LIGHT0, GL_AMBIENT, FLOATS(.5f, .4f, 0, .1f));
    set_color(RED);
    CHECK_LIT(rgba(.8, .6, .4, .6));
}

LIGHTING_TEST(diffuse_light_follows_the_cosine) {
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(1, .5f, 1, 1));
    glLightfv(GL_LIGHT0, GL_DIFFUSE, FLOATS(1, 1, .25f, 1));
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(0, 3, 4, 0));
    CHECK_LIT(rgba(.8, .4, .2, 1));
    set_material(GL_EMISSION, .4f);
    glNormal3f(0, -1, 0);
    CHECK_LIT(gray(.4));
}

/* The half vector of (0, 0.96, 0.28) and the viewer is (0, 0.6, 0.8). */
LIGHTING_TEST(specular_light_follows_the_half_vector) {
    static const float POWERS[][2] = {{0, 1}, {.5f, .894427f}, {1, .8f}, {2, .64f}, {10, .107374f}, {128, 0}};
    set_material(GL_SPECULAR, 1);
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(0, .96f, .28f, 0));
    for (int i = 0; i < COUNT(POWERS); i++) {
        note("shininess %g", POWERS[i][0]);
        glMaterialf(GL_FRONT, GL_SHININESS, POWERS[i][0]);
        CHECK_LIT(gray(POWERS[i][1]));
    }
    note("0.995 to the power of 128");
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(0, 0, 1, 0));
    glNormal3f(.0998749f, 0, .995f);
    CHECK_LIT(gray(.526447));
}

LIGHTING_TEST(a_light_behind_the_surface_gives_no_highlight) {
    set_material(GL_SPECULAR, 1);
    glMaterialf(GL_FRONT, GL_SHININESS, 1);
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(0, .96f, -.28f, 0));
    CHECK_LIT(BLACK);
}

/* The eye then lies along (0, -0.28, 0.96) from the vertex, and the light along its mirror image. */
LIGHTING_TEST(a_local_viewer_moves_the_highlight) {
    set_material(GL_SPECULAR, 1);
    glMaterialf(GL_FRONT, GL_SHININESS, 50);
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(0, .28f, .96f, 0));
    glTranslatef(0, .28f, -.96f);
    CHECK_LIT(gray(.603465));
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE);
    CHECK_LIT(WHITE);
}

LIGHTING_TEST(only_a_positional_light_is_attenuated) {
    set_material(GL_AMBIENT_AND_DIFFUSE, 1);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, FLOATS(0, 0, 0, 1));
    glLightfv(GL_LIGHT0, GL_AMBIENT, FLOATS(.2f, 0, 0, 1));
    glLightf(GL_LIGHT0, GL_CONSTANT_ATTENUATION, .5f);
    glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, .2f);
    glLightf(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, .02f);
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(0, 3, 4, 0));
    CHECK_LIT(rgba(1, .8, .8, 1));
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(0, 3, 4, 1));
    CHECK_LIT(rgba(.5, .4, .4, 1));
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(0, 6, 8, 2));
    CHECK_LIT(rgba(.5, .4, .4, 1));
}

/* The vertex is 36.9 degrees off the axis, whose cosine is 0.8. */
LIGHTING_TEST(a_spotlight_fades_and_cuts_off) {
    set_material(GL_DIFFUSE, 1);
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(0, 0, 2, 1));
    glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, FLOATS(3, 0, -4));
    glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 2);
    CHECK_LIT(WHITE);
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 38);
    CHECK_LIT(gray(.64));
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 36);
    set_material(GL_AMBIENT, 1);
    glLightfv(GL_LIGHT0, GL_AMBIENT, FLOATS(1, 1, 1, 1));
    CHECK_LIT(gray(.2));
}

LIGHTING_TEST(lights_add_up_before_the_sum_is_clamped) {
    set_material(GL_DIFFUSE, 1);
    for (GLenum i = 0; i < 8; i++) {
        glEnable(GL_LIGHT0 + i);
        glLightfv(GL_LIGHT0 + i, GL_DIFFUSE, FLOATS(.1f, i == 0 ? 3 : -.4f, -.1f, 1));
        CHECK_LIT(rgba(.1 * (i + 1), 3 - .4 * i, 0, 1));
    }
}

LIGHTING_TEST(a_light_keeps_the_modelview_it_was_placed_under) {
    GLfloat values[4];
    glTranslatef(1, 2, 3);
    glRotatef(90, 0, 0, 1);
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(1, 0, 0, 1));
    glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, FLOATS(1, 0, 0));
    glLightfv(GL_LIGHT1, GL_POSITION, FLOATS(1, 0, 0, 0));
    glLoadIdentity();
    glGetLightfv(GL_LIGHT0, GL_POSITION, values), CHECK_VALUES(values, 1, 3, 3, 1);
    glGetLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, values), CHECK_VALUES(values, 0, 1, 0);
    glGetLightfv(GL_LIGHT1, GL_POSITION, values), CHECK_VALUES(values, 0, 1, 0, 0);
}

LIGHTING_TEST(normals_take_the_inverse_transpose_and_normalize_on_request) {
    set_material(GL_DIFFUSE, 1);
    glNormal3f(.3f, 0, .8f);
    glScalef(1, 1, 2);
    CHECK_LIT(gray(.4));
    glEnable(GL_NORMALIZE);
    CHECK_LIT(gray(.8));

    glDisable(GL_NORMALIZE);
    glLoadMatrixf(FLOATS(1, 0, 0, 0, 0, 1, 0, 0, 2, 0, 1, 0, 0, 0, 0, 1));
    CHECK_LIT(gray(.2));
}

LIGHTING_TEST(two_sided_lighting_gives_back_faces_their_material_and_reversed_normal) {
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(1, 0, 0, 1));
    glMaterialfv(GL_BACK, GL_DIFFUSE, FLOATS(0, 1, 0, .4f));
    CHECK_BACK_LIT(RED);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    CHECK_LIT(RED);
    CHECK_BACK_LIT(0x00000066);
    glNormal3f(0, 0, -1);
    CHECK_BACK_LIT(0x00FF0066);
    glFrontFace(GL_CW);
    CHECK_LIT(0x00FF0066);
}

LIGHTING_TEST(points_and_lines_always_take_the_front_color) {
    glMaterialfv(GL_FRONT, GL_EMISSION, FLOATS(1, 0, 0, 1));
    glMaterialfv(GL_BACK, GL_EMISSION, FLOATS(0, 1, 0, 1));
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glFrontFace(GL_CW);
    use_window_coordinates();
    dot(1, 1);
    DRAW(GL_LINES, 0, 3.5f, 9, 3.5f);
    glPolygonMode(GL_BACK, GL_POINT);
    glRectf(5.5f, 5.5f, 9.5f, 9.5f);
    CHECK_PIXEL(1, 1, RED);
    CHECK_PIXEL(4, 3, RED);
    CHECK_PIXEL(5, 5, GREEN);
}

LIGHTING_TEST(color_material_tracks_each_property) {
    static const struct Tracking {
        Named property;
        double gain;
    } TRACKINGS[] = {{NAMED(GL_EMISSION), 1},
                     {NAMED(GL_AMBIENT), .2},
                     {NAMED(GL_DIFFUSE), .5},
                     {NAMED(GL_SPECULAR), .25},
                     {NAMED(GL_AMBIENT_AND_DIFFUSE), .7}};
    glLightfv(GL_LIGHT0, GL_DIFFUSE, FLOATS(.5f, .5f, .5f, 1));
    glLightfv(GL_LIGHT0, GL_SPECULAR, FLOATS(.25f, .25f, .25f, 1));
    glEnable(GL_COLOR_MATERIAL);
    FOR_EACH(struct Tracking, row, TRACKINGS) {
        note("%s", row->property.name);
        set_color(BLACK);
        glColorMaterial(GL_FRONT, row->property.value);
        glColor3f(1, .4f, 0);
        CHECK_LIT(rgba(row->gain, .4 * row->gain, 0, 1));
    }
}

LIGHTING_TEST(color_material_changes_the_material_for_good) {
    GLfloat values[4];
    glColorMaterial(GL_BACK, GL_DIFFUSE);
    glColor4f(.2f, .4f, .6f, .8f);
    glEnable(GL_COLOR_MATERIAL);
    glGetMaterialfv(GL_BACK, GL_DIFFUSE, values), CHECK_VALUES(values, .2, .4, .6, .8);
    glBegin(GL_POINTS);
    set_color(GREEN);
    glEnd();
    glDisable(GL_COLOR_MATERIAL);
    set_color(RED);
    glGetMaterialfv(GL_BACK, GL_DIFFUSE, values), CHECK_VALUES(values, 0, 1, 0, 1);
    glGetMaterialfv(GL_FRONT, GL_DIFFUSE, values), CHECK_VALUES(values, 0, 0, 0, 1);
}

LIGHTING_TEST(color_material_follows_a_color_array) {
    use_window_coordinates();
    glColorMaterial(GL_FRONT, GL_DIFFUSE);
    glEnable(GL_COLOR_MATERIAL);
    glInterleavedArrays(GL_C3F_V3F, 0, FLOATS(1, 0, 0, .5f, .5f, 0, 0, 1, 0, 1.5f, .5f, 0));
    glDrawArrays(GL_POINTS, 0, 2);
    CHECK_PIXEL(0, 0, RED);
    CHECK_PIXEL(1, 0, GREEN);
}

LIGHTING_TEST(a_material_may_change_between_vertices) {
    use_window_coordinates();
    glBegin(GL_QUADS);
    set_material(GL_EMISSION, 0), glVertex2i(0, SIZE), glVertex2i(0, 0);
    set_material(GL_EMISSION, 1), glVertex2i(SIZE, 0), glVertex2i(SIZE, SIZE);
    set_material(GL_EMISSION, .5f);
    glEnd();
    for (int x = 0; x < SIZE; x++) CHECK_PIXEL_NEAR(x, 9, gray((x + .5) / SIZE), ROUNDING);
}

TEST(colors_are_clamped_before_they_are_interpolated) {
    glBegin(GL_QUADS);
    glColor3f(-3, -3, -3), glVertex2i(0, SIZE), glVertex2i(0, 0);
    glColor3f(5, 5, 5), glVertex2i(SIZE, 0), glVertex2i(SIZE, SIZE);
    glEnd();
    for (int x = 0; x < SIZE; x++) CHECK_PIXEL_NEAR(x, 9, gray((x + .5) / SIZE), ROUNDING);
}
