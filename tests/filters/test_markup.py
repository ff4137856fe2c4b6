"""Filters as documents write them: units, wiring, CSS functions, faults and limits."""

import numpy as np
import pytest

import svgfill

BOX = '<rect x="10" y="10" width="20" height="20" fill="#4080c0" {}/>'
PLAIN = (64, 128, 192, 255)
CLEAR = (0, 0, 0, 0)
WHOLE = 'filterUnits="userSpaceOnUse" x="0" y="0" width="100%" height="100%"'


def document(body):
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40">{body}</svg>'


def render(body, **options):
    return svgfill.render(document(body), **options)


def with_filter(steps, attributes="", target=""):
    return f'<filter id="f" {attributes}>{steps}</filter>' + BOX.format(
        f'filter="url(#f)" {target}'
    )


def with_css(value):
    return BOX.format(f'style="filter: {value}"')


def painted(pixels):
    ys, xs = np.nonzero(pixels[..., 3])
    return xs.min(), ys.min(), xs.max() + 1, ys.max() + 1


@pytest.mark.parametrize(
    ("attributes", "subregion", "box"),
    [
        ("", "", (8, 8, 32, 32)),
        ('x="0.25" height="50%"', "", (15, 8, 39, 18)),
        ('filterUnits="userSpaceOnUse" x="25%" y="3" width="1pc" height="5"', "", (10, 3, 26, 8)),
        ("", 'x="12" height="10%"', (12, 8, 32, 12)),
        ('primitiveUnits="objectBoundingBox"', 'y="0.5" width="25%"', (8, 20, 13, 32)),
    ],
)
def test_regions(attributes, subregion, box):
    assert painted(render(with_filter(f"<feFlood {subregion}/>", attributes))) == box


def test_a_subregion_defaults_to_the_union_of_its_inputs():
    steps = """<feFlood x="2" y="3" width="4" height="4" result="a"/>
        <feFlood x="20" y="21" width="4" height="4"/>
        <feComposite in2="a" operator="arithmetic" k4="1"/>"""
    pixels = render(with_filter(steps, WHOLE))
    assert painted(pixels) == (2, 3, 24, 25)
    assert tuple(pixels[4, 22]) == (255, 255, 255, 255)


def test_a_name_leads_to_the_latest_result_that_has_it():
    steps = """<feFlood flood-color="red" result="a"/><feFlood flood-color="lime" result="a"/>
        <feFlood flood-color="blue"/><feOffset in="a"/>"""
    assert tuple(render(with_filter(steps))[20, 20]) == (0, 255, 0, 255)


def test_a_style_sheet_can_tell_equal_primitives_apart():
    body = "<style>feFlood + feFlood { flood-color: lime }</style>"
    assert tuple(render(body + with_filter("<feFlood/><feFlood/>"))[20, 20]) == (0, 255, 0, 255)


def test_one_filter_fits_each_element_that_uses_it():
    body = with_filter('<feOffset dx="0.5"/>', f'{WHOLE} primitiveUnits="objectBoundingBox"')
    pixels = render(body + '<rect width="4" height="4" filter="url(#f)"/>')
    assert (painted(pixels[:5]), painted(pixels[5:])) == ((2, 0, 6, 4), (20, 5, 40, 25))


@pytest.mark.parametrize(("space", "level"), [("sRGB", 128), ("linearRGB", 188), ("auto", 128)])
def test_colour_space(space, level):
    steps = '<feComposite operator="arithmetic" k2="0" k4="1"/><feColorMatrix values="{}"/>'
    steps = steps.format("0.5 0 0 0 0  0 0 0 0 0  0 0 0 0 0  0 0 0 1 0")
    pixels = render(with_filter(steps, f'color-interpolation-filters="{space}"'))
    assert tuple(pixels[20, 20]) == (level, 0, 0, 255)


@pytest.mark.parametrize(
    ("value", "color"),
    [
        ("brightness(50%)", (32, 64, 96, 255)),
        ("contrast(0.25)", (112, 128, 144, 255)),
        ("GrayScale()", (119, 119, 119, 255)),
        ("invert(7)", (191, 127, 63, 255)),
        ("saturate(2)", (9, 137, 255, 255)),
        ("sepia(1)", (160, 142, 111, 255)),
        ("hue-rotate(0.5turn)", (174, 110, 46, 255)),
        ("hue-rotate(0) blur()", PLAIN),
        ("invert(1)brightness(calc(1 / 3))", (64, 42, 21, 255)),
        ("brightness(0) opacity(0.2)", (0, 0, 0, 51)),
    ],
)
def test_css_functions(value, color):
    assert tuple(render(with_css(value))[20, 20]) == color


def test_a_css_shadow_has_no_region():
    pixels = render(with_css("drop-shadow(rgb(255 0 0) -9px 8px)"))
    assert painted(pixels) == (1, 10, 30, 38)
    assert tuple(pixels[35, 3]) == (255, 0, 0, 255)


@pytest.mark.parametrize(
    "value",
    [
        "blur(-1px)",
        "blur(5%)",
        "invert(1) hue-rotate(45)",
        "invert(1), invert(1)",
        "drop-shadow(1px red 1px)",
        "drop-shadow(1px, 1px)",
        "sparkle(1)",
    ],
)
def test_an_invalid_list_is_ignored_whole(value):
    with pytest.warns(svgfill.SvgWarning, match="invalid filter"):
        assert np.array_equal(render(with_css(value)), render(BOX.format("")))


@pytest.mark.parametrize(
    ("body", "message", "color"),
    [
        (with_css("url(#gone)"), "gone", (64, 128, 192, 255)),
        (with_css("url(#gone) invert(1)"), "gone", (191, 127, 63, 255)),
        (with_filter(""), "no primitives", CLEAR),
        (with_filter("<feFlood/>", 'width="0"'), "empty region", CLEAR),
        (with_filter("<feOffset/>", 'href="#f"'), "itself", PLAIN),
        (with_filter('<feOffset in="later"/>'), "later", PLAIN),
        (with_filter('<feOffset dx="50%"/>'), "invalid dx", PLAIN),
        (with_filter('<feGaussianBlur stdDeviation="-9"/>'), "invalid stdDeviation", PLAIN),
        (with_filter('<feColorMatrix values="1 2"/>'), "invalid values", PLAIN),
        (with_filter('<feConvolveMatrix kernelMatrix="1"/>'), "kernelMatrix", CLEAR),
        (with_filter("<feDiffuseLighting/>"), "no light", CLEAR),
        (with_filter('<feImage href="#r"/>', target='id="r"'), "itself", CLEAR),
        (with_filter('<feOffset in="BackgroundImage"/>'), "background", CLEAR),
    ],
)
def test_faults_warn(body, message, color):
    with pytest.warns(svgfill.SvgWarning, match=message):
        assert tuple(render(body)[20, 20]) == color


def test_the_background_follows_transforms_and_stops_at_the_filtered_element():
    body = f"""<filter id="f" {WHOLE}><feOffset in="BackgroundAlpha" dx="5"/></filter>
        <g style="isolation: isolate"><rect x="2" y="2" width="4" height="4" fill="red"/>
        <g transform="scale(2)"><g filter="url(#f)"/></g><rect y="20" width="4" height="4"/></g>"""
    assert painted(render(body)[:, 8:]) == (4, 2, 8, 6)


@pytest.mark.parametrize("transform", ["scale(1)", "rotate(25 20 20)", "matrix(0 1 1 0 0.3 0)"])
def test_tiles_join_exactly(transform):
    steps = '<feTurbulence baseFrequency="0.2"/><feBlend in2="SourceGraphic"/>'
    body = with_filter(
        steps + '<feGaussianBlur stdDeviation="2.5 1"/>', "", f'transform="{transform}"'
    )
    tiles = [[render(body, crop=(x, y, 20, 20)) for x in (0, 20)] for y in (0, 20)]
    assert np.array_equal(np.vstack([np.hstack(row) for row in tiles]), render(body))


def test_a_vast_blur_of_vast_content_is_done_on_a_coarser_grid():
    body = '<rect x="-1e5" y="-1e5" width="100020" height="2e5" filter="blur(3000)"/>'
    assert abs(int(render(body)[20, 20, 3]) - 128) <= 1


@pytest.mark.parametrize(
    ("steps", "width", "limit"),
    [
        ('<feTurbulence numOctaves="1e9"/><feGaussianBlur stdDeviation="600"/>', 40, "filter_work"),
        (f'<feConvolveMatrix order="70" kernelMatrix="{"1 " * 4900}"/>', 1000, "filter_work"),
        ('<feGaussianBlur stdDeviation="0.02"/>' * 1000, 1000, "filter_work"),
        ('<feTurbulence/><feMorphology operator="dilate" radius="1e6"/>', 40, "filter_bytes"),
    ],
    ids=["octaves", "order", "primitives", "region"],
)
def test_absurd_work_is_refused_by_name(steps, width, limit):
    body = with_filter(steps, 'x="-1e4" y="-1e4" width="2e4" height="2e4"')
    with pytest.raises(svgfill.LimitError, match=f"the filter 'f' .* {limit}"):
        render(body, width=width)


def test_backgrounds_that_would_draw_too_much_again_are_cut_short(monkeypatch):
    monkeypatch.setattr("svgfill.svg.filters.pictures._MOST_BACKGROUND_ELEMENTS", 20)
    body = '<filter id="f"><feBlend in2="BackgroundImage" mode="darken"/></filter>'
    body += '<g enable-background="new">' + BOX.format('filter="url(#f)"') * 30 + "</g>"
    with pytest.warns(svgfill.SvgWarning, match="some is left out"):
        assert tuple(render(body)[20, 20]) == PLAIN
