"""Where glyphs go. Each is a box 10 px wide and 5 px high that stands on the baseline."""

import pickle

import pytest
from font_builder import BOXES, LETTERS, boxes, heights, make_font, origins, scene_of, shapes_in

import svgfill
from svgfill._base.errors import LimitError, SvgWarning
from svgfill._base.limits import Limits
from svgfill.scene.bounds import object_bounds

ALEF, BET = "\u05d0", "\u05d1"
MIXED = make_font(chars=LETTERS + ALEF + BET + "\u65e5", height={ALEF: 100, BET: 200, "b": 700})


def xs(body, **options):
    return [x for x, _ in origins(body, **options)]


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ('x="5" y="20"', [(5, 20), (15, 20), (25, 20)]),
        ('x="5 50" y="20"', [(5, 20), (50, 20), (60, 20)]),
        ('x="10%" y="2em 50%"', [(20, 20), (30, 50), (40, 50)]),
        ('dx="1 2" dy="10 0 5"', [(1, 10), (13, 10), (23, 15)]),
        ('x="50" text-anchor="middle"', [(35, 0), (45, 0), (55, 0)]),
        ('x="50" text-anchor="end" letter-spacing="2"', [(16, 0), (28, 0), (40, 0)]),
        ('x="50" direction="rtl"', [(20, 0), (30, 0), (40, 0)]),
        ('textLength="50"', [(0, 0), (20, 0), (40, 0)]),
        ('dominant-baseline="central"', [(0, 3), (10, 3), (20, 3)]),
        ('dominant-baseline="text-after-edge"', [(0, -2), (10, -2), (20, -2)]),
        ('font-size-adjust="1"', [(0, 0), (20, 0), (40, 0)]),
    ],
)
def test_attributes_of_text(attributes, expected):
    assert origins(f"<text {attributes}>abc</text>") == expected


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("  a \n <tspan> b </tspan> c ", [0, 20, 40]),
        ('<tspan xml:space="preserve"> a\n b</tspan>', [10, 40]),
        ('a<tspan display="none">b</tspan>c', [0, 10]),
        ('a<tspan visibility="hidden">b</tspan>c', [0, 20]),
        ('a<title>hint</title><a href="#">b</a>', [0, 10]),
        ('<tspan word-spacing="3">a b</tspan>', [0, 23]),
        ('a<tspan textLength="40">bc</tspan>d', [0, 10, 40, 70]),
        ("a\u200b\xadb", [0, 10]),
    ],
)
def test_content(content, expected):
    assert xs(f"<text>{content}</text>") == expected


def test_inner_positions_win_and_outer_ones_go_on():
    assert xs('<text x="0 20 40 60">a<tspan x="100">bc</tspan>d</text>') == [0, 100, 40, 60]


def test_last_rotation_repeats():
    assert boxes('<text rotate="0 90">abc</text>')[1:] == [(10, 0, 15, 10), (20, 0, 25, 10)]


def test_glyphs_are_stretched_to_a_length():
    body = '<text textLength="40" lengthAdjust="spacingAndGlyphs">ab</text>'
    assert boxes(body) == [(0, -5, 20, 0), (20, -5, 40, 0)]


def test_a_fitted_span_is_rigid_inside_another():
    body = '<text textLength="100">a<tspan textLength="30">bc</tspan></text>'
    assert xs(body) == [0, 70, 90]


def test_baseline_shifts_add_up():
    body = (
        '<text>a<tspan baseline-shift="super">b<tspan baseline-shift="50%">c</tspan></tspan></text>'
    )
    assert origins(body) == [(0, 0), (10, -4), (20, -9)]


def test_tref_copies_the_characters_only():
    body = '<defs><text id="t">a<tspan x="90">b</tspan></text></defs><text><tref href="#t"/></text>'
    assert xs(body) == [0, 10]


def test_kerning_crosses_spans_unless_turned_off():
    font = make_font(features="feature kern { pos a b -300; } kern;")
    assert xs('<text>a<tspan fill="red">b</tspan></text>', fonts=[font]) == [0, 7]
    assert xs('<text style="font-kerning: none">ab</text>', fonts=[font]) == [0, 10]


@pytest.mark.parametrize(
    ("attributes", "count"),
    [
        ("", 1),
        ('letter-spacing="1"', 2),
        ('x="0 30"', 2),
        ('style="font-variant-ligatures: none"', 2),
        ("""style='font-feature-settings: "liga" off'""", 2),
    ],
)
def test_ligatures(attributes, count):
    font = make_font(features="feature liga { sub f i by X; } liga;")
    assert len(boxes(f"<text {attributes}>fi</text>", [font])) == count


def test_small_capitals_are_made_where_the_font_has_none():
    assert heights('<text font-variant="small-caps">Aa</text>') == [5, 3.5]


def test_arabic_letters_join_across_spans():
    rules = "languagesystem arab dflt; feature init { sub u0628 by a; } init;"
    font = make_font(chars="a\u0628", height={"a": 900}, features=rules)
    body = '<text>\u0628<tspan font-size="20">\u0628</tspan></text>'
    assert boxes(body, [font]) == [(20, -9, 30, 0), (0, -10, 20, 0)]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (f"<text>a{ALEF}{BET}b</text>", [5, 2, 1, 7]),
        (f'<text direction="rtl">ab{ALEF}</text>', [1, 5, 7]),
        ('<text><tspan direction="rtl" unicode-bidi="bidi-override">ab</tspan></text>', [7, 5]),
        (f'<text>{ALEF}<tspan unicode-bidi="isolate">{BET}</tspan>b</text>', [2, 1, 7]),
        (f"<text>b{ALEF}({BET})</text>", [7, 5, 2, 5, 1]),
    ],
)
def test_bidirectional_order(body, expected):
    assert [bottom - top for _, top, _, bottom in sorted(boxes(body, [MIXED]))] == expected


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ('glyph-orientation-horizontal="20"', (50, 45, 60, 50)),
        ('glyph-orientation-horizontal="90"', (52, 42, 57, 52)),
        ('glyph-orientation-horizontal="200grad"', (50, 44, 60, 49)),
        ('glyph-orientation-horizontal="-90deg"', (53, 42, 58, 52)),
        ('writing-mode="tb" glyph-orientation-vertical="0"', (45, 53, 55, 58)),
        ('writing-mode="tb" glyph-orientation-vertical="90"', (50, 50, 55, 60)),
        ('writing-mode="tb" glyph-orientation-vertical="180"', (45, 52, 55, 57)),
        ('writing-mode="tb" glyph-orientation-vertical="270"', (48, 50, 53, 60)),
    ],
)
def test_glyphs_turn_within_their_cells(attributes, expected):
    assert boxes(f'<text x="50" y="50" {attributes}>a</text>') == [expected]


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ('font-weight="bold"', 7),
        ('font-weight="bold" font-size="20"', 10),
        ('font-weight="bold" x="10"', 10),
    ],
)
def test_kerning_crosses_a_change_of_weight_alone(attributes, expected):
    fonts = [make_font(features="feature kern { pos a b -300; } kern;"), make_font(weight=700)]
    assert xs(f"<text>a<tspan {attributes}>b</tspan></text>", fonts=fonts) == [0, expected]


def test_vertical_text_turns_latin_and_keeps_han_upright():
    latin, han = boxes('<text x="50" y="10" writing-mode="tb">a\u65e5</text>', [MIXED])
    assert latin == (47, 10, 52, 20)
    assert (han[0], han[2], han[3] - han[1]) == (45, 55, 5)
    assert 20 <= han[1] < han[3] <= 30


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ('path="M10 50H40"', [(10, 45, 20, 50), (20, 45, 30, 50)]),
        ('path="M10 50H40" startOffset="20"', [(30, 45, 40, 50)]),
        ('path="M10 50H40" side="right"', [(30, 50, 40, 55), (20, 50, 30, 55)]),
        ('href="#p" startOffset="1"', [(5, 10, 10, 20), (5, 20, 10, 30)]),
        ('href="#p" startOffset="50%" text-anchor="end"', [(5, 30, 10, 40), (5, 40, 10, 50)]),
        ('path="M0 0H20V20H0Z" startOffset="70"', [(-5, 0, 0, 10), (0, -5, 10, 0)]),
    ],
)
def test_text_on_a_path(attributes, expected):
    path = '<defs><path id="p" d="M0 0V100" pathLength="10" transform="translate(5)"/></defs>'
    assert boxes(f"{path}<text><textPath {attributes}>ab</textPath></text>") == expected


def test_a_text_path_without_a_path_is_reported():
    with pytest.warns(SvgWarning, match="no path"):
        assert xs("<text>a <textPath>b</textPath> c</text>") == [0, 30]


def test_decorations_take_the_paint_of_the_span_that_asks():
    body = '<text fill="red" text-decoration="underline line-through">'
    body += '<tspan fill="blue">ab</tspan></text>'
    assert boxes(body) == [(0, 0.5, 20, 1.5), (0, -5, 10, 0), (10, -5, 20, 0), (0, -3.5, 20, -2.5)]
    paints = [shape.fill.paint for shape, _ in shapes_in(scene_of(body).root)]
    assert paints == [(1, 0, 0, 1), (0, 0, 1, 1), (1, 0, 0, 1)]


def test_text_goes_on_from_the_end_of_a_path():
    assert origins('<text><textPath path="M0 50H90">a</textPath>b</text>') == [(0, 50), (90, 50)]


def test_the_bounding_box_is_that_of_the_cells():
    root = scene_of('<text x="5" y="20" letter-spacing="4">ab</text>').root
    assert object_bounds(root) == pytest.approx((5, 12, 29, 22), abs=0.01)


def test_inline_size_wraps():
    body = '<text x="50" style="inline-size: 40px; line-height: 2" text-anchor="end">a b cd</text>'
    assert origins(body) == [(20, 0), (40, 0), (30, 20), (40, 20)]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('<text style="white-space: pre">\n a\n\tb</text>', [20, 50]),
        ('<text style="white-space: pre-line">a\n  b</text>', [0, 20]),
        ('<g style="white-space: pre"><text>a  b</text></g>', [0, 20]),
        ('<g style="white-space: pre"><text style="white-space: inherit">a  b</text></g>', [0, 30]),
        ('<text style="white-space: pre">a<tspan>  b</tspan></text>', [0, 30]),
        ('<text style="white-space: normal" xml:space="preserve">a  b</text>', [0, 20]),
    ],
)
def test_text_that_is_not_wrapped_stays_on_one_line(body, expected):
    assert origins(body) == [(x, 0) for x in expected]


def test_wrapped_text_keeps_its_newlines_and_has_tab_stops():
    body = '<text style="white-space: pre; inline-size: 99px; tab-size: 3">a\tb\n\tc</text>'
    assert origins(body) == [(0, 0), (30, 0), (30, 10)]


@pytest.mark.parametrize("name", ["text-top", "text-bottom"])
def test_baselines_that_browsers_ignore(name):
    inner = f'<text dominant-baseline="{name}" alignment-baseline="{name}">a</text>'
    assert origins(f'{inner}<g dominant-baseline="central">{inner}</g>') == [(0, 0), (0, 3)]


def test_an_automatic_baseline_on_a_span_is_that_of_its_text():
    body = '<text dominant-baseline="central">a<tspan dominant-baseline="auto">b</tspan></text>'
    assert origins(body) == [(0, 3), (10, 3)]


def test_sideways_lr_text_runs_upwards():
    body = '<text x="20" y="50" dy="0 -3" style="writing-mode: sideways-lr">ab</text>'
    assert boxes(body) == [(15, 40, 20, 50), (15, 27, 20, 37)]


def test_svg_text_has_no_decoration_colour():
    body = '<text fill="red" style="text-decoration: underline blue">a</text>'
    paints = [shape.fill.paint for shape, _ in shapes_in(scene_of(body).root)]
    assert paints == [(1, 0, 0, 1)] * 2


@pytest.mark.parametrize("font", ["oblique 10deg 20px Boxes", "20px 'Boxes"])
def test_rarer_spellings_of_a_font(font):
    assert heights(f'<text style="font: {font}">a</text>') == [10]


def test_text_on_an_empty_path_is_hidden_without_a_warning():
    assert boxes('<path id="p"/><text><textPath href="#p">a</textPath></text>') == []
    with pytest.warns(SvgWarning, match="no path to follow"):
        scene_of('<g id="p"/><text><textPath href="#p">a</textPath></text>')


def test_flowed_text_fills_its_region_and_reports_the_rest():
    body = """<flowRoot><flowRegion><desc/><rect x="10" y="20" width="25" height="30"/></flowRegion>
        <flowPara>a b</flowPara><flowPara style="text-align: end">c</flowPara><flowPara>d</flowPara>
        </flowRoot>"""
    with pytest.warns(SvgWarning, match="overflows"):
        assert origins(body) == [(10, 28), (10, 38), (25, 48)]


def test_flowed_text_without_a_region_is_left_out():
    with pytest.warns(SvgWarning, match="left out text that has no shape"):
        assert origins("<flowRoot><flowRegion/><flowPara>a</flowPara></flowRoot>") == []


def test_an_invalid_value_is_reported_and_inherited_over():
    with pytest.warns(SvgWarning, match="invalid letter-spacing 'wide'"):
        assert xs('<g letter-spacing="1"><text letter-spacing="wide">ab</text></g>') == [0, 11]


@pytest.mark.parametrize(
    "attributes", ["", 'text-anchor="end" dx="3"', 'direction="rtl"', 'text-decoration="underline"']
)
def test_a_chunk_set_whole_lies_as_it_does_letter_by_letter(attributes):
    font = make_font(features="feature kern { pos a b -300; } kern;")
    body = f'<text x="50" {attributes} {{}}>ab c<tspan x="9" dy="9">def</tspan></text>'
    assert boxes(body.format(""), [font]) == boxes(body.format('rotate="0"'), [font])


def test_glyphs_that_overlap_are_covered_once():
    svg = """<svg xmlns="http://www.w3.org/2000/svg" width="20" height="5">
        <text y="5" dx="0 -5" font-size="10" fill-opacity="0.4">ab</text></svg>"""
    pixels = svgfill.render(svg, fonts=[BOXES], font_family="Boxes", system_fonts=False)
    assert pixels[2, :, 3].tolist() == [102] * 15 + [0] * 5


def test_filled_text_refers_to_its_outlines_and_stroked_text_copies_them():
    body, limits = f"<text {{}}>{'a' * 100}</text>", Limits(points=1000)
    curly = {"fonts": [], "font_family": "Arimo", "limits": limits}
    filled = boxes(body.format(""), **curly)
    with pytest.raises(LimitError, match="points"):
        boxes(body.format('stroke="red"'), **curly)
    assert boxes(body.format('stroke="red"'), **curly | {"limits": None}) == filled


def test_shared_outlines_survive_pickling():
    ((shape, _),) = shapes_in(scene_of('<text rotate="30">abc</text>').root)
    copy = pickle.loads(pickle.dumps(shape.path))
    assert len(copy) == len(shape.path) > 0
    assert (copy.segments(), copy.bounds()) == (shape.path.segments(), shape.path.bounds())


def test_text_that_the_source_spells_out_costs_less_than_copies():
    assert len(boxes("<text>abcdefghij</text>" * 400, limits=Limits(elements=10_000))) == 4000


def test_a_long_run_is_one_path():
    ((shape, _),) = shapes_in(scene_of(f"<text>{'a' * 20_000}</text>").root)
    assert shape.path.bounds()[2] == pytest.approx(200_000)


@pytest.mark.parametrize(
    "body",
    [
        f"<text>{'a' * 6000}</text>",
        f'<desc id="t">{"a" * 50}</desc><text>' + '<tref href="#t"/>' * 20 + "</text>",
        '<text style="text-decoration: underline wavy 1e-9px">a</text>',
    ],
    ids=["characters", "copies", "waves"],
)
def test_text_is_charged_to_the_limits(body):
    with pytest.raises(LimitError, match="elements"):
        scene_of(body, limits=Limits(elements=10_000))
