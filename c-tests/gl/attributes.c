/* The attribute stacks (6.1.11). */
#include "state.h"

/* After a pop, the variables of `groups` are as they began, and no other is. */
static void check_restored(GLbitfield groups) {
    FOR_EACH_VARIABLE(variable)
    CHECK_VARIABLE(variable, *(variable->groups & groups ? &variable->initial : &variable->changed));
}

#define TEST_GROUP(name, push, pop, groups)                                                                           \
    TEST_WITH(pop_restores_only_##name, .pristine = true) {                                                           \
        push;                                                                                                         \
        change_every_variable();                                                                                      \
        pop;                                                                                                          \
        check_restored(groups);                                                                                       \
    }
#define TEST_SERVER_GROUP(name, bits) TEST_GROUP(name, glPushAttrib(bits), glPopAttrib(), (bits) & ~CLIENT_GROUPS)
#define TEST_CLIENT_GROUP(name, bits, groups) TEST_GROUP(name, glPushClientAttrib(bits), glPopClientAttrib(), groups)

TEST_SERVER_GROUP(nothing, 0)
TEST_SERVER_GROUP(accum_buffer, GL_ACCUM_BUFFER_BIT)
TEST_SERVER_GROUP(color_buffer, GL_COLOR_BUFFER_BIT)
TEST_SERVER_GROUP(current, GL_CURRENT_BIT)
TEST_SERVER_GROUP(depth_buffer, GL_DEPTH_BUFFER_BIT)
TEST_SERVER_GROUP(enable, GL_ENABLE_BIT)
TEST_SERVER_GROUP(eval, GL_EVAL_BIT)
TEST_SERVER_GROUP(fog, GL_FOG_BIT)
TEST_SERVER_GROUP(hint, GL_HINT_BIT)
TEST_SERVER_GROUP(lighting, GL_LIGHTING_BIT)
TEST_SERVER_GROUP(line, GL_LINE_BIT)
TEST_SERVER_GROUP(list, GL_LIST_BIT)
TEST_SERVER_GROUP(pixel_mode, GL_PIXEL_MODE_BIT)
TEST_SERVER_GROUP(point, GL_POINT_BIT)
TEST_SERVER_GROUP(polygon, GL_POLYGON_BIT)
TEST_SERVER_GROUP(polygon_stipple, GL_POLYGON_STIPPLE_BIT)
TEST_SERVER_GROUP(scissor, GL_SCISSOR_BIT)
TEST_SERVER_GROUP(stencil_buffer, GL_STENCIL_BUFFER_BIT)
TEST_SERVER_GROUP(texture, GL_TEXTURE_BIT)
TEST_SERVER_GROUP(transform, GL_TRANSFORM_BIT)
TEST_SERVER_GROUP(viewport, GL_VIEWPORT_BIT)
TEST_SERVER_GROUP(server_state, GL_ALL_ATTRIB_BITS)
TEST_CLIENT_GROUP(pixel_store, GL_CLIENT_PIXEL_STORE_BIT, CLIENT_PIXEL_STORE)
TEST_CLIENT_GROUP(vertex_arrays, GL_CLIENT_VERTEX_ARRAY_BIT, CLIENT_ARRAYS)
TEST_CLIENT_GROUP(client_state, GL_CLIENT_ALL_ATTRIB_BITS, CLIENT_GROUPS)

/* Eye coordinates come back as they were saved, whatever the matrices are by then. */
TEST_WITH(push_and_pop_change_nothing, .pristine = true) {
    change_every_variable();
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    check_restored(0);
    glPopAttrib();
    glPopClientAttrib();
    check_restored(0);
}

TEST(color_material_belongs_to_lighting_and_enable) {
    static const GLbitfield GROUPS[] = {GL_LIGHTING_BIT, GL_ENABLE_BIT};
    FOR_EACH(GLbitfield, group, GROUPS) {
        glPushAttrib(*group);
        glEnable(GL_COLOR_MATERIAL);
        glPopAttrib();
        CHECK(!glIsEnabled(GL_COLOR_MATERIAL));
    }
}

TEST(raster_validity_belongs_to_current) {
    glPushAttrib(GL_CURRENT_BIT);
    glRasterPos2i(-1, -1);
    glPopAttrib();
    CHECK_STATE(GL_CURRENT_RASTER_POSITION_VALID, 1);
}

TEST(texture_group_restores_bindings_and_their_parameters) {
    glBindTexture(GL_TEXTURE_1D, 1);
    glBindTexture(GL_TEXTURE_2D, 2);
    glPushAttrib(GL_TEXTURE_BIT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glBindTexture(GL_TEXTURE_1D, 3);
    glBindTexture(GL_TEXTURE_2D, 4);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glPopAttrib();

    GLint wrap;
    CHECK_STATE(GL_TEXTURE_BINDING_1D, 1);
    CHECK_STATE(GL_TEXTURE_BINDING_2D, 2);
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, &wrap), CHECK_EQ(wrap, GL_REPEAT);
    glBindTexture(GL_TEXTURE_2D, 4);
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, &wrap), CHECK_EQ(wrap, GL_CLAMP);
}

TEST(a_saved_binding_does_not_bring_a_deleted_image_back) {
    glBindTexture(GL_TEXTURE_2D, 1);
    use_texture(1, 1, (Color[]){RED});
    glPushAttrib(GL_TEXTURE_BIT);
    glDeleteTextures(1, UINTS(1));
    glPopAttrib();
    fill_with(GREEN);
    CHECK_FILLED(GREEN);
}

TEST(restored_state_is_what_draws) {
    set_color(GREEN);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    use_texture(1, 1, (Color[]){RED});
    glEnable(GL_LIGHTING);
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 1, 2, 2);
    glViewport(0, 0, 8, 8);
    add_colors();
    fill_with(BLUE);
    CHECK_BOX(1, 1, 2, 2, RED);
    glPopAttrib();
    fill();
    CHECK_FILLED(GREEN);
}

TEST(attribute_stack_holds_its_stated_depth) {
    int limit = get_integer(GL_MAX_ATTRIB_STACK_DEPTH);
    for (int i = 0; i < limit; i++) glClearStencil(i), glPushAttrib(GL_ALL_ATTRIB_BITS);
    CHECK_RAISES(GL_STACK_OVERFLOW, glPushAttrib(GL_FOG_BIT));
    CHECK_STATE(GL_ATTRIB_STACK_DEPTH, limit);
    for (int i = limit; i-- > 0;) glPopAttrib(), CHECK_STATE(GL_STENCIL_CLEAR_VALUE, i);
    CHECK_RAISES(GL_STACK_UNDERFLOW, glPopAttrib());
}

TEST(client_attribute_stack_holds_its_stated_depth) {
    int limit = get_integer(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH);
    for (int i = 0; i < limit; i++) glPixelStorei(GL_PACK_SKIP_ROWS, i), glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    CHECK_RAISES(GL_STACK_OVERFLOW, glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT));
    CHECK_STATE(GL_CLIENT_ATTRIB_STACK_DEPTH, limit);
    for (int i = limit; i-- > 0;) glPopClientAttrib(), CHECK_STATE(GL_PACK_SKIP_ROWS, i);
    CHECK_RAISES(GL_STACK_UNDERFLOW, glPopClientAttrib());
}

/* The harness checks that destroying the context frees what is still on the stacks. */
TEST(the_two_stacks_are_independent) {
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glPushClientAttrib(0);
    CHECK_STATE(GL_ATTRIB_STACK_DEPTH, 1);
    CHECK_STATE(GL_CLIENT_ATTRIB_STACK_DEPTH, 2);
}
