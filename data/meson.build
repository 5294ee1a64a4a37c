datadir = get_option('datadir')
if gimp.found()
  install_data('org.gimp.GIMP.Plugin.Taut.metainfo.xml', install_dir: datadir / 'metainfo')
  install_data('taut.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
  install_subdir('examples', install_dir: datadir / 'doc/taut')
endif
