"""What the tests in gimp-console share."""
import functools
import textwrap
import unittest

import masks
import pictures
from session import ScriptError, Session

session = functools.cache(Session)


def render(gimp, image):
    """{(x, y): (r, g, b, a)} of all that the image shows, each from 0 to 1."""
    path = gimp.folder / 'render.png'
    gimp('save-render', image, path)
    return {pixel: colour for pixel, colour in pictures.decode(path.read_bytes())[2].items()
            if colour[3]}


class GimpTest(unittest.TestCase):
    def setUp(self):
        self.gimp = session()
        self.log_before = self.gimp.log()
        self.addCleanup(self.gimp, 'delete-images-but', self.gimp('gimp-get-images'))
        self.gimp('gimp-context-push')
        self.addCleanup(self.gimp, 'gimp-context-pop')

    def tearDown(self):
        self.assertNotRegex(self.gimp.log()[len(self.log_before):], r'taut.*CRITICAL|inconsistent')

    def taut(self, operation, image, **arguments):
        return self.gimp(f'plug-in-taut-{operation}', image=image, **arguments)

    def python(self, code):
        """Runs it in Python-Fu."""
        self.gimp('python-fu-eval', script=textwrap.dedent(code))

    def pixels_of_item(self, image, item):
        self.gimp.evaluate(f'(gimp-image-select-item {image} CHANNEL-OP-REPLACE {item})')
        return self.gimp.selected(image)

    def traced(self, image, **arguments):
        _, starts, words, *_ = self.taut('trace', image, output='none', **arguments)
        return masks.fill(map(masks.corners, starts[::2], starts[1::2], words))

    def anchors(self, path):
        strokes = self.gimp('path-strokes', path)
        self.assertTrue(all(closed for _, closed in strokes))
        return [[points[i:i + 2] for i in range(2, len(points), 6)] for points, _ in strokes]

    def assert_fails_untouched(self, pattern, image, operations=('hull',), **arguments):
        self.gimp('gimp-image-clean-all', image)
        before = self.gimp('image-state', image)
        for operation in operations:
            with self.assertRaisesRegex(ScriptError, pattern):
                self.taut(operation, image, **arguments)
        self.assertEqual(self.gimp('image-state', image), before)
