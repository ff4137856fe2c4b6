import io
import math

import numpy as np
import pytest
import svgelements as se

import svgfill


def document(body, attributes='width="40" height="40"'):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {attributes}>{body}</svg>'


def parsed(markup, **options):
    return se.SVG.parse(io.StringIO(markup), **options)


def assert_same_picture(source, markup):
    actual, expected = (svgfill.render(s, background="white") for s in (source, markup))
    assert actual.shape == expected.shape
    assert np.abs(actual.astype(int) - expected).max() <= 12
    assert (expected != 255).any()


def test_a_shape_is_drawn_where_its_coordinates_say():
    pixels = svgfill.render(se.Rect(2, 1, 3, 2, fill="red"))
    assert pixels.shape == (3, 5, 4)
    assert (pixels[1:, 2:] == (255, 0, 0, 255)).all()
    assert not pixels[0].any()


def test_the_canvas_holds_strokes_and_negative_coordinates():
    assert svgfill.load(se.Circle(0, 0, 10, stroke="blue", stroke_width=4)).size == (24, 24)
    assert svgfill.load(se.Path()).size == (1, 1)


def test_a_path_without_paint_is_black():
    assert (svgfill.render(se.Path("M0 0H2V2H0z")) == (0, 0, 0, 255)).all()


def test_a_groups_transform_counts_once():
    group = se.Group()
    group.extend([se.Rect(0, 0, 1, 1), se.Rect(2, 2, 1, 1)])
    group *= "scale(10)"
    assert svgfill.load(group).bbox() == (0, 0, 30, 30)


@pytest.mark.parametrize("reify", [True, False])
@pytest.mark.parametrize(
    "body",
    [
        '<path d="M2 2H18Q18 18 9 18C2 18 9 9 2 9z" fill="teal" fill-opacity=".4"/>',
        '<path d="M2 9A6 4 20 1 1 9 14z" transform="skewX(25)"/>',
        '<path d="M2 9A6 4 20 1 0 9 14z" transform="matrix(-1 .2 .3 1 14 -2)"/>',
        '<ellipse cx="6" cy="9" rx="5" ry="7" transform="skewX(25)"/>',
        '<rect x="2" y="2" width="15" height="9" rx="3" fill="rebeccapurple"/>',
        '<polygon points="9 1 14 18 1 7 18 7 4 18" fill="rgb(0 128 0)" fill-rule="evenodd"/>',
        '<path d="M3 9H18" stroke="red" stroke-dasharray="2 4" stroke-linecap="round"/>',
        '<g opacity=".5"><circle r="9"/><g><circle cx="9" r="9" fill="red"/></g></g>',
        '<defs><rect id="a" width="5" height="5"/></defs><use href="#a" x="7" y="3"/>',
    ],
)
def test_a_parsed_document_looks_like_its_source(body, reify):
    markup = document(body, 'width="40" height="40" viewBox="0 0 20 20"')
    assert_same_picture(parsed(markup, reify=reify), markup)


def test_text_is_drawn():
    markup = document('<text x="3" y="30" font-size="30" fill="navy">Hi</text>')
    actual, expected = (svgfill.render(s, system_fonts=False) for s in (parsed(markup), markup))
    assert expected.any()
    assert np.array_equal(actual, expected)


def test_an_image_is_drawn():
    dot = "data:image/svg+xml," + document("<circle r='30'/>").replace('"', "'").replace("<", "%3C")
    markup = document(f'<image x="5" y="9" width="20" height="20" href="{dot}"/>')
    assert_same_picture(parsed(markup), markup)


def test_what_svgelements_loses_is_reported():
    markup = document('<linearGradient id="g"/><rect width="9" height="9" fill="url(#g) red"/>')
    with pytest.warns(svgfill.SvgWarning, match=r"url\(#g\)"):
        assert tuple(svgfill.render(parsed(markup))[0, 0]) == (255, 0, 0, 255)
    with pytest.raises(svgfill.ParseError, match="mask"):
        svgfill.load(se.Rect(0, 0, 5, 5, mask="url(#m)"), strict=True)


def test_objects_that_are_not_drawings_are_refused():
    with pytest.raises(TypeError, match="Point"):
        svgfill.load(se.Point(1, 2))


def test_paths_are_resolved_into_document_pixels():
    markup = document(
        "<style>g > rect { fill: rebeccapurple }</style>"
        '<g id="layer" transform="translate(1 2)">'
        '<rect id="box" width="5" height="3" stroke="red" stroke-width="2" opacity=".2"/></g>'
        '<circle cx="9" cy="9" r="4" fill="none" stroke="blue"/>',
        'id="root" width="40" height="40" viewBox="0 0 20 20"',
    )
    box, circle = svgfill.load(markup).paths()
    assert isinstance(box, se.Path)
    assert (box.id, box.bbox(), box.stroke_width) == ("box", (2, 4, 12, 10), 4)
    assert (box.fill.hexa, box.stroke.hexa) == ("#66339933", "#ff000033")
    assert (circle.id, circle.fill.value) == (None, None)
    assert circle.length(error=1e-4) == pytest.approx(16 * math.pi, rel=1e-4)


def test_paths_draw_the_same_picture_again():
    markup = document(
        '<path d="M2 2h16v16h-16zm4 4h8v8h-8z" fill-rule="evenodd" fill="gold" stroke="navy"'
        ' stroke-dasharray="3 2" stroke-linejoin="round" transform="scale(2)"/>'
    )
    again = se.SVG(width=40, height=40)
    again.extend(svgfill.load(markup).paths())
    assert_same_picture(again, markup)


def test_a_shape_with_markers_keeps_its_id():
    markup = (
        '<svg xmlns="http://www.w3.org/2000/svg"><marker id="m"><circle r="1"/></marker>'
        '<path id="arrow" d="M0 0H9" stroke="red" marker-end="url(#m)"/></svg>'
    )
    assert {path.id for path in svgfill.load(markup).paths()} == {"arrow"}
