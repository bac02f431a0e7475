/* What the ports draw: a cube run through by a gem. Its vertices and texels stay in flash. */
#ifndef MODEL_H
#define MODEL_H

#include <flintgl.h>

/* A context, and the record of one texture. */
#define MODEL_MEMORY (FLINTGL_FIRMWARE_CONTEXT_SIZE + 512)

/* The plain look spares a slow processor textures and dithering. */
typedef enum { MODEL_TEXTURED, MODEL_PLAIN } ModelLook;

/* Call once, on a current context with a depth buffer. */
FlintglStatus model_set_up(int width, int height, ModelLook look);

/* Clears and draws. The picture depends on `frame` alone, so it can be drawn again for each band. */
void model_draw(int frame);

#endif
