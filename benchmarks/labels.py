"""Label maps beside rusterize and rasterio, and coverage beside exactextract, on one thread."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import partial

import geopandas
import numpy as np
import rasterio.features
import rusterize
import shapely
from exactextract import exact_extract
from exactextract.raster import NumPyRasterSource

import svgfill
from benchmarks.measure import best_times, milliseconds, print_table, stopwatch
from benchmarks.scenes import stars

SIDE = 2048
SIZE = {"width": SIDE, "height": SIDE, "threads": 1}
NORTH_UP = (1, 0, 0, 0, -1, SIDE)

Shapes = list[shapely.Polygon]
Contenders = Mapping[str, Callable[[], object]]


def scenes() -> dict[str, Shapes]:
    square = shapely.box(0, 0, SIDE, SIDE)
    seeds = shapely.multipoints(np.random.default_rng(1).uniform(0, SIDE, (2_000, 2)))
    cells = shapely.intersection(shapely.get_parts(shapely.voronoi_polygons(seeds)), square)
    angles = np.linspace(0, 2 * np.pi, 200_000, endpoint=False)
    radii = SIDE * (0.4 + 0.06 * np.sin(9 * angles) + 0.015 * np.sin(400 * angles))
    coast = SIDE / 2 + np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])
    return {
        "10,000 buildings": list(shapely.polygons(stars(10_000, 6, 0.5, 8, SIDE))),
        "2,000 adjoining districts": list(shapely.segmentize(cells, 4)),
        "a coast of 200,000 vertices, and an islet": [
            shapely.Polygon(coast),
            shapely.box(1.5, 1.5, 9.5, 9.5),
        ],
    }


def label_maps(shapes: Shapes) -> Contenders:
    common = {"out_shape": (SIDE, SIDE), "dtype": "int32"}
    indices = np.arange(len(shapes), dtype="int32")
    return {
        "svgfill": partial(svgfill.labels, shapes, grid=NORTH_UP, **SIZE),
        "rusterize": lambda: rusterize.rusterize(
            list(shapely.to_wkb(shapes)),
            extent=(0, 0, SIDE, SIDE),
            burn=indices,
            background=-1,
            encoding="numpy",
            **common,
        ),
        "rasterio": lambda: rasterio.features.rasterize(
            zip(shapes, indices, strict=True), fill=-1, **common
        ),
    }


def shares(shapes: Shapes) -> Contenders:
    """exactextract lists each shape's cells. It is spared putting those together in one array."""
    raster = NumPyRasterSource(np.zeros((SIDE, SIDE), np.float32), 0, 0, SIDE, SIDE)
    frame = geopandas.GeoDataFrame(geometry=shapes, crs="EPSG:3857")
    return {
        "svgfill": partial(svgfill.coverage, shapes, grid=NORTH_UP, **SIZE),
        "exactextract": partial(exact_extract, raster, frame, ["cell_id", "coverage"]),
    }


def rows(ready: Callable[[Shapes], Contenders], rounds: int) -> Iterator[list[str]]:
    for scene, shapes in scenes().items():
        trials = {name: stopwatch(work) for name, work in ready(shapes).items()}
        ours, *others = best_times(trials, rounds).values()
        yield [scene, *map(milliseconds, [ours, *others]), f"{min(others) / ours:.1f}"]


def compare(rounds: int) -> None:
    heads = ["shapes", "svgfill", "rusterize", "rasterio", "speed-up"]
    print_table("Label maps, milliseconds", heads, rows(label_maps, rounds))
    heads = ["shapes", "svgfill", "exactextract", "speed-up"]
    print_table("Coverage, milliseconds", heads, rows(shares, rounds))
