/* GLU's quadrics, against their equations. */
#include "../gl/support.h"

#include <GL/glu.h>
#include <math.h>

enum { MIDDLE = SIZE / 2, RADIUS = 14, SLICES = 96 };

/* One unit is one pixel, the origin is in the middle, and depth runs from 0 at z = 16 to 1 at z = -16. */
static GLUquadric *new_quadric(void) {
    glMatrixMode(GL_PROJECTION), glLoadIdentity(), glOrtho(-MIDDLE, MIDDLE, -MIDDLE, MIDDLE, -MIDDLE, MIDDLE);
    glMatrixMode(GL_MODELVIEW);
    return gluNewQuadric();
}

static double centre(int pixel) {
    return pixel + .5 - MIDDLE;
}

#define FOR_EACH_PIXEL(x, y) for (int y = 0; y < SIZE; y++) for (int x = 0; x < SIZE; x++)

/* The light shines from the eye, so a colour is the normal's z. */
static void light_from_the_eye(void) {
    glEnable(GL_DEPTH_TEST), glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
    glMaterialfv(GL_FRONT, GL_AMBIENT, FLOATS(0, 0, 0, 1));
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(1, 1, 1, 1));
}

TEST(a_sphere_is_round_and_lit) {
    GLUquadric *quadric = new_quadric();
    light_from_the_eye();
    glRotatef(50, 1, 2, 0);
    gluSphere(quadric, RADIUS, SLICES, SLICES);
    FOR_EACH_PIXEL(x, y) {
        double r = hypot(centre(x), centre(y));
        if (r > RADIUS + .05) CHECK_PIXEL(x, y, BLANK);
        if (r > RADIUS - 1) continue;
        double z = sqrt(RADIUS * RADIUS - r * r);
        CHECK_PIXEL_NEAR(x, y, gray(z / RADIUS), ARITHMETIC);
        CHECK_NEAR(read_depth(x, y), .5 - z / SIZE, .002);
    }
    gluDeleteQuadric(quadric);
}

TEST(a_cylinder_in_a_list_is_culled_and_lit) {
    GLUquadric *quadric = new_quadric();
    glNewList(1, GL_COMPILE), gluCylinder(quadric, RADIUS, RADIUS, 10, SLICES, 3), glEndList();
    gluDeleteQuadric(quadric);
    light_from_the_eye();
    glDisable(GL_DEPTH_TEST), glEnable(GL_CULL_FACE);
    glRotatef(-90, 1, 0, 0);
    glCallList(1);
    FOR_EACH_PIXEL(x, y) {
        double sine = centre(x) / RADIUS;
        bool inside = absolute(sine) < 1 && centre(y) > 0 && centre(y) < 10;
        CHECK_PIXEL_NEAR(x, y, inside ? gray(sqrt(1 - sine * sine)) : BLANK, inside ? ARITHMETIC : 0);
    }
}

TEST(a_disk_has_a_hole_and_texture_coordinates) {
    static const Color QUARTERS[] = {RED, GREEN, BLUE, YELLOW};
    GLUquadric *quadric = new_quadric();
    use_texture(2, 2, QUARTERS);
    gluQuadricTexture(quadric, GL_TRUE);
    gluDisk(quadric, 5, RADIUS, SLICES, 3);
    FOR_EACH_PIXEL(x, y) {
        double r = hypot(centre(x), centre(y));
        if (absolute(r - 5) < .05 || absolute(r - RADIUS) < .05) continue;
        CHECK_PIXEL(x, y, r > 5 && r < RADIUS ? QUARTERS[(x >= MIDDLE) + 2 * (y >= MIDDLE)] : BLANK);
    }
    gluDeleteQuadric(quadric);
}

TEST(a_silhouette_of_a_partial_disk_is_its_outline) {
    GLUquadric *quadric = new_quadric();
    gluQuadricDrawStyle(quadric, GLU_SILHOUETTE);
    glTranslatef(.5f, .5f, 0);
    gluPartialDisk(quadric, 0, RADIUS, 8, 1, 0, 90);
    for (int i = 1; i < RADIUS - 1; i++) CHECK_PIXEL(MIDDLE + i, MIDDLE, WHITE), CHECK_PIXEL(MIDDLE, MIDDLE + i, WHITE);
    CHECK_PIXEL(MIDDLE + 10, MIDDLE + 10, WHITE);
    FOR_EACH_PIXEL(x, y) {
        double r = hypot(x - MIDDLE, y - MIDDLE);
        if (x < MIDDLE || y < MIDDLE || (x > MIDDLE && y > MIDDLE && absolute(r - RADIUS) > 1))
            CHECK_PIXEL(x, y, BLANK);
    }
    gluDeleteQuadric(quadric);
}
