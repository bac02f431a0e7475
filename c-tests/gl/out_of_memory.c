/* Commands whose allocations fail: they raise GL_OUT_OF_MEMORY, leak nothing, and leave a context that draws. */
#include <limits.h>
#include <stdlib.h>

#include "support.h"

static int allocations_left;
static size_t held;

static void *allocate(void *user, size_t size) {
    (void)user;
    if (allocations_left-- <= 0) return NULL;
    held += size;
    return malloc(size);
}

static void release(void *user, void *block, size_t size) {
    (void)user;
    held -= size;
    free(block);
}

static FlintglContext *switch_to_rationed_context(void) {
    FlintglOptions options = fixture.options;
    options.allocate = allocate, options.release = release;
    FlintglContext *context = NULL;
    allocations_left = INT_MAX;
    CHECK_STATUS(flintgl_create_context(&options, &context), FLINTGL_OK);
    CHECK_STATUS(flintgl_make_current(context, &fixture.surface), FLINTGL_OK);
    use_window_coordinates();
    return context;
}

static void destroy(FlintglContext *context) {
    CHECK_STATUS(flintgl_destroy_context(context), FLINTGL_OK);
    CHECK_EQ(held, 0);
}

/* Returns false at the first call that runs out. */
static bool use_everything_that_allocates(void) {
    static const GLfloat VALUES[64] = {0};
    GLuint names[3];
    GLenum error;
#define TRY(...)                                                                                                      \
    if (__VA_ARGS__, (error = glGetError())) return AT(check_equal(error, GL_OUT_OF_MEMORY, #__VA_ARGS__)), false
    TRY(glGenTextures(COUNT(names), names));
    TRY(glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, GL_CLAMP));
    TRY(glBindTexture(GL_TEXTURE_2D, names[1]));
    TRY(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGB, GL_FLOAT, VALUES));
    TRY(glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGB, GL_FLOAT, NULL));
    TRY(glCopyTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 0, 0, 4, 0));
    TRY(glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 8, VALUES));
    TRY(glMap2f(GL_MAP2_NORMAL, 0, 1, 3, 2, 0, 1, 6, 2, VALUES));
    TRY(glPushAttrib(GL_ALL_ATTRIB_BITS));
    TRY(glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS));
    TRY(glPushMatrix());
    TRY(glRasterPos2i(1, 1), glPixelZoom(2, 2), glCopyPixels(0, 0, 8, 8, GL_COLOR));
    TRY(glVertexPointer(2, GL_FLOAT, 0, VALUES), glEnableClientState(GL_VERTEX_ARRAY));
    TRY(glGenLists(3));
    TRY(glNewList(2, GL_COMPILE));
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, UBYTES(0, 1, 2));
    glDrawPixels(4, 4, GL_RGBA, GL_FLOAT, VALUES);
    glMap1f(GL_MAP1_INDEX, 0, 1, 1, 4, VALUES);
    for (int i = 0; i < 50; i++) dot(i, 1);
    TRY(glEndList());
    TRY(glCallList(2));
    return true;
}

TEST(commands_survive_the_failure_of_each_allocation) {
    bool finished = false;
    for (int allowed = 0; allowed < 500 && !finished; allowed++) {
        note("%d allocations", allowed);
        FlintglContext *context = switch_to_rationed_context();
        allocations_left = allowed;
        finished = use_everything_that_allocates();
        allocations_left = 0;
        clear_all(), fill_with(GREEN);
        CHECK_FILLED(GREEN);
        destroy(context);
    }
    CHECK(finished);
}

TEST(a_list_that_does_not_fit_is_reported_at_its_end_and_the_old_one_stays) {
    FlintglContext *context = switch_to_rationed_context();
    glNewList(1, GL_COMPILE), fill_with(GREEN), glEndList();
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    allocations_left = 0;
    for (int i = 0; i < 1000; i++) fill_with(RED);
    allocations_left = INT_MAX;
    CHECK_FILLED(RED);
    CHECK_RAISES(GL_OUT_OF_MEMORY, glEndList());
    glCallList(1);
    CHECK_FILLED(GREEN);
    destroy(context);
}
