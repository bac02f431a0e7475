/* Sharing a window's drawing among threads. */
#include "views.h"

enum { SIDE = 240 };
typedef GLuint Picture[SIDE * SIDE];

static void draw_frames(void *picture) {
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int frame = 0; frame < 20; frame++) {
        for (int i = 0; i < 10; i++) {
            glBegin(GL_TRIANGLES);
            for (int corner = 0; corner < 3; corner++) {
                int seed = 30 * frame + 3 * i + corner;
                glColor4ub((GLubyte)(seed * 37), (GLubyte)(seed * 91), (GLubyte)(seed * 53), 90);
                glVertex2i(seed * seed * 7 % SIDE, seed * 101 % SIDE);
            }
            glEnd();
        }
        glFinish();
    }
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, picture);
}

static View open_threaded_view(const char *threads) {
    SetEnvironmentVariableA("FLINTGL_THREADS", threads);
    View view = open_sized_view(request(DOUBLE_BUFFER), SIDE, SIDE);
    SetEnvironmentVariableA("FLINTGL_THREADS", NULL);
    return view;
}

TEST(any_number_of_threads_draws_the_same_picture) {
    static Picture alone, shared;
    open_threaded_view("1");
    draw_frames(alone);
    CHECK(alone[SIDE * SIDE / 2 + SIDE / 2] != alone[0]);
    static const char *const COUNTS[] = {"2", "3", "9"};
    for (int i = 0; i < COUNT(COUNTS); i++) {
        open_threaded_view(COUNTS[i]);
        draw_frames(shared);
        CHECK(!memcmp(alone, shared, sizeof alone));
    }
    CHECK(thread_count() >= 9);
}

static Picture other_picture;

static DWORD WINAPI draw_in_view(void *argument) {
    View *view = argument;
    wglMakeCurrent(view->dc, view->context);
    draw_frames(other_picture);
    return wglMakeCurrent(NULL, NULL);
}

TEST(two_contexts_can_want_the_threads_at_once) {
    static Picture own;
    View other = open_threaded_view("3");
    open_threaded_view("3");
    HANDLE thread = CreateThread(NULL, 0, draw_in_view, &other, 0, NULL);
    draw_frames(own);
    WaitForSingleObject(thread, INFINITE);
    CloseHandle(thread);
    CHECK(!memcmp(own, other_picture, sizeof own));
}

TEST(a_thread_count_that_is_no_number_is_refused) {
    HDC dc = open_view(SINGLE).dc;
    static const char *const WRONG[] = {"0", "-2", "two", "2x", "12345678901234567890"};
    for (int i = 0; i < COUNT(WRONG); i++) {
        SetEnvironmentVariableA("FLINTGL_THREADS", WRONG[i]);
        CHECK_FAILS(wglCreateContext(dc), ERROR_BAD_ENVIRONMENT);
    }
    SetEnvironmentVariableA("FLINTGL_THREADS", NULL);
}
