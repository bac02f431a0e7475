/* Usage: check-film serial|gba FILM PICTURE.png
 * Checks that each frame of a port's film has the bits that the host draws whole, and saves the last as a picture. */
#include <GL/gl.h>
#include <flintgl.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "model.h"
#include "png.h"
#include "video.h"

enum { FRAMES = 8, MOST_PIXELS = 320 * 240 };

static char memory[1 << 20];
static uint16_t color[MOST_PIXELS], depth[MOST_PIXELS], filmed[MOST_PIXELS], previous[MOST_PIXELS];
static unsigned char picture[MOST_PIXELS][3];

static int count_differences(const uint16_t *a, const uint16_t *b, int pixels) {
    int count = 0;
    for (int i = 0; i < pixels; i++) count += a[i] != b[i];
    return count;
}

/* Decoded here and not by glReadPixels, so that the picture shows what a display would. */
static void develop(int is_gba, int pixels) {
    for (int i = 0; i < pixels; i++) {
        const unsigned char *bytes = (const unsigned char *)&filmed[i];
        int word = is_gba ? filmed[i] : bytes[0] << 8 | bytes[1];
        picture[i][0] = (is_gba ? word & 31 : word >> 11) * 255 / 31;
        picture[i][1] = is_gba ? (word >> 5 & 31) * 255 / 31 : (word >> 5 & 63) * 255 / 63;
        picture[i][2] = (is_gba ? word >> 10 & 31 : word & 31) * 255 / 31;
    }
}

static int give_up(const char *why) {
    fprintf(stderr, "check-film: %s\n", why);
    return 1;
}

int main(int argc, char **argv) {
    if (argc != 4) return give_up("usage: check-film serial|gba FILM PICTURE.png");
    FILE *film = fopen(argv[2], "rb");
    if (!film) return give_up("there is no film");

    int is_gba = !strcmp(argv[1], "gba");
    int width = is_gba ? PAGE_WIDTH : 320, height = is_gba ? PAGE_HEIGHT : 240, pixels = width * height;
    FlintglOptions options = {.struct_size = sizeof options, .memory = memory, .memory_size = sizeof memory};
    FlintglSurface surface = {.struct_size = sizeof surface, .format = is_gba ? FLINTGL_BGR555 : FLINTGL_RGB565_BE,
                              .width = width, .height = height, .color = color, .depth = depth};
    FlintglContext *context;
    if (flintgl_create_context(&options, &context) || flintgl_make_current(context, &surface) ||
        model_set_up(width, height, is_gba ? MODEL_PLAIN : MODEL_TEXTURED))
        return give_up("the host has no context");

    int failed = 0;
    for (int frame = 0; frame < FRAMES; frame++) {
        if (fread(filmed, sizeof *filmed, pixels, film) != (size_t)pixels) return give_up("the film is too short");
        model_draw(frame);
        glFinish();
        int wrong = count_differences(filmed, color, pixels), moved = count_differences(filmed, previous, pixels);
        if (wrong > 0 || moved < pixels / 20) {
            printf("FAIL frame %d: %d pixels differ from the host's, and %d from the last\n", frame, wrong, moved);
            failed++;
        }
        memcpy(previous, filmed, sizeof previous);
    }
    develop(is_gba, pixels);
    if (!write_png(argv[3], picture[0], width, height)) return give_up("cannot write the picture");
    printf("%s\n%d passed, %d failed\n", argv[3], FRAMES - failed, failed);
    return failed > 0;
}
