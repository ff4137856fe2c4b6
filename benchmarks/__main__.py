"""Measure svgfill beside its peers, on generated scenes or on folders of SVG files."""

from __future__ import annotations

import argparse
import tempfile
import warnings
from pathlib import Path

import svgfill
from benchmarks import chart, conversion, filling, scaling, scenes
from benchmarks.peers import Picture

PARTS = (
    "speed",
    "seamless",
    "start-up",
    "large",
    "backends",
    "arrays",
    "labels",
    "frames",
    "scaling",
    "absurd",
)


def picture(file: Path, width: int) -> Picture:
    natural_width, natural_height = svgfill.load(file).size
    return Picture(file, width, max(round(width * natural_height / natural_width), 1))


def from_folders(arguments: list[str]) -> dict[str, list[Picture]]:
    """Files with text are left out, since each renderer would find other fonts."""
    groups = {}
    for argument in arguments:
        name, _, width = argument.rpartition("=") if "=" in argument else (argument, "", "1024")
        path = Path(name)
        files = sorted(path.rglob("*.svg")) if path.is_dir() else [path]
        plain = [file for file in files if b"<text" not in file.read_bytes()]
        if not plain:
            raise SystemExit(f"{name} holds no SVG file without text")
        groups[path.stem] = [picture(file, int(width)) for file in plain]
    return groups


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("folders", nargs="*", metavar="FOLDER[=WIDTH]", help="or a single file")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--rounds", type=int, default=5, help="the best one counts")
    parser.add_argument("--chart", type=Path, help="draw the speed table to this PNG file")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", svgfill.SvgWarning)

    with tempfile.TemporaryDirectory() as folder:

        def saved(name: str, markup: str) -> Path:
            Path(folder, f"{name}.svg").write_text(markup)
            return Path(folder, f"{name}.svg")

        groups = from_folders(arguments.folders) or {
            name: [picture(saved(name, make()), width)]
            for name, (make, width) in scenes.GENERATED.items()
        }
        output, rounds = Path(folder, "out.png"), arguments.rounds
        if "speed" in arguments.only:
            times = conversion.speed(groups, rounds)
            if arguments.chart:
                chart.draw(times, arguments.chart)
        if "seamless" in arguments.only:
            conversion.seamless(groups, rounds)
        if "start-up" in arguments.only:
            conversion.start_up(picture(saved("icon", scenes.icon()), 24), output, rounds)
        if "large" in arguments.only and arguments.folders:
            conversion.large([*groups.values()][-1][0].file, output)
        elif "large" in arguments.only:
            conversion.large(saved("layered-regions", scenes.layered_regions()), output)
        if "backends" in arguments.only:
            filling.backends(rounds)
        if "arrays" in arguments.only:
            filling.arrays(rounds)
        if "labels" in arguments.only:
            from benchmarks import labels  # its peers are needed for nothing else

            labels.compare(rounds)
        if "frames" in arguments.only:
            from benchmarks import animation  # likewise

            animation.compare(rounds)
        if "scaling" in arguments.only:
            scaling.tenfold()
            scaling.large_map(Path(folder))
        if "absurd" in arguments.only:
            scaling.absurd_files()


if __name__ == "__main__":
    main()
