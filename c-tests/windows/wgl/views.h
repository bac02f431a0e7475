/* Windows and contexts for the cases that link opengl32. A case fails if it leaves a GL error unread. */
#ifndef VIEWS_H
#define VIEWS_H

#include "../support.h"

enum { SINGLE = PFD_DRAW_TO_WINDOW, DOUBLE_BUFFER = PFD_DRAW_TO_WINDOW | PFD_DOUBLEBUFFER };

typedef struct {
    HWND window;
    HDC dc;
    HGLRC context;
} View;

/* Gives the DC a format, and makes a new context current on it. */
HGLRC start_drawing(HDC dc, PIXELFORMATDESCRIPTOR wanted);
View open_sized_view(PIXELFORMATDESCRIPTOR wanted, int width, int height);
View open_view(DWORD flags);

/* It is deleted after the case. */
HGLRC new_context(HDC dc);

PIXELFORMATDESCRIPTOR format_of(HDC dc);

/* Sets the viewport, and projects so that x and y count pixels. */
void use_pixels(int width, int height);
void clear_to(COLORREF color);
void draw_box(int left, int bottom, int right, int top, COLORREF color);
COLORREF read_pixel(int x, int y);
GLint integer(GLenum name);

#endif
