core_tests += {
  'measure': files('test-measure.c'),
  'perimeter': files('test-perimeter.c'),
}
