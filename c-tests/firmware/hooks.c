/* What flintgl.h promises only on bare metal: the size of a context, tasks, and critical sections. */
#include "check.h"
#include "interrupts.h"
#include "model.h"

enum { SIDE = 16, PIXELS = SIDE * SIDE, RED = 0xf800, BLUE = 0x001f };

static char memory[2][MODEL_MEMORY + 2048];
static uint16_t color[2][PIXELS], depth[PIXELS];

#define SET_HOOKS(...) flintgl_set_hooks(&(FlintglHooks){.struct_size = sizeof(FlintglHooks), __VA_ARGS__})

static FlintglStatus draw_to(FlintglContext *context, uint16_t *pixels) {
    FlintglSurface surface = surface_on(pixels, depth, SIDE, SIDE);
    return flintgl_make_current(context, &surface);
}

static void a_context_fits_the_promised_size_at_any_alignment(void) {
    for (int offset = 0; offset < 32; offset++) {
        FlintglContext *context = create_in(memory[0] + offset, FLINTGL_FIRMWARE_CONTEXT_SIZE, NULL);
        CHECK(draw_to(context, color[0]) == FLINTGL_OK);
        color[0][0] = 0;
        glColor3f(1, 0, 0);
        glRecti(-1, -1, 1, 1);
        glFinish();
        CHECK(color[0][0] == RED && glGetError() == GL_NO_ERROR);
        flintgl_destroy_context(context);
    }
}

static void the_interrupt_mask_is_left_as_it_was(void) {
    for (int enabled = 0; enabled < 2; enabled++) {
        enable_interrupts(enabled);
        FlintglContext *context = create_in(memory[0], sizeof memory[0], NULL);
        draw_to(context, color[0]);
        CHECK(model_set_up(SIDE, SIDE, MODEL_TEXTURED) == FLINTGL_OK);
        model_draw(0);
        flintgl_destroy_context(context);
        CHECK(interrupts_are_enabled() == enabled);
    }
}

enum { NO_TASK = -1 };
static int task;
static void *slots[2];

static void **task_slot(void) {
    return task == NO_TASK ? NULL : &slots[task];
}

#define IN_EACH_TASK for (task = 0; task < 2; task++)

static void each_task_has_its_own_current_context(void) {
    FlintglContext *contexts[2];
    CHECK(SET_HOOKS(.task_slot = task_slot) == FLINTGL_OK);
    IN_EACH_TASK {
        CHECK(flintgl_current_context() == NULL);
        contexts[task] = create_in(memory[task], sizeof memory[task], NULL);
        CHECK(draw_to(contexts[task], color[task]) == FLINTGL_OK);
    }
    IN_EACH_TASK CHECK(draw_to(contexts[!task], color[task]) == FLINTGL_CONTEXT_BUSY);
    IN_EACH_TASK CHECK(flintgl_destroy_context(contexts[!task]) == FLINTGL_CONTEXT_BUSY);
    IN_EACH_TASK CHECK(SET_HOOKS() == FLINTGL_CONTEXT_BUSY);

    IN_EACH_TASK glBegin(GL_TRIANGLES);
    IN_EACH_TASK glColor3f(!task, 0, task);
    IN_EACH_TASK glVertex2i(-1, -1);
    IN_EACH_TASK glVertex2i(4, -1);
    IN_EACH_TASK glVertex2i(-1, 4);
    IN_EACH_TASK glEnd();
    IN_EACH_TASK glFinish();
    for (int i = 0; i < PIXELS; i++) CHECK(color[0][i] == RED && color[1][i] == BLUE);

    IN_EACH_TASK {
        CHECK(flintgl_current_context() == contexts[task]);
        flintgl_destroy_context(contexts[task]);
        CHECK(slots[task] == NULL);
    }
    task = 0;
    CHECK(SET_HOOKS() == FLINTGL_OK);
}

static void a_task_without_a_slot_is_refused_and_claims_nothing(void) {
    CHECK(SET_HOOKS(.task_slot = task_slot) == FLINTGL_OK);
    task = NO_TASK;
    FlintglContext *context = create_in(memory[0], sizeof memory[0], NULL);
    CHECK(draw_to(context, color[0]) == FLINTGL_NULL_POINTER);
    CHECK(flintgl_current_context() == NULL);
    task = 0;
    CHECK(draw_to(context, color[0]) == FLINTGL_OK);
    flintgl_destroy_context(context);
    CHECK(SET_HOOKS() == FLINTGL_OK);
}

static unsigned nesting, sections;
static uint32_t picture_on_entry;

static uint32_t hash_picture(void) {
    return hash_pixels(hash_pixels(EMPTY_HASH, color[0], PIXELS), depth, PIXELS);
}

static unsigned enter(void) {
    CHECK(interrupts_are_enabled());
    if (nesting == 0) picture_on_entry = hash_picture();
    sections++;
    return 1000 + nesting++;
}

static void leave(unsigned saved) {
    CHECK(interrupts_are_enabled());
    CHECK(saved == 1000 + --nesting);
    CHECK(hash_picture() == picture_on_entry);
}

static void critical_sections_from_c_pair_up_and_never_span_drawing(void) {
    enable_interrupts(true);
    CHECK(SET_HOOKS(.enter_critical = enter) == FLINTGL_BAD_OPTION);
    CHECK(SET_HOOKS(.enter_critical = enter, .leave_critical = leave) == FLINTGL_OK);
    FlintglContext *context = create_in(memory[0], sizeof memory[0], NULL);
    draw_to(context, color[0]);
    model_set_up(SIDE, SIDE, MODEL_TEXTURED);
    model_draw(0);
    glFinish();
    uint32_t first_frame = hash_picture();

    glNewList(1, GL_COMPILE);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glRecti(-1, -1, 1, 1);
    glEndList();
    glCallList(1);
    glFinish();
    CHECK(hash_picture() != first_frame && glGetError() == GL_NO_ERROR);
    flintgl_destroy_context(context);
    CHECK(sections > 0 && nesting == 0);
    CHECK(SET_HOOKS() == FLINTGL_OK);
}

int main(void) {
    RUN(a_context_fits_the_promised_size_at_any_alignment);
    RUN(the_interrupt_mask_is_left_as_it_was);
    RUN(each_task_has_its_own_current_context);
    RUN(a_task_without_a_slot_is_refused_and_claims_nothing);
    RUN(critical_sections_from_c_pair_up_and_never_span_drawing);
    return summary();
}
