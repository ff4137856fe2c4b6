"""Fragments in links to other files. fixtures/images has those that data URIs can show."""

import pytest

import svgfill

RED, LIME = [255, 0, 0, 255], [0, 255, 0, 255]
HALVES = """<view id="v" viewBox="1 0 1 1"/><path d="M0 0h1v1H0z" fill="red"/>
    <path d="M1 0h1v1H1z" fill="lime"/><symbol id="s"><path d="M0 0h9v9H0z"/></symbol>"""
STACK = """<style>g { display: none } g:target { display: inline }</style>
    <g id="a"><path d="M0 0h1v1H0z" fill="red"/></g>
    <g id="b"><path d="M0 0h1v1H0z" fill="lime"/></g>"""


def svg(body, view_box="0 0 2 1"):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view_box}">{body}</svg>'.encode()


def row(body, **options):
    files = {"halves.svg": svg(HALVES), "stack.svg": svg(STACK, "0 0 1 1")}
    return svgfill.render(svg(body), resources=files, **options)[0].tolist()


@pytest.mark.parametrize("tag", ["use", "image"])
def test_each_link_has_its_own_target(tag):
    links = (
        f'<{tag} href="stack.svg#{id}" x="{x}" width="1" height="1"/>' for x, id in enumerate("ba")
    )
    assert row("".join(links)) == [LIME, RED]


def test_without_a_fragment_nothing_is_the_target():
    body = '<use href="stack.svg#b"/><image href="stack.svg" x="1" width="1" height="1"/>'
    assert row(body) == [LIME, [0, 0, 0, 0]]
    assert row(f'{STACK}<use href="#a"/>') == [[0, 0, 0, 0]] * 2


@pytest.mark.parametrize("fragment", ["v", "svgView(viewBox(1,0,1,1))"])
def test_a_filter_shows_a_view(fragment):
    body = f"""<filter id="f" x="0" y="0" width="1" height="1">
        <feImage href="halves.svg#{fragment}"/></filter>
        <rect width="1" height="1" filter="url(#f)"/>"""
    assert row(body)[0] == LIME


def test_an_image_does_not_show_a_symbol():
    assert row('<image href="halves.svg#s" width="2" height="1"/>') == [RED, LIME]


@pytest.mark.parametrize("spec", ["viewBox(1,0,1,1)", "box(1))", "transform(spin))", "viewBox(1))"])
def test_an_invalid_view_shows_the_whole(spec):
    with pytest.warns(svgfill.SvgWarning, match="invalid view"):
        assert row(f'<image href="halves.svg#svgView({spec}" width="2" height="1"/>') == [RED, LIME]


def test_converting_a_file_again_for_each_fragment_is_paid_for():
    body = "".join(f'<image href="stack.svg#n{n}" width="1" height="1"/>' for n in range(100))
    with pytest.raises(svgfill.LimitError, match="load_work"):
        row(body, limits=svgfill.Limits(load_work=5_000_000))
