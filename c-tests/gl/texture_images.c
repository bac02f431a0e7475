/* Specifying texture images (3.8.1, 3.8.2), proxies, and reading images back (6.1.4). */
#include "support.h"

static GLint level_value(GLenum target, GLint level, GLenum name) {
    GLint value = -1;
    glGetTexLevelParameteriv(target, level, name, &value);
    return value;
}

static Color get_texel(GLenum target, GLint level, int index) {
    GLubyte bytes[64][4] = {{0}};
    glGetTexImage(target, level, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    return rgba(bytes[index][0] / 255.0, bytes[index][1] / 255.0, bytes[index][2] / 255.0, bytes[index][3] / 255.0);
}

#define CHECK_TEXELS(target, level, ...)                                                                              \
    for (int i = 0; i < COUNT(UINTS(__VA_ARGS__)); i++)                                                               \
    CHECK_COLOR(get_texel(target, level, i), UINTS(__VA_ARGS__)[i], 0)

/* Tables 3.7 and 3.8. `components` are those of R, G, B, A, L and I that the base format has. */
static const struct Family {
    const char *components;
    Color read_back, replaced; /* for the texel 0xCC669933, over the fragment 0x11223344 */
    GLint formats[12];
} FAMILIES[] = {
    {"A", 0x00000033, 0x11223333, {GL_ALPHA, GL_ALPHA4, GL_ALPHA8, GL_ALPHA12, GL_ALPHA16}},
    {"L", 0xCC0000FF, 0xCCCCCC44, {1, GL_LUMINANCE, GL_LUMINANCE4, GL_LUMINANCE8, GL_LUMINANCE12, GL_LUMINANCE16}},
    {"LA", 0xCC000033, 0xCCCCCC33,
     {2, GL_LUMINANCE_ALPHA, GL_LUMINANCE4_ALPHA4, GL_LUMINANCE6_ALPHA2, GL_LUMINANCE8_ALPHA8, GL_LUMINANCE12_ALPHA4,
      GL_LUMINANCE12_ALPHA12, GL_LUMINANCE16_ALPHA16}},
    {"I", 0xCC0000FF, 0xCCCCCCCC, {GL_INTENSITY, GL_INTENSITY4, GL_INTENSITY8, GL_INTENSITY12, GL_INTENSITY16}},
    {"RGB", 0xCC6699FF, 0xCC669944, {3, GL_RGB, GL_R3_G3_B2, GL_RGB4, GL_RGB5, GL_RGB8, GL_RGB10, GL_RGB12, GL_RGB16}},
    {"RGBA", 0xCC669933, 0xCC669933,
     {4, GL_RGBA, GL_RGBA2, GL_RGBA4, GL_RGB5_A1, GL_RGBA8, GL_RGB10_A2, GL_RGBA12, GL_RGBA16}},
};

/* Checks which components have bits, and returns the rounding that the narrowest of them allows. */
static int check_component_sizes(const char *components) {
    static const GLenum SIZES[] = {GL_TEXTURE_RED_SIZE,   GL_TEXTURE_GREEN_SIZE,     GL_TEXTURE_BLUE_SIZE,
                                   GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_LUMINANCE_SIZE, GL_TEXTURE_INTENSITY_SIZE};
    int fewest = 8;
    for (int i = 0; i < COUNT(SIZES); i++) {
        int bits = level_value(GL_TEXTURE_2D, 0, SIZES[i]);
        CHECK_EQ(bits > 0, strchr(components, "RGBALI"[i]) != NULL);
        if (bits > 0 && bits < fewest) fewest = bits;
    }
    return fewest == 8 ? 0 : 128 / ((1 << fewest) - 1) + ROUNDING;
}

TEST(every_internal_format_keeps_its_components) {
    use_texture(1, 1, (Color[]){WHITE});
    set_color(0x11223344);
    FOR_EACH(struct Family, family, FAMILIES)
    for (const GLint *format = family->formats; *format; format++) {
        note("internal format %#x", (unsigned)*format);
        glTexImage2D(GL_TEXTURE_2D, 0, *format, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, UBYTES(0xCC, 0x66, 0x99, 0x33));
        CHECK_EQ(level_value(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT), *format);
        int tolerance = check_component_sizes(family->components);
        CHECK_COLOR(get_texel(GL_TEXTURE_2D, 0, 0), family->read_back, tolerance);
        CHECK_COLOR(sample(.5f, .5f), family->replaced, tolerance);
    }
}

TEST(an_undefined_level_is_empty) {
    for (GLenum target = GL_TEXTURE_1D; target <= GL_TEXTURE_2D; target++) {
        CHECK_EQ(level_value(target, 0, GL_TEXTURE_WIDTH), 0);
        CHECK_EQ(level_value(target, 1, GL_TEXTURE_BORDER), 0);
        CHECK_EQ(level_value(target, 0, GL_TEXTURE_RED_SIZE), 0);
        CHECK_EQ(level_value(target, 0, GL_TEXTURE_COMPONENTS), 1);
    }
}

TEST(each_level_has_its_own_size_and_border) {
    GLfloat width = 0;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 64, 32, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    glTexImage2D(GL_TEXTURE_2D, 2, GL_RGB, 6, 10, 1, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    glGetTexLevelParameterfv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
    CHECK_NEAR(width, 64, 0);
    CHECK_EQ(level_value(GL_TEXTURE_2D, 0, GL_TEXTURE_HEIGHT), 32);
    CHECK_EQ(level_value(GL_TEXTURE_2D, 2, GL_TEXTURE_WIDTH), 6);
    CHECK_EQ(level_value(GL_TEXTURE_2D, 2, GL_TEXTURE_HEIGHT), 10);
    CHECK_EQ(level_value(GL_TEXTURE_2D, 2, GL_TEXTURE_BORDER), 1);
}

TEST(a_proxy_answers_without_touching_the_texture) {
    use_texture(1, 1, (Color[]){GREEN});
    glTexImage1D(GL_PROXY_TEXTURE_1D, 0, GL_ALPHA, 64, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB8, 64, 16, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    CHECK_EQ(level_value(GL_PROXY_TEXTURE_1D, 0, GL_TEXTURE_WIDTH), 64);
    CHECK_EQ(level_value(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_HEIGHT), 16);
    CHECK_EQ(level_value(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT), GL_RGB8);
    CHECK(level_value(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_RED_SIZE) > 0);

    GLint too_wide = 2 * get_integer(GL_MAX_TEXTURE_SIZE);
    CHECK_RAISES(GL_NO_ERROR, glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB, too_wide, 1, 0, GL_RGB, GL_BYTE, NULL));
    CHECK_EQ(level_value(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
    CHECK_EQ(level_value(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_HEIGHT), 0);
    CHECK_EQ(level_value(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_RED_SIZE), 0);
    CHECK_COLOR(sample(0, 0), GREEN, 0);
}

TEST(texture_images_are_unpacked_and_transferred) {
    static const GLubyte IMAGE[] = {9, 9, 9, 9, 9, 9, 9, 255, 0, 9, 51, 102};
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 3);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 2);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glPixelTransferf(GL_GREEN_SCALE, 2);
    glPixelTransferf(GL_BLUE_BIAS, -.2f);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 2, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, IMAGE);
    glPixelTransferf(GL_GREEN_SCALE, 1);
    glPixelTransferf(GL_BLUE_BIAS, 0);
    CHECK_TEXELS(GL_TEXTURE_2D, 0, 0xFFFFCCFF, BLACK, 0x336600FF, 0x66CC33FF);
}

TEST(an_index_image_becomes_a_texture_through_the_maps) {
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 2, FLOATS(1, 0));
    glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 2, FLOATS(0, 1));
    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 1, FLOATS(1));
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 1, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, UBYTES(3, 4));
    CHECK_TEXELS(GL_TEXTURE_2D, 0, GREEN, RED);
}

TEST(get_tex_image_packs_and_converts) {
    GLushort packed[8] = {7, 7, 7, 7, 7, 7, 7, 7};
    load_texels(1, 1, 2, 0, (Color[]){0x003300FF, 0x00FF00FF});
    glPixelStorei(GL_PACK_SKIP_ROWS, 1);
    glGetTexImage(GL_TEXTURE_2D, 1, GL_GREEN, GL_UNSIGNED_SHORT, packed);
    CHECK_BYTES(packed, ((GLushort[]){7, 7, 0x3333, 7, 0xFFFF, 7, 7, 7}), sizeof packed);
}

TEST(get_tex_image_takes_luminance_from_red_alone) {
    GLubyte packed[4] = {0};
    load_texels(0, 1, 1, 0, (Color[]){0x30201099});
    glGetTexImage(GL_TEXTURE_2D, 0, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, packed);
    CHECK_BYTES(packed, UBYTES(0x30, 0x99), 2);
}

TEST(sub_images_replace_part_of_a_level) {
    load_texels(1, 4, 2, 0, (Color[]){RED, RED, RED, RED, RED, RED, RED, RED});
    glTexSubImage2D(GL_TEXTURE_2D, 1, 1, 1, 2, 1, GL_RGB, GL_FLOAT, FLOATS(0, 1, 0, 0, 0, 1));
    glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 0, 0, GL_RGB, GL_FLOAT, FLOATS(0));
    CHECK_TEXELS(GL_TEXTURE_2D, 1, RED, RED, RED, RED, RED, GREEN, BLUE, RED);

    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB8, 4, 0, GL_RED, GL_FLOAT, FLOATS(1, 1, 1, 1));
    glTexSubImage1D(GL_TEXTURE_1D, 0, 2, 2, GL_GREEN, GL_UNSIGNED_BYTE, UBYTES(255, 0));
    CHECK_TEXELS(GL_TEXTURE_1D, 0, RED, RED, GREEN, BLACK);
}

TEST(sub_image_offsets_count_from_inside_the_border) {
    load_texels(0, 3, 3, 1, (Color[]){RED, RED, RED, RED, RED, RED, RED, RED, RED});
    glTexSubImage2D(GL_TEXTURE_2D, 0, -1, 0, 2, 1, GL_RGB, GL_FLOAT, FLOATS(0, 1, 0, 0, 0, 1));
    CHECK_TEXELS(GL_TEXTURE_2D, 0, RED, RED, RED, GREEN, BLUE, RED, RED, RED, RED);
    CHECK_RAISES(GL_INVALID_VALUE, glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 2, 1, GL_RED, GL_FLOAT, FLOATS(0, 0)));
}

TEST(a_changed_image_shows_in_later_draws_only) {
    use_texture(1, 1, (Color[]){RED});
    glRecti(0, 0, 8, 8);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_GREEN, GL_FLOAT, FLOATS(1));
    glRecti(8, 0, 16, 8);
    load_texels(0, 2, 1, 0, (Color[]){BLUE, BLUE});
    glRecti(16, 0, 24, 8);
    CHECK_PIXEL(4, 4, RED);
    CHECK_PIXEL(12, 4, GREEN);
    CHECK_PIXEL(20, 4, BLUE);
}

TEST(images_are_copied_from_the_framebuffer) {
    set_color(RED), dot(4, 6);
    set_color(GREEN), dot(5, 6);
    set_color(0x33669900), dot(4, 7);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 6, 2, 2, 0);
    CHECK_TEXELS(GL_TEXTURE_2D, 0, RED, GREEN, 0x33669900, BLANK);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 4, 6, 1, 2);
    CHECK_TEXELS(GL_TEXTURE_2D, 0, RED, RED, 0x33669900, 0x33669900);

    glCopyTexImage1D(GL_TEXTURE_1D, 0, GL_LUMINANCE8, 4, 6, 2, 0);
    CHECK_TEXELS(GL_TEXTURE_1D, 0, RED, BLACK);
    glPixelTransferf(GL_RED_SCALE, 2);
    glCopyTexSubImage1D(GL_TEXTURE_1D, 0, 1, 4, 7, 1);
    glPixelTransferf(GL_RED_SCALE, 1);
    CHECK_TEXELS(GL_TEXTURE_1D, 0, RED, 0x660000FF);
}

static GLint green_bits_of(GLint level, GLenum internal_format) {
    static const GLubyte ORANGE[4][3] = {{255, 130, 0}, {255, 130, 0}, {255, 130, 0}, {255, 130, 0}};
    GLint bits;
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexImage2D(GL_TEXTURE_2D, level, internal_format, 2 >> level, 2 >> level, 0, GL_RGB, GL_UNSIGNED_BYTE, ORANGE);
    glGetTexLevelParameteriv(GL_TEXTURE_2D, level, GL_TEXTURE_GREEN_SIZE, &bits);
    return bits;
}

TEST_WITH(plain_rgb_is_no_deeper_than_the_surface, .format = FLINTGL_RGB565) {
    static uint32_t deep_pixels[SIZE][SIZE];
    FlintglSurface deep = {.struct_size = sizeof deep, .format = FLINTGL_RGBA8888, .width = SIZE, .height = SIZE,
                           .color = deep_pixels};
    CHECK_NEAR(green_bits_of(0, GL_RGB8), 8, 0);
    CHECK_NEAR(green_bits_of(0, 3), 6, 0);
    CHECK_NEAR(green_bits_of(0, GL_RGB), 6, 0);

    note("a later level follows the others, whatever the surface is by then");
    CHECK_STATUS(flintgl_make_current(fixture.context, &deep), FLINTGL_OK);
    CHECK_NEAR(green_bits_of(1, GL_RGB), 6, 0);
    glEnable(GL_TEXTURE_2D);
    CHECK_COLOR(sample(0.5f, 0.5f), 0xFF8200FF, 0);
    glBindTexture(GL_TEXTURE_2D, 1);
    CHECK_NEAR(green_bits_of(0, GL_RGB), 8, 0);
    CHECK_STATUS(flintgl_make_current(fixture.context, &fixture.surface), FLINTGL_OK);
}
