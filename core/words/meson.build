core_sources += files(
  'christoffel.c',
  'lyndon.c',
  'path.c',
  'quadrants.c',
)
