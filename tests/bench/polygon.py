"""`taut polygon` on label images, beside GDAL's polygonize and GEOS's simplify. Prints Markdown.

usage: polygon.py BUILD
"""
import json
import os
import pathlib
import subprocess
import sys
import tempfile
import time

import shapely
from osgeo import gdal, gdal_array, ogr

import tessellations
from library import Library
from timing import milliseconds, print_heading, print_row

TAUT = pathlib.Path(sys.argv[1], 'cli/taut').resolve()
LIBRARY = Library(sys.argv[1])
TOLERANCES = 0, 1, 2
N_RUNS = 5


def polygon(tolerance, form='geojson'):
    return (TAUT, 'polygon', '--labels', f'--format={form}', '--jobs=1', f'--tolerance={tolerance}',
            'labels.pgm')


def polygonize(raster):
    """From memory to memory. Returns the data source of its outlines, and its time."""
    source = ogr.GetDriverByName('Memory').CreateDataSource('')
    layer = source.CreateLayer('labels')
    layer.CreateField(ogr.FieldDefn('label', ogr.OFTInteger))
    start = time.perf_counter()
    gdal.Polygonize(raster.GetRasterBand(1), None, layer, 0)
    return source, 1000 * (time.perf_counter() - start)


def time_library(labels, tolerance):
    start = time.perf_counter()
    with LIBRARY.run('polygon', labels, tolerance=tolerance):
        return 1000 * (time.perf_counter() - start)


def time_in_memory(labels, raster):
    """The best of GDAL, and of each tolerance. They take turns on the same array."""
    turns = [[polygonize(raster)[1], *(time_library(labels, tolerance) for tolerance in TOLERANCES)]
             for _ in range(3 * N_RUNS)]
    return map(min, zip(*turns))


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


def compare(ours, theirs):
    return f'{ours:.1f}', f'{theirs:.1f} ({theirs / ours:.2f}x)'


def report(name, labels):
    pathlib.Path('labels.pgm').write_bytes(tessellations.pgm(labels))
    labels = labels.astype('int32', order='C')
    raster = gdal_array.OpenArray(labels)
    source, _ = polygonize(raster)
    outlines = shapely.from_wkb([bytes(feature.geometry().ExportToWkb())
                                 for feature in source.GetLayer()])
    their_call, *our_calls = time_in_memory(labels, raster)
    their_job = min(polygonize_file() for _ in range(N_RUNS))
    our_jobs = milliseconds(*map(polygon, TOLERANCES), n_runs=N_RUNS)
    for tolerance, our_call, our_job in zip(TOLERANCES, our_calls, our_jobs):
        rings = json.loads(subprocess.run(polygon(tolerance, 'json'), check=True,
                                          capture_output=True).stdout)['polygons']
        theirs = shapely.simplify(outlines, tolerance) if tolerance else outlines
        print_row(name, tolerance, f"{sum(len(ring['points']) for ring in rings):,}",
                  f'{count_vertices(theirs):,}', *compare(our_call, their_call),
                  *compare(our_job, their_job))


def main():
    gdal.UseExceptions()
    print_heading('Labels', 'Tolerance', 'Vertices', 'GDAL, then GEOS', 'Taut in memory, ms',
                  'GDAL in memory, ms', 'Taut on files, ms', 'GDAL on files, ms')
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        report('cells', tessellations.cells())
        report('SLIC', tessellations.slic())


main()
