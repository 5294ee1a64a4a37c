"""run-data-tests.py BUILD: runs just the cases that the last run skipped for want of the public
data, and prints that run's total with their outcomes in place of the skips."""
import re
import shlex
import subprocess
import sys

from reports import Case, print_total, read_report, report_path


def wants_data(case: Case) -> bool:
    return case.outcome == 'skipped' and 'TAUT_TEST_DATA' in case.reason


def selector(case: Case) -> str:
    """What GLib's tests and tap.py take after -p. A name starts with the case's number."""
    _, name, *rest = case.name.split()
    return rest[0].strip('()') if name == 'setUpClass' else name


def run_again(build: str, program: str, selectors: set[str]) -> list[Case]:
    [(suite, name)] = re.findall(r':(\w+)\S* / (\S+)$', program)
    log = f'data-{suite}-{name}'
    report_path(build, log).unlink(missing_ok=True)
    arguments = shlex.join(word for path in sorted(selectors) for word in ('-p', path))
    done = subprocess.run(['meson', 'test', '-C', build, '--no-rebuild', '--print-errorlogs',
                           '--logbase', log, '--suite', suite, name, f'--test-args={arguments}'],
                          stdout=subprocess.PIPE, text=True)
    cases = read_report(report_path(build, log))
    if done.returncode == 0 and not any(case.outcome == 'failed' for case in cases):
        print(f'{suite} / {name}: {len(cases)} with the data', flush=True)
        return cases
    print(done.stdout, flush=True)
    # A crash after the last case shows in the exit status only.
    crashed = all(case.outcome != 'failed' for case in cases)
    return cases + [Case(program, name, 'failed', '')] * crashed


def main(build: str) -> int:
    earlier = read_report(report_path(build))
    wanted: dict[str, set[str]] = {}
    for case in filter(wants_data, earlier):
        wanted.setdefault(case.program, set()).add(selector(case))
    cases = [case for case in earlier if not wants_data(case)]
    for program, selectors in wanted.items():
        cases += run_again(build, program, selectors)
    return print_total(cases)


if __name__ == '__main__':
    sys.exit(main(*sys.argv[1:]))
