core_sources = []
subdir('base')
subdir('borders')
subdir('certify')
subdir('convex')
subdir('curves')
subdir('enclose')
subdir('formats')
subdir('jewels')
subdir('lossless')
subdir('measure')
subdir('mlp')
subdir('objects')
subdir('operations')
subdir('paths')
subdir('photos')
subdir('polygon')
subdir('raster')
subdir('reading')
subdir('result')
subdir('words')

# The command and the plug-in link the core statically: they use more of it than is exported, and
# the plug-in stays one file that can be copied into a profile.
core = static_library(
  'taut-core',
  core_sources,
  c_args: strict_warnings,
  dependencies: [glib, libm],
  gnu_symbol_visibility: 'hidden',
  include_directories: 'include',
  pic: true,
)
# Hosts cannot see past the include folder. The tests can.
host_dep = declare_dependency(
  dependencies: [glib, libm],
  include_directories: 'include',
  link_with: core,
)
core_dep = declare_dependency(
  dependencies: [glib, libm],
  include_directories: ['.', 'include'],
  link_with: core,
)

libtaut = shared_library(
  'taut',
  dependencies: [glib, libm],
  install: true,
  objects: core.extract_all_objects(recursive: false),
  version: '0.1.0',
)
libtaut_dep = declare_dependency(
  dependencies: glib,
  include_directories: 'include',
  link_with: libtaut,
)

install_headers('include/taut.h')
import('pkgconfig').generate(
  libtaut,
  description: 'Exact geometry for sets of pixels',
  requires: 'glib-2.0',
)
