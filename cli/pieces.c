/* Reads each input for its islands, and again for their colours, and writes a file for each. */
#include "pieces.h"

#include "photos.h"
#include "piece-files.h"
#include "piece-names.h"

#include <signal.h>
#include <sys/resource.h>

enum {
    SPARE_DESCRIPTORS = 32,
    MOST_PHOTOS_AT_ONCE = 16, /* each takes a spare descriptor */
    MOST_DRAFTS = 100000,     /* each takes some of the kernel's memory */
};

typedef struct {
    const Request *request;
    const char *input;
    InputFile file;
    TautResult *result;
    Decoding colours; /* without cutouts unless the pieces get colours */
    Photos *photos;   /* NULL unless the pieces are such */
} Sheet;

static void clear_sheet(Sheet *sheet)
{
    photos_free(sheet->photos);
    decoding_clear(&sheet->colours);
    taut_result_free(sheet->result);
    input_file_clear(&sheet->file);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sheet, clear_sheet)

static bool read_colours(Sheet *sheet, GError **error)
{
    if (sheet->request->cuts_photos) {
        sheet->photos = photos_new(sheet->request, &sheet->file, sheet->result, error);
        return sheet->photos != NULL;
    }
    const TautRegion *pieces = taut_result_get_contours(sheet->result);
    if (sheet->request->format.write_image != write_png || !sheet->file.is_image ||
        taut_region_count_islands(pieces) == 0)
        return true;
    if (!input_file_read_colours(&sheet->file, pieces, &sheet->colours, error))
        return false;
    if (!png_keeps_profile(&sheet->colours))
        report_note(sheet->input, "its colour profile does not suit the pieces, and is left out");
    return true;
}

static bool read_sheet(Sheet *sheet, const char *folder, GError **error)
{
    const Request *request = sheet->request;
    /* A pipe is copied to where the pieces will go, which must have room anyway. */
    const char *spool = !request->format.write_photo ? NULL : *folder ? folder : ".";
    sheet->file.for_photos = request->cuts_photos;
    const bool read = input_file_read(&sheet->file, sheet->input, request->job, spool, error);
    report_notes(sheet->input, sheet->file.notes);
    if (read)
        sheet->result = taut_job_run_inputs(request->job, &sheet->file.input, 1, NULL, error);
    return sheet->result && read_colours(sheet, error);
}

static bool write_piece(const Sheet *sheet, size_t island, FILE *stream, GError **error)
{
    g_autoptr(TautResult) piece = taut_result_copy_piece(sheet->result, island, error);
    if (!piece)
        return false;
    if (!sheet->colours.cutouts)
        return format_write(sheet->request->format, stream, piece, sheet->input,
                            taut_result_get_box(piece), error);
    g_autoptr(TautMask) mask = taut_result_to_mask(piece, error);
    return mask && write_png_cutout(stream, mask, &sheet->colours, error);
}

/* Opens, writes and closes the outputs of the pieces from index `first` on. */
static Status write_group(const Sheet *sheet, const GPtrArray *names, guint first, Output *outputs,
                          guint count)
{
    g_autoptr(GError) error = NULL;
    for (guint i = 0; i < count; i++) {
        if (!output_open(&outputs[i], names->pdata[first + i], sheet->request->files, &error))
            return report_error(names->pdata[first + i], error);
    }
    size_t faulty = 0;
    const bool written = sheet->photos
                             ? photos_write(sheet->photos, first, outputs, count, &faulty, &error)
                             : write_piece(sheet, first + 1, outputs->stream, &error) &&
                                   output_close(outputs, &error);
    return written ? STATUS_OK : report_error(names->pdata[first + faulty], error);
}

static void clear_output(void *output)
{
    output_clear(output);
}

/* Those from `first` up to but not including `end`. None takes its name until all are written. */
static Status write_pieces(const Sheet *sheet, const GPtrArray *names, guint first, guint end)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) outputs = g_array_new(FALSE, TRUE, sizeof(Output));
    g_array_set_clear_func(outputs, clear_output);
    g_array_set_size(outputs, end - first);
    const guint at_once =
        sheet->photos ? (guint)MIN(sheet->request->n_photo_threads, MOST_PHOTOS_AT_ONCE) : 1;
    for (guint i = first; i < end; i += at_once) {
        if (write_group(sheet, names, i, &g_array_index(outputs, Output, i - first),
                        MIN(at_once, end - i)) != STATUS_OK)
            return STATUS_ERROR;
    }
    for (guint i = first; i < end; i++) {
        if (!piece_file_commit(&g_array_index(outputs, Output, i - first), sheet->input, &error))
            return report_error(names->pdata[i], error);
    }
    return STATUS_OK;
}

/* Each draft holds a descriptor until it is placed. */
static guint allow_many_drafts(void)
{
    struct rlimit limit = {0};
    getrlimit(RLIMIT_NOFILE, &limit);
    const struct rlimit raised = {MAX(limit.rlim_cur, MIN(limit.rlim_max, MOST_DRAFTS)),
                                  limit.rlim_max};
    const rlim_t most = setrlimit(RLIMIT_NOFILE, &raised) == 0 ? raised.rlim_cur : limit.rlim_cur;
    return (guint)CLAMP(most, SPARE_DESCRIPTORS + 1, MOST_DRAFTS) - SPARE_DESCRIPTORS;
}

/* Taut itself chooses what is no photo, so the user is to hear of that. */
static void report_losses(const Sheet *sheet)
{
    if (taut_result_get_kind(sheet->result) != TAUT_RESULT_PHOTOS)
        return;
    g_autofree char *dropped = taut_result_describe_dropped(sheet->result);
    if (dropped)
        report_note(sheet->input, dropped);
    if (sheet->photos)
        photos_report_notes(sheet->photos, sheet->input);
}

/* A failure of standard output is left in `listing`, and stops nothing else. */
static Status split_file(PieceNames *all_names, const char *input, GError **listing)
{
    g_autoptr(GError) error = NULL;
    g_auto(Sheet) sheet = {all_names->request, .input = input};
    if (!read_sheet(&sheet, all_names->folder, &error))
        return report_error(input, error);
    const size_t count = taut_region_count_islands(taut_result_get_contours(sheet.result));
    g_autoptr(GPtrArray) names = piece_names_take(all_names, input, count, &error);
    if (!names)
        return report_error(input, error);

    const guint at_once = allow_many_drafts();
    for (guint first = 0; first < names->len; first += at_once) {
        const guint end = MIN(first + at_once, names->len);
        if (write_pieces(&sheet, names, first, end) != STATUS_OK)
            return STATUS_ERROR;
        for (guint i = first; !*listing && i < end; i++)
            puts(names->pdata[i]);
        if (!*listing)
            output_flush_standard(listing);
    }
    piece_names_settle(all_names, input);
    report_losses(&sheet);
    return STATUS_OK;
}

Status pieces_write(const Request *request)
{
    /* The files are the work. That nobody reads their names is no reason to die halfway. */
    signal(SIGPIPE, SIG_IGN);
    g_autoptr(GError) listing = NULL;
    g_auto(PieceNames) names = piece_names_make(request);
    Status worst = STATUS_OK;
    for (char *const *input = request->files; *input; input++) {
        const Status status = split_file(&names, *input, &listing);
        worst = MAX(worst, status);
    }
    piece_names_report_stale(&names);
    return listing ? report_error(STANDARD_OUTPUT, listing) : worst;
}
