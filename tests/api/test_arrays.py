import numpy as np
import pytest
import shapely
import svgelements
from polygons import svg

import svgfill


def square(x, y, side):
    return np.array([(x, y), (x + side, y), (x + side, y + side), (x, y + side)])


def test_labels_give_the_top_shape():
    assert svgfill.labels([square(0, 0, 2), square(1, 1, 2)], width=4, height=3).tolist() == [
        [0, 0, -1, -1],
        [0, 1, 1, -1],
        [-1, 1, 1, -1],
    ]


def test_paint_puts_later_shapes_on_top():
    shapes = [
        svgfill.Polygon([square(0, 0, 2)], color="red"),
        svgfill.Polygon([square(1, 0, 1)], color=(0, 0, 255, 128)),
    ]
    assert svgfill.paint(shapes, width=3, height=1, background="white").tolist() == [
        [[255, 0, 0, 255], [127, 0, 128, 255], [255, 255, 255, 255]]
    ]


@pytest.mark.parametrize("colors", [["red", (0, 0, 255)], np.array([[255, 0, 0], [0, 0, 255]])])
def test_one_colour_for_each_shape(colors):
    shapes = np.stack([square(0, 0, 1), square(1, 0, 1)])
    found = svgfill.paint(shapes, width=2, height=1, colors=colors)
    assert found.tolist() == [[[255, 0, 0, 255], [0, 0, 255, 255]]]


def test_geo_shapes_keep_their_holes_whichever_way_they_turn():
    frame = shapely.Polygon(square(0, 0, 3), [square(1, 1, 1)])
    both = shapely.MultiPolygon([frame, shapely.box(4, 0, 5, 1)])
    feature = {"type": "Feature", "geometry": shapely.force_3d(both).__geo_interface__}
    _, points, (rings, polygons) = shapely.to_ragged_array([frame])
    expected = [[0, 0, 0, -1, 0], [0, -1, 0, -1, -1], [0, 0, 0, -1, -1]]
    for shapes in [[both], both, {"type": "FeatureCollection", "features": [feature]}]:
        assert svgfill.labels(shapes, width=5, height=3).tolist() == expected
    ragged = svgfill.labels(svgfill.PolygonArray(points, rings, polygons), width=3, height=3)
    assert ragged.tolist() == [row[:3] for row in expected]


@pytest.mark.parametrize(
    "transform",
    [(2, 0, 0, -1, 1, 3), [[2, 0, 1], [0, -1, 3]], (2, 0, 1, 0, -1, 3, 0, 0, 1)],
)
def test_transforms(transform):
    found = svgfill.spans(square(0, 0, 1), width=9, height=9, transform=transform)
    assert found.tolist() == [[2, 1, 3]]


def test_nothing_to_paint():
    assert (svgfill.labels([], width=2, height=2) == -1).all()
    assert not svgfill.paint([[], np.zeros((2, 2)), shapely.Polygon()], width=2, height=2).any()
    assert svgfill.spans([], width=2, height=2).shape == (0, 3)


@pytest.mark.parametrize(
    "wrong",
    [
        np.array([(0, 0), (1, np.nan), (2, 2)]),
        [[(0, 0), (np.inf, 1), (2, 2)]],
        np.zeros((4, 3)),
        [[(0, 0), (1,), (2, 2)]],
        {"type": "Polygon"},
    ],
)
def test_a_wrong_polygon_is_named(wrong):
    with pytest.raises(ValueError, match="polygon 2"):
        svgfill.paint([square(0, 0, 1), square(0, 0, 1), wrong], width=4, height=4)


def test_wrong_arguments():
    with pytest.raises(ValueError, match=r"'lake'.*ring 1.*NaN"):
        svgfill.Polygon([square(0, 0, 1), square(np.nan, 0, 1)], id="lake")
    with pytest.raises(ValueError, match="ring_offsets"):
        svgfill.PolygonArray(square(0, 0, 1), [0, 5])
    with pytest.raises(ValueError, match="2 colours for 1 polygons"):
        svgfill.paint([square(0, 0, 1)], width=4, height=4, colors=["red", "blue"])
    with pytest.raises(ValueError, match="transform"):
        svgfill.labels([], width=4, height=4, transform=np.ones((3, 3)))


def test_a_documents_polygons_paint_the_same_picture():
    document = svgfill.load(
        svg(
            '<g id="pair" transform="rotate(10)"><circle cx="30" cy="20" r="15" fill="teal"/>'
            '<path id="star" d="M32 0 51 60 1 22H63L13 60z" fill-rule="evenodd" fill="#fa08"'
            ' stroke="navy"/></g>'
        )
    )
    polygons = document.polygons(width=200)
    assert [(p.id, p.fill_rule) for p in polygons] == [
        ("pair", "nonzero"),
        ("star", "evenodd"),
        ("star", "nonzero"),
    ]
    painted = svgfill.paint(polygons, width=200, height=200, background="white").astype(int)
    assert abs(painted - document.render(width=200, background="white")).max() <= 1


def test_points_and_a_matrix_of_svgelements():
    ring = [svgelements.Point(x, y) for x, y in square(0, 0, 1).tolist()]
    shift = svgelements.Matrix("translate(1, 0)")
    assert svgfill.labels([ring], width=3, height=1, transform=shift).tolist() == [[-1, 0, -1]]


def test_a_contour_of_opencv_is_a_ring():
    outer, inner = (square(*box).reshape(-1, 1, 2) for box in ((0, 0, 3), (1, 0, 1)))
    assert svgfill.labels((outer, inner), width=4, height=1).tolist() == [[0, 1, 0, -1]]
    holed = svgfill.Polygon([outer, inner], "evenodd")
    assert svgfill.spans(holed, width=4, height=1).tolist() == [[0, 0, 1], [0, 2, 3]]


def test_colours_may_come_from_a_generator():
    pixels = svgfill.paint([square(0, 0, 1)], width=1, height=1, colors=iter(["blue"]))
    assert pixels.tolist() == [[[0, 0, 255, 255]]]


@pytest.mark.parametrize(
    ("shape", "options", "message"),
    [
        (square(0, 0, 1), {"transform": "scale(2)"}, "transform must be"),
        (square(0, 0, 1), {"transform": 2}, "transform must be"),
        (square(0, 0, 1), {"colors": 3}, "colors must be"),
        ([0, 0, 1, 1], {}, "polygon 0 is a flat list"),
    ],
)
def test_a_wrong_argument_is_named(shape, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        svgfill.paint([shape], width=1, height=1, **options)
