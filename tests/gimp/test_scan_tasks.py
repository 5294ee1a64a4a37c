"""Dividing a scan and enclosing a sprite, in GIMP's real windows."""
import masks
import pictures
import scans
from desktop import WindowTest
from scans import Photo
from session import wait_for

PHOTOS = [Photo(150, 130, 200, 150, 6), Photo(410, 150, 160, 210, -11, 'notch')]
SIZE = 560, 320


class ScanTasks(WindowTest):
    region = {(0, 0)}

    def show(self, png):
        self.image, self.layer = self.gimp.load(png)
        self.addCleanup(self.gimp, 'gimp-display-delete', self.gimp('gimp-display-new', self.image))
        self.gimp('gimp-image-clean-all', self.image)
        self.before, self.images = self.state(), self.gimp('gimp-get-images')
        self.log = self.gimp.log()

    def wait_for_message(self, text):
        wait_for(lambda: text in self.gimp.log()[len(self.log):], text, 60)
        self.desktop.wait_until_done()

    def new_images(self):
        return sorted(set(self.gimp('gimp-get-images')) - set(self.images))

    def assert_sizes(self, layers, inset=0):
        for layer, photo in zip(layers, PHOTOS, strict=True):
            width, height = self.gimp('layer-box', layer)[2:]
            self.assertAlmostEqual(width, photo.width - 2 * inset, delta=3)
            self.assertAlmostEqual(height, photo.height - 2 * inset, delta=3)

    def test_the_menu_opens_each_photo(self):
        self.show(scans.make(1, size=SIZE, photos=PHOTOS, lid='black', dust=8, hairs=0).png())
        self.desktop.choose('Divide Scan')
        self.wait_for_message('Opened 2 new images. Dropped: ')
        self.assertEqual(self.state(), self.before)
        images = self.new_images()
        self.assert_sizes([self.gimp('gimp-image-get-layers', image)[0] for image in images])
        # Each has a window, and goes with it. The scan's is in front, to show the message.
        self.type_keys(rf'.-{self.image}\.0 .*GIMP$')
        for left in 1, 0:
            self.gimp('gimp-image-clean-all', images[left])
            self.type_keys('GIMP$', f'alt+{3 + left}')
            self.type_keys(rf'.-{images[left]}\.0 .*GIMP$', 'ctrl+w')
            wait_for(lambda: self.new_images() == images[:left], 'the image to close', 20)

    def test_the_menu_finds_no_photo(self):
        self.show(scans.make(1, size=SIZE, photos=[], dust=8, hairs=0).png())
        self.desktop.choose('Divide Scan')
        self.wait_for_message('o photo')
        self.assertEqual((self.state(), self.new_images()), (self.before, []))

    def test_the_dialog_makes_layers_in_one_undo_step(self):
        self.show(scans.make(1, size=SIZE, photos=PHOTOS, dust=8, hairs=0).png())
        self.desktop.choose('Split into Islands...')
        self.wait_for_text(' islands, ')
        inset = self.widget('spin button', 'Inset by')
        self.assertFalse(self.has_state(inset, 'SENSITIVE'))
        self.press('Straighten', 'check box')
        self.wait_for_text('2 photos')
        self.wait_for_text('Dropped: ')
        self.set_number('Inset by', 5)
        self.press('Straighten', 'check box')
        self.wait_for_text(' islands, ')
        self.wait_for_ok(True)
        self.press('Straighten', 'check box')
        self.wait_for_text('2 photos')
        self.finish('OK')
        group, source = self.gimp('gimp-image-get-layers', self.image)
        self.assert_sizes(self.gimp('gimp-item-get-children', group), inset=5)
        self.assertFalse(self.gimp('gimp-item-get-visible', source))
        self.assert_one_undo_restores_all()

    def test_a_photo_past_the_edge_is_pointed_out(self):
        photos = [PHOTOS[0]._replace(x=95), PHOTOS[1]]
        self.show(scans.make(1, size=SIZE, photos=photos, dust=0, hairs=0).png())
        self.desktop.choose('Split into Islands...')
        self.press('Straighten', 'check box')
        self.wait_for_text('Photo 1 reaches past the edge of the scan')
        self.finish('Cancel')

    def test_a_cancel_leaves_no_image(self):
        image = self.gimp.evaluate('''
            (let* ((image (gimp-image-new 12000 9000 GRAY))
                   (layer (gimp-layer-new image "" 8 8 GRAY-IMAGE 100 LAYER-MODE-NORMAL)))
              (gimp-image-insert-layer image layer 0 0)
              (gimp-image-select-polygon image CHANNEL-OP-REPLACE
                                         #(2000 1000 11000 1750 10500 7750 1500 7000))
              image)''')
        self.images = self.gimp('gimp-get-images')
        self.gimp.send(f'(plug-in-taut-divide-scan #:run-mode RUN-INTERACTIVE #:image {image} '
                       '#:source "selection")')
        self.finish('Cancel')
        self.assertEqual(self.gimp.receive(), [False])
        self.assertEqual(self.new_images(), [])
        self.gimp('gimp-image-delete', image)

    def test_too_many_windows_are_refused(self):
        self.show(pictures.encode(22, 22, lambda x, y: (0, 255 * (x & y & 1))))
        self.desktop.choose('Split into Islands...')
        self.choose_option('Output', 'New images')
        self.wait_for_text('That would open 121 images')
        self.wait_for_ok(False)
        self.finish('Cancel')


class Collider(WindowTest):
    region = masks.parse('#####..../######.../##......./##......./##.....##/#########', 3, 2)

    def test_gray_options_have_no_effect(self):
        def gray():
            return {widget.name for widget in controls if not self.has_state(widget, 'SENSITIVE')}

        self.desktop.choose('Enclose...')
        self.set_number('Vertex count', 8)
        self.set_number('Vertices per piece', 4)
        self.press('Keep it inside the picture', 'check box')
        controls = [self.widget('spin button', 'Vertex count'),
                    self.widget('spin button', 'Vertices per piece'),
                    self.widget('check box', 'Keep it inside the picture')]
        self.assertRegex(self.wait_for_text('convex pieces'), '8 vertices, .*% excess area')
        self.assertEqual(gray(), set())
        self.set_number('Vertex count', 3)
        self.choose_option('Shape', 'Rectangle')
        self.wait_for_text('1 rectangle')
        self.assertEqual(gray(), {'Vertex count', 'Keep it inside the picture'})
        self.choose_option('Shape', 'Circle')
        self.wait_for_text('1 circle')
        self.assertEqual(len(gray()), 3)
        self.finish('OK')
        [path] = self.gimp('gimp-image-get-paths', self.image)
        self.assertEqual(self.gimp('gimp-item-get-name', path), 'Enclosure')
        self.assert_one_undo_restores_all()
