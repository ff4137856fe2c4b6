"""A faulty plugin gets a message that names it, and harms no other backend."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import svgfill

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><path d="M1 1H7L2 7"/></svg>'
PLUGIN = """
from svgfill.backends import hookimpl

class Backend:
    name = {name!r}
    def accepts(self, polygon): return True
    def spans(self, polygon, rows): return {spans}

@hookimpl
def svgfill_backends(): return {backends}
"""


def plugin(name, spans="[]", backends="[Backend()]"):
    return PLUGIN.format(name=name, spans=spans, backends=backends)


PLUGINS = {
    "unimportable": "import a_module_that_is_missing",
    "exits": "raise SystemExit(3)",
    "hookless": "",
    "hook_raises": plugin("never", backends="1 / 0"),
    "offers_junk": plugin("never", backends="[42]"),
    "usurper": plugin("general"),
    "raiser": plugin("raiser", spans="{}['oops']"),
    "strayer": plugin("strayer", spans="[(10**6, 0, 10**6)]"),
    "outdated": plugin("never", backends="[type('Old', (), {'name': 'old', 'kernel': 1})()]"),
    "wholesome": plugin("blank"),
}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """A folder in which all of PLUGINS are installed, laid out as pip does it."""
    folder = tmp_path_factory.mktemp("site")
    for name, source in PLUGINS.items():
        (folder / f"{name}.py").write_text(source)
        info = folder / f"{name}-1.dist-info"
        info.mkdir()
        (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n")
        (info / "entry_points.txt").write_text(f"[svgfill]\n{name} = {name}\n")
    return folder


def command(site, *arguments):
    path = os.pathsep.join([str(site), str(Path(svgfill.__file__).parent.parent)])
    return subprocess.run(
        [sys.executable, "-m", "svgfill", *arguments],
        input=SVG.encode(),
        capture_output=True,
        env=os.environ | {"PYTHONPATH": path},
    )


def test_the_list_names_each_broken_plugin_and_keeps_the_rest(site):
    result = command(site, "--list-backends")
    assert {"general", "convex", "triangle", "blank"} <= set(result.stdout.decode().split())
    lines = (result.stdout + result.stderr).decode().splitlines()
    for name, cause in {
        "unimportable": "a_module_that_is_missing",
        "exits": "SystemExit",
        "hookless": "svgfill_backends",
        "outdated": "a kernel that this svgfill cannot use",
        "hook_raises": "ZeroDivisionError",
        "offers_junk": "without a name",
        "usurper": "'general'",
    }.items():
        assert sum(name in line and cause in line for line in lines) == 1, name


@pytest.mark.parametrize("backend", ["auto", "general"])
def test_the_built_in_backends_are_unharmed(site, backend):
    result = command(site, "-", "-o", "-", "--backend", backend)
    assert (result.returncode, result.stdout) == (0, svgfill.to_png(SVG, backend=backend))


@pytest.mark.parametrize(
    ("backend", "status", "cause"),
    [
        ("unimportable", 2, "a_module_that_is_missing"),
        ("raiser", 1, "oops"),
        ("strayer", 1, "out of range"),
    ],
)
def test_using_a_faulty_plugin_is_one_line_and_no_file(site, backend, status, cause, tmp_path):
    result = command(site, "-", "-o", str(tmp_path / "out.png"), "--backend", backend)
    (line,) = result.stderr.decode().splitlines()
    assert result.returncode == status
    assert backend in line
    assert cause in line
    assert not list(tmp_path.iterdir())


class Faulty:
    name = "faulty"

    def __init__(self, answer):
        self.answer = answer

    def accepts(self, polygon):
        return True

    def spans(self, polygon, rows):
        return self.answer(rows, int(polygon.rings[0][:, 0].mean()))


ANSWERS = {
    "row above": lambda rows, x: [(rows.start - 1, x, x + 1)],
    "row below": lambda rows, x: [(rows.stop, x, x + 1)],
    "far left": lambda rows, x: [(rows.start, -(2**31), x)],
    "wraps in 32 bits": lambda rows, x: [(rows.start, x, 2**32 + x + 1)],
    "past 64 bits": lambda rows, x: [(rows.start, x, 2**70)],
    "backwards": lambda rows, x: [(rows.start, x + 1, x)],
    "overlapping": lambda rows, x: [(rows.start, x, x + 1)] * 2,
    "not a number": lambda rows, x: np.full((1, 3), np.nan),
    "two columns": lambda rows, x: [(x, x + 1)],
    "ragged": lambda rows, x: [(rows.start, x, x + 1), (x,)],
    "nothing": lambda rows, x: None,
    "raises": lambda rows, x: 1 / 0,
}


@pytest.mark.parametrize("antialias", ["none", "exact", "seamless"])
@pytest.mark.parametrize("answer", ANSWERS)
def test_impossible_spans_are_refused(answer, antialias):
    options = {"antialias": antialias, "width": 600, "threads": 2}
    before = svgfill.render(SVG, **options)
    with pytest.raises(svgfill.BackendError, match="'faulty'"):
        svgfill.render(SVG, backend=Faulty(ANSWERS[answer]), **options)
    assert np.array_equal(svgfill.render(SVG, **options), before)
