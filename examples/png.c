#include "png.h"

#include <stdint.h>
#include <stdio.h>

enum { ADLER_MODULUS = 65521, BLOCK_HEADER = 5, ZLIB_FRAMING = 6 };

typedef struct {
    FILE *file;
    uint32_t crc;
} Writer;

static void put(Writer *out, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        out->crc ^= ((const unsigned char *)bytes)[i];
        for (int bit = 0; bit < 8; bit++) out->crc = out->crc >> 1 ^ (out->crc & 1 ? 0xedb88320 : 0);
    }
    fwrite(bytes, 1, size, out->file);
}

static void put_word(Writer *out, uint32_t word)
{
    put(out, (unsigned char[]){word >> 24, word >> 16, word >> 8, word}, 4);
}

static void begin_chunk(Writer *out, const char *type, uint32_t size)
{
    put_word(out, size);
    out->crc = UINT32_MAX;
    put(out, type, 4);
}

static void end_chunk(Writer *out) { put_word(out, ~out->crc); }

/* A zlib stream with one stored block for each row, which starts with filter type 0. */
static void put_rows(Writer *out, const unsigned char *rgb, uint32_t row_size, uint32_t rows)
{
    uint32_t size = 1 + row_size, sum = 1, sum_of_sums = 0;
    begin_chunk(out, "IDAT", ZLIB_FRAMING + rows * (BLOCK_HEADER + size));
    put(out, "\x78\x01", 2);
    for (uint32_t y = 0; y < rows; y++, rgb += row_size) {
        put(out, (unsigned char[]){y == rows - 1, size, size >> 8, ~size, ~size >> 8, 0}, BLOCK_HEADER + 1);
        put(out, rgb, row_size);
        for (uint32_t i = 0; i < size; i++) {
            sum = (sum + (i ? rgb[i - 1] : 0)) % ADLER_MODULUS;
            sum_of_sums = (sum_of_sums + sum) % ADLER_MODULUS;
        }
    }
    put_word(out, sum_of_sums << 16 | sum);
    end_chunk(out);
}

bool write_png(const char *path, const unsigned char *rgb, int width, int height)
{
    Writer out = {.file = fopen(path, "wb")};
    if (!out.file) return false;
    put(&out, "\x89PNG\r\n\x1a\n", 8);

    begin_chunk(&out, "IHDR", 13);
    put_word(&out, width);
    put_word(&out, height);
    put(&out, (unsigned char[]){8, 2, 0, 0, 0}, 5); /* 8-bit RGB, not interlaced */
    end_chunk(&out);

    put_rows(&out, rgb, 3 * width, height);
    begin_chunk(&out, "IEND", 0);
    end_chunk(&out);

    bool written = !ferror(out.file);
    return fclose(out.file) == 0 && written;
}
