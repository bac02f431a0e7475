/* What the Win32 tests stand on. It uses only the system's headers, and links nothing of OpenGL.
 *
 * Usage: PROGRAM [TEXT] runs the cases whose name contains TEXT. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <windows.h>

#include <GL/gl.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

enum { SIZE_X = 64, SIZE_Y = 48 };
enum { BLACK = 0, RED = 0xFF, GREEN = 0xFF00, YELLOW = 0xFFFF, BLUE = 0xFF0000, WHITE = 0xFFFFFF };

typedef struct Case {
    const char *name;
    void (*body)(void);
    struct Case *next;
} Case;
void add_case(Case *added);

#define TEST(name)                                                                                                    \
    static void name(void);                                                                                           \
    __attribute__((constructor)) static void add_##name(void) { add_case(&(Case){#name, name, NULL}); }               \
    static void name(void)

/* A failed check is reported and the case goes on. Each returns whether it held. */
bool expect(double actual, double expected, double tolerance, const char *what, const char *file, int line);
#define CHECK_NEAR(actual, expected, tolerance) expect(actual, expected, tolerance, #actual, __FILE__, __LINE__)
#define CHECK_EQ(actual, expected) expect((LONG_PTR)(actual), (LONG_PTR)(expected), 0, #actual, __FILE__, __LINE__)
#define CHECK(condition) expect(!!(condition), true, 0, #condition, __FILE__, __LINE__)
#define CHECK_FAILS(call, error)                                                                                      \
    (SetLastError(0), CHECK_EQ(call, 0) && expect(GetLastError(), error, 0, "the error of " #call, __FILE__, __LINE__))

/* A visible window with no frame, painted white. It is destroyed after the case, and the next lies beside it. */
HWND open_window(int width, int height);
void resize(HWND window, int width, int height);

/* What the window shows, with y counted upwards as in GL. */
COLORREF shown(HWND window, int x, int y);

/* A request for RGBA with a depth buffer. */
PIXELFORMATDESCRIPTOR request(DWORD flags);

void in_another_thread(void (*body)(void *), void *argument);
int thread_count(void);

/* Each program defines this. It runs after each case. */
void clean_up(void);

#endif
