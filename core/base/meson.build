core_sources += files(
  'errors.c',
  'memory.c',
  'progress.c',
  'ranking.c',
  'team.c',
)
