/* The little that the ports' programs need of a board. */
#ifndef BOARD_H
#define BOARD_H

#include <stddef.h>
#include <stdint.h>

/* Each board defines these. */
void board_print(const char *text);
_Noreturn void board_exit(int status);

/* Boards with a serial display: sends it the next pixels, left to right and top to bottom. */
void board_display(const void *pixels, size_t size);

/* A board's reset code calls this once it has a stack. It prepares memory, runs main and exits. */
_Noreturn void board_start(void);

void board_print_number(uint32_t number);
_Noreturn void board_fail(const char *why);

#endif
