core_sources += files(
  'christoffel.c',
  'factors.c',
  'lyndon.c',
  'quadrants.c',
  'spitzer.c',
)
