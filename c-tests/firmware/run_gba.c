/* Usage: run-gba ROM [FILM]
 * Runs a ROM in mGBA, with no window, until it exits. With FILM it stops after a few page flips instead, having
 * saved what the screen showed after each. */
#include <mgba/flags.h>

#include <mgba/core/core.h>
#include <mgba/core/log.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "video.h"

enum { FILM_FRAMES = 8, REFRESHES_A_SECOND = 60, MOST_SECONDS = 600 };

static color_t screen[SCREEN_HEIGHT][SCREEN_WIDTH];

static _Noreturn void give_up(const char *why) {
    fprintf(stderr, "run-gba: %s\n", why);
    exit(EXIT_FAILURE);
}

static void on_log(struct mLogger *logger, int category, enum mLogLevel level, const char *format, va_list arguments) {
    (void)logger;
    char line[512];
    vsnprintf(line, sizeof line, format, arguments);
    if (level & (mLOG_FATAL | mLOG_ERROR | mLOG_GAME_ERROR)) give_up(line);
    if (category != mLogCategoryById("gba.debug")) return;
    if (!strncmp(line, "exit: ", 6)) exit(strcmp(line, "exit: success") ? EXIT_FAILURE : EXIT_SUCCESS);
    puts(line);
}

/* Back from mGBA's eight bits a channel to the console's five. */
static void save_page(FILE *film) {
    for (int y = 0; y < PAGE_HEIGHT; y++)
        for (int x = 0; x < PAGE_WIDTH; x++) {
            color_t shown = screen[PAGE_TOP + y][PAGE_LEFT + x];
            uint16_t pixel = (shown >> 3 & 31) | (shown >> 11 & 31) << 5 | (shown >> 19 & 31) << 10;
            fwrite(&pixel, sizeof pixel, 1, film);
        }
}

int main(int argc, char **argv) {
    if (argc != 2 && argc != 3) give_up("usage: run-gba ROM [FILM]");
    FILE *film = argc == 3 ? fopen(argv[2], "wb") : NULL;
    if (argc == 3 && !film) give_up("cannot write the film");

    mLogSetDefaultLogger(&(struct mLogger){.log = on_log});
    struct mCore *core = mCoreFind(argv[1]);
    if (!core || !core->init(core)) give_up("that is not a ROM");
    mCoreInitConfig(core, NULL);
    core->setVideoBuffer(core, &screen[0][0], SCREEN_WIDTH);
    if (!mCoreLoadFile(core, argv[1])) give_up("cannot load the ROM");
    core->reset(core);

    /* A refresh ends as the screen blanks, which is when pages flip, so it shows the page that is set at its end. */
    uint32_t page = 0;
    for (int refresh = 1, frames = 0, first_flip = 0; refresh < MOST_SECONDS * REFRESHES_A_SECOND; refresh++) {
        core->runFrame(core);
        if (!film || (core->busRead16(core, DISPLAY_CONTROL) & SHOW_SECOND_PAGE) == page) continue;
        page ^= SHOW_SECOND_PAGE;
        save_page(film);
        if (frames++ == 0) first_flip = refresh;
        if (frames < FILM_FRAMES) continue;
        printf("%.1f frames a second\n", (double)REFRESHES_A_SECOND * (frames - 1) / (refresh - first_flip));
        return fclose(film) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    give_up("the ROM did not finish");
}
