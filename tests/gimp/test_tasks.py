"""What users come to do with a picture, each in one visit to the dialog."""
import math

import masks
import scenes
from console import render
from desktop import WindowTest
from session import wait_for


class Tasks(WindowTest):
    region = {(0, 0)}

    def show(self, content, name='picture.png'):
        path = self.gimp.folder / name
        path.write_bytes(content)
        self.image, self.layer = self.gimp('load-image', path)
        self.addCleanup(self.gimp, 'gimp-display-delete', self.gimp('gimp-display-new', self.image))

    def pieces(self):
        group = self.gimp('gimp-image-get-layers', self.image)[0]
        return self.gimp('gimp-item-get-children', group)

    def sources(self):
        return [item.name for item in self.widget('combo box', 'Source')[0]]

    def drag_in_preview(self, distance):
        self.type_keys('^Taut$')
        area = self.widget('drawing area', 'Preview').queryComponent().getExtents(0)
        x, y = area.x + area.width // 2, str(area.y + area.height // 2)
        self.desktop.xdotool('mousemove', str(x), y, 'mousedown', '1',
                             'mousemove', str(x + distance), y, 'mouseup', '1')
        self.addCleanup(self.desktop.xdotool, 'mousemove', '0', '0')

    def test_coins_by_rows_in_millimetres(self):
        self.show(scenes.coins_jpeg(), 'coins.jpg')
        self.open()
        self.wait_for_text('Taut took ')
        self.assertNotIn('Layer alpha', self.sources())
        self.choose_operation('Measure islands')
        self.choose_option('Fill holes', 'All')
        self.set_number('Smallest island', 300)
        self.press('Drop those at the border', 'check box')
        self.choose_option('Number', 'By rows')
        self.choose_option('Unit', 'Millimetres')
        self.choose_option('Taken from', "A pixel's size")
        self.set_text('A pixel equals', '0,5')
        self.wait_for_text('Area (mm\u00b2): count 24')
        self.assertRegex(self.wait_for_text('Dropped'), 'too small, and 1 at the border')
        rows = self.saved_table()
        self.assertEqual([row['unit'] for row in rows], ['mm'] * 24)
        for row, (x, y, radius) in zip(rows, scenes.COINS):
            self.assertLess(math.dist((float(row['centroid_x']), float(row['centroid_y'])),
                                      (x / 2, y / 2)), 0.3)
            self.assertAlmostEqual(math.sqrt(float(row['area']) / math.pi), radius / 2, delta=0.3)

        # At Zoom to Pixels, a pixel is 16 wide on the screen.
        self.choose_option('Taken from', 'A known line')
        self.press('Zoom to Pixels')
        self.wait_for_text('Area: count 24')
        self.drag_in_preview(160)
        self.wait_for_text('The line is 10.0 pixels long')
        self.set_text('The line equals', '20')
        self.wait_for_text('Area (mm\u00b2): count 24')
        self.assertEqual([float(row['width']) for row in self.saved_table()],
                         [4 * float(row['width']) for row in rows])
        self.finish('Cancel')

    def test_a_sheet_in_frame_order_with_its_shadows(self):
        self.show(scenes.sheet_png())
        look = render(self.gimp, self.image)
        self.desktop.choose('Split into Islands...')
        self.wait_for_text('Taut took the pixels with an alpha of 1 or more')
        self.assertIn('Layer alpha', self.sources())
        self.set_number('Join across gaps', 8)
        self.finish('OK')
        self.assertEqual([self.gimp('layer-box', piece) for piece in self.pieces()],
                         [masks.bounds(set(frame)) for frame in scenes.sheet_frames()])
        self.assertEqual(render(self.gimp, self.image), look)

    def test_the_menu_splits_a_sheet_on_magenta_and_says_how(self):
        self.show(scenes.discs_on_magenta_png())
        self.gimp('gimp-image-clean-all', self.image)
        log = self.gimp.log()
        self.desktop.choose('Split Layer into Islands')
        self.wait_for_change()
        self.assertEqual(len(self.pieces()), 2)
        self.assertLess(max(red for red, *_ in render(self.gimp, self.image).values()), 0.15)
        wait_for(lambda: 'Taut took what differs from #ff00ff' in self.gimp.log()[len(log):],
                 'the message', 20)

    def test_a_named_path_for_each_colour(self):
        self.show(scenes.flat_colours_png((255, 255, 255)))
        self.open()
        self.choose_option('Source', 'Each colour of the layer')
        self.choose_operation('Exact outline')
        self.wait_for_text('with #ffffff as the background')
        self.finish('OK')
        paths = {self.gimp('gimp-item-get-name', path): path
                 for path in self.gimp('gimp-image-get-paths', self.image)}
        self.assertEqual(paths.keys(), scenes.FLAT_COLOURS.keys())
        for name, pixels in scenes.FLAT_COLOURS.items():
            self.gimp('plug-in-taut-select-path', image=self.image, path=paths[name])
            self.assertEqual(self.gimp.selected(self.image), pixels)

    def test_settings_left_over_from_another_image(self):
        self.settings.mkdir(exist_ok=True)
        (self.settings / 'GimpProcedureConfigRun-plug-in-taut-split-dialog.last').write_text(
            '(source "labels") (min-area 2) (threshold 250) (invert yes) (ignore "#1e5ac8")')
        self.show(scenes.sheet_png())
        self.desktop.choose('Split into Islands...')
        self.wait_for_text('Taut took the pixels with an alpha of 1 or more')
        self.wait_for_text('Dropped: 8 that are too small')
        self.finish('OK')
        self.assertEqual(len(self.pieces()), 16)

    def test_advice_works_when_followed(self):
        self.show(scenes.flat_colours_png((0, 0, 0)))
        self.desktop.choose('Measure Islands...')
        self.choose_option('Source', 'Each colour of the layer')
        self.set_number('Join across gaps', 1)
        self.wait_for_text('gap needs separate')
        self.press('Separate the pieces of a label', 'check box')
        self.wait_for_text('count 3')
        self.choose_option('Source', 'Layer brightness')
        self.press('Automatic threshold', 'check box')
        self.wait_for_text('make it automatic')
        self.wait_for_ok(False)
        self.press('Automatic threshold', 'check box')
        self.wait_for_ok(True)
        self.finish('Cancel')
