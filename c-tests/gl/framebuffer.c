#include "../harness.h"

TEST(clear_fills_the_surface) {
    glClearColor(1, 0, 0.2f, 0.4f);
    glClear(GL_COLOR_BUFFER_BIT);
    CHECK_PIXEL(0, 0, 0xFF003366);
    CHECK_PIXEL(SIZE - 1, SIZE - 1, 0xFF003366);
    CHECK_RAISES(GL_INVALID_VALUE, glClear(1));
}
