/* The Game Boy Advance's video mode 5: two pages of BGR555 pixels, shown in the middle of the screen. */
#ifndef VIDEO_H
#define VIDEO_H

enum { SCREEN_WIDTH = 240, SCREEN_HEIGHT = 160, PAGE_WIDTH = 160, PAGE_HEIGHT = 128 };
enum { PAGE_LEFT = (SCREEN_WIDTH - PAGE_WIDTH) / 2, PAGE_TOP = (SCREEN_HEIGHT - PAGE_HEIGHT) / 2 };

enum {
    DISPLAY_CONTROL = 0x04000000,
    SCAN_LINE = 0x04000006,
    BACKGROUND_X = 0x04000028,
    BACKGROUND_Y = 0x0400002c,
    WAIT_STATES = 0x04000204,
    FIRST_PAGE = 0x06000000,
    SECOND_PAGE = 0x0600a000,
};

/* Bits of DISPLAY_CONTROL. */
enum { MODE_5 = 5, SHOW_SECOND_PAGE = 1 << 4, SHOW_BACKGROUND = 1 << 10 };

#endif
