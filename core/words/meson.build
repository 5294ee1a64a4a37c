core_sources += files(
  'christoffel.c',
  'factors.c',
  'lyndon.c',
  'path.c',
  'quadrants.c',
)
