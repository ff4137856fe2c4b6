"""How much work a document may ask for, and the running account of one job."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import ParamSpec, TypeVar, dataclass_transform

from svgfill._base._budget import USUAL_SOURCE_BYTES as USUAL_SOURCE_BYTES
from svgfill._base._budget import Budget as Budget
from svgfill._base.errors import LimitError

P = ParamSpec("P")
T = TypeVar("T")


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
