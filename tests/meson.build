support = static_library(
  'support',
  files('support/definitions.c', 'support/families.c', 'support/grid.c'),
  build_by_default: false,
  dependencies: core_dep,
)
support_dep = declare_dependency(
  dependencies: core_dep,
  include_directories: 'support',
  link_with: support,
)

# Roughly the processor seconds of each test. The longest start first, so that none runs alone at the
# end, and those from `slow` on are in the suite that `./dev test quick` leaves out.
slow = 10
usual_seconds = {'core': 4, 'gimp': 20}
seconds = {
  'cli/curve_quality': 5,
  'cli/curves': 15,
  'cli/data': 9,
  'cli/enclose': 9,
  'cli/data_sets': 15,
  'cli/geojson': 8,
  'cli/images': 7,
  'cli/limits': 20,
  'cli/photos': 28,
  'cli/polygon': 9,
  'cli/reading': 6,
  'core/convex': 7,
  'core/cover': 6,
  'core/enclose': 9,
  'core/jewels': 6,
  'core/lossless': 15,
  'core/objects': 7,
  'gimp/ants': 50,
  'gimp/dialog': 60,
  'gimp/enclose': 10,
  'gimp/examples': 12,
  'gimp/export': 60,
  'gimp/islands': 30,
  'gimp/layers': 50,
  'gimp/menus': 30,
  'gimp/photos': 30,
  'gimp/procedures': 50,
  'gimp/scan_tasks': 40,
  'gimp/smooth_path': 40,
  'gimp/tasks': 30,
  'package/installed': 15,
  'released/procedures': 15,
  'released/settings': 15,
}

subdir('core')
foreach name, sources : core_tests
  program = executable(
    'test-' + name,
    sources,
    build_by_default: false,
    dependencies: name == 'library' ? libtaut_dep : support_dep,
  )
  cost = seconds.get('core' / name, usual_seconds['core'])
  test(
    name,
    program,
    args: '--tap',
    priority: cost,
    protocol: 'tap',
    suite: cost < slow ? ['core'] : ['core', 'slow'],
    timeout: 900,
  )
endforeach

test(
  'resampler',
  executable(
    'test-resampler',
    files('../cli/resampler.c', 'cli/test-resampler.c'),
    build_by_default: false,
    dependencies: images_dep,
    include_directories: '../cli',
  ),
  args: '--tap',
  protocol: 'tap',
  suite: 'cli',
  timeout: 900,
)

# Its own inflater takes the place of the one in the library, so that one build tests both.
png_paths = files('support/png-paths.c')
foreach name, source : inflaters
  test(
    'png-' + name,
    executable(
      'test-png-' + name,
      [png_paths, source, 'cli/test-png.c'],
      build_by_default: false,
      dependencies: [images_dep, isal, zlib],
      include_directories: 'support',
    ),
    args: '--tap',
    protocol: 'tap',
    suite: 'cli',
    timeout: 900,
  )
endforeach

environment = {
  'PYTHONDONTWRITEBYTECODE': '1',
  'PYTHONPATH': meson.current_source_dir() / 'gimp',
  'TAUT_BUILD': meson.project_build_root(),
  'TAUT': taut_command.full_path(),
  'TSAN_OPTIONS': 'suppressions="@0@"'.format(
    meson.current_source_dir() / 'support/tsan-suppressions.txt',
  ),
}
programs = [taut_command, taut_modules, libtaut]
if gimp.found()
  environment += {'TAUT_PLUGIN': taut_plugin.full_path()}
  programs += [taut_plugin, catalogs]
endif

# The system's own Python has the accessibility bindings that drive GIMP's windows.
python = find_program('/usr/bin/python3', 'python3')
foreach script : run_command('../tools/list-test-scripts', check: true).stdout().split()
  suite = script.split('/')[0]
  name = script.split('/test_')[1].split('.')[0]
  cost = seconds.get(suite / name, usual_seconds.get(suite, 2))
  test(
    name,
    python,
    args: files('support/tap.py', script),
    depends: programs,
    env: environment,
    priority: cost,
    protocol: 'tap',
    suite: cost < slow ? [suite] : [suite, 'slow'],
    timeout: 900,
  )
endforeach

if get_option('bench')
  subdir('bench')
endif

subdir('fuzz')
