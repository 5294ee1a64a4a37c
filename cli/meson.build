subdir('images')

# They are built here, where the command looks for them.
module_folder = get_option('libdir') / 'taut'
taut_modules = []
foreach name, parts : module_sources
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
  image_files,
  files(
    'batch.c',
    'draft.c',
    'flags.c',
    'format.c',
    'input.c',
    'label-files.c',
    'main.c',
    'output.c',
    'piece-files.c',
    'piece-names.c',
    'pieces.c',
    'photos.c',
    'progress-line.c',
    'request.c',
    'resampler.c',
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
