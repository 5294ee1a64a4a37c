core_tests += {
  'jewels': files('test-jewels.c', 'containment.c', 'hulls.c', 'slow-jewels.c'),
  'rationals': files('test-rationals.c'),
}
