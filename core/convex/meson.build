core_sources += files(
  'depth.c',
  'fill.c',
  'hull.c',
  'verdict.c',
)
