"""An encoder of NumPy's .npy, so that the tests do without NumPy."""
import itertools
import struct

LETTERS = {'b1': '?', 'u1': 'B', 'i1': 'b', 'u2': 'H', 'i2': 'h', 'u4': 'I', 'i4': 'i', 'u8': 'Q',
           'i8': 'q', 'f2': 'e', 'f4': 'f', 'f8': 'd'}


def header(kind, shape, fortran=False, version=1):
    text = repr({'descr': kind, 'fortran_order': fortran, 'shape': tuple(shape)}).encode() + b' \n'
    length = struct.pack('<H' if version == 1 else '<I', len(text))
    return b'\x93NUMPY' + bytes([version, 0]) + length + text


def encode(kind, shape, number_at, fortran=False, version=1):
    """`kind` is such as '<f4', and `number_at` takes an index for each axis."""
    step = -1 if fortran else 1
    numbers = [number_at(*at[::step]) for at in itertools.product(*map(range, shape[::step]))]
    order = '>' if kind[0] == '>' else '<'
    return (header(kind, shape, fortran, version)
            + struct.pack(f'{order}{len(numbers)}{LETTERS[kind[1:]]}', *numbers))
