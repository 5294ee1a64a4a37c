core_tests += {'photo-parts': files('test-photo-parts.c')}
