core_sources += files(
  'depth.c',
  'fill.c',
  'hull.c',
  'pick.c',
  'quickhull.c',
  'shrunk.c',
  'slabs.c',
  'squares.c',
  'verdict.c',
)
