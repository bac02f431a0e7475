/* Changes of state that the sweep lays over the scenes. */
#ifndef SWEEP_H
#define SWEEP_H

/* Applies the state of that name to the current context, after a scene's set-up. Returns 0 if there is none. */
int apply_state(const char *name);

#endif
