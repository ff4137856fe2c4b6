import numpy as np
import pytest
import shapely
from geometries import InPython, square
from polygons import BUILT_IN, premultiplied, triangle_mesh

import svgfill


def centres(size):
    return np.stack(np.meshgrid(*[np.arange(size) + 0.5] * 2), axis=-1)


def barycentric(triangle, size):
    points = np.concatenate([centres(size), np.ones((size, size, 1))], axis=-1)
    return points @ np.linalg.inv(np.column_stack([triangle, np.ones(3)]))


@pytest.mark.parametrize("antialias", ["none", "exact", "seamless"])
@pytest.mark.parametrize("seed", range(10))
def test_a_triangle_has_barycentric_colours(seed, antialias):
    random = np.random.default_rng(seed)
    size = 300 if seed == 0 else 40
    triangle = (np.array([(0, 0), (1, 0.3), (0.3, 1)]) + random.uniform(-0.3, 0.3, (3, 2))) * size
    colors = random.integers(0, 256, (3, 3 + seed % 2))
    expected = barycentric(triangle, size) @ np.column_stack([colors, [255] * 3])[:, :4]
    for backend in [*BUILT_IN, InPython()]:
        options = {"width": size, "height": size, "antialias": antialias, "backend": backend}
        found = svgfill.paint(triangle[None], vertex_colors=colors[None], **options)
        cover = svgfill.paint(triangle[None], **options)[..., 3]
        inside = (cover == 255) & (barycentric(triangle, size).min(axis=-1) > 0)
        assert inside.sum() > 50
        assert abs(premultiplied(found) - premultiplied(expected))[inside].max() <= 1.5
        assert seed % 2 or abs(found - expected)[inside].max() <= 0.51
        assert not found[cover == 0].any()


@pytest.mark.parametrize("backend", BUILT_IN)
@pytest.mark.parametrize("corners", [3, 4])
def test_a_mesh_has_no_seams(corners, backend):
    mesh = triangle_mesh(np.random.default_rng(2), 48, 6)
    if corners == 4:
        mesh = np.concatenate([mesh[:36], mesh[36:, 1:2]], axis=1)
    mesh = np.round(mesh)

    def field(points):
        return points @ [[4, 0, -2], [0, 4, -1]] + [20, 30, 200]

    options = {"width": 48, "height": 48, "antialias": "seamless", "backend": backend}
    found = svgfill.paint(mesh, vertex_colors=field(mesh), **options)
    assert (found[..., 3] == 255).all()
    assert abs(found[..., :3] - field(centres(48))).max() <= 1


def test_each_span_runs_between_its_own_edges():
    notched = [(0, 0), (2, 0), (2, 2), (4, 2), (4, 0), (6, 0), (6, 4), (0, 4)]
    reds = [(red, 0, 0) for red in (0, 100, 100, 200, 200, 40, 40, 0)]
    found = svgfill.paint([notched], vertex_colors=[reds], width=6, height=1)
    assert found[0, :, 0].tolist() == [25, 75, 0, 0, 160, 80]


@pytest.mark.parametrize("turn", [1, -1])
def test_colours_stay_with_their_vertices_when_a_ring_is_turned(turn):
    shape = shapely.Polygon(square(0, 0, 2)[::turn])
    reds = np.array([(100 * x, 0, 0) for x, _ in shape.exterior.coords])
    for colors in (reds, [[], reds.astype(int).tolist()]):
        found = svgfill.paint([None, shape], vertex_colors=colors, width=2, height=1)
        assert found[0, :, 0].tolist() == [50, 150]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"vertex_colors": np.zeros((2, 3, 4), int)}, "polygon 0 has 4 vertices, but 3"),
        ({"vertex_colors": np.zeros((1, 4, 4), int)}, "for 1 polygons, not 2"),
        ({"vertex_colors": np.zeros((2, 4, 2), int)}, "3 or 4 whole numbers"),
        ({"vertex_colors": np.arange(32).reshape(2, 4, 4) * 10}, "polygon 1 has the vertex colour"),
        ({"vertex_colors": np.ones((2, 4, 4))}, "not floats up to 1"),
        ({"vertex_colors": np.full((2, 4, 4), 1.5)}, "polygon 0 has the vertex colour"),
        ({"vertex_colors": [["red"] * 4, ["rde"] * 4]}, "polygon 1.*'rde'"),
        ({"vertex_colors": "red"}, "must be an array"),
        ({"vertex_colors": np.zeros((2, 4, 4), int), "colors": "red"}, "not both"),
    ],
)
def test_wrong_colours_are_named(options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        svgfill.paint([square(0, 0, 1)] * 2, width=1, height=1, **options)
