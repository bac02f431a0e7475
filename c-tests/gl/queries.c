/* Querying state (6.1), initial values (6.2) and implementation limits. */
#include "state.h"

TEST_WITH(every_variable_has_its_initial_value, .pristine = true) {
    FOR_EACH_VARIABLE(variable) CHECK_VARIABLE(variable, variable->initial);
    CHECK_STATE(GL_CURRENT_RASTER_INDEX, 1);
    CHECK_STATE(GL_CURRENT_RASTER_POSITION_VALID, 1);
    CHECK_STATE(GL_RENDER_MODE, GL_RENDER);
    CHECK_STATE(GL_FEEDBACK_BUFFER_TYPE, GL_2D);
    static const Named ZERO[] = {
        NAMED(GL_COLOR_MATERIAL),       NAMED(GL_TEXTURE_BINDING_1D),        NAMED(GL_TEXTURE_BINDING_2D),
        NAMED(GL_LIST_INDEX),           NAMED(GL_ATTRIB_STACK_DEPTH),        NAMED(GL_NAME_STACK_DEPTH),
        NAMED(GL_LIST_MODE),            NAMED(GL_CLIENT_ATTRIB_STACK_DEPTH), NAMED(GL_SELECTION_BUFFER_SIZE),
        NAMED(GL_FEEDBACK_BUFFER_SIZE)};
    FOR_EACH(Named, name, ZERO) note("%s", name->name), CHECK_STATE(name->value, 0);
}

TEST_WITH(every_variable_keeps_what_was_set, .pristine = true) {
    change_every_variable();
    FOR_EACH_VARIABLE(variable) CHECK_VARIABLE(variable, variable->changed);
}

/* Colours, normals and depths come back from glGetIntegerv scaled to the whole range of integers. */
static bool is_normalized(GLenum name) {
    static const GLenum NAMES[] = {GL_CURRENT_COLOR,     GL_CURRENT_RASTER_COLOR, GL_CURRENT_NORMAL,
                                   GL_FOG_COLOR,         GL_LIGHT_MODEL_AMBIENT,  GL_COLOR_CLEAR_VALUE,
                                   GL_ACCUM_CLEAR_VALUE, GL_ALPHA_TEST_REF,       GL_DEPTH_RANGE,
                                   GL_DEPTH_CLEAR_VALUE};
    FOR_EACH(GLenum, normalized, NAMES) if (*normalized == name) return true;
    return false;
}

TEST_WITH(the_four_simple_queries_convert_and_write_no_extra_values, .pristine = true) {
    enum { UNTOUCHED = 99 };
    change_every_variable();
    FOR_EACH_VARIABLE(variable) {
        if (!has_simple_query(variable)) continue;
        note("%s", variable->label);
        GLboolean booleans[MAX_VALUES + 1];
        GLint integers[MAX_VALUES + 1];
        GLfloat floats[MAX_VALUES + 1];
        GLdouble doubles[MAX_VALUES + 1];
        for (int i = 0; i <= MAX_VALUES; i++) doubles[i] = floats[i] = integers[i] = booleans[i] = UNTOUCHED;
        glGetBooleanv(variable->name, booleans);
        glGetIntegerv(variable->name, integers);
        glGetFloatv(variable->name, floats);
        glGetDoublev(variable->name, doubles);

        int count = variable->changed.count;
        for (int i = 0; i < count; i++) {
            double expected = variable->changed.value[i];
            CHECK_EQ(booleans[i], expected != 0);
            CHECK_NEAR(floats[i], expected, FLOAT_TOLERANCE);
            CHECK_NEAR(doubles[i], expected, FLOAT_TOLERANCE);
            if (is_normalized(variable->name))
                CHECK_NEAR((double)integers[i] / INT_ONE, expected, FLOAT_TOLERANCE);
            else
                CHECK_NEAR(integers[i], expected, 0.5);
        }
        CHECK(booleans[count] == UNTOUCHED && integers[count] == UNTOUCHED);
        CHECK(floats[count] == UNTOUCHED && doubles[count] == UNTOUCHED);
    }
}

TEST(limits_reach_their_minimums) {
    static const struct Limit {
        Named name;
        GLint minimum;
    } LIMITS[] = {
        {NAMED(GL_MAX_LIGHTS), 8},
        {NAMED(GL_MAX_CLIP_PLANES), 6},
        {NAMED(GL_MAX_MODELVIEW_STACK_DEPTH), 32},
        {NAMED(GL_MAX_PROJECTION_STACK_DEPTH), 2},
        {NAMED(GL_MAX_TEXTURE_STACK_DEPTH), 2},
        {NAMED(GL_SUBPIXEL_BITS), 4},
        {NAMED(GL_MAX_TEXTURE_SIZE), 64},
        {NAMED(GL_MAX_PIXEL_MAP_TABLE), 32},
        {NAMED(GL_MAX_NAME_STACK_DEPTH), 64},
        {NAMED(GL_MAX_LIST_NESTING), 64},
        {NAMED(GL_MAX_EVAL_ORDER), 8},
        {NAMED(GL_MAX_VIEWPORT_DIMS), SIZE},
        {NAMED(GL_MAX_ATTRIB_STACK_DEPTH), 16},
        {NAMED(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH), 16},
        {NAMED(GL_AUX_BUFFERS), 0},
        {NAMED(GL_POINT_SIZE_GRANULARITY), 0},
        {NAMED(GL_LINE_WIDTH_GRANULARITY), 0},
    };
    FOR_EACH(struct Limit, limit, LIMITS) {
        note("%s", limit->name.name);
        CHECK(get_integer(limit->name.value) >= limit->minimum);
    }
    GLfloat points[2] = {0}, lines[2] = {0};
    glGetFloatv(GL_POINT_SIZE_RANGE, points);
    glGetFloatv(GL_LINE_WIDTH_RANGE, lines);
    CHECK(points[0] <= 1 && points[1] >= 1);
    CHECK(lines[0] <= 1 && lines[1] >= 1);
}

static void check_buffer_depths(int red, int green, int blue, int alpha, int depth, int stencil, int accum) {
    CHECK_STATE(GL_RED_BITS, red);
    CHECK_STATE(GL_GREEN_BITS, green);
    CHECK_STATE(GL_BLUE_BITS, blue);
    CHECK_STATE(GL_ALPHA_BITS, alpha);
    CHECK_STATE(GL_DEPTH_BITS, depth);
    CHECK_STATE(GL_STENCIL_BITS, stencil);
    for (GLenum name = GL_ACCUM_RED_BITS; name <= GL_ACCUM_ALPHA_BITS; name++) CHECK_STATE(name, accum);
    CHECK_STATE(GL_INDEX_BITS, 0);
    CHECK_STATE(GL_RGBA_MODE, 1);
    CHECK_STATE(GL_INDEX_MODE, 0);
    CHECK_STATE(GL_DOUBLEBUFFER, 0);
    CHECK_STATE(GL_STEREO, 0);
}

TEST(queries_describe_a_full_surface) {
    check_buffer_depths(8, 8, 8, 8, 24, 8, 16);
}

TEST_WITH(queries_describe_a_lean_surface, .format = FLINTGL_RGB565, .depth_bits = 16, .no_stencil = true,
          .no_accum = true) {
    check_buffer_depths(5, 6, 5, 0, 16, 0, 0);
}

static const char *get_string(GLenum name) {
    const char *text = (const char *)glGetString(name);
    return text ? text : "";
}

TEST(strings_name_the_implementation) {
    CHECK(strlen(get_string(GL_VENDOR)) > 0);
    CHECK(strstr(get_string(GL_RENDERER), "FlintGL") != NULL);
    CHECK(strncmp(get_string(GL_VERSION), "1.1", 3) == 0);
    CHECK(strstr(get_string(GL_EXTENSIONS), "GL_EXT_vertex_array") != NULL);
}

TEST(values_are_clamped_when_they_are_set) {
    GLfloat values[4];
    glClearColor(-1, 2, .4f, 9), CHECK_STATE(GL_COLOR_CLEAR_VALUE, 0, 1, .4, 1);
    glClearAccum(-2, 2, -.4f, 0), CHECK_STATE(GL_ACCUM_CLEAR_VALUE, -1, 1, -.4, 0);
    glClearDepth(-1), CHECK_STATE(GL_DEPTH_CLEAR_VALUE, 0);
    glDepthRange(2, -1), CHECK_STATE(GL_DEPTH_RANGE, 1, 0);
    glAlphaFunc(GL_LESS, 3), CHECK_STATE(GL_ALPHA_TEST_REF, 1);
    glFogfv(GL_FOG_COLOR, FLOATS(-1, 2, .4f, 9)), CHECK_STATE(GL_FOG_COLOR, 0, 1, .4, 1);
    glLineStipple(0, 1), CHECK_STATE(GL_LINE_STIPPLE_REPEAT, 1);
    glLineStipple(999, 1), CHECK_STATE(GL_LINE_STIPPLE_REPEAT, 256);

    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, FLOATS(-1, 2, .4f, 9));
    glGetTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, values);
    CHECK_VALUES(values, 0, 1, .4, 1);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, FLOATS(2, -1, .6f, 9));
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, values);
    CHECK_VALUES(values, 1, 0, .6, 1);

    GLint largest[2];
    glGetIntegerv(GL_MAX_VIEWPORT_DIMS, largest);
    glViewport(0, 0, largest[0] + 1, largest[1] + 1);
    CHECK_STATE(GL_VIEWPORT, 0, 0, largest[0], largest[1]);
}

#define INT_FIFTHS INTS(INT_ONE / 5, INT_ONE / 5 * 2, INT_ONE, 0)

static void check_integer_fifths(const GLint color[4]) {
    for (int i = 0; i < 4; i++) CHECK_NEAR(color[i], INT_FIFTHS[i], FLOAT_TOLERANCE * INT_ONE);
}

TEST(fog_and_light_model_take_every_type) {
    glFogf(GL_FOG_START, 2.5f), CHECK_STATE(GL_FOG_START, 2.5);
    glFogf(GL_FOG_MODE, GL_EXP2), CHECK_STATE(GL_FOG_MODE, GL_EXP2);
    glFogi(GL_FOG_END, 7), CHECK_STATE(GL_FOG_END, 7);
    glFogiv(GL_FOG_DENSITY, INTS(3)), CHECK_STATE(GL_FOG_DENSITY, 3);
    glFogiv(GL_FOG_COLOR, INT_FIFTHS), CHECK_STATE(GL_FOG_COLOR, .2, .4, 1, 0);
    glLightModelf(GL_LIGHT_MODEL_TWO_SIDE, .25f), CHECK_STATE(GL_LIGHT_MODEL_TWO_SIDE, 1);
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, -5), CHECK_STATE(GL_LIGHT_MODEL_LOCAL_VIEWER, 1);
    glLightModeliv(GL_LIGHT_MODEL_AMBIENT, INT_FIFTHS), CHECK_STATE(GL_LIGHT_MODEL_AMBIENT, .2, .4, 1, 0);
}

TEST(lights_and_materials_take_and_give_every_type) {
    GLfloat floats[4];
    GLint integers[4];
    glLightf(GL_LIGHT1, GL_SPOT_EXPONENT, 2.75f), glGetLightiv(GL_LIGHT1, GL_SPOT_EXPONENT, integers);
    CHECK_INTEGERS(integers, 3);
    glLighti(GL_LIGHT1, GL_SPOT_CUTOFF, 45), glGetLightfv(GL_LIGHT1, GL_SPOT_CUTOFF, floats);
    CHECK_VALUES(floats, 45);
    glLightiv(GL_LIGHT1, GL_POSITION, INTS(1, -2, 3, 4)), glGetLightiv(GL_LIGHT1, GL_POSITION, integers);
    CHECK_INTEGERS(integers, 1, -2, 3, 4);
    glLightiv(GL_LIGHT1, GL_DIFFUSE, INT_FIFTHS), glGetLightfv(GL_LIGHT1, GL_DIFFUSE, floats);
    CHECK_VALUES(floats, .2, .4, 1, 0);
    glLightfv(GL_LIGHT1, GL_AMBIENT, FLOATS(.2f, .4f, 1, 0)), glGetLightiv(GL_LIGHT1, GL_AMBIENT, integers);
    check_integer_fifths(integers);

    glMaterialf(GL_BACK, GL_SHININESS, 9.75f), glGetMaterialiv(GL_BACK, GL_SHININESS, integers);
    CHECK_INTEGERS(integers, 10);
    glMateriali(GL_FRONT, GL_SHININESS, 128), glGetMaterialfv(GL_FRONT, GL_SHININESS, floats);
    CHECK_VALUES(floats, 128);
    glMaterialiv(GL_FRONT, GL_COLOR_INDEXES, INTS(2, 5, 9)), glGetMaterialiv(GL_FRONT, GL_COLOR_INDEXES, integers);
    CHECK_INTEGERS(integers, 2, 5, 9);
    glMaterialiv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, INT_FIFTHS);
    glGetMaterialfv(GL_FRONT, GL_AMBIENT, floats), CHECK_VALUES(floats, .2, .4, 1, 0);
    glGetMaterialiv(GL_BACK, GL_DIFFUSE, integers), check_integer_fifths(integers);
}

TEST(texture_state_takes_and_gives_every_type) {
    GLfloat floats[4];
    GLint integers[4];
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, integers), CHECK_INTEGERS(integers, GL_CLAMP);
    glTexParameteriv(GL_TEXTURE_1D, GL_TEXTURE_MAG_FILTER, INTS(GL_NEAREST));
    glGetTexParameteriv(GL_TEXTURE_1D, GL_TEXTURE_MAG_FILTER, integers), CHECK_INTEGERS(integers, GL_NEAREST);
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, INT_FIFTHS);
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, floats), CHECK_VALUES(floats, .2, .4, 1, 0);
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, integers), check_integer_fifths(integers);

    glTexEnvf(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_BLEND);
    glGetTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, integers), CHECK_INTEGERS(integers, GL_BLEND);
    glTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, INT_FIFTHS);
    glGetTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, floats), CHECK_VALUES(floats, .2, .4, 1, 0);
    glGetTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, integers), check_integer_fifths(integers);
}

TEST(pixel_modes_take_every_type) {
    glPixelStoref(GL_UNPACK_ROW_LENGTH, 6.75f), CHECK_STATE(GL_UNPACK_ROW_LENGTH, 7);
    glPixelStoref(GL_PACK_SWAP_BYTES, .25f), CHECK_STATE(GL_PACK_SWAP_BYTES, 1);
    glPixelTransferi(GL_RED_SCALE, -3), CHECK_STATE(GL_RED_SCALE, -3);
    glPixelTransferi(GL_MAP_COLOR, 8), CHECK_STATE(GL_MAP_COLOR, 1);
}
