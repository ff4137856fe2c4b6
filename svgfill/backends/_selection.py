"""Turns the `backend` option into the kernel that gets the first offer of each polygon."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill._base.errors import BackendError
from svgfill.backends import _convex, _general
from svgfill.backends._kernel import Kernel

if TYPE_CHECKING:
    from svgfill.backends._protocol import Backend

GENERAL = Kernel("general", _general.kernel)
"""Gets every polygon that the chosen backend declines."""

# Where `convex` accepts a polygon it is the fastest, and elsewhere `general` is. So the default
# needs no registry, and no installed plugin can change its output.
_AUTO = Kernel("convex", _convex.kernel)


def missing_part(backend: object) -> str | None:
    """Name what keeps an object from being a backend, if anything does."""
    if not isinstance(name := getattr(backend, "name", None), str) or not name:
        return "a name"
    for method in ("accepts", "spans"):
        if not callable(getattr(backend, method, None)):
            return f"{method}()"
    return None


def choose_kernel(backend: str | Backend | None) -> Kernel:
    if backend is None or backend == "auto":
        return _AUTO

    from svgfill.backends import _builtin, _foreign, _registry

    if isinstance(backend, str):
        backend = _registry.get(backend)
    elif part := missing_part(backend):
        raise TypeError(f"backend must be a name or a Backend, but {backend!r} lacks {part}")
    if type(backend) is _builtin.BuiltinBackend:
        return Kernel(backend.name, backend.kernel)
    if (capsule := getattr(backend, "kernel", None)) is None:
        from svgfill.backends._checked import CheckedBackend

        return _foreign.PythonKernel(CheckedBackend(backend))
    try:
        return _foreign.GuardedKernel(backend.name, capsule)
    except ValueError as error:
        raise BackendError(
            f"the backend {backend.name!r} has a kernel that this svgfill cannot use: {error}"
        ) from error
