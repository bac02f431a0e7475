/* Prints a hash of each benchmark scene: one frame dithered and one not. A board with little RAM defines BAND_ROWS
 * and ONLY_SCENE, which leaves the other scenes' arrays out. */
#include "../../bench/scenes.c"
#include "check.h"

#ifndef BAND_ROWS
#define BAND_ROWS HEIGHT
#endif

enum { WIDTH = 320, HEIGHT = 240 };

#ifdef ONLY_SCENE
static char memory[FLINTGL_FIRMWARE_CONTEXT_SIZE + 5 * 1024]; /* and a display list */
#else
static char memory[1 << 20];
#endif
static uint16_t color[BAND_ROWS * WIDTH], depth[BAND_ROWS * WIDTH];

static void print_hash(struct scene scene) {
    FlintglContext *context = create_in(memory, sizeof memory, NULL);
    FlintglSurface band = surface_on(color, depth, WIDTH, BAND_ROWS);
    band.frame_height = HEIGHT;
    flintgl_make_current(context, &band);
    scene.setup(WIDTH, HEIGHT);

    uint32_t hash = EMPTY_HASH;
    for (int frame = 0; frame < 2; frame++) {
        for (band.band_top = 0; band.band_top < HEIGHT; band.band_top += BAND_ROWS) {
            if (flintgl_make_current(context, &band) != FLINTGL_OK) board_fail("a band was refused");
            scene.draw(5 * frame);
            glFinish();
            hash = hash_pixels(hash, color, COUNT(color));
        }
        glDisable(GL_DITHER);
    }
    GLenum error = glGetError();
    if (error) board_fail(error == GL_OUT_OF_MEMORY ? "a scene ran out of memory" : "a scene raised a GL error");
    flintgl_destroy_context(context);

    board_print("scene ");
    board_print(scene.name);
    board_print(" ");
    board_print_number(hash);
    board_print("\n");
}

int main(void) {
#ifdef ONLY_SCENE
    print_hash(scenes[ONLY_SCENE]);
#else
    for (int i = 0; i < scene_count; i++) print_hash(scenes[i]);
#endif
    return 0;
}
