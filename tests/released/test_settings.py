"""Settings that a release saved arrive whole."""
import settings_rig
from releases import RELEASES
from settings_rig import values_in


class Settings(settings_rig.SettingsRig):
    maxDiff = None
    release = None

    def install(self, name):
        text = (self.release / 'settings' / name).read_text()
        self.put(name, text)
        return values_in(text)

    def assert_arrived(self, released, text):
        today = values_in(text)
        self.assertGreater(len(released), 5)
        self.assertEqual({name: today.get(name) for name in released}, released)

    def test_last_values_of_the_dialog(self):
        released = self.install('plug-in-taut.last')
        self.install('plug-in-taut.default')
        self.open()
        self.assert_arrived(released, self.saved_defaults())
        self.assert_arrived(released, self.last_values())

    def test_saved_defaults_of_the_dialog(self):
        self.install('plug-in-taut.last')
        released = self.install('plug-in-taut.default')
        self.open()
        self.press('Load Saved Settings')
        self.assert_arrived(released, self.last_values())

    def test_menu_items_run_over_their_last_values(self):
        files = sorted((self.release / 'settings').glob('plug-in-taut-*.last'))
        self.assertTrue(files)
        for file in files:
            with self.subTest(file.stem):
                released, log = self.install(file.name), self.gimp.log()
                self.run_as_from_the_menu(file.stem, released['output'] == '"none"' and 'Close')
                self.assertNotRegex(self.gimp.log()[len(log):], r'(?i)last values|pars|CRITICAL')
                self.assert_arrived(released, self.saved(file.name))


# A class for each release, since each test needs an image that has seen no other.
globals().update({release.name: type(release.name, (Settings,), {'release': release})
                  for release in RELEASES})
del Settings
