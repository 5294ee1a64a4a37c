"""Pictures by way of Pillow."""
import io

from PIL import Image


def paint(mode, size, region, inside, outside):
    image = Image.new(mode, size, outside)
    for at in region:
        image.putpixel(at, inside)
    return image


def save(image, kind='PNG', **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()
