"""Third-party backends that have a kernel."""

from __future__ import annotations

from typing import Protocol

from svgfill._base.errors import BackendError
from svgfill.backends._builtin import BuiltinBackend
from svgfill.backends._foreign import GuardedKernel


class CompiledBackend(Protocol):
    """A backend that has a kernel in place of the methods of a `Backend`."""

    @property
    def name(self) -> str:
        """What `backend=` and `--backend` call it."""

    @property
    def kernel(self) -> object:
        """What `make_kernel` of `svgfill/backends/compiled.pxd` returns."""


class GuardedBackend(BuiltinBackend):
    """Gives a kernel the methods of a `Backend`, and checks each row that it sends."""

    def __init__(self, name: str, kernel: object) -> None:
        self.name = name
        self.kernel = kernel
        self._kernel = guarded(name, kernel)


def guarded(name: str, capsule: object) -> GuardedKernel:
    try:
        return GuardedKernel(name, capsule)
    except ValueError as error:
        raise BackendError(
            f"the backend {name!r} has a kernel that this svgfill cannot use: {error}"
        ) from error
