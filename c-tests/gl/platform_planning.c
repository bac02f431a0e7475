/* flintgl.h: what a context's block holds, and the hooks as a host has them. c-tests/firmware tries the rest. */
#include "support.h"

static char memory[1 << 20];

typedef struct {
    size_t used, peak;
} Use;

static FlintglContext *start_in(char *block, size_t size) {
    FlintglOptions options = {.struct_size = sizeof options, .memory = block, .memory_size = size};
    FlintglContext *context;
    if (flintgl_create_context(&options, &context) == FLINTGL_OK) flintgl_make_current(context, &fixture.surface);
    return context;
}

static Use use_of(FlintglContext *context) {
    Use use = {0, 0};
    CHECK_STATUS(flintgl_memory_use(context, &use.used, &use.peak), FLINTGL_OK);
    return use;
}

static void define_texture(GLuint name, int side) {
    glBindTexture(GL_TEXTURE_2D, name);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}

TEST(use_follows_a_texture_and_the_peak_remembers_it) {
    enum { TEXELS = 4 * 128 * 128, BOOKKEEPING = 1024 };
    FlintglContext *context = start_in(memory, sizeof memory);
    Use fresh = use_of(context);
    CHECK(fresh.used > 0 && fresh.peak >= fresh.used);

    define_texture(1, 128);
    Use full = use_of(context);
    CHECK(full.used >= fresh.used + TEXELS && full.used < fresh.used + TEXELS + BOOKKEEPING);
    CHECK(full.peak >= full.used);

    glDeleteTextures(1, UINTS(1));
    CHECK_EQ(use_of(context).used, fresh.used);
    CHECK_EQ(use_of(context).peak, full.peak);

    static const uint32_t IN_FLASH[TEXELS / 4];
    CHECK_STATUS(flintgl_tex_image_in_place(0, GL_RGBA8, 128, 128, IN_FLASH, TEXELS), FLINTGL_OK);
    CHECK(use_of(context).used < fresh.used + BOOKKEEPING);
    flintgl_destroy_context(context);
}

/* A list grows by moving, and so leaves gaps. */
static GLenum load_a_scene(int side) {
    define_texture(1, side);
    glNewList(1, GL_COMPILE);
    for (int i = 0; i < 5 * side; i++) glRecti(0, 0, i, i);
    glEndList();
    define_texture(2, side / 2);
    return glGetError();
}

TEST(a_block_the_size_of_the_peak_is_enough_and_not_lavish) {
    for (int side = 2; side <= 256; side *= 2) {
        note("textures of %d texels a side", side);
        FlintglContext *context = start_in(memory, sizeof memory);
        CHECK_EQ(load_a_scene(side), GL_NO_ERROR);
        size_t peak = use_of(context).peak;
        flintgl_destroy_context(context);

        for (int offset = 0; offset < 32; offset += 5) {
            context = start_in(memory + offset, peak);
            if (!CHECK(context)) continue;
            CHECK_EQ(load_a_scene(side), GL_NO_ERROR);
            flintgl_destroy_context(context);
        }
        context = start_in(memory, peak * 3 / 4);
        CHECK(!context || load_a_scene(side) == GL_OUT_OF_MEMORY);
        flintgl_destroy_context(context);
    }
}

TEST(memory_use_is_refused_by_name_and_stores_nothing) {
    Use use = {7, 7};
    CHECK_STATUS(flintgl_memory_use(NULL, &use.used, &use.peak), FLINTGL_NULL_POINTER);
    CHECK_STATUS(flintgl_memory_use(fixture.context, NULL, &use.peak), FLINTGL_NULL_POINTER);
    CHECK_STATUS(flintgl_memory_use(fixture.context, &use.used, NULL), FLINTGL_NULL_POINTER);
    CHECK_STATUS(flintgl_memory_use(fixture.context, &use.used, &use.peak), FLINTGL_UNSUPPORTED);
    CHECK(use.used == 7 && use.peak == 7);
}

static void **no_slot(void) {
    return NULL;
}

static unsigned enter(void) {
    return 0;
}

static void leave(unsigned saved) {
    (void)saved;
}

#define CHECK_HOOKS(expected, ...) CHECK_STATUS(flintgl_set_hooks(&(FlintglHooks){__VA_ARGS__}), expected)

TEST(a_host_takes_no_hooks_for_tasks) {
    CHECK_HOOKS(FLINTGL_CONTEXT_BUSY, .struct_size = sizeof(FlintglHooks));
    flintgl_make_current(NULL, NULL);
    CHECK_STATUS(flintgl_set_hooks(NULL), FLINTGL_NULL_POINTER);
    CHECK_HOOKS(FLINTGL_BAD_STRUCT_SIZE, .struct_size = offsetof(FlintglHooks, leave_critical));
    CHECK_HOOKS(FLINTGL_BAD_OPTION, .struct_size = sizeof(FlintglHooks), .enter_critical = enter);
    CHECK_HOOKS(FLINTGL_UNSUPPORTED, .struct_size = sizeof(FlintglHooks), .task_slot = no_slot);
    CHECK_HOOKS(FLINTGL_UNSUPPORTED, .struct_size = sizeof(FlintglHooks), .enter_critical = enter,
                .leave_critical = leave);
    CHECK_HOOKS(FLINTGL_OK, .struct_size = sizeof(FlintglHooks));
}
