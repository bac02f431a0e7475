#include "state.h"

static GLubyte array_memory[256];

/* Queries that take other arguments, in the shape of glGetLightfv. */
#define GETTER(function)                                                                                              \
    static void APIENTRY function(GLenum target __attribute__((unused)), GLenum name __attribute__((unused)),         \
                                  GLfloat *values)

GETTER(get_plain) {
    glGetFloatv(name, values);
}

GETTER(get_flag) {
    *values = glIsEnabled(name);
}

/* A mask starts as "all ones", of a width that is left open. */
GETTER(get_low_byte) {
    *values = (GLfloat)(get_integer(name) & 255);
}

GETTER(get_pointer) {
    GLvoid *pointer = array_memory + 1;
    glGetPointerv(name, &pointer);
    *values = pointer ? (GLfloat)((GLubyte *)pointer - array_memory) : 0;
}

GETTER(get_clip_plane) {
    GLdouble plane[4] = {0};
    glGetClipPlane(target, plane);
    for (int i = 0; i < 4; i++) values[i] = (GLfloat)plane[i];
}

GETTER(get_first_entry) {
    GLfloat map[32] = {-1};
    glGetPixelMapfv(target, map);
    *values = map[0];
}

GETTER(get_stipple_row) {
    static const GLenum LAYOUT[] = {GL_PACK_LSB_FIRST, GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS, GL_PACK_SKIP_PIXELS};
    GLint saved[COUNT(LAYOUT)];
    for (int i = 0; i < COUNT(LAYOUT); i++) saved[i] = get_integer(LAYOUT[i]), glPixelStorei(LAYOUT[i], 0);
    GLubyte pattern[32 * 8] = {0};
    glGetPolygonStipple(pattern);
    for (int i = 0; i < COUNT(LAYOUT); i++) glPixelStorei(LAYOUT[i], saved[i]);
    for (int i = 0; i < 4; i++) values[i] = pattern[i];
}

#define QUOTED(text) #text
#define TEXT_OF(macro) QUOTED(macro)
#define VALUES(...) {{__VA_ARGS__}, COUNT(DOUBLES(__VA_ARGS__))}
const Variable VARIABLES[] = {
#define VARIABLE(get, target, name, groups, initial, changed, command)                                                \
    {#get "(" #target ", " #name ") at state_table.h:" TEXT_OF(__LINE__), get, target, name, groups,                 \
     VALUES initial, VALUES changed},
#include "state_table.h"
};
const int VARIABLE_COUNT = COUNT(VARIABLES);

void change_every_variable(void) {
#define VARIABLE(get, target, name, groups, initial, changed, command) command;
#include "state_table.h"
}

bool has_simple_query(const Variable *variable) {
    return variable->get == get_plain || variable->get == get_flag;
}

static void query(const Variable *variable, GLfloat values[MAX_VALUES]) {
    for (int i = 0; i < MAX_VALUES; i++) values[i] = -12345;
    variable->get(variable->target, variable->name, values);
}

bool check_variable(const Variable *variable, const Values *expected) {
    GLfloat actual[MAX_VALUES];
    query(variable, actual);
    return check_floats(actual, expected->value, expected->count, FLOAT_TOLERANCE, variable->label);
}

static GLfloat remembered[COUNT(VARIABLES)][MAX_VALUES];

void remember_state(void) {
    for (int i = 0; i < VARIABLE_COUNT; i++) query(&VARIABLES[i], remembered[i]);
}

bool check_state_unchanged(void) {
    for (int i = 0; i < VARIABLE_COUNT; i++) {
        GLfloat now[MAX_VALUES];
        query(&VARIABLES[i], now);
        if (memcmp(now, remembered[i], sizeof now) != 0) {
            remember_state(); /* Blame only the first call. */
            return fail("%s changed", VARIABLES[i].label);
        }
    }
    return true;
}
