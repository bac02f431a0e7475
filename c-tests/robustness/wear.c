/* Objects of many sizes come and go in a small block, which must end up as good as new. */
#include "../gl/support.h"

enum { BLOCK_SIZE = 512 * 1024, LIVE = 16, ROUNDS = 1000000 };

static size_t bytes_used(void) {
    size_t used = 0, peak = 0;
    CHECK_STATUS(flintgl_memory_use(flintgl_current_context(), &used, &peak), FLINTGL_OK);
    return used;
}

/* It needs half the block in one piece. */
static void define_and_delete_a_large_texture(void) {
    glBindTexture(GL_TEXTURE_2D, 1);
    CHECK_RAISES(GL_NO_ERROR, glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 256, 256, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    glDeleteTextures(1, UINTS(1));
}

static int random_below(uint32_t *seed, int limit) {
    return (int)random_between(seed, 0, (float)limit) % limit;
}

TEST(a_million_rounds_of_objects_do_not_wear_out_a_block) {
    static char block[BLOCK_SIZE];
    FlintglOptions options = {.struct_size = sizeof options, .memory = block, .memory_size = sizeof block,
                              .vector_path = fixture.options.vector_path};
    FlintglContext *context = NULL;
    CHECK_STATUS(flintgl_create_context(&options, &context), FLINTGL_OK);
    CHECK_STATUS(flintgl_make_current(context, &fixture.surface), FLINTGL_OK);
    size_t empty = bytes_used();
    define_and_delete_a_large_texture();

    GLuint textures[LIVE] = {0}, lists[LIVE] = {0};
    uint32_t seed = 1;
    for (int round = 0; round < ROUNDS && CHECK_ERROR(GL_NO_ERROR); round++) {
        GLuint *texture = &textures[random_below(&seed, LIVE)], *list = &lists[random_below(&seed, LIVE)];
        glDeleteTextures(1, texture), glGenTextures(1, texture), glBindTexture(GL_TEXTURE_2D, *texture);
        int components = 1 + random_below(&seed, 4), width = 1 << random_below(&seed, 7);
        glTexImage2D(GL_TEXTURE_2D, 0, components, width, 1 << random_below(&seed, 5), 0, GL_RED, GL_BYTE, NULL);

        glDeleteLists(*list, 1), glNewList(*list = glGenLists(1), GL_COMPILE);
        for (int i = random_below(&seed, 12); i > 0; i--) glVertex2i(i, round);
        glEndList();
    }
    glDeleteTextures(LIVE, textures);
    FOR_EACH(GLuint, list, lists) glDeleteLists(*list, 1);
    CHECK_EQ(bytes_used(), empty);
    define_and_delete_a_large_texture();
    flintgl_destroy_context(context);
}
