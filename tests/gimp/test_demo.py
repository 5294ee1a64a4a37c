"""The script behind `./dev run`."""
import functools
import unittest

import masks
import pictures
from session import HERE, Session, to_scheme

DATA = HERE.parent.parent / 'data'
session = functools.cache(Session)


class Demo(unittest.TestCase):
    def run_demo(self, png):
        """Returns the missing pixels as the XCF has them, and as the enlarged picture does."""
        gimp = session()
        (gimp.folder / 'in.png').write_bytes(png)
        gimp.evaluate(f'(load {to_scheme(DATA.resolve() / "demo.scm")}) (set! picture-size 200)')
        gimp('taut-demo', *(gimp.folder / name for name in ('in.png', 'out.xcf', 'out.png')))

        image, layer = gimp('load-image', gimp.folder / 'out.xcf')
        self.assertEqual([gimp('gimp-item-get-name', path)
                          for path in gimp('gimp-image-get-paths', image)],
                         ['Convex hull', 'Outline'])
        gimp.evaluate(f'(gimp-image-select-item {image} CHANNEL-OP-REPLACE {layer})')
        colours = pictures.decode((gimp.folder / 'out.png').read_bytes())[2]
        orange = {(x // 20, y // 20) for (x, y), (red, _, blue, _) in colours.items()
                  if red - blue > 0.5}
        return gimp.selected(image), orange

    def test_by_alpha_and_by_brightness(self):
        region = masks.parse('#####..##/#..##..##/#####....', 1, 1)
        hole = {(2, 2), (3, 2)}
        for inside, outside in ((0, 128), (255, 127)), ((128,), (127,)), ((0, 255, 0), (255, 0, 0)):
            with self.subTest(inside):
                png = pictures.encode(10, 5, lambda *at: inside if at in region else outside)
                self.assertEqual(self.run_demo(png), (hole, hole))
