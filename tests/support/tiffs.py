"""A TIFF encoder that shares nothing with libtiff, for the layouts that Pillow does not write."""
import fractions
import struct
import zlib

WIDTH, HEIGHT, PHOTOMETRIC, ORIENTATION, TILE_WIDTH, TILE_HEIGHT = 256, 257, 262, 274, 322, 323
SUBFILE_TYPE, ROWS_PER_STRIP, PALETTE, EXTRA_SAMPLES = 254, 278, 320, 338
DESCRIPTION, X_RESOLUTION, Y_RESOLUTION, RESOLUTION_UNIT, NO_DATA = 270, 282, 283, 296, 42113


def pack_row(samples, kind, order):
    if isinstance(kind, str):
        return struct.pack(f'{order}{len(samples)}{kind}', *samples)
    bits = ''.join(f'{sample:0{kind}b}' for sample in samples)
    return bytes(int(bits[i:i + 8].ljust(8, '0'), 2) for i in range(0, len(bits), 8))


def pack_tag(values, order):
    """(type, count, bytes), of text, of fractions or of whole numbers."""
    if isinstance(values, bytes):
        return 2, len(values) + 1, values + b'\0'
    if isinstance(values[0], fractions.Fraction):
        return 5, 1, pack_row(values[0].as_integer_ratio(), 'I', order)
    return 4, len(values), pack_row(values, 'I', order)


def assemble(blocks, tags, order='<'):
    """The directory comes first, so that a file cut short loses pixels."""
    offsets, sizes = (324, 325) if TILE_WIDTH in tags else (273, 279)
    tags = {offsets: [0] * len(blocks), sizes: [len(block) for block in blocks],
            **{tag: values for tag, values in tags.items() if values is not None}}
    lists_start = 8 + 2 + 12 * len(tags) + 4
    lengths = [len(pack_tag(values, order)[2]) for values in tags.values()]
    start = lists_start + sum(length for length in lengths if length > 4)
    tags[offsets] = [start + sum(map(len, blocks[:i])) for i in range(len(blocks))]
    entries = lists = b''
    for tag, values in sorted(tags.items()):
        kind, count, data = pack_tag(values, order)
        entries += struct.pack(order + 'HHI', tag, kind, count)
        if len(data) > 4:
            entries += struct.pack(order + 'I', lists_start + len(lists))
            lists += data
        else:
            entries += data.ljust(4, b'\0')
    header = (b'II' if order == '<' else b'MM') + struct.pack(order + 'HIH', 42, 8, len(tags))
    return header + entries + bytes(4) + lists + b''.join(blocks)


def encode(width, height, pixel_at, kind='B', order='<', tile=None, planar=False, deflate=False,
           tags=()):
    """`kind` is a number of bits or a letter of struct's. `tags` overrule, or with None drop."""
    n_channels = len(pixel_at(0, 0))
    planes = [slice(i, i + 1) for i in range(n_channels)] if planar else [slice(None)]
    across, down = tile or (width, 4)
    blocks = [
        b''.join(pack_row([sample for x in range(left, left + across)
                           for sample in pixel_at(x, y)[plane]], kind, order)
                 for y in range(top, top + down if tile else min(top + down, height)))
        for plane in planes for top in range(0, height, down) for left in range(0, width, across)]
    depth = 8 * struct.calcsize(order + kind) if isinstance(kind, str) else kind
    sample_format = 3 if str(kind) in 'efd' else 2 if str(kind) in 'bhiq' else 1
    return assemble([zlib.compress(block) if deflate else block for block in blocks], {
        WIDTH: [width], HEIGHT: [height], 258: [depth] * n_channels, 259: [8 if deflate else 1],
        PHOTOMETRIC: [1 if n_channels < 3 else 2], 277: [n_channels], 284: [1 + planar],
        339: [sample_format] * n_channels,
        **({TILE_WIDTH: [across], TILE_HEIGHT: [down]} if tile else {ROWS_PER_STRIP: [down]}),
        **({} if n_channels % 2 else {EXTRA_SAMPLES: [2]}), **dict(tags)}, order)
