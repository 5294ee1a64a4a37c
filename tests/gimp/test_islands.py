"""polygon, measure and split in gimp-console, and images in awkward states."""
import masks
import pictures
from console import GimpTest

NOISE = masks.noise(30, 14, seed=8, density=0.35)
ISLANDS = masks.islands(NOISE)


class Polygon(GimpTest):
    def test_the_path_comes_back_exactly_by_centres(self):
        for connectivity in 4, 8:
            image = self.gimp.image_with_selection(30, 14, NOISE)
            [path] = self.taut('polygon', image, connectivity=connectivity)[0]
            self.assertEqual(masks.fill(self.anchors(path)), NOISE)
            self.gimp('gimp-selection-none', image)
            self.taut('select-path', image)
            self.assertEqual(self.gimp.selected(image), NOISE)

    def test_a_tolerance_drops_vertices_and_the_selection_follows(self):
        comb = masks.box(24, 8, 2, 3) | {(x, 2) for x in range(3, 25, 2)}
        image = self.gimp.image_with_selection(30, 14, comb)
        [path] = self.taut('polygon', image, tolerance=2)[0]
        [ring] = self.anchors(path)
        self.assertEqual(len(ring), 4)
        self.taut('polygon', image, tolerance=2, output='selection')
        selected = self.gimp.selected(image)
        self.assertNotEqual(selected, comb)
        self.taut('select-path', image, path=path)
        self.assertEqual(self.gimp.selected(image), selected)


class Measure(GimpTest):
    def test_typed_arrays(self):
        image = self.gimp.image_with_selection(30, 14, NOISE)
        items, *columns = self.taut('measure', image)[:20]
        self.assertEqual((items, len(columns)), ([], 19))
        self.assertEqual([list(row) for row in zip(*columns[:6])],
                         [[number, len(island), *masks.bounds(island)]
                          for number, island in enumerate(ISLANDS, 1)])

    def test_a_layer_of_island_numbers(self):
        image = self.gimp.image_with_selection(
            30, 14, masks.box(5, 7, 2, 2) | masks.box(5, 7, 12, 2)
        )
        [layer] = self.taut('measure', image, output='layer')[0]
        ink = {(x, y) for x, y in masks.box(18, 10)
               if self.gimp('gimp-drawable-get-pixel', layer, x, y) == [0, 0, 0, 255]}
        self.assertEqual(ink, masks.parse('.#./##./.#./.#./###', 3, 3)
                         | masks.parse('###/..#/###/#../###', 13, 3))


class Split(GimpTest):
    def exported(self, image):
        path = self.gimp.folder / 'exported.png'
        self.gimp('gimp-file-save', 1, image, path, -1)
        return {pixel: colour for pixel, colour in pictures.decode(path.read_bytes())[2].items()
                if colour[3]}

    def test_the_pieces_put_together_equal_the_source(self):
        for depth, conversion in [
                (8, ''), (16, ''), (8, '(gimp-image-convert-grayscale image)'),
                (8, '(gimp-image-convert-indexed image 0 CONVERT-PALETTE-GENERATE 9 #f #f "")')]:
            with self.subTest(conversion, depth=depth):
                full = 2 ** depth - 1
                image, source = self.gimp.load(
                    pictures.encode(
                        30,
                        14,
                        lambda x, y: (x * full // 30, y * 9, 77, full * ((x, y) in NOISE)),
                        depth,
                    )
                )
                self.gimp.evaluate(f'(let ((image {image})) {conversion} #t)')
                before = self.exported(image)
                layers = self.taut('split-layer', image)[0]
                self.assertEqual([self.gimp('layer-box', layer) for layer in layers],
                                 list(map(masks.bounds, ISLANDS)))
                group = self.gimp('gimp-item-get-parent', layers[0])
                self.assertEqual(self.gimp('gimp-item-get-children', group), layers)
                self.gimp('gimp-image-remove-layer', image, source)
                self.assertEqual(self.exported(image), before)

    def test_soft_edges_and_offsets_are_kept(self):
        image, source = self.gimp.load(pictures.encode(4, 1, lambda x, y: (9, (200, 3, 0, 90)[x])))
        self.gimp('gimp-layer-set-offsets', source, -2, 5)
        first, second = self.taut('split-layer', image)[0]
        self.assertEqual([self.gimp('layer-box', layer) for layer in (first, second)],
                         [[-2, 5, 2, 1], [1, 5, 1, 1]])
        self.assertEqual(self.gimp('gimp-drawable-get-pixel', first, 1, 0), [9, 3])

    def test_a_selection_cuts_a_layer_without_alpha(self):
        image, _ = self.gimp.load(pictures.encode(6, 2, lambda x, y: (x, y, 50)))
        self.taut('trace', image, source='chain', chain='2 0 00323211', output='selection')
        [layer] = self.taut('split', image)[0]
        self.assertEqual([self.gimp('gimp-drawable-get-pixel', layer, 1, y) for y in (0, 1)],
                         [[3, 0, 50, 255], [0, 0, 0, 0]])

    def test_paths_and_min_area(self):
        image = self.gimp.image_with_selection(30, 14, NOISE)
        paths = self.taut('split', image, output='path', min_area=4)[0]
        self.assertEqual([masks.fill(self.anchors(path)) for path in paths],
                         [island for island in ISLANDS if len(island) >= 4])
        self.assertEqual(self.gimp('gimp-item-get-name', paths[1]), 'Island 2')


class AwkwardImages(GimpTest):
    def test_more_than_gimp_can_take(self):
        image, _ = self.gimp.load(pictures.encode(720, 720, lambda x, y: (0, 255 * (x & y & 1))))
        self.assert_fails_untouched('518400 anchors.*Drop the small', image, ['trace'],
                                    source='alpha')
        self.assert_fails_untouched('129600 pieces', image, ['split'], source='alpha')

    def test_more_than_script_fu_can_take(self):
        def dots(width):
            png = pictures.encode(width, 200, lambda x, y: (0, 255 * (x & y & 1)))
            return self.gimp.load(png)[0]

        call = '(plug-in-taut-{} #:image {} #:source "alpha" #:output "none")'.format
        for operation, width in ('measure', 400), ('trace', 200):
            self.assertEqual(
                self.gimp.evaluate(f'(vector-length (cadr {call(operation, dots(width))}))'), 20000)
        image = dots(402)
        self.assert_fails_untouched('past max-values', image, ['measure', 'trace', 'polygon'],
                                    source='alpha', output='none')
        self.assertEqual(self.taut('trace', image, source='alpha', output='layer')[1:7], [[]] * 6)
        self.assertEqual(self.taut('check', image, source='alpha', each=True)[3:9:5], [20100, []])

    def test_a_floating_selection(self):
        image, layer = self.gimp.load(pictures.encode_mask(30, 14, NOISE))
        self.gimp('gimp-floating-sel-attach', self.gimp('gimp-layer-copy', layer), layer)
        self.assertEqual(self.traced(image, source='alpha'), NOISE)
        self.assert_fails_untouched('Anchor the floating selection', image, source='alpha',
                                    output='layer')

    def test_locked_items(self):
        image = self.gimp.image_with_selection(30, 14, NOISE)
        [path] = self.taut('trace', image)[0]
        for item in path, *self.gimp('gimp-image-get-layers', image):
            for lock in 'content', 'position', 'visibility':
                self.gimp(f'gimp-item-set-lock-{lock}', item, True)
        self.assertEqual(len(self.taut('split', image, source='path')[0]), len(ISLANDS))
        self.assertEqual(self.pixels_of_item(image, *self.taut('trace', image)[0]), NOISE)

    def test_a_selected_mask_or_channel(self):
        image, layer = self.gimp.load(pictures.encode_mask(30, 14, NOISE))
        mask = self.gimp('gimp-layer-create-mask', layer, 1)
        self.gimp('gimp-layer-add-mask', layer, mask)
        self.assertEqual(self.traced(image, source='alpha'), NOISE)
        self.assertEqual(self.traced(image, source='alpha', drawables=[mask]), NOISE)
        self.gimp('gimp-selection-all', image)
        self.gimp(
            'gimp-image-set-selected-channels', image, [self.gimp('gimp-selection-save', image)]
        )
        self.assert_fails_untouched('No layer is selected', image, source='alpha')
        self.assertEqual(self.pixels_of_item(image, *self.taut('hull', image, output='layer')[0]),
                         masks.box(30, 14))

    def test_no_layers(self):
        image = self.gimp.evaluate('(gimp-image-new 5 4 RGB)')
        self.gimp('gimp-selection-all', image)
        self.assert_fails_untouched('No layer is selected', image, ['split'])
        self.assertEqual(self.pixels_of_item(image, *self.taut('hull', image, output='layer')[0]),
                         masks.box(5, 4))
