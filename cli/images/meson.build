# The first is used, and all are tested.
inflaters = isal.found() ? {'isal': files('inflater-isal.c')} : {}
inflaters += {'zlib': files('inflater-zlib.c')}

# What the command shares with its modules and the fuzz targets.
images = static_library(
  'taut-images',
  inflaters[isal.found() ? 'isal' : 'zlib'],
  files(
    'bit-rows.c',
    'bmp-header.c',
    'bmp-reader.c',
    'decoding.c',
    'exif.c',
    'foreign.c',
    'intake.c',
    'matrix-reader.c',
    'matrix-text.c',
    'metadata.c',
    'netpbm-reader.c',
    'npy-header.c',
    'npy-reader.c',
    'number-grid.c',
    'palette.c',
    'pbm-writer.c',
    'photo.c',
    'png-encoder.c',
    'png-filters.c',
    'png-labels.c',
    'png-reader.c',
    'png-rows.c',
    'png-writer.c',
    'relay.c',
    'scale.c',
    'scan.c',
  ),
  c_args: strict_warnings,
  dependencies: [host_dep, isal, libpng, zlib, dependency('threads')],
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
images_dep = declare_dependency(dependencies: host_dep, include_directories: '.', link_with: images)

image_files = files('image.c', 'modules.c')
module_sources = {
  'gif': [files('gif-reader.c'), giflib],
  'jpeg': [files('jpeg-reader.c', 'jpeg-writer.c'), libjpeg],
  'tiff': [files('tiff-reader.c', 'tiff-samples.c', 'tiff-tags.c', 'tiff-writer.c'), libtiff],
  'webp': [files('webp-reader.c'), libwebp],
}
