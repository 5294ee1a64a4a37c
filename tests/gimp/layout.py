"""What the dialog must be like in every language."""
import itertools
import re

from desktop import descendants
from session import wait_for

# Of the sources in the list, those that bring controls of their own.
SELECTION, BRIGHTNESS, BACKGROUND, LABELS, CHAIN = 0, 3, 4, 5, 7


def check_layout(test, preview):
    """It fits 1366x768 and no key is taken twice, with the fullest settings. `preview` is the
    name of that widget."""
    test.settings.mkdir(exist_ok=True)
    (test.settings / 'GimpProcedureConfigRun-plug-in-taut.last').write_text(
        '(fill-holes "9") (background "#ff00ff") (scale "0.5um") (min-area 2) (separate yes)'
        '(chain "1 1 00332211")')
    test.gimp('gimp-selection-save', test.image)
    test.gimp('gimp-image-set-selected-layers', test.image,
              test.gimp('gimp-image-get-layers', test.image))
    test.desktop.choose(lambda name: 'Taut' in name and name.endswith('...') and 'ration' in name)
    area = test.widget('drawing area', preview)
    dialog = next(node for node in area.getApplication() if node.getRoleName() == 'dialog')
    widgets = [(widget, widget.getRoleName()) for widget in descendants(dialog)]
    sources = next(widget for widget, role in widgets if role == 'combo box')
    operations = next(widget for widget, role in widgets if role == 'list box')
    keys = [(widget, key) for widget, role in widgets
            if (key := find_key(widget, role)) and not shares_label(widget)]
    test.assertGreater(len(keys), 30)

    def keys_differ():
        taken = [key for widget, key in keys if test.has_state(widget, 'SHOWING')]
        return len(set(taken)) == len(taken)

    check, measure, curves = 0, 1, 3
    split, overlay = len(operations) - 2, len(operations) - 1
    enclose = len(operations) - 4
    [table] = [widget for widget, role in widgets if role == 'table']
    for source, operation in [
            *itertools.product((BRIGHTNESS, BACKGROUND, LABELS), (check, measure, curves)),
            (LABELS, enclose), (BACKGROUND, split),
            (SELECTION, check), (SELECTION, overlay), (CHAIN, check)]:
        sources.querySelection().selectChild(source)
        operations.querySelection().selectChild(operation)
        wait_for(lambda: test.has_state(table, 'SHOWING') == (operation == measure),
                 'the table', 30)
        wait_for(keys_differ, f'no key twice with source {source} and operation {operation}', 10)
        frame = dialog.queryComponent().getExtents(0)
        test.assertTrue(frame.width <= 1366 and frame.height <= 730, frame)
    test.desktop.end_plugins()


def shares_label(widget):
    """As the colour beside the choice of a background does."""
    return widget.getIndexInParent() == 2 and [
        sibling.getRoleName() for sibling in widget.parent][:2] == ['label', 'combo box']


def find_key(widget, role):
    """GTK tells the mnemonics only of what can be pressed, and of entries."""
    if role not in {'button', 'check box', 'combo box', 'spin button', 'text', 'toggle button'}:
        return None
    found = re.match(r'<Alt>([^;]+)', widget.queryAction().getKeyBinding(0))
    return found and found[1].lower()
