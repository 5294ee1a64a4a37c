"""GIMP with its windows, on a display of its own, driven through the accessibility bus."""
import atexit
import os
import shutil
import signal
import subprocess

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
    def __init__(self, **environment):
        require(os.environ.get('TAUT_PLUGIN'), 'the plug-in was not built')
        for program in 'Xvfb', 'dbus-daemon', 'openbox', 'xdotool':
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
