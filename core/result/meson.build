core_sources += files(
  'curves.c',
  'enclosures.c',
  'numerals.c',
  'paint.c',
  'pixels.c',
  'result.c',
  'sentence.c',
  'table.c',
  'zone-colours.c',
)
