/* Turns the model on a Game Boy Advance, drawing straight into the page of video memory that is hidden. */
#include <GL/gl.h>
#include <flintgl.h>

#include "board.h"
#include "model.h"
#include "video.h"

#define REGISTER(type, address) (*(volatile type *)(address))
enum { FAST_CARTRIDGE = 0x4317 };

static uint16_t depth[PAGE_HEIGHT][PAGE_WIDTH];

static void show_page(int page)
{
    while (REGISTER(uint16_t, SCAN_LINE) != SCREEN_HEIGHT) {}
    REGISTER(uint16_t, DISPLAY_CONTROL) = MODE_5 | SHOW_BACKGROUND | (page ? SHOW_SECOND_PAGE : 0);
}

int main(void)
{
    REGISTER(uint16_t, WAIT_STATES) = FAST_CARTRIDGE;
    REGISTER(int32_t, BACKGROUND_X) = -PAGE_LEFT * 256;
    REGISTER(int32_t, BACKGROUND_Y) = -PAGE_TOP * 256;
    show_page(0);

    char memory[MODEL_MEMORY]; /* on the stack, which is the fast RAM */
    FlintglOptions options = {.struct_size = sizeof options, .memory = memory, .memory_size = sizeof memory};
    FlintglSurface surface = {.struct_size = sizeof surface, .format = FLINTGL_BGR555, .width = PAGE_WIDTH,
                              .height = PAGE_HEIGHT, .color = (void *)SECOND_PAGE, .depth = depth};
    FlintglContext *context;
    FlintglStatus status = flintgl_create_context(&options, &context);
    if (status == FLINTGL_OK) status = flintgl_make_current(context, &surface);
    if (status == FLINTGL_OK) status = model_set_up(PAGE_WIDTH, PAGE_HEIGHT, MODEL_PLAIN);

    for (int frame = 0; status == FLINTGL_OK; frame++) {
        int hidden = frame % 2 == 0;
        model_draw(frame);
        glFinish();
        show_page(hidden);
        surface.color = (void *)(hidden ? FIRST_PAGE : SECOND_PAGE);
        status = flintgl_make_current(context, &surface);
    }
    board_fail(flintgl_status_name(status));
}
