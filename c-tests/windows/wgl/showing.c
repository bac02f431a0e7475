/* What reaches the window, and when. */
#include "views.h"

TEST(the_back_buffer_is_shown_by_swapping_alone) {
    View view = open_view(DOUBLE_BUFFER);
    clear_to(BLUE);
    draw_box(0, 0, 3, 2, RGB(10, 130, 250));
    glFinish();
    CHECK(shown(view.window, 5, 5) != BLUE);
    CHECK(SwapBuffers(view.dc));
    CHECK_EQ(shown(view.window, 2, 1), RGB(10, 130, 250));
    CHECK(shown(view.window, 3, 1) == BLUE && shown(view.window, 2, 2) == BLUE);

    CHECK_EQ(read_pixel(5, 5), BLUE);
    clear_to(RED);
    glReadBuffer(GL_FRONT);
    CHECK_EQ(read_pixel(5, 5), BLUE);
    CHECK_FAILS(SwapBuffers(NULL), ERROR_INVALID_HANDLE);
}

TEST(a_single_buffer_is_shown_by_each_kind_of_flush) {
    View view = open_view(SINGLE);
    for (int way = 0; way < 5; way++) {
        clear_to(RGB(way, 0, 99));
        if (way == 0) glFlush();
        if (way == 1) glFinish();
        if (way == 2) CHECK(SwapBuffers(view.dc));
        if (way == 3) CHECK(wglMakeCurrent(view.dc, view.context));
        if (way == 4) CHECK(wglDeleteContext(view.context));
        CHECK_EQ(shown(view.window, 9, 9), RGB(way, 0, 99));
    }
}

TEST(the_front_of_two_buffers_is_shown_by_a_flush) {
    View view = open_view(DOUBLE_BUFFER);
    clear_to(BLUE);
    SwapBuffers(view.dc);
    glNewList(1, GL_COMPILE);
    glPushAttrib(GL_COLOR_BUFFER_BIT);
    glDrawBuffer(GL_FRONT);
    draw_box(4, 4, 8, 8, RED);
    glPopAttrib();
    glEndList();
    clear_to(GREEN);
    glCallList(1);
    glFlush();
    CHECK(shown(view.window, 4, 7) == RED && shown(view.window, 4, 8) == BLUE);
}

TEST(a_flush_keeps_what_gdi_drew_elsewhere) {
    View view = open_view(SINGLE | PFD_SUPPORT_GDI);
    CHECK(format_of(view.dc).dwFlags & PFD_SUPPORT_GDI);
    clear_to(BLUE);
    glFlush();
    SetPixel(view.dc, 30, SIZE_Y - 1 - 30, YELLOW);
    draw_box(2, 3, 8, 9, RED);
    glFlush();
    glFinish();
    wglMakeCurrent(NULL, NULL);
    CHECK(shown(view.window, 2, 3) == RED && shown(view.window, 7, 8) == RED);
    CHECK_EQ(shown(view.window, 30, 30), YELLOW);
}

TEST(the_dcs_mapping_clipping_and_release_do_not_matter) {
    View view = open_view(DOUBLE_BUFFER);
    SetViewportOrgEx(view.dc, 20, 20, NULL);
    IntersectClipRect(view.dc, 0, 0, 1, 1);
    clear_to(RED);
    CHECK(SwapBuffers(view.dc));
    CHECK(shown(view.window, 0, 0) == RED && shown(view.window, 0, SIZE_Y - 1) == RED);

    ReleaseDC(view.window, view.dc);
    clear_to(GREEN);
    CHECK(SwapBuffers(wglGetCurrentDC()));
    CHECK_EQ(shown(view.window, 0, 0), GREEN);
}

TEST(a_child_window_is_drawn_in_its_place_and_not_drawn_over) {
    View parent = open_view(DOUBLE_BUFFER);
    SetWindowLongA(parent.window, GWL_STYLE, GetWindowLongA(parent.window, GWL_STYLE) | WS_CLIPCHILDREN);
    HWND child = CreateWindowA("test", "", WS_CHILD | WS_VISIBLE | WS_BORDER, 9, 9, 20, 20, parent.window, 0, 0, 0);
    start_drawing(GetDC(child), request(SINGLE));
    clear_to(GREEN);
    wglMakeCurrent(parent.dc, parent.context);
    clear_to(RED);
    SwapBuffers(parent.dc);
    CHECK(shown(child, 0, 0) == GREEN && shown(child, 17, 17) == GREEN);
    CHECK_EQ(shown(parent.window, 5, 5), RED);
}

TEST(buffers_follow_the_window) {
    static const int SIZES[][2] = {{301, 203}, {5, 3}, {0, 0}, {17, 0}, {1, 1}, {130, 90}};
    View view = open_view(DOUBLE_BUFFER);
    glEnable(GL_DEPTH_TEST);
    for (int i = 0; i < COUNT(SIZES); i++) {
        int width = SIZES[i][0], height = SIZES[i][1];
        resize(view.window, width, height);
        if (height > 0) use_pixels(width, height);
        clear_to(BLUE);
        draw_box(width - 1, height - 1, width, height, RED);
        draw_box(0, 0, width, height, GREEN);
        CHECK(SwapBuffers(view.dc));
        if (height > 0) CHECK_EQ(shown(view.window, width - 1, height - 1), RED);
        if (height > 1) CHECK_EQ(shown(view.window, 0, 0), GREEN);
    }
}

TEST(any_drawing_notices_a_new_size) {
    View view = open_view(DOUBLE_BUFFER);
    glNewList(1, GL_COMPILE);
    use_pixels(200, 100);
    draw_box(0, 0, 200, 100, GREEN);
    glEndList();
    resize(view.window, 200, 100);
    glCallList(1);
    SwapBuffers(view.dc);
    CHECK_EQ(shown(view.window, 199, 99), GREEN);
}

TEST(a_resize_in_mid_frame_keeps_the_picture) {
    View view = open_view(DOUBLE_BUFFER);
    clear_to(BLUE);
    glBegin(GL_QUADS);
    glVertex2i(0, 0), glVertex2i(4, 0);
    resize(view.window, 200, 100);
    glViewport(0, 0, 1, 1);
    glVertex2i(4, 4), glVertex2i(0, 4);
    glEnd();
    CHECK_EQ(glGetError(), GL_INVALID_OPERATION);
    SwapBuffers(view.dc);
    CHECK(shown(view.window, 3, 3) == WHITE && shown(view.window, SIZE_X - 1, SIZE_Y - 1) == BLUE);

    resize(view.window, 0, 0);
    draw_box(0, 0, 2, 2, RED);
    resize(view.window, 30, 20);
    SwapBuffers(view.dc);
    CHECK(shown(view.window, 1, 1) == RED && shown(view.window, 29, 19) == BLUE);
}

TEST(a_window_may_start_empty_or_be_huge) {
    View view = open_sized_view(request(SINGLE), 0, 0);
    clear_to(RED);
    glFlush();
    resize(view.window, 5000, 10);
    clear_to(GREEN);
    glFlush();
    CHECK(shown(view.window, 100, 9) == GREEN && read_pixel(4095, 9) == GREEN);
}

TEST(a_hidden_or_destroyed_window_can_still_be_drawn_to) {
    View view = open_view(DOUBLE_BUFFER);
    ShowWindow(view.window, SW_HIDE);
    clear_to(RED);
    CHECK(SwapBuffers(view.dc));
    DestroyWindow(view.window);
    clear_to(GREEN);
    CHECK_EQ(read_pixel(3, 3), GREEN);
    CHECK_FAILS(SwapBuffers(view.dc), ERROR_INVALID_WINDOW_HANDLE);
    CHECK_FAILS(wglMakeCurrent(view.dc, view.context), ERROR_INVALID_HANDLE);
    CHECK(wglDeleteContext(view.context));
}

TEST(there_is_a_main_plane_and_no_other) {
    View view = open_view(DOUBLE_BUFFER);
    LAYERPLANEDESCRIPTOR plane;
    COLORREF entry = 0;
    CHECK_FAILS(wglDescribeLayerPlane(view.dc, 1, 1, sizeof plane, &plane), ERROR_NOT_SUPPORTED);
    CHECK_FAILS(wglGetLayerPaletteEntries(view.dc, 1, 0, 1, &entry), ERROR_NOT_SUPPORTED);
    CHECK_FAILS(wglSetLayerPaletteEntries(view.dc, 1, 0, 1, &entry), ERROR_NOT_SUPPORTED);
    CHECK_FAILS(wglRealizeLayerPalette(view.dc, 1, TRUE), ERROR_NOT_SUPPORTED);
    CHECK_FAILS(wglCreateLayerContext(view.dc, 1), ERROR_INVALID_PARAMETER);

    CHECK(wglMakeCurrent(view.dc, wglCreateLayerContext(view.dc, 0)));
    clear_to(RED);
    CHECK_FAILS(wglSwapLayerBuffers(view.dc, WGL_SWAP_OVERLAY1), ERROR_INVALID_PARAMETER);
    CHECK_EQ(shown(view.window, 1, 1), WHITE);
    CHECK(wglSwapLayerBuffers(view.dc, WGL_SWAP_MAIN_PLANE));
    CHECK_EQ(shown(view.window, 1, 1), RED);
    CHECK(wglDeleteContext(wglGetCurrentContext()));
}

TEST(several_windows_are_swapped_in_one_call) {
    View first = open_view(DOUBLE_BUFFER);
    clear_to(RED);
    View second = open_view(DOUBLE_BUFFER);
    clear_to(GREEN);
    WGLSWAP swaps[WGL_SWAPMULTIPLE_MAX + 1] = {{first.dc, 0}, {NULL, 0}, {second.dc, 0}};
    CHECK_FAILS(wglSwapMultipleBuffers(COUNT(swaps), swaps), ERROR_INVALID_PARAMETER);
    CHECK_EQ(wglSwapMultipleBuffers(3, swaps), 1 | 4);
    CHECK(shown(first.window, 1, 1) == RED && shown(second.window, 1, 1) == GREEN);
}
