import gc
import os
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import svgfill
from svgfill.markup import Tree

ICON = '<path d="M2 2h8v4z"/><circle cx="15" cy="6" r="3" fill="url(#g)" stroke="currentColor"/>'
DEFS = '<linearGradient id="g"><stop stop-color="red"/><stop offset="1"/></linearGradient>'
SYMBOL = f'<symbol id="a" viewBox="0 0 20 10">{ICON}</symbol>'
DOT = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0z"/></svg>'
LINKING = '<symbol id="a" viewBox="0 0 1 1"><image href="dot.svg" width="1" height="1"/></symbol>'


def svg(body, root=""):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {root}>{DEFS}{body}</svg>'


@pytest.mark.parametrize(
    "root",
    [
        "",
        'style="display: none"',
        'width="0" height="0" style="position: absolute; visibility: hidden"',
        'width="500" height="20" viewBox="9 9 9 9" opacity="0"',
    ],
)
@pytest.mark.parametrize(
    "options",
    [{}, {"width": 64, "color": "teal"}, {"crop": True}, {"width": 9, "height": 9, "fit": "cover"}],
    ids=str,
)
def test_a_symbol_is_drawn_like_a_file_of_its_own(root, options):
    alone = svgfill.to_png(svg(ICON, 'viewBox="0 0 20 10"'), **options)
    sheet = svg(f"<defs>{SYMBOL}</defs>", root)
    assert svgfill.to_png(sheet, element="a", strict=True, **options) == alone


@pytest.mark.parametrize(
    ("attributes", "size", "ink"),
    [
        ('viewBox="-4 -4 12 8"', (12, 8), (2, 1, 8, 5)),
        ('viewBox="-4 -4 12 8" width="24" x="50" refX="3"', (24, 16), (4, 2, 16, 10)),
        ('width="9" height="7"', (9, 7), (0, 0, 4, 1)),
        ("", (6, 4), (0, 0, 6, 4)),
    ],
)
def test_the_size_of_a_symbol(attributes, size, ink):
    sheet = svg(f'<symbol id="a" {attributes}><rect x="-2" y="-3" width="6" height="4"/></symbol>')
    image = svgfill.to_image(sheet, element="a")
    assert (image.size, image.getbbox()) == (size, ink)


@pytest.mark.parametrize(
    ("root", "options"), [('fill="lime"', {}), ("", {"stylesheet": "svg { fill: lime }"})]
)
def test_a_symbol_inherits_from_the_root(root, options):
    sheet = svg('<g fill="red"><symbol id="a"><rect width="1" height="1"/></symbol></g>', root)
    assert svgfill.render(sheet, element="a", **options).tolist() == [[[0, 255, 0, 255]]]


@pytest.mark.parametrize(("root", "zoom"), [("", 1), ('width="60" viewBox="0 0 20 10"', 3)])
def test_a_view_is_its_part_of_the_page(root, zoom):
    document = svgfill.load(svg(f'<view id="v" viewBox="10 0 10 10"/>{ICON}', root))
    part = document.render(crop=(10 * zoom, 0, 10 * zoom, 10 * zoom))
    assert np.array_equal(document.render(element="v"), part)
    assert len(document.polygons(element="v")) == 3


def test_symbols_lists_what_element_takes():
    body = f'<rect id="r" width="1" height="1"/><view id="v"/><symbol/><symbol id="r"/>{SYMBOL * 2}'
    document = svgfill.load(svg(body))
    assert (document.symbols(), document.ids()) == (["v", "a"], ["r"])
    assert document.render(element="r").shape == (1, 1, 4)
    assert svgfill.load(svg(ICON)).symbols() == []
    with pytest.raises(ValueError, match="did you mean 'a'"):
        document.render(element="aa")


@pytest.mark.parametrize("root", ["", 'width="0" height="0"', 'display="none"'])
def test_a_sheet_that_draws_nothing_says_so_when_it_is_drawn(root):
    heard = []
    document = svgfill.load(svg(SYMBOL, root), on_warning=heard.append)
    document.render(element="a")
    assert heard == []
    document.render()
    document.render()
    [warning] = heard
    assert "such as 'a', with element=" in str(warning)
    assert document.warnings == (warning,)
    with pytest.raises(svgfill.ParseError, match="sheet of symbols"):
        svgfill.render(svg(SYMBOL, root), strict=True)


def test_a_document_that_uses_its_symbols_is_quiet():
    assert svgfill.render(svg(f'{SYMBOL}<use href="#a"/>'), strict=True).any()


def test_a_symbol_has_its_own_warnings_and_limits():
    body = f'<symbol id="bad"><rect fill="nonsense"/></symbol>{SYMBOL}'
    document = svgfill.load(svg(body))
    with pytest.warns(svgfill.SvgWarning, match="nonsense"):
        document.render(element="bad")
    uses = [f'<use href="#s{n}"/>' * 9 for n in range(11)]
    nested = "".join(f'<symbol id="s{n}">{body}</symbol>' for n, body in enumerate([ICON, *uses]))
    document = svgfill.load(svg(nested))
    with pytest.raises(svgfill.LimitError):
        document.render(element="s11")
    assert document.render(element="s1").any()


def test_an_animated_symbol_has_frames():
    body = """<style>@keyframes k { to { fill: #fff } } rect { animation: k 2s linear }</style>
        <symbol id="a" viewBox="0 0 1 1"><rect width="1" height="1"/></symbol>"""
    frames = svgfill.frames(svg(body), fps=2, end=2, element="a")
    assert [frame[0, 0, 0] for frame in frames] == [0, 64, 128, 191]


def test_threads_share_a_sheet():
    body = "".join(
        f'<symbol id="s{n}"><rect width="{n}" height="1"/></symbol>' for n in range(1, 9)
    )
    document = svgfill.load(svg(body))
    with ThreadPoolExecutor(4) as pool:
        pictures = pool.map(lambda id: document.render(element=id), document.symbols() * 20)
        assert [picture.shape[1] for picture in pictures] == [*range(1, 9)] * 20


def test_links_in_a_symbol_do_not_move_with_the_current_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "dot.svg").write_bytes(DOT)
    (tmp_path / "sheet.svg").write_text(svg(LINKING))
    document = svgfill.load("sheet.svg", strict=True)
    os.chdir(tmp_path.parent)
    assert pickle.loads(pickle.dumps(document)).render(element="a")[0, 0, 3] == 255


def test_a_sheet_pickles():
    text = '<symbol id="t"><text class="é">a<tspan dy="2">ü</tspan>&lt;</text></symbol>'
    markup = svg(f"<style>.é {{ fill: red }}</style>{SYMBOL}{text}")
    document = svgfill.load(markup, on_warning=lambda warning: None, system_fonts=False)
    pictures = [document.to_png(element=id) for id in document.symbols()]
    copy = pickle.loads(pickle.dumps(document))
    assert [copy.to_png(element=id) for id in copy.symbols()] == pictures


def test_an_animation_pickles():
    body = '<rect width="1" height="1"><animate attributeName="opacity" to="0" dur="1s"/></rect>'
    copy = pickle.loads(pickle.dumps(svgfill.load(svg(body))))
    assert copy.duration == 1
    assert [frame[0, 0, 3] for frame in copy.frames(2, end=1)] == [255, 128]


def test_a_pickled_sheet_keeps_supplied_files_but_no_function():
    def copy(document):
        return pickle.loads(pickle.dumps(document))

    assert copy(svgfill.load(svg(LINKING), resources={"dot.svg": DOT})).render(element="a").any()
    document = svgfill.load(svg(LINKING), resources=lambda url: DOT)
    with pytest.warns(svgfill.SvgWarning, match="does not supply"):
        copy(document).render(element="a")
    document.render(element="a")
    assert copy(document).render(element="a").any()


@pytest.mark.parametrize(("body", "is_kept"), [(ICON, False), (SYMBOL, True)])
def test_only_a_sheet_keeps_its_tree(body, is_kept):
    pending, seen = [svgfill.load(svg(body))], {}
    while pending:
        if id(each := pending.pop()) not in seen and not callable(each):
            seen[id(each)] = each
            pending += gc.get_referents(each)
    assert any(isinstance(each, Tree) for each in seen.values()) == is_kept


def test_a_symbol_is_measured_in_its_own_picture():
    alone = svgfill.load(svg(ICON, 'viewBox="0 0 20 10" width="40"'))
    sheet = svgfill.load(svg(SYMBOL.replace("viewBox", 'width="40" viewBox')))
    assert sheet.bbox("a") == alone.bbox() == pytest.approx((4, 4, 33, 15), abs=0.05)
