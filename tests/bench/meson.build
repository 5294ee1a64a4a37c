add_languages('cpp', native: false)
cpp = meson.get_compiler('cpp')

# Debian ships OpenCV's pkg-config file only with the whole of OpenCV.
opencv = declare_dependency(
  compile_args: ['-isystem', '/usr/include/opencv4'],
  dependencies: [cpp.find_library('opencv_imgproc'), cpp.find_library('opencv_core')],
)

executable(
  'bench',
  files(
    'bench.c',
    'cancelling.c',
    'cells.c',
    'convexity.c',
    'geos.c',
    'jobs.c',
    'masks.c',
    'memory.c',
    'meters.c',
    'opencv.cpp',
    'plot.c',
    'scaling.c',
    'shapes.c',
    'targets.c',
  ),
  cpp_args: '-DGETTEXT_PACKAGE="taut"',
  dependencies: [core_dep, opencv, dependency('geos', include_type: 'system')],
)
