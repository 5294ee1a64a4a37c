core_tests = {}
foreach name : [
  'bitmap', 'cancel', 'cases', 'chains', 'convex', 'library', 'masks', 'objects', 'options',
  'shapes', 'trace', 'words',
]
  core_tests += {name: files('test-' + name + '.c')}
endforeach
subdir('curves')
subdir('enclose')
subdir('jewels')
subdir('lossless')
subdir('measure')
subdir('mlp')
subdir('paths')
subdir('photos')
subdir('points')
