/* Drawing and reading back, for tests on the default SIZE by SIZE surface. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <string.h>

#include "../harness.h"

#define BLANK 0x00000000u
#define BLACK 0x000000FFu
#define WHITE 0xFFFFFFFFu
#define RED 0xFF0000FFu
#define GREEN 0x00FF00FFu
#define BLUE 0x0000FFFFu
#define YELLOW 0xFFFF00FFu

/* Colour tolerances, in 255ths: after one conversion to 8 bits, and after arithmetic on 8-bit values. */
enum { ROUNDING = 1, ARITHMETIC = 2 };
/* The specification asks for floating point good to about one part in 100,000 for each operation. */
#define FLOAT_TOLERANCE 1e-4
#define PI 3.14159265358979323846

#define FLOATS(...) ((const GLfloat[]){__VA_ARGS__})
#define DOUBLES(...) ((const GLdouble[]){__VA_ARGS__})
#define INTS(...) ((const GLint[]){__VA_ARGS__})
#define SHORTS(...) ((const GLshort[]){__VA_ARGS__})
#define UBYTES(...) ((const GLubyte[]){__VA_ARGS__})
#define UINTS(...) ((const GLuint[]){__VA_ARGS__})
#define COUNTED(array) array, COUNT(array)
#define INT_ONE 0x7FFFFFFF /* the integer that stands for a colour component of 1 */

/* A constant with its name, for notes. */
typedef struct {
    GLenum value;
    const char *name;
} Named;
#define NAMED(constant) {constant, #constant}
#define FOR_EACH(type, item, table) for (const type *item = table; item < table + COUNT(table); item++)

extern const Named PRIMITIVES[10], COMPARISONS[8], COMPONENT_TYPES[7];

double absolute(double value);
/* The same sequence in every run that starts from the same seed. */
float random_between(uint32_t *seed, float low, float high);
bool compare(GLenum comparison, int incoming, int stored);
size_t size_of_type(GLenum type);
/* Stores `value` at any alignment. */
void store_as(GLenum type, void *destination, double value);
double load_as(GLenum type, const void *source);
/* The value of `type` that stands for a colour or normal component of 1. */
double one_in(GLenum type);

/* Colours */

double channel(Color color, int index);
Color rgba(double red, double green, double blue, double alpha); /* clamps */
Color gray(double level);
void set_color(Color color);

/* Drawing */

void clear_all(void);
void clear_to(Color color);
void fill(void);
void fill_with(Color color);
void fill_at_depth(double depth);
void dot(int x, int y);
/* DRAW(GL_LINES, x0, y0, x1, y1, ...) */
#define DRAW(mode, ...) draw_pairs(mode, COUNTED(FLOATS(__VA_ARGS__)))
void draw_pairs(GLenum mode, const GLfloat *coordinates, int count);
void add_colors(void);

/* Textures */

void set_filters(GLenum target, GLenum minify, GLenum magnify);
void load_texels(GLint level, int width, int height, GLint border, const Color *texels);
/* Enables a 2D texture that replaces the colour with the nearest texel. */
void use_texture(int width, int height, const Color *texels);
/* Fills the surface with s and t running from 0 to the given values. */
void fill_textured(float s, float t);
/* The colour of a magnified fragment at (s, t). */
Color sample(float s, float t);

/* Reading back */

GLint get_integer(GLenum name);
double read_depth(int x, int y);
int read_stencil(int x, int y);
int read_index(int x, int y);

typedef struct {
    Color at[SIZE][SIZE]; /* [y][x] */
} Picture;
Picture read_picture(void);
/* Reads the picture and clears every buffer. */
Picture take_picture(void);
int count_drawn(void);

/* Feedback */

typedef struct {
    GLfloat position[4], color[4], texcoord[4];
} FedVertex;

/* A polygon may come back as triangles, so tests feed back only points, lines and triangles. */
typedef struct {
    int count;
    FedVertex vertex[128];
} Feedback;
void begin_feedback(void);
Feedback end_feedback(void);
FedVertex feed_point(float x, float y, float z);

/* Checks */

#define CHECK_VALUES(actual, ...) CHECK_VALUES_NEAR(actual, FLOAT_TOLERANCE, __VA_ARGS__)
#define CHECK_VALUES_NEAR(actual, tolerance, ...)                                                                     \
    AT(check_floats(actual, COUNTED(DOUBLES(__VA_ARGS__)), tolerance, #actual))
#define CHECK_INTEGERS(actual, ...) AT(check_integers(actual, COUNTED(INTS(__VA_ARGS__)), #actual))
#define CHECK_STATE(name, ...) AT(check_state(name, COUNTED(DOUBLES(__VA_ARGS__)), #name))
#define CHECK_COLOR(actual, expected, tolerance) AT(check_color(actual, expected, tolerance, #actual))
/* The box has the colour, and everything else is blank. */
#define CHECK_BOX(x, y, width, height, color) AT(check_box(x, y, width, height, color))
#define CHECK_FILLED(color) CHECK_BOX(0, 0, SIZE, SIZE, color)
/* Exactly the pixels marked '#' are drawn. Rows run from the top down, and (x, y) is the lower left corner. */
#define CHECK_SHAPE(x, y, ...) AT(check_shape(x, y, COUNTED(((const char *const[]){__VA_ARGS__}))))
/* The surface shows this picture, which must not be blank. */
#define CHECK_PICTURE(expected, tolerance) AT(check_picture(&(expected), tolerance))

bool check_floats(const GLfloat *actual, const double *expected, int count, double tolerance, const char *what);
bool check_integers(const GLint *actual, const GLint *expected, int count, const char *what);
bool check_state(GLenum name, const double *expected, int count, const char *what);
bool check_color(Color actual, Color expected, int tolerance, const char *what);
bool check_box(int x, int y, int width, int height, Color color);
bool check_shape(int x, int y, const char *const *rows, int row_count);
bool check_picture(const Picture *expected, int tolerance);

#endif
