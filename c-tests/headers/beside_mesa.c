/* Debian's other GL headers work on top of FlintGL's gl.h. */
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

#ifdef GL_VERSION_1_2
#error This is the gl.h of the system.
#endif

#include <GL/glext.h>
#include <GL/glu.h>
#include <GL/osmesa.h>
#include <flintgl.h>

PFNGLNORMALPOINTEREXTPROC from_gl_h = glNormalPointerEXT;
PFNGLACTIVETEXTUREPROC from_glext_h = glActiveTexture;
GLUquadric *(GLAPIENTRYP from_glu_h)(void) = gluNewQuadric;
OSMesaContext(GLAPIENTRYP from_osmesa_h)(GLenum, OSMesaContext) = OSMesaCreateContext;
