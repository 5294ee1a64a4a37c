"""Runs one unittest file and reports in TAP, so that meson counts every test.

    tap.py FILE [PART-OF-A-NAME...] [-p WHOLE-NAME]...
"""
import argparse
import os
import runpy
import sys
import traceback
import unittest


class TapResult(unittest.TestResult):
    count = 0

    def report(self, verdict, test, note=''):
        self.count += 1
        print(f'{verdict} {self.count} {test.id().replace("#", "+")}{note}', flush=True)

    def addSuccess(self, test):
        self.report('ok', test)

    def addSkip(self, test, reason):
        self.report('ok', test, f' # SKIP {reason}')

    def addError(self, test, error):
        self.report('not ok', test)
        print(test.id(), file=sys.stderr)
        traceback.print_exception(*error)

    addFailure = addError

    def addSubTest(self, test, subtest, error):
        if error:
            self.addError(subtest, error)


def main(path, parts, names):
    sys.path.append(os.path.dirname(os.path.abspath(path)))
    loader = unittest.TestLoader()
    loader.testNamePatterns = [*(f'*{part}*' for part in parts), *names,
                               *(f'{name}.*' for name in names)] or None
    suite = unittest.TestSuite(
        loader.loadTestsFromTestCase(value)
        for value in runpy.run_path(path, run_name='test').values()
        if isinstance(value, type) and issubclass(value, unittest.TestCase))
    result = TapResult()
    suite.run(result)
    print(f'1..{result.count}')


if __name__ == '__main__':
    parser = argparse.ArgumentParser()
    parser.add_argument('path')
    parser.add_argument('parts', nargs='*')
    parser.add_argument('-p', dest='names', action='append', default=[])
    main(**vars(parser.parse_args()))
