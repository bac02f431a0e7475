/* wglGetProcAddress and the extension string. */
#include "views.h"

TEST(the_extension_string_suits_old_games) {
    open_view(SINGLE);
    const char *names = (const char *)glGetString(GL_EXTENSIONS);
    CHECK(strlen(names) < 1000 && names[strlen(names) - 1] == ' ' && !strstr(names, "  "));
    CHECK(strstr(names, "GL_EXT_vertex_array "));
    CHECK(!strncmp((const char *)glGetString(GL_VERSION), "1.1", 3));
}

TEST(only_extensions_have_addresses) {
    CHECK_FAILS(wglGetProcAddress("glDrawArraysEXT"), ERROR_INVALID_HANDLE);
    open_view(SINGLE);
    static const char *const OTHERS[] = {"glBegin", "glEnd", "wglMakeCurrent", "flintgl_make_current",
                                         "gldrawarraysext", "glCreateShader", "", NULL};
    for (int i = 0; i < COUNT(OTHERS); i++) CHECK_FAILS(wglGetProcAddress(OTHERS[i]), ERROR_PROC_NOT_FOUND);
}

TEST(what_an_extension_draws_is_shown) {
    static const GLshort CORNERS[] = {0, 0, 9, 0, 9, 9, 0, 9};
    View view = open_view(SINGLE);
    void(APIENTRY * set_pointer)(GLint, GLenum, GLsizei, GLsizei, const void *) =
        (void *)wglGetProcAddress("glVertexPointerEXT");
    void(APIENTRY * draw)(GLenum, GLint, GLsizei) = (void *)wglGetProcAddress("glDrawArraysEXT");
    if (!CHECK(set_pointer && draw)) return;
    set_pointer(2, GL_SHORT, 0, 4, CORNERS);
    glEnableClientState(GL_VERTEX_ARRAY);
    glColor3f(0, 1, 0);
    draw(GL_QUADS, 0, 4);
    glFlush();
    CHECK_EQ(shown(view.window, 8, 8), GREEN);
}
