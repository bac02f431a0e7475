/* gl.h works before and after windows.h. Linking with mingw's import library checks the calling convention. */
#ifdef WINDOWS_FIRST
#include <windows.h>
#endif

#include <GL/gl.h>
#include <GL/glext.h>
#include <GL/glu.h>
#include <flintgl.h>
#include <windows.h>

/* Windows programs name their pointers after the extension's functions. */
static PFNGLARRAYELEMENTEXTPROC glArrayElementEXT;

int main(void)
{
    glArrayElementEXT = (PFNGLARRAYELEMENTEXTPROC)(void (*)(void))wglGetProcAddress("glArrayElementEXT");
    glFrustum(-1, 1, -1, 1, 1, 10);
    glNormalPointer(GL_FLOAT, 0, NULL);
    glArrayElementEXT(0);
    return gluErrorString(glGetError()) == glGetString(GL_VENDOR);
}
