core_sources += files(
  'feret.c',
  'measure.c',
  'perimeter.c',
)
