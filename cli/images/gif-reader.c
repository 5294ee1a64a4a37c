/* The first frame of a GIF through giflib, a row at a time. */
#include "palette.h"
#include "readers.h"

#include <gif_lib.h>
#include <string.h>

static int read_bytes(GifFileType *gif, GifByteType *bytes, int count)
{
    Bytes *rest = gif->UserData;
    const size_t size = MIN((size_t)count, rest->size);
    memcpy(bytes, rest->data, size);
    *rest = (Bytes){rest->data + size, rest->size - size};
    return (int)size;
}

static bool fail(int code, Bytes rest, GError **error)
{
    if (code == D_GIF_ERR_NOT_ENOUGH_MEM)
        return taut_fail(error, TAUT_ERROR_MEMORY, "out of memory for the GIF image");
    const bool ended = rest.size == 0 || code == D_GIF_ERR_EOF_TOO_SOON;
    return taut_fail(error, TAUT_ERROR_INPUT, "bad GIF: %s",
                     ended ? "the file is cut short" : "it is damaged or cut short");
}

static bool fail_in(const GifFileType *gif, GError **error)
{
    return fail(gif->Error, *(const Bytes *)gif->UserData, error);
}

static bool read_extension(GifFileType *gif, int *transparent)
{
    int kind = 0;
    GifByteType *block = NULL;
    if (!DGifGetExtension(gif, &kind, &block))
        return false;
    GraphicsControlBlock control;
    if (kind == GRAPHICS_EXT_FUNC_CODE && block &&
        DGifExtensionToGCB(block[0], block + 1, &control))
        *transparent = control.TransparentColor;
    while (block) {
        if (!DGifGetExtensionNext(gif, &block))
            return false;
    }
    return true;
}

/* Goes to the next frame or to the end. UNDEFINED_RECORD_TYPE on a fault. */
static GifRecordType find_frame(GifFileType *gif, int *transparent)
{
    for (;;) {
        GifRecordType type = UNDEFINED_RECORD_TYPE;
        if (!DGifGetRecordType(gif, &type)) {
            /* Some programs leave stray bytes between the blocks. */
            if (gif->Error != D_GIF_ERR_WRONG_RECORD)
                return UNDEFINED_RECORD_TYPE;
        } else if (type != EXTENSION_RECORD_TYPE) {
            return type;
        } else if (!read_extension(gif, transparent)) {
            return UNDEFINED_RECORD_TYPE;
        }
    }
}

static void fill_palette(Palette *palette, const GifFileType *gif, int transparent)
{
    const ColorMapObject *map = gif->Image.ColorMap ? gif->Image.ColorMap : gif->SColorMap;
    palette_init(palette);
    for (int i = 0; i < map->ColorCount; i++) {
        palette->rgba[i][0] = map->Colors[i].Red;
        palette->rgba[i][1] = map->Colors[i].Green;
        palette->rgba[i][2] = map->Colors[i].Blue;
    }
    if (transparent != NO_TRANSPARENT_COLOR)
        memset(palette->rgba[transparent], 0, sizeof palette->rgba[0]);
}

/* `shown` is the part of the frame that lies on the canvas, and is not empty. */
static void add_row(const Palette *palette, const uint8_t *indices, TautBox shown, int32_t y,
                    Decoding *decoding)
{
    const size_t left = (size_t)shown.x, right = left + (size_t)shown.width;
    palette_add_clear((TautSpan){y, 0, 1, left}, decoding);
    palette_add(palette, indices, (TautSpan){y, left, 1, right - left}, decoding);
    palette_add_clear((TautSpan){y, right, 1, (size_t)decoding->layout.width - right}, decoding);
}

static bool read_rows(GifFileType *gif, const Palette *palette, TautBox shown, Decoding *decoding,
                      GError **error)
{
    typedef struct {
        int first, step;
    } Pass;
    static const Pass plain[] = {{0, 1}, {0}}, interlaced[] = {{0, 8}, {4, 8}, {2, 4}, {1, 2}, {0}};
    const GifImageDesc *frame = &gif->Image;
    g_autofree uint8_t *indices = taut_allocate((size_t)frame->Width, 1, error);
    if (!indices)
        return false;
    for (int32_t y = 0; y < shown.y; y++)
        palette_add_clear(taut_layout_row(&decoding->layout, y), decoding);
    for (const Pass *pass = frame->Interlace ? interlaced : plain; pass->step; pass++) {
        for (int row = pass->first; row < frame->Height; row += pass->step) {
            if (!DGifGetLine(gif, indices, frame->Width))
                return fail_in(gif, error);
            if (row < shown.height)
                add_row(palette, indices, shown, shown.y + row, decoding);
        }
    }
    for (int32_t y = shown.y + shown.height; y < decoding->layout.height; y++)
        palette_add_clear(taut_layout_row(&decoding->layout, y), decoding);
    return true;
}

/* They are not decoded, but a file that is cut short among them is an error too. */
static bool pass_other_frames(GifFileType *gif, Decoding *decoding, GError **error)
{
    GifRecordType type = find_frame(gif, &(int){0});
    if (type == IMAGE_DESC_RECORD_TYPE)
        decoding_note(decoding, "the file has several frames; the first was used");
    for (; type == IMAGE_DESC_RECORD_TYPE; type = find_frame(gif, &(int){0})) {
        GifByteType *block = NULL;
        bool sound = DGifGetImageDesc(gif) && DGifGetCode(gif, &(int){0}, &block);
        while (sound && block)
            sound = DGifGetCodeNext(gif, &block);
        if (!sound)
            return fail_in(gif, error);
    }
    return type == TERMINATE_RECORD_TYPE || fail_in(gif, error);
}

static bool read_frames(GifFileType *gif, size_t file_size, Decoding *decoding, GError **error)
{
    TautLayout layout = {gif->SWidth, gif->SHeight, .max_value = 255, .stored = TAUT_STORED_INDEX};
    /* A code of 12 bits stands for at most 4096 pixels. */
    if ((uint64_t)(layout.width * layout.height) > (uint64_t)file_size * 8 * 4096 / 12)
        return fail(D_GIF_ERR_EOF_TOO_SOON, (Bytes){0}, error);
    if (!check_costly_size(layout.width, layout.height, "GIF", error))
        return false;
    int transparent = NO_TRANSPARENT_COLOR;
    const GifRecordType type = find_frame(gif, &transparent);
    if (type == TERMINATE_RECORD_TYPE)
        return taut_fail(error, TAUT_ERROR_INPUT, "bad GIF: it has no frame");
    if (type != IMAGE_DESC_RECORD_TYPE || !DGifGetImageDesc(gif))
        return fail_in(gif, error);

    const TautBox frame = {gif->Image.Left, gif->Image.Top, gif->Image.Width, gif->Image.Height};
    const TautBox shown = taut_box_intersection(frame, (TautBox){0, 0, gif->SWidth, gif->SHeight});
    if (taut_box_is_empty(shown))
        return taut_fail(error, TAUT_ERROR_INPUT, "bad GIF: its frame is not on its canvas");
    if (!gif->Image.ColorMap && !gif->SColorMap)
        return taut_fail(error, TAUT_ERROR_INPUT, "bad GIF: it has no palette");
    const bool clear = transparent != NO_TRANSPARENT_COLOR || shown.width < layout.width ||
                       shown.height < layout.height;
    layout.n_channels = clear ? 4 : 3;
    Palette palette;
    fill_palette(&palette, gif, transparent);
    return decoding_start(decoding, layout, error) &&
           read_rows(gif, &palette, shown, decoding, error) &&
           pass_other_frames(gif, decoding, error);
}

bool taut_module_read_gif(Bytes file, Decoding *decoding, GError **error)
{
    Bytes rest = file;
    int code = 0;
    GifFileType *gif = DGifOpen(&rest, read_bytes, &code);
    if (!gif)
        return fail(code, rest, error);
    const bool done = read_frames(gif, file.size, decoding, error);
    DGifCloseFile(gif, &code);
    return done;
}
