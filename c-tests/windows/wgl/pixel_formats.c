/* Describing, choosing and setting pixel formats. */
#include "views.h"

static PIXELFORMATDESCRIPTOR chosen(PIXELFORMATDESCRIPTOR wanted) {
    HDC screen = GetDC(NULL);
    PIXELFORMATDESCRIPTOR format = {0};
    CHECK(DescribePixelFormat(screen, ChoosePixelFormat(screen, &wanted), sizeof format, &format));
    ReleaseDC(NULL, screen);
    return format;
}
#define CHOSEN(...) chosen((PIXELFORMATDESCRIPTOR){__VA_ARGS__})

static void check_window_format(int number, const PIXELFORMATDESCRIPTOR *format) {
    HWND window = CreateWindowA("test", "", WS_POPUP, 0, 0, 9, 7, NULL, NULL, NULL, NULL);
    ShowWindow(window, SW_SHOWNOACTIVATE);
    HDC dc = GetDC(window);
    CHECK(SetPixelFormat(dc, number, format) && wglMakeCurrent(dc, new_context(dc)));
    bool is_rgba = format->iPixelType == PFD_TYPE_RGBA;
    CHECK_EQ(integer(GL_RGBA_MODE), is_rgba);
    CHECK_EQ(integer(GL_DOUBLEBUFFER), !!(format->dwFlags & PFD_DOUBLEBUFFER));
    CHECK_EQ(integer(GL_INDEX_BITS), is_rgba ? 0 : format->cColorBits);
    CHECK_EQ(integer(GL_GREEN_BITS), format->cGreenBits);
    CHECK_EQ(integer(GL_ALPHA_BITS), format->cAlphaBits);
    CHECK_EQ(integer(GL_DEPTH_BITS), format->cDepthBits);
    CHECK_EQ(integer(GL_STENCIL_BITS), format->cStencilBits);
    CHECK_EQ(integer(GL_ACCUM_BLUE_BITS), format->cAccumBlueBits);

    glClearIndex(13); /* Red, in the default palette. */
    clear_to(RED);
    CHECK(SwapBuffers(dc));
    CHECK_EQ(shown(window, 8, 6), RED);
    DestroyWindow(window);
}

TEST(every_format_is_what_it_says) {
    HDC dc = GetDC(open_window(1, 1));
    int count = DescribePixelFormat(dc, 1, 0, NULL), for_windows = 0;
    CHECK(count <= 256); /* Quake III looks no further. */
    for (int number = 1; number <= count; number++) {
        PIXELFORMATDESCRIPTOR format;
        CHECK_EQ(DescribePixelFormat(dc, number, sizeof format, &format), count);
        CHECK(format.nSize == sizeof format && format.nVersion == 1 && format.bReserved == 0);
        CHECK_EQ(format.dwFlags & (PFD_SUPPORT_OPENGL | PFD_GENERIC_FORMAT | PFD_STEREO), PFD_SUPPORT_OPENGL);
        if (format.dwFlags & PFD_DRAW_TO_WINDOW) {
            check_window_format(number, &format);
            for_windows++;
        } else {
            CHECK(format.dwFlags & PFD_DRAW_TO_BITMAP);
            CHECK_FAILS(SetPixelFormat(dc, number, &format), ERROR_INVALID_PIXEL_FORMAT);
        }
    }
    CHECK(for_windows > 0);
}

TEST(describing_stays_within_the_room_given) {
    HDC dc = GetDC(open_window(1, 1));
    PIXELFORMATDESCRIPTOR format;
    memset(&format, 0x55, sizeof format);
    int count = DescribePixelFormat(dc, 1, 10, &format);
    CHECK(format.nSize == 10 && format.cColorBits == 32 && format.cRedBits == 0x55);
    CHECK_EQ(DescribePixelFormat(dc, 0, 0, NULL), count);
    CHECK_FAILS(DescribePixelFormat(dc, 0, sizeof format, &format), ERROR_INVALID_PARAMETER);
    CHECK_FAILS(DescribePixelFormat(dc, count + 1, sizeof format, &format), ERROR_INVALID_PARAMETER);
    CHECK_FAILS(DescribePixelFormat((HDC)0x1234, 1, sizeof format, &format), ERROR_INVALID_HANDLE);
    CHECK_EQ(format.nSize, 10);
}

TEST(loose_requests_get_sensible_formats) {
    PIXELFORMATDESCRIPTOR blank = CHOSEN(0);
    CHECK(blank.dwFlags & PFD_DRAW_TO_WINDOW && !(blank.dwFlags & PFD_DOUBLEBUFFER));
    CHECK(blank.cColorBits == 32 && blank.cDepthBits == 24 && !blank.cStencilBits && !blank.cAccumBits);

    CHECK(CHOSEN(.dwFlags = DOUBLE_BUFFER | PFD_STEREO | PFD_SUPPORT_GDI).dwFlags & PFD_DOUBLEBUFFER);
    CHECK(CHOSEN(.dwFlags = DOUBLE_BUFFER | PFD_DRAW_TO_BITMAP).dwFlags & PFD_DOUBLEBUFFER);
    CHECK_EQ(CHOSEN(.cColorBits = 16).cColorBits, 32);
    CHECK_EQ(CHOSEN(.cColorBits = 8).cRedBits, 8);
    CHECK_EQ(CHOSEN(.cColorBits = 16, .cAlphaBits = 1).cAlphaBits, 8);
    CHECK_EQ(CHOSEN(.cDepthBits = 1).cDepthBits, 16);
    CHECK_EQ(CHOSEN(.cDepthBits = 32).cDepthBits, 24);
    CHECK_EQ(CHOSEN(.dwFlags = PFD_DEPTH_DONTCARE).cDepthBits, 0);
    CHECK_EQ(CHOSEN(.cDepthBits = 16, .cStencilBits = 1).cStencilBits, 8);
    CHECK_EQ(CHOSEN(.cAccumBits = 1).cAccumBits, 64);
    CHECK_EQ(CHOSEN(.iPixelType = PFD_TYPE_COLORINDEX, .cColorBits = 32).iPixelType, PFD_TYPE_COLORINDEX);
    CHECK_EQ(CHOSEN(.dwFlags = PFD_DRAW_TO_BITMAP, .cColorBits = 24).cColorBits, 24);

    memset(&blank, 0xCC, sizeof blank);
    CHECK_EQ(chosen(blank).iPixelType, PFD_TYPE_RGBA);
    CHECK_FAILS(ChoosePixelFormat(GetDC(open_window(1, 1)), NULL), ERROR_INVALID_PARAMETER);
    CHECK_FAILS(ChoosePixelFormat(NULL, &blank), ERROR_INVALID_HANDLE);
}

TEST(a_window_gets_its_format_once) {
    HWND window = open_window(8, 8);
    HDC dc = GetDC(window), second_dc = GetDC(window);
    PIXELFORMATDESCRIPTOR wanted = request(SINGLE);
    CHECK_FAILS(GetPixelFormat(dc), ERROR_INVALID_PIXEL_FORMAT);
    CHECK_FAILS(wglCreateContext(dc), ERROR_INVALID_PIXEL_FORMAT);
    CHECK_FAILS(SwapBuffers(dc), ERROR_INVALID_PIXEL_FORMAT);
    CHECK_FAILS(SetPixelFormat(dc, 0, &wanted), ERROR_INVALID_PARAMETER);
    CHECK_FAILS(SetPixelFormat(dc, 9999, &wanted), ERROR_INVALID_PARAMETER);
    CHECK_FAILS(SetPixelFormat(NULL, 1, &wanted), ERROR_INVALID_HANDLE);

    CHECK(SetPixelFormat(dc, 2, NULL) && SetPixelFormat(second_dc, 2, &wanted));
    CHECK_FAILS(SetPixelFormat(second_dc, 1, &wanted), ERROR_INVALID_PIXEL_FORMAT);
    CHECK_EQ(GetPixelFormat(second_dc), 2);

    DestroyWindow(window);
    CHECK_EQ(GetPixelFormat(GetDC(open_window(8, 8))), 0);
}

TEST(depth_stencil_and_accumulation_buffers_work) {
    PIXELFORMATDESCRIPTOR wanted = request(DOUBLE_BUFFER);
    wanted.cStencilBits = wanted.cAccumBits = 8;
    View view = open_sized_view(wanted, 33, 21);
    clear_to(BLACK);
    glClear(GL_STENCIL_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_INCR, GL_KEEP);
    draw_box(0, 0, 20, 21, RED);
    draw_box(10, 0, 33, 21, GREEN);
    glAccum(GL_LOAD, 1);

    clear_to(BLACK);
    glStencilFunc(GL_EQUAL, 1, 255);
    draw_box(0, 0, 33, 21, BLUE);
    glAccum(GL_ACCUM, 1);
    glAccum(GL_RETURN, 1);
    SwapBuffers(view.dc);
    CHECK_EQ(shown(view.window, 5, 20), RED);
    CHECK_EQ(shown(view.window, 15, 20), RED | BLUE);
    CHECK_EQ(shown(view.window, 32, 20), GREEN);
}

TEST(colour_indices_are_shown_through_the_logical_palette) {
    PIXELFORMATDESCRIPTOR wanted = request(DOUBLE_BUFFER);
    wanted.iPixelType = PFD_TYPE_COLORINDEX;
    View view = open_sized_view(wanted, 33, 21);
    struct {
        WORD version, count;
        PALETTEENTRY entries[256];
    } colors = {0x300, 256, {[1] = {10, 20, 30, PC_NOCOLLAPSE}, [200] = {200, 100, 50, 0}}};
    HPALETTE palette = CreatePalette((LOGPALETTE *)&colors);
    SelectPalette(view.dc, palette, FALSE);
    RealizePalette(view.dc);

    glClearIndex(1);
    glClear(GL_COLOR_BUFFER_BIT);
    glIndexi(200);
    glRecti(30, 19, 33, 21);
    SwapBuffers(view.dc);
    CHECK_EQ(shown(view.window, 29, 20), RGB(10, 20, 30));
    CHECK_EQ(shown(view.window, 32, 20), RGB(200, 100, 50));

    SetPaletteEntries(palette, 1, 1, &(PALETTEENTRY){0, 0, 255, 0});
    ReleaseDC(view.window, view.dc);
    SwapBuffers(GetDC(view.window));
    CHECK_EQ(shown(view.window, 29, 20), BLUE);
    DeleteObject(palette);
}
