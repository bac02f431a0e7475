#include "support.h"

#include <tlhelp32.h>

#include <stdlib.h>

static Case *cases;
static int failed_checks;
static HWND windows[16];
static int window_count, next_left;

void add_case(Case *added) {
    added->next = cases;
    cases = memcpy(malloc(sizeof *added), added, sizeof *added);
}

bool expect(double actual, double expected, double tolerance, const char *what, const char *file, int line) {
    if (fabs(actual - expected) <= tolerance) return true;
    if (failed_checks++ < 10) printf("  %s:%d: %s is %.9g, not %.9g\n", file, line, what, actual, expected);
    return false;
}

static void pump_messages(void) {
    for (MSG message; PeekMessageA(&message, NULL, 0, 0, PM_REMOVE);) DispatchMessageA(&message);
}

HWND open_window(int width, int height) {
    if (window_count == COUNT(windows)) abort();
    HWND window = CreateWindowA("test", "test", WS_POPUP, next_left, 0, width, height, NULL, NULL, NULL, NULL);
    next_left += width + 8;
    ShowWindow(window, SW_SHOWNOACTIVATE);
    pump_messages();
    return windows[window_count++] = window;
}

void resize(HWND window, int width, int height) {
    SetWindowPos(window, NULL, 0, 0, width, height, SWP_NOMOVE | SWP_NOZORDER | SWP_NOACTIVATE);
    pump_messages();
}

COLORREF shown(HWND window, int x, int y) {
    RECT area;
    GetClientRect(window, &area);
    HDC dc = GetDC(window);
    COLORREF color = GetPixel(dc, x, area.bottom - 1 - y);
    ReleaseDC(window, dc);
    return color;
}

PIXELFORMATDESCRIPTOR request(DWORD flags) {
    return (PIXELFORMATDESCRIPTOR){.nSize = sizeof(PIXELFORMATDESCRIPTOR), .nVersion = 1,
                                   .dwFlags = PFD_SUPPORT_OPENGL | flags, .cColorBits = 24, .cDepthBits = 16};
}

typedef struct {
    void (*body)(void *);
    void *argument;
} Errand;

static DWORD WINAPI run_errand(void *errand) {
    ((Errand *)errand)->body(((Errand *)errand)->argument);
    return 0;
}

void in_another_thread(void (*body)(void *), void *argument) {
    Errand errand = {body, argument};
    HANDLE thread = CreateThread(NULL, 0, run_errand, &errand, 0, NULL);
    CHECK_EQ(WaitForSingleObject(thread, 60000), WAIT_OBJECT_0);
    CloseHandle(thread);
}

/* Without this, a crash would wait in a dialog. */
static LONG WINAPI report_crash(EXCEPTION_POINTERS *exception) {
    printf("FAIL exception %lx in the case after the last one named\n", exception->ExceptionRecord->ExceptionCode);
    TerminateProcess(GetCurrentProcess(), 2);
    return EXCEPTION_EXECUTE_HANDLER;
}

int main(int argc, char **argv) {
    setvbuf(stdout, NULL, _IONBF, 0);
    SetUnhandledExceptionFilter(report_crash);
    RegisterClassA(&(WNDCLASSA){
        .lpfnWndProc = DefWindowProcA, .hbrBackground = GetStockObject(WHITE_BRUSH), .lpszClassName = "test"});

    int tally[2] = {0};
    for (Case *test = cases; test; test = test->next) {
        if (argc > 1 && !strstr(test->name, argv[1])) continue;
        failed_checks = next_left = 0;
        test->body();
        clean_up();
        while (window_count) DestroyWindow(windows[--window_count]);
        printf("%s %s\n", failed_checks ? "FAIL" : "ok", test->name);
        tally[failed_checks > 0]++;
    }
    printf("%d passed, %d failed\n", tally[0], tally[1]);
    return tally[1] || !tally[0];
}

int thread_count(void) {
    HANDLE snapshot = CreateToolhelp32Snapshot(TH32CS_SNAPTHREAD, 0);
    THREADENTRY32 thread = {.dwSize = sizeof thread};
    int count = 0;
    for (BOOL found = Thread32First(snapshot, &thread); found; found = Thread32Next(snapshot, &thread))
        count += thread.th32OwnerProcessID == GetCurrentProcessId();
    CloseHandle(snapshot);
    return count;
}
