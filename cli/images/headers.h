/* What the decoding libraries do not tell, read from a file's own bytes. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const uint8_t *data;
    size_t size;
} Bytes;

/* The orientation tag in a block of Exif, or 0. */
uint32_t exif_find_orientation(Bytes exif);

/* In pixels a metre; 0 if the file is no BMP, or does not say. */
void bmp_find_density(Bytes file, uint32_t *across, uint32_t *down);

/* Whether the file can hold all the pixels that it announces. GdkPixbuf would make up the rest. */
bool bmp_is_whole(Bytes file);
bool gif_is_whole(Bytes file);
bool jpeg_is_whole(Bytes file);
