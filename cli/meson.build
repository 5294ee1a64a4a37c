taut_command = executable(
  'taut',
  files(
    'flags.c',
    'input.c',
    'main.c',
    'mask-writer.c',
    'netpbm-reader.c',
    'output.c',
    'png-reader.c',
    'request.c',
    'sampler.c',
    'word-command.c',
  ),
  c_args: strict_warnings,
  dependencies: [core_dep, libpng],
  install: true,
)
