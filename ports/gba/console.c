/* Prints to mGBA's log. A real console has nothing at these addresses. */
#include "board.h"

#define LOG_TEXT ((volatile char *)0x04fff600)
#define LOG_FLAGS (*(volatile uint16_t *)0x04fff700)
#define LOG_ENABLE (*(volatile uint16_t *)0x04fff780)
enum { LOG_SIZE = 256, ENABLE = 0xc0de, SEND_INFO = 0x103 };

void board_print(const char *text)
{
    static int length;
    LOG_ENABLE = ENABLE;
    for (; *text; text++) {
        if (*text == '\n') {
            LOG_FLAGS = SEND_INFO;
            length = 0;
        } else if (length < LOG_SIZE) {
            LOG_TEXT[length++] = *text;
        }
    }
}

void board_exit(int status)
{
    board_print(status == 0 ? "exit: success\n" : "exit: failure\n");
    for (;;) {}
}
