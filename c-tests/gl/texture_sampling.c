/* Wrapping, filtering and mipmaps (3.8.3 to 3.8.6). */
#include "support.h"

static const Color QUARTERS[] = {RED, GREEN, BLUE, WHITE};

static void set_wrap(GLint s, GLint t) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, s);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, t);
}

static void make_noise(Color *texels, int count) {
    uint32_t seed = 6;
    for (int i = 0; i < count; i++) random_between(&seed, 0, 1), texels[i] = seed ^ seed >> 15;
}

TEST(texels_land_on_pixels_one_to_one_with_either_filter) {
    Picture noise;
    make_noise((Color *)noise.at, SIZE * SIZE);
    use_texture(SIZE, SIZE, (Color *)noise.at);
    fill_textured(1, 1);
    CHECK_PICTURE(noise, 0);
    set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    fill_textured(1, 1);
    CHECK_PICTURE(noise, ARITHMETIC);
}

TEST(each_axis_repeats_or_clamps) {
    use_texture(2, 2, QUARTERS);
    CHECK_COLOR(sample(-.25f, 3.25f), GREEN, 0);
    CHECK_COLOR(sample(1000.25f, -1000.25f), BLUE, 0);
    set_wrap(GL_CLAMP, GL_REPEAT);
    CHECK_COLOR(sample(-.25f, 3.25f), RED, 0);
    CHECK_COLOR(sample(1, -.25f), WHITE, 0);
    set_wrap(GL_REPEAT, GL_CLAMP);
    CHECK_COLOR(sample(-.25f, 3.25f), WHITE, 0);
    CHECK_COLOR(sample(.25f, 70000), BLUE, 0);
}

TEST(the_linear_filter_weighs_four_texels_and_wraps) {
    enum { WIDTH = 4, HEIGHT = 2 };
    Color texels[WIDTH * HEIGHT];
    make_noise(texels, COUNT(texels));
    use_texture(WIDTH, HEIGHT, texels);
    set_filters(GL_TEXTURE_2D, GL_NEAREST, GL_LINEAR);
    fill_textured(1, 1);

    Picture expected;
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++) {
            double u = (x + .5) / SIZE * WIDTH - .5 + WIDTH, v = (y + .5) / SIZE * HEIGHT - .5 + HEIGHT, sum[4] = {0};
            for (int corner = 0; corner < 4; corner++) {
                int i = (int)u + corner % 2, j = (int)v + corner / 2;
                double weight = (1 - absolute(u - i)) * (1 - absolute(v - j));
                for (int c = 0; c < 4; c++) sum[c] += weight * channel(texels[j % HEIGHT * WIDTH + i % WIDTH], c);
            }
            expected.at[y][x] = rgba(sum[0], sum[1], sum[2], sum[3]);
        }
    CHECK_PICTURE(expected, ARITHMETIC);
}

TEST(a_clamped_linear_filter_blends_in_the_border_color) {
    use_texture(2, 2, (Color[]){RED, RED, RED, RED});
    set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    set_wrap(GL_CLAMP, GL_CLAMP);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, FLOATS(0, 1, 0, 0));
    CHECK_COLOR(sample(.5f, .5f), RED, ARITHMETIC);
    CHECK_COLOR(sample(.125f, .5f), rgba(.75, .25, 0, .75), ARITHMETIC);
    CHECK_COLOR(sample(.5f, 9), rgba(.5, .5, 0, .5), ARITHMETIC);
    CHECK_COLOR(sample(-9, 9), rgba(.25, .75, 0, .25), ARITHMETIC);
}

TEST(the_border_color_takes_the_format_of_the_texture) {
    use_texture(1, 1, QUARTERS);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE8, 1, 1, 0, GL_LUMINANCE, GL_FLOAT, FLOATS(0));
    set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    set_wrap(GL_CLAMP, GL_REPEAT);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, FLOATS(.8f, 0, .2f, 0));
    CHECK_COLOR(sample(0, .5f), gray(.4), ARITHMETIC);
}

TEST(border_texels_serve_only_a_clamped_linear_filter) {
    use_texture(1, 1, QUARTERS);
    load_texels(0, 3, 3, 1, (Color[]){BLACK, BLACK, BLACK, GREEN, RED, BLUE, BLACK, WHITE, BLACK});
    set_wrap(GL_CLAMP, GL_CLAMP);
    CHECK_COLOR(sample(-1, 2), RED, 0);
    set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    CHECK_COLOR(sample(0, .5f), rgba(.5, .5, 0, 1), ARITHMETIC);
    CHECK_COLOR(sample(2, .5f), rgba(.5, 0, .5, 1), ARITHMETIC);
    CHECK_COLOR(sample(.5f, 1), rgba(1, .5, .5, 1), ARITHMETIC);
    set_wrap(GL_REPEAT, GL_REPEAT);
    CHECK_COLOR(sample(0, 0), RED, ARITHMETIC);
}

TEST(a_1d_texture_filters_along_s_alone) {
    glTexImage1D(GL_TEXTURE_1D, 0, GL_LUMINANCE8, 2, 0, GL_LUMINANCE, GL_FLOAT, FLOATS(.2f, 1));
    set_filters(GL_TEXTURE_1D, GL_LINEAR, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_T, GL_CLAMP);
    glEnable(GL_TEXTURE_1D);
    CHECK_COLOR(sample(.375f, 0), gray(.4), ARITHMETIC);
    CHECK_COLOR(sample(1, 5), gray(.5), ARITHMETIC);
}

/* In level n of a 64 by 64 pyramid, red is n / 6. Green alternates between columns, to tell linear from nearest. */
static void use_pyramid(GLenum minify, GLenum magnify) {
    static Color texels[64 * 64];
    use_texture(1, 1, QUARTERS);
    for (int level = 0, size = 64; size; level++, size /= 2) {
        for (int i = 0; i < size * size; i++) texels[i] = rgba(level / 6.0, i % 2, 0, 1);
        load_texels(level, size, size, 0, texels);
    }
    set_filters(GL_TEXTURE_2D, minify, magnify);
}

/* Draws with the given texels a pixel along each axis. Pixel (8, 8) samples at s = `centre`. */
static Color minified(float along_x, float along_y, float centre) {
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    glTranslatef(centre - 8.5f * along_x / 64, 0, 0);
    glMatrixMode(GL_MODELVIEW);
    fill_textured(along_x * SIZE / 64, along_y * SIZE / 64);
    return read_color(8, 8);
}

static double level_of(Color color) {
    return 6 * channel(color, 0);
}

/* Along one axis, every approximation of the scale that 3.8.5 allows is exact. */
TEST(the_nearest_mipmap_follows_the_larger_scale) {
    static const float LEVELS[][2] = {{.5f, 0}, {1.25f, 0}, {1.6f, 1}, {2.5f, 1},
                                      {3.2f, 2}, {16, 4}, {64, 6}, {300, 6}};
    use_pyramid(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    for (int i = 0; i < COUNT(LEVELS); i++) {
        note("%g texels a pixel", LEVELS[i][0]);
        CHECK_NEAR(level_of(minified(LEVELS[i][0], 0, 0)), LEVELS[i][1], .05);
        CHECK_NEAR(level_of(minified(0, LEVELS[i][0], 0)), LEVELS[i][1], .05);
    }
}

TEST(linear_mipmap_filters_blend_two_levels) {
    static const float LEVELS[][2] = {{1, 0}, {1.41421f, .5f}, {2, 1}, {4.75683f, 2.25f}, {13.4543f, 3.75f}, {99, 6}};
    for (GLenum filter = GL_NEAREST_MIPMAP_LINEAR; filter <= GL_LINEAR_MIPMAP_LINEAR; filter++) {
        use_pyramid(filter, GL_NEAREST);
        for (int i = 0; i < COUNT(LEVELS); i++) {
            note("filter %#x, %g texels a pixel", filter, LEVELS[i][0]);
            CHECK_NEAR(level_of(minified(LEVELS[i][0], 0, 0)), LEVELS[i][1], .1);
        }
    }
}

/* At 4 texels a pixel, s = 7/256 lies at u = 1.75 in level 0 and at u = 0.4375 in level 2. */
TEST(each_minification_filter_picks_its_level_and_its_texels) {
    static const struct Filter {
        Named filter;
        double level, green;
    } FILTERS[] = {
        {NAMED(GL_NEAREST), 0, 1},
        {NAMED(GL_LINEAR), 0, .75},
        {NAMED(GL_NEAREST_MIPMAP_NEAREST), 2, 0},
        {NAMED(GL_LINEAR_MIPMAP_NEAREST), 2, .0625},
        {NAMED(GL_NEAREST_MIPMAP_LINEAR), 2, 0},
        {NAMED(GL_LINEAR_MIPMAP_LINEAR), 2, .0625},
    };
    FOR_EACH(struct Filter, row, FILTERS) {
        note("%s", row->filter.name);
        use_pyramid(row->filter.value, row->filter.value == GL_NEAREST ? GL_LINEAR : GL_NEAREST);
        CHECK_COLOR(minified(4, 0, 7 / 256.0f), rgba(row->level / 6, row->green, 0, 1), ARITHMETIC);
    }
}

TEST(magnification_takes_its_own_filter) {
    use_pyramid(GL_LINEAR_MIPMAP_LINEAR, GL_NEAREST);
    CHECK_COLOR(minified(.8f, 0, 7 / 256.0f), GREEN, 0);
    set_filters(GL_TEXTURE_2D, GL_NEAREST, GL_LINEAR);
    CHECK_COLOR(minified(.8f, 0, 7 / 256.0f), rgba(0, .75, 0, 1), ARITHMETIC);
}

/* With these two filters, magnification lasts until lambda is a half (3.8.6). */
TEST(linear_magnification_meets_nearest_mipmaps_half_a_level_later) {
    use_pyramid(GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR);
    CHECK_COLOR(minified(1.2f, 0, 7 / 256.0f), rgba(0, .75, 0, 1), ARITHMETIC);
}

/* t = 4 a / (8 - 7 a) at a fraction a of the height, so the scale runs from 1 to 64. */
TEST(the_level_of_detail_varies_across_a_polygon_in_perspective) {
    use_pyramid(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    glBegin(GL_QUADS);
    glTexCoord2f(0, 0), glVertex2f(0, 0), glVertex2f(SIZE, 0);
    glTexCoord2f(0, 4), glVertex4f(8 * SIZE, 8 * SIZE, 0, 8), glVertex4f(0, 8 * SIZE, 0, 8);
    glEnd();
    static const int ROWS[][2] = {{1, 0}, {10, 1}, {18, 2}, {23, 3}, {27, 4}};
    for (int i = 0; i < COUNT(ROWS); i++)
        for (int x = 1; x < SIZE; x += 10) CHECK_NEAR(level_of(read_color(x, ROWS[i][0])), ROWS[i][1], .05);
}

TEST_WITH(the_clamp_to_edge_flag_leaves_out_the_border_colour, .flags = FLINTGL_CLAMP_TO_EDGE) {
    use_texture(2, 2, (Color[]){RED, GREEN, BLUE, YELLOW});
    set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP);
    CHECK_COLOR(sample(0, 0), RED, ROUNDING);
    CHECK_COLOR(sample(3, -2), GREEN, ROUNDING);
    CHECK_COLOR(sample(1, 1), YELLOW, ROUNDING);
}
