"""How many photos of seeded scans come out right. Prints Markdown.

usage: scan_accuracy.py BUILD [FIRST-SEED]
"""
import json
import pathlib
import statistics
import subprocess
import sys

import numpy

import scans
from scans import Photo

TAUT = pathlib.Path(sys.argv[1]).resolve() / 'cli/taut'
FIRST_SEED = int(sys.argv[2]) if len(sys.argv) > 2 else 10000  # those below were tuned on
N_SCANS = 20


def try_scan(seed: int, family: str) -> tuple[list[Photo], list[Photo]]:
    """The photos that there are, and those that were found."""
    photos, jpeg = scans.draw(seed, family)
    done = subprocess.run([TAUT, 'split', '--auto', '--straighten', '--format=json', '-'],
                          input=jpeg, capture_output=True)
    return photos, scans.list_found(json.loads(done.stdout)) if done.stdout else []


def main() -> None:
    print('| Scans | Photos | Right | Too many | Median error of the tilt |')
    print('|---|---:|---:|---:|---:|')
    for index, name in enumerate(scans.FAMILIES):
        errors, n_extra = [], 0
        for seed in range(N_SCANS):
            photos, found = try_scan(FIRST_SEED + index * N_SCANS + seed, name)
            errors += [scans.compare(photo, found) if found else (45, numpy.inf)
                       for photo in photos]
            n_extra += max(len(found) - len(photos), 0)
        n_right = sum(degrees <= 0.1 and pixels <= 3 for degrees, pixels in errors)
        median = statistics.median(degrees for degrees, _ in errors)
        print(f'| {name} | {len(errors)} | {n_right} | {n_extra} | {median:.3f}° |', flush=True)


if __name__ == '__main__':
    main()
