"""Whole conversions beside the peers: speed, the cost of seamless mode, start-up and memory."""

from __future__ import annotations

import os
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from statistics import fmean, geometric_mean
from time import perf_counter

import svgfill
from benchmarks import crowds, peers
from benchmarks.measure import best_times, milliseconds, print_table, stopwatch
from benchmarks.peers import Converter, Outcome, Picture

Groups = Mapping[str, Sequence[Picture]]


class Race:
    """Each converter's best outcome for each of some pictures."""

    def __init__(
        self, converters: Mapping[str, Converter], pictures: Sequence[Picture], rounds: int
    ) -> None:
        def run(name: str) -> float:
            outcomes = list(map(converters[name], pictures))
            self._best[name] = list(map(min, outcomes, self._best.get(name, outcomes)))
            return sum(outcome.seconds for outcome in outcomes)

        self._pictures = pictures
        self._best: dict[str, list[Outcome]] = {}
        best_times({name: partial(run, name) for name in converters}, rounds)
        self.seconds = {name: fmean(o.seconds for o in best) for name, best in self._best.items()}

    def cells(self, group: str) -> list[str]:
        label = f"{group}, {len(self._pictures)} at {self._pictures[0].width} px"
        return [label, *map(milliseconds, self.seconds.values())]

    def png_bytes(self, name: str) -> int:
        return sum(outcome.png_bytes for outcome in self._best[name])

    def worst_file(self, peer: str) -> str:
        """Where svgfill's speed is lowest beside the peer's."""
        results = zip(self._pictures, self._best["svgfill"], self._best[peer], strict=True)
        ratio, name = min((b.seconds / a.seconds, picture.file.stem) for picture, a, b in results)
        return f"{ratio:.2f}, {name if len(name) < 25 else name[:22] + '…'}"


def speed(groups: Groups, rounds: int) -> dict[str, dict[str, float]]:
    """Print and return the mean seconds a file, by group and converter."""
    converters = peers.converters()
    peer = "resvg" if "resvg" in converters else list(converters)[-1]
    times: dict[str, dict[str, float]] = {}

    def rows() -> Iterator[list[str]]:
        ratios = []
        for group, pictures in groups.items():
            race = Race(converters, pictures, rounds)
            best = times[group] = race.seconds
            sizes = race.png_bytes("svgfill") / race.png_bytes(peer)
            ratios.append([best[peer] / best[name] for name in ("svgfill", "1 thread")] + [sizes])
            yield [*race.cells(group), *(f"{r:.2f}" for r in ratios[-1]), race.worst_file(peer)]
        means = (f"{geometric_mean(column):.2f}" for column in zip(*ratios, strict=True))
        yield ["geometric mean", *[""] * len(converters), *means, ""]

    heads = [*converters, f"speed / {peer}", "on 1 thread", f"size / {peer}", "worst file"]
    print_table("SVG to PNG, milliseconds a file", ["files", *heads], rows())
    return times


def pixels(groups: Groups, rounds: int) -> None:
    """Files with what ThorVG does not draw in full are left out."""

    def rows() -> Iterator[list[str]]:
        converters, ratios = peers.pixel_converters(), []
        for group, pictures in groups.items():
            plain = [p for p in pictures if not p.contains("text", "filter", "pattern", "marker")]
            if plain:
                race = Race(converters, plain, rounds)
                ratios.append(race.seconds["ThorVG"] / race.seconds["svgfill"])
                yield [*race.cells(group), f"{ratios[-1]:.2f}", race.worst_file("ThorVG")]
        yield ["geometric mean", "", "", f"{geometric_mean(ratios):.2f}", ""]

    if peers.is_installed("thorvg_python"):
        heads = ["files", "svgfill", "ThorVG", "speed / ThorVG", "worst file"]
        print_table("SVG to pixels on one thread, milliseconds a file", heads, rows())


def seamless(groups: Groups, rounds: int) -> None:
    def convert(pictures: Sequence[Picture], mode: str) -> None:
        for picture in pictures:
            svgfill.to_png(picture.file, width=picture.width, antialias=mode, system_fonts=False)

    def rows() -> Iterator[list[str]]:
        for group, pictures in groups.items():
            modes = {m: stopwatch(partial(convert, pictures, m)) for m in ("exact", "seamless")}
            exact, sampled = (time / len(pictures) for time in best_times(modes, rounds).values())
            yield [group, milliseconds(exact), milliseconds(sampled), f"{sampled / exact:.2f}"]

    print_table(
        "Seamless mode, milliseconds a file", ["files", "exact", "seamless", "ratio"], rows()
    )


def start_up(icon: Picture, output: Path, rounds: int) -> None:
    # An installed package has its bytecode cached.
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    run = partial(subprocess.check_call, env=environment)
    trials = {
        name: stopwatch(partial(run, [sys.executable, "-m", name, icon.file, "-o", output]))
        for name in ("svgfill", "cairosvg")
        if peers.is_installed(name)
    }
    if peers.program("resvg"):
        trials["resvg"] = stopwatch(partial(run, peers.resvg_command(icon, output)))
    times = best_times(trials, 4 * rounds)
    rows = ([name, milliseconds(t), f"{t / max(times.values()):.2f}"] for name, t in times.items())
    print_table("The command line as a whole process", ["program", "milliseconds", "ratio"], rows)


def large(file: Path, output: Path) -> None:
    def rows() -> Iterator[list[str]]:
        aspect = svgfill.load(file).size
        for width in (5_000, 20_000, 50_000):
            picture = Picture(file, width, round(width * aspect[1] / aspect[0]))
            for name, command in _commands(picture, output).items():
                seconds, megabytes = _run_and_weigh(command)
                each = seconds * 1e9 / (picture.width * picture.height)
                yield [name, f"{width:,}", f"{seconds:.2f}", f"{each:.2f}", f"{megabytes:.0f}"]

    heads = ["program", "width", "seconds", "ns a pixel", "peak MB"]
    print_table(f"Large pictures of {file.name}", heads, rows())


def many_elements(file: Path, output: Path) -> None:
    def rows() -> Iterator[list[str]]:
        for name, command in _commands(Picture(file, 2000, 1400), output).items():
            seconds, megabytes = _run_and_weigh(command)
            yield [name, f"{seconds:.2f}", f"{megabytes:.0f}"]

    file.write_text(crowds.dots(200_000))
    print_table("200,000 circles of different colours", ["program", "seconds", "peak MB"], rows())


def _commands(picture: Picture, output: Path) -> dict[str, list[str]]:
    """resvg holds the whole picture in memory, so it is spared the widest."""
    arguments = [str(picture.file), "-o", str(output), f"-w{picture.width}"]
    commands = {"svgfill": [sys.executable, "-m", "svgfill", *arguments]}
    if peers.program("resvg") and picture.width <= 20_000:
        commands["resvg"] = peers.resvg_command(picture, output)
    return commands


# A child's peak starts from its parent's size, so a small process in between does the weighing.
_SCALES = (
    "import resource, subprocess, sys; subprocess.check_call(sys.argv[1:]);"
    " print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def _run_and_weigh(command: Sequence[str | os.PathLike[str]]) -> tuple[float, float]:
    started = perf_counter()
    peak = int(subprocess.check_output([sys.executable, "-S", "-c", _SCALES, *command]))
    return perf_counter() - started, peak * (1 if sys.platform == "darwin" else 1024) / 1e6
