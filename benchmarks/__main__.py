"""Measure svgfill beside its peers, on generated scenes or on folders of SVG files."""

from __future__ import annotations

import argparse
import importlib
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path

import svgfill
from benchmarks import chart, conversion, crowds, filling, measure, scaling, scenes, uploads
from benchmarks.peers import Picture

PAGE = (
    *("speed", "pixels", "fill", "seamless", "start-up", "large", "memory", "backends", "arrays"),
    *("labels", "frames"),
)
"""The parts of docs/performance.md."""
OTHERS = ("scaling", "absurd", "uploads")


def picture(file: Path, width: int) -> Picture:
    natural_width, natural_height = svgfill.load(file).size
    return Picture(file, width, max(round(width * natural_height / natural_width), 1))


def from_folders(arguments: list[str]) -> dict[str, list[Picture]]:
    """Files with HTML in them are left out, since none of the peers draws it."""
    groups = {}
    for argument in arguments:
        name, _, width = argument.rpartition("=") if "=" in argument else (argument, "", "1024")
        path = Path(name)
        files = sorted(path.rglob("*.svg")) if path.is_dir() else [path]
        plain = [file for file in files if b"<foreignObject" not in file.read_bytes()]
        if not plain:
            raise SystemExit(f"{name} holds no SVG file without HTML")
        groups[path.stem] = [picture(file, int(width)) for file in plain]
    return groups


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("folders", nargs="*", metavar="FOLDER[=WIDTH]", help="or a single file")
    parser.add_argument("--only", nargs="+", choices=PAGE + OTHERS, default=PAGE)
    parser.add_argument("--rounds", type=int, default=5, help="the best one counts")
    parser.add_argument("--chart", type=Path, help="draw the speed table to this PNG file")
    parser.add_argument("--update", type=Path, help="replace the tables of this Markdown page")
    return parser.parse_args()


def run(arguments: argparse.Namespace, folder: Path) -> None:
    def saved(make: Callable[[], str], width: int) -> Picture:
        file = folder / f"{make.__name__}.svg"
        file.write_text(make())
        return picture(file, width)

    def speed() -> None:
        times = conversion.speed(groups, rounds)
        if arguments.chart:
            chart.draw(times, arguments.chart)

    def seamless() -> None:
        conversion.seamless(groups, rounds)
        filling.overlaps(rounds)

    def compare(module: str) -> None:
        """Import it only now: its peers are needed for nothing else."""
        importlib.import_module(f"benchmarks.{module}").compare(rounds)

    def growth() -> None:
        scaling.tenfold()
        scaling.large_map(folder)

    given, output, rounds = from_folders(arguments.folders), folder / "out.png", arguments.rounds
    groups = dict(given) or {
        name: [saved(make, width)] for name, (make, width) in scenes.GENERATED.items()
    }
    for name, (makers, width) in crowds.GENERATED.items():
        groups.setdefault(name, [saved(make, width) for make in makers])
    large = [*given.values()][-1][0] if given else saved(scenes.layered_regions, 1)
    parts: dict[str, Callable[[], None]] = {
        "speed": speed,
        "pixels": lambda: conversion.pixels(groups, rounds),
        "fill": lambda: filling.painting(rounds),
        "seamless": seamless,
        "start-up": lambda: conversion.start_up(saved(scenes.icon, 24), output, rounds),
        "large": lambda: conversion.large(large.file, output),
        "memory": lambda: conversion.many_elements(folder / "circles.svg", output),
        "backends": lambda: filling.backends(rounds),
        "arrays": lambda: filling.arrays(rounds),
        "labels": lambda: compare("labels"),
        "frames": lambda: compare("animation"),
        "scaling": growth,
        "absurd": scaling.absurd_files,
        "uploads": uploads.costs,
    }
    for name in arguments.only:
        parts[name]()


def main() -> None:
    arguments = parse_arguments()
    warnings.simplefilter("ignore", svgfill.SvgWarning)
    with tempfile.TemporaryDirectory() as folder:
        run(arguments, Path(folder))
    if arguments.update:
        measure.update_tables(arguments.update)


if __name__ == "__main__":
    main()
