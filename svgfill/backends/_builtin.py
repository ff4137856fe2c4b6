"""The three built-in backends. This module is itself a plugin, as the registry sees it."""

from __future__ import annotations

from typing import TYPE_CHECKING

import pluggy

from svgfill.backends import _convex, _general, _triangle
from svgfill.backends._kernel import Kernel

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from svgfill.backends._regions import Region

hookimpl = pluggy.HookimplMarker("svgfill")

_FAR = 2**30


class BuiltinBackend:
    """The Python face of a compiled strategy."""

    def __init__(self, name: str, kernel: object) -> None:
        self.name = name
        self.kernel = kernel
        self._kernel = Kernel(name, kernel)

    def __repr__(self) -> str:
        return f"<svgfill backend {self.name!r}>"

    def __reduce__(self) -> tuple[object, tuple[str]]:
        """Pickle by name, since a kernel's address means nothing to another process."""
        from svgfill.backends import get

        return get, (self.name,)

    def accepts(self, polygon: Region) -> bool:
        from svgfill.backends._regions import snapped

        return self._kernel.accepts(snapped(polygon))

    def spans(self, polygon: Region, rows: range) -> NDArray[np.int32]:
        from svgfill.backends._regions import snapped, span_array

        if rows.step != 1:
            raise ValueError(f"rows must be consecutive, not {rows}")
        window = (-_FAR, rows.start, _FAR, rows.stop)
        return span_array(self._kernel.spans(snapped(polygon), window))


@hookimpl
def svgfill_backends() -> list[BuiltinBackend]:
    return [
        BuiltinBackend("general", _general.kernel),
        BuiltinBackend("convex", _convex.kernel),
        BuiltinBackend("triangle", _triangle.kernel),
    ]
