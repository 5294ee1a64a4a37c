core_sources += files(
  'bitmap.c',
  'chains.c',
  'order.c',
  'outline.c',
  'peaks.c',
  'points.c',
  'region.c',
  'runs.c',
  'survey.c',
  'threshold-avx2.c',
  'threshold.c',
  'tracer.c',
)
