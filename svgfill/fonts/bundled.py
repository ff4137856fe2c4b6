"""Arimo, the font that is installed with svgfill."""

from __future__ import annotations

import functools

from svgfill._base.errors import SvgfillError
from svgfill.fonts.errors import BrokenFont
from svgfill.fonts.face import Face
from svgfill.fonts.families import name_key
from svgfill.fonts.index import Collection, read_file

_FAMILY = "Arimo"


@functools.cache
def bundled_fonts() -> Collection:
    import fontpkg

    try:
        paths = [str(fontpkg.path(_FAMILY, style=style)) for style in ("italic", "normal")]
        entries = [read_file(path) for path in paths]
        for entry in entries:
            if entry.problem:
                raise BrokenFont(entry.problem)
    except (fontpkg.FontpkgError, BrokenFont, OSError) as error:
        message = f"cannot read the fallback font from the package fontpkg-arimo: {error}"
        raise SvgfillError(message) from error
    return Collection(face for entry in entries for face in entry.faces)


def may_be_bundled(name: str) -> bool:
    """Tell whether a name is worth looking up: finding the package takes many milliseconds."""
    return name_key(name).startswith(name_key(_FAMILY))


def bundled_family(name: str) -> list[Face]:
    return bundled_fonts().family(name) if may_be_bundled(name) else []
