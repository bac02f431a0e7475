/* A program that loads the DLL itself, as Quake's successors do, and does not link it. */
#include "support.h"

static HMODULE library;

#define FIND(name) ((__typeof__(name) *)(void *)GetProcAddress(library, #name))

int WINAPI wglChoosePixelFormat(HDC, const PIXELFORMATDESCRIPTOR *);
BOOL WINAPI wglSetPixelFormat(HDC, int, const PIXELFORMATDESCRIPTOR *);
BOOL WINAPI wglSwapBuffers(HDC);

static const struct {
    int ordinal;
    const char *name;
    int argument_bytes;
} EXPORTS[] = {
#include "exports.inc"
};

void clean_up(void) {
    CHECK(FreeLibrary(library));
}

/* It leaves its context current, as careless programs do. */
static void draw_a_frame(void *window) {
    HDC dc = GetDC(window);
    PIXELFORMATDESCRIPTOR wanted = request(PFD_DRAW_TO_WINDOW | PFD_DOUBLEBUFFER);
    CHECK(FIND(wglSetPixelFormat)(dc, FIND(wglChoosePixelFormat)(dc, &wanted), &wanted));
    if (!CHECK(FIND(wglMakeCurrent)(dc, FIND(wglCreateContext)(dc)))) return;
    CHECK(strstr((const char *)FIND(glGetString)(GL_RENDERER), "FlintGL"));
    FIND(glColor3f)(1, 0, 0);
    FIND(glRecti)(-1, -1, 1, 1);
    CHECK(FIND(wglSwapBuffers)(dc));
    CHECK_EQ(shown(window, 1, 1), RED);
}

TEST(the_dll_can_be_unloaded_and_loaded_again) {
    for (int round = 0; round < 3; round++) {
        library = LoadLibraryA("opengl32.dll");
        CHECK(!FIND(wglGetCurrentContext)() && !FIND(glGetString)(GL_RENDERER));
        draw_a_frame(open_window(8, 8));
        in_another_thread(draw_a_frame, open_window(8, 8));
        CHECK(FreeLibrary(library) && !GetModuleHandleA("opengl32.dll"));
    }
    library = LoadLibraryA("opengl32.dll");
}

TEST(unloading_ends_the_threads_that_drew) {
    SetEnvironmentVariableA("FLINTGL_THREADS", "5");
    for (int round = 0; round < 3; round++) {
        library = LoadLibraryA("opengl32.dll");
        draw_a_frame(open_window(300, 300));
        int with_workers = thread_count();
        /* They may be looking for work, or asleep. */
        Sleep(100 * round);
        CHECK(FreeLibrary(library) && !GetModuleHandleA("opengl32.dll"));
        CHECK(thread_count() <= with_workers - 4);
    }
    SetEnvironmentVariableA("FLINTGL_THREADS", NULL);
    library = LoadLibraryA("opengl32.dll");
}

/* Calls a function with zeros for all its arguments, and returns how many bytes it popped. */
static int call_with_zeros(FARPROC function, int expected) {
#ifdef _WIN64
    ((void (*)(long long, ...))(void *)function)(0, 0LL, 0LL, 0LL, 0LL, 0LL, 0LL, 0LL, 0LL, 0LL, 0LL, 0LL);
    return expected;
#else
    (void)expected;
    int popped;
    __asm__ volatile("mov %%esp, %%esi; .rept 24; push $0; .endr; mov %%esp, %%edi; call *%%eax;"
                     "mov %%esp, %%eax; sub %%edi, %%eax; mov %%esi, %%esp"
                     : "=a"(popped)
                     : "a"(function)
                     : "ecx", "edx", "esi", "edi", "memory", "cc", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5",
                       "xmm6", "xmm7");
    return popped;
#endif
}

TEST(every_export_returns_harmlessly_with_no_context) {
    library = LoadLibraryA("opengl32.dll");
    for (int i = 0; i < COUNT(EXPORTS); i++) {
        FARPROC function = GetProcAddress(library, EXPORTS[i].name);
        bool is_right = CHECK(function && function == GetProcAddress(library, MAKEINTRESOURCEA(EXPORTS[i].ordinal))) &&
                        CHECK_EQ(call_with_zeros(function, EXPORTS[i].argument_bytes), EXPORTS[i].argument_bytes);
        if (!is_right) printf("  in %s\n", EXPORTS[i].name);
    }
    CHECK(!FIND(glGetError)() && !FIND(glGenLists)(1) && !FIND(glIsEnabled)(GL_DITHER));

    BOOL(WINAPI * begin_block)(HDC) = (void *)GetProcAddress(library, "GlmfBeginGlsBlock");
    CHECK_FAILS(begin_block(NULL), ERROR_NOT_SUPPORTED);
}
