/* From reset to main, on any board that links with sections.ld. */
#include "board.h"

#define UNTOUCHED 0xa5c3e187u

extern uint32_t data_image[], data_start[], data_end[], bss_start[], bss_end[], stack_bottom[], stack_top[];

int main(void);

void board_start(void)
{
    enum { WORDS_IN_USE = 64 };
    for (ptrdiff_t i = 0; i < data_end - data_start; i++) data_start[i] = data_image[i];
    for (uint32_t *word = bss_start; word < bss_end; word++) *word = 0;
    for (volatile uint32_t *word = stack_bottom; (uintptr_t)(word + WORDS_IN_USE) < (uintptr_t)stack_top; word++)
        *word = UNTOUCHED;

    int status = main();

    const volatile uint32_t *deepest = stack_bottom;
    while (*deepest == UNTOUCHED) deepest++;
    if (deepest == stack_bottom) board_fail("the stack overflowed");
    board_print("stack: ");
    board_print_number((uintptr_t)stack_top - (uintptr_t)deepest);
    board_print(" bytes\n");
    board_exit(status);
}
