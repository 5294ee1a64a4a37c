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

subdir('core')
foreach name, sources : core_tests
  program = executable(
    'test-' + name,
    sources,
    build_by_default: false,
    dependencies: name == 'library' ? libtaut_dep : support_dep,
  )
  test(name, program, args: '--tap', protocol: 'tap', suite: 'core', timeout: 900)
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
  test(
    script.split('/test_')[1].split('.')[0],
    python,
    args: files('support/tap.py', script),
    depends: programs,
    env: environment,
    protocol: 'tap',
    suite: script.split('/')[0],
    timeout: 900,
  )
endforeach

if get_option('bench')
  subdir('bench')
endif

subdir('fuzz')
