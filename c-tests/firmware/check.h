/* Checks for programs that run on a board. Each case is a function; main runs them and returns summary(). */
#ifndef CHECK_H
#define CHECK_H

#include <GL/gl.h>
#include <flintgl.h>
#include <stdbool.h>

#include "board.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define CHECK(condition) check(condition, __FILE__, __LINE__, #condition)
#define RUN(test) run(test, #test)

static int cases_passed, cases_failed;
static volatile bool case_has_failed;

static inline bool check(bool holds, const char *file, int line, const char *what) {
    if (holds) return true;
    if (!case_has_failed) {
        board_print(file);
        board_print(":");
        board_print_number(line);
        board_print(": ");
        board_print(what);
        board_print(" is false\n");
    }
    case_has_failed = true;
    return false;
}

static inline void run(void (*test)(void), const char *name) {
    case_has_failed = false;
    test();
    if (!case_has_failed) {
        cases_passed++;
        return;
    }
    cases_failed++;
    board_print("FAIL ");
    board_print(name);
    board_print("\n");
}

static inline int summary(void) {
    board_print_number(cases_passed);
    board_print(" passed, ");
    board_print_number(cases_failed);
    board_print(" failed\n");
    return cases_failed > 0;
}

static inline FlintglContext *create_in(void *memory, size_t size, FlintglContext *share) {
    FlintglOptions options = {.struct_size = sizeof options, .memory = memory, .memory_size = size, .share = share};
    FlintglContext *context;
    FlintglStatus status = flintgl_create_context(&options, &context);
    if (status != FLINTGL_OK) board_fail(flintgl_status_name(status));
    return context;
}

static inline FlintglSurface surface_on(uint16_t *color, uint16_t *depth, int width, int height) {
    return (FlintglSurface){.struct_size = sizeof(FlintglSurface), .format = FLINTGL_RGB565,
                            .width = width, .height = height, .color = color, .depth = depth};
}

/* FNV-1a, a pixel at a time so that byte order does not count. */
#define EMPTY_HASH 2166136261u
static inline uint32_t hash_pixels(uint32_t hash, const volatile uint16_t *pixels, int count) {
    for (int i = 0; i < count; i++) hash = (hash ^ pixels[i]) * 16777619u;
    return hash;
}

#endif
