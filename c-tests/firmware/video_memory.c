/* A Game Boy Advance's video memory takes no byte writes, so it must end up like ordinary RAM whatever is drawn. */
#include "check.h"
#include "model.h"
#include "video.h"

/* Odd, so that rows start at both alignments. */
enum { WIDTH = 37, HEIGHT = 23, PIXELS = WIDTH * HEIGHT };

static char memory[4 * MODEL_MEMORY];
static uint16_t in_ram[3 * PIXELS];
static int16_t accum[4 * PIXELS];

static void draw_corners(GLenum mode) {
    glBegin(mode);
    glColor4f(1, 0.2f, 0, 0.4f), glVertex2f(-1.5f, -1);
    glColor4f(0, 1, 0.3f, 0.8f), glVertex2f(1.7f, -0.6f);
    glColor4f(0.2f, 0, 1, 0.6f), glVertex2f(0.1f, 1.4f);
    glEnd();
    glRotatef(37, 0, 0, 1);
}

static void draw_in_every_way(void) {
    static const GLenum MODES[] = {GL_TRIANGLES, GL_LINE_LOOP, GL_POINTS};
    static const GLenum OPTIONS[] = {GL_DITHER, GL_BLEND, GL_COLOR_LOGIC_OP, GL_LINE_SMOOTH, GL_TEXTURE_2D, GL_FOG};
    GLubyte image[5 * 3 * 4];
    for (int i = 0; i < COUNT(image); i++) image[i] = (GLubyte)(i * 41);

    model_set_up(WIDTH, HEIGHT, MODEL_TEXTURED);
    model_draw(3);
    glDisable(GL_LIGHTING);
    glDepthFunc(GL_ALWAYS);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glLogicOp(GL_XOR);
    glLoadIdentity();
    glTranslatef(0, 0, -5);
    for (int option = 0; option < COUNT(OPTIONS); option++) {
        glEnable(OPTIONS[option]);
        for (int mode = 0; mode < COUNT(MODES); mode++) draw_corners(MODES[mode]);
        glDisable(OPTIONS[option]);
    }

    glRasterPos2f(-1, 0.5f);
    glDrawPixels(5, 3, GL_RGBA, GL_UNSIGNED_BYTE, image);
    glBitmap(7, 3, 0, 4, 9, -6, image + 4);
    glCopyPixels(1, 1, 7, 4, GL_COLOR);
    glAccum(GL_LOAD, 0.7f);

    glEnable(GL_SCISSOR_TEST);
    for (int i = 0; i < 6; i++) {
        glScissor(i, 2 * i, 1 + 3 * i, 2);
        glColorMask(1, i < 4, 1, 1);
        glClearColor(0.9f, 0.3f, 0.1f * (float)i, 1);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    }
    glScissor(21, 3, 9, 9);
    glAccum(GL_RETURN, 1);
    flintgl_swap_buffers();
    CHECK(glGetError() == GL_NO_ERROR);
}

static uint32_t hash_drawing(const FlintglFormat *format, uint16_t *buffers) {
    for (int i = 0; i < COUNT(in_ram); i++) ((volatile uint16_t *)buffers)[i] = 0x1234;
    FlintglSurface surface = surface_on(buffers, buffers + PIXELS, WIDTH, HEIGHT);
    surface.format = format, surface.back = buffers + 2 * PIXELS, surface.accum = accum;
    FlintglContext *context = create_in(memory, sizeof memory, NULL);
    CHECK(flintgl_make_current(context, &surface) == FLINTGL_OK);
    draw_in_every_way();
    flintgl_destroy_context(context);
    return hash_pixels(EMPTY_HASH, buffers, COUNT(in_ram));
}

static void the_emulator_spoils_byte_writes(void) {
    *(volatile uint16_t *)FIRST_PAGE = 0;
    *(volatile uint8_t *)FIRST_PAGE = 1;
    CHECK(*(volatile uint16_t *)FIRST_PAGE != 1);
}

static void video_memory_is_drawn_to_as_ram_is(void) {
    static const FlintglFormat *const FORMATS[] = {FLINTGL_BGR555, FLINTGL_RGB555};
    for (int i = 0; i < COUNT(FORMATS); i++)
        CHECK(hash_drawing(FORMATS[i], (uint16_t *)FIRST_PAGE) == hash_drawing(FORMATS[i], in_ram));
}

int main(void) {
    *(volatile uint16_t *)DISPLAY_CONTROL = MODE_5 | SHOW_BACKGROUND;
    RUN(the_emulator_spoils_byte_writes);
    RUN(video_memory_is_drawn_to_as_ram_is);
    return summary();
}
