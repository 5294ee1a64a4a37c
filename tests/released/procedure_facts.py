"""The plug-in's procedures, as a running GIMP has them in its pluginrc."""
import re

DIALOG = 'plug-in-taut'
STRING = r'"((?:\\.|[^"\\])*)"'
# Class, type, name, label, help, flags, and then the range and default.
PARAMETER = re.compile(rf'\(proc-arg \d+ {STRING} {STRING} {STRING} {STRING} {STRING} \d+(.*?)\)+$',
                       re.MULTILINE)


def parameters(gimp):
    """{procedure: (arguments, return values)}, each as (name, type, range and default, help)."""
    gimp.evaluate('#t')
    found = {}
    for text in (gimp.profile / 'pluginrc').read_text(errors='replace').split('(proc-def "')[1:]:
        if text.startswith(DIALOG):
            n_arguments = int(re.search(r'(\d+) \d+\s+\(proc-arg', text)[1])
            listed = [(name, kind, limits.strip(), blurb)
                      for _, kind, name, _, blurb, limits in PARAMETER.findall(text)]
            found[text.split('"')[0]] = listed[:n_arguments], listed[n_arguments:]
    return found


def signatures(gimp):
    return {f'{procedure} {side}': [' '.join(parameter[:3]).strip() for parameter in listed]
            for procedure, sides in parameters(gimp).items()
            for side, listed in zip(('takes', 'returns'), sides)}


def choices_in(blurb):
    listed = re.search(r'\(([\w-]+(?:, [\w-]+)+)\)$', blurb)
    return listed[1].split(', ') if listed else []
