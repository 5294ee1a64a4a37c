core_sources += files(
  'curves.c',
)
