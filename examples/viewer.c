/* Shows a FlintGL surface in an SDL2 window, enlarged, with the very bits that a display would be sent.
 * It draws the ports' model. To work on other firmware's graphics, link your own model_set_up and model_draw. */
#include <GL/gl.h>
#include <SDL.h>
#include <flintgl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "model.h"

enum { WIDTH = 320, HEIGHT = 240, ZOOM = 2, MILLISECONDS_A_FRAME = 33, PIXELS_A_FRAME = 4 };

static const char HELP[] = "Space: run or pause   Left, Right, drag: step   Home: first frame\n"
                           "F: pixel format   D: dithering   Escape: quit";

static const struct {
    const char *name;
    const FlintglFormat *flintgl;
    Uint32 sdl;
} FORMATS[] = {
    {"RGB565", FLINTGL_RGB565, SDL_PIXELFORMAT_RGB565},
    {"RGB332", FLINTGL_RGB332, SDL_PIXELFORMAT_RGB332},
    {"BGR555", FLINTGL_BGR555, SDL_PIXELFORMAT_BGR555},
    {"RGB888", FLINTGL_RGB888, SDL_PIXELFORMAT_RGB24},
};

typedef struct {
    int frame, format, dragged;
    bool paused, undithered, closed;
} View;

static char memory[1 << 20];
static Uint32 color[HEIGHT][WIDTH]; /* room for any format */
static Uint16 depth[HEIGHT][WIDTH];

static void require(bool worked, const char *problem)
{
    if (!worked) fprintf(stderr, "viewer: %s\n", problem), exit(1);
}

static void require_flintgl(FlintglStatus status) { require(status == FLINTGL_OK, flintgl_status_name(status)); }
static void require_sdl(bool worked) { require(worked, SDL_GetError()); }

static void report_error(void *user, unsigned error, const char *function)
{
    (void)user;
    fprintf(stderr, "GL error %#x in %s\n", error, function);
}

static void attach(FlintglContext *context, int format)
{
    FlintglSurface surface = {.struct_size = sizeof surface, .format = FORMATS[format].flintgl, .width = WIDTH,
                              .height = HEIGHT, .color = color, .color_stride = sizeof *color, .depth = depth};
    require_flintgl(flintgl_make_current(context, &surface));
}

static void step(View *view, int frames)
{
    view->frame = SDL_max(view->frame + frames, 0);
    view->paused = true;
}

static void handle(View *view, const SDL_Event *event)
{
    if (event->type == SDL_QUIT) view->closed = true;
    if (event->type == SDL_MOUSEMOTION && event->motion.state & SDL_BUTTON_LMASK) {
        view->dragged += event->motion.xrel;
        step(view, view->dragged / PIXELS_A_FRAME);
        view->dragged %= PIXELS_A_FRAME;
    }
    if (event->type != SDL_KEYDOWN) return;
    switch (event->key.keysym.sym) {
    case SDLK_SPACE: view->paused = !view->paused; break;
    case SDLK_LEFT: step(view, -1); break;
    case SDLK_RIGHT: step(view, 1); break;
    case SDLK_HOME: step(view, -view->frame); break;
    case SDLK_f: view->format = (view->format + 1) % (int)SDL_arraysize(FORMATS); break;
    case SDLK_d: view->undithered = !view->undithered; break;
    case SDLK_ESCAPE: view->closed = true; break;
    }
}

static void draw(FlintglContext *context, const View *view)
{
    attach(context, view->format);
    (view->undithered ? glDisable : glEnable)(GL_DITHER);
    model_draw(view->frame);
    glFinish();
}

static void show(SDL_Renderer *renderer, int format)
{
    SDL_Texture *texture = SDL_CreateTexture(renderer, FORMATS[format].sdl, SDL_TEXTUREACCESS_STATIC, WIDTH, HEIGHT);
    require_sdl(texture && !SDL_UpdateTexture(texture, NULL, color, sizeof *color));
    require_sdl(!SDL_RenderClear(renderer) && !SDL_RenderCopy(renderer, texture, NULL, NULL));
    SDL_RenderPresent(renderer);
    SDL_DestroyTexture(texture);
}

static void set_title(SDL_Window *window, FlintglContext *context, const View *view)
{
    size_t used, peak;
    char title[100];
    require_flintgl(flintgl_memory_use(context, &used, &peak));
    snprintf(title, sizeof title, "FlintGL: frame %d, %s%s, %zu bytes", view->frame, FORMATS[view->format].name,
             view->undithered ? "" : " dithered", peak);
    SDL_SetWindowTitle(window, title);
}

int main(void)
{
    View view = {0};
    FlintglOptions options = {.struct_size = sizeof options, .memory = memory, .memory_size = sizeof memory,
                              .on_error = report_error};
    FlintglContext *context;
    require_flintgl(flintgl_create_context(&options, &context));
    attach(context, view.format);
    require_flintgl(model_set_up(WIDTH, HEIGHT, MODEL_TEXTURED));

    SDL_Window *window;
    SDL_Renderer *renderer;
    require_sdl(!SDL_Init(SDL_INIT_VIDEO));
    require_sdl(!SDL_CreateWindowAndRenderer(ZOOM * WIDTH, ZOOM * HEIGHT, SDL_WINDOW_RESIZABLE, &window, &renderer));
    require_sdl(!SDL_RenderSetLogicalSize(renderer, WIDTH, HEIGHT) && !SDL_RenderSetIntegerScale(renderer, SDL_TRUE));
    puts(HELP);

    while (!view.closed) {
        Uint32 start = SDL_GetTicks();
        draw(context, &view);
        show(renderer, view.format);
        set_title(window, context, &view);
        Uint32 spent = SDL_GetTicks() - start;
        if (spent < MILLISECONDS_A_FRAME) SDL_Delay(MILLISECONDS_A_FRAME - spent);
        view.frame += !view.paused;
        for (SDL_Event event; SDL_PollEvent(&event);) handle(&view, &event);
    }
    SDL_Quit();
    require_flintgl(flintgl_destroy_context(context));
    return 0;
}
