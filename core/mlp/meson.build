core_sources += files(
  'by-segments.c',
  'by-words.c',
  'cover.c',
  'scratch.c',
  'zones.c',
)
