"""From the dialog to a data set, in GIMP's real windows."""
import json
import os
import subprocess

import coco
import masks
import pictures
from desktop import WindowTest
from session import wait_for

RING = masks.parse('.#####/##..##/#####./..#...', 2, 3)
FORMATS = {'CSV': 'csv', 'SVG': 'svg', 'YOLO labels': 'yolo'}


class Export(WindowTest):
    region = RING

    def setUp(self):
        super().setUp()
        self.path = self.gimp.folder / 'exported'
        self.path.unlink(missing_ok=True)
        self.addCleanup(self.gimp, 'gimp-detach-parasite', 'taut-export')

    def open_file(self, name, content):
        """From the menu, since an image that a script loads has no name."""
        path = self.gimp.folder / name
        path.write_bytes(content)
        known = set(self.gimp('gimp-get-images'))
        self.desktop.choose('Open Location...')
        self.type_keys('Open Location')
        self.desktop.xdotool('type', str(path))
        self.desktop.xdotool('key', 'Tab')
        wait_for(lambda: self.desktop.showing('gimp', 'button', 'Open'), 'the button',
                 30)[0].queryAction().doAction(0)
        [image] = wait_for(lambda: set(self.gimp('gimp-get-images')) - known, 'the image', 30)
        self.type_keys(r'\[mask\]')
        return image

    def ask(self, label=None):
        # Each file that the chooser lists slows every search for a widget.
        for reply in self.gimp.folder.glob('reply-*'):
            reply.unlink()
        self.press('4. Export...')
        self.widget('combo box', 'Format')
        if label:
            self.choose_option('Format', label)

    def text_of(self, widget):
        return widget.queryText().getText(0, -1)

    def save(self, path):
        [entry] = [text for text in self.desktop.showing('taut', 'text', lambda name: True)
                   if self.text_of(text).startswith(('untitled.', 'mask.', '/'))]
        entry.queryEditableText().setTextContents(str(path))
        self.press('Save')

    def saved(self):
        self.save(self.path)
        wait_for(self.path.exists, 'the file', 30)
        wait_for(lambda: 'Format' not in self.showing_names('combo box'), 'the chooser to go', 30)
        text = self.path.read_text()
        self.path.unlink()
        return text

    def test_files_are_as_the_command_writes_them(self):
        (self.gimp.folder / 'untitled').write_bytes(pictures.encode_mask(16, 12, RING))
        self.open()
        self.choose_operation('Lossless polygon')
        self.wait_for_text('2 polygons')
        for label, name in FORMATS.items():
            self.ask(label)
            self.assertEqual(self.saved(), subprocess.check_output(
                [os.environ['TAUT'], 'polygon', '--format', name, 'untitled'],
                cwd=self.gimp.folder, text=True), name)
        self.finish('Cancel')
        self.assertEqual(self.state(), self.before)

    def test_only_the_formats_that_fit_are_offered(self):
        self.open()
        self.choose_operation('Smooth curves')
        self.wait_for_text('anchors')
        self.ask()
        self.assertEqual([item.name for item in self.widget('combo box', 'Format')[0]],
                         ['JSON', 'CSV', 'SVG', 'Freeman chains', 'Plain text'])

    def test_labels_of_a_layer_that_is_smaller_than_the_image(self):
        colours = {**dict.fromkeys(RING, (255, 0, 0)), (0, 0): (0, 0, 255)}
        image = self.open_file('mask.png',
                               pictures.encode(10, 8, lambda *at: colours.get(at, (0, 0, 0))))
        self.gimp('gimp-image-resize', image, 30, 20, 5, 4)
        self.open()
        self.choose_option('Source', 'Each colour of the layer')
        self.choose_operation('Lossless polygon')
        self.wait_for_text('3 polygons')
        self.ask('COCO annotations')
        self.set_text('Classes', '#ff0000=ring')
        self.save(self.path)
        self.wait_for_text('Nothing was saved: the label #0000ff is not among the classes')
        self.assertFalse(self.path.exists())
        self.set_text('Classes', '#ff0000=ring,#0000ff=dot')
        found = json.loads(self.saved())
        self.assertEqual(found['images'],
                         [{'id': 1, 'file_name': 'mask.png', 'width': 30, 'height': 20}])
        self.assertEqual([(item['category_id'], coco.fill(item)) for item in found['annotations']],
                         [(2, {(5, 4)}), (1, {(x + 5, y + 4) for x, y in RING})])

        # The next time, the choices are still there.
        self.finish('Cancel')
        self.open()
        self.choose_option('Source', 'Each colour of the layer')
        self.choose_operation('Exact outline')
        self.wait_for_text('1 hole')
        self.ask()
        self.assertEqual(self.text_of(self.widget('text', 'Classes')), '#ff0000=ring,#0000ff=dot')
        self.set_text('One class for all', 'dot')
        self.assertEqual([item['category_id'] for item in json.loads(self.saved())['annotations']],
                         [2, 2])
