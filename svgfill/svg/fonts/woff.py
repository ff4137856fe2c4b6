"""Unpacking WOFF and WOFF2, which HarfBuzz does not read."""

from __future__ import annotations

import io
import struct

from fontTools.ttLib.sfnt import SFNTReader, SFNTWriter, WOFFDirectoryEntry
from fontTools.ttLib.woff2 import WOFF2DirectoryEntry

from svgfill._errors import LimitError
from svgfill._limits import Budget
from svgfill.svg.fonts.face import BrokenFont

# Real outlines shrink to about a third. WOFF2 outlines are rebuilt point by point in Python, so
# a file that shrinks far more than that would buy minutes of work with a few kilobytes.
_MOST_OUTLINE_GROWTH = 20


def unpack(data: bytes, budget: Budget) -> bytes:
    """Return the plain OpenType font inside a WOFF or WOFF2 file."""
    try:
        _check_sizes(data, budget)
        reader = SFNTReader(io.BytesIO(data))
        output = io.BytesIO()
        writer = SFNTWriter(output, len(reader.tables), reader.sfntVersion)
        for tag in sorted(reader.tables):
            writer[tag] = reader[tag]
        writer.close()
    except (BrokenFont, LimitError):
        raise
    except Exception as error:  # fontTools lets errors of any kind out of a damaged file.
        raise BrokenFont("its WOFF data is damaged") from error
    return output.getvalue()


def _check_sizes(data: bytes, budget: Budget) -> None:
    """Judge the sizes that the header declares. fontTools unpacks no more than those."""
    second_version = data.startswith(b"wOF2")
    (table_count,) = struct.unpack_from(">H", data, 12)
    (total,) = struct.unpack_from(">I", data, 36 if second_version else 32)  # The metadata.
    file = io.BytesIO(data)
    file.seek(48 if second_version else 44)
    outlines = 0
    for _ in range(table_count):
        entry = WOFF2DirectoryEntry() if second_version else WOFFDirectoryEntry()
        entry.fromFile(file)
        total += max(entry.length, entry.origLength)
        if second_version and entry.tag == "glyf":
            outlines = entry.length
    budget.spend("input_bytes", total, "unpacking fonts")
    if outlines > _MOST_OUTLINE_GROWTH * len(data):
        raise BrokenFont("its outlines unpack to an implausible size")
