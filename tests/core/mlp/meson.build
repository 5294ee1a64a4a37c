core_tests += {
  'cover': files('contours.c', 'slow-cover.c', 'test-cover.c'),
  'mlp': files('contours.c', 'slow-mlp.c', 'test-mlp.c'),
}
