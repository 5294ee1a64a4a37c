"""Label images in which every pixel has a neighbour."""
import numpy
import scipy.ndimage
import scipy.spatial


def cells(side=2048, count=5000, seed=1):
    """The Voronoi cells of random points, warped by smooth noise of 2.5 px."""
    random = numpy.random.default_rng(seed)
    points = random.uniform(0, side, (count, 2))
    warp = scipy.ndimage.gaussian_filter(random.normal(size=(side, side, 2)), (8, 8, 0))
    places = numpy.dstack(numpy.mgrid[:side, :side]) + 2.5 * warp / warp.std()
    return scipy.spatial.KDTree(points).query(places)[1] + 1


def slic():
    """Superpixels of scikit-image's astronaut."""
    import skimage.data
    import skimage.segmentation
    return skimage.segmentation.slic(skimage.data.astronaut(), n_segments=1000, start_label=1)


def pgm(labels):
    return b'P5 %d %d 65535\n' % labels.shape[::-1] + labels.astype('>u2').tobytes()
