/* How pixels lie in the caller's memory (3.6.1, 3.6.3, 4.3.2): formats, types and the pixel store. */
#include "support.h"

/* `components` lists what a group holds. */
static const struct Format {
    Named format;
    const char *components;
} FORMATS[] = {{NAMED(GL_RED), "R"},       {NAMED(GL_GREEN), "G"},           {NAMED(GL_BLUE), "B"},
               {NAMED(GL_ALPHA), "A"},     {NAMED(GL_RGB), "RGB"},           {NAMED(GL_RGBA), "RGBA"},
               {NAMED(GL_LUMINANCE), "L"}, {NAMED(GL_LUMINANCE_ALPHA), "LA"}};

/* R, G, B, A and L, which reads back as R + G + B. */
static double level_of(char component) {
    static const char NAMES[] = "RGBAL";
    return DOUBLES(.2, .4, 1 / 15.0, .8, 2 / 3.0)[strchr(NAMES, component) - NAMES];
}

static double level_or(const char *components, char component, double otherwise) {
    return strchr(components, component) ? level_of(component) : otherwise;
}

static void reverse_bytes(GLubyte *bytes, size_t size) {
    for (size_t i = 0; i < size / 2; i++) {
        GLubyte first = bytes[i];
        bytes[i] = bytes[size - 1 - i], bytes[size - 1 - i] = first;
    }
}

TEST(colors_are_unpacked_from_every_format_and_type) {
    glRasterPos2i(3, 4);
    FOR_EACH(struct Format, format, FORMATS) FOR_EACH(Named, type, COMPONENT_TYPES)
    for (int swap = 0; swap <= 1; swap++) {
        const char *has = format->components;
        size_t size = size_of_type(type->value);
        GLuint memory[4];
        for (size_t i = 0; has[i]; i++) {
            store_as(type->value, (GLubyte *)memory + i * size, level_of(has[i]) * one_in(type->value));
            if (swap) reverse_bytes((GLubyte *)memory + i * size, size);
        }
        double gray_level = level_or(has, 'L', 0);
        Color expected = rgba(level_or(has, 'R', gray_level), level_or(has, 'G', gray_level),
                              level_or(has, 'B', gray_level), level_or(has, 'A', 1));
        note("%s, %s, swap %d", format->format.name, type->name, swap);
        glPixelStorei(GL_UNPACK_SWAP_BYTES, swap);
        glDrawPixels(1, 1, format->format.value, type->value, memory);
        CHECK_PIXEL_NEAR(3, 4, expected, ARITHMETIC);

        GLubyte texel[4];
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, format->format.value, type->value, memory);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texel);
        for (int c = 0; c < 4; c++) CHECK_NEAR(texel[c], 255 * channel(expected, c), ARITHMETIC);
    }
}

TEST(colors_are_packed_into_every_format_and_type) {
    clear_to(rgba(level_of('R'), level_of('G'), level_of('B'), level_of('A')));
    FOR_EACH(struct Format, format, FORMATS) FOR_EACH(Named, type, COMPONENT_TYPES)
    for (int swap = 0; swap <= 1; swap++) {
        size_t size = size_of_type(type->value), count = strlen(format->components);
        GLuint memory[5];
        GLubyte *bytes = memset(memory, 0xEE, sizeof memory);
        note("%s, %s, swap %d", format->format.name, type->name, swap);
        glPixelStorei(GL_PACK_SWAP_BYTES, swap);
        glReadPixels(3, 4, 1, 1, format->format.value, type->value, memory);
        for (size_t i = 0; i < count; i++) {
            double one = one_in(type->value), step = type->value == GL_FLOAT ? 0 : 1;
            if (swap) reverse_bytes(bytes + i * size, size);
            CHECK_NEAR(load_as(type->value, bytes + i * size), level_of(format->components[i]) * one,
                       step + FLOAT_TOLERANCE * one);
        }
        CHECK_EQ(bytes[count * size], 0xEE);
    }
}

TEST(unpacked_components_and_packed_luminance_are_clamped) {
    GLfloat luminance;
    glRasterPos2i(0, 0);
    glDrawPixels(1, 1, GL_RGBA, GL_BYTE, (GLbyte[]){-128, 127, -5, 127});
    CHECK_PIXEL(0, 0, GREEN);
    glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, FLOATS(7, 2, -3, 9));
    CHECK_PIXEL(0, 0, YELLOW);
    glReadPixels(0, 0, 1, 1, GL_LUMINANCE, GL_FLOAT, &luminance);
    CHECK_NEAR(luminance, 1, 0);
}

TEST(depth_and_stencil_go_both_ways_in_every_type) {
    glEnable(GL_DEPTH_TEST);
    glRasterPos2i(3, 4);
    FOR_EACH(Named, type, COMPONENT_TYPES) {
        double one = one_in(type->value);
        GLuint memory;
        note("%s", type->name);
        clear_all();
        store_as(type->value, &memory, .6 * one);
        glDrawPixels(1, 1, GL_DEPTH_COMPONENT, type->value, &memory);
        CHECK_NEAR(read_depth(3, 4), .6, one < 256 && one > 1 ? 1 / one : FLOAT_TOLERANCE);
        glClearDepth(.8), glClear(GL_DEPTH_BUFFER_BIT);
        glReadPixels(3, 4, 1, 1, GL_DEPTH_COMPONENT, type->value, &memory);
        CHECK_NEAR(load_as(type->value, &memory), .8 * one, (one > 1) + FLOAT_TOLERANCE * one);

        store_as(type->value, &memory, 99);
        glDrawPixels(1, 1, GL_STENCIL_INDEX, type->value, &memory);
        CHECK_EQ(read_stencil(3, 4), 99);
        memory = 0;
        glReadPixels(3, 4, 1, 1, GL_STENCIL_INDEX, type->value, &memory);
        CHECK_NEAR(load_as(type->value, &memory), 99, 0);
    }
}

typedef struct {
    int alignment, row_length, skip_rows, skip_pixels;
} Store;
static const Store STORES[] = {{1, 0, 0, 0}, {2, 0, 0, 0}, {4, 0, 0, 0}, {8, 0, 1, 0}, {1, 7, 2, 3}, {8, 19, 1, 11}};
enum { WIDTH = 3, HEIGHT = 2 };

static void use_store(const Store *store) {
    note("alignment %d, row length %d, skip %d rows and %d pixels", store->alignment, store->row_length,
         store->skip_rows, store->skip_pixels);
    glPixelStorei(GL_PACK_ALIGNMENT, store->alignment), glPixelStorei(GL_UNPACK_ALIGNMENT, store->alignment);
    glPixelStorei(GL_PACK_ROW_LENGTH, store->row_length), glPixelStorei(GL_UNPACK_ROW_LENGTH, store->row_length);
    glPixelStorei(GL_PACK_SKIP_ROWS, store->skip_rows), glPixelStorei(GL_UNPACK_SKIP_ROWS, store->skip_rows);
    glPixelStorei(GL_PACK_SKIP_PIXELS, store->skip_pixels), glPixelStorei(GL_UNPACK_SKIP_PIXELS, store->skip_pixels);
}

static int bit_offset(const Store *store, int bits_per_pixel, int x, int y) {
    int unit = 8 * store->alignment, row = (store->row_length ? store->row_length : WIDTH) * bits_per_pixel;
    return (y + store->skip_rows) * ((row + unit - 1) / unit * unit) + (x + store->skip_pixels) * bits_per_pixel;
}

TEST(the_pixel_store_lays_out_rows_and_leaves_the_gaps_alone) {
    static const Color IMAGE[HEIGHT][WIDTH] = {{RED, GREEN, BLUE}, {YELLOW, WHITE, 0x336699FF}};
    glRasterPos2i(0, 0);
    FOR_EACH(Store, store, STORES)
    for (GLenum type = GL_UNSIGNED_BYTE; type <= GL_UNSIGNED_SHORT; type += 2) {
        int size = (int)size_of_type(type);
        GLushort memory[256], read_back[256];
        memset(memory, 0xEE, sizeof memory), memset(read_back, 0xEE, sizeof read_back);
        for (int i = 0; i < WIDTH * HEIGHT; i++)
            for (int c = 0; c < 3; c++)
                memset((GLubyte *)memory + bit_offset(store, 24 * size, i % WIDTH, i / WIDTH) / 8 + c * size,
                       IMAGE[i / WIDTH][i % WIDTH] >> (24 - 8 * c) & 255, (size_t)size);
        clear_all();
        use_store(store);
        glDrawPixels(WIDTH, HEIGHT, GL_RGB, type, memory);
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGB, type, read_back);
        CHECK_BYTES(read_back, memory, sizeof memory);
        glPixelStorei(GL_PACK_SKIP_ROWS, 0), glPixelStorei(GL_PACK_SKIP_PIXELS, 0);
        for (int i = 0; i < WIDTH * HEIGHT; i++) CHECK_PIXEL(i % WIDTH, i / WIDTH, IMAGE[i / WIDTH][i % WIDTH]);
    }
}

TEST(the_pixel_store_lays_out_bits) {
    static const int SET[][2] = {{0, 0}, {1, 1}, {2, 1}};
    glRasterPos2i(0, 0);
    FOR_EACH(Store, store, STORES)
    for (int lsb_first = 0; lsb_first <= 1; lsb_first++) {
        GLubyte memory[64] = {0}, read_back[64] = {0};
        for (int i = 0; i < COUNT(SET); i++) {
            int bit = bit_offset(store, 1, SET[i][0], SET[i][1]);
            memory[bit / 8] |= lsb_first ? 1 << bit % 8 : 0x80 >> bit % 8;
        }
        clear_all();
        glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
        use_store(store);
        glPixelStorei(GL_UNPACK_LSB_FIRST, lsb_first), glPixelStorei(GL_PACK_LSB_FIRST, lsb_first);
        glBitmap(WIDTH, HEIGHT, 0, 0, 0, 0, memory);
        glDrawPixels(WIDTH, HEIGHT, GL_STENCIL_INDEX, GL_BITMAP, memory);
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_STENCIL_INDEX, GL_BITMAP, read_back);
        glPopClientAttrib();
        CHECK_SHAPE(0, 0, ".##", "#..");
        CHECK(read_stencil(0, 0) == 1 && read_stencil(1, 0) == 0 && read_stencil(2, 1) == 1);
        CHECK_BYTES(read_back, memory, sizeof memory);
    }
}

/* What lies outside is undefined, but it must not displace what lies inside. */
TEST(a_read_may_overhang_the_surface) {
    GLubyte reds[4][4];
    set_color(0x33000000), dot(0, 0);
    set_color(0x66000000), dot(SIZE - 1, SIZE - 1);
    glReadPixels(-2, -1, 4, 4, GL_RED, GL_UNSIGNED_BYTE, reds);
    CHECK_BYTES(&reds[1][2], UBYTES(0x33, 0), 2);
    glReadPixels(SIZE - 2, SIZE - 3, 4, 4, GL_RED, GL_UNSIGNED_BYTE, reds);
    CHECK_BYTES(&reds[2][0], UBYTES(0, 0x66), 2);
}
