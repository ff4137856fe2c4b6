import io

import pytest
from PIL import Image
from polygons import svg

import svgfill
from svgfill.scene import ids

WIDE = """<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20">
  <rect x="-50" y="-50" width="200" height="200" fill="red"/>
  <g transform="translate(10 5)">
    <rect id="box" width="8" height="4" fill="blue" stroke="blue" stroke-width="2"/>
  </g>
</svg>"""


@pytest.mark.parametrize(
    ("options", "size"),
    [
        ({}, (40, 20)),
        ({"width": None, "scale": None}, (40, 20)),
        ({"width": 100}, (100, 50)),
        ({"height": 5}, (10, 5)),
        ({"width": 30, "height": 30}, (30, 30)),
        ({"scale": 2.5}, (100, 50)),
        ({"dpi": 192, "scale": 2}, (160, 80)),
        ({"dpi": 300, "width": 10}, (10, 5)),
        ({"scale": 1e-9}, (1, 1)),
        ({"crop": (5, 5, 10, 4), "width": 50}, (50, 20)),
        ({"crop": True}, (200, 200)),
        ({"element": "box"}, (10, 6)),
        ({"element": "box", "crop": False}, (40, 20)),
    ],
)
def test_canvas_size(options, size):
    assert svgfill.to_image(WIDE, **options).size == size


def test_both_sides_fit_and_centre_the_drawing():
    column = svgfill.render(WIDE, width=40, height=40)[:, 0, 3]
    assert column.tolist() == [0] * 10 + [255] * 20 + [0] * 10


def test_sizes_that_differ_by_rounding_leave_no_border():
    assert svgfill.render(WIDE, width=45, height=23)[..., 3].min() == 255


def test_an_element_is_drawn_alone_and_in_place():
    pixels = svgfill.render(WIDE, element="box", crop=False)
    assert (pixels[4:10, 9:19] == [0, 0, 255, 255]).all()
    assert pixels[..., 3].sum() == 60 * 255


def test_bbox_and_ids():
    document = svgfill.load(WIDE)
    assert document.size == (40, 20)
    assert document.ids() == ["box"]
    assert document.bbox("box") == pytest.approx((9, 4, 10, 6))
    assert document.bbox() == pytest.approx((-50, -50, 200, 200))
    assert svgfill.load(svg("")).bbox() is None
    with pytest.raises(ValueError, match="'nothing'"):
        document.bbox("nothing")


def test_dpi_is_recorded():
    image = Image.open(io.BytesIO(svgfill.to_png(WIDE, dpi=300)))
    assert image.size == (125, 63)
    assert image.info["dpi"] == pytest.approx((300, 300), abs=0.02)


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"width": 0}, ValueError, "width"),
        ({"height": 1.5}, TypeError, "height"),
        ({"scale": float("nan")}, ValueError, "scale"),
        ({"crop": (0, 0, -1, 5)}, ValueError, "crop"),
        ({"crop": "1234"}, TypeError, "crop"),
        ({"antialias": "best"}, ValueError, "'seamless'"),
        ({"background": "blurple"}, ValueError, "blurple"),
        ({"backend": "cairo"}, ValueError, "general"),
        ({"threads": -1}, ValueError, "threads"),
        ({"widht": 5}, TypeError, "did you mean 'width'"),
        ({"resources": "no such folder"}, ValueError, "resources"),
        ({"limits": {}}, TypeError, "limits"),
        ({"width": 2_000_000}, svgfill.LimitError, "at most"),
        ({"limits": svgfill.Limits(canvas_pixels=799)}, svgfill.LimitError, "canvas_pixels"),
    ],
)
def test_wrong_options_are_named(options, error, words):
    with pytest.raises(error, match=words):
        svgfill.render(WIDE, **options)


def test_a_document_cannot_ask_for_a_huge_canvas():
    with pytest.raises(svgfill.LimitError, match="natural_pixels"):
        svgfill.to_png(svg("", 60_000))
    with pytest.raises(svgfill.LimitError, match="natural_pixels"):
        svgfill.render(svg("", 20_000))  # as a PNG, this size would be streamed
    assert svgfill.render(svg("", 60_000), width=10).shape == (10, 10, 4)


def test_measuring_every_element_walks_the_scene_once(monkeypatch):
    walks, chains = [], ids._chains
    monkeypatch.setattr(ids, "_chains", lambda root: walks.append(root) or chains(root))
    body = "".join(f'<rect id="r{x}" x="{x}" width="1" height="2"/>' for x in range(9))
    document = svgfill.load(svg(body))
    assert [document.bbox(id) for id in document.ids()] == [(x, 0, 1, 2) for x in range(9)]
    assert document.render(element="r8").shape == (2, 1, 4)
    assert len(walks) == 1


def test_a_missing_id_gets_a_hint():
    document = svgfill.load(svg('<clipPath id="s"/><rect id="r" width="1" height="1"/>'))
    with pytest.raises(ValueError, match="leave out the #"):
        document.render(element="#r")
    with pytest.raises(ValueError, match="definitions do not count"):
        document.bbox("s")


@pytest.mark.parametrize(
    ("ratio", "top", "bottom"),
    [
        ("xMinYMin", 255, 128),
        ("xMidYMid", 192, 192),
        ("xMinYMax meet", 128, 255),
        ("none", 255, 255),
    ],
)
def test_a_gap_from_rounding_goes_where_the_root_says(ratio, top, bottom):
    source = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 9.5"'
        f' preserveAspectRatio="{ratio}"><rect width="20" height="9.5"/></svg>'
    )
    alpha = svgfill.render(source, width=20, height=10)[:, 5, 3]
    assert (alpha[0], alpha[-1]) == (top, bottom)
