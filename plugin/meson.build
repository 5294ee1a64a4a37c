plugin_folder = get_option('plugindir')
if plugin_folder == ''
  plugin_folder = dependency('gimp-3.0').get_variable('gimplibdir') / 'plug-ins'
endif

# GIMP only finds a plug-in in a folder of the same name.
taut_plugin = executable(
  'taut',
  files(
    'answer.c',
    'arguments.c',
    'dialog/backdrop.c',
    'dialog/dialog.c',
    'dialog/evaluator.c',
    'dialog/latest.c',
    'dialog/operation-list.c',
    'dialog/option-panel.c',
    'dialog/pen.c',
    'dialog/preview.c',
    'dialog/render.c',
    'dialog/scene.c',
    'dialog/summary.c',
    'dialog/table.c',
    'dialog/widgets.c',
    'draw-layer.c',
    'draw-path.c',
    'draw.c',
    'main.c',
    'pixels.c',
    'procedure.c',
    'progress.c',
    'returns.c',
    'run.c',
    'source-path.c',
    'source.c',
  ),
  # Later GIMP 3 releases deprecate what 3.0 has no substitute for.
  c_args: [strict_warnings, '-Wno-error=deprecated-declarations'],
  dependencies: [host_dep, gimp],
  install: true,
  install_dir: plugin_folder / 'taut',
)
