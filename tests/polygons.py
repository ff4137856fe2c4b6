"""Random polygons, and slow, plain ways of working out what they cover."""

from fractions import Fraction

import numpy as np
import shapely

import svgfill

BUILT_IN = ["general", "convex", "triangle"]
RULES = ["nonzero", "evenodd"]


def random_rings(random, size, step=1 / 256, most_points=9, most_rings=3):
    """Rings that cross themselves and reach off the canvas. A coarse step makes many ties."""
    low, high = round(-3 / step), round((size + 3) / step)
    return [
        random.integers(low, high, (random.integers(3, most_points + 1), 2)) * step
        for _ in range(random.integers(1, most_rings + 1))
    ]


def monotone_ring(random, size, step):
    """A ring that each row crosses twice at most. Its flanks may cross, and may run level."""
    (ring,) = random_rings(random, size, step, 12, 1)
    ring = ring[np.argsort(ring[:, 1], kind="stable")]
    down = random.random(len(ring)) < 0.5
    return np.roll(np.concatenate([ring[down], ring[~down][::-1]]), random.integers(12), axis=0)


def sides(rings):
    for ring in rings:
        points = [tuple(point) for point in np.asarray(ring).tolist()]
        yield from zip(points, points[1:] + points[:1], strict=True)


def is_inside(rings, rule, x, y):
    """Point in polygon in exact fractions; a point on a left or a top edge is inside."""
    x, y, winding = Fraction(x), Fraction(y), 0
    for (xa, ya), (xb, yb) in sides(rings):
        if min(ya, yb) <= y < max(ya, yb):
            xa, ya, xb, yb = map(Fraction, (xa, ya, xb, yb))
            if xa + (y - ya) * (xb - xa) / (yb - ya) <= x:
                winding += 1 if yb > ya else -1
    return bool(winding % 2 if rule == "evenodd" else winding)


def owned_pixels(rings, rule, size):
    rows = [[is_inside(rings, rule, x + 0.5, y + 0.5) for x in range(size)] for y in range(size)]
    return np.array(rows)


def spans_of(mask):
    steps = np.diff(np.pad(mask, ((0, 0), (1, 1))).astype(int))
    starts, ends = np.argwhere(steps > 0), np.argwhere(steps < 0)
    return np.column_stack([starts, ends[:, 1]]).tolist()


def covered_area(rings, rule, size):
    """Cut the plane along every side with shapely, keep the faces that are inside, and measure."""
    lines = shapely.union_all([shapely.LineString(side) for side in sides(rings)])
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
    x, y = np.meshgrid(np.arange(size), np.arange(size))
    pixels = shapely.box(x, y, x + 1, y + 1)
    area = np.zeros((size, size))
    for face in faces:
        if face.area > 1e-9 and is_inside(rings, rule, *face.point_on_surface().coords[0]):
            area += shapely.area(shapely.intersection(pixels, face))
    return area


def alpha(rings, rule, size, **options):
    shape = svgfill.Polygon(rings, rule)
    return svgfill.paint([shape], width=size, height=size, **options)[..., 3].astype(int)


def triangle_mesh(random, size, cells):
    """Jittered triangles that tile the square from (0, 0) to (size, size)."""
    grid = np.stack(np.meshgrid(*[np.linspace(0, size, cells + 1)] * 2), axis=-1)
    grid[1:-1, 1:-1] += random.uniform(-0.22, 0.22, (cells - 1, cells - 1, 2)) * size / cells
    a, b, c, d = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
    return np.stack([np.stack([a, b, c], -2), np.stack([a, d, c], -2)]).reshape(-1, 3, 2)


def svg(body, size=64):
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="{size}" height="{size}">{body}</svg>'


def premultiplied(pixels):
    values = pixels.astype(float)
    values[..., :3] *= values[..., 3:] / 255
    return values
