core_sources += files(
  'bezier.c',
  'fill.c',
  'polygons.c',
)
