#include "rationing.h"

#include <stdlib.h>

Ration ration;

static void *allocate(void *user, size_t size) {
    (void)user;
    int number = ration.count++;
    if (size > ration.largest_request) ration.largest_request = size;
    if (number >= ration.first_failure && number <= ration.last_failure) return NULL;
    ration.held += size;
    return malloc(size);
}

static void release(void *user, void *block, size_t size) {
    (void)user;
    ration.held -= size;
    free(block);
}

void fail_allocations(int skipped, int failures) {
    ration.count = 0, ration.first_failure = skipped, ration.last_failure = skipped + failures - 1;
}

FlintglContext *switch_to_rationed_context(void) {
    FlintglOptions options = fixture.options;
    options.allocate = allocate, options.release = release;
    FlintglContext *context = NULL;
    fail_allocations(0, 0);
    CHECK_STATUS(flintgl_create_context(&options, &context), FLINTGL_OK);
    CHECK_STATUS(flintgl_make_current(context, &fixture.surface), FLINTGL_OK);
    use_window_coordinates();
    ration.largest_request = 0;
    return context;
}

void destroy_rationed_context(FlintglContext *context) {
    CHECK_STATUS(flintgl_destroy_context(context), FLINTGL_OK);
    CHECK_EQ(ration.held, 0);
}
