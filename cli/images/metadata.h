/* What a picture says of its colours and its size on paper, for its pieces to say too. */
#pragma once

#include "bytes.h"
#include "scale.h"

/* A chunk of a PNG. */
typedef struct {
    char name[5];
    GBytes *data;
} Chunk;

typedef enum {
    PROFILE_NONE,
    PROFILE_GRAY,
    PROFILE_RGB,
    PROFILE_OTHER, /* a PNG cannot have it */
} ProfileSpace;

/* It starts zeroed. */
typedef struct {
    GArray *colour_chunks; /* NULL if there are none */
    ProfileSpace profile;
    uint32_t across, down;       /* pixels a unit, as they are stored; 0 if unknown */
    bool per_metre;              /* if not, only their ratio counts */
    uint8_t significant_bits[4]; /* of red, green, blue and alpha; 0 for all of them */
    bool narrowed;               /* the file's samples are signed, floats or wider than 16 bits */

    /* The same for other formats than PNG. */
    GBytes *icc;     /* NULL without a profile, or while it is only a chunk */
    Density density; /* by the inch, by the centimetre or as a ratio; 0 if unknown */
} Metadata;

/* Keeps the chunk, if it is one of those that matter. `gray` is whether the picture is. */
void metadata_add_chunk(Metadata *metadata, const char name[static 4], Bytes data, bool gray);

/* An ICC profile, from another format than PNG. */
bool metadata_add_profile(Metadata *metadata, Bytes profile, GError **error);

/* Sets `icc` from a PNG's chunk. A profile that is damaged becomes one that suits nothing. */
bool metadata_unpack_profile(Metadata *metadata, GError **error);

/* Whether chunks say that the colours are not sRGB, and no profile does. */
bool metadata_needs_png(const Metadata *metadata);

/* A PNG does not get a mere ratio. */
void metadata_set_density(Metadata *metadata, Density density);

/* For a picture whose rows become its columns. */
void metadata_swap_axes(Metadata *metadata);

void metadata_clear(Metadata *metadata);
