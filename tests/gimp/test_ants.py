"""A selection so grainy that GIMP does nothing but draw its marching ants."""
import contextlib
import random

from desktop import WindowTest
from session import wait_for

WIDTH, HEIGHT, GRAINY_ROWS = 4000, 3000, 300


def grainy_sky():
    """A PGM, white but for a band of noise in the middle, and how many of its pixels are black."""
    noise = random.Random(1).randbytes(WIDTH * GRAINY_ROWS).translate(b'\0\xff' * 128)
    half = b'\xff' * (WIDTH * (HEIGHT - GRAINY_ROWS) // 2)
    return b'P5 %d %d 255\n' % (WIDTH, HEIGHT) + half + noise + half, noise.count(0)


class Ants(WindowTest):
    region = {(0, 0)}

    def setUp(self):
        super().setUp()
        # Found now, since GIMP will be too busy to list its menus.
        items = {item.name: item for item in self.desktop.find('gimp', 'menu', 'Taut')}
        self.actions = {name: item.queryAction() for name, item in items.items()}
        picture, self.missing = grainy_sky()
        path = self.gimp.folder / 'sky.pgm'
        path.write_bytes(picture)
        self.image, self.layer = self.gimp('load-image', path)
        self.addCleanup(self.gimp, 'gimp-display-delete', self.gimp('gimp-display-new', self.image))
        wait_for(lambda: self.has_state(items['Check Convexity'], 'SENSITIVE'), 'the menu')
        self.gimp.evaluate(f'''
            (gimp-image-select-color {self.image} CHANNEL-OP-REPLACE {self.layer} "white")
            (gimp-image-clean-all {self.image})
            (gimp-displays-flush)''')

    def choose(self, item):
        # The request arrives even if GIMP is too busy to acknowledge it in time.
        with contextlib.suppress(self.desktop.bus_error):
            self.actions[item].doAction(0)

    def test_the_menu_answers(self):
        self.choose('Check Convexity')
        self.wait_for_text(f'Not convex: {self.missing} pixels are missing', seconds=120)
        # The ants are hidden for as long as no layer is selected.
        self.assertEqual(self.gimp('gimp-image-get-selected-layers', self.image), [])
        self.finish('Close')
        self.assertEqual(self.gimp('gimp-image-get-selected-layers', self.image), [self.layer])
        self.assertFalse(self.gimp('gimp-image-is-dirty', self.image))

    def test_the_dialog_answers_and_applies(self):
        self.choose('Taut Operation...')
        self.wait_for_text(f'Not convex: {self.missing} pixels are missing', seconds=120)
        self.choose_operation('Lossless polygon')
        self.wait_for_text('Working...')
        self.choose_operation('Convex hull')
        self.choose_option('Output', 'Selection')
        self.wait_for_text('1 polygon, 4 vertices')
        self.finish('OK')
        self.assertEqual(self.gimp('plug-in-taut-check', image=self.image)[:2], [True, 0])
        self.assertEqual(self.gimp('gimp-image-get-selected-layers', self.image), [self.layer])

    def test_a_script_reads_the_selected_channel_and_keeps_it_selected(self):
        channel = self.gimp.evaluate(f"""
            (gimp-selection-save {self.image})
            (let ((channel (gimp-selection-save {self.image})))
              (gimp-image-set-selected-channels {self.image} (vector channel))
              channel)""")
        self.gimp('plug-in-taut-overlay', image=self.image, op='xor', output='selection')
        self.assertTrue(self.gimp('gimp-selection-is-empty', self.image))
        self.assertEqual(self.gimp('gimp-image-get-selected-channels', self.image), [channel])
