/* Draws a glazed knot on a polished floor, from client arrays, and writes it as a PNG. */
#include <GL/gl.h>
#include <flintgl.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>

#include "png.h"

#define TAU 6.2831853f
#define FLOATS(...) ((const GLfloat[]){__VA_ARGS__})

enum { WIDTH = 1920, HEIGHT = 1080, RINGS = 600, SIDES = 48, TEXELS = 128, SHADOWS = 24 };

typedef struct { GLfloat x, y, z; } Vector;
static struct { GLfloat s, t; Vector normal, position; } knot[RINGS + 1][SIDES + 1]; /* GL_T2F_N3F_V3F */
static GLushort quads[RINGS][SIDES][4];
static const GLfloat DUSK[] = {0.05f, 0.07f, 0.12f, 1};

static Vector add(Vector a, float k, Vector b) { return (Vector){a.x + k * b.x, a.y + k * b.y, a.z + k * b.z}; }
static Vector cross(Vector a, Vector b) { return (Vector){a.y*b.z - a.z*b.y, a.z*b.x - a.x*b.z, a.x*b.y - a.y*b.x}; }
static Vector unit(Vector a) { return add((Vector){0}, 1 / sqrtf(a.x * a.x + a.y * a.y + a.z * a.z), a); }

static Vector trefoil(float turns)
{
    float angle = TAU * turns, radius = 1 + 0.45f * cosf(3 * angle);
    return (Vector){radius * sinf(2 * angle), radius * cosf(2 * angle), 0.5f * sinf(3 * angle)};
}

static void build_knot(void)
{
    for (int ring = 0; ring <= RINGS; ring++) {
        float along = (float)ring / RINGS;
        Vector centre = trefoil(along), ahead = unit(add(trefoil(along + 0.001f), -1, centre));
        Vector out = unit(cross(ahead, (Vector){0, 0, 1})), up = cross(ahead, out);
        for (int side = 0; side <= SIDES; side++) {
            float around = (float)side / SIDES;
            Vector normal = add(add((Vector){0}, cosf(TAU * around), out), sinf(TAU * around), up);
            knot[ring][side].s = 30 * along;
            knot[ring][side].t = 4 * around;
            knot[ring][side].normal = normal;
            knot[ring][side].position = add(centre, 0.28f, normal);
            if (ring == RINGS || side == SIDES) continue;
            int first = ring * (SIDES + 1) + side, corners[] = {0, 1, SIDES + 2, SIDES + 1};
            for (int i = 0; i < 4; i++) quads[ring][side][i] = (GLushort)(first + corners[i]);
        }
    }
}

/* A diagonal checkerboard with a seam between its tiles. */
static void make_tiles(GLuint name, uint32_t even, uint32_t odd, uint32_t seam, int seam_width)
{
    static GLubyte texels[TEXELS][TEXELS][3];
    for (int y = 0; y < TEXELS; y++)
        for (int x = 0; x < TEXELS; x++) {
            int u = x + y, v = x - y + TEXELS;
            uint32_t rgb = u % TEXELS < seam_width || v % TEXELS < seam_width ? seam : (u ^ v) & TEXELS ? odd : even;
            for (int c = 0; c < 3; c++) texels[y][x][c] = (GLubyte)(rgb >> (16 - 8 * c));
        }
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, TEXELS, TEXELS, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
}

enum { GLAZE = 1, FLOOR };

static void draw_knot_shape(void)
{
    glPushMatrix();
    glTranslatef(0, 1.42f, 0);
    glRotatef(-24, 0, 1, 0);
    glInterleavedArrays(GL_T2F_N3F_V3F, 0, knot);
    glDrawElements(GL_QUADS, RINGS * SIDES * 4, GL_UNSIGNED_SHORT, quads);
    glPopMatrix();
}

static void draw_knot(void)
{
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    static const GLfloat lights[][2][4] = { /* direction, colour */
        {{-3, 5, 4, 0}, {1, 0.95f, 0.85f, 1}},
        {{5, 2, -3, 0}, {0.4f, 0.65f, 1, 1}},
        {{4, -1, 3, 0}, {0.35f, 0.25f, 0.2f, 1}},
    };
    for (int i = 0; i < 3; i++) {
        glEnable(GL_LIGHT0 + i);
        glLightfv(GL_LIGHT0 + i, GL_POSITION, lights[i][0]);
        glLightfv(GL_LIGHT0 + i, GL_DIFFUSE, lights[i][1]);
        glLightfv(GL_LIGHT0 + i, GL_SPECULAR, lights[i][1]);
    }
    glBindTexture(GL_TEXTURE_2D, GLAZE);
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, FLOATS(1, 1, 1, 1));
    draw_knot_shape();

    /* The texture would tint the highlights, so a second pass adds them. */
    glDisable(GL_TEXTURE_2D);
    glDisable(GL_FOG);
    glDepthFunc(GL_EQUAL);
    glBlendFunc(GL_ONE, GL_ONE);
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, FLOATS(0, 0, 0, 1));
    glMaterialfv(GL_FRONT, GL_SPECULAR, FLOATS(0.9f, 0.9f, 0.9f, 1));
    glMaterialf(GL_FRONT, GL_SHININESS, 70);
    draw_knot_shape();
    glPopAttrib();
}

/* Flattens the knot along many directions around the main light. The stencil lets each darken a pixel once. */
static void draw_soft_shadow(void)
{
    glDisable(GL_TEXTURE_2D);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    glColor4f(0, 0, 0, 1.1f / SHADOWS);
    for (int i = 1; i <= SHADOWS; i++) {
        float spread = 0.12f * sqrtf((float)i / SHADOWS), angle = 2.4f * (float)i;
        glStencilFunc(GL_NOTEQUAL, i, 0xff);
        glPushMatrix();
        glMultMatrixf(FLOATS(1, 0, 0, 0, 0.6f + spread * cosf(angle), 0, -0.8f + spread * sinf(angle), 0,
                             0, 0, 1, 0, 0, 0, 0, 1));
        draw_knot_shape();
        glPopMatrix();
    }
    glDisable(GL_STENCIL_TEST);
    glEnable(GL_TEXTURE_2D);
}

static void draw_scene(void)
{
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.48, 0.48, -0.27, 0.27, 1, 60);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0, -1.05f, -9);
    glRotatef(13, 1, 0, 0);

    glClearColor(DUSK[0], DUSK[1], DUSK[2], 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glFogfv(GL_FOG_COLOR, DUSK);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogf(GL_FOG_START, 9);
    glFogf(GL_FOG_END, 20);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_FOG);
    glEnable(GL_BLEND);
    glEnable(GL_TEXTURE_2D);

    glPushMatrix(); /* the reflection, which shows through the floor */
    glScalef(1, -1, 1);
    draw_knot();
    glPopMatrix();

    glBindTexture(GL_TEXTURE_2D, FLOOR);
    glColor4f(1, 1, 1, 0.7f);
    glInterleavedArrays(GL_T2F_V3F, 0, FLOATS(0, 0, -20, 0, 8, 16, 0, 20, 0, 8, 16, 16, 20, 0, -32, 0, 16, -20, 0, -32));
    glDrawArrays(GL_QUADS, 0, 4);
    draw_soft_shadow();
    draw_knot();
    glFinish();
}

int main(int argc, char **argv)
{
    static char memory[1 << 20];
    static uint32_t color[HEIGHT][WIDTH], depth[HEIGHT][WIDTH];
    static uint8_t stencil[HEIGHT][WIDTH], picture[HEIGHT / 2][WIDTH / 2][3];
    FlintglOptions options = {.struct_size = sizeof options, .memory = memory, .memory_size = sizeof memory};
    FlintglSurface surface = {.struct_size = sizeof surface, .format = FLINTGL_RGBA8888, .width = WIDTH,
                              .height = HEIGHT, .color = color, .depth = depth, .depth_bits = 24, .stencil = stencil};
    FlintglContext *context;
    FlintglStatus status = flintgl_create_context(&options, &context);
    if (status == FLINTGL_OK) status = flintgl_make_current(context, &surface);
    if (status != FLINTGL_OK) return fprintf(stderr, "No context: %s\n", flintgl_status_name(status)), 1;

    build_knot();
    make_tiles(GLAZE, 0xff7a1a, 0xe8401c, 0xffe9c4, 10);
    make_tiles(FLOOR, 0x5f7594, 0x2c3a52, 0x141b29, 2);
    draw_scene();
    GLenum error = glGetError();
    if (error != GL_NO_ERROR) return fprintf(stderr, "GL error %#x\n", error), 1;
    flintgl_destroy_context(context);

    /* Averaging four pixels into one smooths the edges. */
    uint8_t(*drawn)[WIDTH][4] = (void *)color;
    for (int y = 0; y < HEIGHT; y += 2)
        for (int x = 0; x < WIDTH; x += 2)
            for (int c = 0; c < 3; c++)
                picture[y / 2][x / 2][c] =
                    (drawn[y][x][c] + drawn[y][x + 1][c] + drawn[y + 1][x][c] + drawn[y + 1][x + 1][c] + 2) / 4;

    const char *path = argc > 1 ? argv[1] : "demo.png";
    if (!write_png(path, picture[0][0], WIDTH / 2, HEIGHT / 2)) return perror(path), 1;
    printf("Wrote %s\n", path);
    return 0;
}
