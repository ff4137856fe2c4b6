"""Where each kind of box ends up, in a page of 100 by 60. The values are calculated from CSS."""

import pytest
from html_rig import areas, block, letters

SQUARE = "width: 10px; height: 10px;"
ICON = '<svg xmlns="http://www.w3.org/2000/svg" style="background: red; {}" {}/>'


@pytest.mark.parametrize(
    ("html", "expected"),
    [
        ("a<p></p><p></p><p>b</p>", [(0, 8), (0, 28)]),
        ('<div style="margin-top: 4px"><p>a</p></div>', [(0, 18)]),
        ('<div style="margin-top: 4px; padding-top: 1px"><p>a</p></div>', [(0, 23)]),
        ('<div style="margin-top: 4px; overflow: hidden"><p>a</p></div>', [(0, 22)]),
        ('<p>a</p><div style="margin-top: -4px">b</div>', [(0, 18), (0, 34)]),
    ],
)
def test_margins_collapse(html, expected):
    assert letters(html) == expected


def test_a_block_splits_the_inline_box_around_it():
    found = letters("a<span>b<div>c</div>d</span>e")
    assert found == [(0, 8), (10, 8), (0, 18), (0, 28), (10, 28)]


@pytest.mark.parametrize(
    ("style", "expected"),
    [
        ("width: 50%; padding: 5%; box-sizing: border-box; height: 20px", (0, 0, 50, 20)),
        ("width: 40px; aspect-ratio: 2; margin-left: auto", (60, 0, 40, 20)),
        ("width: min-content", (0, 0, 20, 20)),
        ("width: fit-content; min-height: 15px", (0, 0, 40, 15)),
        ("max-width: calc(50% - 20px); max-height: 12px", (0, 0, 30, 12)),
        ("width: 30", (0, 0, 100, 10)),
    ],
)
def test_sizes(style, expected):
    assert areas(block(style, "ab c")) == [expected]


@pytest.mark.parametrize(
    ("html", "style", "expected"),
    [
        ("a&#9;b", "white-space: pre; tab-size: 4", [(0, 8), (40, 8)]),
        ("a b", "text-indent: 15px; width: 30px", [(15, 8), (0, 18)]),
        ('<span style="padding: 0 3px"> a </span> b', "", [(3, 8), (26, 8)]),
        ('a<span style="margin-left: 7px"/>b', "", [(0, 8), (17, 8)]),
        ("<foo>a</foo><x:y xmlns:x='urn:x'>b</x:y>", "", [(0, 8), (10, 8)]),
        ("<details><summary style='display: block'>a</summary>b</details>", "", [(0, 8)]),
    ],
)
def test_lines(html, style, expected):
    assert letters(html, style) == expected


@pytest.mark.parametrize(
    ("style", "count"),
    [
        ("white-space: nowrap; overflow: hidden; text-overflow: ellipsis", 2),
        ("display: -webkit-box; -webkit-line-clamp: 2", 4),
    ],
)
def test_an_ellipsis_takes_the_place_of_what_is_cut(style, count):
    # The test font has no ellipsis, so the fallback font draws one of three dots.
    assert len(letters("ab cd ef", "width: 35px;" + style)) == count + 3


def test_text_runs_round_floats():
    left, right = (
        f'<i style="float: {side}; width: 30px; height: 15px"/>' for side in ("left", "right")
    )
    found = letters(f"{left}{right}a b c d e")
    assert found == [(30, 8), (50, 8), (30, 18), (50, 18), (0, 28)]


@pytest.mark.parametrize(
    ("style", "expected"),
    [
        ("float: left; width: 50px", (0, 15, 50, 10)),
        ("float: right; width: 30px", (70, 0, 30, 10)),
        ("clear: left", (0, 15, 100, 10)),
        ("overflow: hidden", (60, 0, 40, 10)),
        ("", (0, 0, 100, 10)),
    ],
)
def test_a_box_after_a_float(style, expected):
    html = '<i style="float: left; width: 60px; height: 15px"/>' + block("height: 10px;" + style)
    assert areas(html) == [expected]


@pytest.mark.parametrize(
    ("style", "expected"),
    [
        (SQUARE + "position: absolute; right: 5px; bottom: 0", (80, 35, 10, 10)),
        (SQUARE + "position: absolute; inset: 0; margin: auto", (45, 20, 10, 10)),
        ("position: absolute; inset: 10% 50% 0 0", (5, 9, 45, 36)),
        (SQUARE + "position: absolute", (5, 15, 10, 10)),
        (SQUARE + "position: fixed; right: 0; top: 0", (90, 0, 10, 10)),
        (SQUARE + "position: relative; left: 10%; bottom: 3px", (14, 12, 10, 10)),
        (SQUARE + "transform: scale(2)", (0, 10, 20, 20)),
    ],
)
def test_positions(style, expected):
    assert areas("a" + block(style), "position: relative; margin: 5px; height: 40px") == [expected]


def test_z_index_decides_what_is_on_top():
    html = "".join(
        block(f"width: {width}px; height: 1px; position: {position}; z-index: {z}")
        for width, position, z in (
            (1, "absolute", 2),
            (2, "relative", "auto"),
            (3, "static", 9),
            (4, "absolute", -1),
        )
    )
    assert [width for _, _, width, _ in areas(html)] == [4, 3, 2, 1]


@pytest.mark.parametrize(
    ("style", "items", "expected"),
    [
        ("gap: 10px", ("flex: 1", "flex: 2"), [(0, 0, 30, 10), (40, 0, 60, 10)]),
        ("", ("flex: 1; max-width: 20px", "flex: 1"), [(0, 0, 20, 10), (20, 0, 80, 10)]),
        ("", ("width: 100px", "width: 100px; flex-shrink: 3"), [(0, 0, 75, 10), (75, 0, 25, 10)]),
        ("", ("width: 200px; flex: none", "width: 50px"), [(0, 0, 200, 10), (200, 0, 10, 10)]),
        ("", ("height: 30px", "margin-left: auto"), [(0, 0, 10, 30), (90, 0, 10, 30)]),
        ("align-items: baseline", ("padding-top: 6px", ""), [(0, 0, 10, 16), (10, 6, 10, 10)]),
        (
            "flex-direction: row-reverse",
            ("order: 1", "width: 5px"),
            [(95, 0, 5, 10), (85, 0, 10, 10)],
        ),
        (
            "flex-wrap: wrap; gap: 4px; justify-content: center",
            ("width: 60px", "width: 40px"),
            [(20, 0, 60, 10), (30, 14, 40, 10)],
        ),
        (
            "flex-direction: column; min-height: 50px",
            ("flex: 1", "align-self: center"),
            [(0, 0, 100, 40), (45, 40, 10, 10)],
        ),
    ],
)
def test_flex(style, items, expected):
    assert areas("".join(block(item, "a") for item in items), "display: flex;" + style) == expected


@pytest.mark.parametrize(
    ("style", "items", "expected"),
    [
        (
            "grid-template-columns: 20px 1fr; gap: 5px",
            ("", "", "grid-column: span 2"),
            [(0, 0, 20, 10), (25, 0, 75, 10), (0, 15, 100, 10)],
        ),
        (
            "grid-template-columns: repeat(auto-fill, minmax(45px, 1fr))",
            ("", "", ""),
            [(0, 0, 50, 10), (50, 0, 50, 10), (0, 10, 50, 10)],
        ),
        (
            "grid-template: 'p p' 15px 'q r' / auto 1fr",
            ("grid-area: r", "grid-area: p", ""),
            [(10, 15, 90, 10), (0, 0, 100, 15), (0, 15, 10, 10)],
        ),
        ("place-items: center; height: 40px", ("",), [(45, 15, 10, 10)]),
    ],
)
def test_grid(style, items, expected):
    assert areas("".join(block(item, "a") for item in items), "display: grid;" + style) == expected


@pytest.mark.parametrize(
    ("attributes", "rows", "expected"),
    [
        (
            "",
            ["<td>ab</td><td>c</td>", "<td>d</td><td>e</td>"],
            [(2, 10), (12, 10), (24, 10), (2, 22), (24, 22)],
        ),
        ('cellspacing="0" width="90"', ["<td>ab</td><td>c</td>"], [(0, 8), (10, 8), (60, 8)]),
        ('cellspacing="0" width="100%"', ['<td width="20%">a</td><td>b</td>'], [(0, 8), (20, 8)]),
        (
            'cellspacing="0"',
            [
                '<td rowspan="2">a</td><td>b</td>',
                "<td>c</td>",
                '<td colspan="2" align="right">d</td>',
            ],
            [(0, 13), (10, 8), (10, 18), (10, 28)],
        ),
        (
            'style="table-layout: fixed; width: 100px; border-spacing: 0"',
            ["<td>a</td><td>b</td>", "<td>cd</td>"],
            [(0, 8), (50, 8), (0, 18), (10, 18)],
        ),
    ],
)
def test_tables(attributes, rows, expected):
    html = "".join(f"<tr>{row}</tr>" for row in rows)
    assert letters(f"<table {attributes}>{html}</table>") == expected


def test_the_body_of_a_table_takes_its_spare_height():
    head, body = "<tr><td>a</td></tr>", f"<tr><td>{block('height: 100%', 'b')}</td></tr>"
    html = f'<table cellspacing="0" height="50"><thead>{head}</thead><tbody>{body}</tbody></table>'
    assert areas(html) == [(0, 10, 10, 40)]


def test_collapsed_borders_are_shared():
    cell = '<td style="border: {}px solid transparent">{}</td>'.format
    row = cell(2, block("", "a")) + cell(4, block("", "b"))
    html = f'<table style="border-collapse: collapse"><tr>{row}</tr></table>'
    assert areas(html) == [(2, 4, 10, 10), (16, 4, 10, 10)]


@pytest.mark.parametrize(
    ("style", "attributes", "size"),
    [
        ("", 'width="30" height="2em"', (30, 20)),
        ("", 'viewBox="0 0 4 1"', (100, 25)),
        ("height: 10px", 'viewBox="0 0 4 1"', (40, 10)),
        ("width: 50%", 'width="8" height="5"', (50, 5)),
        ("max-height: 5px", 'viewBox="0 0 4 1"', (20, 5)),
        ("", "", (300, 150)),
    ],
)
def test_the_size_of_an_inline_svg(style, attributes, size):
    assert areas(ICON.format("display: block;" + style, attributes)) == [(0, 0, *size)]


def test_an_inline_svg_stands_on_the_baseline():
    assert areas(ICON.format("", 'width="5" height="20"') + "<b>a</b>") == [
        (0, 0, 5, 20),
        (5, 12, 10, 10),
    ]


def test_an_inline_svg_is_moved_by_its_attribute():
    html = ICON.format("display: block", 'width="5" height="5" transform="translate(3 4)"')
    assert areas(html) == [(3, 4, 5, 5)]


def test_a_marker_hangs_before_its_item():
    html = '<ol style="margin: 0; list-style: lower-roman" start="2"><li>a</li></ol>'
    assert letters(html)[:3] == [(40, 8), (0, 8), (10, 8)]


@pytest.mark.parametrize(
    ("mode", "expected"),
    [
        ("vertical-rl", [(30, 0, 10, 20), (20, 4, 10, 10)]),
        ("vertical-lr", [(0, 0, 10, 20), (10, 4, 10, 10)]),
        ("sideways-lr", [(0, 30, 10, 20), (10, 40, 10, 10)]),
    ],
)
def test_vertical_text(mode, expected):
    html = '<b>ab</b><br/><b style="margin-top: 4px">c</b>'
    assert areas(html, f"writing-mode: {mode}; width: 40px; height: 50px") == expected


def test_generated_content():
    sheet = (
        '<style>i::before { content: "a" attr(id) } i:after { content: ""; padding: 5px }</style>'
    )
    assert letters(sheet + '<i id="b" style="font-style: normal">c</i>d') == [
        (0, 8),
        (10, 8),
        (20, 8),
        (40, 8),
    ]
