if get_option('fuzz') and not cc.has_argument('-fsanitize=fuzzer-no-link')
  error('The fuzzers need clang; tests/fuzz/run sets up a build for them.')
endif

# The readers that are otherwise modules, with the target that all formats share.
reader_sources = [files('fuzz-image.c', '../../cli/images/image.c')]
reader_libraries = []
foreach name, parts : module_sources
  reader_sources += parts[0]
  reader_libraries += parts[1]
endforeach
readers = static_library(
  'readers',
  reader_sources,
  build_by_default: false,
  dependencies: [images_dep, reader_libraries],
)

formats = ['bmp', 'gif', 'jpeg', 'matrix', 'npy', 'tiff', 'webp']
foreach name : ['curves', 'exif', 'netpbm', 'operations', 'png', 'text'] + formats
  source = name in formats ? [] : files('fuzz-' + name + '.c')
  source += name == 'png' ? png_paths : []
  whole = name in formats ? readers : []
  replay = executable(
    'replay-' + name,
    [source, 'replay.c'],
    build_by_default: false,
    dependencies: [images_dep, core_dep, zlib],
    link_whole: whole,
  )
  test(
    'replay-' + name,
    replay,
    args: ['--tap', meson.current_source_dir() / 'seeds' / name],
    protocol: 'tap',
    suite: 'fuzz',
    timeout: 900,
  )
  if get_option('fuzz')
    executable(
      'fuzz-' + name,
      source,
      dependencies: [images_dep, core_dep, zlib],
      link_args: '-fsanitize=fuzzer',
      link_whole: whole,
    )
  endif
endforeach
