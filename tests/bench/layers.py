"""Splitting into 1,000 layers in GIMP's window, beside what GIMP takes for them. Prints Markdown.

usage: layers.py BUILD
"""
import os
import pathlib
import sys
import time

import pictures
from desktop import Desktop
from session import Session
from timing import print_heading, print_row

COLUMNS, ROWS, PITCH, SIDE = 40, 25, 32, 24
N_RUNS = 3
SHEET = pictures.encode(COLUMNS * PITCH, ROWS * PITCH,
                        lambda x, y: (x % 200, 255 * (x % PITCH < SIDE and y % PITCH < SIDE)))


def open_sheet(gimp: Session, prepare: str) -> int:
    image, layer = gimp.load(SHEET)
    gimp.evaluate(f'(let ((layer {layer})) {prepare} (gimp-display-new {image}) #t)')
    time.sleep(2)  # for the first drawing of the window
    return image


def seconds(gimp: Session, code: str) -> float:
    start = time.perf_counter()
    gimp.evaluate(code + ' #t')
    return time.perf_counter() - start


def split(gimp: Session, prepare: str = '') -> float:
    image = open_sheet(gimp, prepare)
    return seconds(gimp, f'(plug-in-taut-split #:image {image} #:source "alpha")')


def add_empty_layers(gimp: Session) -> tuple[float, float]:
    """To make them, and to put them into a group, in the order that GIMP is fastest at."""
    image = open_sheet(gimp, '')
    start = time.perf_counter()
    group, *layers = gimp.evaluate(f'''
        (do ((i 0 (+ i 1)) (layers '())) ((= i {COLUMNS * ROWS})
                                          (cons (gimp-group-layer-new {image} "") layers))
          (set! layers (cons (gimp-layer-new {image} (number->string i) {SIDE} {SIDE} GRAYA-IMAGE
                                             100 LAYER-MODE-NORMAL) layers))
          (gimp-layer-set-offsets (car layers) (* {PITCH} (modulo i {COLUMNS}))
                                  (* {PITCH} (quotient i {COLUMNS}))))''')
    return time.perf_counter() - start, seconds(gimp, f'''
        (gimp-image-undo-group-start {image}) (gimp-image-insert-layer {image} {group} 0 0)
        (gimp-image-freeze-layers {image})
        (for-each (lambda (layer) (gimp-image-insert-layer {image} layer {group} 0))
                  '({' '.join(map(str, layers))}))
        (gimp-image-thaw-layers {image}) (gimp-image-undo-group-end {image})''')


def main() -> None:
    os.environ['TAUT_PLUGIN'] = str(pathlib.Path(sys.argv[1], 'plugin/taut').resolve())
    gimp = Desktop().gimp
    ours, making, inserting = map(min, zip(*((split(gimp), *add_empty_layers(gimp))
                                             for _ in range(N_RUNS))))
    masked = split(gimp, '(gimp-layer-add-mask layer '
                         '(gimp-layer-create-mask layer ADD-MASK-WHITE))')
    print_heading('1,000 layers in the window', 'Seconds', "Of Taut's time")
    for name, spent in (('Split into Islands', ours), ('GIMP makes empty ones', making),
                        ('GIMP puts them into a group', inserting),
                        ('Split into Islands, of a layer with a mask', masked)):
        print_row(name, f'{spent:.1f}', f'{spent / ours:.0%}')


main()
