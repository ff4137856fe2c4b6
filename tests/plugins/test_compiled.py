"""A backend that has only a name and a kernel, built from the example in plugins/."""

import importlib.util
import os
import pickle
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import svgfill
from svgfill.testing import BackendMismatch, check_backend

ROOT = Path(__file__).parents[2]
EXAMPLE = ROOT / "plugins/svgfill-crossings"
MODULE, KERNEL = "svgfill_crossings", "_svgfill_crossings"
SVG = """<svg xmlns="http://www.w3.org/2000/svg" width="30" height="30">
    <path d="M15 1 24 28 1 11H29L6 28z" fill-rule="evenodd" stroke="red"/></svg>"""
STAR = [(15, 1), (24, 28), (1, 11), (29, 11), (6, 28)]
CROSSING = "crossing_sample(side.upper, side.lower, y, fineness)"
FAULT = """
cdef int wrong_fineness = -1

def go_wrong(fineness):
    global wrong_fineness
    wrong_fineness = fineness
"""


def names_in_the_guide():
    guide = (ROOT / "docs/writing-a-backend.md").read_text("utf-8")
    table = guide.partition("| names | meaning |")[2].partition("\n\n")[0]
    return re.findall(r"`(\w+)`", " ".join(re.findall(r"^\|(.*?)\|", table, re.M)))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The example, with a fault to switch on, and cimporting each name that the guide lists."""
    folder = tmp_path_factory.mktemp("compiled")
    for name in ("setup.py", f"{MODULE}.py"):
        shutil.copy(EXAMPLE / name, folder)
    source = (EXAMPLE / f"{KERNEL}.pyx").read_text("utf-8")
    names = names_in_the_guide()
    assert CROSSING in source
    assert len(names) > 25
    source = source.replace(CROSSING, f"{CROSSING} + (fineness == wrong_fineness)")
    source = re.sub(
        r"compiled cimport \(.*?\)", f"compiled cimport {', '.join(names)}", source, flags=re.S
    )
    (folder / f"{KERNEL}.pyx").write_text(source + FAULT)
    command = [sys.executable, "setup.py", "--quiet", "build_ext", "--inplace"]
    built = subprocess.run(command, cwd=folder, capture_output=True, text=True, env=seeing(folder))
    assert built.returncode == 0, built.stdout + built.stderr
    return folder


def seeing(folder):
    paths = [str(folder), str(Path(svgfill.__file__).parent.parent)]
    return os.environ | {"PYTHONPATH": os.pathsep.join(paths)}


@pytest.fixture(scope="module")
def module(folder):
    """This build stands in for the installed example, if there is one."""
    (library,) = [path for path in folder.iterdir() if path.suffix in (".so", ".pyd")]
    with pytest.MonkeyPatch.context() as patch:
        for name, path in ((KERNEL, library), (MODULE, folder / f"{MODULE}.py")):
            spec = importlib.util.spec_from_file_location(name, path)
            module = importlib.util.module_from_spec(spec)
            patch.setitem(sys.modules, name, module)
            spec.loader.exec_module(module)
        yield module


@pytest.mark.parametrize("antialias", ["none", "seamless"])
def test_it_draws(module, antialias):
    stats = svgfill.Stats()
    actual = svgfill.render(SVG, backend=module.Crossings(), antialias=antialias, stats=stats)
    assert np.array_equal(actual, svgfill.render(SVG, backend="general", antialias=antialias))
    assert {name: count for name, count in stats.polygons.items() if count} == {"crossings": 2}


def test_it_fills_arrays(module):
    backend = pickle.loads(pickle.dumps(module.Crossings()))
    size = {"width": 30, "height": 30}
    assert np.array_equal(svgfill.spans(STAR, backend=backend, **size), svgfill.spans(STAR, **size))
    labels = svgfill.labels([STAR], backend=backend, **size)
    assert np.array_equal(labels, svgfill.labels([STAR], **size))
    painted = svgfill.paint([STAR], backend=backend, antialias="none", **size)
    assert np.array_equal(painted[..., 3] == 255, labels == 0)


def test_the_registry_gives_it_the_methods(folder):
    info = folder / "crossings-1.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: svgfill-crossings\nVersion: 1\n")
    (info / "entry_points.txt").write_text(f"[svgfill]\ncrossings = {MODULE}\n")
    code = """if True:
        import pickle, svgfill
        backend = pickle.loads(pickle.dumps(svgfill.backends.get("crossings")))
        polygon = svgfill.Polygon([(-2, 0), (3, 0), (3, 1), (-2, 1)])
        print(backend.accepts(polygon), backend.spans(polygon, range(5)))
    """
    printed = subprocess.check_output([sys.executable, "-c", code], env=seeing(folder), text=True)
    assert printed == "True [[ 0 -2  3]]\n"


def test_it_passes_the_check(module):
    check_backend(module.Crossings())


@pytest.mark.parametrize(("fineness", "message"), [(0, "expected spans"), (4, "'seamless'")])
def test_the_check_finds_a_kernel_that_is_one_sample_out(module, fineness, message):
    sys.modules[KERNEL].go_wrong(fineness)
    try:
        with pytest.raises(BackendMismatch, match=message):
            check_backend(module.Crossings())
    finally:
        sys.modules[KERNEL].go_wrong(-1)
