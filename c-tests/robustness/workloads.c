/* Usage: workloads NAME SIZE. Runs one workload, and prints the most bytes that it held at once. */
#include <GL/gl.h>
#include <flintgl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIDE = 64, MOST_VERTICES = 300000 };

static size_t held, peak;

static void *allocate(void *user, size_t size) {
    (void)user;
    held += size;
    if (held > peak) peak = held;
    return malloc(size);
}

static void release(void *user, void *block, size_t size) {
    (void)user;
    held -= size;
    free(block);
}

/* A zigzag of small triangles that goes over the surface again and again. */
static void place(int index, GLfloat position[2]) {
    position[0] = (GLfloat)(abs(index / 2 % 60 - 30) - 15) / 16;
    position[1] = (GLfloat)(index / 60 % 10 + index % 2) / 16;
}

static void immediate(int count) {
    GLfloat position[2];
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < count; i++) place(i, position), glVertex2fv(position);
    glEnd();
}

static void indexed(int count) {
    static GLfloat positions[MOST_VERTICES][2];
    static GLuint indices[MOST_VERTICES];
    if (count > MOST_VERTICES) exit(EXIT_FAILURE);
    for (int i = 0; i < count; i++) place(i, positions[i]), indices[i] = (GLuint)(count - 1 - i);
    glVertexPointer(2, GL_FLOAT, 0, positions), glEnableClientState(GL_VERTEX_ARRAY);
    glDrawElements(GL_TRIANGLE_STRIP, count, GL_UNSIGNED_INT, indices);
}

static void listed(int count) {
    glNewList(1, GL_COMPILE), immediate(count), glEndList();
    glCallList(1);
}

static void textures(int count) {
    static const GLubyte TEXELS[8 * 8 * 4];
    GLuint *names = malloc((size_t)count * sizeof *names);
    /* With the last name taken, new ones must be found among those in use. */
    glBindTexture(GL_TEXTURE_2D, UINT_MAX), glEnable(GL_TEXTURE_2D);
    for (int i = 0; i < count; i++) {
        glGenTextures(1, &names[i]), glBindTexture(GL_TEXTURE_2D, names[i]);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, TEXELS);
    }
    for (int i = 0; i < count; i++) glBindTexture(GL_TEXTURE_2D, names[i]), immediate(4);
    glDeleteTextures(count, names);
    free(names);
}

static void lists_named(int count, GLuint spacing) {
    for (GLuint i = 1; i <= (GLuint)count; i++) {
        glNewList(spacing == 1 ? glGenLists(1) : i * spacing, GL_COMPILE);
        immediate(4), glEndList();
    }
    for (GLuint i = 1; i <= (GLuint)count; i++) glCallList(i * spacing);
    glDeleteLists(1, INT_MAX);
}

static void lists(int count) {
    lists_named(count, 1);
}

static void scattered_lists(int count) {
    lists_named(count, 100003);
}

static void far_vertices(int size) {
    GLfloat reach = (GLfloat)size / SIDE;
    glLineWidth(3), glEnable(GL_LINE_STIPPLE);
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
        glBegin(mode);
        glVertex2f(-reach, -reach), glVertex2f(reach, -reach), glVertex2f(-reach, reach), glVertex2f(reach, reach);
        glEnd();
    }
}

/* The surface is in the middle of the viewport. */
static void large_viewport(int size) {
    glViewport((SIDE - size) / 2, (SIDE - size) / 2, size, size);
    glLineWidth(255), glPointSize(255);
    for (int pass = 0; pass < 3; pass++) {
        if (pass == 1) glEnable(GL_LINE_STIPPLE);
        if (pass == 2) glEnable(GL_LINE_SMOOTH), glEnable(GL_POLYGON_SMOOTH), glDisable(GL_LINE_STIPPLE);
        for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
            glBegin(mode);
            glColor3f(1, 0, 0), glVertex2f(-1, -1), glColor3f(0, 1, 0), glVertex2f(1, 1), glVertex2f(-1, 1);
            glEnd();
        }
    }
}

static void far_pixels(int size) {
    static const GLubyte PIXELS[2 * 2 * 4];
    glRasterPos2i(-1, -1);
    glCopyPixels(1, 1, size, size, GL_COLOR);
    glPixelZoom((GLfloat)size, (GLfloat)size);
    glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, PIXELS);
    glScissor(-size, -size, 2 * size, 2 * size), glEnable(GL_SCISSOR_TEST), glClear(GL_COLOR_BUFFER_BIT);
}

#define NAMED(function) {#function, function}
static const struct {
    const char *name;
    void (*run)(int size);
} WORKLOADS[] = {
    NAMED(immediate), NAMED(indexed),         NAMED(listed),       NAMED(textures),
    NAMED(lists),     NAMED(scattered_lists), NAMED(far_vertices), NAMED(far_pixels),
    NAMED(large_viewport),
};

/* Callgrind counts the instructions inside this function. */
__attribute__((noinline)) GLenum measured(void (*run)(int size), int size) {
    run(size);
    glFinish();
    return glGetError();
}

int main(int argc, char **argv) {
    static unsigned short pixels[SIDE * SIDE];
    FlintglOptions options = {.struct_size = sizeof options, .allocate = allocate, .release = release,
                              .vector_path = FLINTGL_PATH_SCALAR};
    FlintglSurface surface = {.struct_size = sizeof surface, .format = FLINTGL_RGB565, .width = SIDE, .height = SIDE,
                              .color = pixels};
    FlintglContext *context;
    if (argc != 3 || flintgl_create_context(&options, &context) || flintgl_make_current(context, &surface))
        return EXIT_FAILURE;
    size_t empty = peak = held;
    for (size_t i = 0; i < sizeof WORKLOADS / sizeof *WORKLOADS; i++)
        if (strcmp(argv[1], WORKLOADS[i].name) == 0 && measured(WORKLOADS[i].run, atoi(argv[2])) == GL_NO_ERROR)
            return printf("%zu\n", peak - empty) < 0;
    return EXIT_FAILURE;
}
