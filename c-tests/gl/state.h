/* GL's state as a whole, by way of state_table.h. */
#ifndef STATE_H
#define STATE_H

#include "support.h"

/* The client's attribute groups, moved clear of the server's. */
enum { CLIENT_PIXEL_STORE = 1 << 28, CLIENT_ARRAYS = 1 << 29, CLIENT_GROUPS = CLIENT_PIXEL_STORE | CLIENT_ARRAYS };
enum { MAX_VALUES = 16 };

typedef struct {
    double value[MAX_VALUES];
    int count;
} Values;

typedef struct {
    const char *label;
    void(APIENTRY *get)(GLenum target, GLenum name, GLfloat *values);
    GLenum target, name;
    GLbitfield groups;
    Values initial, changed;
} Variable;

extern const Variable VARIABLES[];
extern const int VARIABLE_COUNT;
#define FOR_EACH_VARIABLE(variable)                                                                                   \
    for (const Variable *variable = VARIABLES; variable < VARIABLES + VARIABLE_COUNT; variable++)

/* Whether glGetFloatv and its siblings read the variable. */
bool has_simple_query(const Variable *variable);

/* Takes a pristine context to the table's `changed` values. */
void change_every_variable(void);

#define CHECK_VARIABLE(variable, expected) AT(check_variable(variable, &(expected)))
bool check_variable(const Variable *variable, const Values *expected);

void remember_state(void);
#define CHECK_STATE_UNCHANGED() AT(check_state_unchanged())
bool check_state_unchanged(void);

/* The call raises the error, and changes no variable since remember_state(). */
#define REJECTS(error, ...) (note("%s", #__VA_ARGS__), CHECK_RAISES(error, __VA_ARGS__), CHECK_STATE_UNCHANGED())

#endif
