core_sources += files(
  'cycles.c',
  'graph.c',
  'outer-hull.c',
  'overlay.c',
  'quadtree.c',
  'traits.c',
)
