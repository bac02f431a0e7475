/* Matrices, the viewport and texture-coordinate generation (2.10). */
#include "support.h"

#define COUNTING 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16
#define IDENTITY 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1

static const struct Stack {
    GLenum mode, matrix, depth, limit;
} STACKS[] = {
    {GL_MODELVIEW, GL_MODELVIEW_MATRIX, GL_MODELVIEW_STACK_DEPTH, GL_MAX_MODELVIEW_STACK_DEPTH},
    {GL_PROJECTION, GL_PROJECTION_MATRIX, GL_PROJECTION_STACK_DEPTH, GL_MAX_PROJECTION_STACK_DEPTH},
    {GL_TEXTURE, GL_TEXTURE_MATRIX, GL_TEXTURE_STACK_DEPTH, GL_MAX_TEXTURE_STACK_DEPTH},
};

TEST(matrix_commands_build_their_matrices) {
#define BUILDS(call, ...) (note(#call), glLoadIdentity(), call, CHECK_STATE(stack->matrix, __VA_ARGS__))
    FOR_EACH(struct Stack, stack, STACKS) {
        glMatrixMode(stack->mode);
        BUILDS(glLoadMatrixf(FLOATS(COUNTING)), COUNTING);
        BUILDS(glLoadMatrixd(DOUBLES(COUNTING)), COUNTING);
        BUILDS(glTranslatef(2, 3, 4), 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 2, 3, 4, 1);
        BUILDS(glTranslated(5, 6, 7), 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 5, 6, 7, 1);
        BUILDS(glScalef(2, 3, 4), 2, 0, 0, 0, 0, 3, 0, 0, 0, 0, 4, 0, 0, 0, 0, 1);
        BUILDS(glScaled(5, 6, 7), 5, 0, 0, 0, 0, 6, 0, 0, 0, 0, 7, 0, 0, 0, 0, 1);
        BUILDS(glRotatef(30, 0, 0, 5), .8660254, .5, 0, 0, -.5, .8660254, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
        BUILDS(glRotatef(-630, -1, 0, 0), 1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1);
        BUILDS(glRotated(120, 2, 2, 2), 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1);
        BUILDS(glOrtho(1, 3, 2, 6, -1, 7), 1, 0, 0, 0, 0, .5, 0, 0, 0, 0, -.25, 0, -2, -2, -.75, 1);
        BUILDS(glFrustum(1, 3, 2, 10, 2, 6), 2, 0, 0, 0, 0, .5, 0, 0, 2, 1.5, -2, -1, 0, 0, -6, 0);
        BUILDS((void)0, IDENTITY);
    }
}

TEST(matrices_multiply_on_the_right) {
    glScalef(1, 2, 3);
    glMultMatrixf(FLOATS(COUNTING));
    CHECK_STATE(GL_MODELVIEW_MATRIX, 1, 4, 9, 4, 5, 12, 21, 8, 9, 20, 33, 12, 13, 28, 45, 16);
    glLoadMatrixf(FLOATS(COUNTING));
    glMultMatrixd(DOUBLES(0, 1, 0, 0, 2, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1));
    glTranslatef(0, 1, 1);
    glScalef(1, 1, 2);
    CHECK_STATE(GL_MODELVIEW_MATRIX, 5, 6, 7, 8, 2, 4, 6, 8, 18, 20, 22, 24, 24, 28, 32, 36);
}

TEST_WITH(matrix_stacks_hold_their_stated_depth, .pristine = true) {
    FOR_EACH(struct Stack, stack, STACKS) {
        int limit = get_integer(stack->limit);
        glMatrixMode(stack->mode);
        for (int depth = 1; depth < limit; depth++) glPushMatrix(), glTranslatef(1, 0, 0);
        CHECK_RAISES(GL_STACK_OVERFLOW, glPushMatrix());
        for (int depth = limit; depth >= 1; depth--) {
            CHECK_STATE(stack->depth, depth);
            CHECK_STATE(stack->matrix, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, depth - 1, 0, 0, 1);
            CHECK_RAISES(depth == 1 ? GL_STACK_UNDERFLOW : GL_NO_ERROR, glPopMatrix());
        }
        CHECK_STATE(stack->matrix, IDENTITY);
    }
}

TEST_WITH(vertices_pass_through_modelview_projection_and_viewport, .pristine = true) {
    glMatrixMode(GL_PROJECTION);
    glFrustum(-1, 1, -1, 1, 1, 3);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(1, 0, -2);
    glViewport(4, 6, 20, 8);
    glDepthRange(.9, .1);
    FedVertex fed = feed_point(0, -1, 0);
    CHECK_VALUES(fed.position, 19, 8, .3, 2);
}

TEST(the_viewport_places_and_bounds_polygons) {
    glViewport(3, 5, 8, 16);
    glRecti(-100, -100, 100, 100);
    CHECK_BOX(3, 5, 8, 16, WHITE);
    clear_all();
    glViewport(-8, 24, 16, 16);
    fill();
    CHECK_BOX(0, 24, 8, 8, WHITE);
    clear_all();
    glViewport(3, 5, 0, 0);
    fill();
    CHECK_FILLED(BLANK);
}

TEST(the_depth_range_scales_depths) {
    glEnable(GL_DEPTH_TEST);
    glDepthRange(.75, .25);
    fill_at_depth(.25);
    CHECK_NEAR(read_depth(5, 5), .625, FLOAT_TOLERANCE);
}

static void enable_texgen(int axis_count, GLint mode) {
    use_texture(1, 1, (Color[]){WHITE});
    for (GLenum axis = 0; axis < (GLenum)axis_count; axis++) {
        glTexGeni(GL_S + axis, GL_TEXTURE_GEN_MODE, mode);
        glEnable(GL_TEXTURE_GEN_S + axis);
    }
}

TEST(object_linear_texgen_ignores_the_modelview) {
    enable_texgen(4, GL_OBJECT_LINEAR);
    glTranslatef(5, 5, 0);
    for (GLenum axis = 0; axis < 4; axis++) glTexGenfv(GL_S + axis, GL_OBJECT_PLANE, FLOATS(1, 10, 100, axis));
    FedVertex fed = feed_point(2, 3, .5f);
    CHECK_VALUES(fed.texcoord, 82, 83, 84, 85);

    glDisable(GL_TEXTURE_GEN_T);
    glTexCoord2f(7, 8);
    fed = feed_point(2, 3, .5f);
    CHECK_VALUES(fed.texcoord, 82, 8, 84, 85);
}

TEST(eye_linear_texgen_keeps_the_modelview_of_its_plane) {
    enable_texgen(2, GL_EYE_LINEAR);
    glTranslatef(4, 0, 0);
    glScalef(2, 1, 1);
    glTexGenfv(GL_S, GL_EYE_PLANE, FLOATS(1, 0, 0, 1));
    GLfloat plane[4];
    glGetTexGenfv(GL_S, GL_EYE_PLANE, plane);
    CHECK_VALUES(plane, .5, 0, 0, -1);

    glLoadIdentity();
    glTranslatef(10, 1, 0);
    FedVertex fed = feed_point(2, 3, 0);
    CHECK_VALUES(fed.texcoord, 5, 4, 0, 1);
}

/* Seen along -z, the normal reflects to r = (0.576, 0.768, -0.28), and m = 2 |r + (0, 0, 1)| = 2.4. */
TEST_WITH(sphere_map_texgen_follows_the_reflection, .pristine = true) {
    enable_texgen(2, GL_SPHERE_MAP);
    glNormal3f(.48f, .64f, .6f);
    FedVertex fed = feed_point(0, 0, -.5f);
    CHECK_VALUES(fed.texcoord, .74, .82);
}

TEST(the_texture_matrix_follows_texgen) {
    enable_texgen(1, GL_OBJECT_LINEAR);
    glMatrixMode(GL_TEXTURE);
    glLoadMatrixf(FLOATS(COUNTING));
    glTexCoord4f(9, 1, 0, 0);
    FedVertex fed = feed_point(2, 3, 0);
    CHECK_VALUES(fed.texcoord, 7, 10, 13, 16);
}

TEST(texgen_takes_and_gives_every_type) {
    GLint integers[4];
    GLdouble doubles[4];
    glTexGend(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glGetTexGeniv(GL_S, GL_TEXTURE_GEN_MODE, integers), CHECK_INTEGERS(integers, GL_SPHERE_MAP);
    glTexGenf(GL_T, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    glGetTexGendv(GL_T, GL_TEXTURE_GEN_MODE, doubles), CHECK_NEAR(doubles[0], GL_OBJECT_LINEAR, 0);
    glTexGendv(GL_R, GL_EYE_PLANE, DOUBLES(1, -2, 3, 4));
    glGetTexGeniv(GL_R, GL_EYE_PLANE, integers), CHECK_INTEGERS(integers, 1, -2, 3, 4);
    glTexGeniv(GL_Q, GL_OBJECT_PLANE, INTS(5, 6, 7, 8));
    glGetTexGendv(GL_Q, GL_OBJECT_PLANE, doubles), CHECK_BYTES(doubles, DOUBLES(5, 6, 7, 8), sizeof doubles);
}
