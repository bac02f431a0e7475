/* flintgl.h: with a runner drawing is put off, and nothing that a program can see of it changes. */
#include "rationing.h"

#define LARGE .width = 256, .height = 256

static unsigned jobs_run;

static void run_backwards(void *user, FlintglJob job, void *data, unsigned count) {
    CHECK(user == &jobs_run);
    for (jobs_run += count; count > 0; count--) job(data, count - 1);
}

static FlintglRunner runner_of(unsigned threads) {
    return (FlintglRunner){.struct_size = sizeof(FlintglRunner), .threads = threads, .run = run_backwards,
                           .user = &jobs_run, .memory_size = 64 * 1024};
}

static void use_threads(unsigned threads) {
    FlintglRunner runner = runner_of(threads);
    CHECK_STATUS(flintgl_set_runner(&runner), FLINTGL_OK);
    jobs_run = 0;
}

/* What the caller's own memory holds in its first pixel. */
static Color stored(void) {
    const GLubyte *bytes = fixture.surface.color;
    return (Color)bytes[0] << 24 | (Color)bytes[1] << 16 | (Color)bytes[2] << 8 | bytes[3];
}

static void cover(Color color) {
    set_color(color);
    DRAW(GL_QUADS, 0, 0, 256, 0, 256, 256, 0, 256);
}

static const unsigned THREADS[] = {1, 3};

TEST(a_runner_that_is_wrong_is_refused) {
    FlintglRunner runner = runner_of(2);
    runner.run = NULL;
    CHECK_STATUS(flintgl_set_runner(&runner), FLINTGL_NULL_POINTER);
    runner.threads = 0;
    CHECK_STATUS(flintgl_set_runner(&runner), FLINTGL_OK);
    glBegin(GL_POINTS);
    CHECK_STATUS(flintgl_set_runner(NULL), FLINTGL_INSIDE_BEGIN);
    glEnd();
    runner.struct_size = 1;
    CHECK_STATUS(flintgl_set_runner(&runner), FLINTGL_BAD_STRUCT_SIZE);
    CHECK_STATUS(flintgl_make_current(NULL, NULL), FLINTGL_OK);
    CHECK_STATUS(flintgl_set_runner(NULL), FLINTGL_NO_CONTEXT);
    CHECK_STATUS(flintgl_make_current(fixture.context, &fixture.surface), FLINTGL_OK);
}

TEST_WITH(only_work_that_is_worth_it_is_shared, LARGE) {
    use_threads(3);
    DRAW(GL_TRIANGLES, 0, 0, 9, 0, 0, 9);
    glFinish();
    CHECK_EQ(jobs_run, 0);
    cover(RED);
    glFinish();
    CHECK(jobs_run >= 3);
    use_threads(1);
    cover(GREEN);
    glFinish();
    CHECK_EQ(jobs_run, 0);
}

TEST_WITH(the_calls_that_promise_it_bring_the_buffers_up_to_date, LARGE) {
    FOR_EACH(unsigned, threads, THREADS) {
        for (Color way = 0; way < 6; way++) {
            note("%u threads, way %u", *threads, way);
            use_threads(*threads);
            cover(RED + 0x100 * (way + 8 * *threads));
            if (way == 0) glFlush();
            if (way == 1) glFinish();
            if (way == 2) flintgl_swap_buffers();
            if (way == 3) flintgl_take_drawn_rect(&(FlintglRect){0});
            if (way == 4) flintgl_make_current(fixture.context, &fixture.surface);
            if (way == 5) flintgl_set_runner(NULL);
            CHECK_COLOR(stored(), RED + 0x100 * (way + 8 * *threads), 0);
        }
    }
    cover(BLUE);
    CHECK_COLOR(stored(), BLUE, 0);
}

TEST_WITH(arrays_may_be_reused_as_soon_as_a_call_returns, LARGE) {
    GLfloat corners[4][2] = {{0}};
    glVertexPointer(2, GL_FLOAT, 0, corners);
    glEnableClientState(GL_VERTEX_ARRAY);
    FOR_EACH(unsigned, threads, THREADS) {
        use_threads(*threads);
        clear_to(BLACK);
        set_color(GREEN);
        memcpy(corners, FLOATS(0, 0, 256, 0, 256, 100, 0, 100), sizeof corners);
        glDrawArrays(GL_QUADS, 0, 4);
        memcpy(corners, FLOATS(0, 156, 256, 156, 256, 256, 0, 256), sizeof corners);
        glBegin(GL_QUADS);
        for (int i = 0; i < 4; i++) glArrayElement(i);
        glEnd();
        memset(corners, 0, sizeof corners);
        CHECK_PIXEL(9, 99, GREEN);
        CHECK_PIXEL(9, 128, BLACK);
        CHECK_PIXEL(9, 156, GREEN);
    }
}

TEST_WITH(what_waits_keeps_the_texels_that_it_was_drawn_with, LARGE) {
    FOR_EACH(unsigned, threads, THREADS) {
        for (int way = 0; way < 3; way++) {
            note("%u threads, way %d", *threads, way);
            use_threads(*threads);
            glBindTexture(GL_TEXTURE_2D, 7);
            use_texture(1, 1, (const Color[]){YELLOW});
            clear_to(BLACK);
            cover(WHITE);
            if (way == 0) glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, UBYTES(0, 0, 9, 9));
            if (way == 1) load_texels(0, 1, 1, 0, (const Color[]){BLUE});
            if (way == 2) glDeleteTextures(1, UINTS(7));
            CHECK_PIXEL(200, 200, YELLOW);
        }
    }
}

TEST(empty_primitives_leave_room_for_a_long_one) {
    use_threads(1);
    for (int i = 0; i < 300; i++) {
        glBegin(GL_POINTS);
        glEnd();
    }
    glBegin(GL_POINTS);
    for (int i = 0; i < SIZE * SIZE; i++) glVertex2f((GLfloat)(i % SIZE) + 0.5f, (GLfloat)(i / SIZE) + 0.5f);
    glEnd();
    CHECK_FILLED(WHITE);
}

TEST(without_memory_for_a_runner_the_context_draws_on_its_own) {
    FlintglContext *context = switch_to_rationed_context();
    FlintglRunner runner = runner_of(2);
    size_t held = ration.held;
    int skipped = 0;
    for (fail_allocations(0, 1); flintgl_set_runner(&runner) != FLINTGL_OK; fail_allocations(++skipped, 1)) {
        CHECK_EQ(ration.held, held);
        glClearColor(0, (GLfloat)(skipped % 2), 0, 1);
        clear_all();
        CHECK_COLOR(stored(), skipped % 2 ? GREEN : BLACK, 0);
    }
    CHECK(skipped > 0);
    fail_allocations(0, 0);
    destroy_rationed_context(context);
}
