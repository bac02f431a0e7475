#include "support.h"

#include <stdlib.h>

const Named PRIMITIVES[] = {
    NAMED(GL_POINTS),         NAMED(GL_LINES),        NAMED(GL_LINE_LOOP), NAMED(GL_LINE_STRIP), NAMED(GL_TRIANGLES),
    NAMED(GL_TRIANGLE_STRIP), NAMED(GL_TRIANGLE_FAN), NAMED(GL_QUADS),     NAMED(GL_QUAD_STRIP), NAMED(GL_POLYGON)};
const Named COMPARISONS[] = {NAMED(GL_NEVER),   NAMED(GL_LESS),     NAMED(GL_EQUAL),  NAMED(GL_LEQUAL),
                             NAMED(GL_GREATER), NAMED(GL_NOTEQUAL), NAMED(GL_GEQUAL), NAMED(GL_ALWAYS)};
const Named COMPONENT_TYPES[] = {NAMED(GL_BYTE), NAMED(GL_UNSIGNED_BYTE), NAMED(GL_SHORT), NAMED(GL_UNSIGNED_SHORT),
                                 NAMED(GL_INT),  NAMED(GL_UNSIGNED_INT),  NAMED(GL_FLOAT)};

double absolute(double value) {
    return value < 0 ? -value : value;
}

float random_between(uint32_t *seed, float low, float high) {
    *seed = *seed * 1664525u + 1013904223u;
    return low + (high - low) * (float)(*seed >> 8) / 16777216.0f;
}

bool compare(GLenum comparison, int incoming, int stored) {
    switch (comparison) {
    case GL_LESS: return incoming < stored;
    case GL_EQUAL: return incoming == stored;
    case GL_LEQUAL: return incoming <= stored;
    case GL_GREATER: return incoming > stored;
    case GL_NOTEQUAL: return incoming != stored;
    case GL_GEQUAL: return incoming >= stored;
    default: return comparison == GL_ALWAYS;
    }
}

#define SWITCH_ON_TYPE(type, CASE)                                                                                    \
    switch (type) {                                                                                                   \
    case GL_BYTE: CASE(GLbyte, 127)                                                                                   \
    case GL_UNSIGNED_BYTE: CASE(GLubyte, 255)                                                                         \
    case GL_SHORT: CASE(GLshort, 32767)                                                                               \
    case GL_UNSIGNED_SHORT: CASE(GLushort, 65535)                                                                     \
    case GL_INT: CASE(GLint, 2147483647.0)                                                                            \
    case GL_UNSIGNED_INT: CASE(GLuint, 4294967295.0)                                                                  \
    case GL_FLOAT: CASE(GLfloat, 1)                                                                                   \
    default: CASE(GLdouble, 1)                                                                                        \
    }

size_t size_of_type(GLenum type) {
#define SIZE_OF(T, one) return sizeof(T);
    SWITCH_ON_TYPE(type, SIZE_OF)
}

void store_as(GLenum type, void *destination, double value) {
#define STORE(T, one) memcpy(destination, &(T){(T)value}, sizeof(T)); return;
    SWITCH_ON_TYPE(type, STORE)
}

double load_as(GLenum type, const void *source) {
#define LOAD(T, one) return *(T *)memcpy(&(T){0}, source, sizeof(T));
    SWITCH_ON_TYPE(type, LOAD)
}

double one_in(GLenum type) {
#define ONE(T, one) return one;
    SWITCH_ON_TYPE(type, ONE)
}

double channel(Color color, int index) {
    return (color >> (24 - 8 * index) & 255) / 255.0;
}

static Color to_byte(double value) {
    return value < 0 ? 0 : value > 1 ? 255 : (Color)(value * 255 + 0.5);
}

Color rgba(double red, double green, double blue, double alpha) {
    return to_byte(red) << 24 | to_byte(green) << 16 | to_byte(blue) << 8 | to_byte(alpha);
}

Color gray(double level) {
    return rgba(level, level, level, 1);
}

void set_color(Color color) {
    glColor4ub(color >> 24, color >> 16 & 255, color >> 8 & 255, color & 255);
}

void clear_all(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

void clear_to(Color color) {
    glClearColor(channel(color, 0), channel(color, 1), channel(color, 2), channel(color, 3));
    glClear(GL_COLOR_BUFFER_BIT);
    glClearColor(0, 0, 0, 0);
}

void fill(void) {
    glRecti(0, 0, SIZE, SIZE);
}

void fill_with(Color color) {
    set_color(color);
    fill();
}

void fill_at_depth(double depth) {
    glPushMatrix();
    glTranslated(0, 0, 2 * depth - 1);
    fill();
    glPopMatrix();
}

void dot(int x, int y) {
    DRAW(GL_POINTS, x + 0.5f, y + 0.5f);
}

void draw_pairs(GLenum mode, const GLfloat *coordinates, int count) {
    glBegin(mode);
    for (int i = 0; i < count; i += 2) glVertex2fv(&coordinates[i]);
    glEnd();
}

void add_colors(void) {
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
}

void set_filters(GLenum target, GLenum minify, GLenum magnify) {
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, (GLint)minify);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, (GLint)magnify);
}

void load_texels(GLint level, int width, int height, GLint border, const Color *texels) {
    static GLubyte bytes[64 * 64 * 4];
    for (int i = 0; i < width * height * 4; i++) bytes[i] = (GLubyte)(texels[i / 4] >> (24 - i % 4 * 8));
    glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, width, height, border, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
}

void use_texture(int width, int height, const Color *texels) {
    load_texels(0, width, height, 0, texels);
    set_filters(GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glEnable(GL_TEXTURE_2D);
}

void fill_textured(float s, float t) {
    glBegin(GL_QUADS);
    glTexCoord2f(0, 0), glVertex2i(0, 0);
    glTexCoord2f(s, 0), glVertex2i(SIZE, 0);
    glTexCoord2f(s, t), glVertex2i(SIZE, SIZE);
    glTexCoord2f(0, t), glVertex2i(0, SIZE);
    glEnd();
}

Color sample(float s, float t) {
    glTexCoord2f(s, t);
    glRecti(0, 0, 4, 4);
    return read_color(1, 2);
}

GLint get_integer(GLenum name) {
    GLint values[16] = {-12345};
    glGetIntegerv(name, values);
    return values[0];
}

double read_depth(int x, int y) {
    GLfloat depth = -1;
    glReadPixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    return depth;
}

static int read_integer(int x, int y, GLenum format) {
    GLint value = -1;
    glReadPixels(x, y, 1, 1, format, GL_INT, &value);
    return value;
}

int read_stencil(int x, int y) {
    return read_integer(x, y, GL_STENCIL_INDEX);
}

int read_index(int x, int y) {
    return read_integer(x, y, GL_COLOR_INDEX);
}

Picture read_picture(void) {
    GLubyte bytes[SIZE][SIZE][4] = {{{0}}};
    glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    Picture picture;
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++) {
            const GLubyte *pixel = bytes[y][x];
            picture.at[y][x] = (Color)pixel[0] << 24 | (Color)pixel[1] << 16 | (Color)pixel[2] << 8 | pixel[3];
        }
    return picture;
}

Picture take_picture(void) {
    Picture picture = read_picture();
    clear_all();
    return picture;
}

static int count_drawn_in(const Picture *picture) {
    int count = 0;
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++) count += picture->at[y][x] != BLANK;
    return count;
}

int count_drawn(void) {
    Picture picture = read_picture();
    return count_drawn_in(&picture);
}

static GLfloat feedback_buffer[2048];

void begin_feedback(void) {
    glFeedbackBuffer(COUNT(feedback_buffer), GL_4D_COLOR_TEXTURE, feedback_buffer);
    glRenderMode(GL_FEEDBACK);
}

Feedback end_feedback(void) {
    Feedback fed = {0};
    const GLfloat *next = feedback_buffer;
    for (GLint length = glRenderMode(GL_RENDER); next - feedback_buffer < length;) {
        GLenum token = (GLenum)*next++;
        bool is_line = token == GL_LINE_TOKEN || token == GL_LINE_RESET_TOKEN;
        int count = token == GL_POLYGON_TOKEN ? (int)*next++ : is_line ? 2 : 1;
        if (!CHECK(count > 0 && fed.count + count <= COUNT(fed.vertex))) break;
        memcpy(&fed.vertex[fed.count], next, (size_t)count * sizeof(FedVertex));
        next += (size_t)count * sizeof(FedVertex) / sizeof *next;
        fed.count += count;
    }
    return fed;
}

FedVertex feed_point(float x, float y, float z) {
    begin_feedback();
    glBegin(GL_POINTS);
    glVertex3f(x, y, z);
    glEnd();
    Feedback fed = end_feedback();
    if (fed.count != 1) fail("the point gave %d vertices of feedback", fed.count);
    return fed.vertex[0];
}

bool check_floats(const GLfloat *actual, const double *expected, int count, double tolerance, const char *what) {
    for (int i = 0; i < count; i++) {
        double scale = absolute(expected[i]) > 1 ? absolute(expected[i]) : 1;
        if (!(absolute(actual[i] - expected[i]) <= tolerance * scale))
            return fail("value %d of %s is %.7g, not %.7g", i, what, actual[i], expected[i]);
    }
    return true;
}

bool check_integers(const GLint *actual, const GLint *expected, int count, const char *what) {
    for (int i = 0; i < count; i++)
        if (actual[i] != expected[i]) return fail("value %d of %s is %d, not %d", i, what, actual[i], expected[i]);
    return true;
}

bool check_state(GLenum name, const double *expected, int count, const char *what) {
    GLfloat actual[16];
    for (int i = 0; i < COUNT(actual); i++) actual[i] = -12345;
    glGetFloatv(name, actual);
    return check_floats(actual, expected, count, FLOAT_TOLERANCE, what);
}

static bool colors_match(Color a, Color b, int tolerance) {
    for (int shift = 0; shift < 32; shift += 8)
        if (abs((int)(a >> shift & 255) - (int)(b >> shift & 255)) > tolerance) return false;
    return true;
}

bool check_color(Color actual, Color expected, int tolerance, const char *what) {
    return colors_match(actual, expected, tolerance) ||
           fail("%s is %08lX, not within %d of %08lX", what, (unsigned long)actual, tolerance, (unsigned long)expected);
}

static bool surface_shows(const Picture *expected, int tolerance) {
    Picture actual = read_picture();
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++)
            if (!colors_match(actual.at[y][x], expected->at[y][x], tolerance))
                return fail("pixel (%d, %d) is %08lX, not within %d of %08lX", x, y, (unsigned long)actual.at[y][x],
                            tolerance, (unsigned long)expected->at[y][x]);
    return true;
}

bool check_picture(const Picture *expected, int tolerance) {
    return count_drawn_in(expected) ? surface_shows(expected, tolerance) : fail("the expected picture is blank");
}

bool check_box(int x, int y, int width, int height, Color color) {
    Picture expected = {{{0}}};
    for (int row = y; row < y + height; row++)
        for (int column = x; column < x + width; column++) expected.at[row][column] = color;
    return surface_shows(&expected, 0);
}

bool check_shape(int left, int bottom, const char *const *rows, int row_count) {
    Picture actual = read_picture();
    for (int y = 0; y < SIZE; y++) {
        const char *row = y >= bottom && y < bottom + row_count ? rows[bottom + row_count - 1 - y] : "";
        for (int x = 0; x < SIZE; x++) {
            bool marked = x >= left && x - left < (int)strlen(row) && row[x - left] == '#';
            if (marked != (actual.at[y][x] != BLANK))
                return fail("pixel (%d, %d) should be %s", x, y, marked ? "drawn" : "blank");
        }
    }
    return true;
}
