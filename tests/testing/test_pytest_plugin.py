"""The plugin as a user meets it, in a project of their own."""

import base64
import re
import subprocess
import sys
from importlib import metadata

import numpy as np
import pytest
from PIL import Image

PLUGIN = "svgfill.testing.plugin"
HEADER = """
import numpy as np
import pytest

def grey(level):
    return np.full((2, 3), level, np.uint8)
"""


@pytest.fixture
def project(pytester, monkeypatch):
    """Writes test_art.py, and runs pytest on it."""
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    monkeypatch.setattr(sys, "dont_write_bytecode", True)

    def run(source, *arguments):
        pytester.makepyfile(test_art=HEADER + source)
        return pytester.runpytest("-p", PLUGIN, *arguments)

    return run


def one_test(arguments):
    return f"def test_tile(match_reference):\n    match_reference({arguments})\n"


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


def test_a_missing_reference_fails_until_it_is_written(project, pytester):
    reference = pytester.path / "references/test_art/test_tile.png"
    result = project(one_test("grey(7)"))
    result.assert_outcomes(failed=1)
    result.stdout.fnmatch_lines(["*test_tile.png is missing", "*--svgfill-update*", "report: *"])
    assert not reference.exists()

    result = project(one_test("grey(7)"), "--svgfill-update")
    result.assert_outcomes(passed=1)
    result.stdout.fnmatch_lines(["wrote *test_tile.png"])
    assert np.array(Image.open(reference))[0, 0].tolist() == [7, 7, 7, 255]
    project(one_test("grey(7)")).assert_outcomes(passed=1)


def test_an_update_rewrites_only_what_does_not_match(project, pytester):
    reference = pytester.path / "references/test_art/test_tile.png"
    reference.parent.mkdir(parents=True)
    reference.write_text("a pointer left by large-file storage")
    project(one_test("grey(7)")).stdout.fnmatch_lines(["*is not a PNG image"])
    for level, stored in ((7, 7), (9, 7), (10, 10)):
        project(one_test(f"grey({level}), tolerance=2"), "--svgfill-update")
        assert np.array(Image.open(reference))[0, 0, 0] == stored


def test_a_failure_writes_images_and_a_page_and_a_pass_removes_them(project, pytester):
    folder = pytester.mkdir("out")
    (folder / "mine.actual.png").touch()
    project(one_test("grey(7)"), "--svgfill-update")
    project(one_test("grey(9)"), "--svgfill-report=out").assert_outcomes(failed=1)
    images = [
        folder / f"001-test_art.py-test_tile.{role}.png"
        for role in ("actual", "expected", "difference")
    ]
    assert [np.array(Image.open(image))[0, 0, 0] for image in images] == [9, 7, 214]
    page = (folder / "svgfill-report.html").read_text()
    embedded = re.findall(r'src="data:image/png;base64,([^"]*)"', page)
    assert [base64.b64decode(data) for data in embedded] == [each.read_bytes() for each in images]
    assert page.count("src=") == 3

    project("def test_other(): pass", "--svgfill-report=out")
    assert (folder / "svgfill-report.html").exists()
    project(one_test("grey(7)"), "--svgfill-report=out")
    assert names_in(folder) == ["mine.actual.png"]


def test_tolerances_come_from_the_call_or_else_the_configuration(project):
    project(one_test("grey(7)"), "--svgfill-update")
    project(one_test("grey(9)"), "-o", "svgfill_tolerance=2").assert_outcomes(passed=1)
    project(one_test("grey(9)"), "-o", "svgfill_max_pixels=6").assert_outcomes(passed=1)
    project(one_test("grey(9), tolerance=0"), "-o", "svgfill_tolerance=2").assert_outcomes(failed=1)
    result = project(one_test("grey(7)"), "-o", "svgfill_tolerance=some")
    result.stdout.fnmatch_lines(["*svgfill_tolerance must be a whole number*"])


def test_every_image_gets_a_reference_of_its_own(project, pytester):
    source = """
@pytest.mark.parametrize("name", ["home", "../a b", "../a/b", "x" * 300])
def test_icon(match_reference, name):
    match_reference(grey(1))

class TestSteps:
    def test_two(self, match_reference):
        match_reference(grey(1))
        match_reference(grey(2), "named.png")
        match_reference(grey(3))
"""
    project(source, "--svgfill-update").assert_outcomes(passed=5)
    names = names_in(pytester.path / "references/test_art")
    assert len(names) == 7
    plain = {"test_icon-home.png", "TestSteps.test_two.png", "TestSteps.test_two+2.png"}
    assert plain | {"named.png"} < set(names)


TWINS = """
@pytest.mark.parametrize("letter", ["a", "A", "B"])
def test_glyph(match_reference, letter):
    match_reference(grey(ord(letter)))

class TestId:
    def test_it(self, match_reference):
        match_reference(grey(1))

class TestID:
    def test_it(self, match_reference):
        match_reference(grey(2))
"""


def test_names_that_differ_only_in_case_get_files_that_differ_in_more(project, pytester):
    folder = pytester.path / "references/test_art"
    project(TWINS, "--svgfill-update", "test_art.py::test_glyph[A]").assert_outcomes(passed=1)
    (alone,) = names_in(folder)
    assert re.fullmatch(r"test_glyph-A-[0-9a-f]{8}\.png", alone)
    project(TWINS, "--svgfill-update").assert_outcomes(passed=5)
    names = names_in(folder)
    assert len(names) == len({name.lower() for name in names}) == 5
    assert {alone, "test_glyph-B.png"} < set(names)
    project(TWINS).assert_outcomes(passed=5)
    project(TWINS.replace('"a", ', "")).assert_outcomes(passed=4)


def test_references_of_twins_that_have_no_checksum_are_found_and_updated(project, pytester):
    """0.1.0 stored them so."""
    folder = pytester.path / "references/test_art"
    folder.mkdir(parents=True)
    stored = {"test_glyph-A.png": 65, "test_glyph-B.png": 66, "TestId.test_it.png": 1}
    for name, level in stored.items():
        Image.new("L", (3, 2), level).save(folder / name)
    project(TWINS).assert_outcomes(passed=3, failed=2)
    changed = TWINS.replace("ord(letter)", "ord(letter) + 1")
    project(changed, "--svgfill-update").assert_outcomes(passed=5)
    assert np.array(Image.open(folder / "test_glyph-A.png"))[0, 0, 0] == 66
    assert len({name.lower() for name in names_in(folder)}) == len(names_in(folder)) == 5
    project(changed).assert_outcomes(passed=5)


def test_names_are_escaped_in_the_page(project, pytester):
    source = '@pytest.mark.parametrize("name", ["<b>&\\"$sections"])\n'
    project(source + "def test_tile(match_reference, name):\n    match_reference(grey(1))")
    page = (pytester.path / "svgfill-diffs/svgfill-report.html").read_text()
    assert "test_tile[&lt;b&gt;&amp;&quot;$sections]" in page
    assert "[<b>" not in page


def test_only_a_png_can_be_a_reference(project):
    result = project(one_test("grey(1), 'icon.svg'"), "--svgfill-update")
    result.stdout.fnmatch_lines(["*a reference is a .png file, not 'icon.svg'"])


def test_an_expected_mismatch_is_not_reported(project, pytester):
    project("@pytest.mark.xfail\n" + one_test("grey(1)")).assert_outcomes(xfailed=1)
    assert not (pytester.path / "svgfill-diffs").exists()


def test_a_report_that_cannot_be_written_does_not_hide_the_failure(project, pytester):
    (pytester.path / "svgfill-diffs").touch()
    result = project(one_test("grey(1)"))
    result.assert_outcomes(failed=1)
    result.stdout.fnmatch_lines(["cannot write the report in *"])


def test_xdist_workers_share_one_report(project, pytester):
    source = """
@pytest.mark.parametrize("level", range(6))
def test_tile(match_reference, level):
    match_reference(grey(level))
"""
    result = project(source, "-p", "xdist", "-n", "2")
    result.assert_outcomes(failed=6)
    folder = pytester.path / "svgfill-diffs"
    assert (folder / "svgfill-report.html").read_text().count("<section") == 6
    levels = [np.array(Image.open(path))[0, 0, 0] for path in sorted(folder.glob("*.png"))]
    assert levels == list(range(6))


@pytest.mark.skipif(
    not metadata.entry_points(group="pytest11", module=PLUGIN), reason="svgfill is not installed"
)
def test_it_is_found_by_its_entry_point(pytester):
    pytester.makepyfile("def test_fixture(match_reference): pass")
    pytester.runpytest_subprocess().assert_outcomes(passed=1)


def test_importing_it_loads_no_library():
    code = f"import pytest; from sys import modules as m; old = {{*m}}; import {PLUGIN}"
    code += "; print(*m.keys() - old)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {name.partition(".")[0] for name in loaded} - sys.stdlib_module_names == {"svgfill"}
