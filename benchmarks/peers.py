"""SVG file to PNG bytes or to pixels, by svgfill and by whichever of its peers are installed."""

from __future__ import annotations

import importlib
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sized
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

import fontpkg

import svgfill

# The font that comes with svgfill is the only one that it and resvg get.
_FAMILY = "Arimo"
_FONT = str(fontpkg.path(_FAMILY))
_ROLES = ("font", "serif", "sans-serif", "monospace")


class Picture(NamedTuple):
    file: Path
    width: int
    height: int

    def contains(self, *tags: str) -> bool:
        source = self.file.read_bytes()
        return any(f"<{tag}".encode() in source for tag in tags)


class Outcome(NamedTuple):
    seconds: float
    png_bytes: int


Converter = Callable[[Picture], Outcome]


def program(name: str) -> str | None:
    return shutil.which(name, path=Path(sys.executable).parent) or shutil.which(name)


def resvg_command(picture: Picture, output: Path) -> list[str]:
    arguments = ["--skip-system-fonts", f"--width={picture.width}", picture.file, output]
    if picture.contains("text"):
        arguments += [
            f"--use-font-file={_FONT}",
            *(f"--{role}-family={_FAMILY}" for role in _ROLES),
        ]
    return [str(part) for part in (program("resvg"), *arguments)]


def _native_resvg(picture: Picture) -> Outcome:
    """Counts the stages that the program times itself, but not its start or its font search."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "out.png")
        command = [*resvg_command(picture, output), "--perf"]
        log = subprocess.check_output(command, stderr=subprocess.STDOUT, text=True)
        stages = re.findall(r"^(?!FontDB).*: ([\d.]+)ms$", log, re.M)
        return Outcome(sum(map(float, stages)) / 1000, output.stat().st_size)


def _resvg_py(picture: Picture) -> bytes:
    convert = importlib.import_module("resvg_py").svg_to_bytes
    fonts = {f"{role.replace('-', '_')}_family": _FAMILY for role in _ROLES}
    fonts |= {"font_files": [_FONT], "skip_system_fonts": True}
    return convert(svg_path=str(picture.file), width=picture.width, dpi=96, **fonts)


def _cairosvg(picture: Picture) -> bytes:
    convert = importlib.import_module("cairosvg").svg2png
    return convert(url=str(picture.file), output_width=picture.width, output_height=picture.height)


def _skia(picture: Picture) -> bytes:
    skia = importlib.import_module("skia")
    drawing = skia.SVGDOM.MakeFromStream(skia.FILEStream(str(picture.file)))
    if drawing.containerSize().isEmpty():
        drawing.setContainerSize(skia.Size(picture.width, picture.height))
    zoom = picture.width / drawing.containerSize().width()
    target = skia.Surface(picture.width, picture.height)
    with target as canvas:
        canvas.scale(zoom, zoom)
        drawing.render(canvas)
    return bytes(target.makeImageSnapshot().encodeToData())


def _svgfill(picture: Picture, threads: int | None = None) -> bytes:
    return svgfill.to_png(picture.file, width=picture.width, system_fonts=False, threads=threads)


def _svgfill_pixels(picture: Picture) -> Sized:
    return svgfill.render(picture.file, width=picture.width, height=picture.height, threads=1)


def _thorvg_pixels(engine: object, picture: Picture) -> Sized:
    thorvg = importlib.import_module("thorvg_python")
    drawing = thorvg.Picture(engine)
    drawing.load_data(picture.file.read_bytes(), "svg", None, True)
    drawing.set_size(picture.width, picture.height)
    canvas = thorvg.SwCanvas(engine)
    canvas.set_target(picture.width, picture.height, cs=thorvg.Colorspace.ABGR8888S)
    canvas.add(drawing)
    for step in (canvas.update, partial(canvas.draw, True), canvas.sync):
        step()
    pixels: Sized = canvas.buffer_arr
    canvas.destroy()
    return pixels


def _in_process(convert: Callable[[Picture], Sized]) -> Converter:
    def converter(picture: Picture) -> Outcome:
        started = perf_counter()
        result = convert(picture)
        return Outcome(perf_counter() - started, len(result))

    return converter


def is_installed(module: str) -> bool:
    try:
        importlib.import_module(module)
    except (ImportError, OSError):  # the second: a system library that it needs is missing
        return False
    return True


def converters() -> dict[str, Converter]:
    found = {
        "svgfill": _in_process(_svgfill),
        "1 thread": _in_process(partial(_svgfill, threads=1)),
    }
    if program("resvg"):
        found["resvg"] = _native_resvg
    for name, module, convert in [
        ("resvg-py", "resvg_py", _resvg_py),
        ("CairoSVG", "cairosvg", _cairosvg),
        ("Skia", "skia", _skia),
    ]:
        if is_installed(module):
            found[name] = _in_process(convert)
    return found


def pixel_converters() -> dict[str, Converter]:
    """Both give straight RGBA, on one thread."""
    engine = importlib.import_module("thorvg_python").Engine(threads=0)
    return {
        "svgfill": _in_process(_svgfill_pixels),
        "ThorVG": _in_process(partial(_thorvg_pixels, engine)),
    }
