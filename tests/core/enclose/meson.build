core_tests += {
  'convex-pieces': files('slow-shapes.c', 'test-convex-pieces.c'),
  'enclose': files('slow-shapes.c', 'test-enclose.c'),
}
