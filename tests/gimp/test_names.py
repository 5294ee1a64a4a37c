"""How GIMP's search, Undo and Repeat call Taut's commands."""
import masks
from desktop import WindowTest, descendants
from session import wait_for


class Names(WindowTest):
    region = masks.parse('##.#/#..#', 2, 2)

    def search(self, word, expected):
        def found():
            cells = self.desktop.showing('gimp', 'table cell', lambda name: True)
            return all(any(name in cell.name for cell in cells) for name in expected)

        self.desktop.choose(lambda name: name.startswith('Search and Run'))
        try:
            self.type_keys('Search Actions', 'ctrl+a', *word)
            wait_for(found, f'{expected} to be found by {word}', 60)
        finally:
            self.type_keys('Search Actions', 'Escape')

    def test_the_search(self):
        menu = self.desktop.find('gimp', 'menu', 'Taut')
        self.search('taut', {item.name for item in descendants(menu)})
        self.search('sprite', {'Split Layer into Islands', 'Split into Islands...'})
        self.search('combine', {'Combine Shapes...'})

    def test_undo_is_named_after_the_chosen_operation(self):
        self.open()
        self.choose_operation('Silhouette')
        self.finish('OK')
        self.desktop.choose('Undo Silhouette')
        wait_for(lambda: self.state() == self.before, 'the image to be as before', 20)

    def test_an_operation_with_a_dialog_of_its_own(self):
        self.gimp('gimp-selection-save', self.image)
        self.desktop.choose('Combine Shapes...')
        self.wait_for_text('5 pixels')
        self.assertEqual(self.desktop.showing('taut', 'list box', 'Operation'), [])
        self.finish('OK')
        self.desktop.find('gimp', 'menu item', 'Undo Combine Shapes')
        [path] = self.gimp('gimp-image-get-paths', self.image)
        self.assertEqual(self.gimp('gimp-item-get-name', path), 'Combined shapes')
        self.gimp('gimp-image-clean-all', self.image)
        self.desktop.choose('Repeat "Combine Shapes"')
        self.wait_for_change()
        self.assertEqual(len(self.gimp('gimp-image-get-paths', self.image)), 2)
