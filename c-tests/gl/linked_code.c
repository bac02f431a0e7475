/* A feature's code reaches a context with one of its calls. It must arrive by any way that its state can. */
#include "support.h"

static void use_gray_texture(void) {
    load_texels(0, 1, 1, 0, (Color[]){0x808080FF});
    set_filters(GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
}

static void alpha_test(void) { glEnable(GL_ALPHA_TEST), glAlphaFunc(GL_LESS, 0.5f); }
static void initial_alpha_test(void) { glEnable(GL_ALPHA_TEST); }
static void stipple(void) { glEnable(GL_POLYGON_STIPPLE), glPolygonStipple((const GLubyte[128]){0}); }
static void initial_stipple(void) { glEnable(GL_POLYGON_STIPPLE); }
static void less_or_equal(void) { glEnable(GL_FOG), glEnable(GL_DEPTH_TEST), glDepthFunc(GL_LEQUAL); }
static void minimum(void) { glEnable(GL_BLEND), glBlendEquation(GL_MIN); }
static void modulation(void) { use_gray_texture(); }

static void addition(void) {
    use_gray_texture();
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
}

static void second_unit(void) {
    use_gray_texture();
    glActiveTexture(GL_TEXTURE1), glBindTexture(GL_TEXTURE_2D, 1), glEnable(GL_TEXTURE_2D);
}

static void separate_specular(void) {
    use_gray_texture();
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, FLOATS(0, 0, 0, 1));
    glMaterialfv(GL_FRONT, GL_SPECULAR, FLOATS(0, 0, 1, 1));
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
}

typedef struct {
    void (*set)(void);
    Color expected; /* of yellow over green, at the depth that is stored */
} Feature;

static const Feature FEATURES[] = {
    {alpha_test, GREEN},       {initial_alpha_test, YELLOW}, {stipple, GREEN},         {initial_stipple, YELLOW},
    {less_or_equal, YELLOW},   {minimum, GREEN},             {modulation, 0x808000FF}, {addition, 0xFFFF80FF},
    {second_unit, 0x404000FF}, {separate_specular, BLUE},
};

static FlintglContext *start_context(FlintglContext *sharing) {
    FlintglContext *context = NULL;
    CHECK_STATUS(flintgl_create_context(&fixture.options, &context), FLINTGL_OK);
    if (sharing) CHECK_STATUS(flintgl_share_objects(context, sharing), FLINTGL_OK);
    CHECK_STATUS(flintgl_make_current(context, &fixture.surface), FLINTGL_OK);
    /* A draw first, so that there is a resolved state to go stale. */
    glRecti(-1, -1, 1, 1);
    return context;
}

static void check_effect(const Feature *feature) {
    glClearColor(0, 1, 0, 1), glClearDepth(0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glDepthRange(0, 0), glColor3f(1, 1, 0);
    DRAW(GL_TRIANGLES, -1, -1, 3, -1, -1, 3);
    CHECK_PIXEL_NEAR(5, 7, feature->expected, ARITHMETIC);
}

TEST_WITH(a_features_own_calls_are_enough, .depth_bits = 16) {
    FOR_EACH(Feature, feature, FEATURES) {
        FlintglContext *context = start_context(NULL);
        glBindTexture(GL_TEXTURE_2D, 1), feature->set();
        check_effect(feature);
        flintgl_destroy_context(context);
    }
}

TEST_WITH(copied_state_brings_its_features, .depth_bits = 16) {
    FOR_EACH(Feature, feature, FEATURES) {
        FlintglContext *source = start_context(NULL);
        glBindTexture(GL_TEXTURE_2D, 1), feature->set();
        FlintglContext *copy = start_context(source);
        CHECK_STATUS(flintgl_copy_state(copy, source, GL_ALL_ATTRIB_BITS), FLINTGL_OK);
        check_effect(feature);
        flintgl_destroy_context(copy), flintgl_destroy_context(source);
    }
}

TEST_WITH(a_shared_list_brings_its_features, .depth_bits = 16) {
    FOR_EACH(Feature, feature, FEATURES) {
        FlintglContext *source = start_context(NULL);
        glNewList(1, GL_COMPILE), glBindTexture(GL_TEXTURE_2D, 1), feature->set(), glEndList();
        FlintglContext *caller = start_context(source);
        glCallList(1);
        check_effect(feature);
        flintgl_destroy_context(caller), flintgl_destroy_context(source);
    }
}
