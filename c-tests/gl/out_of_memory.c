/* Commands whose allocations fail: they raise GL_OUT_OF_MEMORY, change nothing, and leave a context that draws. */
#include "rationing.h"

enum { FOR_EVER = 1 << 30 };

static const GLfloat VALUES[64] = {0};

static void compile_every_kind_of_record(void) {
    glNewList(2, GL_COMPILE);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, UBYTES(0, 1, 2));
    glDrawPixels(4, 4, GL_RGBA, GL_FLOAT, VALUES);
    glTexImage1D(GL_TEXTURE_1D, 1, GL_RGBA, 16, 0, GL_RGBA, GL_FLOAT, VALUES);
    glMap1f(GL_MAP1_INDEX, 0, 1, 1, 4, VALUES);
    glCallLists(64, GL_FLOAT, VALUES);
    for (int i = 0; i < 50; i++) dot(i, 1);
    glEndList();
}

/* What a step that fails must keep. */
typedef struct {
    Color texel, list;
    GLint map_size, order[2], attribute_depth, client_depth, binding, is_list;
} Objects;

static Objects inspect(void) {
    Objects objects = {0};
    GLfloat texels[4 * 4] = {0};
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, texels);
    objects.texel = rgba(texels[0], texels[1], texels[2], texels[3]);
    glGetMapiv(GL_MAP2_NORMAL, GL_ORDER, objects.order);
    objects.map_size = get_integer(GL_PIXEL_MAP_R_TO_R_SIZE);
    objects.attribute_depth = get_integer(GL_ATTRIB_STACK_DEPTH);
    objects.client_depth = get_integer(GL_CLIENT_ATTRIB_STACK_DEPTH);
    objects.binding = get_integer(GL_TEXTURE_BINDING_2D);
    objects.is_list = glIsList(2);
    /* Drawing takes no memory, so this works even while every allocation fails. */
    clear_all(), glCallList(1);
    objects.list = read_color(1, 1);
    return objects;
}

/* Every failure must be reported, but for that of trimming a finished list, which then replaces the old one. */
static void check_outcome(const char *step, const Objects *before, int first_allocation, bool may_trim) {
    GLenum error = glGetError();
    bool has_failed = ration.count > ration.first_failure && first_allocation <= ration.last_failure &&
                      ration.count > first_allocation;
    Objects after = inspect();
    bool is_unchanged = memcmp(&after, before, sizeof after) == 0;
    if (has_failed && !(may_trim && !is_unchanged))
        check_equal(error, GL_OUT_OF_MEMORY, step), check_true(is_unchanged, step);
    else
        check_equal(error, GL_NO_ERROR, step);
}

#define TRY(may_trim, ...)                                                                                            \
    do {                                                                                                              \
        Objects before = inspect();                                                                                   \
        int first_allocation = ration.count;                                                                          \
        __VA_ARGS__;                                                                                                  \
        AT(check_outcome(#__VA_ARGS__, &before, first_allocation, may_trim));                                         \
    } while (0)
#define STEP(...) TRY(false, __VA_ARGS__)
#define LIST(...) TRY(true, __VA_ARGS__)

static void use_everything_that_allocates(void) {
    static GLuint names[3];
    STEP(glGenTextures(COUNT(names), names));
    STEP(glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, GL_CLAMP));
    STEP(load_texels(0, 1, 1, 0, (Color[]){RED}));
    STEP(glBindTexture(GL_TEXTURE_2D, 77));
    STEP(load_texels(0, 1, 1, 0, (Color[]){GREEN}));
    STEP(load_texels(0, 2, 2, 0, (Color[]){BLUE, BLUE, BLUE, BLUE}));
    STEP(glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 2, 1, 0));
    STEP(glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGB, GL_FLOAT, NULL));
    STEP(glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 8, VALUES));
    STEP(glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 16, VALUES));
    STEP(glMap2f(GL_MAP2_NORMAL, 0, 1, 3, 2, 0, 1, 6, 2, VALUES));
    STEP(glMap2f(GL_MAP2_NORMAL, 0, 1, 3, 3, 0, 1, 9, 3, VALUES));
    STEP(glSelectBuffer(COUNT(names), names));
    for (int i = 0; i < 2; i++) {
        STEP(glPushAttrib(GL_ALL_ATTRIB_BITS));
        STEP(glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS));
        STEP(glPushMatrix());
    }
    STEP(glRasterPos2i(1, 1), glPixelZoom(2, 2), glCopyPixels(0, 0, 8, 8, GL_COLOR));
    LIST(glNewList(1, GL_COMPILE), fill_with(GREEN), glEndList());
    LIST(glNewList(1, GL_COMPILE), fill_with(RED), fill_with(BLUE), glEndList());
    STEP(glVertexPointer(2, GL_FLOAT, 0, VALUES), glEnableClientState(GL_VERTEX_ARRAY));
    LIST(compile_every_kind_of_record());
    GLuint lists = 0;
    STEP(lists = glGenLists(5));
    STEP(glDeleteLists(lists + 2, lists ? 1 : 0));
}

static void fail_each_allocation(int failures) {
    FlintglContext *context = switch_to_rationed_context();
    fail_allocations(0, 0), use_everything_that_allocates();
    int count = ration.count;
    CHECK(count > 0);
    destroy_rationed_context(context);

    for (int skipped = 0; skipped < count; skipped++) {
        note("allocation %d of %d", skipped, count);
        context = switch_to_rationed_context();
        fail_allocations(skipped, failures), use_everything_that_allocates();
        CHECK(ration.count > skipped);
        clear_all(), fill_with(GREEN);
        CHECK_FILLED(GREEN);
        fail_allocations(0, 0), use_everything_that_allocates();
        CHECK_EQ(inspect().list, BLUE);
        destroy_rationed_context(context);
    }
}

TEST(commands_survive_the_failure_of_each_allocation) {
    fail_each_allocation(1);
}

TEST(commands_survive_memory_that_runs_out_for_good) {
    fail_each_allocation(FOR_EVER);
}

TEST(a_list_that_does_not_fit_is_reported_at_its_end_and_the_old_one_stays) {
    FlintglContext *context = switch_to_rationed_context();
    glNewList(1, GL_COMPILE), fill_with(GREEN), glEndList();
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    fail_allocations(0, FOR_EVER);
    for (int i = 0; i < 1000; i++) fill_with(RED);
    fail_allocations(0, 0);
    CHECK_FILLED(RED);
    CHECK_RAISES(GL_OUT_OF_MEMORY, glEndList());
    glCallList(1);
    CHECK_FILLED(GREEN);
    destroy_rationed_context(context);
}

TEST(a_full_context_can_still_pop_and_delete) {
    FlintglContext *context = switch_to_rationed_context();
    size_t empty = ration.held;
    GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE), fill(), glEndList();
    glBindTexture(GL_TEXTURE_2D, 5), use_texture(1, 1, (Color[]){GREEN}), fill();
    fail_allocations(0, FOR_EVER);
    glDeleteLists(list, 1), glDeleteTextures(1, UINTS(5));
    CHECK_ERROR(GL_NO_ERROR);
    CHECK_EQ(ration.held, empty);

    fail_allocations(0, 0), glPushAttrib(GL_ALL_ATTRIB_BITS), glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    fail_allocations(0, FOR_EVER), glPopAttrib(), glPopClientAttrib();
    CHECK_ERROR(GL_NO_ERROR);
    destroy_rationed_context(context);
}
