/* Texture objects (3.8.8), and which texture applies (3.8.10). */
#include "support.h"

TEST(generated_names_are_unused_and_become_textures_when_bound) {
    GLuint names[40];
    glBindTexture(GL_TEXTURE_2D, 2);
    glGenTextures(20, names);
    glGenTextures(20, names + 20);
    for (int i = 0; i < COUNT(names); i++) {
        CHECK(names[i] != 0 && names[i] != 2 && !glIsTexture(names[i]));
        for (int j = 0; j < i; j++) CHECK(names[i] != names[j]);
    }
    glBindTexture(GL_TEXTURE_1D, names[7]);
    CHECK(glIsTexture(names[7]) && !glIsTexture(0));
    CHECK_EQ(get_integer(GL_TEXTURE_BINDING_1D), names[7]);
    CHECK_EQ(get_integer(GL_TEXTURE_BINDING_2D), 2);
}

TEST(each_object_keeps_its_own_image_and_parameters) {
    enum { OBJECTS = 200, SPACING = 21474836 };
    for (GLuint i = 0; i < OBJECTS; i++) {
        glBindTexture(GL_TEXTURE_2D, i * SPACING);
        use_texture(2, 1, (Color[]){i << 8, i << 16});
        if (i % 2) glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    }
    for (GLuint i = 0; i < OBJECTS; i++) {
        glBindTexture(GL_TEXTURE_2D, i * SPACING);
        CHECK_COLOR(sample(-.25f, .5f), i % 2 ? i << 8 : i << 16, 0);
    }
}

TEST(deleting_a_bound_texture_binds_the_default) {
    use_texture(1, 1, (Color[]){GREEN});
    glBindTexture(GL_TEXTURE_2D, 5);
    use_texture(1, 1, (Color[]){RED});
    CHECK_COLOR(sample(0, 0), RED, 0);
    glDeleteTextures(4, UINTS(0, 5, 5, 99));
    CHECK(!glIsTexture(5));
    CHECK_STATE(GL_TEXTURE_BINDING_2D, 0);
    CHECK_COLOR(sample(0, 0), GREEN, 0);

    GLint filter;
    glBindTexture(GL_TEXTURE_1D, 5);
    glGetTexParameteriv(GL_TEXTURE_1D, GL_TEXTURE_MAG_FILTER, &filter);
    CHECK_EQ(filter, GL_LINEAR);
}

TEST(priorities_are_set_and_clamped) {
    GLfloat priorities[3];
    for (GLuint name = 1; name <= 2; name++) glBindTexture(GL_TEXTURE_2D, name);
    glPrioritizeTextures(4, UINTS(0, 1, 2, 99), FLOATS(.5f, .25f, -3, .5f));
    for (GLuint name = 0; name <= 2; name++) {
        glBindTexture(GL_TEXTURE_2D, name);
        glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, &priorities[name]);
    }
    CHECK_VALUES(priorities, 1, .25, 0);
    CHECK(!glIsTexture(99));
}

TEST(the_two_residency_queries_agree) {
    GLint resident = -1;
    GLboolean residence = 7;
    glBindTexture(GL_TEXTURE_2D, 1);
    use_texture(1, 1, (Color[]){RED});
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_RESIDENT, &resident);
    CHECK_EQ(glAreTexturesResident(1, UINTS(1), &residence), resident);
    CHECK_EQ(residence, resident ? 7 : GL_FALSE);
}

TEST(a_2d_texture_hides_a_1d_texture) {
    use_texture(1, 1, (Color[]){RED});
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB8, 2, 0, GL_RGB, GL_FLOAT, FLOATS(0, 1, 0, 0, 0, 1));
    set_filters(GL_TEXTURE_1D, GL_NEAREST, GL_NEAREST);
    glEnable(GL_TEXTURE_1D);
    CHECK_COLOR(sample(.25f, 0), RED, 0);
    glDisable(GL_TEXTURE_2D);
    CHECK_COLOR(sample(.25f, 0), GREEN, 0);
    CHECK_COLOR(sample(.75f, -7), BLUE, 0);
    glDisable(GL_TEXTURE_1D);
    CHECK_COLOR(sample(.25f, 0), WHITE, 0);
}

TEST(an_incomplete_texture_is_as_if_disabled) {
    static const Color REDS[9] = {RED, RED, RED, RED, RED, RED, RED, RED, RED};
#define AFTER(call, expected) (note(#call), call, CHECK_COLOR(sample(.5f, .5f), expected, 0))
    set_color(GREEN);
    AFTER(glEnable(GL_TEXTURE_2D), GREEN);
    AFTER(use_texture(4, 2, REDS), RED);
    AFTER(set_filters(GL_TEXTURE_2D, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST), GREEN);
    AFTER(load_texels(1, 2, 1, 0, REDS), GREEN);
    AFTER(load_texels(2, 1, 1, 0, REDS), RED);
    AFTER(load_texels(3, 2, 2, 0, REDS), RED);
    AFTER(load_texels(1, 2, 2, 0, REDS), GREEN);
    AFTER(load_texels(1, 2, 1, 0, REDS), RED);
    AFTER(glTexImage2D(GL_TEXTURE_2D, 2, GL_ALPHA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, REDS), GREEN);
    AFTER(set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_NEAREST), RED);
    AFTER(load_texels(0, 0, 0, 0, REDS), GREEN);
}
