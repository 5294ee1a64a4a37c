core_sources += files(
  'cycles.c',
  'dense-overlay.c',
  'graph.c',
  'outer-hull.c',
  'overlay.c',
  'quadtree.c',
  'traits.c',
)
