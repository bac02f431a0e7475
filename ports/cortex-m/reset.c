/* Start-up for any Cortex-M. */
#include "board.h"
#include "semihosting.h"

#define CCR (*(volatile uint32_t *)0xe000ed14)
#define CPACR (*(volatile uint32_t *)0xe000ed88)
enum { TRAP_UNALIGNED = 1 << 3, FPU_ACCESS = 0xf << 20 };

extern uint32_t stack_top[];

void reset(void)
{
#ifdef __ARM_FP
    CPACR |= FPU_ACCESS;
#endif
#ifndef __ARM_FEATURE_UNALIGNED
    /* QEMU's board runs Cortex-M0+ code on a Cortex-M3, which has to be told to fault as the smaller core does. */
    CCR |= TRAP_UNALIGNED;
#endif
    __asm__ volatile("dsb\nisb" ::: "memory");
    board_start();
}

static void fault(void) { board_fail("the processor faulted"); }

void systick(void) __attribute__((weak, alias("fault")));

__attribute__((section(".boot"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[15])(void);
} VECTORS = {stack_top, {reset, fault, fault, fault, fault, fault, [14] = systick}};

uintptr_t semihost(uintptr_t service, uintptr_t argument)
{
    register uintptr_t r0 __asm__("r0") = service, r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
    return r0;
}
