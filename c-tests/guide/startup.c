/* Stands for the firmware around docs/firmware.md's code: start-up, an RTOS, and a model of an SPI display. */
#include "flintgl/ports/common/print.c"
#include "flintgl/ports/common/semihosting.c"
#include "flintgl/ports/common/start.c"
#include "flintgl/ports/cortex-m/reset.c"

#include "flintgl/c-tests/firmware/check.h"

FlintglStatus set_hooks(void), start_graphics(void), use_checks(void), use_both_cores(void);
void draw_model(float degrees), show_frame(float degrees), show_changes(float degrees);
size_t block_size_needed(void);

enum { WIDTH = 320, HEIGHT = 240, PIXELS = WIDTH * HEIGHT };
enum { SET_COLUMNS = 0x2a, SET_ROWS = 0x2b, WRITE_PIXELS = 0x2c };

static uint16_t panel[HEIGHT][WIDTH];
static uint16_t columns[2], rows[2];
static int command, bytes_since_command, pixel_bytes_sent;

void spi_command(uint8_t next) {
    command = next, bytes_since_command = 0;
}

static uint16_t *word_being_sent(int index) {
    if (command != WRITE_PIXELS) return &(command == SET_COLUMNS ? columns : rows)[index % 2];
    int width = columns[1] - columns[0] + 1, x = columns[0] + index % width, y = rows[0] + index / width;
    if (x >= WIDTH || y > rows[1] || y >= HEIGHT) board_fail("a pixel was sent outside the window");
    pixel_bytes_sent++;
    return &panel[y][x];
}

/* Every word comes high byte first. */
void spi_data(const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        uint16_t *word = word_being_sent(bytes_since_command++ / 2);
        *word = (uint16_t)(*word << 8 | ((const uint8_t *)bytes)[i]);
    }
}

static void *task_local;
static unsigned locks_held, locks_taken;

void **rtos_task_local_pointer(void) {
    return &task_local;
}

unsigned rtos_lock(void) {
    locks_taken++;
    return locks_held++;
}

void rtos_unlock(unsigned saved) {
    locks_held = saved;
}

static unsigned second_core_starts;

/* The board has one core, so the second's share is done first. */
void second_core_start(void (*function)(void *), void *argument) {
    second_core_starts++;
    function(argument);
}

void second_core_wait(void) {}

void reset_board(void) {
    board_fail("FlintGL failed");
}

static uint16_t whole[HEIGHT][WIDTH], whole_depth[PIXELS];

static void draw_whole(float degrees) {
    FlintglSurface surface = surface_on(whole[0], whole_depth, WIDTH, HEIGHT);
    flintgl_make_current(flintgl_current_context(), &surface);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    draw_model(degrees);
    glFinish();
}

static void check_panel(float degrees) {
    draw_whole(degrees);
    CHECK(whole[HEIGHT / 2][WIDTH / 2] != 0 && whole[0][0] == 0);
    CHECK(hash_pixels(EMPTY_HASH, panel[0], PIXELS) == hash_pixels(EMPTY_HASH, whole[0], PIXELS));
}

static void it_starts_on_the_rtos(void) {
    CHECK(set_hooks() == FLINTGL_OK && start_graphics() == FLINTGL_OK);
    CHECK(task_local != NULL && locks_taken > 0 && locks_held == 0);
}

static void changes_alone_keep_the_display_right(void) {
    for (int degrees = 0; degrees < 360; degrees += 50) {
        pixel_bytes_sent = 0;
        show_changes(degrees);
        check_panel(degrees);
        CHECK(pixel_bytes_sent < (int)sizeof panel / 2);
    }
}

static void bands_fill_the_display(void) {
    panel[0][0] = panel[HEIGHT - 1][WIDTH - 1] = 1;
    show_frame(20);
    check_panel(20);
}

static void the_texture_shows_and_fits_the_block(void) {
    uint16_t plain = whole[HEIGHT / 2][WIDTH / 2];
    CHECK(use_checks() == FLINTGL_OK);
    show_frame(20);
    check_panel(20);
    CHECK(whole[HEIGHT / 2][WIDTH / 2] != plain && glGetError() == GL_NO_ERROR);
    CHECK(block_size_needed() > 0 && block_size_needed() <= FLINTGL_FIRMWARE_CONTEXT_SIZE + 1024);
}

static void two_cores_draw_the_same_picture(void) {
    static char memory[FLINTGL_FIRMWARE_CONTEXT_SIZE + 17 * 1024];
    FlintglSurface surface = surface_on(whole[0], whole_depth, WIDTH, HEIGHT);
    CHECK(flintgl_make_current(create_in(memory, sizeof memory, NULL), &surface) == FLINTGL_OK);
    glMatrixMode(GL_PROJECTION);
    glOrtho(-2, 2, -2, 2, 1, 10);
    glMatrixMode(GL_MODELVIEW);
    draw_whole(20);
    uint32_t alone = hash_pixels(EMPTY_HASH, whole[0], PIXELS);
    CHECK(whole[HEIGHT / 2][WIDTH / 2] != 0);

    draw_whole(70);
    CHECK(use_both_cores() == FLINTGL_OK);
    draw_whole(20);
    CHECK(second_core_starts > 0 && hash_pixels(EMPTY_HASH, whole[0], PIXELS) == alone);
}

int main(void) {
    RUN(it_starts_on_the_rtos);
    RUN(changes_alone_keep_the_display_right);
    RUN(bands_fill_the_display);
    RUN(the_texture_shows_and_fits_the_block);
    RUN(two_cores_draw_the_same_picture);
    return summary();
}
