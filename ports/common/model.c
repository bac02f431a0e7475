#include "model.h"

#include <GL/gl.h>
#include <stdint.h>

enum { DEGREES_A_FRAME = 6, TEXELS = 8 };

/* The face whose normal is N, and whose s and t run along S and T. */
#define CORNER(s, t, NX, NY, NZ, SX, SY, SZ, TX, TY, TZ)                                                              \
    {((s) + 1) / 2, ((t) + 1) / 2, NX, NY, NZ, NX + (s) * SX + (t) * TX, NY + (s) * SY + (t) * TY,                    \
     NZ + (s) * SZ + (t) * TZ}
#define FACE(...)                                                                                                     \
    CORNER(-1, -1, __VA_ARGS__), CORNER(1, -1, __VA_ARGS__), CORNER(1, 1, __VA_ARGS__), CORNER(-1, 1, __VA_ARGS__)

static const GLfloat CUBE[24][8] = {
    FACE(0, 0, 1, 1, 0, 0, 0, 1, 0),  FACE(0, 0, -1, -1, 0, 0, 0, 1, 0), FACE(1, 0, 0, 0, 0, -1, 0, 1, 0),
    FACE(-1, 0, 0, 0, 0, 1, 0, 1, 0), FACE(0, 1, 0, 1, 0, 0, 0, 0, -1),  FACE(0, -1, 0, 1, 0, 0, 0, 0, 1),
};

/* The facet in the octant (x, y, z). In half of the octants two corners swap, to keep the winding. */
#define TIP(x, y, z, X, Y, Z) {0.57735f * x, 0.57735f * y, 0.57735f * z, 1.7f * x * (X), 1.7f * y * (Y), 1.7f * z * (Z)}
#define FACET(x, y, z)                                                                                                \
    TIP(x, y, z, 1, 0, 0), TIP(x, y, z, 0, x * y * z > 0, x * y * z < 0), TIP(x, y, z, 0, x * y * z < 0, x * y * z > 0)

static const GLfloat GEM[24][6] = {
    FACET(1, 1, 1),  FACET(-1, 1, 1),  FACET(1, -1, 1),  FACET(-1, -1, 1),
    FACET(1, 1, -1), FACET(-1, 1, -1), FACET(1, -1, -1), FACET(-1, -1, -1),
};

enum { EDGE = 0x6b6d, LIGHT = 0xffff, DARK = 0xbdf7 };
#define ROW(a, b) {EDGE, a, b, a, b, a, b, EDGE}
static const uint16_t TILES[TEXELS][TEXELS] = {ROW(EDGE, EDGE),  ROW(LIGHT, DARK), ROW(DARK, LIGHT), ROW(LIGHT, DARK),
                                               ROW(DARK, LIGHT), ROW(LIGHT, DARK), ROW(DARK, LIGHT), ROW(EDGE, EDGE)};

FlintglStatus model_set_up(int width, int height, ModelLook look)
{
    static const GLfloat SUN[] = {0.4f, 0.6f, 0.7f, 0}, SKY[] = {0.35f, 0.35f, 0.35f, 1};
    float half_width = 0.4f * (float)width / (float)height;
    glMatrixMode(GL_PROJECTION);
    glFrustum(-half_width, half_width, -0.4, 0.4, 1, 10);
    glMatrixMode(GL_MODELVIEW);

    glClearColor(0.06f, 0.09f, 0.16f, 1);
    glLightfv(GL_LIGHT0, GL_POSITION, SUN);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, SKY);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_CULL_FACE);
    glEnable(GL_DEPTH_TEST);

    if (look == MODEL_PLAIN) {
        glDisable(GL_DITHER);
        glShadeModel(GL_FLAT);
        return FLINTGL_OK; /* GL ignores a texture that has no image */
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    return flintgl_tex_image_in_place(0, GL_RGB5, TEXELS, TEXELS, TILES, sizeof TILES);
}

void model_draw(int frame)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    glTranslatef(0, 0, -5);
    glRotatef(25, 1, 0, 0);
    glRotatef((float)(frame % (360 / DEGREES_A_FRAME) * DEGREES_A_FRAME), 0.2f, 1, 0.1f);

    glColor3f(0.2f, 0.7f, 0.9f);
    glInterleavedArrays(GL_N3F_V3F, 0, GEM);
    glDrawArrays(GL_TRIANGLES, 0, sizeof GEM / sizeof *GEM);

    glEnable(GL_TEXTURE_2D);
    glColor3f(0.95f, 0.6f, 0.2f);
    glInterleavedArrays(GL_T2F_N3F_V3F, 0, CUBE);
    glDrawArrays(GL_QUADS, 0, sizeof CUBE / sizeof *CUBE);
    glDisable(GL_TEXTURE_2D);
}
