"""The Help buttons, with a browser that notes what it is asked to open."""
import pathlib
import re
import urllib.parse

import masks
from desktop import WindowTest
from session import wait_for


class Help(WindowTest):
    region = masks.parse('#.#/###', 2, 2)

    def setUp(self):
        super().setUp()
        self.opened = self.gimp.folder / 'opened'
        browser = self.gimp.folder / 'browser'
        self.write(browser, f'#!/bin/sh\necho "$1" >"{self.opened}"\n')
        browser.chmod(0o755)
        applications = self.gimp.folder / '.local/share/applications'
        self.write(applications / 'browser.desktop',
                   f'[Desktop Entry]\nType=Application\nName=Browser\nExec={browser} %u\n')
        self.write(applications / 'mimeapps.list',
                   '[Default Applications]\ntext/html=browser.desktop\n')
        self.write(self.opened, '')

    def write(self, path, text):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        self.addCleanup(path.unlink)

    def assert_help_opens_at(self, heading):
        self.press('Help')
        address = urllib.parse.urlparse(wait_for(self.opened.read_text, 'the browser', 60).strip())
        self.assertEqual(address.scheme, 'file')
        guide = pathlib.Path(urllib.parse.unquote(address.path)).read_text()
        self.assertIn(f'<h2 id="{address.fragment}">{heading}</h2>', guide)
        return guide

    def test_from_the_dialog(self):
        self.open()
        guide = self.assert_help_opens_at('The dialog')
        self.finish('Cancel')
        # It needs no other file, and no link is broken.
        self.assertEqual(set(re.findall(r'src="([^,]*)', guide)), {'data:image/png;base64'})
        self.assertLessEqual(set(re.findall(r'href="#?(.*?)"', guide)),
                             set(re.findall(r'id="(.*?)"', guide)))
        self.assertIn('<td>Grow to Convex Hull</td>', guide)

    def test_from_the_answer(self):
        self.desktop.choose('Check Convexity')
        self.assert_help_opens_at('Is it convex?')
        self.finish('Close')

    def test_f1_on_a_command(self):
        self.type_keys('GIMP$', 'alt+s')
        self.addCleanup(self.desktop.xdotool, 'key', 'Escape', 'Escape', 'Escape')
        menu = self.desktop.find('gimp', 'menu', 'Taut')
        wait_for(lambda: self.has_state(menu, 'SHOWING'), 'the Select menu', 30)
        menu.queryAction().doAction(0)
        wait_for(lambda: self.has_state(menu[0], 'SELECTED'), 'the first command', 30)
        self.desktop.xdotool('key', 'F1')
        self.assertRegex(wait_for(self.opened.read_text, 'the browser', 30),
                         '/taut/help/en/guide.html$')
