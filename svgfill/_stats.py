"""A record of where a conversion's work went."""

from __future__ import annotations

from collections import Counter, defaultdict


class Stats:
    """Pass one as `stats=` to have it filled in. Several calls add up."""

    def __init__(self) -> None:
        self.polygons: Counter[str] = Counter()
        """How many polygons each backend filled."""
        self.seconds: defaultdict[str, float] = defaultdict(float)
        """The time of each stage, summed over threads."""

    def __str__(self) -> str:
        stages = [f"{name:12} {time * 1e3:10.2f} ms" for name, time in self.seconds.items()]
        counts = [f"{name:12} {count:10} polygons" for name, count in self.polygons.items()]
        return "\n".join(stages + counts)
