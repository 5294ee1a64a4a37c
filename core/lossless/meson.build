core_sources += files(
  'corners.c',
  'links.c',
  'lossless.c',
  'pins.c',
  'relax.c',
  'room.c',
  'sight.c',
  'start.c',
)
