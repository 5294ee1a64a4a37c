"""What the command shows to the scripts that run it, on the files in samples/."""
import csv
import json
import os
import pathlib
import re
import shutil
import subprocess
import tempfile

from releases import HERE

FLAG = re.compile(r'^  (?:(-\w), )?(--[\w-]+)(?:=(\S+))? .*?(?:\((\S+)\))?$', re.MULTILINE)
JSON_TYPES = {bool: 'boolean', int: 'number', float: 'number', str: 'string', type(None): 'null'}


def run(line):
    """If it prints the names of the files that it wrote, the first stands in for its output."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(HERE / 'samples', folder, dirs_exist_ok=True)
        done = subprocess.run([os.environ['TAUT'], *line.split()], cwd=folder, timeout=120,
                              stdin=subprocess.DEVNULL, capture_output=True)
        if (name := done.stdout.split(b'\n')[0]) in os.listdir(os.fsencode(folder)):
            done.stdout = pathlib.Path(folder, name.decode()).read_bytes()
        return done


def printed(line):
    done = run(line)
    assert done.returncode in (0, 1), f'taut {line}: {done.stderr.decode()}'
    return done.stdout.decode().splitlines()


def flags(operation):
    """Lines of `--flag=choice|choice (default)`, with VALUE where there is no list of choices."""
    lines = []
    for *names, value, default in FLAG.findall('\n'.join(printed(f'{operation} --help'))):
        takes = f'={value}' if '|' in value else value and '=VALUE'
        lines += [name + takes + (default and f' ({default})') for name in names if name]
    return lines


def parse_flags(lines):
    """{flag: (choices, default)}. A switch has the one choice '', and VALUE is no choice."""
    parts = [re.fullmatch(r'([\w-]+)=?(\S*)(?: \((.*)\))?', line).groups() for line in lines]
    return {flag: (set(choices.split('|')) - {'VALUE'}, default)
            for flag, choices, default in parts}


def paths_in(value, path=''):
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from paths_in(inner, f'{path}.{key}')
    elif isinstance(value, list):
        for inner in value:
            yield from paths_in(inner, f'{path}[]')
    else:
        yield f'{path} {value if path.endswith(".type") else JSON_TYPES[type(value)]}'


def keys(line):
    """Each key of the JSON or GeoJSON that it prints, with the type of its value."""
    return list(dict.fromkeys(paths_in(json.loads('\n'.join(printed(line))))))


def columns(line):
    return next(csv.reader(printed(line)))


def status(line):
    return [str(run(line).returncode)]


def chains(line):
    """The chain file that it prints or, for JSON, the contours in image coordinates."""
    lines = printed(line)
    if '--format fc' in line:
        return lines
    return [' '.join(f'{key}={contour[key]}' for key in ('x', 'y', 'word', 'hole', 'island'))
            for contour in json.loads(lines[0])['contours']]
