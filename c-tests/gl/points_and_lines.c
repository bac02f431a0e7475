/* Points (3.3) and line segments (3.4). */
#include "support.h"

TEST(a_point_covers_the_square_nearest_to_it) {
    static const struct Square {
        float size, x, y;
        int left, bottom, side;
    } SQUARES[] = {{1, 5.1f, 7.9f, 5, 7, 1}, {.2f, 5.1f, 7.9f, 5, 7, 1},  {2, 5.1f, 7.9f, 4, 7, 2},
                   {3, 5.1f, 7.9f, 4, 6, 3}, {2.4f, 5.6f, 7.4f, 5, 6, 2}, {3.6f, 5.6f, 7.4f, 4, 5, 4}};
    FOR_EACH(struct Square, square, SQUARES) {
        note("size %g", square->size);
        glPointSize(square->size);
        DRAW(GL_POINTS, square->x, square->y);
        CHECK_BOX(square->left, square->bottom, square->side, square->side, WHITE);
        clear_all();
    }
}

TEST(a_wide_point_is_cut_at_the_edge_of_the_surface) {
    glPointSize(3);
    dot(0, SIZE - 1);
    CHECK_BOX(0, SIZE - 2, 2, 2, WHITE);
}

TEST(every_fragment_of_a_point_has_the_same_data) {
    use_texture(2, 1, (Color[]){RED, GREEN});
    glEnable(GL_DEPTH_TEST);
    glPointSize(3);
    glBegin(GL_POINTS);
    glTexCoord1f(.51f), glVertex3f(5.5f, 5.5f, .5f);
    glEnd();
    CHECK_BOX(4, 4, 3, 3, GREEN);
    CHECK_NEAR(read_depth(4, 6), .75, FLOAT_TOLERANCE);
}

TEST(a_line_between_centres_leaves_out_its_last_pixel) {
    DRAW(GL_LINES, 2.5f, 2.5f, 6.5f, 2.5f, 6.5f, 4.5f, 2.5f, 4.5f);
    DRAW(GL_LINES, 8.5f, 2.5f, 8.5f, 4.5f, 10.5f, 4.5f, 10.5f, 2.5f);
    DRAW(GL_LINES, 12.5f, 2.5f, 15.5f, 5.5f, 17.5f, 2.5f, 17.5f, 2.5f);
    CHECK_SHAPE(2, 2, ".####...#...#", "......#.#..#.", "####..#...#..");
}

/* 3.4.1 allows other algorithms than the diamond rule if they stay this close to it. */
TEST(a_line_has_one_fragment_in_each_column_or_row_near_the_ideal) {
    uint32_t seed = 3;
    for (int trial = 0; trial < 100; trial++) {
        float ends[2][2];
        for (int i = 0; i < 4; i++) ends[i / 2][i % 2] = random_between(&seed, 2, SIZE - 2);
        int major = absolute(ends[1][1] - ends[0][1]) > absolute(ends[1][0] - ends[0][0]);
        float run = ends[1][major] - ends[0][major], slope = (ends[1][!major] - ends[0][!major]) / run;
        if (absolute(run) < 2 || absolute(slope) > .95) continue;
        note("(%g, %g) to (%g, %g)", ends[0][0], ends[0][1], ends[1][0], ends[1][1]);
        DRAW(GL_LINES, ends[0][0], ends[0][1], ends[1][0], ends[1][1]);
        Picture picture = take_picture();
        for (int step = 0; step < SIZE; step++) {
            double from_start = step + .5 - ends[0][major], ideal = ends[0][!major] + slope * from_start;
            double beyond_ends = absolute(from_start - run / 2) - absolute(run / 2);
            int count = 0;
            for (int across = 0; across < SIZE; across++)
                if (major ? picture.at[step][across] : picture.at[across][step])
                    count++, CHECK_NEAR(across + .5, ideal, 1.5);
            CHECK(count <= 1);
            if (absolute(beyond_ends) > 1.5) CHECK_EQ(count, beyond_ends < 0);
        }
    }
}

TEST(joined_segments_neither_miss_nor_repeat_a_pixel) {
    add_colors();
    set_color(0x10101010);
    DRAW(GL_LINE_STRIP, 2.5f, 4.5f, 5.3f, 4.4f, 9, 4.6f, 9.2f, 4.5f, 14.8f, 4.5f, 20.5f, 4.5f);
    CHECK_BOX(2, 4, 18, 1, 0x10101010);
    clear_all();
    DRAW(GL_LINE_LOOP, 2.5f, 2.5f, 5.5f, 2.5f, 5.5f, 4.5f, 2.5f, 4.5f);
    CHECK_SHAPE(2, 2, "####", "#..#", "####");
    CHECK_PIXEL(2, 2, 0x10101010);
    CHECK_PIXEL(5, 4, 0x10101010);
}

TEST(a_wide_line_repeats_along_its_minor_axis) {
    glLineWidth(3.4f);
    DRAW(GL_LINES, 2.5f, 5.5f, 8.5f, 5.5f);
    CHECK_BOX(2, 4, 6, 3, WHITE);
    clear_all();
    glLineWidth(1.6f);
    DRAW(GL_LINES, 5, 2.5f, 5, 8.5f);
    CHECK_BOX(4, 2, 2, 6, WHITE);
    clear_all();
    glLineWidth(3);
    DRAW(GL_LINES, 2.5f, 5.5f, 8.5f, 7.5f);
    CHECK_SHAPE(2, 4, ".....#", "..####", "######", "#####.", "##....");
}

TEST(a_line_interpolates_color_depth_and_texture) {
    glEnable(GL_DEPTH_TEST);
    glBegin(GL_LINES);
    glColor3f(0, 0, 0), glVertex3f(.5f, 3.5f, -.5f);
    glColor3f(1, 1, 1), glVertex3f(20.5f, 3.5f, .5f);
    glEnd();
    for (int x = 0; x < 20; x++) {
        CHECK_PIXEL_NEAR(x, 3, gray(x / 20.0), ROUNDING);
        CHECK_NEAR(read_depth(x, 3), .25 + x / 40.0, FLOAT_TOLERANCE);
    }

    /* With w running from 1 to 3, s reaches a half three quarters of the way along. */
    use_texture(2, 1, (Color[]){RED, GREEN});
    glBegin(GL_LINES);
    glTexCoord1f(0), glVertex4f(0, 8.5f, 0, 1);
    glTexCoord1f(1), glVertex4f(3 * 24, 3 * 8.5f, 0, 3);
    glEnd();
    CHECK_PIXEL(17, 8, RED);
    CHECK_PIXEL(18, 8, GREEN);
}

TEST(a_line_that_starts_past_a_centre_keeps_its_values_in_place) {
    glEnable(GL_DEPTH_TEST);
    glBegin(GL_LINES);
    glColor3f(0, 0, 0), glVertex3f(.875f, 3.5f, -.5f);
    glColor3f(1, 1, 1), glVertex3f(10.875f, 3.5f, .5f);
    glEnd();
    for (int x = 1; x < 10; x++) {
        double along = (x + .5 - .875) / 10;
        CHECK_PIXEL_NEAR(x, 3, gray(along), ROUNDING);
        CHECK_NEAR(read_depth(x, 3), .25 + along / 2, FLOAT_TOLERANCE);
    }
}

TEST(line_stipple_starts_at_the_low_bit_and_repeats) {
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x80CB);
    DRAW(GL_LINES, .5f, 2.5f, 20.5f, 2.5f);
    DRAW(GL_LINES, 20.5f, 1.5f, .5f, 1.5f);
    glLineStipple(3, 0x0005);
    DRAW(GL_LINES, .5f, .5f, 20.5f, .5f);
    CHECK_SHAPE(0, 0, "##.#..##.......###.#.", ".#.###.......##..#.##", "###...###............");
}

TEST(line_stipple_runs_on_through_a_strip_and_restarts_for_separate_lines) {
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x3333);
    DRAW(GL_LINE_STRIP, .5f, 2.5f, 3.5f, 2.5f, 9.5f, 2.5f);
    DRAW(GL_LINES, .5f, 1.5f, 3.5f, 1.5f, 3.5f, 1.5f, 9.5f, 1.5f);
    DRAW(GL_LINE_STRIP, .5f, .5f, 3.5f, .5f);
    DRAW(GL_LINE_STRIP, 3.5f, .5f, 9.5f, .5f);
    CHECK_SHAPE(0, 0, "##..##..#", "##.##..##", "##.##..##");
}

TEST(line_stipple_counts_columns_of_a_wide_line) {
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(2, 0x5555);
    glLineWidth(3);
    DRAW(GL_LINES, .5f, 1.5f, 7.5f, 1.5f);
    CHECK_SHAPE(0, 0, "##..##.", "##..##.", "##..##.");
}

/* Only the end of it shows. Before that come `hidden` vertices far to the left. */
static void draw_hidden_start(GLenum mode, int hidden) {
    glBegin(mode);
    for (int i = 0; i < hidden; i++) glVertex2f(-50, 20 - 15.0f * i / hidden);
    glVertex2f(-9.5f, 2.5f), glVertex2f(25.5f, 2.5f);
    glEnd();
}

/* Its first half has no area, and so is culled. */
static void draw_half_culled(GLenum mode, int unused) {
    (void)unused;
    DRAW(mode, 2.5f, 2.5f, 9.5f, 2.5f, 25.5f, 2.5f, 9.5f, 25.5f);
}

TEST(the_stipple_restarts_even_if_the_start_is_clipped_or_culled) {
    static const struct Row {
        Named mode;
        void (*draw)(GLenum, int);
        int hidden;
    } ROWS[] = {{NAMED(GL_LINE_STRIP), draw_hidden_start, 2}, {NAMED(GL_LINE_STRIP), draw_hidden_start, 700},
                {NAMED(GL_LINE_LOOP), draw_hidden_start, 2},  {NAMED(GL_POLYGON), draw_hidden_start, 3},
                {NAMED(GL_POLYGON), draw_hidden_start, 700},  {NAMED(GL_QUADS), draw_hidden_start, 2},
                {NAMED(GL_QUADS), draw_half_culled, 0},             {NAMED(GL_POLYGON), draw_half_culled, 0}};
    glEnable(GL_LINE_STIPPLE), glLineStipple(1, 0x00FF);
    glEnable(GL_CULL_FACE), glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    FOR_EACH(struct Row, row, ROWS) {
        note("%s, row %d", row->mode.name, (int)(row - ROWS));
        DRAW(GL_LINES, .5f, .5f, 16.5f, .5f), clear_all();
        row->draw(row->mode.value, row->hidden);
        Picture expected = take_picture();
        DRAW(GL_LINES, .5f, .5f, 5.5f, .5f), clear_all();
        row->draw(row->mode.value, row->hidden);
        CHECK_PICTURE(expected, 0);
    }
}
