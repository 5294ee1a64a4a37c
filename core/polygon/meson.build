core_sources += files(
  'polygons.c',
)
