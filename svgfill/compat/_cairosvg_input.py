"""Reads what CairoSVG's `bytestring`, `file_obj` and `url` name."""

from __future__ import annotations

import os
import re
from typing import IO
from urllib.parse import unquote

import svgfill
from svgfill.compat._cairosvg_errors import EmptyError, RemoteError, file_error


def read_input(
    bytestring: bytes | str | None,
    file_obj: IO[bytes] | IO[str] | None,
    url: str | os.PathLike[str] | None,
) -> tuple[bytes | str, str | None]:
    """Return the document, and the path that its links start from. An empty input gives way."""
    if bytestring is None and file_obj is None and url is None:
        raise TypeError("No input. Use one of bytestring, file_obj or url.")
    location = os.fspath(url) if url else None
    if not bytestring and file_obj is not None:
        bytestring = file_obj.read()
        if (
            bytestring
            and location is None
            and isinstance(name := getattr(file_obj, "name", 0), str)
        ):
            location = name
    if bytestring:
        data = bytestring if isinstance(bytestring, str) else bytes(bytestring)
        return data, None if location is None else _local_path(location)
    if location is None:
        raise EmptyError("the document is empty")
    if location.lower().startswith("data:"):
        from urllib.request import DataHandler, Request

        return DataHandler().data_open(Request(location)).read(), None
    if (path := _local_path(location)) is None:
        raise RemoteError(
            f"cannot read {location!r}: svgfill never uses the network; "
            "download the file and pass it as bytestring"
        )
    try:
        with open(path, "rb") as file:
            return file.read(svgfill.Limits().input_bytes + 1), path
    except OSError as error:
        raise file_error(error) from None


def _local_path(location: str) -> str | None:
    """The path for a file name or a `file:` URL; None for a remote URL."""
    if match := re.match(r"(?i)file:(?://(?:localhost)?(?=/)|(?!//))", location):
        from urllib.request import url2pathname

        return url2pathname(location[match.end() :])
    if re.match(r"[a-zA-Z][a-zA-Z0-9+.-]+://", location):
        return None
    # To CairoSVG a plain name is a URL too. A file that really has a % in its name comes first.
    return location if os.path.exists(location) else unquote(location, errors="surrogateescape")
