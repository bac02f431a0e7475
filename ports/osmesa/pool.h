/* The threads that all contexts share. */
#ifndef POOL_H
#define POOL_H

#include <flintgl.h>

/* FLINTGL_THREADS, or else one for each core that the process may use. 0, with a message, if the setting is wrong. */
unsigned pool_size(void);

/* A FlintglRun. It starts the threads when it first needs them, and does without any that it cannot have. */
void pool_run(void *user, FlintglJob job, void *data, unsigned count);

#endif
