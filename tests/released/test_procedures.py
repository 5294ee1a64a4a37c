"""Scripts written for the released procedures work with today's."""
import masks
from console import GimpTest
from procedure_facts import signatures
from releases import check_promises
from session import to_scheme


def default(kind, *limits):
    """In Scheme, which spells strings and numbers as pluginrc does."""
    return ('#f', '#t')[int(limits[-1])] if kind == 'gboolean' else limits[-1]


class Procedures(GimpTest):
    maxDiff = None

    def every_source(self):
        """Arguments with which any procedure has something convex to work on."""
        image = self.gimp.image_with_selection(6, 5, masks.box(3, 2, 1, 1))
        [path] = self.taut('trace', image)[0]
        return {'image': image, 'drawables': self.gimp('gimp-image-get-layers', image),
                'path': path, 'channel': self.gimp('gimp-selection-save', image),
                'chain': '1 1 0321'}

    def test_new_arguments_and_return_values_come_last(self):
        today = signatures(self.gimp)
        check_promises(self, 'procedures.txt', lambda heading, lines: self.assertEqual(
            today.get(heading, [])[:len(lines)], lines))

    def test_a_call_with_the_released_arguments_by_position(self):
        def check(heading, lines):
            procedure, side = heading.split()
            if side == 'takes':
                given = self.every_source()
                values = [to_scheme(given[name]) if name in given else default(*rest)
                          for name, *rest in map(str.split, lines[1:])]
                self.assertTrue(self.gimp.evaluate(
                    f'({procedure} RUN-NONINTERACTIVE {" ".join(values)})'))

        check_promises(self, 'procedures.txt', check)

    def test_each_choice_is_taken(self):
        def check(heading, choices):
            procedure, argument = heading.split()
            given = self.every_source()
            for choice in choices:
                self.gimp.evaluate(f'(gimp-image-select-rectangle {given["image"]} '
                                   'CHANNEL-OP-REPLACE 1 1 3 2)')
                self.assertTrue(self.gimp(procedure, **given, **{argument: choice}))

        check_promises(self, 'choices.txt', check)
