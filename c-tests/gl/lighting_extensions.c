/* GL_EXT_rescale_normal, and GL_EXT_separate_specular_color where no texture is applied. */
#include "support.h"

static void use_light(const GLfloat *diffuse, const GLfloat *specular) {
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glMaterialfv(GL_FRONT, GL_AMBIENT, FLOATS(0, 0, 0, 1));
    glMaterialfv(GL_FRONT, GL_DIFFUSE, diffuse), glMaterialfv(GL_FRONT, GL_SPECULAR, specular);
}

TEST(rescaling_undoes_a_uniform_scale_but_keeps_a_normals_own_length) {
    use_light(FLOATS(.8f, 0, 0, 1), FLOATS(0, 0, 0, 1)), glScalef(4, 4, 4), glNormal3f(0, 0, .5f), fill();
    CHECK_PIXEL_NEAR(5, 5, rgba(.1, 0, 0, 1), ROUNDING);
    glEnable(GL_RESCALE_NORMAL_EXT), fill();
    CHECK_PIXEL_NEAR(5, 5, rgba(.4, 0, 0, 1), ROUNDING);
    glEnable(GL_NORMALIZE), fill();
    CHECK_PIXEL_NEAR(5, 5, rgba(.8, 0, 0, 1), ROUNDING);
}

TEST(a_separate_specular_colour_is_drawn_but_not_fed_back) {
    use_light(FLOATS(.4f, 0, 0, 1), FLOATS(.2f, .6f, 0, 1));
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL_EXT, GL_SEPARATE_SPECULAR_COLOR_EXT);
    FedVertex fed = feed_point(1, 1, 0);
    CHECK_VALUES(fed.color, .4, 0, 0, 1);
    glRasterPos2i(1, 1), CHECK_STATE(GL_CURRENT_RASTER_COLOR, .4, 0, 0, 1);
    fill();
    CHECK_PIXEL_NEAR(5, 5, rgba(.6, .6, 0, 1), ROUNDING);
    CHECK_RAISES(GL_INVALID_ENUM, glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL_EXT, GL_SPECULAR));
}
