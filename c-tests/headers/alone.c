/* Both headers stand alone and can be included twice. Valid as C89 and as C++. */
#include <flintgl.h>

#include <GL/gl.h>

#include <GL/gl.h>
#include <flintgl.h>

#if !GL_VERSION_1_1 || !GL_EXT_vertex_array || defined(GL_VERSION_1_2)
#error The version and extension macros are wrong.
#endif
#if GL_NORMAL_ARRAY_COUNT != 0x8080 || GL_NORMAL_ARRAY_COUNT_EXT != 0x8080
#error Enums must be macros that the preprocessor can read.
#endif

/* Programs repeat definitions in the registry's spelling. */
#define GL_TEXTURE_2D 0x0DE1

/* A format is a constant expression. */
const FlintglFormat *format = FLINTGL_RGB565;

void(APIENTRY *normal_pointer)(GLenum, GLsizei, const GLvoid *) = glNormalPointer;
const GLubyte *(GLAPIENTRY *get_string)(GLenum) = glGetString;

void point_at(const GLfloat *normals)
{
    PFNGLNORMALPOINTEREXTPROC call = (PFNGLNORMALPOINTEREXTPROC)flintgl_get_proc_address("glNormalPointerEXT");
    call(GL_FLOAT, 0, 1, normals);
}
