"""Has the plug-in, in GIMP's windows, load and save the files of GIMP's plug-in-settings folder."""
import re

import masks
from desktop import WindowTest
from session import wait_for

PREFIX = 'GimpProcedureConfigRun-'
CHANNEL = 'Masque "é" (2)'


def values_in(text):
    return dict(re.findall(r'(?m)^\(([\w-]+) (.*)\)$', text))


class SettingsRig(WindowTest):
    region = masks.parse('###/#../###', 2, 2)

    def setUp(self):
        super().setUp()
        self.folder = self.gimp.profile / 'plug-in-settings'
        self.folder.mkdir(exist_ok=True)
        for file in self.folder.iterdir():
            file.unlink()
        # The saved channel is not the only one, so that nothing can choose it by luck.
        for name in 'Below', CHANNEL, 'Above':
            self.gimp('gimp-item-set-name', self.gimp('gimp-selection-save', self.image), name)
        self.gimp('gimp-image-set-selected-layers', self.image,
                  self.gimp('gimp-image-get-layers', self.image))

    def put(self, name, text):
        (self.folder / (PREFIX + name)).write_text(text)

    def saved(self, name):
        return (self.folder / (PREFIX + name)).read_text()

    def written(self, name, action):
        """The file as `action` writes it anew."""
        file = self.folder / (PREFIX + name)
        file.unlink(missing_ok=True)
        action()
        return wait_for(lambda: file.exists() and '# end of' in (text := file.read_text()) and text,
                        name, 60)

    def saved_defaults(self):
        return self.written('plug-in-taut.default', lambda: self.press('Save Settings'))

    def last_values(self):
        return self.written('plug-in-taut.last', lambda: self.finish('OK'))

    def run_as_from_the_menu(self, procedure, button=None):
        self.gimp.send(f'({procedure} #:run-mode RUN-INTERACTIVE #:image {self.image})')
        if button:
            self.press(button)
        return self.gimp.receive()
