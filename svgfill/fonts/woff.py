"""Unpacking WOFF and WOFF2, which HarfBuzz does not read."""

from __future__ import annotations

import io
import struct
from itertools import pairwise
from typing import Any

from fontTools.ttLib.sfnt import SFNTReader, SFNTWriter, WOFFDirectoryEntry
from fontTools.ttLib.woff2 import WOFF2DirectoryEntry

from svgfill._base.errors import LimitError
from svgfill._base.limits import Budget
from svgfill.fonts._glyf import rebuild_outlines
from svgfill.fonts.errors import BrokenFont

_LONG_OFFSETS = b"\0\1"
# Real outlines shrink to about a third. A file that shrinks far more than that would buy hundreds
# of megabytes of points with a few kilobytes.
_MOST_OUTLINE_GROWTH = 20


def unpack(data: bytes, budget: Budget) -> bytes:
    """Return the plain OpenType font inside a WOFF or WOFF2 file."""
    try:
        _check_sizes(data, budget)
        reader = SFNTReader(io.BytesIO(data))
        output = io.BytesIO()
        writer = SFNTWriter(output, len(reader.tables), reader.sfntVersion)
        rebuilt = _undo_transforms(reader) if data.startswith(b"wOF2") else {}
        for tag in sorted(reader.tables):
            writer[tag] = rebuilt[tag] if tag in rebuilt else reader[tag]
        writer.close()
    except (BrokenFont, LimitError):
        raise
    except Exception as error:  # fontTools lets errors of any kind out of a damaged file.
        raise BrokenFont("its WOFF data is damaged") from error
    return output.getvalue()


def _undo_transforms(reader: Any) -> dict[str, bytes]:
    """Return the tables that WOFF2 stores in a form of its own."""
    stored = {
        tag: entry.loadData(reader.transformBuffer)
        for tag, entry in reader.tables.items()
        if entry.transformed
    }
    if "glyf" not in stored:
        return {}
    glyf, loca = rebuild_outlines(stored["glyf"])
    head = reader["head"]
    tables = {"glyf": glyf, "loca": loca, "head": head[:50] + _LONG_OFFSETS + head[52:]}
    if "hmtx" in stored:
        (advance_count,) = struct.unpack_from(">H", reader["hhea"], 34)
        tables["hmtx"] = _rebuild_metrics(stored["hmtx"], advance_count, glyf, loca)
    return tables


def _rebuild_metrics(data: bytes, advance_count: int, glyf: bytes, loca: bytes) -> bytes:
    """Put back the side bearings that were left out for being the left edges of their glyphs."""
    offsets = struct.unpack(f">{len(loca) // 4}I", loca)
    source = io.BytesIO(data)
    (omitted,) = source.read(1)
    advances = source.read(2 * advance_count)
    pieces = []
    for glyph, (start, end) in enumerate(pairwise(offsets)):
        pieces.append(advances[2 * glyph : 2 * glyph + 2])
        if omitted & (1 if glyph < advance_count else 2):
            pieces.append(glyf[start + 2 : start + 4] if end > start else b"\0\0")
        else:
            pieces.append(source.read(2))
    return b"".join(pieces)


def declared_sizes(data: bytes) -> tuple[int, int]:
    """Return the unpacked size of the file and of its outlines. fontTools unpacks no more."""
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
    return total, outlines


def _check_sizes(data: bytes, budget: Budget) -> None:
    total, outlines = declared_sizes(data)
    budget.spend("input_bytes", total, "unpacking fonts")
    if outlines > _MOST_OUTLINE_GROWTH * len(data):
        raise BrokenFont("its outlines unpack to an implausible size")
