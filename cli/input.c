/* From a file to the input of a job: by a decoder and the tracer, or as a list. */
#include "input.h"

#include "images/image.h"
#include "status.h"

/* Text has no control bytes, but for the zeros and stray halves of characters in UTF-16. */
static bool looks_binary(const Intake *text)
{
    if (intake_has_at(text, 0, "\xff\xfe", 2) || intake_has_at(text, 0, "\xfe\xff", 2))
        return false;
    size_t n_zeros = 0;
    for (size_t i = 0; i < text->size; i++) {
        const char byte = text->bytes[i];
        n_zeros = byte ? 0 : n_zeros + 1;
        if (n_zeros > 2 || (byte && g_ascii_iscntrl(byte) && !g_ascii_isspace(byte)))
            return true;
    }
    return false;
}

static bool read_text(InputFile *file, Intake *text, Reading reading, GError **error)
{
    /* Judged by its start, so that a large file of another kind is not read through. */
    if (looks_binary(text)) {
        return taut_fail(
            error, TAUT_ERROR_INPUT,
            "not a PNG, Netpbm, TIFF, JPEG, GIF or BMP image, nor a list of chains or points");
    }
    if (!intake_read_rest(text, error))
        return false;
    file->input = taut_input_new_from_text(text->bytes, text->size, reading.connectivity, error);
    if (!file->input)
        return false;
    file->canvas = taut_input_get_box(file->input);
    return !reading.rule.invert ||
           taut_fail(error, TAUT_ERROR_ARGUMENT,
                     "--invert needs an image: chains and points have no canvas");
}

static bool read_image(InputFile *file, Intake *intake, Reading reading, GError **error)
{
    g_auto(Decoding) decoding = {.rule = reading.rule};
    if (!image_decode(intake, &decoding, error))
        return false;
    intake_clear(intake);
    g_autoptr(TautBitmap) bitmap = decoding_finish(&decoding, error);
    file->notes = g_steal_pointer(&decoding.notes);
    if (!bitmap)
        return false;
    file->canvas = taut_bitmap_get_box(bitmap);
    file->orientation = decoding.orientation;
    g_autoptr(TautRegion) region =
        taut_region_new_from_bitmap(bitmap, reading.connectivity, NULL, error);
    file->input = region ? taut_input_new_from_region(region, reading.connectivity) : NULL;
    return file->input != NULL;
}

bool input_file_read_stream(InputFile *file, FILE *stream, Reading reading, GError **error)
{
    g_auto(Intake) intake = {.stream = stream};
    return image_sniff(&intake, &file->is_image, error) &&
           (file->is_image ? read_image : read_text)(file, &intake, reading, error);
}

bool input_file_read(InputFile *file, const char *path, Reading reading, GError **error)
{
    if (g_str_equal(path, "-"))
        return input_file_read_stream(file, stdin, reading, error);
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return fail_with_errno(error);
    const bool done = input_file_read_stream(file, stream, reading, error);
    fclose(stream);
    return done;
}

bool input_file_read_colours(const InputFile *file, FILE *stream, const TautRegion *region,
                             Decoding *colours, GError **error)
{
    g_auto(Intake) intake = {.stream = stream};
    bool is_image = false;
    *colours = (Decoding){.region = region, .orientation = file->orientation};
    return image_sniff(&intake, &is_image, error) &&
           (is_image ? image_decode(&intake, colours, error)
                     : taut_fail(error, TAUT_ERROR_INPUT, "the picture changed while it was read"));
}

void input_file_clear(InputFile *file)
{
    taut_input_unref(file->input);
    g_clear_pointer(&file->notes, g_ptr_array_unref);
}

void note_result(GPtrArray **notes, const TautResult *result)
{
    const size_t count = taut_result_count_completed_chains(result);
    if (count == 0)
        return;
    if (!*notes)
        *notes = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(*notes,
                    count == 1
                        ? g_strdup("a step was added to close a chain that stops one short of its "
                                   "start; --open takes it as it is")
                        : g_strdup_printf("a step was added to close each of %zu chains that stop "
                                          "one short of their start; --open takes them as they are",
                                          count));
}

void report_notes(const char *path, const GPtrArray *notes)
{
    for (guint i = 0; notes && i < notes->len; i++)
        report_note(path, notes->pdata[i]);
}
