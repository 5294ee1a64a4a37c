core_sources += files(
  'claims.c',
  'links.c',
  'lossless.c',
  'sight.c',
)
