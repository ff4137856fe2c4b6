import pytest
from svg_scenes import BLACK, BLUE, BOX, LIME, RED, fills, shape, shapes, warned

from svgfill import LimitError
from svgfill.css.declarations import parse_block
from svgfill.css.shorthands import SHORTHANDS


@pytest.mark.parametrize(
    ("sheet", "attributes"),
    [
        ("", 'fill="red" style="fill:lime"'),
        ("*{fill:lime}", 'fill="red"'),
        ("#a{fill:red}", 'id="a" style="fill:lime"'),
        ("#a{fill:lime} rect.b{fill:red}", 'id="a" class="b"'),
        (".c{fill:red} .b{fill:lime}", 'class="b c"'),
        ("rect{fill:lime!important}", 'style="fill:red"'),
        ("rect{fill:red !important}", 'style="fill:lime ! important"'),
        ("", 'style="FILL: /* ; */ LIME"'),
        ("", "style=\"font-family:'a;fill:red';fill:lime;content:url(a;fill:red)\""),
        ("rect{fill:lime} @layer a{#a{fill:red}}", 'id="a"'),
        ("@layer a,b; @layer b{rect{fill:lime}} @layer a{#a{fill:red}}", 'id="a"'),
        ("rect{fill:red!important} @layer a{*{fill:lime!important}}", ""),
        ("svg{fill:red; rect{fill:blue; &amp;.b{fill:lime}}}", 'class="b"'),
    ],
)
def test_the_strongest_declaration_wins(sheet, attributes):
    assert fills(f"<style>{sheet}</style><rect {BOX} {attributes}/>") == [LIME]


def test_an_invalid_value_gives_way_to_the_weaker_one():
    result, text = warned(fills, f'\n<rect {BOX} fill="lime" style="fill:greeen"/>')
    assert result == [LIME]
    assert "invalid fill 'greeen'" in text
    assert "2" in text


@pytest.mark.parametrize(
    ("keyword", "expected"), [("inherit", BLUE), ("unset", BLUE), ("initial", BLACK)]
)
def test_css_wide_keywords(keyword, expected):
    body = f'<g fill="blue"><rect {BOX} fill="red" style="fill:{keyword}"/></g>'
    assert fills(body) == [expected]


def test_current_color_is_inherited_as_a_keyword():
    body = f'<g color="red" fill="currentColor"><rect {BOX} color="lime"/><rect {BOX}/></g>'
    assert fills(body) == [LIME, RED]
    assert fills(f'<rect {BOX} fill="currentColor" color="currentColor"/>', color=BLUE) == [BLUE]


def test_an_inherited_em_is_that_of_the_element_that_wrote_it():
    body = f'<g font-size="10" stroke-width="2em"><rect {BOX} font-size="300%" stroke="red"/></g>'
    assert shape(body).stroke.pen.width == 20


def test_the_stylesheet_option_comes_after_the_documents_own():
    body = f"<style>rect{{fill:red}}</style><rect {BOX}/>"
    assert fills(body, stylesheet="rect{fill:lime}") == [LIME]


def test_equal_styles_share_their_pen():
    first, second = shapes(f'<rect {BOX} style="stroke:red"/><circle r="1" style="stroke:red"/>')
    assert first.stroke.pen is second.stroke.pen


@pytest.mark.parametrize(
    "text", ["a:b;C : d e;;", "--X:1;f:url(#a) red", "f:'a b', \"c\";g:1/2", "a:rgb(1 2 3/4)"]
)
def test_blocks_are_split_as_tinycss2_splits_them(text):
    from tinycss2 import parse_blocks_contents, serialize

    theirs = [
        (
            each.name if each.name.startswith("--") else each.lower_name,
            serialize(each.value).strip(),
        )
        for each in parse_blocks_contents(text, skip_whitespace=True)
    ]
    ours = [(each.name, each.text.replace("'", '"')) for each in parse_block(text, pytest.fail)]
    assert ours == theirs


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("12px serif", "normal|normal|normal|normal|12px|normal|serif"),
        ("italic 700 1em / 2 A B, c", "italic|normal|700|normal|1em|2|A B, c"),
        ("bold small-caps 40 Noto", "normal|small-caps|bold|normal|40|normal|Noto"),
        ("300 condensed large/1.5 'x'", "normal|normal|300|condensed|large|1.5|'x'"),
        ("normal normal calc(2px/2) x", "normal|normal|normal|normal|calc(2px/2)|normal|x"),
    ],
)
def test_the_font_shorthand(text, expected):
    assert "|".join(SHORTHANDS["font"][1](text)[:7]) == expected


@pytest.mark.parametrize(
    "style",
    [
        "--a:lime;fill:var(--a)",
        "fill:var(--missing, var(--also, lime))",
        "--g:255;fill:rgb(0 var(--g) 0)",
        "--a:var(--b);--b:var(--a,red);fill:var(--a,lime)",
        "--outer:initial;fill:var(--outer,lime)",
        "--base:red;fill:var(--derived)",
    ],
)
def test_variables(style):
    outer = "--outer:red;--base:lime;--derived:var(--base)"
    assert fills(f'<g style="{outer}"><rect {BOX} style="{style}"/></g>') == [LIME]


def test_a_variable_without_a_value_unsets_the_property():
    result, text = warned(
        fills, f'<g fill="lime"><rect {BOX} fill="red" style="fill:var(--a)"/></g>'
    )
    assert result == [LIME]
    assert "no value" in text


def test_variables_cannot_grow_without_bound():
    doubling = ";".join(f"--v{i + 1}:var(--v{i}) var(--v{i})" for i in range(40))
    with pytest.raises(LimitError, match="css_value_bytes"):
        fills(f'<rect {BOX} style="--v0:a;{doubling};fill:var(--v40)"/>')


def test_a_prefixed_name_stands_for_the_property():
    leaf = shape(f'<rect {BOX} style="transform:scale(3);-webkit-transform:scale(2)"/>')
    assert leaf.transform == (2, 0, 0, 2, 0, 0)


@pytest.mark.parametrize("style", ["backdrop-filter:blur(1px)"])
def test_a_property_that_a_browser_would_show_is_warned_of(style):
    _, text = warned(fills, f'<rect {BOX} style="{style}"/>')
    assert f"the property {style.partition(':')[0]} is not supported" in text


def test_an_unsupported_property_that_has_no_effect_is_quiet():
    sheet = "<style>.absent { animation: spin 1s } rect { outline: 0; animation: none }</style>"
    assert fills(f"{sheet}<rect {BOX}/>") == [BLACK]
