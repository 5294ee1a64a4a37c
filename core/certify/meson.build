core_sources += files(
  'contact.c',
  'crossings.c',
)
