"""Timing that is fair between contenders, and tables of the results."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from random import Random
from statistics import geometric_mean, median
from time import perf_counter

Trial = Callable[[], float]
"""Does the work once, and returns the seconds that count."""


def stopwatch(work: Callable[[], object]) -> Trial:
    def trial() -> float:
        started = perf_counter()
        work()
        return perf_counter() - started

    return trial


def best_times(trials: Mapping[str, Trial], rounds: int) -> dict[str, float]:
    """The contenders take turns, so that a busy moment of the machine favours none."""
    best = dict.fromkeys(trials, math.inf)
    for _ in range(rounds):
        for name, trial in trials.items():
            best[name] = min(best[name], trial())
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
    print(f"\n## {title}\n\n| {' | '.join(heads)} |\n|---|{'--:|' * (len(heads) - 1)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
