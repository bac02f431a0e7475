/* flintgl.h: the rectangle that has been drawn to. */
#include "support.h"

static FlintglRect take_rect(void) {
    FlintglRect rect = {-1, -1, -1, -1};
    CHECK_STATUS(flintgl_take_drawn_rect(&rect), FLINTGL_OK);
    return rect;
}

#define CHECK_TAKEN(...) AT(check_taken((FlintglRect){__VA_ARGS__}))

static bool check_taken(FlintglRect expected) {
    FlintglRect rect = {-1, -1, -1, -1};
    flintgl_take_drawn_rect(&rect);
    return !memcmp(&rect, &expected, sizeof rect) ||
           fail("the rectangle is %d x %d at (%d, %d)", rect.width, rect.height, rect.left, rect.top);
}

TEST(the_drawn_rectangle_grows_until_it_is_taken) {
    CHECK_TAKEN(0, 0, SIZE, SIZE);
    CHECK_TAKEN(0, 0, 0, 0);
    glRecti(3, 4, 8, 6);
    CHECK_TAKEN(3, SIZE - 6, 5, 2);
    dot(2, 9);
    glRecti(20, -5, 99, 3);
    CHECK_TAKEN(2, SIZE - 10, SIZE - 2, 10);

    glRecti(-9, 0, -2, 5);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT);
    CHECK_TAKEN(0, 0, 0, 0);

    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 2, 3, 4);
    glClear(GL_COLOR_BUFFER_BIT);
    CHECK_TAKEN(1, SIZE - 6, 3, 4);
    fill();
    CHECK_TAKEN(1, SIZE - 6, 3, 4);
    glAccum(GL_RETURN, 1);
    CHECK_TAKEN(1, SIZE - 6, 3, 4);
}

TEST_WITH(the_drawn_rectangle_of_a_band_is_in_rows_of_the_frame, .row_order = FLINTGL_BOTTOM_UP) {
    FlintglSurface band = fixture.surface;
    band.frame_height = SIZE, band.band_top = 8, band.height = 4;
    CHECK_STATUS(flintgl_make_current(fixture.context, &band), FLINTGL_OK);
    CHECK_TAKEN(0, 0, 0, 0);
    glRecti(5, 0, 7, SIZE - 9);
    CHECK_TAKEN(5, 9, 2, 3);
    glRecti(5, 0, 7, SIZE - 12);
    CHECK_TAKEN(0, 0, 0, 0);
}

/* Lines and images are allowed a margin. */
static void check_snug(void) {
    enum { MARGIN = 2 };
    FlintglRect rect = take_rect();
    int left = SIZE, top = SIZE, right = 0, bottom = 0;
    Picture picture = take_picture();
    take_rect();
    for (int row = 0; row < SIZE; row++)
        for (int x = 0; x < SIZE; x++) {
            if (picture.at[SIZE - 1 - row][x] == BLANK) continue;
            left = x < left ? x : left, right = x >= right ? x + 1 : right;
            top = row < top ? row : top, bottom = row + 1;
        }
    int slack[] = {left - rect.left, top - rect.top, rect.left + rect.width - right, rect.top + rect.height - bottom};
    FOR_EACH(int, side, slack) CHECK(*side >= 0 && *side <= MARGIN);
}

TEST(the_drawn_rectangle_fits_every_kind_of_drawing) {
    uint32_t seed = 4;
    take_rect();
    for (int size = 1; size <= 3; size += 2) {
        glLineWidth(size);
        glPointSize(size);
        FOR_EACH(Named, primitive, PRIMITIVES) {
            note("%s of size %d", primitive->name, size);
            glBegin(primitive->value);
            for (int i = 0; i < 4; i++) {
                float x = random_between(&seed, 4, SIZE - 4);
                glVertex2f(x, random_between(&seed, 4, SIZE - 4));
            }
            glEnd();
            check_snug();
        }
    }

    note("images");
    GLubyte white[4 * 4 * 4];
    memset(white, 0xFF, sizeof white);
    glRasterPos2i(12, 17);
    glBitmap(8, 3, 2, 1, 0, 0, white);
    check_snug();
    glPixelZoom(2, -3);
    glDrawPixels(4, 4, GL_RGBA, GL_UNSIGNED_BYTE, white);
    check_snug();
    fill();
    take_rect();
    glCopyPixels(0, 0, 3, 2, GL_COLOR);
    CHECK_TAKEN(12, SIZE - 17, 6, 6);
}

TEST(a_refused_call_leaves_the_drawn_rectangle) {
    FlintglRect rect = {7, 7, 7, 7};
    CHECK_STATUS(flintgl_take_drawn_rect(NULL), FLINTGL_NULL_POINTER);
    glBegin(GL_POINTS);
    CHECK_STATUS(flintgl_take_drawn_rect(&rect), FLINTGL_INSIDE_BEGIN);
    glEnd();
    CHECK_TAKEN(0, 0, SIZE, SIZE);
    flintgl_make_current(NULL, NULL);
    CHECK_STATUS(flintgl_take_drawn_rect(&rect), FLINTGL_NO_CONTEXT);
    CHECK_EQ(rect.width, 7);
}
