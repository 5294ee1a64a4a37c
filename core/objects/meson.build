core_sources += files(
  'groups.c',
  'holes.c',
  'neighbours.c',
  'objects.c',
  'relabel.c',
  'rows.c',
)
