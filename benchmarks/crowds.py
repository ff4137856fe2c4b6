"""Generated documents with very many elements, or with much text. Each is the same on every run."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from benchmarks.scenes import color, document, numbers, scatter

_WORDS = ("edge", "table", "active", "list", "span", "row", "vertex", "winding", "pixel", "sweep")


def _places(count: int, seed: int) -> Iterator[tuple[str, str, str]]:
    random = np.random.default_rng(seed)
    for x, y in random.uniform(0, (1000, 700), (count, 2)):
        yield f"{x:.2f}", f"{y:.2f}", color(random)


def dots(count: int = 20_000) -> str:
    """Each has a colour of its own, so no two share a style."""
    circle = '<circle cx="{}" cy="{}" r="1.5" fill="{}" opacity=".7"/>'
    return document(circle.format(*place) for place in _places(count, 1))


def inline_styles() -> str:
    path = '<path d="M{} {}h4l-2 3z" style="fill:{};stroke:#333;stroke-width:.2"/>'
    return document(path.format(*place) for place in _places(10_000, 2))


def heat_map() -> str:
    random = np.random.default_rng(3)
    sheet = "".join(f".c{i}{{fill:{color(random)}}}" for i in range(500))
    cells = (
        f'<rect class="c{random.integers(500)}" x="{x}" y="{y}" width="7.5" height="7.5"/>'
        for y in range(0, 700, 8)
        for x in range(0, 1000, 8)
    )
    return document([f"<style>{sheet}</style>", *cells])


def recording() -> str:
    """One stroke that doubles back over itself in every column of pixels."""
    times = np.linspace(0, 1000, 30_000)
    levels = 350 + 200 * np.sin(times / 70) + np.random.default_rng(4).normal(0, 20, len(times))
    points = numbers(np.column_stack([times, levels]))
    return document([f'<polyline fill="none" stroke="#246" stroke-width=".5" points="{points}"/>'])


def labels() -> str:
    labels = (
        f'<text x="{x}" y="{y}" font-size="6">{_WORDS[i % len(_WORDS)]} {i}</text>'
        for i, (x, y, _) in enumerate(_places(1000, 5))
    )
    return document(labels)


def listing() -> str:
    """Lines of words in several colours, as a terminal or a code editor exports them."""
    random = np.random.default_rng(6)

    def line() -> str:
        words = random.choice(_WORDS, 14)
        return " ".join(f'<tspan fill="{color(random)}">{word}</tspan>' for word in words)

    return document(f'<text x="9" y="{y}" font-size="9">{line()}</text>' for y in range(9, 700, 11))


GENERATED = {
    "crowds": ((dots, inline_styles, scatter, heat_map, recording), 2000),
    "text": ((labels, listing), 2000),
}
"""Each group's makers, and the width at which it is drawn."""
