core_sources += files(
  'borders.c',
  'junctions.c',
  'network.c',
  'pixels.c',
  'shortcut.c',
  'simplify.c',
  'wrong.c',
)
