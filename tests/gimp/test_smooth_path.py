"""Smooth paths from the menu and the dialog, in GIMP's real windows."""
import os

from PIL import ImageGrab

import masks
import pictures
import scenes
from desktop import WindowTest
from session import wait_for

LOGO, ROUGH = scenes.logo(), scenes.rough_disc(30)
SMOOTH, CORNER, WRONG = (255, 255, 255), (0xf0, 0xe4, 0x42), (0xd5, 0x5e, 0x00)


class SmoothPath(WindowTest):
    region = {(1, 1)}

    def show(self, width, height, region):
        self.image = self.gimp.image_with_selection(width, height, region)
        self.gimp('gimp-image-clean-all', self.image)
        self.addCleanup(self.gimp, 'gimp-display-delete', self.gimp('gimp-display-new', self.image))
        self.before = self.state()

    def counts(self, **arguments):
        """Anchors, corners and wrong pixels."""
        return self.gimp('plug-in-taut-curves', image=self.image, output='none', **arguments)[1:4]

    def open_page(self):
        self.open()
        self.choose_operation('Smooth curves')

    def marks(self):
        """How many patches of each of the three colours the preview shows."""
        x, y, width, height = self.widget('drawing area', 'Preview').queryComponent().getExtents(0)
        shot = ImageGrab.grab((x, y, x + width, y + height), xdisplay=os.environ['DISPLAY'])
        found = {colour: set() for colour in (SMOOTH, CORNER, WRONG)}
        for index, colour in enumerate(shot.convert('RGB').getdata()):
            if colour in found:
                found[colour].add(divmod(index, width))
        return [len(masks.islands(pixels)) for pixels in found.values()]

    def anchors_of_the_path(self):
        [path] = self.gimp('gimp-image-get-paths', self.image)
        return sum(len(numbers) // 6 for numbers, _ in self.gimp('path-strokes', path))

    def test_from_the_menu_and_back(self):
        self.show(120, 70, LOGO)
        self.desktop.choose('Smooth Path')
        self.wait_for_change()
        self.assertEqual(self.anchors_of_the_path(), self.counts()[0])
        self.assert_one_undo_restores_all()

        self.desktop.choose('Redo Smooth Path')
        wait_for(lambda: self.gimp('gimp-image-get-paths', self.image), 'the path', 20)
        self.gimp('gimp-selection-none', self.image)
        self.gimp('gimp-image-clean-all', self.image)
        self.desktop.choose('Exact Selection from Path')
        self.wait_for_change()
        self.assertEqual(self.gimp.selected(self.image), LOGO)

    def test_the_preview_marks_each_anchor(self):
        self.show(120, 70, LOGO)
        anchors, corners, _ = self.counts()
        self.open_page()
        self.wait_for_text(f'4 curves, {anchors} anchors, {corners} corners, 0 wrong pixels')
        wait_for(lambda: self.marks() == [anchors - corners, corners, 0], 'the marks', 30)
        self.finish('Cancel')
        self.assertEqual(self.state(), self.before)

    def test_a_tolerance_shows_the_wrong_pixels_and_is_remembered(self):
        self.show(68, 68, ROUGH)
        anchors, _, wrong = self.counts(tolerance=1)
        self.open_page()
        self.wait_for_text(' 0 wrong pixels')
        self.set_number('Tolerance', 1)
        self.wait_for_text(f' {wrong} wrong pixels')
        self.wait_for_text('orange is wrong')
        wait_for(lambda: self.marks()[2] > wrong / 4, 'the wrong pixels', 30)
        self.finish('OK')
        self.assertEqual(self.anchors_of_the_path(), anchors)
        self.assert_one_undo_restores_all()
        self.open()
        self.wait_for_text(f' {wrong} wrong pixels')
        self.finish('Cancel')

    def test_the_work_limit_is_told(self):
        self.show(120, 70, LOGO)
        self.open_page()
        self.wait_for_text('4 curves')
        self.assertFalse(any('work limit' in name for name in self.showing_names('label')))
        self.widget('toggle button', 'Advanced').queryAction().doAction(0)
        self.set_number('Work effort', 0)
        self.wait_for_text('The work limit left 4 curves with more anchors')
        log = self.gimp.log()
        self.finish('OK')
        self.assertIn('The work limit left 4 curves', self.gimp.log()[len(log):])

    def test_a_first_answer_comes_while_it_works(self):
        noise = masks.noise(400, 400, seed=1)
        image, _ = self.gimp.load(pictures.encode_mask(400, 400, noise))
        self.addCleanup(self.gimp, 'gimp-display-delete', self.gimp('gimp-display-new', image))
        self.settings.mkdir(exist_ok=True)
        (self.settings / 'GimpProcedureConfigRun-plug-in-taut.last').write_text(
            '(operation "curves") (source "alpha") (curves-effort 1000)')
        self.open()
        self.wait_for_text('A first answer')
        self.wait_for_ok(True)
        self.choose_operation('Convex hull')
        self.wait_for_text('1 polygon', 10)
        self.choose_operation('Smooth curves')
        self.wait_for_text('A first answer')
        self.finish('Cancel')
        self.assertEqual(self.gimp('gimp-image-get-paths', image), [])
