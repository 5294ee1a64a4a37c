core_sources += files(
  'exact.c',
  'fewest-edges.c',
  'jewel-hull.c',
  'turn.c',
)
