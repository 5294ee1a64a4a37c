"""GIMP with its windows, on a display of its own, driven through the accessibility bus."""
import atexit
import csv
import functools
import os
import shutil
import signal
import subprocess
import tempfile
import unittest

from session import Session, require, wait_for


def start(*command):
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                               text=True)
    atexit.register(process.terminate)
    return process


def descendants(node):
    for child in filter(None, node):
        yield child
        yield from descendants(child)


class Desktop:
    def __init__(self, language=None, **environment):
        require(os.environ.get('TAUT_PLUGIN'), 'the plug-in was not built')
        for program in 'Xvfb', 'dbus-daemon', 'openbox', 'xdotool', 'xclip', 'localedef':
            require(shutil.which(program), f'{program} is not installed')
        display = start('Xvfb', '-displayfd', '1', '-screen', '0', '1400x1000x24')
        os.environ.pop('WAYLAND_DISPLAY', None)
        os.environ.pop('AT_SPI_BUS_ADDRESS', None)
        os.environ['DISPLAY'] = ':' + display.stdout.readline().strip()
        bus = start('dbus-daemon', '--session', '--nofork', '--print-address')
        os.environ['DBUS_SESSION_BUS_ADDRESS'] = bus.stdout.readline().strip()
        start('openbox')
        try:
            import pyatspi
            from gi.repository import GLib
        except ImportError:
            require(False, 'pyatspi is not installed')
        self.atspi, self.bus_error = pyatspi, GLib.Error
        self.root = pyatspi.Registry.getDesktop(0)
        self.xdotool('mousemove', '0', '0')
        if language:
            # gettext translates only under a real locale.
            self.locales = tempfile.TemporaryDirectory()
            subprocess.run(['localedef', '-i', language, '-f', 'UTF-8',
                            f'{self.locales.name}/{language}.UTF-8'], check=True)
            environment.update(LOCPATH=self.locales.name, LC_ALL=f'{language}.UTF-8', LANGUAGE='')
        self.gimp = Session('gimp-3', ['--new-instance', '--no-splash', '--console-messages', '-f'],
                            environment)

    def xdotool(self, *arguments):
        return subprocess.run(['xdotool', *arguments], capture_output=True, text=True,
                              timeout=60).stdout

    def search(self, application, role, name):
        """`name` is the widget's name, or a test for it."""
        matches = name if callable(name) else name.__eq__
        try:
            return [widget for node in filter(None, self.root)
                    if node.name.lower().startswith(application)
                    for widget in descendants(node)
                    if widget.getRoleName() == role and matches(widget.name)]
        except self.bus_error:
            # A window went away in the middle of the search.
            return []

    def showing(self, application, role, name):
        return [widget for widget in self.search(application, role, name)
                if widget.getState().contains(self.atspi.STATE_SHOWING)]

    def find(self, application, role, name):
        return wait_for(lambda: self.search(application, role, name), f'the {role} {name}', 60)[0]

    def press(self, application, role, name):
        widget = self.find(application, role, name)
        wait_for(lambda: widget.clear_cache() or widget.getState().contains(
            self.atspi.STATE_SENSITIVE), f'{name} to be enabled', 60)
        widget.queryAction().doAction(0)

    def choose(self, item):
        self.press('gimp', 'menu item', item)

    def wait_until_done(self):
        wait_for(lambda: not self.gimp.plugin_processes(), 'the plug-in to end', 30)

    def end_plugins(self):
        """So that a dialog left open by a failed test does not fail the next."""
        for process in self.gimp.plugin_processes():
            os.kill(process, signal.SIGKILL)


desktop = functools.cache(Desktop)


class WindowTest(unittest.TestCase):
    """Each test starts with `region` selected in a new image window."""
    language = None
    undo = 'Undo'

    def setUp(self):
        self.desktop = desktop(self.language)
        self.gimp = self.desktop.gimp
        self.image = self.gimp.image_with_selection(16, 12, self.region)
        self.gimp('gimp-image-clean-all', self.image)
        self.addCleanup(self.gimp, 'gimp-display-delete', self.gimp('gimp-display-new', self.image))
        self.addCleanup(self.forget_settings)
        self.addCleanup(self.desktop.end_plugins)
        self.before = self.state()

    def forget_settings(self):
        for path in self.settings.glob('*plug-in-taut*'):
            path.unlink()

    @property
    def settings(self):
        return self.gimp.plugin.parents[2] / 'plug-in-settings'

    def state(self):
        return self.gimp('image-state', self.image), self.gimp.selected(self.image)

    def wait_for_change(self):
        wait_for(lambda: self.gimp('gimp-image-is-dirty', self.image), 'a change')
        self.desktop.wait_until_done()

    def assert_one_undo_restores_all(self):
        self.desktop.choose(lambda name: name.startswith(self.undo) and 'Histor' not in name)
        wait_for(lambda: self.state() == self.before, 'the image to be as before', 20)

    def open(self):
        self.desktop.choose('Taut Operation...')
        self.widget('list box', 'Operation')

    def widget(self, role, name, seconds=30):
        return wait_for(lambda: self.desktop.showing('taut', role, name), f'the {role} {name}',
                        seconds)[0]

    def press(self, name, role='button'):
        self.desktop.press('taut', role, name)

    def wait_for_text(self, text, seconds=30):
        return self.widget('label', lambda name: text in name, seconds).name

    def choose_operation(self, title):
        row = self.widget('list item', title)
        row.parent.querySelection().selectChild(row.getIndexInParent())

    def choose_option(self, name, label):
        combo = self.widget('combo box', name)
        combo.querySelection().selectChild([item.name for item in combo[0]].index(label))

    def set_number(self, name, value):
        self.widget('spin button', name).queryValue().currentValue = value

    def set_text(self, name, text):
        self.widget('text', name).queryEditableText().setTextContents(text)

    def showing_names(self, role):
        return {widget.name for widget in self.desktop.showing('taut', role, lambda name: True)}

    def wait_for_ok(self, enabled):
        button = self.widget('button', 'OK')
        wait_for(lambda: enabled == self.has_state(button, 'SENSITIVE'),
                 f'OK to be enabled: {enabled}', 30)

    def saved_table(self):
        self.press('Save as CSV...')
        path = self.gimp.folder / 'table.csv'
        path.unlink(missing_ok=True)
        [entry] = wait_for(lambda: [
            text for text in self.desktop.showing('taut', 'text', lambda name: True)
            if text.queryText().getText(0, -1) == 'islands.csv'], 'the file chooser', 30)
        entry.queryEditableText().setTextContents(str(path))
        self.press('Save')
        wait_for(path.exists, 'the file', 30)
        return list(csv.DictReader(path.read_text().splitlines()))

    def finish(self, button):
        self.press(button)
        self.desktop.wait_until_done()

    def type_keys(self, title, *keys):
        """Into the window of that title."""
        window = wait_for(lambda: self.desktop.xdotool(
            'search', '--onlyvisible', '--name', title).split(), f'the window {title}', 30)[0]
        self.desktop.xdotool('windowactivate', '--sync', window)
        if keys:
            self.desktop.xdotool('key', *keys)

    def has_state(self, widget, state):
        widget.clear_cache()
        return widget.getState().contains(getattr(self.desktop.atspi, f'STATE_{state}'))

    def clipboard(self):
        return subprocess.run(['xclip', '-o', '-selection', 'clipboard'], capture_output=True,
                              text=True, timeout=30).stdout
