/* A console and a display for an emulated board. What the display is sent goes to the host's file `film`. */
#include "semihosting.h"

#include "board.h"

enum { OPEN = 1, PRINT = 4, WRITE = 5, EXIT = 0x18 };
enum { WRITE_BINARY = 5, FINISHED = 0x20026, FAILED = 0x20023 };

void board_print(const char *text) { semihost(PRINT, (uintptr_t)text); }

void board_exit(int status)
{
    for (;;) semihost(EXIT, status == 0 ? FINISHED : FAILED);
}

void board_display(const void *pixels, size_t size)
{
    static const char NAME[] = "film";
    static uintptr_t file;
    if (!file) file = semihost(OPEN, (uintptr_t)(uintptr_t[]){(uintptr_t)NAME, WRITE_BINARY, sizeof NAME - 1});
    if (semihost(WRITE, (uintptr_t)(uintptr_t[]){file, (uintptr_t)pixels, size})) board_fail("cannot write the film");
}
