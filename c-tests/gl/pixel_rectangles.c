/* The raster position (2.12), and the fragments that rectangles (3.6.4), copies (4.3.3) and bitmaps (3.7) make. */
#include "support.h"

static void draw_corner_image(void) {
    glDrawPixels(2, 2, GL_RGBA, GL_FLOAT, FLOATS(1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, 0, 0, 0, 0));
}

/* Unlike glRasterPos, this may leave the view. */
static void move_raster_to(float x, float y) {
    glRasterPos2i(0, 0);
    glBitmap(0, 0, 0, 0, x, y, NULL);
}

TEST(the_raster_position_is_lit_and_textured_like_a_vertex) {
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glNormal3f(0, .8f, .6f);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    glEnable(GL_TEXTURE_GEN_S);
    glTexCoord2f(0, 5);
    glMatrixMode(GL_TEXTURE);
    glScalef(2, 3, 1);
    glRasterPos2f(3.25f, 4);
    glDisable(GL_LIGHTING);
    set_color(RED);
    CHECK_STATE(GL_CURRENT_RASTER_POSITION, 3.25, 4, .5, 1);
    CHECK_STATE(GL_CURRENT_RASTER_TEXTURE_COORDS, 6.5, 15, 0, 1);
    GLfloat color[4];
    glGetFloatv(GL_CURRENT_RASTER_COLOR, color);
    CHECK_VALUES_NEAR(color, 1 / 255.0, .52, .52, .52, 1);
}

TEST(a_clipped_raster_position_stops_drawing_and_moving) {
    glClipPlane(GL_CLIP_PLANE0, DOUBLES(-1, 0, 0, 20));
    glEnable(GL_CLIP_PLANE0);
    set_color(GREEN), dot(0, 0);
    static const GLfloat OUTSIDE[][3] = {{-.1f, 5, 0}, {5, SIZE + .1f, 0}, {5, 5, 1.1f}, {21, 5, 0}};
    for (int i = 0; i < COUNT(OUTSIDE); i++) {
        glRasterPos2i(5, 5);
        CHECK_STATE(GL_CURRENT_RASTER_POSITION_VALID, 1);
        glRasterPos3fv(OUTSIDE[i]);
        glBitmap(1, 1, 0, 0, 2, -2, UBYTES(0x80));
        draw_corner_image();
        glCopyPixels(0, 0, 2, 2, GL_COLOR);
        CHECK_STATE(GL_CURRENT_RASTER_POSITION_VALID, 0);
        CHECK_BOX(0, 0, 1, 1, GREEN);
    }
}

TEST(a_bitmap_is_placed_by_its_origin_and_advances) {
    static const GLubyte GLYPH[] = {0xC0, 0x80, 0, 0, 0x41, 0x7F, 0, 0};
    set_color(GREEN);
    glRasterPos2f(5.75f, 6.25f);
    set_color(RED);
    glBitmap(9, 2, 2, .5f, 10.5f, -1, GLYPH);
    CHECK_STATE(GL_CURRENT_RASTER_POSITION, 16.25, 5.25);
    glBitmap(2, 1, 0, 0, 0, 0, GLYPH);
    CHECK_SHAPE(3, 5, ".#.....#.", "##......#....##");
    CHECK_PIXEL(3, 5, GREEN);
}

TEST(a_rectangle_covers_the_centres_in_it_and_does_not_advance) {
    glRasterPos2f(3.4f, 4.6f);
    draw_corner_image();
    CHECK_SHAPE(3, 5, "#.", "##");
    CHECK_PIXEL(3, 5, RED), CHECK_PIXEL(4, 5, GREEN), CHECK_PIXEL(3, 6, BLUE);
    CHECK_STATE(GL_CURRENT_RASTER_POSITION, 3.4, 4.6);
}

TEST(rectangles_and_bitmaps_may_overhang_the_surface_and_the_viewport) {
    move_raster_to(-1, 0), draw_corner_image();
    CHECK_BOX(0, 0, 1, 1, GREEN);
    clear_all();
    move_raster_to(SIZE - 1, SIZE - 1);
    glViewport(0, 0, 4, 4);
    draw_corner_image();
    CHECK_BOX(SIZE - 1, SIZE - 1, 1, 1, RED);
    clear_all();
    move_raster_to(-7, -1), glBitmap(9, 2, 0, 0, 0, 0, UBYTES(0xFF, 0xFF, 0, 0, 0xFE, 0x80, 0, 0));
    move_raster_to(1e9f, -1e9f), draw_corner_image(), glBitmap(1, 1, 0, 0, 0, 0, UBYTES(0x80));
    CHECK_BOX(1, 0, 1, 1, WHITE);
}

TEST(zoom_stretches_mirrors_and_shrinks) {
    glRasterPos2i(8, 8);
    glPixelZoom(3, 2), draw_corner_image();
    CHECK_SHAPE(8, 8, "###...", "###...", "######", "######");
    CHECK_PIXEL(10, 9, RED), CHECK_PIXEL(11, 9, GREEN);
    clear_all();
    glPixelZoom(-2, -1), draw_corner_image();
    CHECK_SHAPE(4, 6, "####", "..##");
    CHECK_PIXEL(7, 7, RED);
    clear_all();
    glPixelZoom(.4f, 1), glDrawPixels(5, 1, GL_RED, GL_UNSIGNED_BYTE, UBYTES(1, 2, 3, 4, 5));
    CHECK_SHAPE(8, 8, "##");
    CHECK_PIXEL(8, 8, 0x020000FF), CHECK_PIXEL(9, 8, 0x040000FF);
    clear_all();
    glPixelZoom(0, 1), draw_corner_image();
    glBitmap(1, 1, 0, 0, 0, 0, UBYTES(0x80));
    CHECK_BOX(8, 8, 1, 1, WHITE);
}

TEST(rectangles_and_bitmaps_pass_through_the_fragment_operations) {
    glEnable(GL_DEPTH_TEST);
    set_color(BLUE), fill_at_depth(.5);
    add_colors();
    set_color(RED);
    for (int x = 0; x <= 8; x += 8) {
        glRasterPos3f(x, 0, x ? -.5f : .5f);
        glBitmap(1, 1, 0, 0, 1, 0, UBYTES(0x80));
        glDrawPixels(1, 1, GL_GREEN, GL_FLOAT, FLOATS(1));
    }
    CHECK_PIXEL(0, 0, BLUE), CHECK_PIXEL(1, 0, BLUE);
    CHECK_PIXEL(8, 0, 0xFF00FFFF), CHECK_PIXEL(9, 0, 0x00FFFFFF);
    CHECK_VALUES(FLOATS(read_depth(8, 0), read_depth(9, 0)), .25, .25);
}

TEST(rectangles_and_bitmaps_are_textured_at_the_raster_coordinates) {
    use_texture(2, 1, (Color[]){RED, GREEN});
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
    glTexCoord1f(.75f);
    glRasterPos2i(0, 0);
    glTexCoord1f(.25f);
    glBitmap(1, 1, 0, 0, 1, 0, UBYTES(0x80));
    glDrawPixels(1, 1, GL_LUMINANCE, GL_FLOAT, FLOATS(1));
    CHECK_BOX(0, 0, 2, 1, GREEN);
}

TEST(a_depth_rectangle_takes_the_raster_color_and_the_depth_test) {
    glEnable(GL_DEPTH_TEST);
    glClearDepth(.5), clear_all();
    set_color(GREEN), glRasterPos2i(0, 0), set_color(RED);
    glDrawPixels(2, 1, GL_DEPTH_COMPONENT, GL_FLOAT, FLOATS(.75f, .25f));
    CHECK_BOX(1, 0, 1, 1, GREEN);
    glRasterPos2i(4, 0);
    glCopyPixels(0, 0, 2, 1, GL_DEPTH);
    CHECK_VALUES(FLOATS(read_depth(0, 0), read_depth(1, 0), read_depth(5, 0)), .5, .25, .25);
    CHECK_PIXEL(5, 0, RED);
}

TEST(a_stencil_rectangle_obeys_only_the_scissor_box_and_the_write_mask) {
    glEnable(GL_STENCIL_TEST), glStencilFunc(GL_NEVER, 0, 0);
    glEnable(GL_DEPTH_TEST), glDepthFunc(GL_NEVER);
    glEnable(GL_SCISSOR_TEST), glScissor(1, 0, 9, 9);
    glStencilMask(0x0F);
    glRasterPos2i(0, 0);
    glPixelZoom(2, 1);
    glDrawPixels(2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, UBYTES(0x35, 0x47));
    CHECK_INTEGERS(INTS(read_stencil(0, 0), read_stencil(1, 0), read_stencil(3, 0), read_stencil(4, 0)), 0, 5, 7, 0);
    CHECK_FILLED(BLANK);
}

TEST(an_overlapping_copy_reads_everything_before_it_writes) {
    static const struct Move {
        int x, y, zoom;
    } MOVES[] = {{3, 0, 1}, {-3, 0, 1}, {0, 2, 1}, {0, -2, 1}, {1, 1, 1}, {-4, -4, 2}};
    enum { FROM = 8, SIDE = 10 };
    GLubyte noise[SIZE * SIZE * 4];
    uint32_t seed = 7;
    for (int i = 0; i < COUNT(noise); i++) noise[i] = (GLubyte)random_between(&seed, 0, 256);
    FOR_EACH(struct Move, move, MOVES) {
        note("by (%d, %d), zoom %d", move->x, move->y, move->zoom);
        glPixelZoom(1, 1), glRasterPos2i(0, 0), glDrawPixels(SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, noise);
        Picture before = read_picture(), expected = before;
        for (int y = 0; y < SIDE * move->zoom; y++)
            for (int x = 0; x < SIDE * move->zoom; x++)
                expected.at[FROM + move->y + y][FROM + move->x + x] =
                    before.at[FROM + y / move->zoom][FROM + x / move->zoom];
        glPixelZoom(move->zoom, move->zoom);
        glRasterPos2i(FROM + move->x, FROM + move->y);
        glCopyPixels(FROM, FROM, SIDE, SIDE, GL_COLOR);
        CHECK_PICTURE(expected, 0);
    }
}
