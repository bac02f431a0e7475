/* flintgl.h: creating contexts, their memory, sharing, and the error callback. */
#include <stdlib.h>
#include <string.h>

#include "harness.h"

enum { ARENA_SIZE = 320 * 1024, GUARD = 0xa5 };

static FlintglOptions in_block(void *memory, size_t size) {
    return (FlintglOptions){.struct_size = sizeof(FlintglOptions), .memory = memory, .memory_size = size,
                            .vector_path = fixture.options.vector_path};
}

/* Creates a context and destroys it again. A failure must store null. */
static FlintglStatus try_options(const FlintglOptions *options) {
    FlintglContext *context = fixture.context;
    FlintglStatus status = flintgl_create_context(options, &context);
    if (status == FLINTGL_OK) return flintgl_destroy_context(context);
    CHECK(context == NULL);
    return status;
}

#define CHECK_OPTIONS(expected, change)                                                                               \
    do {                                                                                                              \
        FlintglOptions options = fixture.options;                                                                     \
        change;                                                                                                       \
        AT(check_status(try_options(&options), expected, #change));                                                   \
    } while (0)

static FlintglContext *switch_to_new_context(FlintglOptions options) {
    FlintglContext *context = NULL;
    CHECK_STATUS(flintgl_create_context(&options, &context), FLINTGL_OK);
    CHECK_STATUS(flintgl_make_current(context, &fixture.surface), FLINTGL_OK);
    return context;
}

static void switch_to(FlintglContext *context) {
    CHECK_STATUS(flintgl_make_current(context, &fixture.surface), FLINTGL_OK);
    CHECK(flintgl_current_context() == context);
}

static void define_texture(GLuint name, int size) {
    glBindTexture(GL_TEXTURE_2D, name);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}

TEST(every_status_has_its_name) {
#define NAMED(status) CHECK(strcmp(flintgl_status_name(status), #status) == 0)
    NAMED(FLINTGL_OK);
    NAMED(FLINTGL_NULL_POINTER);
    NAMED(FLINTGL_BAD_STRUCT_SIZE);
    NAMED(FLINTGL_BAD_OPTION);
    NAMED(FLINTGL_BAD_SIZE);
    NAMED(FLINTGL_BAD_STRIDE);
    NAMED(FLINTGL_BAD_ALIGNMENT);
    NAMED(FLINTGL_OUT_OF_MEMORY);
    NAMED(FLINTGL_CONTEXT_BUSY);
    NAMED(FLINTGL_NO_CONTEXT);
    NAMED(FLINTGL_INSIDE_BEGIN);
    NAMED(FLINTGL_UNSUPPORTED);
    NAMED(FLINTGL_HAS_OBJECTS);
    CHECK(flintgl_status_name(-1) && flintgl_status_name(1000));
}

TEST(bad_options_are_refused_by_name) {
    static char block[64];
    CHECK_STATUS(try_options(NULL), FLINTGL_NULL_POINTER);
    CHECK_STATUS(flintgl_create_context(&fixture.options, NULL), FLINTGL_NULL_POINTER);
    CHECK_STATUS(flintgl_destroy_context(NULL), FLINTGL_NULL_POINTER);
    CHECK_OPTIONS(FLINTGL_NULL_POINTER, options.allocate = NULL);
    CHECK_OPTIONS(FLINTGL_NULL_POINTER, options.release = NULL);
    CHECK_OPTIONS(FLINTGL_NULL_POINTER, options = in_block(NULL, ARENA_SIZE));
    CHECK_OPTIONS(FLINTGL_BAD_STRUCT_SIZE, options.struct_size = 0);
    CHECK_OPTIONS(FLINTGL_BAD_STRUCT_SIZE, options.struct_size = offsetof(FlintglOptions, flags));
    CHECK_OPTIONS(FLINTGL_BAD_OPTION, options.memory = block);
    CHECK_OPTIONS(FLINTGL_BAD_OPTION, options.flags = 1u << 31);
    CHECK_OPTIONS(FLINTGL_BAD_OPTION, options.vector_path = 1000);
    CHECK_OPTIONS(FLINTGL_OUT_OF_MEMORY, options = in_block(block, 0));
    CHECK_OPTIONS(FLINTGL_OUT_OF_MEMORY, options = in_block(block, sizeof block));
    CHECK(flintgl_current_context() == fixture.context);
}

TEST(a_vector_path_is_supported_exactly_if_the_processor_has_it) {
    bool sse2 = false, avx2 = false, avx512 = false, neon = false;
#if defined(__x86_64__) || defined(__i386__)
    sse2 = __builtin_cpu_supports("sse2");
    avx2 = __builtin_cpu_supports("avx2");
#endif
#ifdef __x86_64__
    avx512 = __builtin_cpu_supports("avx512vbmi2");
#elif defined(__AARCH64EL__)
    neon = true;
#endif
#ifdef FIRMWARE_SETTINGS
    sse2 = avx2 = avx512 = neon = false;
#endif
    CHECK_OPTIONS(FLINTGL_OK, options.vector_path = FLINTGL_PATH_FASTEST);
    CHECK_OPTIONS(sse2 ? FLINTGL_OK : FLINTGL_UNSUPPORTED, options.vector_path = FLINTGL_PATH_SSE2);
    CHECK_OPTIONS(avx2 ? FLINTGL_OK : FLINTGL_UNSUPPORTED, options.vector_path = FLINTGL_PATH_AVX2);
    CHECK_OPTIONS(avx512 ? FLINTGL_OK : FLINTGL_UNSUPPORTED, options.vector_path = FLINTGL_PATH_AVX512);
    CHECK_OPTIONS(neon ? FLINTGL_OK : FLINTGL_UNSUPPORTED, options.vector_path = FLINTGL_PATH_NEON);
}

TEST(options_of_a_later_release_are_accepted_while_its_fields_are_zero) {
    struct {
        FlintglOptions known;
        size_t unknown;
    } later = {fixture.options, 0};
    later.known.struct_size = sizeof later;
    CHECK_STATUS(try_options(&later.known), FLINTGL_OK);
    later.unknown = 1;
    CHECK_STATUS(try_options(&later.known), FLINTGL_BAD_STRUCT_SIZE);
}

TEST(a_context_stays_inside_its_block_at_any_alignment) {
    static unsigned char memory[64 + ARENA_SIZE + 64], guard[64];
    memset(guard, GUARD, sizeof guard);
    for (int offset = 1; offset <= 64; offset += 9) {
        note("offset %d", offset);
        memset(memory, GUARD, sizeof memory);
        FlintglContext *context = switch_to_new_context(in_block(memory + offset, ARENA_SIZE));
        GLenum error = GL_NO_ERROR;
        for (GLuint name = 1; name < ARENA_SIZE && !error; name++) {
            define_texture(name, 8);
            error = glGetError();
        }
        CHECK_EQ(error, GL_OUT_OF_MEMORY);

        glColor3f(0, 1, 0);
        glRectf(-1, -1, 1, 1);
        CHECK_PIXEL(1, 1, 0x00ff00ff);
        CHECK_STATUS(flintgl_destroy_context(context), FLINTGL_OK);
        CHECK_BYTES(memory, guard, offset);
        CHECK_BYTES(memory + offset + ARENA_SIZE, guard, 64);
    }
}

TEST(a_block_is_reused_after_objects_are_deleted) {
    static char memory[ARENA_SIZE];
    FlintglContext *context = switch_to_new_context(in_block(memory, sizeof memory));
    for (GLuint name = 1; name <= 500; name++) {
        define_texture(name, 64);
        glDeleteTextures(1, &name);
    }
    CHECK_ERROR(GL_NO_ERROR);
    flintgl_destroy_context(context);
}

typedef struct {
    int allocations_left;
    size_t held;
} Budget;

static void *allocate_within(void *user, size_t size) {
    Budget *budget = user;
    if (budget->allocations_left-- <= 0) return NULL;
    budget->held += size;
    return malloc(size);
}

static void release_within(void *user, void *block, size_t size) {
    ((Budget *)user)->held -= size;
    free(block);
}

TEST(creation_survives_the_failure_of_each_allocation) {
    FlintglStatus status = FLINTGL_OUT_OF_MEMORY;
    for (int allowed = 0; allowed < 100 && status == FLINTGL_OUT_OF_MEMORY; allowed++) {
        note("%d allocations", allowed);
        Budget budget = {allowed, 0};
        FlintglOptions options = {.struct_size = sizeof options, .allocate = allocate_within,
                                  .release = release_within, .user = &budget};
        status = try_options(&options);
        CHECK(allowed > 0 || status == FLINTGL_OUT_OF_MEMORY);
        CHECK_EQ(budget.held, 0);
    }
    CHECK_STATUS(status, FLINTGL_OK);
}

TEST(contexts_keep_their_own_state_errors_and_objects) {
    glEnable(GL_FOG);
    define_texture(7, 1);
    glEnable(0);

    FlintglContext *other = switch_to_new_context(fixture.options);
    CHECK_ERROR(GL_NO_ERROR);
    CHECK(!glIsEnabled(GL_FOG) && !glIsTexture(7));
    glEnable(GL_BLEND);

    switch_to(fixture.context);
    CHECK_ERROR(GL_INVALID_ENUM);
    CHECK(glIsEnabled(GL_FOG) && glIsTexture(7) && !glIsEnabled(GL_BLEND));
    CHECK_STATUS(flintgl_destroy_context(other), FLINTGL_OK);
    CHECK(flintgl_current_context() == fixture.context);
}

TEST(shared_objects_outlive_the_context_that_made_them) {
    FlintglContext *first = switch_to_new_context(fixture.options);
    glBindTexture(GL_TEXTURE_2D, 7);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, (GLubyte[]){255, 0, 255});
    glNewList(3, GL_COMPILE);
    glRectf(-1, -1, 1, 1);
    glEndList();

    FlintglOptions sharing = fixture.options;
    sharing.share = first;
    FlintglContext *second = switch_to_new_context(sharing);
    CHECK_STATUS(flintgl_destroy_context(first), FLINTGL_OK);

    GLint bound = -1;
    glGetIntegerv(GL_TEXTURE_BINDING_2D, &bound);
    CHECK_EQ(bound, 0);
    glBindTexture(GL_TEXTURE_2D, 7);
    glEnable(GL_TEXTURE_2D);
    glCallList(3);
    CHECK_PIXEL(1, 1, 0xff00ffff);
    flintgl_destroy_context(second);
}

TEST(without_a_context_calls_do_nothing) {
    CHECK_STATUS(flintgl_make_current(NULL, NULL), FLINTGL_OK);
    CHECK(flintgl_current_context() == NULL);
    CHECK_STATUS(flintgl_swap_buffers(), FLINTGL_NO_CONTEXT);
    glRecti(0, 0, SIZE, SIZE);
    glEnable(0);
    CHECK(glGetString(GL_VERSION) == NULL);

    switch_to(fixture.context);
    CHECK_PIXEL(1, 1, 0);
}

TEST(destroying_the_current_context_leaves_none) {
    CHECK_STATUS(flintgl_destroy_context(switch_to_new_context(fixture.options)), FLINTGL_OK);
    CHECK(flintgl_current_context() == NULL);
}

typedef struct {
    int count;
    GLenum error;
    const char *function;
} Reports;

static void record_error(void *user, unsigned error, const char *function) {
    Reports *reports = user;
    *reports = (Reports){reports->count + 1, error, function};
}

TEST(the_callback_hears_every_error_with_its_function) {
    static char memory[ARENA_SIZE];
    Reports reports = {0, GL_NO_ERROR, ""};
    FlintglOptions options = in_block(memory, sizeof memory);
    options.on_error = record_error;
    options.user = &reports;
    FlintglContext *context = switch_to_new_context(options);
#define CHECK_REPORT(n, code, name)                                                                                   \
    CHECK(reports.count == n && reports.error == code && !strcmp(reports.function, name))

    glEnable(GL_FOG);
    CHECK_EQ(reports.count, 0);
    glEnable(0);
    CHECK_REPORT(1, GL_INVALID_ENUM, "glEnable");
    glPopMatrix(); /* GL itself drops this one, as the first is still unread */
    CHECK_REPORT(2, GL_STACK_UNDERFLOW, "glPopMatrix");
    CHECK_ERROR(GL_INVALID_ENUM);

    glNewList(1, GL_COMPILE);
    glLineWidth(-1);
    glEndList();
    CHECK_EQ(reports.count, 2);
    glCallList(1);
    CHECK_REPORT(3, GL_INVALID_VALUE, "glCallList");
    flintgl_destroy_context(context);
}

TEST(functions_are_found_by_their_exact_name) {
#define CHECK_FOUND(function) CHECK(flintgl_get_proc_address(#function) == (FlintglProc)function)
    CHECK_FOUND(glAccum);
    CHECK_FOUND(glNormalPointer);
    CHECK_FOUND(glNormalPointerEXT);
    CHECK_FOUND(glViewport);
    static const char *const UNKNOWN[] = {NULL, "", "gl", "glaccum", "glViewports", "glCreateShader"};
    for (int i = 0; i < COUNT(UNKNOWN); i++) CHECK(flintgl_get_proc_address(UNKNOWN[i]) == NULL);
}
