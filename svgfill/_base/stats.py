"""A record of where a conversion's work went."""

from __future__ import annotations

import _thread
from time import perf_counter

_lock = _thread.allocate_lock()


class Stats:
    """Pass one as `stats=` to have it filled in. Several calls add up."""

    def __init__(self) -> None:
        self.polygons: dict[str, int] = {}
        """How many polygons each backend filled."""
        self.seconds: dict[str, float] = {}
        """The time of each stage, summed over threads."""

    def __str__(self) -> str:
        stages = [f"{name:12} {time * 1e3:10.2f} ms" for name, time in self.seconds.items()]
        counts = [f"{name:12} {count:10} polygons" for name, count in self.polygons.items()]
        return "\n".join(stages + counts)

    def _add_time(self, stage: str, started: float) -> None:
        elapsed = perf_counter() - started
        with _lock:
            self.seconds[stage] = self.seconds.get(stage, 0.0) + elapsed

    def _add_polygons(self, backend: str, count: int) -> None:
        if count:
            with _lock:
                self.polygons[backend] = self.polygons.get(backend, 0) + count
