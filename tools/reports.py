"""Reads the JUnit reports of `meson test`, and sums them up."""
import collections
import pathlib
from typing import NamedTuple
from xml.etree import ElementTree


class Case(NamedTuple):
    program: str
    name: str
    outcome: str  # "passed", "failed" or "skipped"
    reason: str


def outcome_of(case: ElementTree.Element) -> str:
    if case.find('failure') is not None or case.find('error') is not None:
        return 'failed'
    return 'passed' if case.find('skipped') is None else 'skipped'


def report_path(build: str, log: str = 'testlog') -> pathlib.Path:
    return pathlib.Path(build, f'meson-logs/{log}.junit.xml')


def read_report(path: pathlib.Path) -> list[Case]:
    """A run that left no report, or ran nothing, is a failure."""
    elements = ElementTree.parse(path).iter('testcase') if path.exists() else []
    return [Case(case.get('classname', ''), case.get('name', ''), outcome_of(case),
                 case.findtext('system-out', ''))
            for case in elements] or [Case('', str(path), 'failed', 'no test ran')]


def print_total(cases: list[Case]) -> int:
    """Returns the exit status."""
    total = collections.Counter(case.outcome for case in cases)
    skipped = f', {total["skipped"]} skipped' if total['skipped'] else ''
    print(f'{total["passed"]} passed, {total["failed"]} failed{skipped}')
    return 1 if total['failed'] else 0
