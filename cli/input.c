/* From a file to the input of a job: by a decoder and the tracer, or as a list. */
#include "input.h"

#include "draft.h"
#include "images/image.h"
#include "status.h"

#include <fcntl.h>
#include <unistd.h>

/* Takes the note over. */
static void add_note(GPtrArray **notes, char *note)
{
    if (!*notes)
        *notes = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(*notes, note);
}

static int32_t connectivity_of(const TautJob *job)
{
    return (int32_t)g_ascii_strtoll(taut_job_get(job, "connectivity"), NULL, 10);
}

static bool read_text(InputFile *file, Intake *text, const TautJob *job, GError **error)
{
    if (!intake_read_rest(text, error))
        return false;
    file->input = taut_input_new_from_text(text->bytes, text->size, connectivity_of(job), error);
    if (!file->input)
        return false;
    file->canvas = taut_input_get_box(file->input);
    if (g_str_equal(taut_job_get(job, "labels"), "true"))
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         "--labels needs an image: chains and points have no values");
    return g_str_equal(taut_job_get(job, "invert"), "false") ||
           taut_fail(error, TAUT_ERROR_ARGUMENT,
                     "--invert needs an image: chains and points have no canvas");
}

static bool decode_again(const InputFile *file, Decoding *decoding, GError **error)
{
    if (fseeko(file->stream, file->start, SEEK_SET) != 0)
        return fail_with_errno(error);
    g_auto(Intake) intake = {.stream = file->stream};
    bool is_image = false;
    return image_sniff(&intake, &is_image, error) &&
           (is_image ? image_decode(&intake, decoding, error)
                     : taut_fail(error, TAUT_ERROR_INPUT, "the picture changed while it was read"));
}

static void keep_for_photos(InputFile *file, Decoding *decoding)
{
    file->layout = decoding->layout;
    file->layout.alpha_is_doubtful &= !file->by_alpha;
    file->scan = g_steal_pointer(&decoding->scan);
    if (file->scan)
        file->scan->layout = file->layout;
    file->metadata = decoding->metadata;
    decoding->metadata = (Metadata){0};
    if (taut_orientation_swaps_axes(file->orientation))
        metadata_swap_axes(&file->metadata);
}

static bool read_image(InputFile *file, Intake *intake, const TautJob *job, GError **error)
{
    g_auto(Decoding) decoding = {
        .job = job, .for_photos = file->for_photos, .n_threads = taut_job_count_threads(job)};
    if (!image_decode(intake, &decoding, error))
        return false;
    intake_clear(intake);
    bool again = false;
    bool read = decoding_end_pass(&decoding, &again, error);
    while (read && again)
        read = decode_again(file, &decoding, error) && decoding_end_pass(&decoding, &again, error);
    file->notes = g_steal_pointer(&decoding.notes);
    file->input =
        read ? taut_reader_trace(decoding.reader, connectivity_of(job), NULL, error) : NULL;
    if (!file->input)
        return false;

    for (size_t i = 0; taut_input_get_note(file->input, i); i++)
        add_note(&file->notes, g_strdup(taut_input_get_note(file->input, i)));
    file->canvas = taut_input_get_canvas(file->input);
    file->orientation = decoding.orientation;
    file->by_alpha = taut_reader_get_outcome(decoding.reader).by == TAUT_BY_ALPHA;
    TautScale scale = decoding.scale;
    if (taut_orientation_swaps_axes(decoding.orientation)) {
        scale.across = decoding.scale.down;
        scale.down = decoding.scale.across;
    }
    taut_input_set_scale(file->input, scale);
    if (file->for_photos)
        keep_for_photos(file, &decoding);
    return true;
}

/* Takes the pipe over, and returns a nameless file with all that came through it, or -1. */
static int copy_pipe(int pipe, const char *folder, GError **error)
{
    const int copy = draft_open(folder, error);
    const bool copied =
        copy >= 0 &&
        ((copy_descriptor(pipe, copy) && lseek(copy, 0, SEEK_SET) == 0) || fail_with_errno(error));
    close(pipe);
    if (copied)
        return copy;
    g_prefix_error(error, "cannot keep a copy in %s: ", folder);
    if (copy >= 0)
        close(copy);
    return -1;
}

/* With a `spool`, the stream can be read more than once. */
static bool open_stream(InputFile *file, const char *path, const char *spool, GError **error)
{
    int descriptor = g_str_equal(path, "-") ? dup(STDIN_FILENO) : open(path, O_RDONLY);
    if (descriptor < 0)
        return fail_with_errno(error);
    file->start = spool ? lseek(descriptor, 0, SEEK_CUR) : 0;
    if (file->start < 0) {
        file->start = 0;
        descriptor = copy_pipe(descriptor, spool, error);
        if (descriptor < 0)
            return false;
    }
    file->stream = fdopen(descriptor, "rb");
    if (file->stream)
        return true;
    fail_with_errno(error);
    close(descriptor);
    return false;
}

bool input_file_read(InputFile *file, const char *path, const TautJob *job, const char *spool,
                     GError **error)
{
    if (!open_stream(file, path,
                     spool                       ? spool
                     : taut_job_reads_twice(job) ? g_get_tmp_dir()
                                                 : NULL,
                     error))
        return false;
    g_auto(Intake) intake = {.stream = file->stream};
    return image_sniff(&intake, &file->is_image, error) &&
           (file->is_image ? read_image : read_text)(file, &intake, job, error);
}

bool input_file_read_colours(const InputFile *file, const TautRegion *region, Decoding *colours,
                             GError **error)
{
    *colours = (Decoding){
        .region = region, .trusts_alpha = file->by_alpha, .orientation = file->orientation};
    return decode_again(file, colours, error);
}

bool input_file_read_scan(InputFile *file, const TautBox *boxes, size_t n_boxes, GError **error)
{
    g_auto(Decoding) decoding = {.scan = scan_new(file->layout, boxes, n_boxes, error)};
    if (decoding.scan && decode_again(file, &decoding, error))
        file->scan = g_steal_pointer(&decoding.scan);
    return file->scan != NULL;
}

void input_file_clear(InputFile *file)
{
    scan_free(file->scan);
    metadata_clear(&file->metadata);
    if (file->stream)
        fclose(file->stream);
    taut_input_unref(file->input);
    g_clear_pointer(&file->notes, g_ptr_array_unref);
}

void note_result(GPtrArray **notes, const TautResult *result)
{
    const size_t count = taut_result_count_completed_chains(result);
    if (count == 1)
        add_note(notes, g_strdup("a step was added to close a chain that stops one short of its "
                                 "start; --open takes it as it is"));
    if (count > 1)
        add_note(notes, g_strdup_printf("a step was added to close each of %zu chains that stop "
                                        "one short of their start; --open takes them as they are",
                                        count));
    const size_t n_unfinished = taut_result_count_unfinished_curves(result);
    if (n_unfinished)
        add_note(notes, g_strdup_printf("the work limit left %zu %s with more anchors than needed; "
                                        "--effort raises it, and --tolerance calms a rough edge",
                                        n_unfinished, n_unfinished == 1 ? "curve" : "curves"));
    if (taut_result_lacks_lengths(result))
        add_note(notes, g_strdup("its pixels are not square, so perimeters, Feret widths and "
                                 "circularity are left out; areas and boxes are right"));
}

void report_notes(const char *path, const GPtrArray *notes)
{
    for (guint i = 0; notes && i < notes->len; i++)
        report_note(path, notes->pdata[i]);
}
