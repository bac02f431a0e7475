/* The interrupt mask of each processor that the tests run on. */
#ifndef INTERRUPTS_H
#define INTERRUPTS_H

#include <stdbool.h>
#include <stdint.h>

#if defined(__riscv)

#define CSR(instruction) ".option push\n.option arch, +zicsr\n" instruction "\n.option pop"

static inline bool interrupts_are_enabled(void) {
    uint32_t status;
    __asm__ volatile(CSR("csrr %0, mstatus") : "=r"(status));
    return status & 8;
}

static inline void enable_interrupts(bool enabled) {
    __asm__ volatile(CSR("csrc mstatus, %0\ncsrs mstatus, %1") : : "r"(8), "r"(enabled ? 8 : 0) : "memory");
}

#elif __ARM_ARCH_PROFILE == 'M'

static inline bool interrupts_are_enabled(void) {
    uint32_t primask;
    __asm__ volatile("mrs %0, PRIMASK" : "=r"(primask));
    return !primask;
}

static inline void enable_interrupts(bool enabled) {
    __asm__ volatile("msr PRIMASK, %0" : : "r"(!enabled) : "memory");
}

#else

enum { NO_IRQ = 0x80, SYSTEM_MODE = 0x1f };

static __attribute__((target("arm"), noinline)) bool interrupts_are_enabled(void) {
    uint32_t status;
    __asm__ volatile("mrs %0, cpsr" : "=r"(status));
    return !(status & NO_IRQ);
}

static __attribute__((target("arm"), noinline)) void enable_interrupts(bool enabled) {
    __asm__ volatile("msr cpsr_c, %0" : : "r"(SYSTEM_MODE | (enabled ? 0 : NO_IRQ)) : "memory");
}

#endif
#endif
