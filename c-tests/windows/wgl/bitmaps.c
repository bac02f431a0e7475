/* PFD_DRAW_TO_BITMAP. */
#include "views.h"

enum { WIDTH = 13, HEIGHT = 9 };

typedef struct {
    int bits;
    DWORD masks[3];
} Layout;

static HBITMAP new_section(Layout layout, int width, int height, BYTE **memory) {
    struct {
        BITMAPINFOHEADER header;
        DWORD colors[256];
    } info = {.header = {.biSize = sizeof info.header, .biWidth = width, .biHeight = height, .biPlanes = 1,
                         .biBitCount = layout.bits, .biCompression = layout.masks[0] ? BI_BITFIELDS : BI_RGB}};
    memcpy(info.colors, layout.masks, sizeof layout.masks);
    if (layout.bits == 4) memcpy(info.colors, (DWORD[]){0, 0xFF0000, 0xFF00, 0xFFFF00, [15] = 0xFFFFFF}, 64);
    return CreateDIBSection(NULL, (BITMAPINFO *)&info, DIB_RGB_COLORS, (void **)memory, NULL, 0);
}

static HDC holding(HBITMAP bitmap) {
    HDC dc = CreateCompatibleDC(NULL);
    CHECK(SelectObject(dc, bitmap));
    return dc;
}

static BYTE channel(int pixel, int bits, int shift) {
    int most = (1 << bits) - 1;
    return (pixel >> shift & most) * 255 / most;
}

/* What PFD_NEED_PALETTE asks of a program. */
static void fill_color_table(HDC dc, PIXELFORMATDESCRIPTOR format) {
    RGBQUAD table[256] = {0};
    for (int i = 0; i < 256; i++) {
        table[i].rgbRed = channel(i, format.cRedBits, format.cRedShift);
        table[i].rgbGreen = channel(i, format.cGreenBits, format.cGreenShift);
        table[i].rgbBlue = channel(i, format.cBlueBits, format.cBlueShift);
    }
    SetDIBColorTable(dc, 0, 256, table);
}

static void take_turns_with_gdi(HBITMAP bitmap) {
    HDC dc = holding(bitmap);
    HGLRC context = start_drawing(dc, request(PFD_DRAW_TO_BITMAP | PFD_SUPPORT_GDI));
    if (format_of(dc).dwFlags & PFD_NEED_PALETTE) fill_color_table(dc, format_of(dc));
    PatBlt(dc, 0, 0, WIDTH, HEIGHT, WHITENESS);
    use_pixels(WIDTH, HEIGHT);
    draw_box(WIDTH - 3, HEIGHT - 2, WIDTH, HEIGHT, RED);
    glFinish();
    CHECK_EQ(GetPixel(dc, WIDTH - 1, 0), RED);
    CHECK_EQ(GetPixel(dc, WIDTH - 1, 2), WHITE);

    SetPixel(dc, 1, HEIGHT - 1, GREEN);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    draw_box(0, 0, 2, 1, RED);
    CHECK(wglDeleteContext(context));
    CHECK_EQ(GetPixel(dc, 1, HEIGHT - 1), YELLOW);
    CHECK_EQ(GetPixel(dc, WIDTH - 3, 1), RED);
    CHECK(DeleteDC(dc) && DeleteObject(bitmap));
}

TEST(gl_and_gdi_take_turns_in_every_kind_of_bitmap) {
    static const Layout LAYOUTS[] = {
        {32, {0}}, {32, {0xFF0000, 0xFF00, 0xFF}}, {32, {0xFF, 0xFF00, 0xFF0000}}, {24, {0}},
        {16, {0}}, {16, {0xF800, 0x7E0, 0x1F}},    {8, {0}},                       {4, {0}},
    };
    BYTE *memory;
    for (int i = 0; i < COUNT(LAYOUTS); i++) {
        take_turns_with_gdi(new_section(LAYOUTS[i], WIDTH, HEIGHT, &memory));
        take_turns_with_gdi(new_section(LAYOUTS[i], WIDTH, -HEIGHT, &memory));
    }
    take_turns_with_gdi(CreateCompatibleBitmap(GetDC(open_window(1, 1)), WIDTH, HEIGHT));
}

TEST(only_the_pixels_drawn_change_in_a_sections_memory) {
    enum { STRIDE = 40 };
    BYTE *memory, expected[STRIDE * HEIGHT];
    HDC dc = holding(new_section((Layout){.bits = 24}, WIDTH, -HEIGHT, &memory));
    for (int i = 0; i < COUNT(expected); i++) memory[i] = expected[i] = i * 7;
    start_drawing(dc, request(PFD_DRAW_TO_BITMAP));
    CHECK_EQ(format_of(dc).cColorBits, 24);
    use_pixels(WIDTH, HEIGHT);
    draw_box(WIDTH - 1, 0, WIDTH + 5, 1, RGB(1, 2, 3));
    glFlush();
    memcpy(&expected[STRIDE * (HEIGHT - 1) + 3 * (WIDTH - 1)], "\3\2\1", 3);
    CHECK(!memcmp(memory, expected, sizeof expected));
}

TEST(colour_indices_go_into_an_8_bit_section) {
    BYTE *memory;
    PIXELFORMATDESCRIPTOR wanted = request(PFD_DRAW_TO_BITMAP);
    wanted.iPixelType = PFD_TYPE_COLORINDEX;
    start_drawing(holding(new_section((Layout){.bits = 8}, 4, 2, &memory)), wanted);
    glIndexi(77);
    glRecti(-1, -1, 0, 0);
    glFlush();
    CHECK(!memcmp(memory, (BYTE[8]){77, 77}, 8));
}

TEST(drawing_follows_the_dc_to_another_bitmap) {
    BYTE *memory;
    HDC dc = holding(new_section((Layout){.bits = 32}, 500, 500, &memory));
    start_drawing(dc, request(PFD_DRAW_TO_BITMAP));
    clear_to(RED);
    HBITMAP next = new_section((Layout){.bits = 32}, WIDTH, -HEIGHT, &memory);
    CHECK(DeleteObject(SelectObject(dc, next)));
    draw_box(-1, -1, 1, 1, GREEN);
    glFlush();
    CHECK_EQ(GetPixel(dc, WIDTH - 1, 0), GREEN);

    CHECK(DeleteDC(dc));
    draw_box(-1, -1, 1, 1, BLUE);
    glFlush();
    CHECK_EQ(memory[0], 0);
    CHECK(DeleteObject(next));
    clear_to(BLUE);
    glFlush();
}

TEST(a_section_that_is_too_large_is_drawn_in_its_lower_left) {
    BYTE *memory;
    HDC dc = holding(new_section((Layout){.bits = 16}, 2, -4100, &memory));
    start_drawing(dc, request(PFD_DRAW_TO_BITMAP));
    clear_to(RED);
    glFlush();
    CHECK(GetPixel(dc, 1, 4099) == RED && GetPixel(dc, 1, 4) == RED && GetPixel(dc, 1, 3) == BLACK);
}

TEST(a_bitmap_has_no_back_buffer) {
    BYTE *memory;
    HDC dc = holding(new_section((Layout){.bits = 32}, WIDTH, HEIGHT, &memory));
    PIXELFORMATDESCRIPTOR wanted = request(DOUBLE_BUFFER);
    int for_windows = ChoosePixelFormat(GetDC(open_window(1, 1)), &wanted);
    CHECK_FAILS(SetPixelFormat(dc, for_windows, &wanted), ERROR_INVALID_PIXEL_FORMAT);
    start_drawing(dc, wanted);
    CHECK_EQ(format_of(dc).dwFlags & (PFD_DRAW_TO_BITMAP | PFD_DOUBLEBUFFER), PFD_DRAW_TO_BITMAP);
}
