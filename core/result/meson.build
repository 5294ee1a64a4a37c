core_sources += files(
  'numerals.c',
  'paint.c',
  'pixels.c',
  'result.c',
  'sentence.c',
  'zone-colours.c',
)
