"""Check an installed svgfill: it is complete, and its commands draw the fixtures rightly."""

import importlib
import pkgutil
import subprocess
import sysconfig
import tempfile
from importlib import metadata
from pathlib import Path

import svgfill
from svgfill.testing import compare_images

CHECKOUT = Path(__file__).resolve().parent.parent
PACKAGE = Path(svgfill.__file__).resolve().parent
SCRIPTS = Path(sysconfig.get_path("scripts"))


def check_files() -> None:
    assert PACKAGE != CHECKOUT / "svgfill", "this is the checkout, not an installed copy"
    for name in ("py.typed", "backends/strategy.pxd", "testing/report.html"):
        assert (PACKAGE / name).is_file(), f"{name} was not installed"
    assert metadata.entry_points(group="pytest11", module="svgfill.testing.plugin")


def check_imports() -> None:
    """Most modules are imported on first use, which would hide a missing dependency."""
    for module in pkgutil.walk_packages(svgfill.__path__, "svgfill."):
        if module.name not in ("svgfill.__main__", "svgfill.testing.plugin"):
            importlib.import_module(module.name)


def check_commands() -> None:
    demo = CHECKOUT / "fixtures" / "demo.svg"
    with tempfile.TemporaryDirectory() as folder:
        for command in (
            [SCRIPTS / "svgfill", demo, "-o", "demo.png"],
            [SCRIPTS / "svgfill-compare", "demo.png", demo.with_suffix(".png"), "--tolerance=2"],
        ):
            subprocess.run(command, cwd=folder, check=True)


def check_fixtures() -> None:
    for svg in sorted((CHECKOUT / "fixtures").rglob("*.svg")):
        result = compare_images(svg, svg.with_suffix(".png"), tolerance=2, system_fonts=False)
        assert result, f"{svg}: {result}"


if __name__ == "__main__":
    check_files()
    check_imports()
    check_commands()
    check_fixtures()
