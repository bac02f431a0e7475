#include "sweep.h"

#include <GL/osmesa.h>
#include <string.h>

/* ---- Lighting ---- */

static void lights(void)
{
    static const GLfloat places[3][4] = {{-4, 2, 1, 1}, {4, -2, -1, 1}, {0, -1, 0.4f, 0}};
    static const GLfloat colours[3][4] = {{0.5f, 0.1f, 0.1f, 1}, {0.1f, 0.4f, 0.1f, 1}, {0.1f, 0.1f, 0.5f, 1}};
    static const GLfloat white[] = {1, 1, 1, 1};
    for (int i = 0; i < 3; i++) {
        glLightfv(GL_LIGHT1 + i, GL_POSITION, places[i]);
        glLightfv(GL_LIGHT1 + i, GL_DIFFUSE, colours[i]);
        glLightfv(GL_LIGHT1 + i, GL_SPECULAR, colours[i]);
        glEnable(GL_LIGHT1 + i);
    }
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, white);
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 30);
    glEnable(GL_NORMALIZE);
}

static void spot(void)
{
    static const GLfloat place[] = {0, 0, 0, 1};
    glLightfv(GL_LIGHT0, GL_POSITION, place);
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 60);
    glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 3);
    glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, 0.05f);
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 1);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHTING);
}

static void two_sided(void)
{
    glDisable(GL_CULL_FACE);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1);
}

static void smooth(void) { glShadeModel(GL_SMOOTH); }
static void separate_specular(void) { glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR); }

/* ---- Textures ---- */

static void parameter(GLenum name, GLint value) { glTexParameteri(GL_TEXTURE_2D, name, value); }

static void filters(GLint minify, GLint magnify)
{
    parameter(GL_TEXTURE_MIN_FILTER, minify);
    parameter(GL_TEXTURE_MAG_FILTER, magnify);
}

static GLubyte zigzag(int at) { return (GLubyte)(at & 128 ? 255 - (at & 127) : 128 + (at & 127)); }

/* Soft waves with all their mipmaps, modulating the fragment. */
static void waves(GLint format)
{
    static GLubyte image[128 * 128][4];
    GLuint name;
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    for (int level = 0, size = 128; size > 0; level++, size /= 2) {
        for (int i = 0; i < size * size; i++) {
            int x = (i % size * 256 + 128) / size, y = (i / size * 256 + 128) / size;
            image[i][0] = zigzag(x), image[i][1] = zigzag(y), image[i][2] = zigzag(x + y), image[i][3] = zigzag(x - y);
        }
        glTexImage2D(GL_TEXTURE_2D, level, format, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
    }
    filters(GL_LINEAR, GL_LINEAR);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
    glEnable(GL_TEXTURE_2D);
}

static void rgb(void) { waves(GL_RGB); }
static void rgba(void) { waves(GL_RGBA); }
static void luminance(void) { waves(GL_LUMINANCE); }
static void nearest(void) { filters(GL_NEAREST, GL_NEAREST); }
static void nearest_mipmap(void) { filters(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST); }
static void nearest_mipmaps(void) { filters(GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR); }
static void linear_mipmap(void) { filters(GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR); }
static void trilinear(void) { filters(GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR); }
static void decal(void) { glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL); }
static void mix(void) { glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_BLEND); }

static void wrap(GLint mode)
{
    parameter(GL_TEXTURE_WRAP_S, mode);
    parameter(GL_TEXTURE_WRAP_T, mode);
}

static void clamp(void) { wrap(GL_CLAMP); }
static void edge(void) { wrap(GL_CLAMP_TO_EDGE); }

static void generate(GLint mode)
{
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, mode);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, mode);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
}

static void sphere_map(void) { generate(GL_SPHERE_MAP); }
static void object_map(void) { generate(GL_OBJECT_LINEAR); }

static void second_unit(void)
{
    static const GLfloat s[] = {0.1f, 0.05f, 0, 0}, t[] = {0, 0.05f, 0.1f, 0};
    void (*active_texture)(GLenum) = (void (*)(GLenum))OSMesaGetProcAddress("glActiveTextureARB");
    if (!active_texture) return;
    active_texture(GL_TEXTURE1);
    rgb();
    object_map();
    glTexGenfv(GL_S, GL_OBJECT_PLANE, s);
    glTexGenfv(GL_T, GL_OBJECT_PLANE, t);
    active_texture(GL_TEXTURE0);
}

/* ---- Fragments ---- */

static void fog(GLint mode)
{
    static const GLfloat haze[] = {0.5f, 0.5f, 0.6f, 1};
    glFogfv(GL_FOG_COLOR, haze);
    glFogi(GL_FOG_MODE, mode);
    glFogf(GL_FOG_DENSITY, 0.08f);
    glFogf(GL_FOG_END, 20);
    glEnable(GL_FOG);
}

static void fog_linear(void) { fog(GL_LINEAR); }
static void fog_exp(void) { fog(GL_EXP); }
static void fog_exp2(void) { fog(GL_EXP2); }

static void blend(GLenum source, GLenum destination)
{
    glBlendFunc(source, destination);
    glEnable(GL_BLEND);
}

static void over(void) { blend(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA); }
static void add(void) { blend(GL_SRC_ALPHA, GL_ONE); }
static void premultiplied(void) { blend(GL_ONE, GL_ONE_MINUS_SRC_ALPHA); }
static void screen(void) { blend(GL_ONE_MINUS_DST_COLOR, GL_ONE); }
static void doubled(void) { blend(GL_DST_COLOR, GL_SRC_COLOR); }
static void mask(void) { glColorMask(1, 0, 1, 1); }
static void dither(void) { glEnable(GL_DITHER); }
static void lequal(void) { glDepthFunc(GL_LEQUAL); }

static void alpha_test(void)
{
    glAlphaFunc(GL_GREATER, 0.6f);
    glEnable(GL_ALPHA_TEST);
}

static void stencil(void)
{
    glClear(GL_STENCIL_BUFFER_BIT);
    glStencilFunc(GL_EQUAL, 0, 1);
    glStencilMask(0xfe);
    glStencilOp(GL_KEEP, GL_INCR, GL_INVERT);
    glEnable(GL_STENCIL_TEST);
}

static void exclusive_or(void)
{
    glLogicOp(GL_XOR);
    glEnable(GL_COLOR_LOGIC_OP);
}

/* ---- Geometry ---- */

static void offset(void)
{
    glPolygonOffset(1, 1);
    glEnable(GL_POLYGON_OFFSET_FILL);
}

static void clip_plane(void)
{
    static const GLdouble plane[] = {1, 0.5, 0, 1};
    glClipPlane(GL_CLIP_PLANE0, plane);
    glEnable(GL_CLIP_PLANE0);
}

static void outlines(void) { glPolygonMode(GL_FRONT_AND_BACK, GL_LINE); }
static void wide(void) { glLineWidth(3); }

static void points(void)
{
    glPolygonMode(GL_FRONT_AND_BACK, GL_POINT);
    glPointSize(3);
}

/* The program that makes the context reads this name, and that of `stencil`. */
static void depth24(void) {}

#define STATE(name) {#name, name}

static const struct {
    const char *name;
    void (*apply)(void);
} states[] = {
    STATE(lights), STATE(spot), STATE(two_sided), STATE(smooth), STATE(separate_specular),
    STATE(rgb), STATE(rgba), STATE(luminance), STATE(nearest), STATE(nearest_mipmap), STATE(nearest_mipmaps),
    STATE(linear_mipmap), STATE(trilinear), STATE(decal), STATE(mix), STATE(clamp), STATE(edge),
    STATE(sphere_map), STATE(object_map), STATE(second_unit),
    STATE(fog_linear), STATE(fog_exp), STATE(fog_exp2),
    STATE(over), STATE(add), STATE(premultiplied), STATE(screen), STATE(doubled), STATE(mask), STATE(dither),
    STATE(lequal), STATE(alpha_test), STATE(stencil), STATE(exclusive_or), STATE(depth24),
    STATE(offset), STATE(clip_plane), STATE(outlines), STATE(wide), STATE(points),
};

int apply_state(const char *name)
{
    for (size_t i = 0; i < sizeof states / sizeof states[0]; i++) {
        if (!strcmp(states[i].name, name)) {
            states[i].apply();
            return 1;
        }
    }
    return 0;
}
