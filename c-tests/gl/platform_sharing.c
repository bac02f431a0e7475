/* flintgl.h: sharing objects and copying state between contexts that exist already. */
#include <pthread.h>

#include "support.h"

static FlintglContext *new_context(void) {
    FlintglContext *context = NULL;
    CHECK_STATUS(flintgl_create_context(&fixture.options, &context), FLINTGL_OK);
    return context;
}

static void switch_to(FlintglContext *context) {
    CHECK_STATUS(flintgl_make_current(context, &fixture.surface), FLINTGL_OK);
}

TEST(a_context_joins_a_group_and_keeps_its_state) {
    FlintglContext *owner = new_context();
    switch_to(owner);
    glNewList(3, GL_COMPILE);
    glRecti(1, 2, 4, 6);
    glEndList();
    glBindTexture(GL_TEXTURE_2D, 7);

    switch_to(fixture.context);
    set_color(RED);
    CHECK_STATUS(flintgl_share_objects(fixture.context, owner), FLINTGL_OK);
    CHECK_STATUS(flintgl_share_objects(fixture.context, owner), FLINTGL_OK);
    flintgl_destroy_context(owner);
    glCallList(3);
    CHECK_BOX(1, 2, 3, 4, RED);

    FlintglContext *third = new_context();
    CHECK_STATUS(flintgl_share_objects(third, fixture.context), FLINTGL_OK);
    switch_to(third);
    CHECK(glIsTexture(7));
    flintgl_destroy_context(third);
}

TEST(a_context_that_would_lose_something_does_not_join) {
    FlintglContext *other = new_context(), *partner = new_context();
    GLuint list = glGenLists(1), texture = 7;
    CHECK_STATUS(flintgl_share_objects(fixture.context, other), FLINTGL_HAS_OBJECTS);
    CHECK(glIsList(list) && !glIsList(list + 1));
    glDeleteLists(list, 1);

    glNewList(9, GL_COMPILE);
    CHECK_STATUS(flintgl_share_objects(fixture.context, other), FLINTGL_HAS_OBJECTS);
    glEndList();
    CHECK_STATUS(flintgl_share_objects(fixture.context, other), FLINTGL_HAS_OBJECTS);
    glDeleteLists(9, 1);

    glBindTexture(GL_TEXTURE_2D, texture);
    CHECK_STATUS(flintgl_share_objects(fixture.context, other), FLINTGL_HAS_OBJECTS);
    glDeleteTextures(1, &texture);

    CHECK_STATUS(flintgl_share_objects(partner, fixture.context), FLINTGL_OK);
    CHECK_STATUS(flintgl_share_objects(fixture.context, other), FLINTGL_HAS_OBJECTS);
    flintgl_destroy_context(partner);
    CHECK_STATUS(flintgl_share_objects(fixture.context, other), FLINTGL_OK);
    flintgl_destroy_context(other);
}

TEST_WITH(copied_groups_survive_the_first_surface, .back_buffer = true) {
    glViewport(1, 2, 3, 4);
    glScissor(1, 2, 3, 4);
    glDrawBuffer(GL_FRONT);
    glLineWidth(3);
    FlintglContext *copy = new_context();
    CHECK_STATUS(flintgl_copy_state(copy, fixture.context, GL_VIEWPORT_BIT | GL_COLOR_BUFFER_BIT), FLINTGL_OK);
    switch_to(copy);
    CHECK_STATE(GL_VIEWPORT, 1, 2, 3, 4);
    CHECK_STATE(GL_DRAW_BUFFER, GL_FRONT);
    CHECK_STATE(GL_SCISSOR_BOX, 0, 0, SIZE, SIZE);
    CHECK_STATE(GL_READ_BUFFER, GL_BACK);
    CHECK_STATE(GL_LINE_WIDTH, 1);
    flintgl_destroy_context(copy);
}

TEST(copied_lights_and_clip_planes_take_effect) {
    glMatrixMode(GL_MODELVIEW), glLoadIdentity();
    glClipPlane(GL_CLIP_PLANE0, DOUBLES(-1, 0, 0, 0)), glEnable(GL_CLIP_PLANE0);
    glLightfv(GL_LIGHT1, GL_DIFFUSE, FLOATS(2, 2, 2, 1)), glEnable(GL_LIGHT1), glEnable(GL_LIGHTING);
    FlintglContext *copy = new_context();
    CHECK_STATUS(flintgl_copy_state(copy, fixture.context, GL_LIGHTING_BIT | GL_TRANSFORM_BIT), FLINTGL_OK);
    switch_to(copy);
    glRecti(-1, -1, 1, 1);
    CHECK_BOX(0, 0, SIZE / 2, SIZE, WHITE);
    flintgl_destroy_context(copy);
}

TEST(a_copied_binding_draws_only_if_the_texture_is_shared) {
    glBindTexture(GL_TEXTURE_2D, 7);
    use_texture(1, 1, (Color[]){GREEN});
    for (int shares = 0; shares < 2; shares++) {
        FlintglContext *copy = new_context();
        if (shares) flintgl_share_objects(copy, fixture.context);
        CHECK_STATUS(flintgl_copy_state(copy, fixture.context, GL_ALL_ATTRIB_BITS), FLINTGL_OK);
        switch_to(copy);
        CHECK_STATE(GL_TEXTURE_BINDING_2D, shares ? 7 : 0);
        glRecti(-1, -1, 1, 1);
        CHECK_FILLED(shares ? GREEN : WHITE);
        flintgl_destroy_context(copy);
    }
}

TEST(the_default_textures_parameters_are_copied) {
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    FlintglContext *copy = new_context();
    CHECK_STATUS(flintgl_copy_state(copy, fixture.context, GL_TEXTURE_BIT), FLINTGL_OK);
    switch_to(copy);
    GLint wrap = 0;
    glGetTexParameteriv(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, &wrap);
    CHECK_EQ(wrap, GL_CLAMP);
    flintgl_destroy_context(copy);
}

/* The main thread waits for this one, so it may make checks. */
static void *use_a_context_that_is_current_elsewhere(void *other) {
    CHECK_STATUS(flintgl_copy_state(other, fixture.context, GL_LINE_BIT), FLINTGL_CONTEXT_BUSY);
    CHECK_STATUS(flintgl_copy_state(fixture.context, other, GL_LINE_BIT), FLINTGL_CONTEXT_BUSY);
    CHECK_STATUS(flintgl_share_objects(fixture.context, other), FLINTGL_CONTEXT_BUSY);
    CHECK_STATUS(flintgl_share_objects(other, fixture.context), FLINTGL_OK);
    return NULL;
}

TEST(copying_and_sharing_refuse_contexts_that_are_missing_or_in_use) {
    FlintglContext *other = new_context();
    CHECK_STATUS(flintgl_copy_state(NULL, other, GL_LINE_BIT), FLINTGL_NULL_POINTER);
    CHECK_STATUS(flintgl_copy_state(other, NULL, GL_LINE_BIT), FLINTGL_NULL_POINTER);
    CHECK_STATUS(flintgl_copy_state(other, other, GL_LINE_BIT), FLINTGL_BAD_OPTION);
    CHECK_STATUS(flintgl_share_objects(NULL, other), FLINTGL_NULL_POINTER);
    CHECK_STATUS(flintgl_share_objects(other, NULL), FLINTGL_NULL_POINTER);

    glBegin(GL_POINTS);
    CHECK_STATUS(flintgl_copy_state(other, fixture.context, GL_LINE_BIT), FLINTGL_INSIDE_BEGIN);
    CHECK_STATUS(flintgl_share_objects(fixture.context, other), FLINTGL_INSIDE_BEGIN);
    glEnd();

    pthread_t thread;
    if (CHECK_EQ(pthread_create(&thread, NULL, use_a_context_that_is_current_elsewhere, other), 0))
        pthread_join(thread, NULL);
    CHECK_STATUS(flintgl_destroy_context(other), FLINTGL_OK);
}
