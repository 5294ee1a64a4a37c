core_sources += files(
  'check.c',
  'hull.c',
  'job.c',
  'option.c',
  'result.c',
  'table.c',
  'trace.c',
)
