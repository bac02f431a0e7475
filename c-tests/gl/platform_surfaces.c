/* flintgl.h: what a surface may be, and which bytes drawing puts where. */
#include <limits.h>
#include <string.h>

#include "harness.h"

enum { GUARD = 0xa5, WIDTH = 37, HEIGHT = 23, STRIDE = 8 * WIDTH + 24 };

/* Room for a buffer of any kind, with spare bytes after each row and a spare row after the last. */
typedef union {
    unsigned char rows[HEIGHT + 1][STRIDE];
    uint32_t alignment;
} Buffer;

static FlintglSurface surface_on(Buffer *color, const FlintglFormat *format) {
    memset(color, GUARD, sizeof *color);
    return (FlintglSurface){.struct_size = sizeof(FlintglSurface), .format = format, .width = WIDTH, .height = HEIGHT,
                            .color = color, .color_stride = STRIDE};
}

static void attach(const FlintglSurface *surface) {
    CHECK_STATUS(flintgl_make_current(fixture.context, surface), FLINTGL_OK);
}

static void check_guard_outside(const Buffer *buffer, int row_size) {
    int touched = 0;
    for (int y = 0; y <= HEIGHT; y++)
        for (int at = y < HEIGHT ? row_size : 0; at < STRIDE; at++) touched += buffer->rows[y][at] != GUARD;
    CHECK_EQ(touched, 0);
}

static void cover_everything(void) {
    glRecti(-100, -100, 100, 100);
    glFinish();
}

#define CHECK_SURFACE(expected, ...)                                                                                  \
    do {                                                                                                              \
        FlintglSurface surface = fixture.surface;                                                                     \
        __VA_ARGS__;                                                                                                  \
        AT(check_status(flintgl_make_current(fixture.context, &surface), expected, #__VA_ARGS__));                    \
    } while (0)

TEST_WITH(a_bad_surface_is_refused_by_name_and_the_old_one_stays, .back_buffer = true) {
    char *odd = (char *)fixture.surface.color + 1;
    CHECK_STATUS(flintgl_make_current(fixture.context, NULL), FLINTGL_NULL_POINTER);
    CHECK_SURFACE(FLINTGL_NULL_POINTER, surface.format = NULL);
    CHECK_SURFACE(FLINTGL_NULL_POINTER, surface.color = NULL);
    CHECK_SURFACE(FLINTGL_BAD_STRUCT_SIZE, surface.struct_size = 0);
    CHECK_SURFACE(FLINTGL_BAD_OPTION, surface.depth_bits = 32);
    CHECK_SURFACE(FLINTGL_BAD_OPTION, surface.row_order = 2);

    static const int BAD_SIZES[] = {0, -1, FLINTGL_MAX_SURFACE_SIZE + 1, INT_MAX, INT_MIN};
    for (int i = 0; i < COUNT(BAD_SIZES); i++) {
        CHECK_SURFACE(FLINTGL_BAD_SIZE, surface.width = BAD_SIZES[i]);
        CHECK_SURFACE(FLINTGL_BAD_SIZE, surface.height = BAD_SIZES[i]);
        CHECK_SURFACE(FLINTGL_BAD_SIZE, surface.frame_height = BAD_SIZES[i], surface.band_top = 1);
    }
    CHECK_SURFACE(FLINTGL_BAD_SIZE, surface.frame_height = SIZE - 1);
    CHECK_SURFACE(FLINTGL_BAD_SIZE, surface.frame_height = 2 * SIZE, surface.band_top = -1);
    CHECK_SURFACE(FLINTGL_BAD_SIZE, surface.frame_height = 2 * SIZE, surface.band_top = SIZE + 1);

    CHECK_SURFACE(FLINTGL_BAD_STRIDE, surface.color_stride = 4 * SIZE - 4);
    CHECK_SURFACE(FLINTGL_BAD_STRIDE, surface.back_stride = 4 * SIZE - 4);
    CHECK_SURFACE(FLINTGL_BAD_STRIDE, surface.depth_stride = 4 * SIZE - 4);
    CHECK_SURFACE(FLINTGL_BAD_STRIDE, surface.stencil_stride = SIZE - 1);
    CHECK_SURFACE(FLINTGL_BAD_STRIDE, surface.accum_stride = 8 * SIZE - 8);
    CHECK_SURFACE(FLINTGL_BAD_STRIDE, surface.color_stride = (size_t)-4 * SIZE);

    CHECK_SURFACE(FLINTGL_BAD_ALIGNMENT, surface.color = odd + 1);
    CHECK_SURFACE(FLINTGL_BAD_ALIGNMENT, surface.color = odd, surface.format = FLINTGL_RGB565);
    CHECK_SURFACE(FLINTGL_BAD_ALIGNMENT, surface.color_stride = 4 * SIZE + 2);
    CHECK_SURFACE(FLINTGL_BAD_ALIGNMENT, surface.back = odd);
    CHECK_SURFACE(FLINTGL_BAD_ALIGNMENT, surface.depth = odd + 1);
    CHECK_SURFACE(FLINTGL_BAD_ALIGNMENT, surface.accum = odd);

    cover_everything();
    CHECK_EQ(((uint32_t *)fixture.surface.back)[SIZE * SIZE - 1], 0xffffffff);
}

TEST(each_format_has_its_bytes_in_each_row_order) {
    const union {
        uint16_t word;
        unsigned char bytes[2];
    } rgb565 = {31 << 11 | 21 << 5};
    const struct {
        const FlintglFormat *format;
        int size;
        unsigned char pixel[4];
    } formats[] = {
        {FLINTGL_RGBA8888, 4, {255, 85, 0, 170}}, {FLINTGL_BGRA8888, 4, {0, 85, 255, 170}},
        {FLINTGL_ARGB8888, 4, {170, 255, 85, 0}}, {FLINTGL_RGB888, 3, {255, 85, 0}},
        {FLINTGL_BGR888, 3, {0, 85, 255}},        {FLINTGL_RGB565, 2, {rgb565.bytes[0], rgb565.bytes[1]}},
        {FLINTGL_INDEX8, 1, {42}},
    };
    static const unsigned char CLEARED[4] = {0};
    static Buffer color;
    glColor4ub(255, 85, 0, 170);
    glIndexi(42);
    glViewport(0, 0, 2 * SIZE, SIZE);

    for (int i = 0; i < 2 * COUNT(formats); i++) {
        const int size = formats[i / 2].size;
        FlintglSurface surface = surface_on(&color, formats[i / 2].format);
        surface.row_order = i % 2 ? FLINTGL_BOTTOM_UP : FLINTGL_TOP_DOWN;
        note("format %d, row order %u", i / 2, surface.row_order);
        attach(&surface);
        glClear(GL_COLOR_BUFFER_BIT);
        glRecti(1, -100, 100, 3); /* the three lowest rows, but for their first two pixels */
        glFinish();
        for (int y = 0; y < HEIGHT; y++) {
            const unsigned char *row = color.rows[surface.row_order == FLINTGL_BOTTOM_UP ? y : HEIGHT - 1 - y];
            for (int x = 0; x < WIDTH; x++)
                CHECK_BYTES(row + x * size, x >= 2 && y < 3 ? formats[i / 2].pixel : CLEARED, size);
        }
        check_guard_outside(&color, WIDTH * size);
    }
}

TEST(every_buffer_keeps_to_its_own_rows_and_width_of_value) {
    static Buffer color, back, depth, stencil, accum;
    glViewport(0, 0, WIDTH, HEIGHT);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_ALWAYS, 9, 0xff);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);

    for (int bits = 16; bits <= 24; bits += 8) {
        note("%d bits of depth", bits);
        FlintglSurface surface = surface_on(&color, FLINTGL_RGB565);
        surface.back = memset(&back, GUARD, sizeof back);
        surface.depth = memset(&depth, GUARD, sizeof depth);
        surface.stencil = memset(&stencil, GUARD, sizeof stencil);
        surface.accum = memset(&accum, GUARD, sizeof accum);
        surface.back_stride = surface.depth_stride = surface.stencil_stride = surface.accum_stride = STRIDE;
        surface.depth_bits = bits;
        attach(&surface);

        GLint reported = 0;
        glGetIntegerv(GL_DEPTH_BITS, &reported);
        CHECK_EQ(reported, bits);
        glDrawBuffer(GL_FRONT_AND_BACK);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT);
        cover_everything();
        glAccum(GL_LOAD, 1);
        CHECK_STATUS(flintgl_swap_buffers(), FLINTGL_OK);

        uint16_t narrow;
        uint32_t wide;
        memcpy(&narrow, &depth.rows[HEIGHT - 1][2 * (WIDTH - 1)], sizeof narrow);
        memcpy(&wide, &depth.rows[HEIGHT - 1][4 * (WIDTH - 1)], sizeof wide);
        CHECK_NEAR(bits == 16 ? narrow : wide, 1 << (bits - 1), 1);
        CHECK_EQ(stencil.rows[HEIGHT - 1][WIDTH - 1], 9);
        check_guard_outside(&color, 2 * WIDTH);
        check_guard_outside(&back, 2 * WIDTH);
        check_guard_outside(&depth, (bits == 16 ? 2 : 4) * WIDTH);
        check_guard_outside(&stencil, WIDTH);
        check_guard_outside(&accum, 8 * WIDTH);
    }
}

TEST_WITH(only_the_first_surface_sets_viewport_and_scissor, .width = 5, .height = 7, .pristine = true) {
    static Buffer color;
    FlintglSurface larger = surface_on(&color, FLINTGL_RGB565);
    attach(&larger);
    GLint viewport[4], scissor[4], expected[4] = {0, 0, 5, 7};
    glGetIntegerv(GL_VIEWPORT, viewport);
    glGetIntegerv(GL_SCISSOR_BOX, scissor);
    CHECK_BYTES(viewport, expected, sizeof expected);
    CHECK_BYTES(scissor, expected, sizeof expected);
}

/* Dithering, stipples, interpolation and bitmaps all depend on the row, which a band must not shift. */
static void draw_row_dependent_scene(void) {
    static const GLubyte ARROW[8 * 4] = {0x18, [4] = 0x3c, [8] = 0x7e, [12] = 0xff, [16] = 0x18, [28] = 0x81};
    GLubyte stipple[128];
    for (int i = 0; i < COUNT(stipple); i++) stipple[i] = (GLubyte)(i * 37 | 0x11);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glPolygonStipple(stipple);
    glLineStipple(1, 0x3f3d);
    glPointSize(5);

    static const GLenum MODES[] = {GL_TRIANGLE_STRIP, GL_LINE_STRIP, GL_POINTS};
    for (int mode = 0; mode < COUNT(MODES); mode++) {
        glBegin(MODES[mode]);
        for (int i = 7 * mode; i < 7 * mode + 7; i++) {
            glColor3ub((GLubyte)(i * 97), (GLubyte)(i * 53), (GLubyte)(200 - i * 31));
            glVertex3f(i * 11.3f - i * 113 / 370 * 37, i * 13 % 37 - 2.4f, (i * 5 % 7 - 3 - mode) / 8.f);
        }
        glEnd();
    }
    glRasterPos3i(4, 9, -1);
    glBitmap(8, 8, 0, 0, 0, 0, ARROW);
    glFinish();
}

TEST(bands_of_any_height_give_the_bits_of_the_whole_frame) {
    static Buffer whole, banded, depth;
    static const GLenum ENABLED[] = {GL_DITHER, GL_DEPTH_TEST, GL_POLYGON_STIPPLE, GL_LINE_STIPPLE};
    for (int i = 0; i < COUNT(ENABLED); i++) glEnable(ENABLED[i]);
    glViewport(0, 0, WIDTH, HEIGHT);
    FlintglSurface surface = surface_on(&whole, FLINTGL_RGB565);
    surface.depth = &depth;
    attach(&surface);
    draw_row_dependent_scene();
    CHECK(memcmp(whole.rows[5], whole.rows[15], 2 * WIDTH) != 0);

    for (int rows = 1; rows < HEIGHT; rows += 3) {
        note("bands of %d rows", rows);
        FlintglSurface band = surface_on(&banded, FLINTGL_RGB565);
        band.depth = &depth;
        band.frame_height = HEIGHT;
        for (band.band_top = 0; band.band_top < HEIGHT; band.band_top += rows) {
            band.color = banded.rows[band.band_top];
            band.height = band.band_top + rows > HEIGHT ? HEIGHT - band.band_top : rows;
            attach(&band);
            draw_row_dependent_scene();
        }
        CHECK_BYTES(&banded, &whole, sizeof whole);
    }
}

TEST_WITH(the_front_buffer_changes_at_the_swap, .back_buffer = true) {
    const uint32_t *front = fixture.surface.color;
    cover_everything();
    CHECK_EQ(front[0], 0);
    glBegin(GL_POINTS);
    CHECK_STATUS(flintgl_swap_buffers(), FLINTGL_INSIDE_BEGIN);
    glEnd();
    CHECK_EQ(front[0], 0);

    CHECK_STATUS(flintgl_swap_buffers(), FLINTGL_OK);
    CHECK_EQ(front[0], 0xffffffff);
    CHECK_BYTES(front, fixture.surface.back, SIZE * SIZE * sizeof *front);
}

TEST(a_swap_without_a_back_buffer_keeps_the_picture) {
    cover_everything();
    CHECK_STATUS(flintgl_swap_buffers(), FLINTGL_OK);
    CHECK_PIXEL(0, 0, 0xffffffff);
}
