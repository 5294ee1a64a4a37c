/* Knows other formats by their marks, so that a refusal can name them and say what to do. */
#include "foreign.h"

#include <string.h>

typedef struct {
    size_t at;
    const char *mark;
    size_t size;
    const char *name, *advice;
} Kind;

#define MARK(at, text) at, text, sizeof(text) - 1

static const char export[] = "export it as PNG or TIFF";
static const char render[] = "render it as PNG";
static const char unpack[] = "unpack it first";
static const char slice[] = "save one plane of it as TIFF or .npy";

static const Kind binary_kinds[] = {
    {MARK(0, "gimp xcf "), "GIMP's XCF", "export it as PNG, or use the plug-in"},
    {MARK(0, "8BPS"), "Photoshop's PSD", export},
    {MARK(4, "ftypavi"), "AVIF", export},
    {MARK(4, "ftyphei"), "HEIF", export},
    {MARK(4, "ftypmif1"), "HEIF or AVIF", export},
    {MARK(4, "ftyp"), "MP4 or one of its kin", "export a frame as PNG"},
    {MARK(0, "\xff\x0a"), "JPEG XL", export},
    {MARK(4, "JXL \r\n"), "JPEG XL", export},
    {MARK(4, "jP  \r\n"), "JPEG 2000", export},
    {MARK(0, "\xff\x4f\xff\x51"), "JPEG 2000", export},
    {MARK(0, "v/1\x01"), "OpenEXR", export},
    {MARK(0, "#?RADIANCE"), "Radiance HDR", export},
    {MARK(0, "Pf\n"), "PFM", export},
    {MARK(0, "PF\n"), "PFM", export},
    {MARK(0, "qoif"), "QOI", export},
    {MARK(0, "DDS "), "DDS", export},
    {MARK(0, "\0\0\1\0"), "a Windows icon", export},
    {MARK(4, "\xe0\xa5"), "Aseprite's own format", export},
    {MARK(128, "DICM"), "DICOM", slice},
    {MARK(344, "n+1\0"), "NIfTI", slice},
    {MARK(0, "NRRD000"), "NRRD", slice},
    {MARK(0, "SIMPLE  ="), "FITS", slice},
    {MARK(0, "MATLAB "), "a MAT-file", slice},
    {MARK(0, "\x89HDF"), "HDF5", slice},
    {MARK(38, "image/openraster"), "OpenRaster", export},
    {MARK(38, "application/x-krita"), "Krita's own format", export},
    {MARK(0, "PK\3\4"), "a ZIP archive, as .npz and .xlsx are", "unpack it, or save it as CSV"},
    {MARK(0, "\x1f\x8b"), "compressed with gzip", unpack},
    {MARK(0, "BZh"), "compressed with bzip2", unpack},
    {MARK(1, "7zXZ"), "compressed with xz", unpack},
    {MARK(0, "\x28\xb5\x2f\xfd"), "compressed with zstd", unpack},
    {0},
};

static const Kind text_kinds[] = {
    {MARK(0, "version https://git-lfs"), "a Git LFS pointer", "fetch the file with git lfs pull"},
    {MARK(0, "/annex/objects/"), "a git-annex pointer", "fetch the file with git annex get"},
    {MARK(0, "%PDF-"), "PDF", render},
    {MARK(0, "%!PS"), "PostScript", render},
    {MARK(0, "/* XPM */"), "XPM", export},
    {0},
};

static const Kind *find_kind(const Intake *start, const Kind *kinds)
{
    while (kinds->mark && !intake_has_at(start, kinds->at, kinds->mark, kinds->size))
        kinds++;
    return kinds->mark ? kinds : NULL;
}

/* Declarations and comments may come before the element that tells. */
static const Kind *find_markup(const Intake *start)
{
    static const Kind svg = {.name = "SVG", .advice = render};
    static const Kind html = {.name = "a web page", .advice = "download the picture itself"};
    size_t at = intake_has_at(start, 0, "\xef\xbb\xbf", 3) ? 3 : 0;
    while (at < start->size && g_ascii_isspace(start->bytes[at]))
        at++;
    if (!intake_has_at(start, at, "<", 1))
        return NULL;
    for (; at < start->size; at++) {
        if (intake_has_at(start, at, "<svg", 4))
            return &svg;
        if (intake_has_at(start, at, "<html", 5) || intake_has_at(start, at, "<HTML", 5))
            return &html;
    }
    return NULL;
}

/* Text has no control bytes, but for the zeros and stray halves of characters in UTF-16. */
static bool looks_binary(const Intake *start)
{
    if (intake_has_at(start, 0, "\xff\xfe", 2) || intake_has_at(start, 0, "\xfe\xff", 2))
        return false;
    size_t n_zeros = 0;
    for (size_t i = 0; i < start->size; i++) {
        const char byte = start->bytes[i];
        n_zeros = byte ? 0 : n_zeros + 1;
        if (n_zeros > 2 || (byte && g_ascii_iscntrl(byte) && !g_ascii_isspace(byte)))
            return true;
    }
    return false;
}

bool check_not_foreign(const Intake *start, GError **error)
{
    /* The title of a list may begin like any of the binary kinds. */
    const bool binary = looks_binary(start);
    const Kind *kind = binary ? find_kind(start, binary_kinds) : find_markup(start);
    if (!kind)
        kind = find_kind(start, text_kinds);
    if (kind)
        return taut_fail(error, TAUT_ERROR_INPUT, "the file is %s, and cannot be read; %s",
                         kind->name, kind->advice);
    return !binary || taut_fail(error, TAUT_ERROR_INPUT,
                                "not a PNG, Netpbm, TIFF, JPEG, GIF, BMP, WebP or NumPy image, nor "
                                "a list of chains or points, nor a matrix of numbers");
}
