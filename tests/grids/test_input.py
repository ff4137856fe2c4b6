import subprocess
import sys

import geopandas
import numpy as np
import pytest
import shapely
from affine import Affine
from geometries import random_geometry, square

import svgfill

SIZE = {"width": 32, "height": 32}
FUNCTIONS = [svgfill.labels, svgfill.burn, svgfill.coverage, svgfill.paint, svgfill.spans]


def feature(geometry):
    return {"type": "Feature", "geometry": geometry and geometry.__geo_interface__}


FORMS = {
    "list": list,
    "generator": iter,
    "array": np.array,
    "with z": shapely.force_3d,
    "GeoSeries": lambda shapes: geopandas.GeoSeries(shapes, range(len(shapes), 0, -1)),
    "GeoDataFrame": lambda shapes: geopandas.GeoDataFrame({"a": 1, "b": shapes}, geometry="b"),
    "GeometryArray": lambda shapes: geopandas.GeoSeries(shapes).values,
    "features": lambda shapes: [feature(shape or None) for shape in shapes],
    "collection": lambda shapes: geopandas.GeoSeries(shapes).__geo_interface__,
    "mixed": lambda shapes: [*shapes[:-1], feature(shapes[-1])],
    "ragged": lambda shapes: ragged(shapes),
    "ragged with z": lambda shapes: ragged(shapely.force_3d(shapes)),
}


def ragged(shapes):
    _, points, offsets = shapely.to_ragged_array(shapes)
    assert len(offsets) == 3
    return svgfill.PolygonArray(points, *offsets)


@pytest.mark.parametrize("form", FORMS)
def test_every_form_labels_the_centres_that_shapely_finds_inside(form):
    random = np.random.default_rng(1)
    shapes = [random_geometry(random, 32) for _ in range(12)]
    shapes[3:3] = [None, shapely.Polygon(), shapely.MultiPolygon()]
    x, y = np.meshgrid(np.arange(32) + 0.5 + 1e-7, np.arange(32) + 0.5 + 1e-12)
    expected = np.full((32, 32), -1)
    for index, shape in enumerate(shapes):
        expected[shapely.contains_xy(shape, x, y)] = index
    assert (svgfill.labels(FORMS[form](shapes), **SIZE) == expected).all()


@pytest.mark.parametrize("form", ["list", "array", "GeoSeries"])
def test_geometries_take_no_python_call_each(form):
    def calls(count):
        holed = shapely.Polygon(square(0, 0, 3), [square(1, 1, 1)])
        shapes = FORMS[form]([holed, None, shapely.MultiPolygon([holed])] * count)
        events = []
        sys.setprofile(lambda *event: events.append(event))
        try:
            svgfill.labels(shapes, threads=1, **SIZE)
        finally:
            sys.setprofile(None)
        return len(events)

    assert calls(2) + 50 > calls(500)


def test_shapely_is_not_imported():
    code = """import sys, svgfill
svgfill.burn([[(0, 0), (4, 0), (4, 4)], None], width=4, height=4)
assert "shapely" not in sys.modules"""
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_parts_of_a_ragged_multipolygon_unite_and_the_array_is_left_alone():
    parts = shapely.MultiPolygon([shapely.box(0, 0, 2, 1), shapely.box(1, 0, 3, 1, ccw=False)])
    array = ragged([parts])
    before = array.points.copy()
    assert len(array) == 1
    assert svgfill.labels(array, width=4, height=1).tolist() == [[0, 0, 0, -1]]
    assert (array.points == before).all()


def test_coco_parts_unite_whichever_way_they_turn():
    parts = [square(0, 0, 2).ravel().tolist(), square(1, 0, 2)[::-1].ravel().tolist()]
    with_strays = [[stray, *parts] for stray in ([], [3, 0], [0, 0, 1, 1])]
    for shape in (parts, np.array(parts), svgfill.Polygon(parts), *with_strays):
        assert svgfill.labels([shape], width=4, height=1).tolist() == [[0, 0, 0, -1]]
    assert svgfill.labels(parts, width=4, height=1).tolist() == [[0, 1, 1, -1]]


@pytest.mark.parametrize("form", ["list", "features"])
def test_lines_and_points_are_skipped_with_one_warning(form):
    line = shapely.LineString([(0, 0), (3, 0), (3, 3)])
    inner = shapely.GeometryCollection([shapely.box(2, 0, 3, 1), line])
    nested = shapely.GeometryCollection([shapely.MultiPoint([(1, 1)]), inner])
    shapes = [shapely.Point(), shapely.box(0, 0, 1, 1), line, shapely.Point(1, 0), nested]
    with pytest.warns(svgfill.SvgWarning, match="LineString in shape 2, and more in 2") as caught:
        assert svgfill.labels(FORMS[form](shapes), width=3, height=1).tolist() == [[1, -1, 4]]
    assert [warning.filename for warning in caught] == [__file__]


def test_a_polygon_is_not_made_of_a_point():
    with pytest.raises(ValueError, match="Point, which has no area"):
        svgfill.Polygon(shapely.Point(1, 2))


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        (shapely.Polygon([(0, 0), (np.inf, 1), (2, 2)]), "infinite"),
        ([[0, 0, 1, 1, 2, 0, 5]], "part 0 must be x and y in turn"),
        ({"counts": [1, 2], "size": [1, 3]}, "run-length"),
        ({"type": "Circle", "coordinates": [1, 1]}, "no type 'Circle'"),
        ({"type": "Feature"}, "'geometry' is missing"),
        ({"segmentation": [[0, 0, 1, 1, 2, 0]], "iscrowd": 0}, "give its 'segmentation'"),
        ((shapely.box(0, 0, 1, 1), 5), "pair; burn takes the numbers as values="),
        ((3, 4), "lone ring"),
        ("POLYGON EMPTY", "not str"),
    ],
)
def test_a_wrong_shape_is_named_with_the_cause(wrong, cause):
    holed = shapely.Polygon(square(0, 0, 3), [square(1, 1, 1)])
    with pytest.raises((TypeError, ValueError), match=f"polygon 2.*{cause}"):
        svgfill.labels([holed, None, wrong], **SIZE)


@pytest.mark.parametrize("function", FUNCTIONS)
def test_a_grid_maps_pixels_to_coordinates(function):
    grid = Affine(8, 2, 500_000, 1, -4, 6_000_000)
    in_pixels = np.array([(1.25, 2), (30, 7.75), (9, 28)])
    on_map = shapely.Polygon(in_pixels @ [[8, 1], [2, -4]] + [500_000, 6_000_000])
    expected = function(shapely.Polygon(in_pixels), **SIZE)
    for form in (grid, tuple(grid)[:6], np.reshape(tuple(grid), (3, 3))):
        assert (function(on_map, grid=form, **SIZE) == expected).all()
    with pytest.warns(svgfill.SvgWarning, match="every shape misses the canvas.*as grid"):
        function(on_map, transform=grid, **SIZE)


def test_a_grid_in_the_order_of_gdal_is_noticed():
    field, gdal = shapely.box(10.1, 49.8, 10.2, 49.9), (10, 0.01, 0, 50, 0, -0.01)
    with pytest.warns(svgfill.SvgWarning, match="GDAL's order"):
        svgfill.burn(field, grid=gdal, **SIZE)
    with pytest.raises(ValueError, match="GDAL's order"):
        svgfill.burn(field, grid=(0, 1, 0, 0, 0, -1), **SIZE)
    assert svgfill.burn(field, grid=Affine.from_gdal(*gdal), **SIZE).sum() == 100
    quarter_turn = (0, 1, 0, -1, 0, 32)
    assert svgfill.burn(shapely.box(0, 0, 2, 3), grid=quarter_turn, **SIZE).sum() == 6


def test_a_coco_shape_of_two_points_keeps_its_index_and_fills_nothing():
    shapes = [[[1, 1, 5, 5]], [[0, 0, 1, 0, 1, 1, 0, 1]]]
    assert svgfill.labels(shapes, width=3, height=2).tolist() == [[1, -1, -1], [-1, -1, -1]]
    with pytest.raises(ValueError, match=r"\(3, 4\), not \(n, 2\)"):
        svgfill.labels([[(0, 0, 0, 0), (9, 0, 0, 0), (0, 9, 0, 0)]], **SIZE)


def test_a_grid_in_degrees_is_noticed_as_a_transform_though_it_lands_on_the_canvas():
    grid, field = Affine(0.01, 0, 10, 0, -0.01, 20), shapely.box(10.1, 19.8, 10.2, 19.9)
    with pytest.warns(svgfill.SvgWarning, match="smaller than a pixel.*as grid"):
        assert not svgfill.burn(field, transform=grid, **SIZE).any()
    assert svgfill.burn(field, transform=~grid, **SIZE).sum() == 100
    speck = shapely.box(10.101, 19.801, 10.102, 19.802)
    assert svgfill.burn(speck, transform=~grid, all_touched=True, **SIZE).sum() == 1


def test_a_row_of_a_table_is_a_shape_and_a_table_needs_geometry():
    table = geopandas.GeoDataFrame({"a": [5]}, geometry=[shapely.box(1, 0, 2, 1)])
    assert svgfill.labels(table.iloc[0], width=2, height=1).tolist() == [[-1, 0]]
    with pytest.raises(TypeError, match="without an active geometry"):
        svgfill.labels(table[["a"]], **SIZE)


def test_one_shape_on_the_canvas_however_small_is_no_miss():
    shapes = [square(-9, 0, 1), square(3.1, 3.1, 1e-4)]
    assert (svgfill.labels(shapes, **SIZE) == -1).all()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"grid": Affine.identity(), "transform": Affine.identity()}, "not both"),
        ({"grid": Affine.scale(1, 0)}, "without area"),
        ({"grid": (1, 2)}, "grid must be"),
    ],
)
def test_a_wrong_grid(options, message):
    with pytest.raises(ValueError, match=message):
        svgfill.labels([], **SIZE, **options)
