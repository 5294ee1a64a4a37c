plugin_folder = get_option('plugindir')
if plugin_folder == ''
  plugin_folder = dependency('gimp-3.0').get_variable('gimplibdir') / 'plug-ins'
endif

# GIMP only finds a plug-in in a folder of the same name.
taut_plugin = executable(
  'taut',
  files(
    'answer.c',
    'ants.c',
    'arguments.c',
    'command.c',
    'dialog/backdrop.c',
    'dialog/background-control.c',
    'dialog/channel-combo.c',
    'dialog/dialog.c',
    'dialog/evaluator.c',
    'dialog/holes-control.c',
    'dialog/latest.c',
    'dialog/operation-list.c',
    'dialog/option-panel.c',
    'dialog/pen.c',
    'dialog/preview.c',
    'dialog/render.c',
    'dialog/scale-panel.c',
    'dialog/scene.c',
    'dialog/source-combo.c',
    'dialog/summary.c',
    'dialog/table.c',
    'dialog/watcher.c',
    'dialog/widgets.c',
    'draw-labels.c',
    'draw-layer.c',
    'draw-path.c',
    'draw-pieces.c',
    'draw.c',
    'failure.c',
    'filters.c',
    'layer-pixels.c',
    'main.c',
    'picture.c',
    'pixels.c',
    'procedure.c',
    'progress.c',
    'returns.c',
    'rounding.c',
    'run.c',
    'scratch.c',
    'settings.c',
    'source-path.c',
    'source.c',
    'undo-step.c',
    'units.c',
    'unmix.c',
  ),
  # Later GIMP 3 releases deprecate what 3.0 has no substitute for.
  c_args: [strict_warnings, '-Wno-error=deprecated-declarations'],
  dependencies: [host_dep, gimp],
  install: true,
  install_dir: plugin_folder / 'taut',
)

# What Help opens. GIMP falls back on English in every language.
guide = custom_target(
  'guide',
  input: files('../docs/gimp.md', '../docs/measurements.md', '../docs/scripting.md'),
  output: ['guide.html', 'gimp-help.xml'],
  depfile: 'guide.d',
  command: [find_program('python3'), files('../tools/make-guide.py'), '@OUTPUT@', '@DEPFILE@', '@INPUT@'],
  install: true,
  install_dir: plugin_folder / 'taut/help/en',
)
