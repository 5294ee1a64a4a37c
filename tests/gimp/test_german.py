"""The dialog in German, whose words are the longest."""
from desktop import WindowTest
from layout import check_layout


class German(WindowTest):
    language = 'de_DE'
    region = {(2, 2), (5, 5), (6, 5)}

    def test_the_layout(self):
        check_layout(self, 'Vorschau')
