/* Resamples photos, fits them to the format, and encodes several at a time. */
#include "photos.h"

#include "resampler.h"
#include "status.h"

/* In pixels. Less than this comes of rounding the sides, and does not show. */
#define HARMLESS_OVERHANG 2.0

struct Photos {
    const Request *request;
    const InputFile *file;
    Placement *placements;
    size_t count;
    bool lost_depth, lost_alpha, lost_profile;
};

static bool read_samples(const Photos *photos, InputFile *file, GError **error)
{
    g_autofree TautBox *boxes = taut_allocate(photos->count, sizeof *boxes, error);
    for (size_t i = 0; boxes && i < photos->count; i++)
        boxes[i] = placement_find_box(&photos->placements[i], &file->layout);
    return boxes && input_file_read_scan(file, boxes, photos->count, error);
}

Photos *photos_new(const Request *request, InputFile *file, const TautResult *result,
                   GError **error)
{
    if (!file->is_image) {
        taut_fail(error, TAUT_ERROR_ARGUMENT,
                  "photos are cut from an image: chains and points have no colours");
        return NULL;
    }
    const size_t count = taut_region_count_islands(taut_result_get_contours(result));
    Photos *photos = g_new(Photos, 1);
    *photos =
        (Photos){request, file, taut_allocate(count, sizeof(Placement), error), .count = count};
    for (size_t i = 0; photos->placements && i < count; i++) {
        TautRectangle rectangle = {0};
        taut_result_get_rectangle(result, i + 1, &rectangle);
        photos->placements[i] = placement_make(&rectangle, &file->layout, file->orientation);
    }
    if (photos->placements && (file->scan || read_samples(photos, file, error)) &&
        metadata_unpack_profile(&file->metadata, error))
        return photos;
    photos_free(photos);
    return NULL;
}

void photos_free(Photos *photos)
{
    if (photos)
        g_free(photos->placements);
    g_free(photos);
}

static bool make_photo(Photos *photos, size_t index, Photo *photo, GError **error)
{
    const InputFile *file = photos->file;
    const Format format = photos->request->format;
    photo->metadata = &file->metadata;
    if (!resample(file->scan, &photos->placements[index], photos->request->n_photo_threads, photo,
                  error))
        return false;
    photo_drop_needless_alpha(photo);
    /* A palette is how some formats hold grays. */
    if (file->layout.stored == TAUT_STORED_INDEX && file->metadata.profile != PROFILE_RGB)
        photo_drop_needless_colour(photo);
    if (format.write_photo == write_jpeg) {
        photos->lost_depth |= photo->layout.max_value > UINT8_MAX;
        photos->lost_alpha |= taut_layout_has_alpha(&photo->layout);
        photo_flatten(photo);
    }
    photos->lost_profile |= !photo_suits_profile(photo);
    return true;
}

typedef struct {
    PhotoWriter *write;
    Photo photo;
    Output *output;
    GError *error;
} Encoding;

/* The output is closed here, since the cause of a write error is in this thread's errno. */
static void encode(size_t index, void *encodings)
{
    Encoding *encoding = (Encoding *)encodings + index;
    if (encoding->write(encoding->output->stream, &encoding->photo, &encoding->error))
        output_close(encoding->output, &encoding->error);
    photo_clear(&encoding->photo);
}

bool photos_write(Photos *photos, size_t first, Output *outputs, size_t count, size_t *faulty,
                  GError **error)
{
    g_autofree Encoding *encodings = g_new0(Encoding, count);
    bool made = true;
    for (size_t i = 0; made && i < count; i++) {
        encodings[i] = (Encoding){photos->request->format.write_photo, .output = &outputs[i]};
        made = make_photo(photos, first + i, &encodings[i].photo, &encodings[i].error);
    }
    if (made)
        taut_share_items(count, count, encode, encodings);

    bool written = true;
    for (size_t i = 0; i < count; i++) {
        if (written && encodings[i].error) {
            g_propagate_error(error, g_steal_pointer(&encodings[i].error));
            *faulty = i;
            written = false;
        }
        g_clear_error(&encodings[i].error);
        photo_clear(&encodings[i].photo);
    }
    return written;
}

static void report_overhangs(const Photos *photos, const char *input)
{
    for (size_t i = 0; i < photos->count; i++) {
        const double overhang =
            placement_measure_overhang(&photos->placements[i], &photos->file->layout);
        if (overhang < HARMLESS_OVERHANG)
            continue;
        g_autofree char *note = g_strdup_printf(
            "photo %zu reaches %.0f pixels past the edge of the scan, which is repeated there",
            i + 1, overhang);
        report_note(input, note);
    }
}

void photos_report_notes(const Photos *photos, const char *input)
{
    const Metadata *metadata = &photos->file->metadata;
    report_overhangs(photos, input);
    if (photos->lost_depth)
        report_note(input, "a JPEG has only 8 bits a sample; PNG and TIFF keep 16");
    else if (metadata->narrowed)
        report_note(input, "its samples are signed, floats or wider than 16 bits; the photos have "
                           "unsigned ones of at most 16");
    if (photos->lost_alpha)
        report_note(input,
                    "a JPEG has no transparency, so white shows there; PNG and TIFF keep it");
    if (photos->lost_profile)
        report_note(input, "its colour profile does not suit the photos, and is left out");
    else if (photos->request->format.write_photo != write_png_photo && metadata_needs_png(metadata))
        report_note(input, "its gamma or colour space is stated in a way that only a PNG can keep");
}
