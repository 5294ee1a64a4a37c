"""The menu commands in GIMP's real windows."""
import os
import signal
import time

import masks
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
                              'Outline to Path'}, {item.name for item in descendants(menu)})

    def test_paths(self):
        for item, name in ('Outline to Path', 'Outline'), ('Convex Hull', 'Convex hull'):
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
