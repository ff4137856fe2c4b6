"""Collections of faces, and the one that the `fonts` option gives.

Nothing here takes a lock, so a fork cannot inherit a held one. Threads that race do the same
work twice and get equal results.
"""

from __future__ import annotations

import functools
import os
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeAlias

from svgfill._base.limits import DEFAULT_LIMITS, Budget, Limits
from svgfill.fonts.errors import BrokenFont, UnreadableFont
from svgfill.fonts.face import Face, faces_in_bytes, faces_in_file
from svgfill.fonts.families import name_key
from svgfill.fonts.folders import font_files

Stamp: TypeAlias = tuple[int, int]
"""The size of a file and the time of its last change."""

PLAIN_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc")
_USER_SUFFIXES = (*PLAIN_SUFFIXES, ".woff", ".woff2")


class Entry(NamedTuple):
    """What one file holds: faces, or the reason why it has none."""

    faces: tuple[Face, ...]
    problem: str = ""


class Collection:
    """Faces by name, in a fixed order."""

    def __init__(self, faces: Iterable[Face]) -> None:
        self.faces = tuple(faces)
        self._families: dict[str, list[Face]] = {}
        self._names: dict[str, list[Face]] = {}
        for face in self.faces:
            for family in face.traits.families:
                self._families.setdefault(name_key(family), []).append(face)
            for name in face.traits.names:
                self._names.setdefault(name_key(name), []).append(face)

    def family(self, name: str) -> list[Face]:
        """Find a family. Illustrator and PDF converters write PostScript names in its place."""
        return self._families.get(name_key(name)) or self.named(name)

    def named(self, name: str) -> list[Face]:
        return self._names.get(name_key(name), [])


def user_fonts(
    sources: Iterable[str | bytes], limits: Limits, warn: Callable[[str], None]
) -> Collection:
    """Index the files, folders and bytes of the `fonts` option."""
    faces: list[Face] = []
    for label, entry in _user_entries(sources, limits.input_bytes):
        faces += entry.faces
        if entry.problem:
            warn(f"skipped the font {label}: {entry.problem}")
    return _collect(tuple(faces))


_collect = functools.lru_cache(maxsize=8)(Collection)


def _user_entries(sources: Iterable[str | bytes], limit: int) -> Iterator[tuple[str, Entry]]:
    for number, source in enumerate(sources):
        if isinstance(source, bytes):
            yield f"given as bytes in fonts[{number}]", _remembered_bytes(source, limit)
            continue
        source = os.path.abspath(source)
        errors: list[OSError] = []
        is_folder = os.path.isdir(source)
        for path in font_files([source], _USER_SUFFIXES, errors.append) if is_folder else [source]:
            try:
                yield path, _remembered_file(path, stamp_of(path), limit)
            except UnreadableFont as problem:
                yield path, Entry((), str(problem))
        for error in errors:
            yield f"folder {error.filename}", Entry((), error.strerror or "it cannot be read")


@functools.lru_cache(maxsize=16)
def _remembered_bytes(data: bytes, limit: int) -> Entry:
    try:
        return Entry(tuple(faces_in_bytes(data, "bytes", Budget(Limits(input_bytes=limit)))))
    except BrokenFont as problem:
        return Entry((), str(problem))


@functools.lru_cache(maxsize=8192)
def _remembered_file(path: str, stamp: Stamp, limit: int) -> Entry:
    """Read a file once for as long as it keeps its stamp."""
    return read_file(path, Limits(input_bytes=limit))


def read_file(path: str, limits: Limits = DEFAULT_LIMITS) -> Entry:
    """Describe what a file holds, or raise `UnreadableFont`."""
    if not os.path.isfile(path):
        raise UnreadableFont("there is no such file")
    try:
        return Entry(tuple(faces_in_file(path, Budget(limits))))
    except UnreadableFont:
        raise
    except BrokenFont as problem:
        return Entry((), str(problem))


def stamp_of(path: str) -> Stamp:
    try:
        status = os.stat(path)
    except OSError:
        return (0, 0)
    return (status.st_size, status.st_mtime_ns)
