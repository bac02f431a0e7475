/* What is stored by GL_EXT_paletted_texture, GL_EXT_shared_texture_palette, GL_SGIS_generate_mipmap and
 * GL_ARB_texture_non_power_of_two. */
#include "rationing.h"

static const GLubyte TABLE[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16};

static GLint of_palette(GLenum target, GLenum name) {
    GLint value = -1;
    glGetColorTableParameterivEXT(target, name, &value);
    return value;
}

static GLint of_level(GLint level, GLenum name) {
    GLint value = -1;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, level, name, &value);
    return value;
}

static Color texel(GLint level, int place) {
    GLuint texels[64] = {0};
    glGetTexImage(GL_TEXTURE_2D, level, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
    return texels[place];
}

static void load_indices(void) {
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 2, 1, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, UBYTES(1, 254));
}

TEST(a_palette_is_kept_changed_and_reported) {
    GLubyte read[16];
    GLfloat width;
    CHECK_EQ(of_palette(GL_TEXTURE_2D, GL_COLOR_TABLE_WIDTH_EXT), 0);
    glNewList(1, GL_COMPILE);
    glColorTableEXT(GL_TEXTURE_2D, GL_RGB8, 4, GL_RGBA, GL_UNSIGNED_BYTE, TABLE);
    glColorSubTableEXT(GL_TEXTURE_2D, 1, 1, GL_BGR, GL_UNSIGNED_BYTE, TABLE);
    glEndList(), glCallList(1);
    glGetColorTableEXT(GL_TEXTURE_2D, GL_RGBA, GL_UNSIGNED_BYTE, read);
    CHECK_BYTES(read, UBYTES(1, 2, 3, 255, 3, 2, 1, 255, 9, 10, 11, 255, 13, 14, 15, 255), sizeof read);
    glGetColorTableParameterfvEXT(GL_TEXTURE_2D, GL_COLOR_TABLE_WIDTH_EXT, &width), CHECK_EQ(width, 4);
    CHECK_EQ(of_palette(GL_TEXTURE_2D, GL_COLOR_TABLE_FORMAT_EXT), GL_RGB8);
    CHECK_EQ(of_palette(GL_TEXTURE_2D, GL_COLOR_TABLE_BLUE_SIZE_EXT), 8);
    CHECK_EQ(of_palette(GL_TEXTURE_2D, GL_COLOR_TABLE_ALPHA_SIZE_EXT), 0);
    glBindTexture(GL_TEXTURE_2D, 1), CHECK_EQ(of_palette(GL_TEXTURE_2D, GL_COLOR_TABLE_WIDTH_EXT), 0);
}

TEST(indices_are_read_back_as_they_are_or_through_the_palette_in_use) {
    GLubyte read[2];
    load_indices(), glColorTableEXT(GL_TEXTURE_2D, GL_RGBA, 4, GL_RGBA, GL_UNSIGNED_BYTE, TABLE);
    glColorTableEXT(GL_SHARED_TEXTURE_PALETTE_EXT, GL_LUMINANCE, 2, GL_RGBA, GL_UNSIGNED_BYTE, TABLE);
    CHECK_EQ(of_level(0, GL_TEXTURE_INDEX_SIZE_EXT), 8), CHECK_EQ(of_level(0, GL_TEXTURE_ALPHA_SIZE), 8);
    CHECK_EQ(texel(0, 0), 0x05060708), CHECK_EQ(texel(0, 1), 0x090A0B0C);
    glEnable(GL_SHARED_TEXTURE_PALETTE_EXT), CHECK_EQ(texel(0, 0), 0x050000FF);
    glPixelTransferi(GL_INDEX_OFFSET, 2);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_COLOR_INDEX, GL_SHORT, SHORTS(0x105));
    glGetTexImage(GL_TEXTURE_2D, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, read), CHECK_BYTES(read, UBYTES(7, 254), 2);
}

TEST(indices_without_a_palette_texture_nothing) {
    use_texture(1, 1, (Color[]){RED}), load_indices(), fill_with(GREEN);
    CHECK_FILLED(GREEN);
}

TEST(a_proxy_tells_how_wide_a_palette_may_be) {
    glColorTableEXT(GL_PROXY_TEXTURE_2D, GL_RGBA, 256, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glColorTableEXT(GL_PROXY_TEXTURE_1D, GL_RGBA, 512, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    CHECK_EQ(of_palette(GL_PROXY_TEXTURE_2D, GL_COLOR_TABLE_WIDTH_EXT), 256);
    CHECK_EQ(of_palette(GL_PROXY_TEXTURE_1D, GL_COLOR_TABLE_WIDTH_EXT), 0);
    CHECK_EQ(of_palette(GL_TEXTURE_2D, GL_COLOR_TABLE_WIDTH_EXT), 0);
}

TEST(errors_of_palettes) {
    const GLenum TWO = GL_TEXTURE_2D, BYTE = GL_UNSIGNED_BYTE;
    CHECK_RAISES(GL_INVALID_VALUE, glColorSubTableEXT(TWO, 0, 1, GL_RGB, BYTE, TABLE));
    load_indices(), glColorTableEXT(TWO, GL_RGBA, 4, GL_RGBA, BYTE, TABLE);
    CHECK_RAISES(GL_INVALID_ENUM, glColorTableEXT(GL_FOG, GL_RGBA, 2, GL_RGB, BYTE, TABLE));
    CHECK_RAISES(GL_INVALID_ENUM, glColorTableEXT(TWO, GL_COLOR_INDEX8_EXT, 2, GL_RGB, BYTE, TABLE));
    CHECK_RAISES(GL_INVALID_ENUM, glColorTableEXT(TWO, GL_RGBA, 2, GL_COLOR_INDEX, BYTE, TABLE));
    CHECK_RAISES(GL_INVALID_VALUE, glColorTableEXT(TWO, GL_RGBA, 3, GL_RGB, BYTE, TABLE));
    CHECK_RAISES(GL_INVALID_VALUE, glColorTableEXT(TWO, GL_RGBA, 512, GL_RGB, BYTE, TABLE));
    CHECK_RAISES(GL_INVALID_VALUE, glColorSubTableEXT(TWO, 3, 2, GL_RGB, BYTE, TABLE));
    CHECK_RAISES(GL_INVALID_VALUE, glColorSubTableEXT(TWO, -1, 2, GL_RGB, BYTE, TABLE));
    CHECK_RAISES(GL_INVALID_ENUM, of_palette(TWO, GL_TEXTURE_WIDTH));
    CHECK_RAISES(GL_INVALID_OPERATION, glTexImage2D(TWO, 0, GL_COLOR_INDEX4_EXT, 1, 1, 0, GL_RGB, BYTE, TABLE));
    CHECK_RAISES(GL_INVALID_OPERATION, glTexSubImage2D(TWO, 0, 0, 0, 1, 1, GL_RGB, BYTE, TABLE));
    CHECK_RAISES(GL_INVALID_OPERATION, glCopyTexSubImage2D(TWO, 0, 0, 0, 0, 0, 1, 1));
    CHECK_EQ(texel(0, 0), 0x05060708);
}

TEST(every_change_of_level_0_generates_the_other_levels) {
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP_SGIS, GL_TRUE);
    load_texels(0, 4, 2, 0, (Color[]){RED, BLACK, BLUE, BLUE, RED, BLACK, BLUE, BLUE});
    CHECK_EQ(texel(1, 0), 0x800000FF), CHECK_EQ(texel(1, 1), BLUE), CHECK_EQ(texel(2, 0), 0x400080FF);
    CHECK_EQ(of_level(3, GL_TEXTURE_WIDTH), 0);
    clear_to(GREEN), glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 2, 2);
    CHECK_EQ(texel(2, 0), 0x008080FF);
    load_texels(1, 2, 1, 0, (Color[]){WHITE, WHITE}), CHECK_EQ(texel(2, 0), 0x008080FF);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP_SGIS, GL_FALSE);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 2, 0, 0, 0, 2, 2), CHECK_EQ(texel(1, 1), WHITE);
}

TEST(generated_levels_have_the_format_and_the_border_of_level_0) {
    GLushort texels[16];
    for (int i = 0; i < 16; i++) texels[i] = i == 5 || i == 6 || i == 9 || i == 10 ? 0x0F0F : 0xF00F;
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA4, 4, 4, 1, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, texels);
    CHECK_EQ(of_level(1, GL_TEXTURE_INTERNAL_FORMAT), GL_RGBA4), CHECK_EQ(of_level(1, GL_TEXTURE_WIDTH), 3);
    for (int i = 0; i < 9; i++) CHECK_EQ(texel(1, i), i == 4 ? GREEN : RED);
}

TEST(the_levels_of_an_odd_size_round_down) {
    Color texels[7 * 3];
    for (int i = 0; i < COUNT(texels); i++) texels[i] = RED;
    use_texture(7, 3, texels), set_filters(GL_TEXTURE_2D, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    load_texels(1, 4, 2, 0, texels), load_texels(2, 1, 1, 0, texels), fill_with(GREEN);
    CHECK_FILLED(GREEN);
    load_texels(1, 3, 1, 0, texels), fill();
    CHECK_FILLED(RED);
}

TEST(generation_and_palettes_change_nothing_when_memory_runs_out) {
    FlintglContext *context = switch_to_rationed_context();
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    fail_allocations(0, 0), load_texels(0, 2, 2, 0, (Color[]){RED, RED, RED, RED});
    for (int skipped = 0, count = ration.count; skipped < count; skipped++) {
        fail_allocations(skipped, 1);
        CHECK_RAISES(GL_OUT_OF_MEMORY, load_texels(0, 2, 2, 0, (Color[4]){BLUE}));
        CHECK_EQ(texel(0, 0), RED), CHECK_EQ(texel(1, 0), RED);
    }
    fail_allocations(0, 1);
    CHECK_RAISES(GL_OUT_OF_MEMORY, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 2, 2));
    CHECK_EQ(texel(0, 0), RED);
    load_indices(), glColorTableEXT(GL_TEXTURE_2D, GL_RGBA, 4, GL_RGBA, GL_UNSIGNED_BYTE, TABLE);
    fail_allocations(0, 1);
    CHECK_RAISES(GL_OUT_OF_MEMORY, glColorSubTableEXT(GL_TEXTURE_2D, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, TABLE));
    CHECK_EQ(texel(0, 0), 0x05060708);
    destroy_rationed_context(context);
}
