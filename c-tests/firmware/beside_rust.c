/* A program that links FlintGL and a second Rust library. */
#include "check.h"

float neighbour_share(size_t index, float limit);

static void both_libraries_work(void) {
    static char memory[256 * 1024];
    uint16_t pixel = 0;
    FlintglSurface surface = surface_on(&pixel, NULL, 1, 1);
    flintgl_make_current(create_in(memory, sizeof memory, NULL), &surface);
    glColor3f(neighbour_share(0, 2), neighbour_share(2, 2), 0);
    glRecti(-1, -1, 1, 1);
    glFinish();
    CHECK(pixel == 0x07e0);
}

int main(void) {
    RUN(both_libraries_work);
    return summary();
}
