/* Loads the readers and writers that are modules. They are never unloaded. */
#include "readers.h"
#include "writers.h"

#include <dlfcn.h>

/* Beside the program in a build folder; else where it was installed, even if moved since. */
static char *find_module(const char *file)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = program ? g_path_get_dirname(program) : NULL;
    const char *const places[] = {".", ".." G_DIR_SEPARATOR_S MODULE_FOLDER};
    for (size_t i = 0; folder && i < G_N_ELEMENTS(places); i++) {
        g_autofree char *path = g_build_filename(folder, places[i], file, NULL);
        if (g_file_test(path, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&path);
    }
    return g_build_filename(INSTALLED_MODULE_FOLDER, file, NULL);
}

static void *load(const char *file, const char *symbol, const char *part, GError **error)
{
    g_autofree char *path = find_module(file);
    void *module = dlopen(path, RTLD_LAZY);
    void *function = module ? dlsym(module, symbol) : NULL;
    if (!function)
        taut_fail(error, TAUT_ERROR_INPUT, "cannot load the %s: %s", part, dlerror());
    return function;
}

bool read_tiff(FILE *stream, Decoding *decoding, GError **error)
{
    SeekingReader *read =
        (SeekingReader *)load("taut-tiff.so", "taut_module_read_tiff", "TIFF reader", error);
    return read && read(stream, decoding, error);
}

bool read_jpeg(const Intake *intake, Decoding *decoding, GError **error)
{
    StreamingReader *read =
        (StreamingReader *)load("taut-jpeg.so", "taut_module_read_jpeg", "JPEG reader", error);
    return read && read(intake, decoding, error);
}

bool read_gif(Bytes file, Decoding *decoding, GError **error)
{
    WholeReader *read =
        (WholeReader *)load("taut-gif.so", "taut_module_read_gif", "GIF reader", error);
    return read && read(file, decoding, error);
}

bool read_webp(Bytes file, Decoding *decoding, GError **error)
{
    WholeReader *read =
        (WholeReader *)load("taut-webp.so", "taut_module_read_webp", "WebP reader", error);
    return read && read(file, decoding, error);
}

bool write_jpeg(FILE *stream, const Photo *photo, GError **error)
{
    PhotoWriter *write =
        (PhotoWriter *)load("taut-jpeg.so", "taut_module_write_jpeg", "JPEG writer", error);
    return write && write(stream, photo, error);
}

bool write_tiff(FILE *stream, const Photo *photo, GError **error)
{
    PhotoWriter *write =
        (PhotoWriter *)load("taut-tiff.so", "taut_module_write_tiff", "TIFF writer", error);
    return write && write(stream, photo, error);
}
