/* GLU's mipmap builders, which ask for the pixel store modes and try sizes on the proxy. */
#include "../gl/support.h"

#include <GL/glu.h>

static GLint level_value(GLenum target, GLint level, GLenum name) {
    GLint value = -1;
    glGetTexLevelParameteriv(target, level, name, &value);
    return value;
}

TEST(built_mipmaps_average_a_checkerboard) {
    GLubyte board[SIZE][SIZE][3];
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++) memcpy(board[y][x], UBYTES((x + y) % 2 * 200, 40, 0), 3);
    CHECK_EQ(gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, SIZE, SIZE, GL_RGB, GL_UNSIGNED_BYTE, board), 0);
    glEnable(GL_TEXTURE_2D);
    set_filters(GL_TEXTURE_2D, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    fill_textured(1, 1);
    CHECK_PIXEL(4, 4, 0x002800FF), CHECK_PIXEL(5, 4, 0xC82800FF);
    for (float repeats = 2; repeats <= SIZE; repeats *= 2) fill_textured(repeats, repeats), CHECK_FILLED(0x642800FF);
}

TEST(an_odd_image_is_scaled_from_its_place_in_memory) {
    GLubyte memory[8][20] = {{0}};
    for (int y = 1; y < 8; y++) memset(&memory[y][2], 0x99, 15);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 20), glPixelStorei(GL_UNPACK_SKIP_ROWS, 1);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 2);
    CHECK_EQ(gluBuild2DMipmaps(GL_TEXTURE_2D, GL_LUMINANCE, 15, 7, GL_LUMINANCE, GL_UNSIGNED_BYTE, memory), 0);
    CHECK_STATE(GL_UNPACK_ROW_LENGTH, 20);
    for (int level = 0; level <= 4; level++) {
        CHECK_EQ(level_value(GL_TEXTURE_2D, level, GL_TEXTURE_WIDTH), 16 >> level);
        CHECK_EQ(level_value(GL_TEXTURE_2D, level, GL_TEXTURE_HEIGHT), level < 3 ? 8 >> level : 1);
    }
    glEnable(GL_TEXTURE_2D);
    CHECK_COLOR(sample(.5f, .5f), 0x999999FF, ROUNDING);
}

TEST(an_image_that_is_too_wide_is_halved_until_the_proxy_takes_it) {
    static GLubyte row[1 << 16];
    GLint limit = get_integer(GL_MAX_TEXTURE_SIZE);
    if (!CHECK(4 * limit <= COUNT(row))) return;
    memset(row, 0x66, sizeof row);
    CHECK_EQ(gluBuild1DMipmaps(GL_TEXTURE_1D, GL_LUMINANCE, 4 * limit, GL_LUMINANCE, GL_UNSIGNED_BYTE, row), 0);
    CHECK_EQ(level_value(GL_TEXTURE_1D, 0, GL_TEXTURE_WIDTH), limit);
    glEnable(GL_TEXTURE_1D);
    CHECK_COLOR(sample(.5f, 0), 0x666666FF, ROUNDING);
}
