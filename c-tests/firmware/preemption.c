/* The default critical section under a real timer interrupt. Time is in instructions, as QEMU's -icount has it. */
#include "check.h"
#include "interrupts.h"
#include "model.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))

static void on_interrupt(void);

#ifdef __riscv

enum { INSTRUCTIONS_A_TICK = 100, TIMER = 0x0200bff8, ALARM = 0x02004000, TIMER_INTERRUPT = 1 << 7 };

static __attribute__((interrupt("machine"), aligned(4))) void trap(void) {
    int32_t cause;
    __asm__ volatile(CSR("csrr %0, mcause") : "=r"(cause));
    if (cause >= 0) board_fail("the processor trapped");
    REGISTER(ALARM) = UINT32_MAX;
    on_interrupt();
}

static void start_clock(void) {
    REGISTER(ALARM) = UINT32_MAX, REGISTER(ALARM + 4) = 0;
    __asm__ volatile(CSR("csrw mtvec, %0\ncsrs mie, %1") : : "r"(trap), "r"(TIMER_INTERRUPT));
}

static uint32_t now(void) {
    return REGISTER(TIMER) * INSTRUCTIONS_A_TICK;
}

static void interrupt_after(uint32_t instructions) {
    REGISTER(ALARM) = REGISTER(TIMER) + instructions / INSTRUCTIONS_A_TICK;
}

#else

#define SYSTICK 0xe000e010
enum { INSTRUCTIONS_A_TICK = 40, TIMER = 0x40000000, COUNT_AND_INTERRUPT = 7 };

void systick(void) {
    REGISTER(SYSTICK) = 0;
    on_interrupt();
}

static void start_clock(void) {
    REGISTER(TIMER + 8) = REGISTER(TIMER + 4) = UINT32_MAX;
    REGISTER(TIMER) = 1;
}

static uint32_t now(void) {
    return ~REGISTER(TIMER + 4) * INSTRUCTIONS_A_TICK;
}

static void interrupt_after(uint32_t instructions) {
    REGISTER(SYSTICK + 4) = instructions / INSTRUCTIONS_A_TICK, REGISTER(SYSTICK + 8) = 0;
    REGISTER(SYSTICK) = COUNT_AND_INTERRUPT;
}

#endif

enum { WIDTH = 320, HEIGHT = 240, MOST_LATENESS = 1000 };

static char memory[2][4 * MODEL_MEMORY];
static uint16_t color[2][WIDTH * HEIGHT], depth[WIDTH * HEIGHT];
static FlintglContext *contexts[2];
static void *slots[2];

static void (*volatile interrupt_work)(void);
static volatile uint32_t task, interrupts_left, due, worst_lateness;

static void **task_slot(void) {
    return &slots[task];
}

static void schedule(void) {
    uint32_t delay = 400 + interrupts_left * 7919 % 1600;
    due = now() + delay;
    interrupt_after(delay);
}

/* The interrupt is the second task. */
static void on_interrupt(void) {
    int32_t lateness = (int32_t)(now() - due);
    if (lateness > (int32_t)worst_lateness) worst_lateness = lateness;
    task = 1;
    if (interrupt_work) interrupt_work();
    task = 0;
    if (--interrupts_left > 0) schedule();
}

static void run_beside(void (*work)(void), void (*other_work)(void), uint32_t interrupts) {
    interrupt_work = other_work, interrupts_left = interrupts, worst_lateness = 0;
    schedule();
    while (interrupts_left > 0) work();
}

static void draw_a_frame(void) {
    model_draw(1);
    glFinish();
}

static void drawing_holds_up_no_interrupt(void) {
    uint32_t start = now();
    draw_a_frame();
    uint32_t frame_time = now() - start, undisturbed = hash_pixels(EMPTY_HASH, color[0], COUNT(color[0]));
    CHECK(frame_time > 100 * MOST_LATENESS);
    run_beside(draw_a_frame, NULL, 2 * frame_time / 1000);
    CHECK(worst_lateness <= MOST_LATENESS);
    CHECK(hash_pixels(EMPTY_HASH, color[0], COUNT(color[0])) == undisturbed);
}

/* Each task keeps its last texture until it has made the next, so that their pieces of the block interleave. */
static void replace_a_texture(void) {
    static GLuint names[2];
    static unsigned rounds[2];
    GLuint old = names[task];
    GLint width = 1 << rounds[task]++ % 7, stored = 0;
    glGenTextures(1, &names[task]);
    glBindTexture(GL_TEXTURE_2D, names[task]);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_ALPHA8, width, 1, 0, GL_ALPHA, GL_UNSIGNED_BYTE, NULL);
    glDeleteTextures(1, &old);
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &stored);
    CHECK(stored == width && glIsTexture(names[task]) && glGetError() == GL_NO_ERROR);
}

static size_t used_without_textures(void) {
    size_t used = 0, peak;
    for (task = 0; task < 2; task++) {
        GLint name;
        glGetIntegerv(GL_TEXTURE_BINDING_2D, &name);
        glDeleteTextures(1, (GLuint *)&name);
    }
    task = 0;
    flintgl_memory_use(contexts[0], &used, &peak);
    return used;
}

static void tasks_that_preempt_each_other_can_share_textures(void) {
    /* The table of names keeps the room that it has once needed. */
    run_beside(replace_a_texture, replace_a_texture, 200);
    size_t used = used_without_textures();
    run_beside(replace_a_texture, replace_a_texture, 5000);
    CHECK(used_without_textures() == used);
}

int main(void) {
    flintgl_set_hooks(&(FlintglHooks){.struct_size = sizeof(FlintglHooks), .task_slot = task_slot});
    for (task = 0; task < 2; task++) {
        FlintglSurface surface = surface_on(color[task], depth, WIDTH, HEIGHT);
        contexts[task] = create_in(memory[task], sizeof memory[task], contexts[0]);
        flintgl_make_current(contexts[task], &surface);
    }
    task = 0;
    model_set_up(WIDTH, HEIGHT, MODEL_TEXTURED);
    start_clock();
    enable_interrupts(true);

    RUN(drawing_holds_up_no_interrupt);
    RUN(tasks_that_preempt_each_other_can_share_textures);
    return summary();
}
