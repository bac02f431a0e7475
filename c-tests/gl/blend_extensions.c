/* GL_EXT_blend_minmax, GL_EXT_blend_subtract and GL_EXT_blend_func_separate. */
#include "support.h"

#define SOURCE 0xCC336699u
#define DESTINATION 0x339966CCu

static Color blended(void) {
    clear_to(DESTINATION), glEnable(GL_BLEND), fill_with(SOURCE);
    return read_color(5, 5);
}

TEST(each_equation_combines_the_weighted_colours) {
    static const struct Equation {
        Named mode;
        Color expected;
    } EQUATIONS[] = {
        {NAMED(GL_FUNC_ADD), 0xADB8A3FF}, {NAMED(GL_FUNC_SUBTRACT), 0x47000000},
        {NAMED(GL_FUNC_REVERSE_SUBTRACT), 0x007A2970}, {NAMED(GL_MIN), 0x33336699}, {NAMED(GL_MAX), 0xCC9966CC},
    };
    FOR_EACH(struct Equation, equation, EQUATIONS) {
        note("%s", equation->mode.name);
        glBlendFunc(GL_SRC_ALPHA, GL_ONE), glBlendEquationEXT(equation->mode.value);
        CHECK_COLOR(blended(), equation->expected, ROUNDING);
        glBlendEquation(GL_FUNC_ADD), glBlendFunc(GL_ONE, GL_ZERO);
        glBlendEquation(equation->mode.value), glBlendFunc(GL_SRC_ALPHA, GL_ONE);
        CHECK_COLOR(blended(), equation->expected, ROUNDING);
    }
}

TEST(an_equation_applies_even_with_the_initial_factors) {
    glBlendEquation(GL_FUNC_REVERSE_SUBTRACT);
    CHECK_EQ(blended(), BLANK);
}

TEST(alpha_has_factors_of_its_own_until_the_plain_call) {
    glBlendFuncSeparateEXT(GL_ONE, GL_ZERO, GL_ZERO, GL_SRC_ALPHA);
    CHECK_COLOR(blended(), 0xCC33667A, ROUNDING);
    glPushAttrib(GL_COLOR_BUFFER_BIT), glBlendFunc(GL_ONE, GL_ZERO);
    CHECK_EQ(blended(), SOURCE);
    glPopAttrib();
    CHECK_STATE(GL_BLEND_SRC_RGB, GL_ONE), CHECK_STATE(GL_BLEND_DST_RGB, GL_ZERO);
    CHECK_STATE(GL_BLEND_SRC_ALPHA, GL_ZERO), CHECK_STATE(GL_BLEND_DST_ALPHA, GL_SRC_ALPHA);
    CHECK_COLOR(blended(), 0xCC33667A, ROUNDING);
}

TEST(the_factors_of_sdl_add_up_coverage) {
    glNewList(1, GL_COMPILE);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glEndList();
    CHECK_EQ(blended(), SOURCE);
    glCallList(1);
    CHECK_COLOR(blended(), 0x8F5C66EB, ROUNDING);
}

TEST(bad_equations_and_factors_change_nothing) {
    CHECK_RAISES(GL_INVALID_ENUM, glBlendEquation(GL_ADD));
    CHECK_RAISES(GL_INVALID_ENUM, glBlendFuncSeparate(GL_ZERO, GL_ONE, GL_ONE, GL_SRC_ALPHA_SATURATE));
    CHECK_RAISES(GL_INVALID_ENUM, glBlendFuncSeparate(GL_ZERO, GL_ONE, GL_FOG, GL_ONE));
    CHECK_EQ(blended(), SOURCE);
}
