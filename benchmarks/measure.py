"""Timing that is fair between contenders, and tables of the results."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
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


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1e3:.2f}" if seconds < 0.01 else f"{seconds * 1e3:.0f}"


def print_table(title: str, heads: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print Markdown, each row as soon as it is measured."""
    print(f"\n## {title}\n\n| {' | '.join(heads)} |\n|---|{'--:|' * (len(heads) - 1)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
