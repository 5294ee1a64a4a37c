core_sources += files(
  'columns.c',
  'feret.c',
  'measure.c',
  'perimeter.c',
)
