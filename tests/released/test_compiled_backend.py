"""A compiled backend that was written for 0.1.0 still builds and draws."""

import importlib.util
import shutil
import struct
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import svgfill

BUILD = """
import sys
from Cython.Build import cythonize
from setuptools import Extension, setup

modules = cythonize([Extension("rectangles", ["rectangles.pyx"])], include_path=[sys.argv[1]])
setup(ext_modules=modules, script_args=["--quiet", "build_ext", "--inplace"])
"""
SVG = """<svg xmlns="http://www.w3.org/2000/svg" width="12" height="9">
    <rect x="1.25" y="1.5" width="3" height="2"/><circle cx="8" cy="5" r="2"/></svg>"""


@pytest.fixture(scope="module")
def rectangles(tmp_path_factory):
    folder = tmp_path_factory.mktemp("backend")
    shutil.copy(Path(__file__).with_name("rectangles.pyx"), folder)
    command = [sys.executable, "-c", BUILD, str(Path(svgfill.__file__).parent.parent)]
    built = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert built.returncode == 0, built.stdout + built.stderr
    (library,) = [path for path in folder.iterdir() if path.suffix in (".so", ".pyd")]
    spec = importlib.util.spec_from_file_location("rectangles", library)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def test_it_builds_and_draws(rectangles):
    backend = SimpleNamespace(name="rectangles", kernel=rectangles.kernel, accepts=id, spans=id)
    for antialias in ("none", "exact", "seamless"):
        stats = svgfill.Stats()
        actual = svgfill.render(SVG, backend=backend, antialias=antialias, stats=stats)
        expected = svgfill.render(SVG, backend="general", antialias=antialias)
        assert stats.polygons == {"rectangles": 1, "general": 1}
        assert abs(actual.astype(int) - expected).max() <= (antialias == "exact")
    assert rectangles.use_the_other_helpers() == (0, 0, 5, 5)

    # One that was compiled against 0.1.0 runs only as long as the structs keep their layout.
    name, strip_rows, sizes = rectangles.layout()
    assert (name, strip_rows) == (b"svgfill.Strategy.1", 16)
    assert struct.calcsize("P") != 8 or sizes == (24, 16, 56, 48, 24, 40, 16, 16)
