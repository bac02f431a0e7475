/* GL_EXT_bgra, and GL_EXT_packed_pixels with the types of OpenGL 1.2. */
#include "support.h"

static const struct Packed {
    Named type;
    int size, bits[4];
    bool reversed;
} PACKED[] = {
    {NAMED(GL_UNSIGNED_BYTE_3_3_2), 1, {3, 3, 2, 0}, false},
    {NAMED(GL_UNSIGNED_BYTE_2_3_3_REV), 1, {3, 3, 2, 0}, true},
    {NAMED(GL_UNSIGNED_SHORT_5_6_5), 2, {5, 6, 5, 0}, false},
    {NAMED(GL_UNSIGNED_SHORT_5_6_5_REV), 2, {5, 6, 5, 0}, true},
    {NAMED(GL_UNSIGNED_SHORT_4_4_4_4), 2, {4, 4, 4, 4}, false},
    {NAMED(GL_UNSIGNED_SHORT_4_4_4_4_REV), 2, {4, 4, 4, 4}, true},
    {NAMED(GL_UNSIGNED_SHORT_5_5_5_1), 2, {5, 5, 5, 1}, false},
    {NAMED(GL_UNSIGNED_SHORT_1_5_5_5_REV), 2, {5, 5, 5, 1}, true},
    {NAMED(GL_UNSIGNED_INT_8_8_8_8), 4, {8, 8, 8, 8}, false},
    {NAMED(GL_UNSIGNED_INT_8_8_8_8_REV), 4, {8, 8, 8, 8}, true},
    {NAMED(GL_UNSIGNED_INT_10_10_10_2), 4, {10, 10, 10, 2}, false},
    {NAMED(GL_UNSIGNED_INT_2_10_10_10_REV), 4, {10, 10, 10, 2}, true},
};

/* Packs the nearest that the type has to one colour, and returns that. */
static Color pack(const struct Packed *packed, GLenum format, bool swap, GLubyte *bytes) {
    double color[4] = {.8, .2, .4, 1}, word = 0;
    for (int i = 0, before = 0; i < 4 && packed->bits[i]; before += packed->bits[i++]) {
        double *component = &color[format == GL_BGRA && i != 3 ? 2 - i : i];
        unsigned most = (1u << packed->bits[i]) - 1, field = (unsigned)(*component * most + .5);
        word += field << (packed->reversed ? before : 8 * packed->size - before - packed->bits[i]);
        *component = (double)field / most;
    }
    GLubyte native[4];
    GLenum type = packed->size == 1 ? GL_UNSIGNED_BYTE : packed->size == 2 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT;
    store_as(type, native, word);
    for (int i = 0; i < packed->size; i++) bytes[i] = native[swap ? packed->size - 1 - i : i];
    return rgba(color[0], color[1], color[2], color[3]);
}

static void check_packed(const struct Packed *packed, GLenum format, bool swap) {
    GLenum type = packed->type.value;
    GLubyte given[16] = {0}, read[16] = {0};
    note("%s as 0x%x, swapped %d", packed->type.name, format, swap);
    Color color = pack(packed, format, swap, given + packed->size);
    glPixelStorei(GL_UNPACK_SWAP_BYTES, swap), glPixelStorei(GL_PACK_SWAP_BYTES, swap);

    glDisable(GL_TEXTURE_2D), clear_all();
    glNewList(1, GL_COMPILE), glDrawPixels(2, 1, format, type, given), glEndList(), glCallList(1);
    CHECK_PIXEL_NEAR(1, 0, color, ROUNDING);
    glReadPixels(1, 0, 1, 1, format, type, read + packed->size);
    CHECK_BYTES(read, given, sizeof read);

    memset(read, 0, sizeof read);
    use_texture(1, 1, (Color[]){BLANK});
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 1, 0, format, type, given);
    CHECK_COLOR(sample(.75f, .5f), color, ROUNDING);
    glGetTexImage(GL_TEXTURE_2D, 0, format, type, read);
    CHECK_BYTES(read, given, sizeof read);
}

TEST(each_packed_type_is_drawn_read_and_made_a_texture) {
    glRasterPos2i(0, 0);
    FOR_EACH(struct Packed, packed, PACKED) {
        for (int swap = 0; swap < 2; swap++) {
            check_packed(packed, packed->bits[3] ? GL_RGBA : GL_RGB, swap);
            if (packed->bits[3]) check_packed(packed, GL_BGRA, swap);
        }
    }
}

TEST(a_packed_type_takes_only_formats_with_as_many_components) {
    GLubyte bytes[16] = {0};
    FOR_EACH(struct Packed, packed, PACKED) {
        GLenum type = packed->type.value, other = packed->bits[3] ? GL_RGB : GL_RGBA;
        note("%s", packed->type.name);
        CHECK_RAISES(GL_INVALID_OPERATION, glDrawPixels(1, 1, other, type, bytes));
        CHECK_RAISES(GL_INVALID_OPERATION, glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, type, bytes));
        CHECK_RAISES(GL_INVALID_OPERATION, glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_BGR, type, bytes));
    }
}

TEST(bytes_in_either_order_become_texels_with_or_without_alpha) {
    static const GLubyte BYTES[] = {1, 2, 3, 4, 5, 6, 7, 8};
    static const struct Order {
        Named format;
        Color second;
    } ORDERS[] = {{NAMED(GL_RGB), 0x040506FF}, {NAMED(GL_BGR), 0x060504FF},
                  {NAMED(GL_RGBA), 0x05060708}, {NAMED(GL_BGRA), 0x07060508}};
    use_texture(1, 1, (Color[]){BLANK});
    FOR_EACH(struct Order, order, ORDERS) {
        note("%s", order->format.name);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 1, 0, order->format.value, GL_UNSIGNED_BYTE, BYTES);
        CHECK_EQ(sample(.75f, .5f), order->second);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 2, 1, 0, order->format.value, GL_UNSIGNED_BYTE, BYTES);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, order->format.value, GL_UNSIGNED_BYTE, BYTES + 4);
        CHECK_EQ(sample(.75f, .5f), order->second | 0xFF);
    }
}

TEST(blue_comes_first_in_the_surface_and_through_the_transfer) {
    GLubyte bytes[4];
    GLfloat floats[3];
    glRasterPos2i(0, 0), glPixelTransferf(GL_RED_SCALE, 0);
    glDrawPixels(1, 1, GL_BGRA_EXT, GL_UNSIGNED_BYTE, UBYTES(51, 102, 153, 204));
    glPixelTransferf(GL_RED_SCALE, 1);
    CHECK_PIXEL(0, 0, 0x006633CC);
    glReadPixels(0, 0, 1, 1, GL_BGRA_EXT, GL_UNSIGNED_BYTE, bytes), CHECK_BYTES(bytes, UBYTES(51, 102, 0, 204), 4);
    glReadPixels(0, 0, 1, 1, GL_BGR_EXT, GL_FLOAT, floats), CHECK_VALUES(floats, .2, .4, 0);
}
