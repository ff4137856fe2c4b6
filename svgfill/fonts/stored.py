"""The index of the system's fonts, as it is kept on disk between processes."""

from __future__ import annotations

import contextlib
import json
import os
from typing import Any, TypeAlias

from svgfill.fonts.face import Face, Traits
from svgfill.fonts.index import Entry, Stamp

Entries: TypeAlias = dict[tuple[str, Stamp], Entry]


def load(cache: str) -> Entries:
    """Read the file. One that is missing or wrong in any way counts as empty."""
    try:
        with open(cache, "rb") as file:
            records = json.load(file)
        return {
            (path, (size, time)): Entry(
                tuple(Face(path, index, _decode(*face)) for index, face in enumerate(faces)),
                str(problem),
            )
            for path, size, time, problem, faces in records
        }
    except (OSError, ValueError, TypeError, LookupError, OverflowError, RecursionError):
        return {}


def _decode(*fields: Any) -> Traits:
    families, names, weight, stretch, style, color, pages = fields
    return Traits(
        tuple(map(str, families)),
        tuple(map(str, names)),
        (float(weight[0]), float(weight[1])),
        (float(stretch[0]), float(stretch[1])),
        str(style),
        bool(color),
        int(pages, 16),
    )


def save(cache: str, entries: Entries) -> None:
    """Replace the file whole. If that fails, the next process only has to index again."""
    records = [
        (path, *stamp, problem, [(*face.traits[:-1], f"{face.traits.pages:x}") for face in faces])
        for (path, stamp), (faces, problem) in entries.items()
    ]
    draft = f"{cache}.{os.urandom(6).hex()}.part"
    try:
        os.makedirs(os.path.dirname(cache), exist_ok=True)
        with open(draft, "x", encoding="ascii") as file:
            file.write(json.dumps(records))
        os.replace(draft, cache)
    except OSError:
        with contextlib.suppress(OSError):
            os.unlink(draft)
