"""Turns the `backend` option into the kernel that gets the first offer of each polygon."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from svgfill.backends._kernel import Kernel
from svgfill.backends._selection import AUTO, missing_part

if TYPE_CHECKING:
    from svgfill.backends import Backend, CompiledBackend


def choose_kernel(backend: str | Backend | CompiledBackend | None) -> Kernel:
    if backend is None or backend == "auto":
        return AUTO

    from svgfill.backends import _builtin, _compiled, _foreign, _registry

    if isinstance(backend, str):
        backend = _registry.get(backend)
    elif part := missing_part(backend):
        raise TypeError(f"backend must be a name or a Backend, but {backend!r} lacks {part}")
    if type(backend) is _builtin.BuiltinBackend:
        return Kernel(backend.name, backend.kernel)
    if (capsule := getattr(backend, "kernel", None)) is not None:
        return _compiled.guarded(backend.name, capsule)

    from svgfill._api.checked_backend import CheckedBackend

    return _foreign.PythonKernel(CheckedBackend(cast("Backend", backend)))


def with_methods(backend: Backend | CompiledBackend) -> Backend:
    """Return a backend whose `accepts` and `spans` run what drawing runs: the kernel, if any."""
    from svgfill.backends._compiled import GuardedBackend

    choose_kernel(backend)  # for its errors
    capsule = getattr(backend, "kernel", None)
    return cast("Backend", backend) if capsule is None else GuardedBackend(backend.name, capsule)
