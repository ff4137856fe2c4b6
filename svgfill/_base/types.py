"""The names of types that several stages share."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from typing import Literal, Protocol, TypeAlias

StrPath: TypeAlias = str | os.PathLike[str]
Antialias: TypeAlias = Literal["exact", "seamless", "none"]
ColorScheme: TypeAlias = Literal["light", "dark"]
Compression: TypeAlias = Literal["fast", "small"]
Fit: TypeAlias = Literal["contain", "inside", "cover", "fill"]
Mode: TypeAlias = Literal["RGBA", "RGB", "L"]
Room: TypeAlias = tuple[float | None, float | None]
"""The width and height of the box that a picture is shown in, as far as they are known."""
Supplier: TypeAlias = Mapping[str, bytes] | Callable[[str], bytes | None]
"""From the URL of a linked file to its content."""
Color: TypeAlias = tuple[float, float, float, float]
"""sRGB red, green, blue and straight alpha, each from 0 to 1."""


class Readable(Protocol):
    """An open file. `IO` would leave out those of gzip and of most libraries."""

    def read(self, size: int, /) -> bytes | str: ...


class Writable(Protocol):
    """A binary file that is open for writing."""

    def write(self, data: bytes, /) -> object: ...
