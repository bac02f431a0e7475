/* The C tests' harness. Cases register themselves, and each runs once on every vector path, on a fresh context.
 *
 *     TEST(clear_fills_the_surface) { ... }
 *     TEST_WITH(dither_is_repeatable, .format = FLINTGL_RGB565, .width = 8) { ... }
 *
 * A failed check is reported and the case goes on. A case also fails if it leaves a GL error unread, if its context
 * leaks memory, or if two vector paths leave different bits in the colour buffer.
 *
 * Usage: gl-tests [TEXT...] runs the cases whose name or file contains any TEXT. */
#ifndef HARNESS_H
#define HARNESS_H

#include <GL/gl.h>
#include <flintgl.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

enum { SIZE = 32 };

/* What a case runs on. Zero is each field's default. */
typedef struct {
    const FlintglFormat *format; /* FLINTGL_RGBA8888 */
    int width, height;           /* SIZE */
    unsigned depth_bits;         /* 24 */
    unsigned row_order;
    bool no_depth, no_stencil, no_accum, back_buffer;
    unsigned flags; /* for FlintglOptions */
    bool pristine;  /* Keep GL's initial state. Otherwise: no dithering, and use_window_coordinates(). */
} Setup;

/* The running case's context, and what it was made from. The harness destroys it. */
typedef struct {
    FlintglContext *context;
    FlintglOptions options;
    FlintglSurface surface;
} Fixture;
extern Fixture fixture;

#define TEST(name) TEST_WITH(name, .pristine = false)
#define TEST_WITH(name, ...)                                                                                          \
    static void test_##name(void);                                                                                    \
    __attribute__((constructor)) static void register_##name(void) {                                                  \
        register_case(#name, __FILE__, __LINE__, test_##name, (Setup){__VA_ARGS__});                                  \
    }                                                                                                                 \
    static void test_##name(void)

/* Projects so that x and y count pixels from the lower left corner, and z from -1 to 1 gives depths from 0 to 1. */
void use_window_coordinates(void);

/* Says which row of a table the case has reached. Failures print the latest note. */
__attribute__((format(printf, 1, 2))) void note(const char *format, ...);

/* Colours are written 0xRRGGBBAA. */
typedef uint32_t Color;
Color read_color(int x, int y);

/* Each check returns whether it held. */
#define CHECK(condition) AT(check_true(condition, #condition))
#define CHECK_EQ(actual, expected) AT(check_equal(actual, expected, #actual))
#define CHECK_NEAR(actual, expected, tolerance) AT(check_near(actual, expected, tolerance, #actual))
#define CHECK_BYTES(actual, expected, size) AT(check_bytes(actual, expected, size, #actual))
#define CHECK_STATUS(call, expected) AT(check_status(call, expected, #call))
#define CHECK_ERROR(expected) AT(check_error(expected, "an earlier call"))
#define CHECK_RAISES(expected, ...) (CHECK_ERROR(GL_NO_ERROR), __VA_ARGS__, AT(check_error(expected, #__VA_ARGS__)))
#define CHECK_PIXEL(x, y, expected) CHECK_PIXEL_NEAR(x, y, expected, 0)
#define CHECK_PIXEL_NEAR(x, y, expected, tolerance) AT(check_pixel(x, y, expected, tolerance))

/* To add a check, write a function that calls fail(), and a macro that calls it through AT(). */
#define AT(check) (set_location(__FILE__, __LINE__), check)
__attribute__((format(printf, 1, 2))) bool fail(const char *format, ...);

void register_case(const char *name, const char *file, int line, void (*body)(void), Setup setup);
void set_location(const char *file, int line);
bool check_true(bool holds, const char *what);
bool check_equal(long long actual, long long expected, const char *what);
bool check_near(double actual, double expected, double tolerance, const char *what);
bool check_bytes(const void *actual, const void *expected, size_t size, const char *what);
bool check_status(FlintglStatus actual, FlintglStatus expected, const char *what);
bool check_error(GLenum expected, const char *what);
bool check_pixel(int x, int y, Color expected, int tolerance);

#endif
