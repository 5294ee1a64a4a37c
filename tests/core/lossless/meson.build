core_tests += {'lossless': files('rings.c', 'test-lossless.c')}
