"""Prints `N passed, N failed` for the last test runs in the given meson build folders."""
import collections
import pathlib
import sys
from xml.etree import ElementTree


def outcome(case: ElementTree.Element) -> str:
    if case.find('failure') is not None or case.find('error') is not None:
        return 'failed'
    return 'passed' if case.find('skipped') is None else 'skipped'


def count(build: pathlib.Path) -> collections.Counter[str]:
    report = build / 'meson-logs/testlog.junit.xml'
    if not report.exists():
        return collections.Counter(failed=1)
    return collections.Counter(map(outcome, ElementTree.parse(report).iter('testcase')))


def main(builds: list[str]) -> int:
    total = sum((count(pathlib.Path(build)) for build in builds), collections.Counter[str]())
    skipped = f', {total["skipped"]} skipped' if total['skipped'] else ''
    print(f'{total["passed"]} passed, {total["failed"]} failed{skipped}')
    return 1 if total['failed'] else 0


if __name__ == '__main__':
    sys.exit(main(sys.argv[1:]))
