#include "views.h"

static HGLRC contexts[128];
static int context_count;

HGLRC new_context(HDC dc) {
    HGLRC context = wglCreateContext(dc);
    if (CHECK(context && context_count < COUNT(contexts))) contexts[context_count++] = context;
    return context;
}

void clean_up(void) {
    CHECK_EQ(glGetError(), GL_NO_ERROR);
    while (context_count) wglDeleteContext(contexts[--context_count]);
}

HGLRC start_drawing(HDC dc, PIXELFORMATDESCRIPTOR wanted) {
    CHECK(SetPixelFormat(dc, ChoosePixelFormat(dc, &wanted), &wanted));
    HGLRC context = new_context(dc);
    CHECK(wglMakeCurrent(dc, context));
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    CHECK(renderer && strstr(renderer, "FlintGL"));
    return context;
}

View open_sized_view(PIXELFORMATDESCRIPTOR wanted, int width, int height) {
    View view = {.window = open_window(width, height)};
    view.dc = GetDC(view.window);
    view.context = start_drawing(view.dc, wanted);
    if (width > 0) use_pixels(width, height);
    return view;
}

View open_view(DWORD flags) {
    return open_sized_view(request(flags), SIZE_X, SIZE_Y);
}

PIXELFORMATDESCRIPTOR format_of(HDC dc) {
    PIXELFORMATDESCRIPTOR format = {0};
    CHECK(DescribePixelFormat(dc, GetPixelFormat(dc), sizeof format, &format));
    return format;
}

void use_pixels(int width, int height) {
    glViewport(0, 0, width, height);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, width, 0, height, -1000, 1000);
    glMatrixMode(GL_MODELVIEW);
}

void clear_to(COLORREF color) {
    glClearColor(GetRValue(color) / 255.f, GetGValue(color) / 255.f, GetBValue(color) / 255.f, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

void draw_box(int left, int bottom, int right, int top, COLORREF color) {
    glColor3ub(GetRValue(color), GetGValue(color), GetBValue(color));
    glRecti(left, bottom, right, top);
}

COLORREF read_pixel(int x, int y) {
    GLubyte rgba[4] = {1, 2, 3};
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    return RGB(rgba[0], rgba[1], rgba[2]);
}

GLint integer(GLenum name) {
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
}
