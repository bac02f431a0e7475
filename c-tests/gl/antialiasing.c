/* Smooth points, lines and polygons (3.2). How coverage is computed is left open, hence the wide tolerances. */
#include "support.h"

/* Antialiasing scales alpha by coverage, so the alphas add up to the area. */
static double covered_area(int *partial_count) {
    Picture picture = read_picture();
    double area = 0;
    *partial_count = 0;
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++) {
            double coverage = channel(picture.at[y][x], 3);
            area += coverage;
            *partial_count += coverage > .05 && coverage < .95;
        }
    return area;
}

static float supported_size(GLenum range_name, float wanted) {
    GLfloat range[2];
    glGetFloatv(range_name, range);
    return wanted < range[1] ? wanted : range[1];
}

TEST(a_smooth_point_covers_a_disc) {
    int partial_count;
    float size = supported_size(GL_POINT_SIZE_RANGE, 10);
    glEnable(GL_POINT_SMOOTH);
    glPointSize(size);
    DRAW(GL_POINTS, 16.2f, 16.3f);
    CHECK_NEAR(covered_area(&partial_count), PI * size * size / 4, .1 * size * size);
    CHECK(partial_count >= size);
    CHECK_EQ(read_color(16, 16) | 255, WHITE);
    CHECK_EQ(read_color(20, 20) & 255, 0);
}

TEST(a_smooth_line_covers_a_rectangle) {
    int partial_count;
    glEnable(GL_LINE_SMOOTH);
    for (int wanted = 1; wanted <= 3; wanted += 2) {
        float width = supported_size(GL_LINE_WIDTH_RANGE, wanted);
        glLineWidth(width);
        DRAW(GL_LINES, 5, 6, 25, 21);
        CHECK_NEAR(covered_area(&partial_count), 25 * width, 2.5 * width);
        CHECK(partial_count >= 20);
        clear_all();
    }
}

TEST(a_smooth_polygon_covers_its_area) {
    int partial_count;
    glEnable(GL_POLYGON_SMOOTH);
    DRAW(GL_TRIANGLES, 4.5f, 4.5f, 24.5f, 4.5f, 4.5f, 19.5f);
    CHECK_NEAR(covered_area(&partial_count), 150, 4);
    CHECK(partial_count >= 40);
    CHECK_PIXEL(8, 8, WHITE);
    CHECK_PIXEL_NEAR(10, 4, 0xFFFFFF80, 32);
}
