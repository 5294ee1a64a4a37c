# GIMP looks for a plug-in's catalogs beside the plug-in. `meson compile taut-pot` makes the
# template, and `taut-update-po` merges it into the catalogs.
catalogs = import('i18n').gettext(
  'taut',
  args: ['--keyword=PLURAL:1,2', '--add-location=file', '--copyright-holder=The Taut authors'],
  install_dir: plugin_folder / 'taut/locale',
  preset: 'glib',
)[0]
