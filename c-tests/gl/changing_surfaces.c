/* Surfaces of odd shapes, and a context that moves from one to another. */
#include <stdlib.h>

#include "support.h"

enum { GUARD = 0x5A, PLANES = 4 };

typedef struct {
    const FlintglFormat *format;
    size_t pixel_size;
} Format;

static const Format FORMATS[] = {
    {FLINTGL_RGB565, 2},   {FLINTGL_RGBA8888, 4},  {FLINTGL_RGB888, 3},   {FLINTGL_RGB332, 1},
    {FLINTGL_BGRA8888, 4}, {FLINTGL_RGB565_BE, 2}, {FLINTGL_ARGB8888, 4}, {FLINTGL_RGBA5551, 2},
};

/* Each plane ends with its last pixel, so that valgrind sees any access beyond. */
typedef struct {
    FlintglSurface surface;
    unsigned char *planes[PLANES];
    size_t row_sizes[PLANES], strides[PLANES];
} Canvas;

static Canvas attach_canvas(const Format *format, int width, int height, size_t padding, unsigned depth_bits) {
    const size_t pixel_sizes[PLANES] = {format->pixel_size, depth_bits == 16 ? 2 : 4, 1, 8};
    Canvas canvas;
    for (int i = 0; i < PLANES; i++) {
        canvas.row_sizes[i] = (size_t)width * pixel_sizes[i];
        canvas.strides[i] = canvas.row_sizes[i] + padding * (pixel_sizes[i] == 3 ? 1 : pixel_sizes[i]);
        size_t size = canvas.strides[i] * (size_t)(height - 1) + canvas.row_sizes[i];
        canvas.planes[i] = memset(malloc(size), GUARD, size);
    }
    canvas.surface = (FlintglSurface){
        .struct_size = sizeof canvas.surface, .format = format->format, .width = width, .height = height,
        .color = canvas.planes[0], .color_stride = canvas.strides[0], .depth_bits = depth_bits,
        .depth = canvas.planes[1], .depth_stride = canvas.strides[1], .row_order = (unsigned)width % 2,
        .stencil = canvas.planes[2], .stencil_stride = canvas.strides[2],
        .accum = canvas.planes[3], .accum_stride = canvas.strides[3]};
    CHECK_STATUS(flintgl_make_current(fixture.context, &canvas.surface), FLINTGL_OK);
    return canvas;
}

static void check_and_free(Canvas *canvas, Color expected) {
    for (int y = 0; y < canvas->surface.height; y++)
        for (int x = 0; x < canvas->surface.width; x++) CHECK_PIXEL(x, y, expected);
    CHECK_STATUS(flintgl_make_current(fixture.context, &fixture.surface), FLINTGL_OK);
    for (int i = 0; i < PLANES; i++) {
        for (int row = 0; row < canvas->surface.height - 1; row++)
            for (size_t at = canvas->row_sizes[i]; at < canvas->strides[i]; at++)
                CHECK_EQ(canvas->planes[i][(size_t)row * canvas->strides[i] + at], GUARD);
        free(canvas->planes[i]);
    }
}

/* Three steps add a channel each, so the surface ends white only if each has reached every pixel. */
static void draw_in_every_way(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST), glDepthFunc(GL_LESS);
    fill_with(RED);
    glDepthFunc(GL_EQUAL), add_colors(), glEnable(GL_TEXTURE_2D);
    fill_textured(1, 1);
    glDisable(GL_TEXTURE_2D), glEnable(GL_STENCIL_TEST);
    fill_with(BLUE);
    DRAW(GL_LINE_LOOP, .5f, .5f, SIZE, .5f, 0, 3), dot(0, 0);
    glDisable(GL_STENCIL_TEST), glDisable(GL_BLEND), glDisable(GL_DEPTH_TEST);
    glAccum(GL_LOAD, 1), glClear(GL_COLOR_BUFFER_BIT), glAccum(GL_RETURN, 1);
    glRasterPos2i(0, 0), glCopyPixels(0, 0, SIZE, SIZE, GL_COLOR);
}

TEST(drawing_ends_with_the_row_at_any_width_and_stride) {
    static const int WIDTHS[] = {1, 2, 3, 5, 7, 8, 9, 15, 17, 31};
    use_texture(1, 1, (Color[]){GREEN}), glDisable(GL_TEXTURE_2D);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
    FOR_EACH(Format, format, FORMATS) FOR_EACH(int, width, WIDTHS)
    for (size_t padding = 0; padding < 3; padding++) {
        note("format %d, width %d, padding %d", (int)(format - FORMATS), *width, (int)padding);
        Canvas canvas = attach_canvas(format, *width, 1 + 2 * (int)padding, padding, *width % 3 ? 16 : 24);
        draw_in_every_way();
        check_and_free(&canvas, WHITE);
    }
}

TEST(a_frame_may_have_a_new_size_and_format_with_no_change_of_state) {
    use_texture(1, 1, (Color[]){YELLOW});
    glEnable(GL_DEPTH_TEST), glEnable(GL_DITHER);
    glNewList(1, GL_COMPILE), clear_all(), fill_textured(1, 1), glEndList();
    for (int frame = 0; frame < 40; frame++) {
        note("frame %d", frame);
        const Format *format = &FORMATS[frame % COUNT(FORMATS)];
        Canvas canvas = attach_canvas(format, 1 + frame * 13 % SIZE, 1 + frame * 7 % SIZE, 0, frame % 3 ? 16 : 24);
        glCallList(1);
        check_and_free(&canvas, YELLOW);
    }
}

TEST(a_primitive_is_drawn_to_the_surface_that_it_ends_on) {
    set_color(GREEN);
    glBegin(GL_QUADS);
    glVertex2i(0, 0), glVertex2i(SIZE, 0);
    Canvas canvas = attach_canvas(&FORMATS[0], 3, 5, 1, 16);
    glVertex2i(SIZE, SIZE), glVertex2i(0, SIZE);
    glEnd();
    check_and_free(&canvas, GREEN);
    CHECK_FILLED(BLANK);
}

TEST_WITH(a_surface_may_lose_the_buffers_that_the_state_uses, .back_buffer = true) {
    glEnable(GL_DEPTH_TEST), glDepthFunc(GL_NEVER);
    glEnable(GL_STENCIL_TEST), glStencilFunc(GL_NEVER, 0, 0);
    fill();
    FlintglSurface bare = fixture.surface;
    bare.depth = bare.stencil = bare.accum = bare.back = NULL;
    CHECK_STATUS(flintgl_make_current(fixture.context, &bare), FLINTGL_OK);
    clear_to(RED), fill();
    CHECK_FILLED(BLANK);
    glDrawBuffer(GL_FRONT), fill_with(GREEN);
    CHECK_FILLED(GREEN);
    CHECK_RAISES(GL_INVALID_OPERATION, glAccum(GL_LOAD, 1));
}

TEST(feedback_follows_the_color_mode_of_the_surface) {
    GLfloat values[16];
    glFeedbackBuffer(COUNT(values), GL_3D_COLOR, values), glRenderMode(GL_FEEDBACK);
    FlintglSurface indexed = fixture.surface;
    indexed.format = FLINTGL_INDEX8;
    CHECK_STATUS(flintgl_make_current(fixture.context, &indexed), FLINTGL_OK);
    glIndexi(7), dot(1, 2);
    CHECK_EQ(glRenderMode(GL_RENDER), 5);
    CHECK_VALUES(values, GL_POINT_TOKEN, 1.5, 2.5, 0.5, 7);
}
