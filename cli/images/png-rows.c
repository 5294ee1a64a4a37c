/* Reads IDAT chunks a piece at a time, and inflates them a block of rows at a time. With threads,
 * one block is inflated while the one before is unfiltered and a third is handed on. */
#include "png-rows.h"

#include "inflater.h"
#include "png-filters.h"
#include "relay.h"

#include <string.h>

enum {
    PIECE_SIZE = 1 << 15,
    BLOCK_SIZE = 1 << 18, /* each call of the inflater copies its window of 32 KiB */
    NUMBER_SIZE = 4,
    LEAST_BLOCKS_TO_SHARE = 16,
    SHARED_SLOTS = 4,
};

typedef struct {
    FILE *stream;
    PngShape shape;
    PngSink sink;

    uint32_t chunk_left, crc;
    bool in_chunk; /* its CRC is yet to be read */
    Bytes packed;  /* what is left of the piece */
    Inflater *inflater;
    bool ended;

    size_t rows_per_block, n_blocks, n_slots;
    uint8_t *row; /* the last to be unfiltered */
    uint8_t piece[PIECE_SIZE];
    uint8_t slots[]; /* each for a block: rows, each after the number of its filter */
} PngRows;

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

/* Like libpng, this puts up with data beyond the last row, and beyond the end of the stream. */
static bool finish(PngRows *rows, GError **error)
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

/* ---- Blocks ---- */

typedef struct {
    uint8_t *bytes;
    size_t stride, first_row, n_rows;
} Block;

static Block find_block(PngRows *rows, size_t index)
{
    const size_t stride = rows->shape.row_size + 1;
    const size_t first_row = index * rows->rows_per_block;
    return (Block){rows->slots + index % rows->n_slots * rows->rows_per_block * stride, stride,
                   first_row, MIN(rows->rows_per_block, rows->shape.n_rows - first_row)};
}

static bool inflate_block(size_t index, void *data, GError **error)
{
    const Block block = find_block(data, index);
    Room room = {block.bytes, block.n_rows * block.stride};
    return inflate_into(data, &room, error) &&
           (room.size == 0 || fail("the pixel data ends too soon", error));
}

static bool unfilter_row(const PngRows *rows, const uint8_t *filtered, GError **error)
{
    if (filtered[0] >= N_FILTERS)
        return fail("a row has an unknown filter", error);
    png_unfilter(filtered[0], filtered + 1, rows->row, rows->shape.row_size,
                 rows->shape.pixel_size);
    return true;
}

static bool unfilter_block(size_t index, void *data, GError **error)
{
    PngRows *rows = data;
    const Block block = find_block(rows, index);
    for (size_t i = 0; i < block.n_rows; i++) {
        uint8_t *filtered = block.bytes + i * block.stride;
        if (!unfilter_row(rows, filtered, error))
            return false;
        memcpy(filtered + 1, rows->row, rows->shape.row_size);
    }
    return true;
}

static bool hand_block_on(size_t index, void *data, GError **error G_GNUC_UNUSED)
{
    PngRows *rows = data;
    const Block block = find_block(rows, index);
    for (size_t i = 0; i < block.n_rows; i++)
        rows->sink.add_row((int32_t)(block.first_row + i), block.bytes + i * block.stride + 1,
                           rows->sink.data);
    return true;
}

static bool read_together(PngRows *rows, GError **error)
{
    const Relay relay = {{inflate_block, unfilter_block, hand_block_on},
                         rows,
                         rows->n_blocks,
                         rows->n_slots,
                         rows->sink.n_threads};
    return relay_run(relay, error);
}

/* One thread need not put the rows back in their block. */
static bool read_alone(PngRows *rows, GError **error)
{
    for (size_t index = 0; index < rows->n_blocks; index++) {
        if (!inflate_block(index, rows, error))
            return false;
        const Block block = find_block(rows, index);
        for (size_t i = 0; i < block.n_rows; i++) {
            if (!unfilter_row(rows, block.bytes + i * block.stride, error))
                return false;
            rows->sink.add_row((int32_t)(block.first_row + i), rows->row, rows->sink.data);
        }
    }
    return true;
}

/* ---- The whole ---- */

static void free_rows(PngRows *rows)
{
    inflater_free(rows->inflater);
    g_free(rows->row);
    g_free(rows);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PngRows, free_rows)

/* NULL for lack of memory. */
static PngRows *new_rows(FILE *stream, PngShape shape, PngSink sink)
{
    const size_t rows_per_block = MIN(BLOCK_SIZE / (shape.row_size + 1) + 1, shape.n_rows);
    const size_t n_blocks = (shape.n_rows + rows_per_block - 1) / rows_per_block;
    /* Huge rows are not worth the memory for more slots. */
    const bool shared =
        sink.n_threads > 1 && n_blocks >= LEAST_BLOCKS_TO_SHARE && shape.row_size <= BLOCK_SIZE;
    const size_t n_slots = shared ? SHARED_SLOTS : 1;
    /* The buffers are not cleared, which would take as long as a small picture does. */
    g_autoptr(PngRows) rows =
        g_try_malloc(sizeof *rows + n_slots * rows_per_block * (shape.row_size + 1));
    if (!rows)
        return NULL;
    memset(rows, 0, offsetof(PngRows, piece));
    rows->stream = stream;
    rows->shape = shape;
    rows->sink = sink;
    rows->rows_per_block = rows_per_block;
    rows->n_blocks = n_blocks;
    rows->n_slots = n_slots;
    rows->row = g_try_malloc0(shape.row_size);
    rows->inflater = inflater_new();
    return rows->row && rows->inflater ? g_steal_pointer(&rows) : NULL;
}

bool png_rows_read(FILE *stream, const uint8_t header[static CHUNK_HEADER_SIZE], PngShape shape,
                   PngSink sink, GError **error)
{
    g_autoptr(PngRows) rows = new_rows(stream, shape, sink);
    if (!rows)
        return lack_memory(error);
    return enter_chunk(rows, header, error) && read_piece(rows, error) &&
           (rows->n_slots > 1 ? read_together : read_alone)(rows, error) && finish(rows, error);
}
