/* The largest surfaces, textures and meshes work, and what is larger is refused before memory is asked for. */
#include <limits.h>
#include <stdlib.h>

#include "rationing.h"

enum { MOST = FLINTGL_MAX_SURFACE_SIZE, SMALL_ALLOCATION = 1024 };

TEST(the_stated_limits_are_4096) {
    CHECK_EQ(FLINTGL_MAX_SURFACE_SIZE, 4096);
    CHECK_STATE(GL_MAX_VIEWPORT_DIMS, 4096, 4096);
    CHECK_STATE(GL_MAX_TEXTURE_SIZE, 4096);
}

TEST(the_largest_surface_is_drawn_to_its_corners) {
    FlintglSurface surface = {.struct_size = sizeof surface, .format = FLINTGL_RGB565, .width = MOST, .height = MOST,
                              .color = calloc(MOST * MOST, 2), .depth = calloc(MOST * MOST, 2)};
    CHECK_STATUS(flintgl_make_current(fixture.context, &surface), FLINTGL_OK);
    glViewport(0, 0, MOST, MOST);
    glScalef((float)SIZE / MOST, (float)SIZE / MOST, 1);
    glEnable(GL_DEPTH_TEST), glDepthFunc(GL_GEQUAL);
    set_color(RED), glRecti(0, MOST - 2, MOST, MOST), glRecti(MOST - 2, 0, MOST, MOST);
    set_color(GREEN), DRAW(GL_LINES, .5f, .5f, MOST - .5f, MOST - .5f);
    set_color(BLUE), dot(MOST - 1, MOST - 1);
    for (int at = 0; at < MOST - 3; at += 31) {
        note("at %d", at);
        CHECK_PIXEL(at, MOST - 2, RED), CHECK_PIXEL(MOST - 1, at, RED), CHECK_PIXEL(MOST - 3, at, BLACK);
        CHECK_PIXEL(at, at, GREEN), CHECK_PIXEL(at, at + 1, BLACK);
    }
    CHECK_PIXEL(MOST - 1, MOST - 1, BLUE);
    CHECK_NEAR(read_depth(MOST - 1, 0), .5, 1e-3);

    surface.width = MOST + 1, surface.height = 1;
    CHECK_STATUS(flintgl_make_current(fixture.context, &surface), FLINTGL_BAD_SIZE);
    surface.width = 1, surface.height = INT_MAX;
    CHECK_STATUS(flintgl_make_current(fixture.context, &surface), FLINTGL_BAD_SIZE);
    flintgl_make_current(NULL, NULL);
    free(surface.color), free(surface.depth);
}

TEST(the_largest_texture_is_sampled_to_its_corners) {
    const int most = get_integer(GL_MAX_TEXTURE_SIZE);
    use_texture(1, 1, (Color[]){RED});
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, most, most, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, NULL);
    for (int corner = 0; corner < 4; corner++) {
        note("corner %d", corner);
        int x = corner % 2 * (most - 2), y = corner / 2 * (most - 1);
        GLubyte levels[] = {(GLubyte)(10 + corner), (GLubyte)(200 + corner)};
        glTexSubImage2D(GL_TEXTURE_2D, 0, x, y, 2, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, levels);
        for (int i = 0; i < 2; i++)
            CHECK_COLOR(sample((x + i + .5f) / most, (y + .5f) / most), gray(levels[i] / 255.0), 0);
    }
}

TEST(a_texture_past_the_limit_is_refused_before_memory_is_asked_for) {
    FlintglContext *context = switch_to_rationed_context();
    const int most = get_integer(GL_MAX_TEXTURE_SIZE), SIDES[] = {2 * most, 1 << 16, 1 << 30, INT_MAX};
    static const GLubyte PIXEL[4];
    use_texture(1, 1, (Color[]){GREEN});
    FOR_EACH(int, side, SIDES) {
        note("%d", *side);
        CHECK_RAISES(GL_INVALID_VALUE, glTexImage1D(GL_TEXTURE_1D, 0, 4, *side, 0, GL_RGBA, GL_BYTE, PIXEL));
        CHECK_RAISES(GL_INVALID_VALUE, glTexImage2D(GL_TEXTURE_2D, 0, 4, *side, *side, 0, GL_RGBA, GL_BYTE, PIXEL));
        CHECK_RAISES(GL_INVALID_VALUE, glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, most, *side, 0));
        glNewList(1, GL_COMPILE);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, *side, most, 0, GL_RGBA, GL_BYTE, PIXEL);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, most, *side, GL_RGBA, GL_BYTE, PIXEL);
        glEndList();
        CHECK_RAISES(GL_INVALID_VALUE, glCallList(1));

        GLint width = -1;
        glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGBA, *side, 1, 0, GL_RGBA, GL_BYTE, NULL);
        glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
        CHECK_EQ(width, 0);
    }
    CHECK_RAISES(GL_INVALID_VALUE, glTexImage2D(GL_TEXTURE_2D, 1, 4, most, most, 0, GL_RGBA, GL_BYTE, PIXEL));
    CHECK_RAISES(GL_INVALID_VALUE, glTexImage2D(GL_TEXTURE_2D, INT_MAX, 4, 1, 1, 0, GL_RGBA, GL_BYTE, PIXEL));
    CHECK(ration.largest_request <= SMALL_ALLOCATION);
    CHECK_COLOR(sample(0, 0), GREEN, 0);
    destroy_rationed_context(context);
}

TEST(huge_counts_take_no_memory) {
    FlintglContext *context = switch_to_rationed_context();
    static const GLfloat VALUES[4];
    CHECK_RAISES(GL_INVALID_VALUE, glPixelMapfv(GL_PIXEL_MAP_R_TO_R, INT_MAX, VALUES));
    CHECK_RAISES(GL_INVALID_VALUE, glMap2f(GL_MAP2_INDEX, 0, 1, 1, 65536, 0, 1, 1, 65536, VALUES));
    GLuint first = glGenLists(INT_MAX);
    CHECK(glIsList(first + (INT_MAX - 1)));
    glDeleteLists(first + 1, INT_MAX);
    CHECK(glIsList(first) && !glIsList(first + 1));
    CHECK(ration.largest_request <= SMALL_ALLOCATION);
    destroy_rationed_context(context);
}

TEST(an_endless_mesh_is_refused) {
    static const GLfloat CORNERS[] = {0, 0, 0, 0, SIZE, 0, SIZE, 0, 0, SIZE, SIZE, 0};
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, CORNERS), glEnable(GL_MAP1_VERTEX_3);
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, CORNERS), glEnable(GL_MAP2_VERTEX_3);
    CHECK_RAISES(GL_OUT_OF_MEMORY, glEvalMesh1(GL_LINE, INT_MIN, INT_MAX));
    CHECK_RAISES(GL_OUT_OF_MEMORY, glEvalMesh1(GL_POINT, 0, 1 << 24));
    CHECK_RAISES(GL_OUT_OF_MEMORY, glEvalMesh2(GL_FILL, INT_MIN, INT_MAX, INT_MIN, INT_MAX));
    CHECK_RAISES(GL_OUT_OF_MEMORY, glEvalMesh2(GL_LINE, 1, 4096, 0, 4096));
    glEvalMesh1(GL_LINE, INT_MAX, INT_MIN), glEvalMesh2(GL_FILL, INT_MIN, INT_MAX, 1, 0);
    glEvalMesh2(GL_FILL, INT_MAX - 1, INT_MAX, INT_MAX - 1, INT_MAX);
    CHECK_FILLED(BLANK);
    glEvalMesh2(GL_FILL, 0, 1, 0, 1);
    CHECK_FILLED(WHITE);
}

TEST(a_texture_takes_its_own_size_and_no_wider_texels_than_its_format_needs) {
    static const struct Storage {
        Named format;
        int texel_size;
    } STORAGES[] = {
        {NAMED(GL_ALPHA), 1}, {NAMED(GL_LUMINANCE), 1}, {NAMED(GL_INTENSITY), 1}, {NAMED(GL_LUMINANCE_ALPHA), 2},
        {NAMED(GL_RGB5), 2},  {NAMED(GL_RGBA4), 2},     {NAMED(GL_RGB5_A1), 2},   {NAMED(GL_RGB), 3},
        {NAMED(GL_RGBA), 4},  {NAMED(GL_RGBA16), 4},
    };
    FOR_EACH(struct Storage, storage, STORAGES) {
        note("%s", storage->format.name);
        FlintglContext *context = switch_to_rationed_context();
        size_t empty = ration.held;
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)storage->format.value, 256, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        CHECK_NEAR((double)(ration.held - empty), 256 * 16 * storage->texel_size, SMALL_ALLOCATION);
        destroy_rationed_context(context);
    }
}
