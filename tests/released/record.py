"""record.py NAME SOURCE BUILD: puts on record what that build promises, in the folder NAME."""
import os
import pathlib
import re
import shutil
import sys

import command_facts
import library_facts
import procedure_facts
from procedure_facts import DIALOG, choices_in
from releases import HERE, RELEASES, write_record
from session import to_scheme
from settings_rig import CHANNEL, SettingsRig, values_in

# Runs that print other keys than the bare operation does, or that need other files.
VARIANTS = ['check --each shapes.pgm', 'hull --each shapes.pgm', 'min-polygon block.pgm',
            'overlay shapes.pgm block.pgm', 'overlay --op faces shapes.pgm block.pgm']
WORDS = ['word --format json 0010110', 'word --format json 003221']
ENDINGS = ['--help', '--version', 'check block.pgm', 'check blank.pgm', 'check shapes.pgm',
           'check block.pgm shapes.pgm', 'check --each shapes.pgm', 'min-polygon block.pgm',
           'min-polygon shapes.pgm', 'hull shapes.pgm', 'trace -o out.svg shapes.pgm',
           'trace --threshold 1 --jobs 0 shapes.pgm', 'trace --threshold 255 shapes.pgm',
           'word 0321', 'word 3/7', 'word 04', 'check', 'no-such-operation shapes.pgm',
           'check --no-such-flag block.pgm', 'check --connectivity 6 block.pgm',
           'check no-such-file', 'check shapes.pgm no-such-file', 'check broken.fc',
           'check crossing.fc', 'trace -o block.pgm block.pgm']
CHAINS = ['trace --format fc shapes.pgm', 'trace --format fc --connectivity 4 shapes.pgm',
          'trace --format fc blank.pgm', 'hull --format fc shapes.pgm',
          'trace --format json written.fc', 'trace --format fc written.fc',
          'trace --format json loose.fc', 'outer-hull --format json crossing.fc']
MENU_ITEMS = ['check', 'polygon', 'trace', 'split-layer']
# For the dialog's last values and its saved defaults, where the help lists no choices.
SETTINGS = {'operation': ('hull', 'trace'), 'source': ('chain', 'alpha'), 'threshold': (200, 1),
            'connectivity': (4, 4), 'min-area': (2, 3), 'channel-name': (CHANNEL, CHANNEL),
            'chain': ('1 1 0003322211', '-3 4 00332211'), 'background': ('#ff00ff', 'none'),
            'ignore': ('3', '#00ff00'), 'fill-holes': ('all', '5'), 'gap': (2, 0),
            'scale': ('0.5um', 'mm'), 'curves-tolerance': (0.5, 2), 'curves-effort': (2, 0.5),
            'enclose-vertices': (8, 24), 'enclose-pieces': (4, 8), 'split-inset': (1, 3),
            'polygon-tolerance': (0.5, 2)}


def record_library(folder, source, build):
    shutil.copy(source / 'core/include/taut.h', folder)
    if not (folder / 'client.c').exists():
        shutil.copy(RELEASES[-1] / 'client.c', folder)
    (folder / 'client.txt').write_text(
        library_facts.run_program((folder / 'client.c').read_text(), folder, build))
    write_record(folder / 'library.txt', 'What libtaut exports.', library_facts.linkage(build))


def record_command(folder):
    def record(name, comment, fact, lines):
        write_record(folder / name, comment, {line: fact(line) for line in lines})

    def in_format(name):
        plain = [f'{operation} shapes.pgm' for operation in operations
                 if operation not in ('word', 'overlay', 'min-polygon')]
        return [line.replace(' ', f' --format {name} ', 1) for line in plain + VARIANTS]

    operations = re.findall(r'(?m)^  ([a-z-]+)  ', '\n'.join(command_facts.printed('--help')))
    record('flags.txt', 'The flags of each operation.', command_facts.flags, operations)
    record('keys.txt', 'The keys that each run prints.', command_facts.keys,
           in_format('json') + WORDS + in_format('geojson'))
    record('columns.txt', 'The heading that each run prints.',
           lambda line: [','.join(command_facts.columns(line))], in_format('csv'))
    record('status.txt', 'The exit status of each run.', command_facts.status, ENDINGS)
    record('chains.txt', 'Chain files as they are written, and as they are read.',
           command_facts.chains, CHAINS)


def record_procedures(folder, gimp):
    write_record(folder / 'procedures.txt',
                 'In order: name, type, and then the least, greatest and default value.',
                 procedure_facts.signatures(gimp))
    first_use = {}
    for procedure, (arguments, _) in procedure_facts.parameters(gimp).items():
        for name, _, _, blurb in arguments:
            if procedure != DIALOG and choices_in(blurb):
                first_use.setdefault((name, *choices_in(blurb)), procedure)
    write_record(folder / 'choices.txt', 'Each list of choices, with one procedure that takes it.',
                 {f'{procedure} {name}': choices
                  for (name, *choices), procedure in first_use.items()})


def unusual_settings(gimp, which):
    """Settings of the dialog in which no value is the default, which could arrive by luck."""
    lines = []
    for name, kind, limits, blurb in procedure_facts.parameters(gimp)[DIALOG][0][3:]:
        if name in SETTINGS:
            value = to_scheme(SETTINGS[name][which])
        elif kind == 'gboolean':
            value = 'no' if limits == '1' else 'yes'
        else:
            others = [choice for choice in map(to_scheme, choices_in(blurb)) if choice != limits]
            value = others[which % len(others)]
        lines.append(f'({name} {value})\n')
    return ''.join(lines)


def record_settings(folder, rig):
    folder.mkdir(exist_ok=True)
    for which, name in enumerate(('last', 'default')):
        rig.setUp()
        wanted = unusual_settings(rig.gimp, which)
        rig.put(f'{DIALOG}.last', wanted)
        rig.open()
        written = {'default': rig.saved_defaults(), 'last': rig.last_values()}[name]
        rig.assertEqual(values_in(written).keys(), values_in(wanted).keys())
        (folder / f'{DIALOG}.{name}').write_text(written)
    rig.setUp()
    for item in MENU_ITEMS:
        rig.run_as_from_the_menu(f'{DIALOG}-{item}', item == 'check' and 'Close')
        (folder / f'{DIALOG}-{item}.last').write_text(rig.saved(f'{DIALOG}-{item}.last'))


def main(name, source, build):
    folder, source, build = HERE / name, pathlib.Path(source), pathlib.Path(build).resolve()
    os.environ.update(TAUT=str(build / 'cli/taut'), TAUT_PLUGIN=str(build / 'plugin/taut'))
    folder.mkdir(exist_ok=True)
    record_library(folder, source, build)
    record_command(folder)
    rig = SettingsRig()
    record_settings(folder / 'settings', rig)
    record_procedures(folder, rig.gimp)


if __name__ == '__main__':
    main(*sys.argv[1:])
