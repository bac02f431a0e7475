/* Mesa's off-screen interface on flintgl.h. GL draws straight into the caller's buffer. */
#include "osmesa.h"

#include <flintgl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pool.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define CACHE_LINE 64

struct format {
    GLenum name, type;
    size_t pixel_size;
    const FlintglFormat *flintgl;
};

static const struct format formats[] = {
    {OSMESA_RGBA, GL_UNSIGNED_BYTE, 4, FLINTGL_RGBA8888},
    {OSMESA_BGRA, GL_UNSIGNED_BYTE, 4, FLINTGL_BGRA8888},
    {OSMESA_ARGB, GL_UNSIGNED_BYTE, 4, FLINTGL_ARGB8888},
    {OSMESA_RGB, GL_UNSIGNED_BYTE, 3, FLINTGL_RGB888},
    {OSMESA_BGR, GL_UNSIGNED_BYTE, 3, FLINTGL_BGR888},
    {OSMESA_RGB_565, GL_UNSIGNED_SHORT_5_6_5, 2, FLINTGL_RGB565},
    {OSMESA_COLOR_INDEX, GL_UNSIGNED_BYTE, 1, FLINTGL_INDEX8},
};

struct osmesa_context {
    FlintglContext *gl;
    const struct format *format;
    size_t depth_size, stencil_size, accum_size; /* bytes a pixel; 0 for no such buffer */
    GLint row_length;
    unsigned threads;
    bool has_runner;
    FlintglSurface surface; /* owns its depth, stencil and accumulation buffers */
};

static _Thread_local OSMesaContext current;

static void *allocate(void *user, size_t size)
{
    (void)user;
    return malloc(size);
}

static void release(void *user, void *block, size_t size)
{
    (void)user, (void)size;
    free(block);
}

static const struct format *find_format(GLenum name)
{
    for (size_t i = 0; i < COUNT(formats); i++)
        if (formats[i].name == name) return &formats[i];
    return NULL;
}

/* Says why it fails, since OSMesa has no way to report that a setting is wrong. */
static FlintglContext *create_gl(FlintglContext *share)
{
    static const char *const paths[] = {
        [FLINTGL_PATH_FASTEST] = "",
        [FLINTGL_PATH_SCALAR] = "scalar",
        [FLINTGL_PATH_SSE2] = "sse2",
        [FLINTGL_PATH_AVX2] = "avx2",
        [FLINTGL_PATH_AVX512] = "avx512",
        [FLINTGL_PATH_NEON] = "neon",
    };
    FlintglOptions options = {.struct_size = sizeof options, .allocate = allocate, .release = release,
                              .share = share, .flags = FLINTGL_KHRONOS_ERRORS | FLINTGL_LENIENT_PARAMETERS};
    const char *path = getenv("FLINTGL_PATH");
    while (path && strcmp(path, paths[options.vector_path]) != 0) {
        if (++options.vector_path == COUNT(paths)) {
            fprintf(stderr, "FlintGL: FLINTGL_PATH is \"%s\", but must be scalar, sse2, avx2, avx512 or neon\n", path);
            return NULL;
        }
    }
    FlintglContext *gl;
    FlintglStatus status = flintgl_create_context(&options, &gl);
    if (status == FLINTGL_UNSUPPORTED) fprintf(stderr, "FlintGL: this processor cannot run FLINTGL_PATH=%s\n", path);
    return status == FLINTGL_OK ? gl : NULL;
}

OSMesaContext OSMesaCreateContextExt(GLenum format, GLint depth_bits, GLint stencil_bits, GLint accum_bits,
                                     OSMesaContext share)
{
    const struct format *known = find_format(format);
    if (!known || depth_bits < 0 || stencil_bits < 0 || accum_bits < 0) return NULL;
    unsigned threads = pool_size();
    OSMesaContext context = threads ? malloc(sizeof *context) : NULL;
    FlintglContext *gl = context ? create_gl(share ? share->gl : NULL) : NULL;
    if (!gl) {
        free(context);
        return NULL;
    }
    *context = (struct osmesa_context){
        .gl = gl,
        .format = known,
        .threads = threads,
        .depth_size = depth_bits > 16 ? 4 : depth_bits ? 2 : 0,
        .stencil_size = stencil_bits ? 1 : 0,
        .accum_size = accum_bits && format != OSMESA_COLOR_INDEX ? 8 : 0,
        .surface = {.struct_size = sizeof(FlintglSurface), .format = known->flintgl,
                    .depth_bits = depth_bits > 16 ? 24 : 0, .row_order = FLINTGL_BOTTOM_UP},
    };
    return context;
}

OSMesaContext OSMesaCreateContext(GLenum format, OSMesaContext share)
{
    return OSMesaCreateContextExt(format, 24, 8, 0, share);
}

OSMesaContext OSMesaCreateContextAttribs(const int *attributes, OSMesaContext share)
{
    int format = OSMESA_RGBA, depth = 0, stencil = 0, accum = 0, profile = OSMESA_COMPAT_PROFILE, major = 1, minor = 0;
    for (; attributes && attributes[0]; attributes += 2) {
        switch (attributes[0]) {
        case OSMESA_FORMAT: format = attributes[1]; break;
        case OSMESA_DEPTH_BITS: depth = attributes[1]; break;
        case OSMESA_STENCIL_BITS: stencil = attributes[1]; break;
        case OSMESA_ACCUM_BITS: accum = attributes[1]; break;
        case OSMESA_PROFILE: profile = attributes[1]; break;
        case OSMESA_CONTEXT_MAJOR_VERSION: major = attributes[1]; break;
        case OSMESA_CONTEXT_MINOR_VERSION: minor = attributes[1]; break;
        default: return NULL;
        }
    }
    if (profile != OSMESA_COMPAT_PROFILE || major != 1 || minor < 0 || minor > 1) return NULL;
    return OSMesaCreateContextExt((GLenum)format, depth, stencil, accum, share);
}

static void free_buffers(const FlintglSurface *surface)
{
    free(surface->depth);
    free(surface->stencil);
    free(surface->accum);
}

static bool allocate_buffer(void **buffer, size_t size)
{
    size = (size + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
    *buffer = size ? aligned_alloc(CACHE_LINE, size) : NULL;
    if (*buffer) memset(*buffer, 0, size);
    return *buffer || !size;
}

static bool allocate_buffers(OSMesaContext context, FlintglSurface *surface)
{
    size_t pixels = (size_t)surface->width * (size_t)surface->height;
    surface->depth = surface->stencil = surface->accum = NULL;
    return allocate_buffer(&surface->depth, pixels * context->depth_size) &&
           allocate_buffer(&surface->stencil, pixels * context->stencil_size) &&
           allocate_buffer(&surface->accum, pixels * context->accum_size);
}

/* If that fails, the context draws the same pictures on one thread. */
static void add_runner(OSMesaContext context)
{
    FlintglRunner runner = {.struct_size = sizeof runner, .threads = context->threads, .run = pool_run};
    if (!context->has_runner) context->has_runner = flintgl_set_runner(&runner) == FLINTGL_OK;
}

/* Makes the context current on `surface`, or changes nothing. */
static bool bind(OSMesaContext context, FlintglSurface surface, GLint row_length)
{
    /* A program may set the row length for its next buffer while a wider one is still bound. */
    surface.color_stride = row_length > surface.width ? (size_t)row_length * context->format->pixel_size : 0;
    if (flintgl_make_current(context->gl, &surface) != FLINTGL_OK) return false;
    context->surface = surface;
    context->row_length = row_length;
    current = context;
    add_runner(context);
    return true;
}

GLboolean OSMesaMakeCurrent(OSMesaContext context, void *buffer, GLenum type, GLsizei width, GLsizei height)
{
    if (!context && !buffer) {
        if (flintgl_make_current(NULL, NULL) != FLINTGL_OK) return GL_FALSE;
        current = NULL;
        return GL_TRUE;
    }
    if (!context || !buffer || type != context->format->type) return GL_FALSE;
    if (width < 1 || height < 1 || width > FLINTGL_MAX_SURFACE_SIZE || height > FLINTGL_MAX_SURFACE_SIZE)
        return GL_FALSE;

    FlintglSurface old = context->surface, surface = old;
    surface.color = buffer;
    surface.width = width;
    surface.height = height;
    if (width == old.width && height == old.height) return bind(context, surface, context->row_length);

    bool bound = allocate_buffers(context, &surface) && bind(context, surface, context->row_length);
    free_buffers(bound ? &old : &surface);
    return bound;
}

void OSMesaDestroyContext(OSMesaContext context)
{
    /* A context that is current in another thread still draws into its buffers, so it must be left whole. */
    if (!context || flintgl_destroy_context(context->gl) != FLINTGL_OK) return;
    if (context == current) current = NULL;
    free_buffers(&context->surface);
    free(context);
}

OSMesaContext OSMesaGetCurrentContext(void) { return current; }

void OSMesaPixelStore(GLint name, GLint value)
{
    if (!current) return;
    FlintglSurface surface = current->surface;
    if (name == OSMESA_ROW_LENGTH && value >= 0) {
        bind(current, surface, value);
    } else if (name == OSMESA_Y_UP) {
        surface.row_order = value ? FLINTGL_BOTTOM_UP : FLINTGL_TOP_DOWN;
        bind(current, surface, current->row_length);
    }
}

void OSMesaGetIntegerv(GLint name, GLint *value)
{
    switch (name) {
    case OSMESA_WIDTH: *value = current ? current->surface.width : 0; break;
    case OSMESA_HEIGHT: *value = current ? current->surface.height : 0; break;
    case OSMESA_FORMAT: *value = current ? (GLint)current->format->name : 0; break;
    case OSMESA_TYPE: *value = current ? (GLint)current->format->type : 0; break;
    case OSMESA_ROW_LENGTH: *value = current ? current->row_length : 0; break;
    case OSMESA_Y_UP: *value = !current || current->surface.row_order == FLINTGL_BOTTOM_UP; break;
    case OSMESA_MAX_WIDTH:
    case OSMESA_MAX_HEIGHT: *value = FLINTGL_MAX_SURFACE_SIZE; break;
    }
}

GLboolean OSMesaGetDepthBuffer(OSMesaContext context, GLint *width, GLint *height, GLint *bytes_per_value,
                               void **buffer)
{
    if (context && context == current) glFinish();
    *buffer = context ? context->surface.depth : NULL;
    *width = *buffer ? context->surface.width : 0;
    *height = *buffer ? context->surface.height : 0;
    *bytes_per_value = *buffer ? (GLint)context->depth_size : 0;
    return *buffer != NULL;
}

GLboolean OSMesaGetColorBuffer(OSMesaContext context, GLint *width, GLint *height, GLint *format, void **buffer)
{
    if (context && context == current) glFinish();
    *buffer = context ? context->surface.color : NULL;
    *width = *buffer ? context->surface.width : 0;
    *height = *buffer ? context->surface.height : 0;
    *format = *buffer ? (GLint)context->format->name : 0;
    return *buffer != NULL;
}

void OSMesaColorClamp(GLboolean enable) { (void)enable; }

void OSMesaPostprocess(OSMesaContext context, const char *filter, unsigned level)
{
    (void)context, (void)filter, (void)level;
}

OSMESAproc OSMesaGetProcAddress(const char *name)
{
#define PROC(function) {#function, (OSMESAproc)function}
    static const struct {
        const char *name;
        OSMESAproc function;
    } procs[] = {
        PROC(OSMesaColorClamp),
        PROC(OSMesaCreateContext),
        PROC(OSMesaCreateContextAttribs),
        PROC(OSMesaCreateContextExt),
        PROC(OSMesaDestroyContext),
        PROC(OSMesaGetColorBuffer),
        PROC(OSMesaGetCurrentContext),
        PROC(OSMesaGetDepthBuffer),
        PROC(OSMesaGetIntegerv),
        PROC(OSMesaGetProcAddress),
        PROC(OSMesaMakeCurrent),
        PROC(OSMesaPixelStore),
        PROC(OSMesaPostprocess),
    };
    for (size_t i = 0; name && i < COUNT(procs); i++)
        if (strcmp(name, procs[i].name) == 0) return procs[i].function;
    return flintgl_get_proc_address(name);
}
