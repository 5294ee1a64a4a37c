core_sources += files(
  'bitmap.c',
  'chains.c',
  'peaks.c',
  'region.c',
  'runs.c',
  'survey.c',
  'threshold-avx2.c',
  'threshold.c',
  'tracer.c',
)
