#ifndef PNG_H
#define PNG_H

#include <stdbool.h>

/* Writes rows of red, green and blue bytes, top row first, as an uncompressed PNG at most 21,844 pixels wide. */
bool write_png(const char *path, const unsigned char *rgb, int width, int height);

#endif
