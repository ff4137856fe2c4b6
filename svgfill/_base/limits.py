"""How much work a document may ask for, and the running account of one job."""

from __future__ import annotations

import _thread
import functools
import time
from collections.abc import Callable
from typing import ParamSpec, TypeVar, dataclass_transform

from svgfill._base.errors import LimitError, SvgfillError

_GROWING = frozenset({"load_work", "paint_work", "filter_work"})

P = ParamSpec("P")
T = TypeVar("T")

USUAL_SOURCE_BYTES = 250_000
"""The limits on work hold as they stand up to this size, and grow in proportion beyond it."""


@dataclass_transform(kw_only_default=True, frozen_default=True)
class _Fields:
    """Keywords take the place of the defaults that the class declares."""

    def __init__(self, **values: float | None) -> None:
        vars(self).update(values)


class Limits(_Fields):
    """The fields of `svgfill.Limits`, which adds checks and makes a dataclass of them.

    Importing `dataclasses` takes many times as long as drawing an icon, so it is left to callers
    who set a limit.
    """

    input_bytes: int = 512 << 20
    """Size of the source or of a linked file, before and after decompression."""
    gzip_ratio: int = 200
    """How many times its own size gzip data may grow, once past 2 MB."""
    entity_bytes: int = 16 << 20
    """Text that DOCTYPE entities may add."""
    depth: int = 200
    """Nesting of elements, counted through references."""
    elements: int = 5_000_000
    """Elements, after `use`, markers and patterns are expanded."""
    points: int = 50_000_000
    """Polygon vertices after flattening, stroking and dashing."""
    css_steps: int = 5_000_000
    """Tests of a selector against an element."""
    css_value_bytes: int = 1 << 20
    """Length of one value after `var()` substitution."""
    image_pixels: int = 64_000_000
    """Pixels in all embedded and linked images."""
    canvas_pixels: int = 4_000_000_000
    """Width times height of the output."""
    natural_pixels: int = 640_000_000
    """The same, where the document decides the size. Pixels held in an array count four times."""
    load_work: int = 1_500_000_000
    """Unpacking, copying and measuring, in steps of about a nanosecond. It grows with the input."""
    paint_work: int = 1_500_000_000
    """Flattening and filling, in steps of about a nanosecond. It grows with the job's size."""
    filter_bytes: int = 1 << 30
    """Memory for one filter, for all results, tiles and images held at a time, or for layers."""
    filter_work: int = 2_000_000_000
    """Pixel operations in all filters. It grows with the job's size."""
    frames: int = 10_000
    """Frames of one animation."""
    seconds: float | None = None
    """A deadline for each load and each drawing; None for no deadline."""


class Budget:
    """What one load or one drawing has used of its `Limits`. Threads may share it."""

    __slots__ = ("_cancelled", "_deadline", "_job_size", "_lock", "_read", "_spent", "limits")

    def __init__(self, limits: Limits, job_size: float = 1.0) -> None:
        """`job_size` multiplies the limits on work, so that they stop only what is out of scale."""
        self.limits = limits
        self._job_size = job_size
        self._read = 0
        self._cancelled = False
        self._lock = _thread.allocate_lock()
        self.restart()

    def __reduce__(self) -> tuple[type[Budget], tuple[Limits, float]]:
        return Budget, (self.limits, self._job_size)

    def restart(self) -> None:
        """Begin another job of the same size."""
        self._spent: dict[str, float] = {}
        seconds = self.limits.seconds
        self._deadline = None if seconds is None else time.monotonic() + seconds

    def allow_for(self, file_size: int) -> None:
        """Let the limits on work grow with a file that was read, at its size as stored."""
        self._read += file_size
        self._job_size = max(self._job_size, self._read / USUAL_SOURCE_BYTES)

    def require(self, limit: str, amount: float, what: str) -> None:
        """Refuse `what` if `amount` alone is past the named limit."""
        if amount > self._allowed(limit):
            raise self.refusal(limit, what)

    def spend(self, limit: str, amount: float, what: str) -> None:
        """Add `amount` to the total for the named limit, and check it and the deadline."""
        with self._lock:
            total = self._spent[limit] = self._spent.get(limit, 0) + amount
        if total > self._allowed(limit):
            raise self.refusal(limit, what)
        if self._cancelled or self._deadline is not None:
            self.check_deadline()

    def charge_measuring(self, work: int) -> None:
        self.spend("load_work", work, "measuring the drawing")

    def remaining(self, limit: str) -> float:
        return self._allowed(limit) - self._spent.get(limit, 0)

    def cancel(self) -> None:
        """Make the job's other threads stop at their next check."""
        self._cancelled = True

    def check_deadline(self) -> None:
        if self._cancelled:
            raise SvgfillError("the job was cancelled")
        if self._deadline is not None and time.monotonic() > self._deadline:
            raise self.refusal("seconds", "the job")

    def refusal(self, limit: str, what: str) -> LimitError:
        return LimitError(
            f"{what} goes past the limit {limit}={getattr(self.limits, limit)}; "
            f"raise it with limits=svgfill.Limits({limit}=...) or --limit {limit}=...",
            limit,
        )

    def _allowed(self, limit: str) -> float:
        allowed: float = getattr(self.limits, limit)
        return allowed * self._job_size if limit in _GROWING else allowed


DEFAULT_LIMITS = Limits()


def within_stack(function: Callable[P, T]) -> Callable[P, T]:
    """Make running out of stack a refusal. How much is left depends on the caller."""

    @functools.wraps(function)
    def guarded(*args: P.args, **kwargs: P.kwargs) -> T:
        try:
            return function(*args, **kwargs)
        except RecursionError:
            raise LimitError(
                "the nesting of elements and references goes past Python's recursion limit; "
                "raise it with sys.setrecursionlimit()",
                "depth",
            ) from None

    return guarded
