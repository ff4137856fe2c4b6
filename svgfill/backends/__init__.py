"""Scanline strategies: the interface that a backend implements, and the registry of them."""

from typing import TYPE_CHECKING

from svgfill._base.lazy import lazy_exports

if TYPE_CHECKING:
    from svgfill.backends._builtin import hookimpl
    from svgfill.backends._compiled import CompiledBackend
    from svgfill.backends._protocol import Backend
    from svgfill.backends._registry import failures, get, names

__all__ = ["Backend", "CompiledBackend", "failures", "get", "hookimpl", "names"]

if not TYPE_CHECKING:
    __getattr__, __dir__ = lazy_exports(
        globals(),
        {
            "_builtin": ["hookimpl"],
            "_compiled": ["CompiledBackend"],
            "_protocol": ["Backend"],
            "_registry": ["failures", "get", "names"],
        },
    )
