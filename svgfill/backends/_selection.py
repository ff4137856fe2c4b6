"""The two kernels that need no registry, and what counts as a backend."""

from __future__ import annotations

from svgfill.backends import _convex, _general
from svgfill.backends._kernel import Kernel

GENERAL = Kernel("general", _general.kernel)
"""Gets every polygon that the chosen backend declines."""

# Where `convex` accepts a polygon it is the fastest, and elsewhere `general` is. So the default
# needs no registry, and no installed plugin can change its output.
AUTO = Kernel("convex", _convex.kernel)


def missing_part(backend: object) -> str | None:
    """Name what keeps an object from being a backend, if anything does."""
    if not isinstance(name := getattr(backend, "name", None), str) or not name:
        return "a name"
    if getattr(backend, "kernel", None) is None and (method := missing_method(backend)):
        return f"{method}() or a kernel"
    return None


def missing_method(backend: object) -> str | None:
    absent = (name for name in ("accepts", "spans") if not callable(getattr(backend, name, None)))
    return next(absent, None)
