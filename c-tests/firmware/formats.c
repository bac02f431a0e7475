/* Draws in the formats that FORMATS lists, so that the test can see what each costs. */
#include "check.h"

int main(void) {
    static const FlintglFormat *const volatile LISTED[] = {FORMATS};
    static char memory[FLINTGL_FIRMWARE_CONTEXT_SIZE];
    static uint16_t pixel[2] __attribute__((aligned(4)));
    FlintglContext *context = create_in(memory, sizeof memory, NULL);
    for (int i = 0; i < COUNT(LISTED); i++) {
        FlintglSurface surface = surface_on(pixel, NULL, 1, 1);
        surface.format = LISTED[i];
        flintgl_make_current(context, &surface);
        glRecti(-1, -1, 1, 1);
    }
    return 0;
}
