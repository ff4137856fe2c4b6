"""What a backend has to provide."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Protocol

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


class Backend(Protocol):
    """A way of finding the pixels that belong to a polygon, which comes as an `svgfill.Polygon`.

    Two more members are optional. `coverage(polygon, rows, columns)` returns the covered area of
    each pixel as a uint8 array; without it, antialiasing asks for spans on a finer grid. `kernel`
    is that of a `CompiledBackend`, and is used in place of the methods.
    """

    @property
    def name(self) -> str:
        """What `backend=` and `--backend` call it."""

    def accepts(self, polygon: Any, /) -> bool:
        """Whether this backend can fill the polygon. `general` gets those that it cannot."""

    def spans(self, polygon: Any, rows: range, /) -> ArrayLike:
        """Return (y, x0, x1) for each run of pixels x0 <= x < x1 that it owns on these rows."""
