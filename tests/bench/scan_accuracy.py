"""How many photos of seeded scans come out right. Prints Markdown.

usage: scan_accuracy.py BUILD [FIRST-SEED]
"""
import json
import pathlib
import statistics
import subprocess
import sys
from typing import Any

import numpy

import scans
from scans import Photo

TAUT = pathlib.Path(sys.argv[1]).resolve() / 'cli/taut'
FIRST_SEED = int(sys.argv[2]) if len(sys.argv) > 2 else 1000  # those below are for tuning
N_SCANS = 20
FAMILIES: dict[str, dict[str, Any]] = {
    'Plain': {},
    'With scanner edges': {'edges': 'ltrb', 'margin': 10},
    '3 pixels apart': {'huddle': True, 'gap': 3},
    'Touching': {'huddle': True, 'gap': 0},
    "A notch, corner or bands in the lid's colour": {'kinds': scans.KINDS[1:5]},
    'A sky, border or patches 4 to 8 levels from it': {'kinds': scans.KINDS[5:]},
    'All kinds, with shadows': {'kinds': scans.KINDS, 'shadow': 2},
    'All kinds at 72 dpi': {'kinds': scans.KINDS, 'dpi': 72},
}
CHOICES: dict[str, list[Any]] = {
    'dpi': [150, 150, 200, 300], 'lid': list(scans.LIDS), 'noise': [1, 2.5, 4], 'blur': [0, 0.7],
    'uneven': [0, 0.04, 0.1], 'count': [1, 2, 3, 4, 6, 12], 'tilt': [3, 10, 45],
    'quality': [70, 85, 95],
}


def try_scan(seed: int, family: dict[str, Any]) -> tuple[list[Photo], list[Photo]]:
    """The photos that there are, and those that were found."""
    random = numpy.random.default_rng([seed, 1])
    options = {key: values[random.integers(len(values))] for key, values in CHOICES.items()}
    quality = options.pop('quality')
    scan = scans.make(seed, **options | family)
    done = subprocess.run([TAUT, 'split', '--auto', '--straighten', '--format=json', '-'],
                          input=scan.jpeg(quality), capture_output=True)
    return scan.photos, scans.list_found(json.loads(done.stdout)) if done.stdout else []


def main() -> None:
    print('| Scans | Photos | Right | Too many | Median error of the tilt |')
    print('|---|---:|---:|---:|---:|')
    for index, (name, family) in enumerate(FAMILIES.items()):
        errors, n_extra = [], 0
        for seed in range(N_SCANS):
            photos, found = try_scan(FIRST_SEED + index * N_SCANS + seed, family)
            errors += [scans.compare(photo, found) if found else (45, numpy.inf)
                       for photo in photos]
            n_extra += max(len(found) - len(photos), 0)
        n_right = sum(degrees <= 0.1 and pixels <= 3 for degrees, pixels in errors)
        median = statistics.median(degrees for degrees, _ in errors)
        print(f'| {name} | {len(errors)} | {n_right} | {n_extra} | {median:.3f}° |', flush=True)


if __name__ == '__main__':
    main()
