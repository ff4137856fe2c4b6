"""A compiled backend for svgfill. Its hook is here because pluggy finds only Python functions."""

import _svgfill_crossings

from svgfill.backends import CompiledBackend, hookimpl


class Crossings:
    name = "crossings"
    kernel = _svgfill_crossings.kernel


@hookimpl
def svgfill_backends() -> list[CompiledBackend]:
    return [Crossings()]
