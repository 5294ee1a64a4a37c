foreach name : ['points', 'quickhull', 'sparse']
  core_tests += {name: files('test-' + name + '.c', 'point-lists.c')}
endforeach
