/* Puts FlintGL under board.c. */
#include <flintgl.h>
#include <stdint.h>

int bench_attach(uint16_t *color, uint16_t *depth, int width, int height, void *arena, size_t arena_size)
{
    FlintglOptions options = {.struct_size = sizeof options, .memory = arena, .memory_size = arena_size};
    FlintglSurface surface = {.struct_size = sizeof surface, .format = FLINTGL_RGB565,
                              .width = width, .height = height, .color = color, .depth = depth};
    FlintglContext *context;
    return flintgl_create_context(&options, &context) == FLINTGL_OK &&
           flintgl_make_current(context, &surface) == FLINTGL_OK;
}
