/* No call is known to make FlintGL fail, so this jumps to where a failed bounds check would. The Makefile gives
 * that function a global name in a copy of the archive. */
#include "check.h"

void failed_bounds_check(size_t index, size_t length, const void *place);

static void on_failure(void) {
    board_print("1 passed, 0 failed\n");
    board_exit(0);
}

int main(void) {
    flintgl_set_hooks(&(FlintglHooks){.struct_size = sizeof(FlintglHooks), .on_failure = on_failure});
    failed_bounds_check(1, 1, "");
    return 1;
}
