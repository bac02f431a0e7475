#include "board.h"

void board_print_number(uint32_t number)
{
    if (number >= 10) board_print_number(number / 10);
    board_print((char[]){(char)('0' + number % 10), '\0'});
}

void board_fail(const char *why)
{
    board_print(why);
    board_print("\n");
    board_exit(1);
}
