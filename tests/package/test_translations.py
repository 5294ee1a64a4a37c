"""The catalogs keep up with the source."""
import pathlib
import re
import shutil
import subprocess
import unittest

SOURCE = pathlib.Path(__file__).resolve().parents[2]


class Translations(unittest.TestCase):
    def test_every_file_with_messages_is_listed(self):
        marked = {str(path.relative_to(SOURCE)) for folder in ('core', 'plugin')
                  for path in (SOURCE / folder).rglob('*.[ch]')
                  if re.search(r'\b(N?_|PLURAL)\(', path.read_text())}
        self.assertEqual(set((SOURCE / 'po/POTFILES').read_text().split()), marked)

    @unittest.skipUnless(shutil.which('xgettext'), 'gettext is not installed')
    def test_every_message_is_translated(self):
        template = subprocess.check_output(
            [
                'xgettext',
                '--from-code=UTF-8',
                '-k_',
                '-kN_',
                '-kPLURAL:1,2',
                '--flag=_:1:pass-c-format',
                '-f',
                'po/POTFILES',
                '-o',
                '-',
            ],
            cwd=SOURCE,
        )
        for language in (SOURCE / 'po/LINGUAS').read_text().split():
            catalog = SOURCE / f'po/{language}.po'
            for command in ['msgcmp', catalog, '-'], [
                'msgfmt',
                '--check-format',
                '-o',
                '-',
                catalog,
            ]:
                done = subprocess.run(command, input=template, capture_output=True)
                self.assertEqual(done.returncode, 0, done.stderr.decode())
