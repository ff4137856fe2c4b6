from typing import Protocol, TypeAlias

from svgfill.backends._kernel import Kernel
from svgfill.geometry.affine import PixelBox

_Packed: TypeAlias = tuple[bytes, list[int], bool]

class _Methods(Protocol):
    name: str
    has_coverage: bool
    def accepts(self, packed: _Packed) -> bool: ...
    def spans(self, packed: _Packed, fineness: int, window: PixelBox) -> bytes: ...
    def coverage(self, packed: _Packed, window: PixelBox) -> bytes: ...

class PythonKernel(Kernel):
    def __init__(self, backend: _Methods) -> None: ...

class GuardedKernel(Kernel):
    def __init__(self, name: str, capsule: object) -> None: ...
