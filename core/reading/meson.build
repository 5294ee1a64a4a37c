core_sources += files(
  'cutouts.c',
  'input.c',
  'orientation.c',
  'plane.c',
  'sampler.c',
  'scanner.c',
  'strokes.c',
  'text-input.c',
)
