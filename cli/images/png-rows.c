/* Reads IDAT chunks a piece at a time, and inflates them a block of rows at a time. */
#include "png-rows.h"

#include "inflater.h"
#include "png-filters.h"

#include <string.h>

enum {
    PIECE_SIZE = 1 << 15,
    BLOCK_SIZE = 1 << 18, /* each call of the inflater copies its window of 32 KiB */
    NUMBER_SIZE = 4,
};

struct PngRows {
    FILE *stream;
    PngShape shape;
    size_t n_read;

    uint32_t chunk_left, crc;
    bool in_chunk; /* its CRC is yet to be read */
    Bytes packed;  /* what is left of the piece */
    Inflater *inflater;
    bool ended;

    Bytes filtered; /* what is left of the block: rows, each after the number of its filter */
    size_t rows_per_block;
    uint8_t piece[PIECE_SIZE];
    uint8_t block[];
};

static bool fail(const char *cause, GError **error)
{
    return taut_fail(error, TAUT_ERROR_INPUT, "bad PNG: %s", cause);
}

static bool lack_memory(GError **error)
{
    return taut_fail(error, TAUT_ERROR_MEMORY, "out of memory for the rows of the PNG");
}

static bool read_bytes(const PngRows *rows, uint8_t *bytes, size_t count, GError **error)
{
    return fread(bytes, 1, count, rows->stream) == count || fail("the file is cut short", error);
}

static uint32_t number_at(const uint8_t *bytes)
{
    return (uint32_t)bytes_number_at((Bytes){bytes, NUMBER_SIZE}, 0, NUMBER_SIZE, true);
}

static bool enter_chunk(PngRows *rows, const uint8_t *header, GError **error)
{
    const Bytes name = {header + NUMBER_SIZE, NUMBER_SIZE};
    if (memcmp(name.data, "IDAT", name.size) != 0)
        return fail("the pixel data ends too soon", error);
    rows->chunk_left = number_at(header);
    rows->crc = crc_add(0, name);
    rows->in_chunk = true;
    return rows->chunk_left <= INT32_MAX || fail("a chunk's length is out of range", error);
}

/* The last piece of a chunk comes with the CRC, so most damage is named before it is inflated. */
static bool read_piece(PngRows *rows, GError **error)
{
    uint8_t bytes[CHUNK_HEADER_SIZE];
    if (!rows->in_chunk &&
        !(read_bytes(rows, bytes, CHUNK_HEADER_SIZE, error) && enter_chunk(rows, bytes, error)))
        return false;
    rows->packed = (Bytes){rows->piece, MIN(rows->chunk_left, PIECE_SIZE)};
    if (!read_bytes(rows, rows->piece, rows->packed.size, error))
        return false;
    rows->crc = crc_add(rows->crc, rows->packed);
    rows->chunk_left -= (uint32_t)rows->packed.size;
    rows->in_chunk = rows->chunk_left > 0;
    return rows->in_chunk ||
           (read_bytes(rows, bytes, NUMBER_SIZE, error) &&
            (number_at(bytes) == rows->crc || fail("the pixel data fails its CRC", error)));
}

/* Until the room is full or the stream has ended. */
static bool inflate_into(PngRows *rows, Room *room, GError **error)
{
    while (room->size > 0 && !rows->ended) {
        switch (inflater_run(rows->inflater, &rows->packed, room)) {
        case INFLATED_SOME:
            if (room->size > 0 && rows->packed.size == 0 && !read_piece(rows, error))
                return false;
            break;
        case INFLATED_ALL:
            rows->ended = true;
            break;
        case INFLATED_WRONG_SUM:
            return fail("the pixel data fails its Adler-32 checksum", error);
        case INFLATED_NONSENSE:
            return fail("the pixel data is damaged and cannot be inflated", error);
        case INFLATED_NO_MEMORY:
            return lack_memory(error);
        }
    }
    return true;
}

static bool read_block(PngRows *rows, GError **error)
{
    const size_t n_rows = MIN(rows->rows_per_block, rows->shape.n_rows - rows->n_read);
    Room room = {rows->block, n_rows * (rows->shape.row_size + 1)};
    rows->filtered = (Bytes){room.data, room.size};
    return inflate_into(rows, &room, error) &&
           (room.size == 0 || fail("the pixel data ends too soon", error));
}

PngRows *png_rows_new(FILE *stream, const uint8_t header[static CHUNK_HEADER_SIZE], PngShape shape,
                      GError **error)
{
    const size_t rows_per_block = MIN(BLOCK_SIZE / (shape.row_size + 1) + 1, shape.n_rows);
    /* The buffers are not cleared, which would take as long as a small picture does. */
    PngRows *rows = g_try_malloc(sizeof *rows + rows_per_block * (shape.row_size + 1));
    if (rows) {
        memset(rows, 0, offsetof(PngRows, piece));
        rows->stream = stream;
        rows->shape = shape;
        rows->rows_per_block = rows_per_block;
        rows->inflater = inflater_new();
    }
    if ((rows && rows->inflater) ? enter_chunk(rows, header, error) && read_piece(rows, error)
                                 : lack_memory(error))
        return rows;
    png_rows_free(rows);
    return NULL;
}

void png_rows_free(PngRows *rows)
{
    if (rows)
        inflater_free(rows->inflater);
    g_free(rows);
}

bool png_rows_read(PngRows *rows, uint8_t *row, GError **error)
{
    const size_t size = rows->shape.row_size;
    if (rows->filtered.size == 0 && !read_block(rows, error))
        return false;
    const uint8_t *filtered = rows->filtered.data;
    rows->filtered = (Bytes){filtered + size + 1, rows->filtered.size - size - 1};
    if (filtered[0] >= N_FILTERS)
        return fail("a row has an unknown filter", error);
    if (rows->n_read++ == 0)
        memset(row, 0, size);
    png_unfilter(filtered[0], filtered + 1, row, size, rows->shape.pixel_size);
    return true;
}

/* Like libpng, this puts up with data beyond the last row, and beyond the end of the stream. */
bool png_rows_finish(PngRows *rows, GError **error)
{
    while (!rows->ended) {
        uint8_t surplus[4096];
        if (!inflate_into(rows, &(Room){surplus, sizeof surplus}, error))
            return false;
    }
    while (rows->in_chunk) {
        if (!read_piece(rows, error))
            return false;
    }
    return true;
}
