core_sources += files(
  'fc.c',
  'json.c',
  'scanner.c',
  'sentence.c',
  'svg.c',
  'text.c',
  'word-report.c',
  'writer.c',
)
