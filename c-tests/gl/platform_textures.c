/* flintgl.h: textures that are drawn from where they lie. */
#include <limits.h>

#include "support.h"

/* In read-only memory, so that a write to them ends the program. */
static const _Alignas(4) GLubyte BYTES[] = {255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 51, 102, 153, 204};
static const uint16_t WORDS[] = {0xF800, 0x07C1, 0x003E, 0xFFFF};

static FlintglStatus use_bytes(void) {
    set_filters(GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
    return flintgl_tex_image_in_place(0, GL_RGBA8, 2, 2, BYTES, sizeof BYTES);
}

TEST(each_format_is_read_in_place_as_the_header_says) {
    static const struct Stored {
        Named format;
        const void *texels;
        size_t size;
        Color colors[4];
    } STORED[] = {
        {NAMED(GL_RGBA8), BYTES, 16, {RED, GREEN, BLUE, 0x336699CC}},
        {NAMED(GL_LUMINANCE8_ALPHA8), BYTES + 8, 8, {BLANK, WHITE, 0x33333366, 0x999999CC}},
        {NAMED(GL_LUMINANCE8), BYTES + 11, 4, {WHITE, 0x333333FF, 0x666666FF, 0x999999FF}},
        {NAMED(GL_INTENSITY8), BYTES + 11, 4, {WHITE, 0x33333333, 0x66666666, 0x99999999}},
        {NAMED(GL_ALPHA8), BYTES + 11, 4, {WHITE, 0xFFFFFF33, 0xFFFFFF66, 0xFFFFFF99}},
        {NAMED(GL_RGB5), WORDS, 8, {RED, 0x00FB08FF, 0x0004F7FF, WHITE}},
        {NAMED(GL_RGBA4), WORDS, 8, {0xFF880000, 0x0077CC11, 0x000033EE, WHITE}},
        {NAMED(GL_RGB5_A1), WORDS, 8, {0xFF000000, GREEN, 0x0000FF00, WHITE}},
    };
    use_bytes();
    FOR_EACH(struct Stored, stored, STORED) {
        note("%s", stored->format.name);
        CHECK_STATUS(flintgl_tex_image_in_place(0, stored->format.value, 2, 2, stored->texels, stored->size),
                     FLINTGL_OK);
        for (int i = 0; i < 4; i++)
            CHECK_COLOR(sample(0.25f + i % 2 * 0.5f, 0.25f + i / 2 * 0.5f), stored->colors[i], ROUNDING);
        CHECK_STATUS(flintgl_tex_image_in_place(0, stored->format.value, 2, 2, stored->texels, stored->size - 1),
                     FLINTGL_BAD_SIZE);
    }
}

TEST(mipmaps_in_place_draw_as_copies_do) {
    static _Alignas(4) GLubyte texels[2 * 16 * 16 * 4];
    uint32_t seed = 3;
    for (int i = 0; i < COUNT(texels); i++) texels[i] = (GLubyte)random_between(&seed, 0, 255);
    glEnable(GL_TEXTURE_2D);

    Picture copied;
    for (GLuint in_place = 0; in_place < 2; in_place++) {
        glBindTexture(GL_TEXTURE_2D, in_place);
        set_filters(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
        const GLubyte *next = texels;
        for (int level = 0, side = 16; side > 0; level++, next += 4 * side * side, side /= 2) {
            if (in_place)
                CHECK_STATUS(flintgl_tex_image_in_place(level, GL_RGBA8, side, side, next, 4 * side * side), FLINTGL_OK);
            else
                glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, next);
        }
        fill_textured(5, 3);
        if (!in_place) copied = take_picture();
    }
    CHECK_PICTURE(copied, 0);
}

TEST(texels_in_place_can_be_read_and_replaced_but_not_changed) {
    GLubyte read[sizeof BYTES];
    CHECK_STATUS(use_bytes(), FLINTGL_OK);
    CHECK_RAISES(GL_INVALID_OPERATION, glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, WORDS));
    CHECK_RAISES(GL_INVALID_OPERATION, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1));
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, read);
    CHECK_BYTES(read, BYTES, sizeof BYTES);

    load_texels(0, 1, 1, 0, &(Color){YELLOW});
    CHECK_COLOR(sample(0, 0), YELLOW, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, BYTES + 4);
    CHECK_COLOR(sample(0, 0), GREEN, 0);
}

TEST(a_texture_in_place_is_defined_at_once_while_a_list_is_open) {
    glNewList(1, GL_COMPILE);
    CHECK_STATUS(use_bytes(), FLINTGL_OK);
    glEndList();
    GLint width = 0;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
    CHECK_EQ(width, 2);
}

TEST(bad_texels_in_place_are_refused_by_name_and_the_old_ones_stay) {
    CHECK_STATUS(use_bytes(), FLINTGL_OK);
    CHECK_STATUS(flintgl_tex_image_in_place(0, GL_RGB5, 2, 2, NULL, 8), FLINTGL_NULL_POINTER);
    CHECK_STATUS(flintgl_tex_image_in_place(0, GL_RGB8, 1, 1, WORDS, 8), FLINTGL_BAD_OPTION);
    CHECK_STATUS(flintgl_tex_image_in_place(0, GL_RGBA, 1, 1, WORDS, 8), FLINTGL_BAD_OPTION);
    CHECK_STATUS(flintgl_tex_image_in_place(0, GL_RGB5, 1, 1, BYTES + 1, 2), FLINTGL_BAD_ALIGNMENT);
    CHECK_STATUS(flintgl_tex_image_in_place(0, GL_RGBA8, 1, 1, BYTES + 2, 4), FLINTGL_BAD_ALIGNMENT);
    CHECK_STATUS(flintgl_tex_image_in_place(0, GL_RGB5, 1, 1, WORDS, SIZE_MAX), FLINTGL_BAD_SIZE);
    static const int BAD_SIDES[] = {0, -1, 5, 1 << 30, INT_MIN}, BAD_LEVELS[] = {-1, 12, 13, INT_MAX};
    FOR_EACH(int, side, BAD_SIDES) {
        CHECK_STATUS(flintgl_tex_image_in_place(0, GL_RGB5, *side, 1, WORDS, 8), FLINTGL_BAD_SIZE);
        CHECK_STATUS(flintgl_tex_image_in_place(0, GL_RGB5, 1, *side, WORDS, 8), FLINTGL_BAD_SIZE);
    }
    FOR_EACH(int, level, BAD_LEVELS)
        CHECK_STATUS(flintgl_tex_image_in_place(*level, GL_RGB5, 2, 2, WORDS, 8), FLINTGL_BAD_SIZE);

    glBegin(GL_POINTS);
    CHECK_STATUS(flintgl_tex_image_in_place(0, GL_RGB5, 2, 2, WORDS, 8), FLINTGL_INSIDE_BEGIN);
    glEnd();
    flintgl_make_current(NULL, NULL);
    CHECK_STATUS(flintgl_tex_image_in_place(0, GL_RGB5, 2, 2, WORDS, 8), FLINTGL_NO_CONTEXT);
    flintgl_make_current(fixture.context, &fixture.surface);
    CHECK_COLOR(sample(0.75f, 0.75f), 0x336699CC, ROUNDING);
}
