if get_option('fuzz') and not cc.has_argument('-fsanitize=fuzzer-no-link')
  error('The fuzzers need clang; tests/fuzz/run sets up a build for them.')
endif

foreach name : ['exif', 'netpbm', 'operations', 'text']
  source = files('fuzz-' + name + '.c')
  replay = executable(
    'replay-' + name,
    [source, 'replay.c'],
    build_by_default: false,
    dependencies: [images_dep, core_dep],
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
    executable('fuzz-' + name, source, dependencies: [images_dep, core_dep], link_args: '-fsanitize=fuzzer')
  endif
endforeach
