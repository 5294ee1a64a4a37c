"""A PNG encoder and decoder that share nothing with libpng."""
import struct
import zlib

SIGNATURE = b'\x89PNG\r\n\x1a\n'
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2)]


def chunk(kind, body):
    return struct.pack('>I', len(body)) + kind + body + struct.pack('>I', zlib.crc32(kind + body))


def encode(width, height, pixel_at, depth=8, interlaced=False):
    """pixel_at(x, y) gives gray or RGB, then perhaps alpha."""
    colour_type = {1: 0, 2: 4, 3: 2, 4: 6}[len(pixel_at(0, 0))]
    rows = [b'\0' + b''.join(sample.to_bytes(depth // 8, 'big')
                             for x in range(left, width, dx) for sample in pixel_at(x, y))
            for left, top, dx, dy in (ADAM7 if interlaced else [(0, 0, 1, 1)]) if left < width
            for y in range(top, height, dy)]
    header = struct.pack('>IIBBBBB', width, height, depth, colour_type, 0, 0, interlaced)
    return (SIGNATURE + chunk(b'IHDR', header) + chunk(b'IDAT', zlib.compress(b''.join(rows)))
            + chunk(b'IEND', b''))


def encode_mask(width, height, pixels):
    """White where set, and transparent elsewhere."""
    return encode(width, height, lambda x, y: (255,) * 4 if (x, y) in pixels else (0,) * 4)


def unfilter(kind, row, above, pixel_size):
    for i in range(len(row) if kind else 0):
        left, diagonal = (row[i - pixel_size], above[i - pixel_size]) if i >= pixel_size else (0, 0)
        up = above[i]
        if kind == 4:
            guess = min(left, up, diagonal, key=lambda value: abs(left + up - diagonal - value))
        else:
            guess = (0, left, up, (left + up) // 2)[kind]
        row[i] = (row[i] + guess) % 256


def read_chunks(data):
    assert data.startswith(SIGNATURE)
    chunks, at = {}, len(SIGNATURE)
    while at < len(data):
        size, kind = struct.unpack_from('>I4s', data, at)
        chunks[kind] = chunks.get(kind, b'') + data[at + 8:at + 8 + size]
        at += size + 12
    return chunks


def to_rgba(samples, colour_type, depth, chunks):
    clear = chunks.get(b'tRNS', b'')
    if colour_type == 3:
        index = samples[0]
        samples = [*chunks[b'PLTE'][3 * index:3 * index + 3], (clear + b'\xff' * 256)[index]]
        depth = 8
    elif colour_type in (0, 2):
        keyed = b''.join(sample.to_bytes(2, 'big') for sample in samples) == clear
        samples = [*samples, 0 if keyed else 2 ** depth - 1]
    if len(samples) == 2:
        samples = [samples[0]] * 3 + [samples[1]]
    return tuple(sample / (2 ** depth - 1) for sample in samples)


def decode(data):
    """Returns the width, the height and {(x, y): (r, g, b, a)}, each from 0 to 1."""
    chunks = read_chunks(data)
    width, height, depth, colour_type, _, _, interlaced = struct.unpack('>IIBBBBB', chunks[b'IHDR'])
    n_channels = {0: 1, 2: 3, 3: 1, 4: 2, 6: 4}[colour_type]
    stream, at, pixels = zlib.decompress(chunks[b'IDAT']), 0, {}
    for left, top, dx, dy in ADAM7 if interlaced else [(0, 0, 1, 1)]:
        columns = range(left, width, dx)
        size = (len(columns) * n_channels * depth + 7) // 8
        above = bytes(size)
        for y in range(top, height, dy) if columns else []:
            row = bytearray(stream[at + 1:at + 1 + size])
            unfilter(stream[at], row, above, max(1, n_channels * depth // 8))
            at, above = at + 1 + size, row
            bits = ''.join(f'{byte:08b}' for byte in row)
            samples = [int(bits[i:i + depth], 2) for i in range(0, len(bits), depth)]
            for i, x in enumerate(columns):
                pixels[x, y] = to_rgba(samples[i * n_channels:(i + 1) * n_channels], colour_type,
                                       depth, chunks)
    return width, height, pixels


def bright_pixels(data):
    return {pixel for pixel, colour in decode(data)[2].items() if min(colour) > 0.5}
