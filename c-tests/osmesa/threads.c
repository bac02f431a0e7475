/* Usage: osmesa-threads LIBRARY. The threads of libOSMesa.so.8, which it loads and unloads itself. Linux only. */
#include <dirent.h>
#include <dlfcn.h>
#include <osmesa.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define CHECK(condition) ((condition) ? 0 : (failures++, printf("FAIL %s:%d: %s\n", __FILE__, __LINE__, #condition)))
#define FIND(name) ((__typeof__(name) *)dlsym(library, #name))

enum { SIDE = 300, SECONDS_TO_HANG = 120 };
typedef uint32_t Picture[SIDE * SIDE];

static int failures;
static void *library;
static Picture alone, shared, other;

/* How many threads this process has, or how many of them are in a state of /proc, such as 'S' for asleep. */
static int thread_count(char state)
{
    int count = 0;
    DIR *tasks = opendir("/proc/self/task");
    for (struct dirent *task; (task = readdir(tasks));) {
        char path[300], found = 0;
        snprintf(path, sizeof path, "/proc/self/task/%s/stat", task->d_name);
        FILE *file = task->d_name[0] == '.' ? NULL : fopen(path, "r");
        if (!file) continue;
        count += fscanf(file, "%*d (%*[^)]) %c", &found) == 1 && (!state || found == state);
        fclose(file);
    }
    closedir(tasks);
    return count;
}

/* If it never comes to that, the alarm ends the test. */
static void wait_for_threads(char state, int count)
{
    while (thread_count(state) != count) usleep(1000);
}

static void *draw_frames(void *picture)
{
    memset(picture, 0, sizeof(Picture));
    OSMesaContext context = FIND(OSMesaCreateContext)(OSMESA_RGBA, NULL);
    FIND(OSMesaMakeCurrent)(context, picture, GL_UNSIGNED_BYTE, SIDE, SIDE);
    FIND(glEnable)(GL_BLEND);
    FIND(glBlendFunc)(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int seed = 0; seed < 900; seed++) {
        if (seed % 3 == 0) FIND(glBegin)(GL_TRIANGLES);
        FIND(glColor4ub)((GLubyte)(seed * 37), (GLubyte)(seed * 91), (GLubyte)(seed * 53), 90);
        FIND(glVertex2f)((float)(seed * seed * 7 % 200) / 100 - 1, (float)(seed * 71 % 200) / 100 - 1);
        if (seed % 3 == 2) FIND(glEnd)();
        if (seed % 30 == 29) FIND(glFinish)();
    }
    FIND(OSMesaDestroyContext)(context);
    return NULL;
}

static void one_thread_starts_no_other(void)
{
    setenv("FLINTGL_THREADS", "1", 1);
    draw_frames(alone);
    CHECK(alone[SIDE * SIDE / 2 + SIDE / 2] != 0);
    CHECK(thread_count(0) == 1);
}

static void more_draw_the_same_picture_and_then_sleep(void)
{
    draw_frames(shared);
    CHECK(memcmp(alone, shared, sizeof alone) == 0);
    CHECK(thread_count(0) == 4);
    wait_for_threads('S', 3);
}

static void two_contexts_can_want_them_at_once(void)
{
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, draw_frames, other) == 0);
    draw_frames(shared);
    pthread_join(thread, NULL);
    CHECK(memcmp(alone, shared, sizeof alone) == 0 && memcmp(alone, other, sizeof alone) == 0);
}

static void a_fork_draws_without_them(void)
{
    draw_frames(shared);
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        alarm(SECONDS_TO_HANG);
        draw_frames(other);
        exit(memcmp(alone, other, sizeof alone) != 0);
    }
    int status = -1;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static void a_count_that_is_no_number_is_refused(void)
{
    static const char *const wrong[] = {"0", "-2", "two", "2x"};
    for (int i = 0; i < COUNT(wrong); i++) {
        setenv("FLINTGL_THREADS", wrong[i], 1);
        CHECK(FIND(OSMesaCreateContext)(OSMESA_RGBA, NULL) == NULL);
    }
}

int main(int argc, char **argv)
{
    static void (*const cases[])(void) = {
        one_thread_starts_no_other, more_draw_the_same_picture_and_then_sleep, two_contexts_can_want_them_at_once,
        a_fork_draws_without_them,  a_count_that_is_no_number_is_refused,
    };
    int failed = 0;
    alarm(SECONDS_TO_HANG);
    for (int i = 0; i < COUNT(cases); i++) {
        failures = 0;
        setenv("FLINTGL_THREADS", "4", 1);
        if (argc != 2 || !(library = dlopen(argv[1], RTLD_NOW))) return puts("FAIL cannot load the library"), 1;
        cases[i]();
        CHECK(dlclose(library) == 0);
        wait_for_threads(0, 1);
        failed += failures > 0;
    }
    printf("%d passed, %d failed\n", COUNT(cases) - failed, failed);
    return failed != 0;
}
