"""`taut polygon` on label images, beside GDAL's polygonize and GEOS's simplify. Prints Markdown.

usage: polygon.py BUILD
"""
import json
import math
import os
import pathlib
import subprocess
import sys
import tempfile
import time

import shapely
from osgeo import gdal, gdal_array, ogr

import tessellations
from timing import milliseconds, print_heading, print_row

TAUT = pathlib.Path(sys.argv[1], 'cli/taut').resolve()
TOLERANCES = 0, 1, 2
N_RUNS = 5


def polygon(tolerance, form='geojson'):
    return (TAUT, 'polygon', '--labels', f'--format={form}', '--jobs=1', f'--tolerance={tolerance}',
            'labels.pgm')


def polygonize(labels):
    """From memory to memory. Returns its outlines, and its best time."""
    raster, best = gdal_array.OpenArray(labels.astype('int32')), math.inf
    for _ in range(N_RUNS):
        source = ogr.GetDriverByName('Memory').CreateDataSource('')
        layer = source.CreateLayer('labels')
        layer.CreateField(ogr.FieldDefn('label', ogr.OFTInteger))
        start = time.perf_counter()
        gdal.Polygonize(raster.GetRasterBand(1), None, layer, 0)
        best = min(best, 1000 * (time.perf_counter() - start))
    return shapely.from_wkb([bytes(feature.geometry().ExportToWkb()) for feature in layer]), best


def polygonize_file():
    """From the same file to GeoJSON, but without the start of a process."""
    start = time.perf_counter()
    with gdal.Open('labels.pgm') as raster, \
            ogr.GetDriverByName('GeoJSON').CreateDataSource('/vsimem/labels.json') as source:
        layer = source.CreateLayer('labels')
        layer.CreateField(ogr.FieldDefn('label', ogr.OFTInteger))
        gdal.Polygonize(raster.GetRasterBand(1), None, layer, 0)
    gdal.Unlink('/vsimem/labels.json')
    return 1000 * (time.perf_counter() - start)


def count_vertices(polygons):
    return shapely.get_num_coordinates(polygons).sum() - len(shapely.get_rings(polygons))


def report(name, labels):
    pathlib.Path('labels.pgm').write_bytes(tessellations.pgm(labels))
    outlines, their_time = polygonize(labels)
    whole_time = min(polygonize_file() for _ in range(N_RUNS))
    times = milliseconds(*map(polygon, TOLERANCES), n_runs=N_RUNS)
    for tolerance, our_time in zip(TOLERANCES, times):
        rings = json.loads(subprocess.run(polygon(tolerance, 'json'), check=True,
                                          capture_output=True).stdout)['polygons']
        theirs = shapely.simplify(outlines, tolerance) if tolerance else outlines
        print_row(name, tolerance, f"{sum(len(ring['points']) for ring in rings):,}",
                  f'{count_vertices(theirs):,}', f'{our_time:.0f}',
                  *(f'{peer:.0f} ({peer / our_time:.1f}x)' for peer in (whole_time, their_time)))


def main():
    gdal.UseExceptions()
    print_heading('Labels', 'Tolerance', 'Vertices', 'GDAL, then GEOS', 'Taut, ms',
                  'GDAL, ms', 'GDAL in memory, ms')
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        report('cells', tessellations.cells())
        report('SLIC', tessellations.slic())


main()
