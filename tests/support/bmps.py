"""A BMP encoder, for the kinds that Pillow does not write."""
import struct

import tiffs

PLAIN, RUNS_OF_8, RUNS_OF_4, MASKED, MASKED_WITH_ALPHA = 0, 1, 2, 3, 6


def rows(width, height, depth, number_at):
    """A negative height puts the top row first."""
    def pack(numbers):
        if depth < 8:
            return tiffs.pack_row(numbers, depth, '<')
        return b''.join(number.to_bytes(depth // 8, 'little') for number in numbers)

    return b''.join(pack([number_at(x, y) for x in range(width)])
                    .ljust((width * depth + 31) // 32 * 4, b'\0')
                    for y in range(abs(height))[::-1 if height > 0 else 1])


def encode(width, height, depth, pixels, compression=PLAIN, palette=(), masks=(), header_size=40,
           density=(0, 0)):
    if header_size == 12:
        header = struct.pack('<IHHHH', 12, width, height, 1, depth)
    else:
        header = struct.pack(f'<IiiHHII2III{len(masks)}I', header_size, width, height, 1, depth,
                             compression, len(pixels), *density, len(palette), 0, *masks)
    header = header.ljust(header_size, b'\0') + b''.join(
        bytes(colour[::-1]) + bytes(header_size > 12) for colour in palette)
    start = 14 + len(header)
    return b'BM' + struct.pack('<III', start + len(pixels), 0, start) + header + pixels
