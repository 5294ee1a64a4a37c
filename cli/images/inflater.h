/* Unpacks a zlib stream piece by piece, and checks its Adler-32. The build picks the library. */
#pragma once

#include "bytes.h"
#include "taut-util.h"

typedef struct Inflater Inflater;

typedef enum {
    INFLATED_SOME, /* the input is used up, or the room */
    INFLATED_ALL,  /* the stream has ended, and its checksum is right */
    INFLATED_WRONG_SUM,
    INFLATED_NONSENSE,
    INFLATED_NO_MEMORY,
} Inflated;

typedef struct {
    uint8_t *data;
    size_t size;
} Room;

/* NULL without memory. */
Inflater *inflater_new(void);
void inflater_free(Inflater *inflater);

/* Moves the start of each past what it has used. Both are under 4 GiB. */
Inflated inflater_run(Inflater *inflater, Bytes *input, Room *output);

/* The CRC-32 of PNG and gzip, which the same libraries have. It starts at 0. */
uint32_t crc_add(uint32_t crc, Bytes bytes);
