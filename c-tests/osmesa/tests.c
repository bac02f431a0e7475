/* libOSMesa.so.8, used as a program written for Mesa's would. It exports no flintgl_*, so the harness cannot serve. */
#include <osmesa.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define CHECK(condition) ((condition) ? 0 : (failures++, printf("FAIL %s:%d: %s\n", __FILE__, __LINE__, #condition)))
#define WHITE 0xffffffffu

enum { SIZE = 8 };

static int failures;
static uint32_t pixels[2 * SIZE][2 * SIZE];

static OSMesaContext bound(OSMesaContext context)
{
    CHECK(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, SIZE, SIZE));
    return context;
}

static GLint gl_value(GLenum name)
{
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
}

static GLint osmesa_value(GLint name)
{
    GLint value = -1;
    OSMesaGetIntegerv(name, &value);
    return value;
}

static void fill(float left, float bottom, float right, float top)
{
    glRectf(left, bottom, right, top);
    glFinish();
}

static void formats_have_their_byte_order(void)
{
    const uint16_t rgb565 = 31 << 11 | 21 << 5;
    const struct {
        GLenum format, type;
        size_t size;
        const void *pixel;
    } formats[] = {
        {OSMESA_RGBA, GL_UNSIGNED_BYTE, 4, "\xff\x55\x00\xaa"}, {OSMESA_BGRA, GL_UNSIGNED_BYTE, 4, "\x00\x55\xff\xaa"},
        {OSMESA_ARGB, GL_UNSIGNED_BYTE, 4, "\xaa\xff\x55\x00"}, {OSMESA_RGB, GL_UNSIGNED_BYTE, 3, "\xff\x55\x00"},
        {OSMESA_BGR, GL_UNSIGNED_BYTE, 3, "\x00\x55\xff"},      {OSMESA_RGB_565, GL_UNSIGNED_SHORT_5_6_5, 2, &rgb565},
        {OSMESA_COLOR_INDEX, GL_UNSIGNED_BYTE, 1, "\x2a"},
    };
    for (int i = 0; i < COUNT(formats); i++) {
        memset(pixels, 0, sizeof pixels);
        OSMesaContext context = OSMesaCreateContext(formats[i].format, NULL);
        CHECK(!OSMesaMakeCurrent(context, pixels, GL_INT, 3, 3));
        CHECK(OSMesaMakeCurrent(context, pixels, formats[i].type, 3, 3));
        CHECK(osmesa_value(OSMESA_FORMAT) == (GLint)formats[i].format);
        CHECK(osmesa_value(OSMESA_TYPE) == (GLint)formats[i].type);
        CHECK(gl_value(GL_INDEX_MODE) == (formats[i].format == OSMESA_COLOR_INDEX));
        glDisable(GL_DITHER);
        glColor4ub(0xff, 0x55, 0x00, 0xaa);
        glIndexi(0x2a);
        fill(-1, -1, 1, 1);
        const char *last = (char *)pixels + 8 * formats[i].size;
        CHECK(memcmp(last, formats[i].pixel, formats[i].size) == 0 && last[formats[i].size] == 0);
        OSMesaDestroyContext(context);
    }
}

static void row_length_and_direction_place_the_pixels(void)
{
    bound(OSMesaCreateContext(OSMESA_RGBA, NULL));
    CHECK(osmesa_value(OSMESA_ROW_LENGTH) == 0 && osmesa_value(OSMESA_Y_UP) == 1);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, 2 * SIZE);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, -1);
    for (int y_up = 1; y_up >= 0; y_up--) {
        memset(pixels, 0, sizeof pixels);
        OSMesaPixelStore(OSMESA_Y_UP, y_up);
        bound(OSMesaGetCurrentContext());
        CHECK(osmesa_value(OSMESA_ROW_LENGTH) == 2 * SIZE && osmesa_value(OSMESA_Y_UP) == y_up);
        glClear(GL_COLOR_BUFFER_BIT);
        fill(0, -1, 1, 0);
        for (int row = 0; row < 2 * SIZE; row++)
            for (int x = 0; x < 2 * SIZE; x++) {
                int y = y_up ? row : SIZE - 1 - row;
                CHECK(pixels[row][x] == (x >= SIZE / 2 && x < SIZE && y >= 0 && y < SIZE / 2 ? WHITE : 0));
            }
    }
}

static void buffers_are_those_asked_for(void)
{
    static const GLint asked_and_given[][6] = {
        {0, 0, 0, 0, 0, 0}, {1, 0, 0, 16, 0, 0}, {16, 0, 16, 16, 0, 16}, {17, 1, 0, 24, 8, 0}, {32, 8, 8, 24, 8, 16},
    };
    for (int i = 0; i < COUNT(asked_and_given); i++) {
        const GLint *asked = asked_and_given[i], *given = asked + 3;
        OSMesaContext context = bound(OSMesaCreateContextExt(OSMESA_RGBA, asked[0], asked[1], asked[2], NULL));
        CHECK(gl_value(GL_DEPTH_BITS) == given[0] && gl_value(GL_STENCIL_BITS) == given[1]);
        CHECK(gl_value(GL_ACCUM_RED_BITS) == given[2]);

        GLint width = -1, height = -1, size = -1;
        void *depth = pixels;
        glClear(GL_DEPTH_BUFFER_BIT);
        glFinish();
        CHECK(OSMesaGetDepthBuffer(context, &width, &height, &size, &depth) == (given[0] != 0));
        CHECK(size == (given[0] == 24 ? 4 : given[0] / 8) && width == (size ? SIZE : 0) && height == width);
        CHECK(size ? (uintptr_t)depth % 64 == 0 : depth == NULL);
        if (size == 2) CHECK(((uint16_t *)depth)[SIZE * SIZE - 1] == 0xffff);
        if (size == 4) CHECK(((uint32_t *)depth)[SIZE * SIZE - 1] == 0xffffff);
        OSMesaDestroyContext(context);
    }
    bound(OSMesaCreateContext(OSMESA_RGBA, NULL));
    CHECK(gl_value(GL_DEPTH_BITS) == 24 && gl_value(GL_STENCIL_BITS) == 8 && gl_value(GL_ACCUM_RED_BITS) == 0);
}

static void attribute_lists_are_honoured_or_refused(void)
{
    static const int refused[][3] = {
        {OSMESA_PROFILE, OSMESA_CORE_PROFILE}, {OSMESA_CONTEXT_MAJOR_VERSION, 2}, {OSMESA_CONTEXT_MINOR_VERSION, 2},
        {OSMESA_FORMAT, GL_LUMINANCE},         {OSMESA_DEPTH_BITS, -1},           {OSMESA_WIDTH, 1},
    };
    for (int i = 0; i < COUNT(refused); i++) CHECK(OSMesaCreateContextAttribs(refused[i], NULL) == NULL);

    static const int wanted[] = {OSMESA_FORMAT, OSMESA_BGRA, OSMESA_DEPTH_BITS, 24, OSMESA_STENCIL_BITS, 8,
                                 OSMESA_ACCUM_BITS, 16, OSMESA_CONTEXT_MINOR_VERSION, 1, 0};
    bound(OSMesaCreateContextAttribs(wanted, NULL));
    CHECK(osmesa_value(OSMESA_FORMAT) == OSMESA_BGRA && gl_value(GL_DEPTH_BITS) == 24);
    CHECK(gl_value(GL_STENCIL_BITS) == 8 && gl_value(GL_ACCUM_RED_BITS) == 16);
}

static void a_refused_buffer_leaves_the_old_one(void)
{
    OSMesaContext context = bound(OSMesaCreateContext(OSMESA_RGBA, NULL));
    CHECK(!OSMesaMakeCurrent(NULL, pixels, GL_UNSIGNED_BYTE, 1, 1));
    CHECK(!OSMesaMakeCurrent(context, NULL, GL_UNSIGNED_BYTE, 1, 1));
    CHECK(!OSMesaMakeCurrent(context, (char *)pixels + 1, GL_UNSIGNED_BYTE, 1, 1));
    CHECK(!OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 0, 1));
    CHECK(!OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 1, -1));
    CHECK(!OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, osmesa_value(OSMESA_MAX_WIDTH) + 1, 1));
    CHECK(!OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 1, osmesa_value(OSMESA_MAX_HEIGHT) + 1));

    GLint width, height, format;
    void *buffer;
    CHECK(OSMesaGetColorBuffer(context, &width, &height, &format, &buffer));
    CHECK(width == SIZE && height == SIZE && format == OSMESA_RGBA && buffer == pixels);
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    fill(-1, -1, 1, 1);
    CHECK(pixels[0][0] == WHITE);
}

static void depth_survives_rebinding_and_follows_a_resize(void)
{
    OSMesaContext context = bound(OSMesaCreateContext(OSMESA_RGBA, NULL));
    glClear(GL_DEPTH_BUFFER_BIT);
    CHECK(OSMesaMakeCurrent(NULL, NULL, 0, 0, 0) && OSMesaGetCurrentContext() == NULL);
    bound(context);
    glEnable(GL_DEPTH_TEST);
    fill(-1, -1, 1, 1);
    CHECK(pixels[0][0] == WHITE);

    CHECK(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 2 * SIZE, 2 * SIZE - 1));
    CHECK(osmesa_value(OSMESA_WIDTH) == 2 * SIZE && osmesa_value(OSMESA_HEIGHT) == 2 * SIZE - 1);
    glViewport(0, 0, 2 * SIZE, 2 * SIZE);
    glClear(GL_DEPTH_BUFFER_BIT);
    fill(-1, -1, 1, 1);
    CHECK(pixels[2 * SIZE - 2][2 * SIZE - 1] == WHITE && pixels[2 * SIZE - 1][0] == 0);
}

static void lists_are_shared_on_request(void)
{
    OSMesaContext first = bound(OSMesaCreateContext(OSMESA_RGBA, NULL));
    GLuint list = glGenLists(1);
    OSMesaContext stranger = bound(OSMesaCreateContext(OSMESA_RGBA, NULL));
    CHECK(!glIsList(list));
    OSMesaContext sharer = bound(OSMesaCreateContext(OSMESA_RGBA, first));
    OSMesaDestroyContext(stranger);
    OSMesaDestroyContext(first);
    CHECK(glIsList(list) && OSMesaGetCurrentContext() == sharer);
}

static void *use_another_context(void *unused)
{
    CHECK(OSMesaGetCurrentContext() == NULL);
    OSMesaDestroyContext(bound(OSMesaCreateContext(OSMESA_RGBA, NULL)));
    return unused;
}

static void each_thread_has_its_own_current_context(void)
{
    OSMesaContext context = bound(OSMesaCreateContext(OSMESA_RGBA, NULL));
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, use_another_context, NULL) == 0 && pthread_join(thread, NULL) == 0);
    CHECK(OSMesaGetCurrentContext() == context && gl_value(GL_DEPTH_BITS) == 24);
}

static void it_is_flintgl_with_the_errors_of_khronos(void)
{
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    OSMesaPostprocess(context, "pp_jimenezmlaa", 8);
    bound(context);
    OSMesaColorClamp(GL_TRUE);
    CHECK(glGetError() == GL_NO_ERROR && strstr((const char *)glGetString(GL_RENDERER), "FlintGL"));
    glNormalPointer(GL_FLOAT, -1, NULL);
    CHECK(glGetError() == GL_INVALID_VALUE);
}

static void functions_are_found_by_name(void)
{
    CHECK(OSMesaGetProcAddress("OSMesaMakeCurrent") == (OSMESAproc)OSMesaMakeCurrent);
    CHECK(OSMesaGetProcAddress("glNormalPointerEXT") == (OSMESAproc)glNormalPointerEXT);
    CHECK(OSMesaGetProcAddress("glCreateShader") == NULL && OSMesaGetProcAddress(NULL) == NULL);
}

static void the_environment_picks_the_vector_path(void)
{
    setenv("FLINTGL_PATH", "misspelt on purpose", 1);
    CHECK(OSMesaCreateContext(OSMESA_RGBA, NULL) == NULL);
    setenv("FLINTGL_PATH", "scalar", 1);
    bound(OSMesaCreateContext(OSMESA_RGBA, NULL));
    unsetenv("FLINTGL_PATH");
}

int main(void)
{
    static void (*const cases[])(void) = {
        formats_have_their_byte_order,
        row_length_and_direction_place_the_pixels,
        buffers_are_those_asked_for,
        attribute_lists_are_honoured_or_refused,
        a_refused_buffer_leaves_the_old_one,
        depth_survives_rebinding_and_follows_a_resize,
        lists_are_shared_on_request,
        each_thread_has_its_own_current_context,
        it_is_flintgl_with_the_errors_of_khronos,
        functions_are_found_by_name,
        the_environment_picks_the_vector_path,
    };
    int failed = 0;
    for (int i = 0; i < COUNT(cases); i++) {
        failures = 0;
        memset(pixels, 0, sizeof pixels);
        cases[i]();
        OSMesaDestroyContext(OSMesaGetCurrentContext());
        CHECK(OSMesaGetCurrentContext() == NULL);
        failed += failures > 0;
    }
    printf("%d passed, %d failed\n", COUNT(cases) - failed, failed);
    return failed != 0;
}
