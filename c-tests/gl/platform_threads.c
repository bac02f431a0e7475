/* flintgl.h: each thread has its own current context. The harness's checks are made on the main thread only. */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "harness.h"

enum { THREADS = 4, ROUNDS = 300, ARENA_SIZE = 1 << 20 };

static void run_in_thread(void *(*body)(void *), void *argument) {
    pthread_t thread;
    if (CHECK_EQ(pthread_create(&thread, NULL, body, argument), 0)) pthread_join(thread, NULL);
}

typedef struct {
    FlintglContext *current_at_start;
    FlintglStatus bound, destroyed;
} Attempt;

static void *try_to_take_the_context(void *argument) {
    Attempt *attempt = argument;
    attempt->current_at_start = flintgl_current_context();
    attempt->bound = flintgl_make_current(fixture.context, &fixture.surface);
    if (attempt->bound != FLINTGL_OK) attempt->destroyed = flintgl_destroy_context(fixture.context);
    glRecti(0, 0, SIZE, SIZE);
    flintgl_make_current(NULL, NULL);
    return NULL;
}

TEST(a_context_moves_to_another_thread_only_once_released) {
    Attempt attempt = {0};
    glColor3f(1, 0, 0);
    run_in_thread(try_to_take_the_context, &attempt);
    CHECK(attempt.current_at_start == NULL);
    CHECK_STATUS(attempt.bound, FLINTGL_CONTEXT_BUSY);
    CHECK_STATUS(attempt.destroyed, FLINTGL_CONTEXT_BUSY);
    CHECK_PIXEL(1, 1, 0);

    flintgl_make_current(NULL, NULL);
    run_in_thread(try_to_take_the_context, &attempt);
    CHECK_STATUS(attempt.bound, FLINTGL_OK);
    CHECK_STATUS(flintgl_make_current(fixture.context, &fixture.surface), FLINTGL_OK);
    CHECK_PIXEL(1, 1, 0xff0000ff);
}

typedef struct {
    pthread_t thread;
    FlintglContext *context;
    void *memory;
    GLuint name;
    int right_frames;
} Painter;

/* Each round redefines a texture and a list in the group's memory, and draws with them. */
static void *paint(void *argument) {
    Painter *painter = argument;
    uint32_t pixels[SIZE * SIZE];
    FlintglSurface surface = {.struct_size = sizeof surface, .format = FLINTGL_RGBA8888, .width = SIZE, .height = SIZE,
                              .color = pixels};
    if (flintgl_make_current(painter->context, &surface) != FLINTGL_OK) return NULL;
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    for (uint32_t round = 0; round < ROUNDS; round++) {
        uint32_t texel = round << 8 | painter->name;
        glBindTexture(GL_TEXTURE_2D, painter->name);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &texel);
        glNewList(painter->name, GL_COMPILE);
        glRectf(-1, -1, 1, 1);
        glEndList();
        glCallList(painter->name);
        glFinish();
        painter->right_frames += pixels[0] == texel && pixels[SIZE * SIZE - 1] == texel;
    }
    flintgl_make_current(NULL, NULL);
    return NULL;
}

TEST(threads_draw_at_once_on_contexts_that_share_objects) {
    Painter painters[THREADS] = {0};
    for (int i = 0; i < THREADS; i++) {
        painters[i].name = (GLuint)i + 1;
        painters[i].memory = malloc(ARENA_SIZE);
        FlintglOptions options = {.struct_size = sizeof options, .memory = painters[i].memory,
                                  .memory_size = ARENA_SIZE, .share = painters[0].context,
                                  .vector_path = fixture.options.vector_path};
        CHECK_STATUS(flintgl_create_context(&options, &painters[i].context), FLINTGL_OK);
    }
    for (int i = 0; i < THREADS; i++) CHECK_EQ(pthread_create(&painters[i].thread, NULL, paint, &painters[i]), 0);
    for (int i = 0; i < THREADS; i++) pthread_join(painters[i].thread, NULL);
    for (int i = THREADS - 1; i >= 0; i--) {
        CHECK_EQ(painters[i].right_frames, ROUNDS);
        CHECK_STATUS(flintgl_destroy_context(painters[i].context), FLINTGL_OK);
        free(painters[i].memory);
    }
    CHECK(flintgl_current_context() == fixture.context);
}

enum { SHARED = 1, LEAST_CHANGES = 20 };

/* Each version has one colour and its own size. The list draws with the texture, and tells its own version. */
static void define_version(uint32_t version) {
    uint32_t texels[16 * 16];
    GLubyte level = (GLubyte)(1 + version % 255), side = (GLubyte)(1 << version % 5);
    memset(texels, level, sizeof texels);
    if (version % 7 == 0) glDeleteTextures(1, &(GLuint){SHARED}), glDeleteLists(SHARED, 1);
    glBindTexture(GL_TEXTURE_2D, SHARED);
    GLint format = version % 2 ? GL_RGBA : GL_INTENSITY;
    glTexImage2D(GL_TEXTURE_2D, 0, format, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glNewList(SHARED, GL_COMPILE);
    glBindTexture(GL_TEXTURE_2D, SHARED);
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) glTexCoord2i(i % 2, i / 2), glVertex2i(i % 2 * SIZE, i / 2 * SIZE);
    glEnd();
    glIndexi(level);
    glEndList();
}

typedef struct {
    FlintglContext *context;
    atomic_bool must_stop;
    GLenum error;
} Editor;

static void *redefine_until_stopped(void *argument) {
    Editor *editor = argument;
    uint32_t pixel;
    FlintglSurface surface = {.struct_size = sizeof surface, .format = FLINTGL_RGBA8888, .width = 1, .height = 1,
                              .color = &pixel};
    flintgl_make_current(editor->context, &surface);
    for (uint32_t version = 0; !editor->must_stop; version++) {
        define_version(version);
        if (version % 64 == 0) sched_yield();
    }
    editor->error = glGetError();
    flintgl_make_current(NULL, NULL);
    return NULL;
}

static bool is_one_gray(const uint32_t *pixels) {
    for (int i = 0; i < SIZE * SIZE; i++)
        if (pixels[i] != (pixels[0] & 255) * 0x01010101u) return false;
    return true;
}

TEST(a_thread_draws_whole_versions_of_what_another_redefines) {
    FlintglOptions options = {.struct_size = sizeof options, .memory = malloc(ARENA_SIZE), .memory_size = ARENA_SIZE,
                              .vector_path = fixture.options.vector_path};
    FlintglContext *drawer = NULL;
    CHECK_STATUS(flintgl_create_context(&options, &drawer), FLINTGL_OK);
    void *group_memory = options.memory;
    Editor editor = {0};
    options.memory = malloc(ARENA_SIZE), options.share = drawer;
    CHECK_STATUS(flintgl_create_context(&options, &editor.context), FLINTGL_OK);
    CHECK_STATUS(flintgl_make_current(drawer, &fixture.surface), FLINTGL_OK);
    use_window_coordinates();
    glEnable(GL_TEXTURE_2D), glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);

    pthread_t thread;
    if (!CHECK_EQ(pthread_create(&thread, NULL, redefine_until_stopped, &editor), 0)) return;
    GLint last_version = 0;
    for (int frame = 0, changes = 0; frame < ROUNDS || changes < LEAST_CHANGES; frame++) {
        glCallList(SHARED), glFinish();
        if (!CHECK(is_one_gray(fixture.surface.color))) break;
        GLint version;
        glGetIntegerv(GL_CURRENT_INDEX, &version);
        changes += version != last_version, last_version = version;
        if (frame % 64 == 0) sched_yield();
    }
    editor.must_stop = true;
    pthread_join(thread, NULL);
    CHECK_EQ(editor.error, GL_NO_ERROR), CHECK_ERROR(GL_NO_ERROR);
    /* Which version was drawn last is a matter of timing, and the harness compares the paths' pictures. */
    glClear(GL_COLOR_BUFFER_BIT);
    flintgl_destroy_context(drawer), flintgl_destroy_context(editor.context);
    free(group_memory), free(options.memory);
}
