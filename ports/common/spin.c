/* Turns the model on a 320 x 240 serial display, BAND_ROWS rows at a time. */
#include <GL/gl.h>
#include <flintgl.h>

#include "board.h"
#include "model.h"

#ifndef BAND_ROWS
#define BAND_ROWS 240
#endif

enum { WIDTH = 320, HEIGHT = 240, FRAMES = 8 };
_Static_assert(HEIGHT % BAND_ROWS == 0, "the bands are all the same height");

static char memory[MODEL_MEMORY];
static uint16_t color[BAND_ROWS][WIDTH], depth[BAND_ROWS][WIDTH];

static void require(FlintglStatus status)
{
    if (status != FLINTGL_OK) board_fail(flintgl_status_name(status));
}

static void on_failure(void) { board_fail("FlintGL found a fault in itself"); }

static void on_error(void *user, unsigned error, const char *function)
{
    (void)user, (void)error;
    board_print("a GL error in ");
    board_fail(function);
}

int main(void)
{
    FlintglHooks hooks = {.struct_size = sizeof hooks, .on_failure = on_failure};
    FlintglOptions options = {.struct_size = sizeof options, .memory = memory, .memory_size = sizeof memory,
                              .on_error = on_error};
    FlintglSurface band = {.struct_size = sizeof band, .format = FLINTGL_RGB565_BE, .width = WIDTH,
                           .height = BAND_ROWS, .color = color, .depth = depth, .frame_height = HEIGHT};
    FlintglContext *context;
    require(flintgl_set_hooks(&hooks));
    require(flintgl_create_context(&options, &context));
    require(flintgl_make_current(context, &band));
    require(model_set_up(WIDTH, HEIGHT, MODEL_TEXTURED));

    for (int frame = 0; frame < FRAMES; frame++)
        for (band.band_top = 0; band.band_top < HEIGHT; band.band_top += BAND_ROWS) {
            require(flintgl_make_current(context, &band));
            model_draw(frame);
            glFinish();
            board_display(color, sizeof color);
        }

    size_t used, peak;
    require(flintgl_memory_use(context, &used, &peak));
    board_print("context: ");
    board_print_number(peak);
    board_print(" bytes\n");
    return 0;
}
