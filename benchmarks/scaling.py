"""How cost grows with a document, and what absurd ones cost. Each trial is a forked process."""

from __future__ import annotations

import math
import os
import random
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from time import process_time
from typing import NamedTuple

import svgfill
from benchmarks.measure import print_table
from tests.absurd_files import FILES, each, styled, svg

MEMORY_CAP = 2 << 30
MODES = ("exact", "none", "seamless")
_GIVE_UP_SECONDS = 120


class Cost(NamedTuple):
    seconds: float
    """Of processor time, on all threads together."""
    megabytes: int
    outcome: str


def cost(make: Callable[[], object], antialias: str = "exact", capped: bool = False) -> Cost:
    """Convert what `make` returns, at its own size and within the default limits."""
    convert = partial(svgfill.to_png, output=os.devnull, antialias=antialias, system_fonts=False)
    return cost_of(lambda: partial(convert, make()), capped)


def cost_of(prepare: Callable[[], Callable[[], object]], capped: bool = True) -> Cost:
    """Measure the call that `prepare` returns."""
    import multiprocessing

    context = multiprocessing.get_context("fork")
    reader, writer = context.Pipe(duplex=False)
    process = context.Process(target=lambda: writer.send(_measure(prepare(), capped)))
    process.start()
    process.join()
    return reader.recv() if reader.poll() else Cost(math.inf, 0, f"DIED: {process.exitcode}")


def _measure(call: Callable[[], object], capped: bool) -> Cost:
    import resource

    resource.setrlimit(resource.RLIMIT_CPU, (_GIVE_UP_SECONDS, _GIVE_UP_SECONDS))
    if capped:
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
    started, outcome = process_time(), "drawn"
    try:
        call()
    except svgfill.LimitError as error:
        outcome = error.limit
    except Exception as error:
        outcome = f"FAILED: {type(error).__name__}"
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return Cost(process_time() - started, peak >> (20 if sys.platform == "darwin" else 10), outcome)


def _elements(count: int) -> str:
    circle = '<circle cx="{}" cy="{}" r="3" fill="#{:03x}"/>'
    return "".join(circle.format(i * 7 % 997, i * 13 % 991, i % 4096) for i in range(count))


def _vertices(count: int) -> str:
    rng = random.Random(1)
    steps = " ".join(f"{rng.uniform(-1, 1):.2f} {rng.uniform(-1, 1):.2f}" for _ in range(count))
    return f'<path stroke="red" stroke-width=".3" d="m500 500 {steps}"/>'


def _rules(count: int) -> str:
    circles = each('<circle class="c{i}" r="3"/>', count)
    return styled(each("svg>.c{i}{fill:red;stroke-width:{j}}", count), circles)


def _text(count: int) -> str:
    return each('<text x="9" y="{i}" font-size="9">Line {j} of a long, long listing</text>', count)


def _crossing_edges(count: int) -> str:
    rng = random.Random(1)
    points = " ".join(f"{rng.uniform(0, 1000):.2f} {9 + i % 2}" for i in range(count))
    return f'<path fill-rule="evenodd" d="M{points}"/>'


GROWING = {
    "elements": (_elements, 20_000),
    "vertices in one stroked path": (_vertices, 50_000),
    "CSS rules, and as many elements": (_rules, 2000),
    "lines of text": (_text, 1000),
    "edges that cross in one row": (_crossing_edges, 10_000),
}


def tenfold() -> None:
    def milliseconds(make: Callable[[int], str], count: int, mode: str) -> str:
        seconds, _, outcome = cost(lambda: svg(make(count), 1000, 1000), mode)
        return f"{seconds * 1e3:.0f}" if outcome == "drawn" else outcome

    def rows() -> Iterator[list[str]]:
        for name, (make, count) in GROWING.items():
            times = ([milliseconds(make, n, mode) for n in (count, 10 * count)] for mode in MODES)
            yield [name, f"{count:,}", *map(" / ".join, times)]

    svgfill.to_png(svg(_rules(1) + _text(1), 9, 9), system_fonts=False)  # Import before forking.
    print_table("Processor ms at 1x / 10x the size", ["more of", "1x", *MODES], rows())


def large_map(folder: Path) -> None:
    rng, file = random.Random(1), folder / "map.svg"
    with file.open("w") as output:
        output.write('<svg xmlns="http://www.w3.org/2000/svg" width="4000" height="4000">\n')
        for i in range(1_000_000):
            a, b, c = (f"{rng.uniform(1, 2):.3f}" for _ in range(3))
            output.write(
                f'<path id="p{i}" fill="#{rng.randrange(4096):03x}" d="m{i % 1000 * 4}'
                f' {i // 1000 * 4} {a} .25 {b}-.25 .5 {c}-.5 {a}-{b} .25-{c}-.25z"/>\n'
            )
        output.write("</svg>")
    seconds, megabytes, outcome = cost(lambda: file)
    row = [file.stat().st_size // 10**6, f"{seconds:.1f}", megabytes, outcome]
    heads = ["file MB", "processor s", "peak MB", "outcome"]
    print_table("A map of a million elements at 4000 px", heads, [row])


def absurd_files() -> None:
    def rows() -> Iterator[list[object]]:
        for name, make in FILES.items():
            costs = list(map(partial(cost, make, capped=True), MODES))
            outcomes = ", ".join(dict.fromkeys(outcome for _, _, outcome in costs))
            seconds = (f"{seconds:.1f}" for seconds, _, _ in costs)
            yield [name, *seconds, max(megabytes for _, megabytes, _ in costs), outcomes]

    heads = ["file", *(f"{mode} s" for mode in MODES), "peak MB", "outcome"]
    print_table("Small files that ask for absurd work, in 2 GB of address space", heads, rows())
