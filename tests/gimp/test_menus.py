"""The menu commands in GIMP's real windows."""
import os
import signal
import time

import masks
import pictures
from console import render
from desktop import WindowTest, descendants
from session import wait_for

REGION = masks.parse('#######/#.....#/#.###.#/#...#../#####..', 4, 3)
HULL = masks.hull_pixels(REGION)


class Menus(WindowTest):
    region = REGION

    def test_the_submenu_is_in_select(self):
        menu = self.desktop.find('gimp', 'menu', 'Taut')
        self.assertEqual(menu.parent.name, 'Select')
        self.assertLessEqual({'Check Convexity', 'Convex Hull', 'Grow to Convex Hull',
                              'Exact Outline to Path'}, {item.name for item in descendants(menu)})

    def test_paths(self):
        for item, name in ('Exact Outline to Path', 'Outline'), ('Convex Hull', 'Convex hull'):
            self.desktop.choose(item)
            self.wait_for_change()
            [path] = self.gimp('gimp-image-get-paths', self.image)
            self.assertEqual(self.gimp('gimp-item-get-name', path), name)
            self.assert_one_undo_restores_all()

    def test_grow_to_convex_hull(self):
        self.desktop.choose('Grow to Convex Hull')
        self.wait_for_change()
        self.assertEqual(self.gimp.selected(self.image), HULL)
        self.assert_one_undo_restores_all()

    def test_a_script_leaves_the_menu_items_as_they_are(self):
        [layer] = self.gimp('plug-in-taut-hull', run_mode=0, image=self.image, output='layer')[0]
        self.gimp('gimp-image-remove-layer', self.image, layer)
        # As an earlier release would have saved it.
        self.settings.mkdir(exist_ok=True)
        (self.settings / 'GimpProcedureConfigRun-plug-in-taut-hull.last').write_text(
            '(output "layer")')
        for count, item in enumerate(['Convex Hull', 'Repeat "Convex Hull"'], 1):
            self.gimp('gimp-image-clean-all', self.image)
            self.desktop.choose(item)
            self.wait_for_change()
            self.assertEqual([len(items) for items in self.gimp('image-state', self.image)[:2]],
                             [1, count])
        self.assertEqual(self.gimp('plug-in-taut-hull', run_mode=0, image=self.image,
                                   output='selection')[0], [])

    def test_pieces_take_the_place_of_their_layer(self):
        [cover] = self.gimp('gimp-image-get-layers', self.image)
        group = self.gimp('add-group', self.image, 0)
        self.gimp('gimp-image-lower-item', self.image, group)
        path = self.gimp.folder / 'layer.png'
        path.write_bytes(pictures.encode(16, 12, lambda x, y: (200, 9, 9, 255 * (x % 8 > 2))))
        source = self.gimp('add-layer-from-file', self.image, path, group, 0, 0)
        self.gimp('gimp-image-clean-all', self.image)
        self.before, look = self.state(), render(self.gimp, self.image)
        self.desktop.choose('Split Layer into Islands')
        self.wait_for_change()
        self.assertEqual(self.gimp('gimp-image-get-layers', self.image), [cover, group])
        pieces, below = self.gimp('gimp-item-get-children', group)
        self.assertEqual((len(self.gimp('gimp-item-get-children', pieces)), below), (2, source))
        self.assertFalse(self.gimp('gimp-item-get-visible', source))
        self.assertEqual(render(self.gimp, self.image), look)
        self.assert_one_undo_restores_all()
        self.assertEqual(self.gimp('gimp-item-get-children', group), [source])
        self.assertTrue(self.gimp('gimp-item-get-visible', source))

    def test_an_image_without_layers_works_through_a_channel(self):
        channel = self.gimp('gimp-selection-save', self.image)
        [layer] = self.gimp('gimp-image-get-layers', self.image)
        self.gimp('gimp-image-remove-layer', self.image, layer)
        self.gimp('gimp-image-set-selected-channels', self.image, [channel])
        self.gimp('gimp-image-clean-all', self.image)
        self.gimp('gimp-displays-flush')
        self.desktop.choose('Grow to Convex Hull')
        self.wait_for_change()
        self.assertEqual(self.gimp.selected(self.image), HULL)

    def answer_with(self, button):
        self.desktop.choose('Check Convexity')
        self.assertEqual(self.desktop.find('taut', 'label', lambda name: 'onvex:' in name).name,
                         f'Not convex: {len(HULL - REGION)} pixels are missing, at most 1 px deep')
        self.desktop.press('taut', 'button', button)
        self.desktop.wait_until_done()

    def test_check_and_close(self):
        self.answer_with('Close')
        self.assertEqual(self.state(), self.before)

    def test_check_and_select(self):
        self.answer_with('Select Missing Pixels')
        self.assertEqual(self.gimp.selected(self.image), HULL - REGION)
        self.assert_one_undo_restores_all()

    def test_check_and_paint(self):
        self.answer_with('Paint on a New Layer')
        layer = self.gimp('gimp-image-get-layers', self.image)[0]
        self.assertEqual(self.gimp('gimp-item-get-name', layer), 'Missing pixels')
        self.assert_one_undo_restores_all()

    def test_long_work_shows_progress_and_can_be_cancelled(self):
        image = self.gimp.evaluate('''
            (let* ((image (gimp-image-new 20000 20000 GRAY))
                   (layer (gimp-layer-new image "" 8 8 GRAY-IMAGE 100 LAYER-MODE-NORMAL)))
              (gimp-image-insert-layer image layer 0 0)
              (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 1 1 19990 19990)
              (gimp-image-clean-all image)
              image)''')
        self.addCleanup(self.gimp, 'gimp-display-delete', self.gimp('gimp-display-new', image))
        before = self.gimp('image-state', image)
        self.desktop.choose('Grow to Convex Hull')

        # Held still, the plug-in cannot finish before the button is pressed.
        def progress_shows():
            os.kill(plugin, signal.SIGCONT)
            time.sleep(0.1)
            os.kill(plugin, signal.SIGSTOP)
            return self.desktop.showing('gimp', 'button', 'Cancel')

        [plugin] = wait_for(self.gimp.plugin_processes, 'the plug-in to start')
        wait_for(progress_shows, 'the progress bar')[0].queryAction().doAction(0)
        self.desktop.wait_until_done()
        self.assertEqual(self.gimp('image-state', image), before)

    def test_a_cancelled_split_leaves_nothing(self):
        image, _ = self.gimp.load(pictures.encode(88, 88, lambda x, y: (0, 255 * (x & y & 1))))
        self.addCleanup(self.gimp, 'gimp-display-delete', self.gimp('gimp-display-new', image))
        before = self.gimp('image-state', image), self.gimp('gimp-get-images')
        self.desktop.choose('Split Layer into Islands')
        self.finish('Cancel')
        self.assertEqual((self.gimp('image-state', image), self.gimp('gimp-get-images')), before)


class Rounding(WindowTest):
    region = masks.box(12, 8, 1, 1) - {(5, 1)}

    def headlines(self):
        """Of the answer and of the dialog."""
        self.desktop.choose('Check Convexity')
        first = self.wait_for_text(' missing')
        self.finish('Close')
        self.open()
        second = self.wait_for_text(' missing')
        self.finish('Cancel')
        return {first, second}

    def test_a_lasso_triangle_is_convex_but_for_rounding(self):
        self.gimp('gimp-image-resize', self.image, 200, 200, 0, 0)
        corners = [2.5, 157.8, 40.8, 110.5, 188.4, 176.1]
        self.gimp('gimp-image-select-polygon', self.image, 2, corners)
        convex, missing, *_, answer = self.gimp('plug-in-taut-check', image=self.image)[:7]
        self.assertEqual((convex, missing), (False, 1))
        self.assertRegex(answer, '^Not convex: ')
        self.assertEqual(self.headlines(),
                         {'Convex but for rounding: 1 faint pixel is missing'})

    def test_a_notch_is_as_shallow_but_is_no_rounding(self):
        self.assertEqual(self.headlines(),
                         {'Not convex: 1 pixel is missing, on the edge of the hull'})
