import pytest
from svg_scenes import BLUE, BOX, LIME, RED, boxes, fills, scene, shape, shapes, warned

from svgfill.geometry.affine import multiply
from svgfill.scene import Fill, LinearGradient, Shape

STOPS = '<stop stop-color="red"/><stop offset="1" stop-color="blue"/>'
PAINTED = '<rect x="10" y="20" width="40" height="30" fill="url(#g) lime"/>'


def test_a_gradient_inherits_through_href():
    body = f"""<radialGradient id="base" spreadMethod="reflect" y2="1">{STOPS}</radialGradient>
        <linearGradient id="g" href="#base" x1="25%"/>{PAINTED}"""
    stops = ((0, RED), (1, BLUE))
    assert fills(body) == [LinearGradient(0.25, 0, 1, 0, stops, "reflect", (40, 0, 0, 30, 10, 20))]


def test_stops_are_clamped_ordered_and_styled():
    body = f"""<linearGradient id="g" color="blue"><stop offset="60%" stop-opacity=".5"/>
        <stop offset=".2" stop-color="currentColor"/><stop offset="7" style="stop-color:red"/>
        </linearGradient>{PAINTED}"""
    assert fills(body)[0].stops == ((0.6, (0, 0, 0, 0.5)), (0.6, BLUE), (1, RED))


@pytest.mark.parametrize(
    ("server", "paint"),
    [
        ('<linearGradient id="g"/>', LIME),
        ('<linearGradient id="g"><stop stop-color="red"/></linearGradient>', RED),
        (f'<linearGradient id="g" x2="0">{STOPS}</linearGradient>', BLUE),
        (f'<radialGradient id="g" r="0">{STOPS}</radialGradient>', BLUE),
        (f'<pattern id="g" width="1"><rect {BOX}/></pattern>', LIME),
    ],
)
def test_degenerate_paint_servers(server, paint):
    assert fills(server + PAINTED) == [paint]


def test_the_fallback_colour():
    assert warned(fills, PAINTED)[0] == [LIME]
    body = (
        f'<linearGradient id="g">{STOPS}</linearGradient><path d="M0 0H9" stroke="url(#g) lime"/>'
    )
    assert shape(body).stroke.paint == LIME


def test_a_pattern_in_user_space_is_one_object():
    body = f'<pattern id="g" x="2" {BOX} patternUnits="userSpaceOnUse"><rect {BOX}/></pattern>'
    first, second = fills(body + PAINTED + '<circle r="4" fill="url(#g)"/>')
    assert first is second
    assert (first.width, first.transform) == (10, (1, 0, 0, 1, 2, 0))


def test_context_paint_stays_where_the_use_has_it():
    body = f"""<linearGradient id="g">{STOPS}</linearGradient>
        <defs><rect id="r" {BOX} transform="scale(2)"
        fill="context-stroke" stroke="context-fill"/></defs>
        <use href="#r" fill="lime" stroke="url(#g)"/>"""
    leaf = shape(body)
    assert leaf.stroke.paint == LIME
    assert multiply(leaf.transform, leaf.fill.paint.transform) == (20, 0, 0, 20, 0, 0)


def test_dashes():
    line = '<path d="M0 0H50" stroke="red" stroke-dasharray="{}" stroke-dashoffset="1" {}/>'
    assert tuple(shape(line.format("1em,2 3", "")).stroke.pen.dashes) == (16, 2, 3) * 2
    pen = shape(line.format("1 2", 'pathLength="10"')).stroke.pen
    assert (tuple(pen.dashes), pen.dash_offset) == ((5, 10), 5)


def test_paint_order():
    body = f"""<marker id="m"><rect {BOX} fill="blue"/></marker>
        <path d="M0 0H5V5" fill="lime" stroke="red" marker-end="url(#m)"
        paint-order="stroke markers"/>"""
    assert [(leaf.fill or leaf.stroke).paint for leaf in shapes(body)] == [RED, BLUE, LIME]


def test_markers_follow_the_path_and_the_stroke_width():
    body = """<marker id="m" refX="1" orient="auto-start-reverse">
        <rect width="3" height="1"/></marker>
        <path d="M10 10H20V30" stroke-width="2" marker-start="url(#m)" marker-end="url(#m)"/>"""
    assert boxes(body)[1:] == [(6, 8, 12, 10), (18, 28, 20, 34)]


def test_opacity_needs_a_group_only_where_parts_overlap():
    body = f'<rect {BOX} opacity=".5"/><rect {BOX} opacity="50%" stroke="red"/>'
    alone, both = scene(body).root.children
    assert isinstance(alone, Shape)
    assert (alone.fill.opacity, both.opacity) == (0.5, 0.5)


def test_a_clipped_group_isolates_the_blending_inside_it():
    body = f'<g clip-path="inset(1px)"><rect {BOX} style="mix-blend-mode:screen"/></g>'
    (group,) = scene(body).root.children
    assert group.isolate
    assert group.children[0].blend == "screen"


def test_a_clip_path_is_shared_and_holds_only_geometry():
    body = f"""<clipPath id="c" clip-rule="evenodd">
        <rect {BOX} fill="none" stroke="red" opacity="0"/></clipPath>
        <circle r="1" clip-path="url(#c)"/><circle r="2" clip-path="url('#c')"/>"""
    first, second = scene(body).root.children
    assert first.clip is second.clip
    (content,) = first.clip.content.children
    assert (content.fill, content.stroke) == (Fill((0, 0, 0, 1), 1, "evenodd"), None)


@pytest.mark.parametrize(
    ("clip", "box"),
    [
        ("circle()", (10, 0, 30, 20)),
        ("ellipse(25% 4px at right 5px top 0px)", (25, -4, 45, 4)),
        ("inset(10% 5px round 2px)", (5, 2, 35, 18)),
        ("rect(1px auto 50% 3px)", (3, 1, 40, 10)),
        ("xywh(1px 2px 50% 3px)", (1, 2, 21, 5)),
        ("polygon(evenodd, 0 0, 100% 50%, 0 100%) view-box", (0, 0, 200, 100)),
        ("path('M1 1H5V7Z')", (1, 1, 5, 7)),
    ],
)
def test_basic_shapes(clip, box):
    (group,) = scene(f'<rect width="40" height="20" clip-path="{clip}"/>').root.children
    content = group.clip.content
    assert content.path.bounds(content.transform) == pytest.approx(box, abs=1e-3)


def test_a_mask_carries_its_region():
    body = f'<mask id="m" mask-type="alpha"><rect {BOX}/></mask><rect {BOX} mask="url(#m)"/>'
    mask = scene(body).root.children[0].mask
    assert not mask.luminance
    assert mask.content.clip.content.path.bounds() == pytest.approx((-1, -1, 11, 11))


def test_definitions_and_editor_settings_outside_defs_do_not_warn():
    body = f"""<font><font-face font-family="A"/><glyph unicode="a" d="M0 0h9v9z"/></font>
        <namedview showgrid="false"/><rect {BOX} fill="red"/>"""
    assert fills(body) == [RED]


def test_a_warning_shows_the_end_of_an_unclosed_matrix():
    matrix = "matrix(" + ",".join(["1.00000000"] * 6)
    _, text = warned(fills, f'<rect {BOX} transform="{matrix}"/>')
    assert f"invalid transform '{matrix}' is ignored" in text


@pytest.mark.parametrize(
    ("shape", "copies"),
    [
        (f"<rect {BOX}/>", 0),
        ('<circle r="5"/>', 0),
        ('<ellipse rx="5"/>', 0),
        ('<line x2="5"/>', 2),
        ('<polyline points="0 0 5 0 5 5"/>', 3),
    ],
)
def test_only_lines_and_paths_have_markers(shape, copies):
    body = f'<marker id="m"><rect {BOX}/></marker><g style="marker:url(#m)">{shape}</g>'
    assert len(shapes(body)) == 1 + copies
