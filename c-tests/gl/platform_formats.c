/* flintgl.h: the formats of panels and consoles, each against its description in the header. */
#include "support.h"

typedef struct {
    const char *name;
    const FlintglFormat *format;
    int size;
    int shift[4], bits[4];
} Packed;

static const Packed PACKED[] = {
    {"RGB565", FLINTGL_RGB565, 2, {11, 5, 0}, {5, 6, 5}},
    {"RGB565_BE", FLINTGL_RGB565_BE, 2, {11, 5, 0}, {5, 6, 5}},
    {"RGB555", FLINTGL_RGB555, 2, {10, 5, 0}, {5, 5, 5}},
    {"BGR555", FLINTGL_BGR555, 2, {0, 5, 10}, {5, 5, 5}},
    {"RGBA5551", FLINTGL_RGBA5551, 2, {11, 6, 1, 0}, {5, 5, 5, 1}},
    {"RGB332", FLINTGL_RGB332, 1, {5, 2, 0}, {3, 3, 2}},
};

static void use_format(const FlintglFormat *format) {
    fixture.surface.format = format;
    CHECK_STATUS(flintgl_make_current(fixture.context, &fixture.surface), FLINTGL_OK);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

static int stored_word(const FlintglFormat *format, int size, int pixel) {
    const uint8_t *bytes = fixture.surface.color;
    glFinish();
    if (size == 1) return bytes[pixel];
    if (format == FLINTGL_RGB565_BE) return bytes[2 * pixel] << 8 | bytes[2 * pixel + 1];
    return ((const uint16_t *)fixture.surface.color)[pixel];
}

static int most(const Packed *packed, int index) {
    return (1 << packed->bits[index]) - 1;
}

/* A colour that the format holds exactly. Returns its word. */
static int pick_color(const Packed *packed, uint32_t *seed, GLfloat color[4]) {
    int word = 0;
    for (int i = 0; i < 4; i++) {
        int level = (int)random_between(seed, 0, most(packed, i) + 0.99f);
        color[i] = packed->bits[i] ? (float)level / most(packed, i) : 1;
        word |= level << packed->shift[i];
    }
    return word;
}

TEST(panel_formats_clear_draw_and_read_their_own_bits) {
    uint32_t seed = 1;
    FOR_EACH(Packed, packed, PACKED) {
        note("%s", packed->name);
        use_format(packed->format);
        for (int i = 0; i < 4; i++) CHECK_EQ(get_integer(GL_RED_BITS + i), packed->bits[i]);
        for (int round = 0; round < 40; round++) {
            GLfloat cleared[4], drawn[4], read[4];
            int cleared_word = pick_color(packed, &seed, cleared), drawn_word = pick_color(packed, &seed, drawn);
            glClearColor(cleared[0], cleared[1], cleared[2], cleared[3]);
            glClear(GL_COLOR_BUFFER_BIT);
            glColor4fv(drawn);
            glRecti(0, 0, SIZE - 1, SIZE);
            CHECK_EQ(stored_word(packed->format, packed->size, SIZE - 1), cleared_word);
            CHECK_EQ(stored_word(packed->format, packed->size, SIZE - 2), drawn_word);

            CHECK_PIXEL_NEAR(0, 0, rgba(drawn[0], drawn[1], drawn[2], drawn[3]), ROUNDING);
            glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, read);
            CHECK_VALUES(read, drawn[0], drawn[1], drawn[2], drawn[3]);
        }
    }
}

TEST(panel_formats_mask_one_channel_at_a_time) {
    FOR_EACH(Packed, packed, PACKED) {
        for (int i = 0; i < 4; i++) {
            note("%s, channel %d", packed->name, i);
            glColorMask(1, 1, 1, 1);
            glClearColor(0, 0, 0, 0);
            use_format(packed->format);
            glColorMask(i == 0, i == 1, i == 2, i == 3);
            fill_with(WHITE);
            CHECK_EQ(stored_word(packed->format, packed->size, 0), most(packed, i) << packed->shift[i]);
            fill_with(BLANK);
            glClearColor(1, 1, 1, 1);
            glClear(GL_COLOR_BUFFER_BIT);
            CHECK_EQ(stored_word(packed->format, packed->size, 0), most(packed, i) << packed->shift[i]);
        }
    }
}

TEST(panel_formats_blend_with_what_they_hold) {
    uint32_t seed = 2;
    FOR_EACH(Packed, packed, PACKED) {
        note("%s", packed->name);
        use_format(packed->format);
        for (int round = 0; round < 20; round++) {
            GLfloat color[4];
            int word = pick_color(packed, &seed, color), every_bit = 0;
            for (int i = 0; i < 4; i++) every_bit |= most(packed, i) << packed->shift[i];
            glDisable(GL_BLEND);
            glColor4fv(color);
            fill();
            glEnable(GL_BLEND);
            glBlendFunc(GL_ONE_MINUS_DST_COLOR, GL_ZERO);
            fill_with(WHITE);
            CHECK_EQ(stored_word(packed->format, packed->size, 5), word ^ every_bit);
        }
    }
}

static void draw_dithered_and_blended(void) {
    static const Color TEXELS[] = {RED, 0x40C080A0, 0x2030F060, WHITE};
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glEnable(GL_DITHER);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int pass = 0; pass < 2; pass++) {
        glBegin(GL_TRIANGLES);
        glColor4f(1, 0.3f, 0, 0.3f), glVertex2i(0, SIZE * pass);
        glColor4f(0, 1, 0.2f, 0.9f), glVertex2i(SIZE, 3);
        glColor4f(0.1f, 0, 1, 0.6f), glVertex2i(9, SIZE - SIZE * pass);
        glEnd();
        glEnable(GL_BLEND);
    }
    use_texture(2, 2, TEXELS);
    fill_textured(3, 2);
    glDisable(GL_TEXTURE_2D);
    glDisable(GL_BLEND);
    glRasterPos2i(20, 20);
    glCopyPixels(4, 4, 9, 9, GL_COLOR);
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    DRAW(GL_LINES, 0, 0, SIZE, 20);
    glPopAttrib();
}

TEST(swapped_bytes_make_no_difference_to_the_picture) {
    uint16_t native[SIZE * SIZE];
    use_format(FLINTGL_RGB565);
    draw_dithered_and_blended();
    for (int i = 0; i < COUNT(native); i++) native[i] = (uint16_t)stored_word(FLINTGL_RGB565, 2, i);
    Picture expected = read_picture();

    use_format(FLINTGL_RGB565_BE);
    draw_dithered_and_blended();
    for (int i = 0; i < COUNT(native); i++) CHECK_EQ(stored_word(FLINTGL_RGB565_BE, 2, i), native[i]);
    CHECK_PICTURE(expected, 0);
}

TEST(dithering_keeps_the_mean_of_a_coarse_format) {
    use_format(FLINTGL_RGB332);
    glEnable(GL_DITHER);
    fill_with(0x336699FF);
    double sums[3] = {0};
    for (int pixel = 0; pixel < 16; pixel++)
        for (int i = 0; i < 3; i++) sums[i] += channel(read_color(pixel % 4, pixel / 4), i) / 16;
    for (int i = 0; i < 3; i++) CHECK_NEAR(sums[i], channel(0x336699FF, i), 0.03);
}

TEST(a_grey_surface_holds_luma) {
    static const struct Luma {
        Color color;
        int grey;
    } LUMAS[] = {{RED, 76}, {GREEN, 150}, {BLUE, 29}, {WHITE, 255}, {0x5A5A5A00, 0x5A}};
    use_format(FLINTGL_GRAY8);
    CHECK_EQ(get_integer(GL_GREEN_BITS), 8);
    FOR_EACH(struct Luma, luma, LUMAS) {
        note("%08lX", (unsigned long)luma->color);
        clear_to(luma->color);
        int cleared = stored_word(FLINTGL_GRAY8, 1, 0);
        CHECK_NEAR(cleared, luma->grey, ROUNDING);
        clear_to(BLACK);
        fill_with(luma->color);
        CHECK_EQ(stored_word(FLINTGL_GRAY8, 1, 0), cleared);
        CHECK_PIXEL(0, 0, gray(cleared / 255.0) | 0xFF);
    }

    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    fill_with(GREEN);
    CHECK_NEAR(stored_word(FLINTGL_GRAY8, 1, 0), 0.413 * 0x5A + 150, ARITHMETIC);
    glColorMask(0, 1, 1, 1);
    fill_with(WHITE);
    CHECK_NEAR(stored_word(FLINTGL_GRAY8, 1, 0), 0.413 * 0x5A + 150, ARITHMETIC);
}
