/* Usage: scenes FOLDER. Saves a frame of each benchmark scene there, as rows of blue, green, red and a spare byte.
 * On Windows it is what the window shows, and the program is built on FlintGL's gl.h and opengl32.lib. */
#include <GL/gl.h>
#include <stdio.h>
#include <string.h>

#include "../../bench/scenes.h"

enum { WIDTH = 320, HEIGHT = 240, FRAME = 3 };

static unsigned picture[HEIGHT][WIDTH];

#ifdef _WIN32
static HDC dc;

static int start(void) {
    PIXELFORMATDESCRIPTOR wanted = {.dwFlags = PFD_DRAW_TO_WINDOW | PFD_DOUBLEBUFFER, .cDepthBits = 16};
    HWND window = CreateWindowA("STATIC", "", WS_POPUP, 0, 0, WIDTH, HEIGHT, NULL, NULL, NULL, NULL);
    ShowWindow(window, SW_SHOWNOACTIVATE);
    dc = GetDC(window);
    return SetPixelFormat(dc, ChoosePixelFormat(dc, &wanted), &wanted) && wglMakeCurrent(dc, wglCreateContext(dc));
}

static int finish(void) {
    HDC memory = CreateCompatibleDC(dc);
    HBITMAP bitmap = CreateCompatibleBitmap(dc, WIDTH, HEIGHT);
    return SwapBuffers(dc) && SelectObject(memory, bitmap) && BitBlt(memory, 0, 0, WIDTH, HEIGHT, dc, 0, 0, SRCCOPY) &&
           GetBitmapBits(bitmap, sizeof picture, picture) == sizeof picture &&
           wglDeleteContext(wglGetCurrentContext()) && DestroyWindow(WindowFromDC(dc));
}
#else
#include <flintgl.h>

static int start(void) {
    static char memory[16 << 20];
    static unsigned short depth[HEIGHT][WIDTH];
    FlintglContext *context;
    FlintglOptions options = {.struct_size = sizeof options, .memory = memory, .memory_size = sizeof memory};
    FlintglSurface surface = {.struct_size = sizeof surface, .format = FLINTGL_BGRA8888,
                              .width = WIDTH, .height = HEIGHT, .color = picture, .depth = depth};
    return !flintgl_create_context(&options, &context) && !flintgl_make_current(context, &surface);
}

static int finish(void) {
    return !flintgl_destroy_context(flintgl_current_context());
}
#endif

static int save(const struct scene *scene, const char *folder) {
    if (!start() || !strstr((const char *)glGetString(GL_RENDERER), "FlintGL")) return 0;
    scene->setup(WIDTH, HEIGHT);
    scene->draw(FRAME);
    glFinish();
    if (glGetError() != GL_NO_ERROR || !finish()) return 0;

    char path[1024];
    snprintf(path, sizeof path, "%s/%s.bgrx", folder, scene->name);
    FILE *file = fopen(path, "wb");
    return file && fwrite(picture, sizeof picture, 1, file) && !fclose(file);
}

int main(int argc, char **argv) {
    for (int i = 0; i < scene_count; i++)
        if (argc != 2 || !save(&scenes[i], argv[1])) return printf("FAIL cannot save %s\n", scenes[i].name), 1;
    return 0;
}
