/* What the extensions do to fragments: two textures, GL_ADD, the specular sum, edges, odd sizes and palettes. */
#include "support.h"

static void use_function(GLenum function) {
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)function);
}

TEST(the_second_texture_is_applied_to_the_result_of_the_first) {
    use_texture(2, 1, (Color[]){YELLOW, 0x00FFFFFF});
    glActiveTexture(GL_TEXTURE1), glBindTexture(GL_TEXTURE_2D, 1);
    use_texture(2, 1, (Color[]){WHITE, 0x333333FF}), use_function(GL_MODULATE);
    /* The far plane cuts off the top, outside the surface. */
    glBegin(GL_QUADS);
    glTexCoord1f(0), glMultiTexCoord1f(GL_TEXTURE1, 0), glVertex3i(0, 0, 0);
    glTexCoord1f(1), glVertex3i(SIZE, 0, 0);
    glMultiTexCoord1f(GL_TEXTURE1, 4), glVertex3i(SIZE, 4 * SIZE, 2);
    glTexCoord1f(0), glVertex3i(0, 4 * SIZE, 2);
    glEnd();
    CHECK_PIXEL(14, 14, YELLOW), CHECK_PIXEL(17, 14, 0x00FFFFFF);
    CHECK_PIXEL_NEAR(14, 17, 0x333300FF, ROUNDING), CHECK_PIXEL_NEAR(17, 17, 0x003333FF, ROUNDING);
    glTexCoord1f(.25f), glMultiTexCoord1f(GL_TEXTURE1, .75f);
    glRasterPos2i(0, 0), glBitmap(1, 1, 0, 0, 0, 0, UBYTES(0x80));
    CHECK_PIXEL_NEAR(0, 0, 0x333300FF, ROUNDING);
}

TEST(adding_a_texture_follows_its_base_format) {
    static const struct Sum {
        Named format;
        Color expected;
    } SUMS[] = {
        {NAMED(GL_ALPHA), 0x33CC663D}, {NAMED(GL_LUMINANCE), 0x66FF9999}, {NAMED(GL_LUMINANCE_ALPHA), 0x66FF993D},
        {NAMED(GL_INTENSITY), 0x66FF99CC}, {NAMED(GL_RGB), 0x66FF6699}, {NAMED(GL_RGBA), 0x66FF663D},
    };
    use_texture(1, 1, (Color[]){BLANK}), use_function(GL_ADD), set_color(0x33CC6699);
    FOR_EACH(struct Sum, sum, SUMS) {
        note("%s", sum->format.name);
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)sum->format.value, 1, 1, 0, GL_RGBA, GL_FLOAT, FLOATS(.2f, .6f, 0, .4f));
        CHECK_COLOR(sample(.5f, .5f), sum->expected, ARITHMETIC);
    }
}

TEST(a_separate_highlight_is_added_after_the_texture) {
    use_texture(1, 1, (Color[]){BLUE}), use_function(GL_MODULATE), glEnable(GL_LIGHT0);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR), fill();
    glMaterialfv(GL_FRONT, GL_AMBIENT, FLOATS(0, 0, 0, 1)), glMaterialfv(GL_FRONT, GL_SPECULAR, FLOATS(.4f, 0, 0, 1));
    glEnable(GL_LIGHTING), fill();
    CHECK_PIXEL_NEAR(5, 5, rgba(.4, 0, .8, 1), ARITHMETIC);

    /* The material changes along the way, and the far plane cuts off the top. */
    use_function(GL_REPLACE), glBegin(GL_QUADS);
    glMaterialfv(GL_FRONT, GL_SPECULAR, FLOATS(0, 0, 0, 1)), glVertex3i(0, 0, 0), glVertex3i(SIZE, 0, 0);
    glMaterialfv(GL_FRONT, GL_SPECULAR, FLOATS(1, 0, 0, 1)), glVertex3i(SIZE, 64, 2), glVertex3i(0, 64, 2);
    glEnd();
    CHECK_PIXEL_NEAR(5, 20, rgba(20.5 / 64, 0, 1, 1), ARITHMETIC);
}

TEST(clamping_to_the_edge_never_meets_the_border_colour) {
    use_texture(2, 1, (Color[]){RED, GREEN}), set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE_SGIS);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE_EXT);
    CHECK_EQ(sample(0, 0), RED), CHECK_EQ(sample(-3.25f, 9), RED), CHECK_EQ(sample(1.25f, -1), GREEN);
    CHECK_COLOR(sample(.5f, 1), 0x808000FF, ARITHMETIC);
}

TEST(a_texture_of_an_odd_size_repeats) {
    static const Color TEXELS[] = {RED, GREEN, BLUE};
    use_texture(3, 1, TEXELS);
    for (int i = -7; i < 8; i++) CHECK_EQ(sample((i + .5f) / 3, .5f), TEXELS[(i + 9) % 3]);
    use_texture(1, 3, TEXELS), set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    CHECK_COLOR(sample(.5f, 2), 0x800080FF, ARITHMETIC);
}

TEST(indices_are_looked_up_before_they_are_filtered) {
    static const GLubyte INDICES[] = {0, 7};
    static const Color OWN[] = {RED, WHITE, WHITE, BLUE};
    use_texture(1, 1, (Color[]){BLANK}), set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    CHECK_STATUS(flintgl_tex_image_in_place(0, GL_COLOR_INDEX8_EXT, 2, 1, INDICES, sizeof INDICES), FLINTGL_OK);
    glColorTableEXT(GL_TEXTURE_2D, GL_RGBA, 4, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, OWN);
    CHECK_COLOR(sample(.5f, .5f), 0x800080FF, ARITHMETIC);
    glColorTableEXT(GL_SHARED_TEXTURE_PALETTE_EXT, GL_ALPHA, 2, GL_ALPHA, GL_UNSIGNED_BYTE, UBYTES(0, 0x66));
    glEnable(GL_SHARED_TEXTURE_PALETTE_EXT), set_color(GREEN);
    CHECK_EQ(sample(.75f, .5f), 0x00FF0066);
    glColorSubTableEXT(GL_SHARED_TEXTURE_PALETTE_EXT, 1, 1, GL_ALPHA, GL_UNSIGNED_BYTE, UBYTES(0x99));
    CHECK_EQ(sample(.75f, .5f), 0x00FF0099);
}
