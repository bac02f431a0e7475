/* A program that knows FlintGL only as an installed package. */
#include <GL/gl.h>
#include <flintgl.h>
#include <stdint.h>
#include <stdio.h>

#ifdef GL_VERSION_1_2
#error This is the gl.h of the system.
#endif

int main(void)
{
    static char memory[256 * 1024];
    uint16_t pixel = 0;
    FlintglOptions options = {.struct_size = sizeof options, .memory = memory, .memory_size = sizeof memory};
    FlintglSurface surface = {.struct_size = sizeof surface, .format = FLINTGL_RGB565,
                              .width = 1, .height = 1, .color = &pixel};
    FlintglContext *context;
    if (flintgl_create_context(&options, &context) || flintgl_make_current(context, &surface)) return 1;

    glColor3f(0, 1, 0);
    glRectf(-1, -1, 1, 1);
    glFinish();
    printf("%s drew %#06x\n", (const char *)glGetString(GL_RENDERER), pixel);
    return pixel != 0x07e0;
}
