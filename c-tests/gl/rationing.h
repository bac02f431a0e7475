/* A context on an allocator that keeps accounts, and fails when told to. */
#ifndef RATIONING_H
#define RATIONING_H

#include "support.h"

typedef struct {
    /* Allocations are counted from 0. Those from `first_failure` to `last_failure` fail. */
    int count, first_failure, last_failure;
    size_t held, largest_request;
} Ration;
extern Ration ration;

/* Nothing fails at first. */
FlintglContext *switch_to_rationed_context(void);
/* Lets `skipped` more allocations succeed, and fails the `failures` after them. */
void fail_allocations(int skipped, int failures);
/* Checks that every byte comes back. */
void destroy_rationed_context(FlintglContext *context);

#endif
