datadir = get_option('datadir')
install_man('taut.1')
install_data('taut.bash', install_dir: datadir / 'bash-completion/completions', rename: 'taut')

if gimp.found()
  install_data('org.gimp.GIMP.Plugin.Taut.metainfo.xml', install_dir: datadir / 'metainfo')
  install_data('taut.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
  install_subdir('examples', install_dir: datadir / 'doc/taut')
endif
