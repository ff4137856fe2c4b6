"""Timing that is fair between contenders, and tables of the results."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from random import Random
from statistics import geometric_mean, median
from time import perf_counter

Trial = Callable[[], float]
"""Does the work once, and returns the seconds that count."""

PATIENCE = 1.5
"""Seconds. A contender that has taken so long at one task is given no further round."""

_printed: list[list[str]] = []


def stopwatch(work: Callable[[], object]) -> Trial:
    def trial() -> float:
        started = perf_counter()
        work()
        return perf_counter() - started

    return trial


def best_times(trials: Mapping[str, Trial], rounds: int) -> dict[str, float]:
    """The contenders take turns, so that a busy moment of the machine favours none."""
    best, spent = dict.fromkeys(trials, math.inf), dict.fromkeys(trials, 0.0)
    for _ in range(rounds):
        for name, trial in trials.items():
            if spent[name] < PATIENCE:
                seconds = trial()
                best[name], spent[name] = min(best[name], seconds), spent[name] + seconds
    return best


def typical_times(trials: Mapping[str, Trial], rounds: int) -> dict[str, float]:
    """For differences of a few percent: medians, each relative to its own round, in any order."""
    random, order, paces = Random(0), list(trials), []
    shares: dict[str, list[float]] = {name: [] for name in trials}
    for _ in range(rounds):
        random.shuffle(order)
        times = {name: trials[name]() for name in order}
        paces.append(geometric_mean(times.values()))
        for name, time in times.items():
            shares[name].append(time / paces[-1])
    return {name: median(values) * median(paces) for name, values in shares.items()}


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1e3:.2f}" if seconds < 0.01 else f"{seconds * 1e3:.0f}"


def print_table(title: str, heads: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print Markdown, each row as soon as it is measured."""
    lines = [f"| {' | '.join(heads)} |", f"|---|{'--:|' * (len(heads) - 1)}"]
    print(f"\n## {title}\n", *lines, sep="\n")
    for row in rows:
        lines.append(f"| {' | '.join(map(str, row))} |")
        print(lines[-1], flush=True)
    _printed.append(lines)


def update_tables(page: Path) -> None:
    """Put each printed table in the place of the page's one with the same heads."""
    text = page.read_text("utf-8")
    for lines in _printed:
        old = re.search(rf"^{re.escape(lines[0])}\n(\|.*\n)+", text, re.M)
        if old is None:
            print(f"{page} has no table that begins {lines[0]}")
        else:
            text = text.replace(old[0], "\n".join([*lines, ""]))
    page.write_text(text, "utf-8")
