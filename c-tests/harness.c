#include "harness.h"

#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_CASES = 2048, MAX_REPORTS_PER_CASE = 6, MAX_PIXEL_BYTES = 4 };

typedef struct {
    const char *name, *file;
    int line;
    void (*body)(void);
    Setup setup;
} Case;

typedef struct {
    unsigned id;
    const char *name;
} Path;

static const Path PATHS[] = {
    {FLINTGL_PATH_SCALAR, "scalar"},
    {FLINTGL_PATH_SSE2, "SSE2"},
    {FLINTGL_PATH_AVX2, "AVX2"},
    {FLINTGL_PATH_AVX512, "AVX-512"},
    {FLINTGL_PATH_NEON, "NEON"},
#ifdef FLINTGL_PATH_NEON
    {FLINTGL_PATH_NEON, "NEON"},
#endif
};

static Case cases[MAX_CASES];
static int case_count;

static struct {
    const Case *test;
    const Path *path;
    const char *file;
    int line, failures;
    char note[200];
    long long bytes_held;
} running;

Fixture fixture;

void register_case(const char *name, const char *file, int line, void (*body)(void), Setup setup) {
    if (case_count == MAX_CASES) {
        fputs("too many cases: raise MAX_CASES\n", stderr);
        exit(2);
    }
    cases[case_count++] = (Case){name, file, line, body, setup};
}

/* Reporting */

void set_location(const char *file, int line) {
    running.file = file;
    running.line = line;
}

void note(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(running.note, sizeof running.note, format, arguments);
    va_end(arguments);
}

bool fail(const char *format, ...) {
    if (running.failures++ == 0) printf("FAIL %s (%s path)\n", running.test->name, running.path->name);
    if (running.failures > MAX_REPORTS_PER_CASE) return false;

    printf("  %s:%d: ", running.file, running.line);
    if (running.note[0]) printf("[%s] ", running.note);
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    return false;
}

/* Printing is not safe in a signal handler, but the process is lost anyway, and the case's name is what helps. */
static void report_crash(int number) {
    signal(number, SIG_DFL);
    running.failures = 0;
    fail("signal %d after this line", number);
    fflush(stdout);
    raise(number);
}

/* Checks */

bool check_true(bool holds, const char *what) {
    return holds || fail("%s is false", what);
}

bool check_equal(long long actual, long long expected, const char *what) {
    return actual == expected || fail("%s is %lld (%#llx), not %lld (%#llx)", what, actual, (unsigned long long)actual,
                                      expected, (unsigned long long)expected);
}

bool check_near(double actual, double expected, double tolerance, const char *what) {
    return (actual >= expected - tolerance && actual <= expected + tolerance) ||
           fail("%s is %.9g, not within %g of %.9g", what, actual, tolerance, expected);
}

bool check_bytes(const void *actual, const void *expected, size_t size, const char *what) {
    const unsigned char *got = actual, *want = expected;
    for (size_t i = 0; i < size; i++)
        if (got[i] != want[i]) return fail("byte %lu of %s is %#x, not %#x", (unsigned long)i, what, got[i], want[i]);
    return true;
}

bool check_status(FlintglStatus actual, FlintglStatus expected, const char *what) {
    return actual == expected ||
           fail("%s gave %s, not %s", what, flintgl_status_name(actual), flintgl_status_name(expected));
}

static const char *error_name(GLenum error) {
    static const char *const NAMES[] = {"GL_INVALID_ENUM",   "GL_INVALID_VALUE",   "GL_INVALID_OPERATION",
                                        "GL_STACK_OVERFLOW", "GL_STACK_UNDERFLOW", "GL_OUT_OF_MEMORY"};
    if (error >= GL_INVALID_ENUM && error <= GL_OUT_OF_MEMORY) return NAMES[error - GL_INVALID_ENUM];
    return error == GL_NO_ERROR ? "no error" : "an unknown error";
}

bool check_error(GLenum expected, const char *what) {
    GLenum actual = glGetError();
    return actual == expected || fail("%s raised %s; expected %s", what, error_name(actual), error_name(expected));
}

Color read_color(int x, int y) {
    GLubyte rgba[4] = {0};
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    return (Color)rgba[0] << 24 | (Color)rgba[1] << 16 | (Color)rgba[2] << 8 | rgba[3];
}

bool check_pixel(int x, int y, Color expected, int tolerance) {
    Color actual = read_color(x, y);
    for (int shift = 0; shift < 32; shift += 8)
        if (abs((int)(actual >> shift & 255) - (int)(expected >> shift & 255)) > tolerance)
            return fail("pixel (%d, %d) is %08lX, not within %d of %08lX", x, y, (unsigned long)actual, tolerance,
                        (unsigned long)expected);
    return true;
}

/* The fixture */

static void *allocate(void *user, size_t size) {
    (void)user;
    void *block = malloc(size);
    if (block) running.bytes_held += (long long)size;
    return block;
}

static void release(void *user, void *block, size_t size) {
    (void)user;
    running.bytes_held -= (long long)size;
    free(block);
}

/* Exactly as large as needed where the format is known, so that valgrind sees a write past the end. */
static size_t color_bytes(const FlintglFormat *format) {
    return format == FLINTGL_INDEX8 ? 1 : format == FLINTGL_RGB565 ? 2 : MAX_PIXEL_BYTES;
}

static FlintglSurface new_surface(const Setup *setup) {
    FlintglSurface surface = {
        .struct_size = sizeof surface,
        .format = setup->format ? setup->format : FLINTGL_RGBA8888,
        .width = setup->width ? setup->width : SIZE,
        .height = setup->height ? setup->height : SIZE,
        .row_order = setup->row_order,
    };
    size_t pixels = (size_t)surface.width * (size_t)surface.height;
    surface.color = calloc(pixels, color_bytes(surface.format));
    if (setup->back_buffer) surface.back = calloc(pixels, color_bytes(surface.format));
    if (!setup->no_stencil) surface.stencil = calloc(pixels, 1);
    if (!setup->no_accum) surface.accum = calloc(pixels, 4 * sizeof(int16_t));
    if (!setup->no_depth) {
        surface.depth_bits = setup->depth_bits ? setup->depth_bits : 24;
        surface.depth = calloc(pixels, surface.depth_bits == 16 ? 2 : 4);
    }
    return surface;
}

static void free_surface(const FlintglSurface *surface) {
    free(surface->color);
    free(surface->back);
    free(surface->stencil);
    free(surface->accum);
    free(surface->depth);
}

static uint32_t hash_picture(const FlintglSurface *surface) {
    const unsigned char *bytes = surface->color;
    size_t size = (size_t)surface->width * (size_t)surface->height * color_bytes(surface->format);
    uint32_t hash = 2166136261u; /* FNV-1a */
    for (size_t i = 0; i < size; i++) hash = (hash ^ bytes[i]) * 16777619u;
    return hash;
}

void use_window_coordinates(void) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, fixture.surface.width, 0, fixture.surface.height, 1, -1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}

/* Running */

static void blame_the_whole_case(void) {
    set_location(running.test->file, running.test->line);
    running.note[0] = '\0';
}

static void run_body(const Case *test, const FlintglSurface *surface) {
    if (!check_status(flintgl_make_current(fixture.context, surface), FLINTGL_OK, "flintgl_make_current")) return;
    if (!test->setup.pristine) {
        glDisable(GL_DITHER);
        use_window_coordinates();
    }
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT);

    test->body();

    blame_the_whole_case();
    if (flintgl_current_context() == fixture.context) {
        check_error(GL_NO_ERROR, "some call");
        glFinish();
    }
}

/* Returns false if this processor lacks the path. */
static bool run_on_path(const Case *test, const Path *path, uint32_t *picture) {
    running.path = path;
    running.bytes_held = 0;
    blame_the_whole_case();

    fixture.options = (FlintglOptions){.struct_size = sizeof fixture.options,
                                       .allocate = allocate,
                                       .release = release,
                                       .flags = test->setup.flags,
                                       .vector_path = path->id};
    FlintglStatus status = flintgl_create_context(&fixture.options, &fixture.context);
    if (status == FLINTGL_UNSUPPORTED && path->id != FLINTGL_PATH_SCALAR) return false;
    if (!check_status(status, FLINTGL_OK, "flintgl_create_context")) return true;

    const FlintglSurface surface = fixture.surface = new_surface(&test->setup);
    run_body(test, &surface);
    *picture = hash_picture(&surface);
    flintgl_destroy_context(fixture.context);
    free_surface(&surface);
    check_equal(running.bytes_held, 0, "the number of leaked bytes");
    return true;
}

static bool passes(const Case *test) {
    running.test = test;
    running.failures = 0;
    uint32_t scalar_picture = 0, picture = 0;
    run_on_path(test, &PATHS[0], &scalar_picture);
    for (int i = 1; i < COUNT(PATHS) && !running.failures; i++)
        if (run_on_path(test, &PATHS[i], &picture) && picture != scalar_picture)
            fail("the picture differs from the scalar path's");

    if (running.failures > MAX_REPORTS_PER_CASE) printf("  and %d more\n", running.failures - MAX_REPORTS_PER_CASE);
    fflush(stdout);
    return running.failures == 0;
}

static bool is_selected(const Case *test, char **filters, int filter_count) {
    for (int i = 0; i < filter_count; i++)
        if (strstr(test->name, filters[i]) || strstr(test->file, filters[i])) return true;
    return filter_count == 0;
}

static int by_source_order(const void *left, const void *right) {
    const Case *a = left, *b = right;
    int files = strcmp(a->file, b->file);
    return files ? files : a->line - b->line;
}

int main(int argc, char **argv) {
    static const int FATAL_SIGNALS[] = {SIGSEGV, SIGILL, SIGABRT, SIGFPE};
    for (int i = 0; i < COUNT(FATAL_SIGNALS); i++) signal(FATAL_SIGNALS[i], report_crash);
    qsort(cases, (size_t)case_count, sizeof *cases, by_source_order);

    int passed = 0, failed = 0;
    for (int i = 0; i < case_count; i++) {
        if (!is_selected(&cases[i], argv + 1, argc - 1)) continue;
        if (passes(&cases[i]))
            passed++;
        else
            failed++;
    }
    printf("%d passed, %d failed\n", passed, failed);
    return failed == 0 && passed > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
