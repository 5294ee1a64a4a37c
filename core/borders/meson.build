core_sources += files(
  'borders.c',
  'flips.c',
  'junctions.c',
  'knots.c',
  'network.c',
  'paths.c',
  'pixels.c',
  'refit.c',
  'shortcut.c',
  'simplify.c',
  'wrong.c',
)
