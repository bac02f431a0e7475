/* Unfiltered, upright images: scaled, flipped, turned and scrolled. Expected texels come from integer arithmetic. */
#include "support.h"

/* A texel's red and green hold its column and row modulo CODES, which five bits can tell apart. */
enum { CODES = 32, MARGIN = 2, LONG = 1024, NARROW = 12, MOST_TEXELS = 8192 };
enum { FLIP_S = 1, FLIP_T = 2, TRANSPOSE = 4, ORIENTATIONS = 8 };

/* Each array is for s and t. The cell, in texels, is the part of the texture that is shown. */
typedef struct {
    int texture[2], cell_start[2], cell_size[2], pixels[2];
    GLint wrap;
} Sprite;

typedef struct {
    const Sprite *sprite;
    int orientation;
    int scroll; /* along both x and y, in half pixels */
} Placement;

/* Corners are numbered anticlockwise from the lower left. Each primitive comes split along both diagonals. */
static const struct Shape {
    GLenum mode;
    const char *corners;
} SHAPES[] = {{GL_QUADS, "0123"},          {GL_QUADS, "1230"},       {GL_TRIANGLE_STRIP, "0132"},
              {GL_TRIANGLE_STRIP, "1203"}, {GL_TRIANGLES, "012023"}, {GL_TRIANGLES, "301123"}};

static void load_coded_texture(const Sprite *sprite, GLint format) {
    static GLubyte texels[MOST_TEXELS][4];
    int width = sprite->texture[0], height = sprite->texture[1];
    for (int i = 0; i < width * height; i++) {
        texels[i][0] = (GLubyte)((i % width % CODES * 255 + 15) / 31);
        texels[i][1] = (GLubyte)((i / width % CODES * 255 + 15) / 31);
        texels[i][2] = texels[i][3] = 255;
    }
    use_texture(1, 1, &(Color){WHITE});
    glTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, sprite->wrap);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, sprite->wrap);
}

/* Which of x and y a texture axis runs along. */
static int screen_axis(const Placement *placed, int axis) {
    return placed->orientation & TRANSPOSE ? !axis : axis;
}

static bool is_flipped(const Placement *placed, int axis) {
    return placed->orientation & (axis ? FLIP_T : FLIP_S);
}

static void draw_sprite(const Placement *placed, const struct Shape *shape) {
    const Sprite *sprite = placed->sprite;
    glBegin(shape->mode);
    for (const char *corner = shape->corners; *corner; corner++) {
        bool is_far[2] = {*corner == '1' || *corner == '2', *corner >= '2'};
        GLfloat position[2], texcoord[2];
        for (int axis = 0; axis < 2; axis++) {
            int along = screen_axis(placed, axis);
            bool is_cell_end = is_far[along] != is_flipped(placed, axis);
            int texel = sprite->cell_start[axis] + is_cell_end * sprite->cell_size[axis];
            position[along] = MARGIN + placed->scroll / 2.0f + is_far[along] * sprite->pixels[axis];
            texcoord[axis] = (float)texel / sprite->texture[axis];
        }
        glTexCoord2fv(texcoord), glVertex2fv(position);
    }
    glEnd();
}

static int code_of(const Sprite *sprite, int axis, int texel_in_cell) {
    int size = sprite->texture[axis], texel = sprite->cell_start[axis] + texel_in_cell;
    if (sprite->wrap == GL_REPEAT) return (texel % size + size) % size % CODES;
    return (texel < 0 ? 0 : texel < size ? texel : size - 1) % CODES;
}

/* A pixel centre on the line between two texels may show either, unless one of them is outside the cell. */
static bool check_code(const Placement *placed, int axis, int pixel, int code) {
    const Sprite *sprite = placed->sprite;
    int length = 2 * sprite->pixels[axis], size = sprite->cell_size[axis];
    int centre = 2 * (pixel - MARGIN) + 1 - placed->scroll;
    if (is_flipped(placed, axis)) centre = length - centre;
    int above = centre * size / length, below = centre * size % length ? above : above - 1;
    if ((above < size && code == code_of(sprite, axis, above)) || (below >= 0 && code == code_of(sprite, axis, below)))
        return true;
    const char *fault = centre % length ? "the wrong texel" : "a texel from outside the cell";
    return fail("%c = %d shows %s, %d", "xy"[screen_axis(placed, axis)], pixel, fault, code);
}

static bool check_sprite(const Placement *placed) {
    static GLubyte pixels[LONG * NARROW][4];
    int width = fixture.surface.width, height = fixture.surface.height, drawn = 0;
    signed char shown[2][LONG];
    memset(shown, -1, sizeof shown);
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    for (int i = 0; i < width * height; i++) {
        if (!pixels[i][2]) continue;
        drawn++;
        for (int axis = 0; axis < 2; axis++) {
            int pixel = screen_axis(placed, axis) ? i / width : i % width, code = pixels[i][axis] >> 3;
            if (shown[axis][pixel] == code) continue;
            if (shown[axis][pixel] >= 0)
                return fail("%c = %d shows both texel %d and texel %d", "xy"[screen_axis(placed, axis)], pixel,
                            shown[axis][pixel], code);
            if (!check_code(placed, axis, pixel, code)) return false;
            shown[axis][pixel] = (signed char)code;
        }
    }
    return check_equal(drawn, placed->sprite->pixels[0] * placed->sprite->pixels[1], "the number of pixels drawn");
}

/* Draws each sprite in every shape, orientation and scroll that fits the surface. */
static void check_sprites(const Sprite *sprites, int count, GLint format) {
    for (const Sprite *sprite = sprites; sprite < sprites + count; sprite++) {
        int tried = 0;
        load_coded_texture(sprite, format);
        for (int i = 0; i < 2 * ORIENTATIONS; i++) {
            Placement placed = {sprite, i % ORIENTATIONS, i / ORIENTATIONS};
            if (sprite->pixels[screen_axis(&placed, 0)] + MARGIN >= (int)fixture.surface.width) continue;
            if (sprite->pixels[screen_axis(&placed, 1)] + MARGIN >= (int)fixture.surface.height) continue;
            FOR_EACH(struct Shape, shape, SHAPES) {
                note("sprite %d, orientation %d, scroll %d, corners %s", (int)(sprite - sprites), placed.orientation,
                     placed.scroll, shape->corners);
                glClear(GL_COLOR_BUFFER_BIT);
                draw_sprite(&placed, shape);
                AT(check_sprite(&placed));
                tried++;
            }
        }
        CHECK(tried > 0);
    }
}

static const Sprite WHOLE[] = {
    {{16, 16}, {0, 0}, {16, 16}, {16, 16}, GL_REPEAT},
    {{16, 8}, {0, 0}, {16, 8}, {24, 28}, GL_CLAMP},
    {{32, 32}, {0, 0}, {32, 32}, {16, 24}, GL_CLAMP_TO_EDGE},
    {{24, 13}, {0, 0}, {24, 13}, {24, 13}, GL_REPEAT},
    {{6, 10}, {0, 0}, {6, 10}, {27, 15}, GL_CLAMP_TO_EDGE},
};

static const Sprite CELLS[] = {
    {{64, 64}, {16, 40}, {8, 16}, {8, 16}, GL_REPEAT},
    {{64, 32}, {35, 7}, {10, 6}, {25, 18}, GL_CLAMP_TO_EDGE},
    {{60, 45}, {7, 22}, {12, 11}, {12, 11}, GL_CLAMP},
    {{100, 70}, {53, 9}, {28, 14}, {14, 21}, GL_REPEAT},
};

static const Sprite OVERHANGING[] = {
    {{8, 8}, {-5, 3}, {20, 14}, {20, 21}, GL_REPEAT},
    {{6, 10}, {-15, 27}, {18, 24}, {27, 12}, GL_REPEAT},
    {{8, 6}, {-3, -2}, {14, 10}, {21, 25}, GL_CLAMP_TO_EDGE},
};

/* Across hundreds of pixels, the rounding of a gradient adds up. */
static const Sprite LONG_ONES[] = {
    {{512, 8}, {0, 0}, {320, 4}, {800, 6}, GL_REPEAT},
    {{8, 320}, {0, 0}, {8, 320}, {8, 480}, GL_CLAMP_TO_EDGE},
};

TEST(a_sprite_shows_the_nearest_texel_in_straight_rows_and_columns) {
    check_sprites(COUNTED(WHOLE), GL_RGBA8);
}

TEST(a_sprite_never_shows_its_neighbour_in_an_atlas) {
    check_sprites(COUNTED(CELLS), GL_RGBA8);
}

TEST_WITH(a_565_sprite_never_shows_its_neighbour_in_an_atlas, .format = FLINTGL_RGB565) {
    check_sprites(COUNTED(CELLS), GL_RGB5);
}

TEST(a_sprite_that_overhangs_its_texture_wraps_in_straight_rows_and_columns) {
    check_sprites(COUNTED(OVERHANGING), GL_RGBA8);
}

TEST_WITH(a_wide_sprite_keeps_to_its_texels, .width = LONG, .height = NARROW) {
    check_sprites(COUNTED(LONG_ONES), GL_RGBA8);
}

TEST_WITH(a_tall_sprite_keeps_to_its_texels, .width = NARROW, .height = LONG) {
    check_sprites(COUNTED(LONG_ONES), GL_RGBA8);
}
