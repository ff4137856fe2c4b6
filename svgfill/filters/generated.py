"""Stages for the primitives that make new content: pictures, noise and light."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, cast

from svgfill.filters._boxes import EVERYWHERE, covering, grow, join
from svgfill.filters._lighting import Lamp, illuminate
from svgfill.filters._noise import MOST_OCTAVES, Noise
from svgfill.filters._noise import turbulence as fill_with_noise
from svgfill.filters._stages import NOTHING, Drawing, Kernel, Stage
from svgfill.filters.color import converted
from svgfill.filters.spatial import sample_spacing
from svgfill.scene import Group, Shape
from svgfill.scene.bounds import Charge, ink_bounds
from svgfill.scene.filters import DistantLight, PointLight, SpotLight

if TYPE_CHECKING:
    from svgfill.filters.site import Site
    from svgfill.geometry.affine import Matrix
    from svgfill.scene import Color, Node
    from svgfill.scene.filters import Light, Lighting, Picture, Point3, Turbulence

_MOST_NODES_SEARCHED = 32
_LATTICE_WORK = 25_000


def picture(site: Site, primitive: Picture, *unused: Stage) -> Stage:
    return NOTHING if primitive.node is None else drawing(primitive.node, site.matrix, site.charge)


def drawing(node: Node, matrix: Matrix, charge: Charge) -> Stage:
    ink = ink_bounds(node, matrix, charge)
    if ink is None:
        return NOTHING
    return Drawing(grow(covering(ink), 1, 1, 1, 1), _only_color(node), node, matrix)


def _only_color(node: Node) -> Color | None:
    """Return the colour of all that `node` paints, if a short search shows there is only one."""
    colors = set()
    nodes = [node]
    for node in nodes:
        if type(node) is Group:
            if node.filters or node.blend != "normal":
                return None
            if len(nodes) + len(node.children) > _MOST_NODES_SEARCHED:
                return None
            nodes += node.children
        elif type(node) is Shape:
            for style in (node.fill, node.stroke):
                if style is not None:
                    if type(style.paint) is not tuple:
                        return None
                    colors.add(cast("Color", style.paint)[:3])
        else:
            return None
    return (*colors.pop(), 1.0) if len(colors) == 1 else None


def turbulence(site: Site, primitive: Turbulence) -> Stage:
    (x_frequency, y_frequency), octaves, seed, fractal, stitch = primitive
    left, top, right, bottom = site.subregion
    x = _noise_axis(x_frequency / site.x_scale, site.matrix[4], left, right, stitch)
    y = _noise_axis(y_frequency / site.y_scale, site.matrix[5], top, bottom, stitch)
    octaves = min(octaves, MOST_OCTAVES)
    noise = Noise(seed, octaves, fractal, x, y)
    # An octave costs most when every pixel is in a new cell of the lattice.
    cost = 4 + sum(18 + 30 * min(1, abs(x[0]) * 2**octave) for octave in range(octaves))
    site.charge(_LATTICE_WORK)
    return Kernel(EVERYWHERE, None, site.linear, (), cost, fill_with_noise, (noise,))


def _noise_axis(
    frequency: float, origin: float, start: float, end: float, stitch: bool
) -> tuple[float, float, float, float]:
    """Describe one axis of the lattice. All arguments are in working pixels."""
    cells = frequency * (end - start)
    if not (stitch and 0 < cells < math.inf):
        return frequency, -origin * frequency, 0, 0
    # The tile gets whichever whole number of cells changes the frequency by the smaller ratio.
    fewer, more = math.floor(cells), math.ceil(cells)
    cells = fewer if fewer and cells / fewer < more / cells else more
    frequency = cells / (end - start)
    return frequency, -origin * frequency, (start - origin) * frequency, cells


def lighting(site: Site, primitive: Lighting, source: Stage) -> Stage:
    light, color, surface_scale, constant, shininess, unit = primitive
    if site.linear:
        color = converted(color, True)
    frame = join(covering(site.subregion), covering(site.input_subregion))
    x, y = sample_spacing(site, unit)
    arguments = (_lamp(site, light), color, frame, (x, y), surface_scale, constant, shininess)
    cost = 50 + 25 * ((shininess is not None) + isinstance(light, SpotLight))
    return Kernel(frame, None, site.linear, (source,), cost, illuminate, arguments, (x, y, x, y))


def _lamp(site: Site, light: Light) -> Lamp:
    if isinstance(light, DistantLight):
        azimuth, elevation = math.radians(light.azimuth), math.radians(light.elevation)
        level = math.cos(elevation)
        direction = (math.cos(azimuth) * level, math.sin(azimuth) * level, math.sin(elevation))
        return Lamp(direction, distant=True)
    place = _in_pixels(site, light.position)
    if isinstance(light, PointLight):
        return Lamp(place)
    cone_cosine = math.cos(math.radians(light.cone))
    return Lamp(place, False, _in_pixels(site, light.target), light.exponent, cone_cosine)


def _in_pixels(site: Site, point: Point3) -> Point3:
    x, y = site.point(point[0], point[1])
    return x, y, point[2] * math.hypot(site.x_scale, site.y_scale) / math.sqrt(2)
