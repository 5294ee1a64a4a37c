core_sources += files(
  'csv.c',
  'fc.c',
  'formats.c',
  'geojson.c',
  'json.c',
  'path-data.c',
  'svg.c',
  'text.c',
  'word-report.c',
  'writer.c',
)
