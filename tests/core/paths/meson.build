core_tests += {
  'outer-hull': files('test-outer-hull.c'),
  'overlay': files('test-overlay.c'),
  'quadtree': files('test-quadtree.c'),
}
