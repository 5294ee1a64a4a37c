"""The dialog in GIMP's real windows."""
import time

import masks
from desktop import WindowTest, descendants
from layout import check_layout
from session import wait_for

REGION = masks.parse('#######..##/#.....#..##/#.###.#..../#...#....#./#####......', 2, 3)
HULL = masks.hull_pixels(REGION)
CONTROLS = {'button', 'check box', 'combo box', 'spin button', 'text', 'list box', 'drawing area',
            'table', 'toggle button'}


class Dialog(WindowTest):
    region = REGION

    def open_afresh(self):
        self.open()
        self.press('Reset')
        self.press('Reset to Factory Defaults')

    def test_ok_undo_repeat_and_last_values(self):
        self.open_afresh()
        self.wait_for_text(f'Not convex: {len(HULL - REGION)} pixels are missing')
        self.choose_operation('Convex hull')
        self.wait_for_text('1 polygon, 6 vertices')
        self.choose_option('Output', 'Selection')
        self.finish('OK')
        self.assertEqual(self.gimp.selected(self.image), HULL)
        self.assert_one_undo_restores_all()

        self.desktop.choose(lambda name: name.startswith('Repeat'))
        self.wait_for_change()
        self.assertEqual(self.gimp.selected(self.image), HULL)
        self.open()
        self.wait_for_text('1 polygon, 6 vertices')
        self.finish('Cancel')

    def test_cancel_changes_nothing(self):
        self.open_afresh()
        self.choose_operation('Split into islands')
        self.wait_for_text('3 islands, 0 holes')
        self.finish('Cancel')
        self.assertEqual(self.state(), self.before)

    def test_many_layers_are_one_undo_step(self):
        self.open_afresh()
        self.choose_operation('Split into islands')
        self.finish('OK')
        group = self.gimp('gimp-image-get-layers', self.image)[0]
        self.assertEqual(len(self.gimp('gimp-item-get-children', group)), 3)
        self.assert_one_undo_restores_all()

    def test_saved_settings(self):
        self.open_afresh()
        self.choose_operation('Lossless polygon')
        self.press('Save Settings')
        self.choose_operation('Convex hull')
        self.wait_for_text('1 polygon')
        self.press('Load Saved Settings')
        self.wait_for_text('3 polygons')
        self.finish('Cancel')

    def test_only_the_options_that_apply_show(self):
        self.open_afresh()
        self.assertIn('Each island by itself', self.showing_names('check box'))
        self.assertEqual(self.showing_names('combo box'),
                         {'Source', 'Join at', 'Fill holes', 'Output'})
        self.gimp('gimp-selection-save', self.image)
        self.choose_operation('Combine shapes')
        self.widget('combo box', 'Keep')
        self.assertNotIn('Each island by itself', self.showing_names('check box'))
        self.choose_option('Source', 'Typed chain')
        self.widget('text', 'Chain')
        self.assertEqual(self.showing_names('spin button'), {'Smallest island'})
        self.finish('Cancel')

    def test_an_operation_that_cannot_apply_says_why(self):
        self.open_afresh()
        self.choose_operation('Fewest edges')
        self.wait_for_text('take the convex hull first')
        self.wait_for_ok(False)
        self.widget('spin button', 'Smallest island').queryValue().currentValue = 99
        self.wait_for_ok(True)
        self.finish('Cancel')

    def test_nothing_selected_offers_the_automatic_source(self):
        self.gimp('gimp-selection-none', self.image)
        self.open_afresh()
        self.wait_for_text('Nothing is selected')
        self.wait_for_ok(False)
        self.press('Use the Automatic Source')
        self.wait_for_text('Not convex')
        self.wait_for_ok(True)
        self.finish('Cancel')

    def test_the_selection_and_a_channel(self):
        self.gimp('gimp-selection-save', self.image)
        self.gimp('plug-in-taut-select-hull', image=self.image)
        self.open_afresh()
        self.choose_operation('Combine shapes')
        self.choose_option('Keep', 'First minus the others')
        self.choose_option('Output', 'Selection')
        self.wait_for_text(f'{len(HULL - REGION)} pixels')
        self.finish('OK')
        self.assertEqual(self.gimp.selected(self.image), HULL - REGION)

    def test_it_follows_the_channels(self):
        def offered():
            return [item.name for item in self.widget('combo box', 'Combine with')[0]]

        self.open_afresh()
        self.choose_operation('Combine shapes')
        self.wait_for_text('Choose a channel')
        channel = self.gimp('gimp-selection-save', self.image)
        self.wait_for_text(f'{len(REGION)} pixels')
        self.assertEqual(offered(), [self.gimp('gimp-item-get-name', channel)])
        self.gimp('gimp-item-set-name', channel, 'Sky')
        wait_for(lambda: offered() == ['Sky'], 'the new name', 30)
        self.wait_for_ok(True)
        self.gimp('gimp-image-remove-channel', self.image, channel)
        self.wait_for_text('Choose a channel')
        self.assertEqual(offered(), [])
        self.finish('Cancel')

    def test_it_reads_again_when_the_user_comes_back(self):
        self.open_afresh()
        self.wait_for_text('Not convex')
        self.type_keys('GIMP$')
        # The bounds stay the same, so only the pixels tell.
        self.gimp('plug-in-taut-select-hull', image=self.image)
        wait_for(lambda: self.type_keys('GIMP$') or time.sleep(1) or self.type_keys('^Taut$')
                 or self.desktop.showing('taut', 'label', 'Convex: no pixel is missing'),
                 'the new answer', 30)
        self.finish('Cancel')

    def test_tab_leaves_the_list_and_the_arrows_walk_it(self):
        def press_and_expect(key, title):
            self.type_keys('^Taut$', key)
            row = self.widget('list item', 'Convex hull' if title is None else title)
            wait_for(lambda: self.has_state(row, 'FOCUSED') == bool(title), key, 30)
            self.assertTrue(self.has_state(row, 'SELECTED'))

        self.open_afresh()
        self.choose_operation('Taut outline')
        press_and_expect('alt+2', 'Taut outline')
        press_and_expect('Down', 'Convex hull')
        for away, back in ('Tab', 'shift+Tab'), ('shift+Tab', 'Tab'):
            press_and_expect(away, None)
            press_and_expect(back, 'Convex hull')
        self.finish('Cancel')

    def test_an_open_chain(self):
        self.open_afresh()
        self.choose_operation('Silhouette')
        self.assertNotIn('Keep it open', self.showing_names('check box'))
        self.choose_option('Source', 'Typed chain')
        self.widget('text', 'Chain').queryEditableText().setTextContents('3 3 012')
        self.wait_for_text('1 pixel')
        self.widget('check box', 'Keep it open').queryAction().doAction(0)
        self.wait_for_text('0 pixels')
        self.finish('Cancel')

    def test_words_and_the_teaching_view(self):
        self.open_afresh()
        self.wait_for_text('3 islands')
        self.press('Copy Word')
        wait_for(lambda: self.clipboard().endswith('\n11 3 00332211\n11 6 0321'), 'the words', 30)
        self.press('Show Lyndon factors', 'check box')
        self.wait_for_text('The first that is not a straight line')
        self.choose_operation('Convex hull')
        self.wait_for_text('1 polygon')
        self.assertNotIn('Copy Word', self.showing_names('button'))
        self.assertNotIn('Show Lyndon factors', self.showing_names('check box'))
        self.finish('Cancel')

    def test_the_table(self):
        self.gimp('gimp-image-set-resolution', self.image, 2, 2)
        self.open_afresh()
        self.choose_operation('Measure islands')
        self.press('Area', 'table column header')
        self.press('Copy')
        rows = wait_for(
            lambda: self.clipboard().startswith('island') and self.clipboard(), 'rows', 30
        )
        self.assertEqual([line.split('\t')[:2] for line in rows.splitlines()],
                         [['island', 'area'], ['3', '1'], ['2', '4'], ['1', '21']])

        self.choose_option('Unit', 'Inches')
        self.wait_for_text('Area (in\u00b2): count 3, total 6.500, mean 2.167, deviation 2.696')
        self.assertEqual([(row['area'], row['width']) for row in self.saved_table()],
                         [('0.25', '0.5'), ('1', '1'), ('5.25', '3.5')])
        self.finish('Cancel')

    def test_every_control_has_a_name_a_tooltip_and_a_mnemonic(self):
        def has_mnemonic(control):
            labelled = any(relation.getRelationType() == self.desktop.atspi.RELATION_LABELLED_BY
                           for relation in control.getRelationSet())
            return labelled or '<Alt>' in control.queryAction().getKeyBinding(0)

        self.open_afresh()
        # Ours are the steps and what is beside them; the buttons below are GIMP's.
        content = self.widget('drawing area', 'Preview').parent.parent.parent.parent
        controls = [widget for widget in descendants(content) if widget.getRoleName() in CONTROLS]
        self.assertGreater(len(controls), 30)
        for control in controls:
            with self.subTest(control.name, role=control.getRoleName()):
                self.assertTrue(control.name and control.description)
                self.assertTrue(control.getRoleName() == 'list box' or has_mnemonic(control))
        self.finish('Cancel')

    def test_it_fits_a_small_screen_and_no_key_is_taken_twice(self):
        check_layout(self, 'Preview')

    def test_it_takes_changes_while_it_works(self):
        """Only the last of several quick choices is answered, on a selection that takes long."""
        image = self.gimp.evaluate("""
            (let* ((image (gimp-image-new 10000 10000 GRAY))
                   (layer (gimp-layer-new image "" 8 8 GRAY-IMAGE 100 LAYER-MODE-NORMAL)))
              (gimp-image-insert-layer image layer 0 0)
              (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 1 1 9990 9990)
              image)""")
        self.addCleanup(self.gimp, 'gimp-display-delete', self.gimp('gimp-display-new', image))
        self.open_afresh()
        for threshold in range(100, 110):
            self.widget('spin button', 'Threshold').queryValue().currentValue = threshold
            time.sleep(0.05)
        self.choose_operation('Lossless polygon')
        self.wait_for_text('1 polygon, 4 vertices')

        # Close up on a large image, the preview asks GIMP for sharper thumbnails.
        for button in 'Zoom to Pixels', 'Zoom in', 'Zoom out', 'Zoom to Fit':
            self.press(button)
            time.sleep(0.5)
        self.finish('OK')
        self.assertEqual(len(self.gimp('gimp-image-get-paths', image)), 1)
