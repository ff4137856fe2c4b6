"""Finding and choosing fonts. The height of a glyph tells which font it came from."""

import base64
import multiprocessing
import os
import struct
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest
from font_builder import BOXES, boxes, heights, make_font, scene_of

from svgfill._base.errors import LimitError, SvgWarning
from svgfill._base.limits import Limits
from svgfill.css.families import Family, parse_families
from svgfill.fonts import index, system
from svgfill.fonts.library import list_fonts

WEIGHTS = [make_font(weight=weight, height=weight) for weight in (200, 400, 500, 800)]


def font_face(data, descriptors=""):
    url = "data:font/ttf;base64," + base64.b64encode(data).decode()
    return f"<style>@font-face {{ font-family: Own; src: url({url}); {descriptors} }}</style>"


@pytest.mark.parametrize(
    ("asked", "found"),
    [(100, 2), (300, 2), ("normal", 4), (450, 5), (501, 8), ("bold", 8), (900, 8), ("lighter", 2)],
)
def test_weights_are_matched_as_css_says(asked, found):
    assert heights(f'<text font-weight="{asked}">a</text>', WEIGHTS) == [found]


def test_width_counts_before_style_and_style_before_weight():
    fonts = [make_font(width=3, height=100), make_font(italic=True, weight=900, height=200), BOXES]
    assert heights('<text font-stretch="80%" font-style="italic">a</text>', fonts) == [1]
    assert heights('<text font-style="oblique">a</text>', fonts) == [2]


def test_bold_and_italic_are_synthesised_unless_forbidden():
    assert boxes('<text font-style="italic">a</text>') == [(0, -5, 11.25, 0)]
    assert heights('<text font-weight="bold">a</text>')[0] > 5.1
    assert heights('<text style="font-weight: bold; font-synthesis: none">a</text>') == [5]


def test_the_bundled_variable_font_needs_no_others():
    def stem(weight):
        body = f'<text font-size="100" font-weight="{weight}">I</text>'
        ((left, _, right, _),) = boxes(body, [], font_family=None)
        return right - left

    assert 9 < stem(400) < stem(550) < stem(700) < 15


def test_fallback_changes_the_font_of_one_cluster_only():
    other = make_font("Other", "ab\u65e5\u0301", height=900)
    assert heights("<text>a\u65e5b</text>", [BOXES, other]) == [5, 9, 5]
    assert heights("<text>ab\u0301a</text>", [BOXES, other]) == [5, 9, 9, 5]


def test_a_character_in_no_font_is_reported_once():
    with pytest.warns(SvgWarning, match=r"U\+65E5") as caught:
        assert heights("<text>\u65e5</text><text font-size='20'>\u65e5</text>") == [1, 2]
    assert len(caught) == 1


def test_a_substitution_is_reported_once():
    body = '<g font-family="Gone"><text>a</text><text font-style="italic">a</text></g>'
    with pytest.warns(SvgWarning, match="'Gone' is not available; using 'Boxes'") as caught:
        scene_of(body)
    assert len(caught) == 1


@pytest.mark.parametrize(
    "families",
    [
        "-apple-system, BlinkMacSystemFont, 'Segoe UI', sans-serif, 'Apple Color Emoji'",
        "'trebuchet ms', verdana, sans-serif",
        "Gone, system-ui",
        "Menlo, Consolas, monospace",
    ],
)
def test_a_system_font_stack_falls_back_quietly(families):
    body = f'<text font-family="{families}">a</text>'
    assert heights(body, generic_families={"monospace": "Boxes"}) == [5]


@pytest.mark.parametrize(
    ("families", "missed"),
    [
        ("Gone, sans-serif", "Gone"),
        ("Verdana, Tahoma", "Verdana"),
        ("Menlo, monospace", "monospace"),
    ],
)
def test_any_other_fallback_is_reported(families, missed):
    with pytest.warns(SvgWarning, match=f"'{missed}' is not available"):
        scene_of(f'<text font-family="{families}">a</text>')


@pytest.mark.parametrize(
    "family", ["Helvetica", "Gone, 'liberation sans'", "LiberationSans-W400", "fantasy", "Sans"]
)
def test_other_names_for_a_family(family):
    fonts = [BOXES, make_font("Liberation Sans", height=900)]
    generic = {"fantasy": "Liberation Sans"}
    assert heights(f'<text font-family="{family}">a</text>', fonts, generic_families=generic) == [9]


def test_family_lists():
    expected = (Family("A, B"), Family("C D"), Family("serif"), Family("serif", generic=True))
    assert parse_families("""'A, B',C   D, "serif" , SERIF""") == expected


@pytest.mark.parametrize("flavor", [None, "woff", "woff2"])
def test_font_face(flavor):
    rule = font_face(make_font("Any", height=900, flavor=flavor), "unicode-range: U+61")
    assert heights(f'{rule}<text font-family="Own">ab</text>') == [9, 5]


def test_a_range_that_the_text_does_not_use_is_never_read():
    rules = font_face(WEIGHTS[3], "unicode-range: U+??") + font_face(
        b"junk", "unicode-range: U+4??"
    )
    assert heights(f'{rules}<text font-family="Own">a</text>') == [8]


def test_font_face_descriptors_override_the_file():
    rules = font_face(WEIGHTS[0], "font-weight: bold") + font_face(WEIGHTS[3], "font-weight: 1 500")
    body = '<text font-family="Own">a<tspan font-weight="bold">a</tspan></text>'
    assert heights(rules + body) == [8, 2]


def test_font_face_reads_only_inside_the_resources(tmp_path):
    (tmp_path / "in").mkdir()
    for name in ("in/a.ttf", "b.ttf"):
        (tmp_path / name).write_bytes(WEIGHTS[3])
    body = (
        '<style>@font-face {{font-family: F; src: {}}}</style><text font-family="F, Boxes">a</text>'
    )
    assert heights(body.format("local(Gone), url(a.ttf)"), folder=tmp_path / "in") == [8]
    with pytest.warns(SvgWarning, match="b.ttf"):
        assert heights(body.format("url(../b.ttf)"), folder=tmp_path / "in") == [5]


def test_a_woff_that_unpacks_past_the_limit_is_refused():
    data = bytearray(make_font(flavor="woff"))
    struct.pack_into(">I", data, 44 + 12, 1 << 30)
    with pytest.raises(LimitError, match="input_bytes"):
        scene_of(font_face(data) + '<text font-family="Own">a</text>')


@pytest.mark.parametrize("data", [b"", b"not a font", BOXES[:200], b"wOF2" + bytes(9)], ids=len)
def test_a_broken_file_is_skipped_and_named(tmp_path, data):
    (tmp_path / "broken.ttf").write_bytes(data)
    (tmp_path / "good.ttf").write_bytes(BOXES)
    with pytest.warns(SvgWarning, match="broken.ttf"):
        assert heights("<text>a</text>", [str(tmp_path)]) == [5]


@pytest.mark.parametrize("flavor", [None, "woff", "woff2"])
def test_damaged_fonts_never_stop_the_text(flavor):
    random = Random(4)
    whole = make_font(chars="ab", flavor=flavor)
    for _ in range(100):
        data = bytearray(whole)
        for _ in range(3):
            data[random.randrange(len(data))] = random.randrange(256)
        with warnings.catch_warnings(action="ignore"):
            try:
                found = boxes(font_face(data) + '<text font-family="Own">abz</text>')
            except LimitError:
                continue
        assert found


class TestDiskCache:
    @pytest.fixture
    def scan(self, tmp_path):
        (tmp_path / "a.ttf").write_bytes(BOXES)

        def scan():
            found, problems, _ = system.index_folders(
                [str(tmp_path)], str(tmp_path / "c" / "cache")
            )
            return [face.traits for face in found.faces], problems

        return scan

    def test_spares_opening_the_files(self, scan, monkeypatch):
        first = scan()
        monkeypatch.delattr(index, "faces_in_file")
        assert scan() == first

    @pytest.mark.parametrize("junk", [b"", b"\xff{", b"3", b'[["a", 1, 2, "", [[1]]]]'])
    def test_may_be_corrupt(self, scan, tmp_path, junk):
        first = scan()
        (tmp_path / "c" / "cache").write_bytes(junk)
        assert scan() == first

    def test_may_be_unwritable(self, scan, tmp_path):
        (tmp_path / "c").write_bytes(b"")
        assert scan()[0][0].families == ("Boxes",)

    def test_follows_changes(self, scan, tmp_path):
        scan()
        (tmp_path / "a.ttf").write_bytes(make_font("Replacement"))
        (tmp_path / "b.ttf").write_bytes(b"junk")
        (traits,), (problem,) = scan()
        assert traits.families == ("Replacement",)
        assert "b.ttf" in problem


def test_list_fonts():
    lines = list_fonts((BOXES,), False, pytest.fail)
    assert lines[0].startswith("Arimo: italic, weight 400-700, width 100% (")
    assert lines[2:] == ["Boxes: normal, weight 400, width 100% (bytes)"]


def test_threads_share_fonts():
    fonts = [make_font(height=600)]
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda _: heights("<text>threads</text>", fonts), range(40)))
    assert results == [[6] * 7] * 40


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_fonts_work_after_a_fork():
    assert heights("<text>a</text>") == [5]
    child = multiprocessing.get_context("fork").Process(
        target=lambda: sys.exit(heights("<text>ab</text>") != [5, 5])
    )
    child.start()
    child.join()
    assert child.exitcode == 0


def test_a_document_without_text_loads_no_fonts():
    code = (
        """import sys, svgfill; svgfill.to_png('<svg viewBox="0 0 1 1"/>');"""
        "assert not {'uharfbuzz', 'svgfill.fonts', 'svgfill.text'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_an_embedded_font_that_is_still_open_costs_the_same():
    body = font_face(make_font(height=700, flavor="woff2")) + '<text font-family="Own">a</text>'
    assert heights(body) == [7]
    with pytest.raises(LimitError, match="unpacking fonts"):
        scene_of(body, limits=Limits(input_bytes=len(body) + 200))
    assert heights(body) == [7]
