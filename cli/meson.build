# What the command shares with its modules and the fuzz targets.
images = static_library(
  'taut-images',
  files(
    'colours.c',
    'headers.c',
    'mask-writer.c',
    'netpbm-reader.c',
    'orientation.c',
    'plane.c',
    'png-reader.c',
    'sampler.c',
  ),
  c_args: strict_warnings,
  dependencies: [core_dep, libpng],
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
images_dep = declare_dependency(dependencies: core_dep, include_directories: '.', link_with: images)

module_folder = get_option('libdir') / 'taut'
taut_modules = []
foreach name, parts : {
  'pixbuf': [files('pixbuf-reader.c'), pixbuf],
  'tiff': [files('tiff-reader.c', 'tiff-samples.c'), libtiff],
}
  taut_modules += shared_module(
    'taut-' + name,
    parts[0],
    c_args: strict_warnings,
    dependencies: [images_dep, parts[1]],
    gnu_symbol_visibility: 'hidden',
    install: true,
    install_dir: module_folder,
    name_prefix: '',
  )
endforeach

taut_command = executable(
  'taut',
  files(
    'batch.c',
    'flags.c',
    'input.c',
    'main.c',
    'modules.c',
    'output.c',
    'pieces.c',
    'progress-line.c',
    'request.c',
    'word-command.c',
  ),
  c_args: [
    strict_warnings,
    '-DMODULE_FOLDER="@0@"'.format(module_folder),
    '-DINSTALLED_MODULE_FOLDER="@0@"'.format(get_option('prefix') / module_folder),
  ],
  dependencies: [images_dep, libdl, dependency('threads')],
  install: true,
)
