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
from benchmarks import peers
from benchmarks.measure import best_times, milliseconds, print_table, stopwatch
from benchmarks.peers import Outcome, Picture

Groups = Mapping[str, Sequence[Picture]]


def speed(groups: Groups, rounds: int) -> dict[str, dict[str, float]]:
    """Print and return the mean seconds a file, by group and converter."""
    converters = peers.converters()
    yardstick = "resvg" if "resvg" in converters else list(converters)[-1]
    results: dict[str, dict[str, Outcome]] = {}

    def run(group: str, name: str) -> float:
        seconds, sizes = zip(*map(converters[name], groups[group]), strict=True)
        results[group][name] = Outcome(fmean(seconds), sum(sizes))
        return fmean(seconds)

    def rows() -> Iterator[list[str]]:
        ratios = []
        for group, pictures in groups.items():
            results[group] = {}
            best = times[group] = best_times(
                {n: partial(run, group, n) for n in converters}, rounds
            )
            sizes = results[group]["svgfill"].png_bytes / results[group][yardstick].png_bytes
            ratios.append([best[yardstick] / best[n] for n in ("svgfill", "1 thread")] + [sizes])
            label = f"{group}, {len(pictures)} at {pictures[0].width} px"
            yield [label, *map(milliseconds, best.values()), *(f"{r:.2f}" for r in ratios[-1])]
        means = (f"{geometric_mean(column):.2f}" for column in zip(*ratios, strict=True))
        yield ["geometric mean", *[""] * len(converters), *means]

    times: dict[str, dict[str, float]] = {}
    heads = ["files", *converters, f"speed / {yardstick}", "on 1 thread", f"size / {yardstick}"]
    print_table("SVG to PNG, milliseconds a file", heads, rows())
    return times


def seamless(groups: Groups, rounds: int) -> None:
    def convert(pictures: Sequence[Picture], mode: str) -> None:
        for picture in pictures:
            svgfill.to_png(picture.file, width=picture.width, antialias=mode)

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
    times = best_times(trials, 4 * rounds)
    rows = ([name, milliseconds(t), f"{t / max(times.values()):.2f}"] for name, t in times.items())
    print_table("The command line as a whole process", ["program", "milliseconds", "ratio"], rows)


def large(file: Path, output: Path) -> None:
    def rows() -> Iterator[list[str]]:
        aspect = svgfill.load(file).size
        for width in (5_000, 20_000, 50_000):
            picture = Picture(file, width, round(width * aspect[1] / aspect[0]))
            commands = {
                "svgfill": [sys.executable, "-m", "svgfill", file, "-o", output, f"-w{width}"]
            }
            if peers.program("resvg") and width <= 20_000:
                commands["resvg"] = peers.resvg_command(picture, output)
            for name, command in commands.items():
                seconds, megabytes = _run_and_weigh(command)
                each = seconds * 1e9 / (picture.width * picture.height)
                yield [name, f"{width:,}", f"{seconds:.2f}", f"{each:.2f}", f"{megabytes:.0f}"]

    heads = ["program", "width", "seconds", "ns a pixel", "peak MB"]
    print_table(f"Large pictures of {file.name}", heads, rows())


# A child's peak starts from its parent's size, so a small process in between does the weighing.
_SCALES = (
    "import resource, subprocess, sys; subprocess.check_call(sys.argv[1:]);"
    " print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def _run_and_weigh(command: Sequence[str | os.PathLike[str]]) -> tuple[float, float]:
    started = perf_counter()
    peak = int(subprocess.check_output([sys.executable, "-S", "-c", _SCALES, *command]))
    return perf_counter() - started, peak * (1 if sys.platform == "darwin" else 1024) / 1e6
