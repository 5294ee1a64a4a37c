"""The releases on record. A record is a text file of headings, each with its indented lines."""
import pathlib

HERE = pathlib.Path(__file__).resolve().parent
RELEASES = sorted(header.parent for header in HERE.glob('*/taut.h'))


def read_record(path):
    record = {}
    for line in path.read_text().splitlines():
        if line.startswith('    '):
            record[next(reversed(record))].append(line[4:])
        elif line and not line.startswith('#'):
            record[line] = []
    return record


def write_record(path, comment, record):
    path.write_text(f'# {comment}\n' + ''.join(
        f'{heading}\n' + ''.join(f'    {line}\n' for line in lines)
        for heading, lines in record.items()))


def check_promises(test, name, check):
    """Calls check(heading, lines) for each entry of that record, in every release."""
    test.assertTrue(RELEASES)
    for release in RELEASES:
        record = read_record(release / name)
        test.assertTrue(record)
        for heading, lines in record.items():
            with test.subTest(f'{release.name}: {heading}'):
                check(heading, lines)
