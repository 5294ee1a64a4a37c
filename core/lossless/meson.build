core_sources += files(
  'corners.c',
  'links.c',
  'lossless.c',
  'room.c',
  'sight.c',
  'start.c',
)
