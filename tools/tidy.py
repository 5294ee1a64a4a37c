"""tidy.py BUILD SOURCE...: runs clang-tidy, except where it has passed the very same input.

The key of a source is its text with every header written out in place, comments and macros
untouched, and its flags, the configuration and the tool. Only passes are kept."""
import concurrent.futures
import hashlib
import json
import os
import pathlib
import shlex
import shutil
import subprocess
import sys
import time
from typing import NamedTuple

TIDY = pathlib.Path(shutil.which('clang-tidy') or 'clang-tidy').resolve()
CLANG = TIDY.with_name('clang')
KEPT_SECONDS = 30 * 24 * 3600


class Unit(NamedTuple):
    source: str  # from the build folder, so the same in every clone
    flags: tuple[str, ...] | None  # None for a source that the build does not compile


def flags_of(command: str) -> tuple[str, ...]:
    """Without the compiler, the files, and the target's own folder, which holds no header."""
    words = iter(shlex.split(command))
    flags: list[str] = []
    for word in words:
        if word in ('-MQ', '-MF', '-o', '-c'):
            next(words)
        elif (flags or word.startswith('-')) and word != '-MD' and not word.endswith('.p'):
            flags.append(word)
    return tuple(flags)


def list_units(build: pathlib.Path, sources: list[str]) -> list[Unit]:
    compiled: dict[str, set[tuple[str, ...]]] = {}
    for entry in json.loads((build / 'compile_commands.json').read_text()):
        compiled.setdefault(entry['file'], set()).add(flags_of(entry['command']))
    # The largest first, so that no processor is left alone with one at the end.
    names = [os.path.relpath(source, build)
             for source in sorted(sources, key=os.path.getsize, reverse=True)]
    return [Unit(name, flags) for name in names for flags in compiled.get(name, [None])]


def key_of(unit: Unit, build: pathlib.Path, tool: bytes) -> str | None:
    if unit.flags is None or not CLANG.exists():
        return None
    text = subprocess.run([CLANG, *unit.flags, '-w', '-D__clang_analyzer__', '-E',
                           '-frewrite-includes', unit.source], cwd=build, capture_output=True)
    if text.returncode != 0:
        return None
    configurations = [folder / '.clang-tidy' for folder in (build / unit.source).resolve().parents]
    digest = hashlib.sha256(tool + repr(unit).encode() + text.stdout)
    for configuration in filter(pathlib.Path.exists, configurations):
        digest.update(configuration.read_bytes())
    return digest.hexdigest()


def check(unit: Unit, build: pathlib.Path, tool: bytes, passes: pathlib.Path) -> str:
    """Returns "known", "passed" or "failed"."""
    key = key_of(unit, build, tool)
    if key and (passes / key).exists():
        (passes / key).touch()
        return 'known'
    how = ['-p', '.'] if unit.flags is None else ['--', *unit.flags]
    done = subprocess.run([TIDY, '--quiet', unit.source, *how], cwd=build, capture_output=True,
                          text=True)
    if done.returncode != 0 or done.stdout:
        print(done.stdout or done.stderr, end='', flush=True)
        return 'failed'
    # The source may have been edited meanwhile.
    if key and key == key_of(unit, build, tool):
        (passes / key).touch()
    return 'passed'


def main(folder: str, *sources: str) -> int:
    build = pathlib.Path(folder).resolve()
    passes = pathlib.Path(os.environ.get('TAUT_CACHE') or build, 'tidy-passes')
    passes.mkdir(exist_ok=True)
    tool = (subprocess.check_output([TIDY, '--version']) + pathlib.Path(__file__).read_bytes()
            + hashlib.sha256(TIDY.read_bytes()).digest())
    with concurrent.futures.ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        outcomes = list(pool.map(lambda unit: check(unit, build, tool, passes),
                                 list_units(build, list(sources))))
    for record in passes.iterdir():
        if record.stat().st_mtime < time.time() - KEPT_SECONDS:
            record.unlink(missing_ok=True)
    print(f'  {len(outcomes)} sources, {outcomes.count("known")} of them unchanged since a pass')
    return 1 if 'failed' in outcomes else 0


if __name__ == '__main__':
    sys.exit(main(*sys.argv[1:]))
