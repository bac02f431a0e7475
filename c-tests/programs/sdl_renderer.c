/* Draws one frame with all that SDL2's `opengl` renderer does without shaders or framebuffers. */
#include <SDL.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 640, HEIGHT = 480, SPRITE_WIDTH = 45, SPRITE_HEIGHT = 27, CELL = 80 };

#define MUST(call) ((call) >= 0 ? (void)0 : (fprintf(stderr, "%s: %s\n", #call, SDL_GetError()), exit(1)))

static SDL_Renderer *renderer;

/* Its sides are not powers of two, and its opposite edges differ, so that a wrong wrap shows. */
static SDL_Texture *make_sprite(Uint32 format, SDL_ScaleMode scaling)
{
    static Uint8 rgba[SPRITE_HEIGHT][SPRITE_WIDTH][4], converted[sizeof rgba];
    for (int y = 0; y < SPRITE_HEIGHT; y++)
        for (int x = 0; x < SPRITE_WIDTH; x++)
            SDL_memcpy(rgba[y][x], (Uint8[]){x * 5 + 20, y * 9, (x / 5 + y / 5) % 2 * 200, 255 - x * y / 5}, 4);
    MUST(SDL_ConvertPixels(SPRITE_WIDTH, SPRITE_HEIGHT, SDL_PIXELFORMAT_RGBA32, rgba, sizeof *rgba, format, converted,
                           sizeof *rgba));
    SDL_Texture *sprite = SDL_CreateTexture(renderer, format, SDL_TEXTUREACCESS_STREAMING, SPRITE_WIDTH, SPRITE_HEIGHT);
    MUST(SDL_UpdateTexture(sprite, NULL, converted, sizeof *rgba));
    MUST(SDL_UpdateTexture(sprite, &(SDL_Rect){30, 3, 9, 7}, converted, sizeof *rgba));
    MUST(SDL_SetTextureScaleMode(sprite, scaling));
    return sprite;
}

static void draw_stripes(void)
{
    MUST(SDL_SetRenderDrawBlendMode(renderer, SDL_BLENDMODE_NONE));
    for (int y = 0; y < HEIGHT; y += 12) {
        MUST(SDL_SetRenderDrawColor(renderer, 40 + y / 4, y % 24 ? 150 : 70, 200 - y / 4, 255));
        MUST(SDL_RenderFillRect(renderer, &(SDL_Rect){0, y, WIDTH, 12}));
    }
}

static void draw_formats(SDL_Texture *const *sprites)
{
    for (int i = 0; i < 8; i++) {
        SDL_Rect exact = {i * CELL + 5, 5, SPRITE_WIDTH, SPRITE_HEIGHT};
        SDL_Rect enlarged = {i / 2 * 160 + 5, 40 + i % 2 * 85, 3 * SPRITE_WIDTH, 3 * SPRITE_HEIGHT};
        MUST(SDL_RenderCopy(renderer, sprites[i], NULL, &exact));
        MUST(SDL_RenderCopy(renderer, sprites[i], NULL, &enlarged));
    }
}

static SDL_BlendMode blend(SDL_BlendFactor source, SDL_BlendFactor destination, SDL_BlendOperation operation)
{
    return SDL_ComposeCustomBlendMode(source, destination, operation, SDL_BLENDFACTOR_ZERO, SDL_BLENDFACTOR_ONE,
                                      operation);
}

static void draw_blends(SDL_Texture *sprite)
{
    const SDL_BlendMode modes[] = {
        SDL_BLENDMODE_BLEND, SDL_BLENDMODE_ADD, SDL_BLENDMODE_MOD, SDL_BLENDMODE_MUL,
        blend(SDL_BLENDFACTOR_ONE, SDL_BLENDFACTOR_ONE_MINUS_SRC_ALPHA, SDL_BLENDOPERATION_ADD),
        blend(SDL_BLENDFACTOR_ONE_MINUS_DST_COLOR, SDL_BLENDFACTOR_ONE_MINUS_SRC_COLOR, SDL_BLENDOPERATION_ADD),
        blend(SDL_BLENDFACTOR_ONE, SDL_BLENDFACTOR_SRC_ALPHA, SDL_BLENDOPERATION_SUBTRACT),
        blend(SDL_BLENDFACTOR_SRC_ALPHA, SDL_BLENDFACTOR_ONE, SDL_BLENDOPERATION_REV_SUBTRACT),
    };
    for (int i = 0; i < 8; i++) {
        MUST(SDL_SetTextureBlendMode(sprite, modes[i]));
        MUST(SDL_RenderCopy(renderer, sprite, NULL, &(SDL_Rect){i * CELL + 4, 215, CELL - 8, CELL}));
    }
}

static void draw_shapes(SDL_Texture *sprite)
{
    static const SDL_Vertex CORNERS[] = {{{330, 470}, {255, 255, 255, 255}, {0, 1}},
                                         {{400, 310}, {255, 80, 80, 255}, {0.5f, 0}},
                                         {{480, 450}, {80, 255, 255, 120}, {1, 1}}};
    MUST(SDL_SetTextureBlendMode(sprite, SDL_BLENDMODE_BLEND));
    MUST(SDL_RenderCopyEx(renderer, sprite, NULL, &(SDL_Rect){20, 345, 140, 90}, 25, NULL, SDL_FLIP_HORIZONTAL));
    MUST(SDL_RenderGeometry(renderer, sprite, CORNERS, 3, NULL, 0));

    MUST(SDL_SetTextureColorMod(sprite, 255, 200, 90));
    MUST(SDL_SetTextureAlphaMod(sprite, 200));
    MUST(SDL_RenderSetClipRect(renderer, &(SDL_Rect){190, 330, 120, 110}));
    MUST(SDL_RenderCopy(renderer, sprite, &(SDL_Rect){5, 2, 38, 22}, &(SDL_Rect){175, 320, 150, 150}));
    MUST(SDL_RenderSetClipRect(renderer, NULL));

    MUST(SDL_SetRenderDrawBlendMode(renderer, SDL_BLENDMODE_BLEND));
    MUST(SDL_SetRenderDrawColor(renderer, 255, 255, 255, 180));
    MUST(SDL_RenderDrawRect(renderer, &(SDL_Rect){500, 320, 120, 140}));
    for (int i = 0; i < 12; i++) {
        MUST(SDL_RenderDrawLine(renderer, 505, 325, 615, 330 + 10 * i));
        MUST(SDL_RenderDrawPoint(renderer, 505 + 8 * i, 452));
    }
}

/* What is read back is drawn again, so that it too is in the frame. */
static void draw_read_back(SDL_Texture *sprite)
{
    static Uint32 pixels[SPRITE_HEIGHT][SPRITE_WIDTH];
    SDL_Rect from = {30, 60, SPRITE_WIDTH, SPRITE_HEIGHT}, to = {560, 410, SPRITE_WIDTH, SPRITE_HEIGHT};
    MUST(SDL_RenderReadPixels(renderer, &from, SDL_PIXELFORMAT_ARGB8888, pixels, sizeof *pixels));
    MUST(SDL_UpdateTexture(sprite, NULL, pixels, sizeof *pixels));
    MUST(SDL_RenderCopy(renderer, sprite, NULL, &to));
}

int main(void)
{
    SDL_Window *window;
    SDL_RendererInfo info;
    SDL_SetHint(SDL_HINT_RENDER_DRIVER, "opengl");
    MUST(SDL_Init(SDL_INIT_VIDEO));
    MUST(SDL_CreateWindowAndRenderer(WIDTH, HEIGHT, SDL_WINDOW_OPENGL, &window, &renderer));
    MUST(SDL_GetRendererInfo(renderer, &info));
    if (SDL_strcmp(info.name, "opengl")) return fprintf(stderr, "SDL fell back on its %s renderer\n", info.name), 1;

    /* All come first: SDL 2.26 leaves texturing off if one is made between two draws. */
    static const Uint32 FORMATS[] = {SDL_PIXELFORMAT_ARGB8888, SDL_PIXELFORMAT_ABGR8888, SDL_PIXELFORMAT_RGB888,
                                     SDL_PIXELFORMAT_RGB565, SDL_PIXELFORMAT_ARGB8888};
    SDL_Texture *sprites[10];
    for (int i = 0; i < 10; i++)
        sprites[i] = make_sprite(FORMATS[i / 2], i % 2 ? SDL_ScaleModeLinear : SDL_ScaleModeNearest);

    MUST(SDL_RenderClear(renderer));
    draw_stripes();
    draw_formats(sprites);
    draw_blends(sprites[9]);
    draw_shapes(sprites[9]);
    draw_read_back(sprites[8]);
    SDL_RenderPresent(renderer);
    SDL_Quit();
    return 0;
}
