/* Contexts: their lives, threads, sharing and copying. */
#include "views.h"

static void define_box_list(GLuint list, COLORREF color) {
    glNewList(list, GL_COMPILE);
    draw_box(-1, -1, 99, 99, color);
    glEndList();
}

TEST(a_context_starts_with_its_windows_size) {
    HDC dc = GetDC(open_window(37, 23));
    CHECK(!wglGetCurrentContext() && !wglGetCurrentDC());
    HGLRC context = start_drawing(dc, request(DOUBLE_BUFFER));
    CHECK(wglGetCurrentContext() == context && wglGetCurrentDC() == dc);
    GLint viewport[4];
    glGetIntegerv(GL_VIEWPORT, viewport);
    CHECK(viewport[2] == 37 && viewport[3] == 23);
    CHECK_EQ(integer(GL_DRAW_BUFFER), GL_BACK);

    CHECK(wglMakeCurrent((HDC)0x1234, NULL) && wglMakeCurrent(NULL, NULL));
    CHECK(!wglGetCurrentContext() && !wglGetCurrentDC() && !glGetString(GL_VERSION));
}

TEST(stale_and_made_up_handles_are_refused) {
    View view = open_view(SINGLE);
    CHECK(wglDeleteContext(view.context) && !wglGetCurrentContext());
    HGLRC live = new_context(view.dc), bad[] = {view.context, (HGLRC)1, (HGLRC)-1, (HGLRC)&view, (HGLRC)view.dc};
    for (int i = 0; i < COUNT(bad); i++) {
        CHECK_FAILS(wglMakeCurrent(view.dc, bad[i]), ERROR_INVALID_HANDLE);
        CHECK_FAILS(wglDeleteContext(bad[i]), ERROR_INVALID_HANDLE);
        CHECK_FAILS(wglShareLists(live, bad[i]), ERROR_INVALID_HANDLE);
        CHECK_FAILS(wglShareLists(bad[i], live), ERROR_INVALID_HANDLE);
        CHECK_FAILS(wglCopyContext(live, bad[i], GL_LINE_BIT), ERROR_INVALID_HANDLE);
        CHECK_FAILS(wglCopyContext(bad[i], live, GL_LINE_BIT), ERROR_INVALID_HANDLE);
    }
    CHECK_FAILS(wglDeleteContext(NULL), ERROR_INVALID_HANDLE);
    CHECK_FAILS(wglCreateContext(NULL), ERROR_INVALID_HANDLE);
}

TEST(failing_to_make_current_leaves_no_context) {
    View other = open_view(DOUBLE_BUFFER), view = open_view(SINGLE);
    HDC bad[] = {other.dc, GetDC(open_window(4, 4)), NULL};
    for (int i = 0; i < COUNT(bad); i++) {
        CHECK(wglMakeCurrent(view.dc, view.context));
        CHECK_FAILS(wglMakeCurrent(bad[i], view.context), bad[i] ? ERROR_INVALID_PIXEL_FORMAT : ERROR_INVALID_HANDLE);
        CHECK(!wglGetCurrentContext() && !glGetString(GL_VERSION));
    }
}

TEST(a_context_takes_its_state_to_another_window) {
    View second = open_sized_view(request(DOUBLE_BUFFER), 20, 10), first = open_view(DOUBLE_BUFFER);
    clear_to(RED);
    glColor3f(0, 1, 0);
    CHECK(wglMakeCurrent(second.dc, first.context));
    glRecti(0, 0, 20, 10);
    CHECK(SwapBuffers(first.dc) && SwapBuffers(second.dc));
    CHECK_EQ(shown(first.window, 19, 9), RED);
    CHECK_EQ(shown(second.window, 19, 9), GREEN);
}

TEST(contexts_on_one_window_draw_to_the_same_buffers) {
    View view = open_view(DOUBLE_BUFFER);
    clear_to(RED);
    CHECK(wglMakeCurrent(GetDC(view.window), new_context(view.dc)));
    glRecti(0, 0, 1, 1);
    wglMakeCurrent(NULL, NULL);
    CHECK(SwapBuffers(view.dc));
    CHECK_EQ(shown(view.window, 0, 0), RED);
    CHECK_EQ(shown(view.window, SIZE_X - 1, SIZE_Y - 1), WHITE);
}

static void find_it_busy(void *argument) {
    View *view = argument;
    CHECK(!wglGetCurrentContext() && !glGetString(GL_VERSION));
    HGLRC own = new_context(view->dc);
    CHECK_FAILS(wglMakeCurrent(view->dc, view->context), ERROR_BUSY);
    CHECK_FAILS(wglDeleteContext(view->context), ERROR_BUSY);
    CHECK_FAILS(wglCopyContext(own, view->context, GL_LINE_BIT), ERROR_BUSY);
    CHECK_FAILS(wglShareLists(own, view->context), ERROR_BUSY);
    CHECK(wglShareLists(view->context, own));
}

static void draw_and_exit_with_it_current(void *argument) {
    View *view = argument;
    CHECK(wglMakeCurrent(view->dc, view->context));
    clear_to(BLUE);
    glLineWidth(3);
    CHECK(SwapBuffers(view->dc));
}

TEST(a_context_is_current_in_one_thread_at_a_time) {
    View view = open_view(DOUBLE_BUFFER);
    in_another_thread(find_it_busy, &view);
    CHECK_EQ(wglGetCurrentContext(), view.context);
    wglMakeCurrent(NULL, NULL);
    in_another_thread(draw_and_exit_with_it_current, &view);
    CHECK_EQ(shown(view.window, 1, 1), BLUE);
    CHECK(wglMakeCurrent(view.dc, view.context));
    CHECK_EQ(integer(GL_LINE_WIDTH), 3);
}

typedef struct {
    View view;
    HGLRC owner;
    GLuint list;
    COLORREF color;
} Painter;

/* Returns the number of wrong frames. */
static DWORD WINAPI paint_frames(void *argument) {
    Painter *painter = argument;
    DWORD wrong = 0;
    for (int frame = 0; frame < 200; frame++) {
        HGLRC context = wglCreateContext(painter->view.dc);
        wrong += !wglShareLists(painter->owner, context) || !wglMakeCurrent(painter->view.dc, context);
        define_box_list(painter->list, painter->color);
        clear_to(BLACK);
        glCallList(painter->list);
        wrong += read_pixel(3, 3) != painter->color || !SwapBuffers(painter->view.dc) || !wglDeleteContext(context);
    }
    return wrong;
}

TEST(threads_draw_at_once_with_shared_lists) {
    Painter painters[] = {{.color = RED}, {.color = GREEN}, {.color = BLUE}, {.color = YELLOW}};
    HANDLE threads[COUNT(painters)];
    for (int i = 0; i < COUNT(painters); i++) {
        painters[i].view = open_view(DOUBLE_BUFFER);
        painters[i].owner = painters[0].view.context;
        painters[i].list = i + 1;
        threads[i] = CreateThread(NULL, 0, paint_frames, &painters[i], 0, NULL);
    }
    CHECK_EQ(WaitForMultipleObjects(COUNT(threads), threads, TRUE, 60000), WAIT_OBJECT_0);
    for (int i = 0; i < COUNT(painters); i++) {
        DWORD wrong = 1;
        GetExitCodeThread(threads[i], &wrong);
        CHECK_EQ(wrong, 0);
        CHECK_EQ(shown(painters[i].view.window, 3, 3), painters[i].color);
    }
}

TEST(shared_lists_and_textures_outlive_their_maker) {
    View view = open_view(SINGLE);
    define_box_list(5, GREEN);
    glBindTexture(GL_TEXTURE_2D, 9);
    HGLRC joiner = new_context(view.dc), loner = new_context(view.dc);
    CHECK(wglShareLists(view.context, joiner) && wglDeleteContext(view.context));

    wglMakeCurrent(view.dc, loner);
    CHECK(!glIsList(5) && !glIsTexture(9));
    define_box_list(5, RED);
    CHECK_FAILS(wglShareLists(joiner, loner), ERROR_INVALID_OPERATION);
    glCallList(5);
    CHECK_EQ(read_pixel(1, 1), RED);

    wglMakeCurrent(view.dc, joiner);
    CHECK(glIsTexture(9));
    glCallList(5);
    glFlush();
    CHECK_EQ(shown(view.window, 1, 1), GREEN);
}

TEST(copying_takes_the_groups_named_and_no_others) {
    View view = open_view(SINGLE);
    glClearColor(0, 0, 1, 1);
    glLineWidth(4);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    HGLRC some = new_context(view.dc), all = new_context(view.dc);
    CHECK(wglCopyContext(view.context, some, GL_COLOR_BUFFER_BIT));
    CHECK(wglCopyContext(view.context, all, GL_ALL_ATTRIB_BITS));
    CHECK_FAILS(wglCopyContext(some, view.context, GL_LINE_BIT), ERROR_BUSY);
    CHECK_FAILS(wglCopyContext(some, some, GL_LINE_BIT), ERROR_INVALID_OPERATION);
    CHECK_EQ(integer(GL_LINE_WIDTH), 4);

    wglMakeCurrent(view.dc, some);
    CHECK_EQ(integer(GL_LINE_WIDTH), 1);
    glClear(GL_COLOR_BUFFER_BIT);
    wglMakeCurrent(view.dc, all);
    CHECK_EQ(shown(view.window, 1, 1), BLUE);
    CHECK(integer(GL_LINE_WIDTH) == 4 && integer(GL_PACK_ALIGNMENT) == 4);
}

static COLORREF corner_of_a_clamped_texture(const char *setting) {
    SetEnvironmentVariableA("FLINTGL_CLAMP_TO_EDGE", setting);
    open_view(SINGLE);
    GLuint white[4] = {~0u, ~0u, ~0u, ~0u};
    glTexImage2D(GL_TEXTURE_2D, 0, 3, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, white);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glEnable(GL_TEXTURE_2D);
    draw_box(0, 0, 4, 4, RED);
    return read_pixel(1, 1);
}

TEST(a_variable_makes_clamping_leave_out_the_border) {
    CHECK_EQ(corner_of_a_clamped_texture("1"), RED);
    CHECK_NEAR(corner_of_a_clamped_texture("0"), 128, 2);
    CHECK_NEAR(corner_of_a_clamped_texture(NULL), 128, 2);
}
