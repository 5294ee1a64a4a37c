"""A real GIMP with the plug-in in a profile of its own, evaluating Script-Fu on request."""
import atexit
import os
import pathlib
import re
import shutil
import signal
import subprocess
import tempfile
import time
import unittest

import pictures

HERE = pathlib.Path(__file__).parent


class ScriptError(Exception):
    pass


def require(condition, reason):
    if not condition:
        raise (RuntimeError if os.environ.get('TAUT_REQUIRE_GIMP') else unittest.SkipTest)(reason)


def wait_for(find, what, seconds=120):
    start = time.monotonic()
    while not (found := find()):
        waited = time.monotonic() - start
        if waited > seconds:
            raise TimeoutError(f'gave up waiting for {what}')
        # Ever more rarely, since looking takes the processor from what is awaited.
        time.sleep(min(0.0005 + waited / 16, 0.05))
    return found


def to_scheme(value):
    if isinstance(value, bool):
        return '#t' if value else '#f'
    if isinstance(value, (str, pathlib.Path)):
        return '"' + re.sub(r'(["\\])', r'\\\1', str(value)) + '"'
    if isinstance(value, list):
        return '(vector ' + ' '.join(map(to_scheme, value)) + ')'
    return str(value)


def from_scheme(text):
    """Lists and vectors both become lists."""
    stack = [[]]
    for token in re.findall(r'"(?:\\.|[^"\\])*"|#?\(|\)|[^\s()]+', text):
        if token in ('(', '#('):
            stack.append([])
            continue
        if token == ')':
            value = stack.pop()
        elif token[0] == '"':
            value = re.sub(r'\\(.)', r'\1', token[1:-1])
        elif re.match(r'-?\d', token):
            value = int(token) if token.lstrip('-').isdigit() else float(token)
        else:
            value = {'#t': True, '#f': False}.get(token, token)
        stack[-1].append(value)
    return stack[0][0]


def install_from_build(plug_ins):
    plugin = pathlib.Path(os.environ['TAUT_PLUGIN'])
    (plug_ins / 'taut').mkdir()
    shutil.copy(plugin, plug_ins / 'taut')
    (plug_ins / 'taut/help/en').mkdir(parents=True)
    for name in 'guide.html', 'gimp-help.xml':
        shutil.copy(plugin.parent / name, plug_ins / 'taut/help/en')
    for catalogs in plugin.parent.parent.glob('po/*/LC_MESSAGES'):
        shutil.copytree(catalogs, plug_ins / 'taut/locale' / catalogs.parent.name / catalogs.name)


class PluginList:
    """GIMP's list of its own plug-ins, kept between runs: making it is most of a first start.

    GIMP still checks each entry against its file, and always asks Taut afresh."""

    def __init__(self, profile, key):
        folder = os.environ.get('TAUT_CACHE') or os.environ.get('TAUT_BUILD') or profile.parent
        self.kept = pathlib.Path(folder, f'pluginrc-{key}')
        self.used = profile / 'pluginrc'
        if self.kept.exists():
            shutil.copy(self.kept, self.used)

    def keep(self):
        entries = re.split(rb'(?m)^(?=\(plug-in-def )', self.used.read_bytes())
        with tempfile.NamedTemporaryFile(dir=self.kept.parent, delete=False) as file:
            file.writelines(entry for entry in entries if b'plug-ins/taut/taut"' not in entry)
        os.replace(file.name, self.kept)


class Session:
    def __init__(self, program='gimp-console-3', options=('-i', '-d', '-f'), environment=(),
                 install=install_from_build):
        require(os.environ.get('TAUT_PLUGIN'), 'the plug-in was not built')
        require(shutil.which(program), f'{program} is not installed')
        self.folder = pathlib.Path(tempfile.mkdtemp())
        self.profile = profile = self.folder / 'profile'
        (profile / 'plug-ins').mkdir(parents=True)
        install(profile / 'plug-ins')
        self.plugin = profile / 'plug-ins/taut/taut'
        version = subprocess.check_output([program, '--version'], text=True).split()[-1]
        os.mkfifo(self.folder / 'request')
        # Held open, so that writing never blocks and GIMP never sees the end of the file.
        self.requests = os.open(self.folder / 'request', os.O_RDWR)
        self.n_requests = 0
        self.environment = {**os.environ, 'GIMP3_DIRECTORY': str(profile), 'HOME': str(self.folder),
                            'LC_ALL': 'C.UTF-8', **dict(environment)}
        locale = self.environment['LC_ALL']
        # Without prev-language, GIMP takes the language for changed and discards the list.
        (profile / 'gimprc').write_text(f'(config-version "{version}") (prev-language "{locale}") '
                                        '(show-welcome-dialog no) (check-updates no)')
        self.plugin_list = PluginList(
            profile, f'{version}-{locale}-{self.environment.get("LANGUAGE", "")}')
        with open(self.folder / 'log', 'wb') as log:
            self.process = subprocess.Popen(
                [program, *options, '--batch-interpreter=plug-in-script-fu-eval',
                 '-b', f'(load {to_scheme(HERE / "serve.scm")})', '--quit'],
                cwd=self.folder, env=self.environment, stdin=subprocess.DEVNULL, stdout=log,
                stderr=log, start_new_session=True)
        atexit.register(self.close)

    def close(self):
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()
        shutil.rmtree(self.folder, ignore_errors=True)

    def log(self):
        return (self.folder / 'log').read_text(errors='replace')

    def send(self, code):
        self.n_requests += 1
        os.write(self.requests, f'("reply-{self.n_requests}" (begin {code}))\n'.encode())

    def receive(self):
        reply = self.folder / f'reply-{self.n_requests}'

        def whole_reply():
            if self.process.poll() is not None:
                raise RuntimeError(f'GIMP ended:\n{self.log()}')
            text = reply.read_text() if reply.exists() else ''
            return text.endswith('\n') and text

        succeeded, value = from_scheme(wait_for(whole_reply, 'a reply from GIMP'))
        if self.n_requests == 1:
            self.plugin_list.keep()
        if not succeeded:
            raise ScriptError(value[0])
        return value

    def evaluate(self, code):
        self.send(code)
        return self.receive()

    def __call__(self, procedure, *arguments, **keywords):
        words = [procedure, *map(to_scheme, arguments)]
        for key, value in keywords.items():
            words += ['#:' + key.replace('_', '-'), to_scheme(value)]
        return self.evaluate(f'({" ".join(words)})')

    def load(self, png):
        """Returns the image and its layer."""
        path = self.folder / 'image.png'
        path.write_bytes(png)
        return self.evaluate(f'(load-image {to_scheme(path)})')

    def image_with_selection(self, width, height, pixels):
        image, layer = self.load(pictures.encode_mask(width, height, pixels))
        self.evaluate(f'(gimp-image-select-item {image} CHANNEL-OP-REPLACE {layer})')
        return image

    def selected(self, image):
        """Fails if any pixel is only partly selected."""
        found = self('selection-values', image)
        assert all(value == 255 for _, _, value in found), 'some pixels are partly selected'
        return {(x, y) for x, y, _ in found}

    def plugin_processes(self):
        found = []
        for process in pathlib.Path('/proc').glob('[0-9]*'):
            try:
                if (process / 'exe').samefile(self.plugin):
                    found.append(int(process.name))
            except OSError:
                pass
        return found
