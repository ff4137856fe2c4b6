"""Decompresses gzip without letting a small file fill the memory."""

from __future__ import annotations

import gzip
import io
import zlib
from typing import TYPE_CHECKING

from svgfill._base.errors import ParseError
from svgfill._base.prices import loading as prices

if TYPE_CHECKING:
    from svgfill._base.limits import Budget

_CHUNK = 1 << 20
_ALWAYS_ALLOWED = 2 << 20


def gunzip(data: bytes, budget: Budget) -> bytes:
    plain = io.BytesIO()
    try:
        with gzip.open(io.BytesIO(data)) as file:
            while chunk := file.read(_CHUNK):
                plain.write(chunk)
                budget.require("input_bytes", plain.tell(), "the decompressed source")
                if plain.tell() > _ALWAYS_ALLOWED:
                    budget.require("gzip_ratio", plain.tell() / len(data), "the compression ratio")
                budget.check_deadline()
    except EOFError as error:
        raise ParseError("the gzip data ends early; the file is truncated") from error
    except (OSError, zlib.error) as error:
        raise ParseError(f"the gzip data is damaged ({error})") from error
    markup = plain.getvalue()
    elements = markup.count(b"<") - markup.count(b"</")
    work = prices.UNZIPPED_BYTE * len(markup) + prices.UNZIPPED_ELEMENT * elements
    budget.spend("load_work", work, "reading the decompressed source")
    return markup
