# What the command shares with its modules and the fuzz targets.
images = static_library(
  'taut-images',
  files(
    'bit-rows.c',
    'decoding.c',
    'headers.c',
    'intake.c',
    'metadata.c',
    'netpbm-reader.c',
    'palette.c',
    'pbm-writer.c',
    'png-encoder.c',
    'png-labels.c',
    'png-reader.c',
    'png-writer.c',
    'scale.c',
  ),
  c_args: strict_warnings,
  dependencies: [host_dep, libpng, zlib],
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
images_dep = declare_dependency(dependencies: host_dep, include_directories: '.', link_with: images)

image_files = files('image.c', 'modules.c')
module_sources = {
  'pixbuf': [files('pixbuf-reader.c'), pixbuf],
  'tiff': [files('tiff-reader.c', 'tiff-samples.c', 'tiff-tags.c'), libtiff],
}
