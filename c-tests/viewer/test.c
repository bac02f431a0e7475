/* Usage: viewer-test VIEWER, on an X display of its own. Works the viewer's keys and mouse, and expects its window to
 * show the bits that FlintGL draws here. */
#include <GL/gl.h>
#include <X11/Xutil.h>
#include <X11/extensions/XTest.h>
#include <X11/keysym.h>
#include <flintgl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "model.h"

enum { WIDTH = 320, HEIGHT = 240, PATIENCE_SECONDS = 60, NAP_MICROSECONDS = 20000 };

static Display *display;
static Window window;
static pid_t viewer;
static FlintglContext *context;
static GLubyte expected[HEIGHT][WIDTH][3];
static int zoom = 2, passed;

static void fail(const char *what)
{
    printf("FAIL %s\n%d passed, 1 failed\n", what, passed);
    if (viewer > 0) kill(viewer, SIGKILL);
    exit(1);
}

static void await(bool (*holds)(void), const char *what)
{
    for (time_t start = time(NULL); !holds(); usleep(NAP_MICROSECONDS))
        if (time(NULL) - start > PATIENCE_SECONDS) fail(what);
    passed++;
}

static void attach(const FlintglFormat *format)
{
    static unsigned color[HEIGHT][WIDTH];
    static unsigned short depth[HEIGHT][WIDTH];
    FlintglSurface surface = {.struct_size = sizeof surface, .format = format, .width = WIDTH, .height = HEIGHT,
                              .color = color, .depth = depth};
    if (flintgl_make_current(context, &surface)) fail("flintgl_make_current");
}

/* Only a title with a frame's number belongs to the window that stays, and not to one that SDL tries first. */
static int shown_frame(Window candidate)
{
    char *title = NULL;
    int frame = -1;
    if (XFetchName(display, candidate, &title) && title) sscanf(title, "FlintGL: frame %d", &frame);
    XFree(title);
    return frame;
}

static int ignore_error(Display *source, XErrorEvent *error) { return (void)source, (void)error, 0; }

static bool has_window(void)
{
    Window root, parent, *children;
    unsigned count;
    XQueryTree(display, DefaultRootWindow(display), &root, &parent, &children, &count);
    for (unsigned i = 0; i < count; i++)
        if (shown_frame(children[i]) >= 0) window = children[i];
    XFree(children);
    return window != None;
}

static bool has_run(void) { return shown_frame(window) > 20; }

/* Only the surface's own bits count: there is more than one way to widen them to eight. */
static bool shows_expected(void)
{
    GLint bits[3];
    for (int c = 0; c < 3; c++) glGetIntegerv(GL_RED_BITS + c, &bits[c]);
    XImage *image = XGetImage(display, window, 0, 0, zoom * WIDTH, zoom * HEIGHT, AllPlanes, ZPixmap);
    if (!image) return false;
    bool same = true;
    for (int y = 0; y < image->height && same; y++)
        for (int x = 0; x < image->width; x++)
            for (int c = 0; c < 3; c++) {
                unsigned shown = XGetPixel(image, x, y) >> (16 - 8 * c) & 255;
                same &= (shown ^ expected[HEIGHT - 1 - y / zoom][x / zoom][c]) >> (8 - bits[c]) == 0;
            }
    XDestroyImage(image);
    return same;
}

static void expect_frame(int frame, const char *what)
{
    static GLubyte before[sizeof expected];
    memcpy(before, expected, sizeof before);
    model_draw(frame);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGB, GL_UNSIGNED_BYTE, expected);
    if (!memcmp(before, expected, sizeof before)) fail("a step that changes nothing shows nothing");
    await(shows_expected, what);
}

static void press(KeySym key)
{
    XTestFakeKeyEvent(display, XKeysymToKeycode(display, key), True, CurrentTime);
    XTestFakeKeyEvent(display, XKeysymToKeycode(display, key), False, CurrentTime);
    XSync(display, False);
}

static void drag(int pixels)
{
    XTestFakeButtonEvent(display, Button1, True, CurrentTime);
    XWarpPointer(display, None, None, 0, 0, 0, 0, pixels, 0);
    XTestFakeButtonEvent(display, Button1, False, CurrentTime);
    XSync(display, False);
}

static bool has_quit(void)
{
    int status;
    if (waitpid(viewer, &status, WNOHANG) != viewer) return false;
    viewer = 0;
    if (status != 0) fail("the viewer's exit status");
    return true;
}

int main(int argc, char **argv)
{
    static char memory[1 << 20];
    FlintglOptions options = {.struct_size = sizeof options, .memory = memory, .memory_size = sizeof memory};
    if (argc != 2 || !(display = XOpenDisplay(NULL)) || flintgl_create_context(&options, &context)) fail("setting up");
    XSetErrorHandler(ignore_error); /* a window may go while it is being asked about */
    attach(FLINTGL_RGB565);
    if (model_set_up(WIDTH, HEIGHT, MODEL_TEXTURED)) fail("model_set_up");
    if ((viewer = fork()) == 0) execv(argv[1], argv + 1), _exit(127);

    await(has_window, "a window opens");
    XWarpPointer(display, None, window, 0, 0, 0, 0, 100, 100);
    XSetInputFocus(display, window, RevertToParent, CurrentTime);
    await(has_run, "it runs by itself");
    press(XK_Home), expect_frame(0, "Home stops at the first frame");
    press(XK_Right), press(XK_Right), expect_frame(2, "Right steps on");
    press(XK_Left), expect_frame(1, "Left steps back");
    drag(48), expect_frame(7, "dragging steps");
    press(XK_d), glDisable(GL_DITHER), expect_frame(7, "D stops dithering");
    press(XK_f), attach(FLINTGL_RGB332), expect_frame(7, "F changes to RGB332");
    press(XK_d), glEnable(GL_DITHER), expect_frame(7, "D dithers again");
    press(XK_f), attach(FLINTGL_BGR555), expect_frame(7, "F changes to BGR555");
    press(XK_f), attach(FLINTGL_RGB888), expect_frame(7, "F changes to RGB888");
    zoom = 3;
    XMoveResizeWindow(display, window, 0, 0, zoom * WIDTH, zoom * HEIGHT);
    await(shows_expected, "a larger window shows larger pixels");
    press(XK_space), await(has_run, "Space runs again");
    press(XK_Escape), await(has_quit, "Escape quits");
    printf("%d passed, 0 failed\n", passed);
    return 0;
}
