project(
  'taut',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-D_XOPEN_SOURCE=700',
  '-DGETTEXT_PACKAGE="taut"',
  '-DTAUT_VERSION="@0@"'.format(meson.project_version()),
  language: 'c',
)

# For everything but the tests.
strict_warnings = cc.get_supported_arguments(
  '-Wconversion',
  '-Wfloat-equal',
  '-Wformat=2',
  '-Wmissing-prototypes',
  '-Wshadow',
  '-Wsign-conversion',
  '-Wstrict-prototypes',
  '-Wvla',
  '-Wwrite-strings',
)

glib = dependency('glib-2.0', version: '>= 2.74', include_type: 'system')
libm = cc.find_library('m', required: false)
libpng = dependency('libpng', version: '>= 1.6', include_type: 'system')
zlib = dependency('zlib', include_type: 'system')
isal = dependency(
  'libisal',
  version: '>= 2.30',
  required: get_option('isal'),
  include_type: 'system',
)
libtiff = dependency('libtiff-4', version: '>= 4.5', include_type: 'system')
libjpeg = dependency('libjpeg', version: '>= 2.0', include_type: 'system')
libwebp = [
  dependency('libwebp', version: '>= 1.0', include_type: 'system'),
  dependency('libwebpdemux', include_type: 'system'),
]
giflib = cc.find_library('gif', has_headers: 'gif_lib.h')
libdl = dependency('dl')
gimp = dependency('gimpui-3.0', required: get_option('plugin'), include_type: 'system')

subdir('core')
subdir('cli')
if gimp.found()
  subdir('plugin')
  subdir('po')
endif
subdir('data')
subdir('tests')

summary('GIMP 3 plug-in', gimp.found(), bool_yn: true)
summary('PNG inflated by', isal.found() ? 'ISA-L' : 'zlib')
