"""check-structure.py [CHECKOUT]: includes go one way only, and each file says what it is for."""
import pathlib
import re
import sys
from collections.abc import Iterator

# A folder of core/ may include itself and the folders on earlier lines.
LEVELS = [
    ['include'],
    ['base'],
    ['words', 'raster'],
    ['polygon'],
    ['mlp', 'paths', 'jewels', 'lossless', 'certify'],
    ['convex', 'curves', 'borders'],
    ['enclose'],
    ['measure', 'objects', 'reading'],
    ['photos'],
    ['result'],
    ['formats'],
    ['operations'],
]
LEVEL_OF = {folder: level for level, folders in enumerate(LEVELS) for folder in folders}
OPEN_HEADERS = {('core', 'include', name) for name in ('taut.h', 'taut-util.h', 'taut-host.h')}
INCLUDE = re.compile(r'\s*#\s*include\s*(?:(["<])([^">]+)[">])?')
OPENING_COMMENT = re.compile(r'/\*((?s:.*?))\*/|//(.*)')

Place = tuple[str, ...]  # a file's path from the checkout


def find_included(root: pathlib.Path, file: Place, name: str, quoted: bool) -> Place | None:
    """Searches as the compiler does. None for a header of the system."""
    beside = [root.joinpath(*file[:-1])] if quoted else []
    for folder in *beside, root / file[0], root / 'core', root / 'core/include':
        path = (folder / name).resolve()
        if path.is_file() and path.is_relative_to(root):
            return path.relative_to(root).parts
    return None


def may_include(file: Place, included: Place) -> bool:
    if included in OPEN_HEADERS:
        return True
    if file[0] != 'core' or included[0] != 'core':
        return file[0] == included[0]
    if file[1] == 'include' or not {file[1], included[1]} <= LEVEL_OF.keys():
        return False
    return file[1] == included[1] or 0 < LEVEL_OF[included[1]] < LEVEL_OF[file[1]]


def faults_of(root: pathlib.Path, file: Place) -> Iterator[tuple[int, str]]:
    text = root.joinpath(*file).read_text()
    comment = OPENING_COMMENT.match(text)
    if not comment or len(re.findall(r'\w+', comment[0])) < 2:
        yield 1, 'does not open with a comment that says what it is for'
    if file[0] == 'core' and file[1] not in LEVEL_OF:
        yield 1, 'lies in no known folder of core/; see LEVELS in tools/check-structure.py'
    if file[:2] == ('core', 'include') and file not in OPEN_HEADERS:
        yield 1, 'is not one of the three headers of core/include'
    for number, line in enumerate(text.splitlines(), 1):
        if not (include := INCLUDE.match(line)):
            continue
        if not include[2]:
            yield number, 'includes a computed name, which cannot be checked'
        elif included := find_included(root, file, include[2], include[1] == '"'):
            if not may_include(file, included):
                yield number, f'may not include {"/".join(included)}'


def main(checkout: str = '.') -> int:
    root = pathlib.Path(checkout).resolve()
    files = sorted(path.relative_to(root).parts for folder in ('core', 'cli', 'plugin')
                   for path in (root / folder).rglob('*.[ch]'))
    faults = [f'{"/".join(file)}:{line}: {fault}'
              for file in files for line, fault in faults_of(root, file)]
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == '__main__':
    sys.exit(main(*sys.argv[1:]))
