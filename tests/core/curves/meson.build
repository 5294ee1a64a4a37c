core_tests += {
  'certify': files('chords.c', 'test-certify.c'),
  'fitter': files('chords.c', 'test-fitter.c'),
  'quadratic': files('test-quadratic.c'),
}
