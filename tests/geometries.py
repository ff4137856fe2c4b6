"""Random valid geometries, and what shapely says they cover."""

import numpy as np
import shapely

import svgfill
from svgfill import backends


class InPython:
    """A backend with only the two methods, which svgfill treats as anyone else's."""

    name = "in-python"

    def accepts(self, polygon):
        assert type(polygon) is svgfill.Polygon
        return True

    def spans(self, polygon, rows):
        return backends.get("general").spans(polygon, rows)


def square(x, y, side):
    return np.array([(x, y), (x + side, y), (x + side, y + side), (x, y + side)])


def star(random, centre, radius, step):
    count = random.integers(3, 12)
    angles = np.sort(random.uniform(0, 2 * np.pi, count))[:: random.choice((-1, 1))]
    radii = random.uniform(0.3, 1, (count, 1)) * radius
    points = centre + radii * np.column_stack([np.cos(angles), np.sin(angles)])
    return np.round(points / step) * step if step else points


def random_geometry(random, size, step=1 / 256):
    """Perhaps with a hole or a second part. Rings turn either way, and reach off the canvas."""
    while True:
        centre, radius = random.uniform(0, size, 2), random.uniform(0.05, 0.6) * size
        holes = [star(random, centre, radius / 3, step)] * random.integers(2)
        geometry = shapely.Polygon(star(random, centre, radius, step), holes)
        if random.random() < 0.3:
            other = star(random, random.uniform(0, size, 2), radius / 2, step)
            geometry = shapely.MultiPolygon([geometry, shapely.Polygon(other)])
        if geometry.is_valid and geometry.intersection(shapely.box(0, 0, size, size)).area:
            return geometry


def shared_areas(geometry, size):
    x, y = np.meshgrid(np.arange(size), np.arange(size))
    return shapely.area(shapely.intersection(shapely.box(x, y, x + 1, y + 1), geometry))
