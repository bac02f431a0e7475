/* The texture functions (3.8.9, tables 3.10 and 3.11). */
#include "support.h"

static const Color FRAGMENT = 0xE6B340CC, TEXEL = 0x66CC9955, CONSTANT = 0x1A33FF33;

/* Returns component c of the result. */
static double apply(GLenum function, GLenum format, int c) {
    bool is_alpha = c == 3, is_gray = format != GL_RGB && format != GL_RGBA;
    bool is_absent = is_alpha ? format == GL_LUMINANCE || format == GL_RGB : format == GL_ALPHA;
    double fragment = channel(FRAGMENT, c), texel_alpha = format == GL_RGB ? 1 : channel(TEXEL, 3);
    double texel = channel(TEXEL, format == GL_INTENSITY || (is_gray && !is_alpha) ? 0 : c);
    if (is_absent) return fragment;
    if (function == GL_REPLACE) return texel;
    if (function == GL_DECAL) return is_alpha ? fragment : fragment * (1 - texel_alpha) + texel * texel_alpha;
    if (function == GL_MODULATE || (is_alpha && format != GL_INTENSITY)) return fragment * texel;
    return fragment * (1 - texel) + channel(CONSTANT, c) * texel;
}

TEST(each_texture_function_with_each_base_format) {
    static const Named FUNCTIONS[] = {NAMED(GL_REPLACE), NAMED(GL_MODULATE), NAMED(GL_DECAL), NAMED(GL_BLEND)};
    static const struct Format {
        Named base;
        GLint sized;
    } FORMATS[] = {{NAMED(GL_ALPHA), GL_ALPHA8},
                   {NAMED(GL_LUMINANCE), GL_LUMINANCE8},
                   {NAMED(GL_LUMINANCE_ALPHA), GL_LUMINANCE8_ALPHA8},
                   {NAMED(GL_INTENSITY), GL_INTENSITY8},
                   {NAMED(GL_RGB), GL_RGB8},
                   {NAMED(GL_RGBA), GL_RGBA8}};
    GLfloat texel[4], constant[4];
    for (int c = 0; c < 4; c++) texel[c] = channel(TEXEL, c), constant[c] = channel(CONSTANT, c);
    use_texture(1, 1, &TEXEL);
    set_color(FRAGMENT);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, constant);

    FOR_EACH(struct Format, format, FORMATS) FOR_EACH(Named, function, FUNCTIONS) {
        GLenum base = format->base.value, mode = function->value;
        bool is_undefined = mode == GL_DECAL && base != GL_RGB && base != GL_RGBA;
        if (is_undefined) continue;
        note("%s, %s", format->base.name, function->name);
        glTexImage2D(GL_TEXTURE_2D, 0, format->sized, 1, 1, 0, GL_RGBA, GL_FLOAT, texel);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)mode);
        Color expected = rgba(apply(mode, base, 0), apply(mode, base, 1), apply(mode, base, 2), apply(mode, base, 3));
        CHECK_COLOR(sample(.5f, .5f), expected, ARITHMETIC);
    }
}

TEST(modulating_by_white_changes_nothing) {
    Color ramp[256];
    Picture expected;
    for (Color i = 0; i < 256; i++) ramp[i] = i * 0x01010101;
    for (int i = 0; i < SIZE * SIZE; i++) expected.at[i / SIZE][i % SIZE] = ramp[i / SIZE / 2 * 16 + i % SIZE / 2];
    use_texture(16, 16, ramp);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
    fill_textured(1, 1);
    CHECK_PICTURE(expected, 0);
}
