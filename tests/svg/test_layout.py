import pytest
from svg_scenes import BOX, boxes, scene, shape, shapes, warned

from svgfill.scene.bounds import ink_bounds


@pytest.mark.parametrize(
    ("root", "size"),
    [
        ('width="1in" height="36pt"', (96, 48)),
        ('viewBox="5 5 40 20"', (40, 20)),
        ('viewBox="0 0 40 20" width="100"', (100, 50)),
        ('viewBox="0 0 40 20" width="100%" height="10"', (20, 10)),
        ('width="2em" height="3em" font-size="10"', (20, 30)),
        ('width="5" height="5" style="width:30px"', (30, 5)),
        ('width="50"', (50, 30)),
        ("", (15, 30)),
    ],
)
def test_document_size(root, size):
    assert scene(f'<rect x="5" y="20" {BOX}/>', root)[1:3] == size


@pytest.mark.parametrize(
    ("length", "pixels"),
    [
        ("1e1", 10),
        ("2.54cm", 96),
        ("4Q", 96 / 25.4),
        ("1pc", 16),
        ("25%", 50),
        ("2em", 32),
        ("10vw", 20),
        ("10vmin", 10),
        ("1rem", 16),
        ("calc(50% - 2 * 5px)", 90),
    ],
)
def test_units(length, pixels):
    assert boxes(f'<rect width="{length}" height="1"/>')[0][2] == pytest.approx(pixels)


def test_ch_is_the_width_of_the_fonts_zero():
    # The bundled font's digits are 1139 of 2048 units wide.
    (box,) = boxes('<rect font-size="2048" letter-spacing="1ch" width="1ch" height="1"/>')
    assert box[2] == pytest.approx(1139, abs=1)


def test_the_line_height_unit():
    body = '<g style="line-height:1.5"><rect font-size="10" width="2lh" height="1rlh"/></g>'
    assert boxes(body, root='viewBox="0 0 9 9" style="line-height:7px"') == [(0, 0, 30, 7)]


@pytest.mark.parametrize("length", ["nan", "inf", "1e999", "1_0", "5 px", "3furlong"])
def test_invalid_lengths_are_ignored(length):
    result, text = warned(boxes, f'<rect x="{length}" {BOX}/>')
    assert result == [(0, 0, 10, 10)]
    assert "invalid x" in text


@pytest.mark.parametrize(
    ("ratio", "box"),
    [
        ("xMidYMid", (50, 0, 150, 100)),
        ("xMaxYMin meet", (100, 0, 200, 100)),
        ("xMinYMax slice", (0, -100, 200, 100)),
        ("none", (0, 0, 200, 100)),
    ],
)
def test_aspect_ratio(ratio, box):
    body = f'<svg viewBox="0 0 10 10" preserveAspectRatio="{ratio}"><rect {BOX}/></svg>'
    assert boxes(body) == [box]


def test_a_nested_viewport_clips_and_sets_percentages():
    body = '<svg x="10" width="40" height="20" {}><rect width="50%" height="200%"/></svg>'
    assert boxes(body.format("")) == [(10, 0, 30, 40)]
    assert ink_bounds(scene(body.format("")).root) == (10, 0, 30, 20)
    assert ink_bounds(scene(body.format('overflow="visible"')).root) == (10, 0, 30, 40)


def test_a_nested_viewports_clip_path_is_in_the_units_of_its_content():
    body = f"""<clipPath id="c"><rect width="1" height="2"/></clipPath>
        <svg x="5" width="100" viewBox="0 0 10 10" clip-path="url(#c)"><rect {BOX}/></svg>"""
    assert ink_bounds(scene(body).root) == (5, 0, 15, 20)


@pytest.mark.parametrize(
    ("attributes", "box"),
    [
        ('transform="translate(5) scale(2)"', (25, 40, 45, 60)),
        ('transform="scale(9)" style="transform:translate(1em,10%)"', (26, 30, 36, 40)),
        ('transform="scale(9)" style="transform:none"', (10, 20, 20, 30)),
        ('transform="scale(-1)" transform-origin="center"', (180, 70, 190, 80)),
        ('transform="scale(2)" style="transform-box:fill-box"', (10, 20, 30, 40)),
        ('style="scale:2;transform-box:fill-box;transform-origin:bottom right"', (0, 10, 20, 30)),
        ('style="rotate:.25turn;translate:100px"', (70, 10, 80, 20)),
    ],
)
def test_transforms(attributes, box):
    assert boxes(f'<rect x="10" y="20" {BOX} {attributes}/>') == [pytest.approx(box)]


def test_css_transforms_need_units():
    result, text = warned(boxes, f'<rect {BOX} transform="scale(2)" style="transform:rotate(9)"/>')
    assert result == [(0, 0, 20, 20)]
    assert "invalid transform" in text


def test_geometry_properties():
    assert boxes('<circle r="1" cx="3" style="r:5px;cy:10%"/>') == [pytest.approx((-2, 5, 8, 15))]
    assert boxes("<path d='M0 0H1' style='d:path(\"M1 2L3 4\")'/>") == [(1, 2, 3, 4)]


def test_one_radius_stands_for_both():
    assert boxes('<ellipse ry="5"/>') == [pytest.approx((-5, -5, 5, 5))]
    rounded = shape('<rect width="40" height="10" rx="8"/>').path.segments()
    assert rounded == shape('<rect width="40" height="10" rx="8" ry="5"/>').path.segments()


def test_a_path_is_drawn_up_to_its_error():
    result, text = warned(boxes, '<path d="M0 0L5 5L9 oops"/>')
    assert result == [(0, 0, 5, 5)]
    assert "error at character" in text


def test_display_and_visibility():
    body = f"""<g display="none"><rect {BOX} display="inline"/></g>
        <g visibility="hidden"><rect {BOX}/><rect {BOX} visibility="visible"/></g>"""
    assert [leaf.fill is not None for leaf in shapes(body)] == [False, True]


@pytest.mark.parametrize(("language", "chosen"), [("de", "a"), ("fr-CA", "b"), ("en", "c")])
def test_switch(language, chosen):
    body = f"""<switch><title/><rect requiredExtensions="urn:x" {BOX}/>
        <rect id="a" systemLanguage="nl, de-AT" {BOX}/><rect id="b" systemLanguage="FR" {BOX}/>
        <rect id="c" {BOX}/></switch>"""
    assert shape(body, languages=(language,)).id == chosen


def test_unknown_svg_elements_warn_but_foreign_ones_do_not():
    result, text = warned(shapes, f'<blob><rect {BOX}/></blob><x:y xmlns:x="urn:x"/>')
    assert result == []
    assert "<blob>" in text
    assert "<y>" not in text


def test_a_clip_shape_on_the_root_is_laid_out_on_the_page():
    root = 'viewBox="0 0 40 40" style="clip-path:circle(50%)"'
    assert scene(f"<rect {BOX}/>", root).root.clip.content.path.bounds() == (0, 0, 40, 40)


def test_variables_in_geometry_attributes():
    body = '<rect x="var(--x, 3px)" width="var(--w)" height="calc(var(--w) * 2)" style="--w:5px"/>'
    assert boxes(body) == [(3, 0, 8, 10)]
    result, text = warned(boxes, '<rect x="var(--x)" width="1" height="1"/>')
    assert result == [(0, 0, 1, 1)]
    assert "var(--x)" in text
