"""Scripts written for a released command work with today's."""
import unittest

import command_facts as facts
from releases import check_promises


def operands(operation):
    return {'word': '0321', 'overlay': 'shapes.pgm block.pgm',
            'min-polygon': 'block.pgm'}.get(operation, 'shapes.pgm')


class Command(unittest.TestCase):
    def test_the_help_has_each_flag_choice_and_default(self):
        def check(operation, lines):
            today = facts.parse_flags(facts.flags(operation))
            for flag, (choices, default) in facts.parse_flags(lines).items():
                self.assertIn(flag, today)
                self.assertLessEqual(choices, today[flag][0], flag)
                self.assertEqual(default, today[flag][1], flag)

        check_promises(self, 'flags.txt', check)

    def test_each_switch_and_choice_is_taken(self):
        def check(operation, lines):
            for flag, (choices, _) in facts.parse_flags(lines).items():
                for choice in choices:
                    done = facts.run(f'{operation} {flag} {choice} {operands(operation)}')
                    self.assertIn(done.returncode, (0, 1), (flag, choice, done.stderr))

        check_promises(self, 'flags.txt', check)

    def test_spelling_out_the_defaults_changes_nothing(self):
        def check(operation, lines):
            defaults = ' '.join(f'{flag} {default}' for flag, (_, default)
                                in facts.parse_flags(lines).items() if default)
            self.assertEqual(facts.printed(f'{operation} {operands(operation)}'),
                             facts.printed(f'{operation} {defaults} {operands(operation)}'))

        check_promises(self, 'flags.txt', check)

    def test_json_and_geojson_keys(self):
        check_promises(self, 'keys.txt',
                       lambda line, keys: self.assertEqual(set(keys) - {*facts.keys(line)}, set()))

    def test_new_csv_columns_come_last(self):
        def check(line, headings):
            released = headings[0].split(',')
            self.assertEqual(facts.columns(line)[:len(released)], released)

        check_promises(self, 'columns.txt', check)

    def test_exit_status(self):
        check_promises(self, 'status.txt',
                       lambda line, status: self.assertEqual(facts.status(line), status))

    def test_chain_files_are_read_and_written_as_before(self):
        check_promises(self, 'chains.txt',
                       lambda line, lines: self.assertEqual(facts.chains(line), lines))
