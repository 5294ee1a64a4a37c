"""One run of the dialog in French."""
import masks
from desktop import WindowTest
from layout import check_layout


class French(WindowTest):
    language = 'fr_FR'
    undo = 'Annuler'
    region = masks.parse('..#/#.#/###', 2, 2)

    def test_the_layout(self):
        check_layout(self, 'Aperçu')

    def test_the_dialog(self):
        self.desktop.choose('Opération de Taut...')
        self.wait_for_text('Non convexe\u00a0: il manque 1 pixel, à 0,45 px de profondeur au plus')
        self.choose_operation('Enveloppe convexe')
        self.wait_for_text('1 polygone, 4 sommets')
        self.finish('Valider')
        [path] = self.gimp('gimp-image-get-paths', self.image)
        self.assertEqual(self.gimp('gimp-item-get-name', path), 'Enveloppe convexe')
        # The coordinates travel as text, which must not follow the locale.
        self.gimp('plug-in-taut-select-path', image=self.image)
        self.assertEqual(self.gimp.selected(self.image), masks.hull_pixels(self.region))
