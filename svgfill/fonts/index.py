"""Where the faces are: the user's files, the system's folders and the bundled font.

Nothing here takes a lock, so a fork cannot inherit a held one. Threads that race do the same
work twice and get equal results.
"""

from __future__ import annotations

import contextlib
import functools
import json
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, TypeAlias

from svgfill._base.limits import Budget, Limits
from svgfill.fonts.face import BrokenFont, Face, Traits, faces_in_bytes, faces_in_file

_Stamp: TypeAlias = tuple[int, int]
"""The size of a file and the time of its last change."""

_SYSTEM_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc")
_USER_SUFFIXES = (*_SYSTEM_SUFFIXES, ".woff", ".woff2")
_CACHE_NAME = "fonts-1.json"


class _Entry(NamedTuple):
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


def name_key(name: str) -> str:
    return name.casefold().replace(" ", "")


def user_fonts(
    sources: Iterable[str | bytes], limits: Limits, warn: Callable[[str], None]
) -> Collection:
    """Index the files, folders and bytes of the `fonts` option."""
    faces: list[Face] = []
    for label, entry in _user_entries(sources, limits):
        faces += entry.faces
        if entry.problem:
            warn(f"skipped the font {label}: {entry.problem}")
    return _collect(tuple(faces))


_collect = functools.lru_cache(maxsize=8)(Collection)


def _user_entries(sources: Iterable[str | bytes], limits: Limits) -> Iterator[tuple[str, _Entry]]:
    for number, source in enumerate(sources):
        if isinstance(source, bytes):
            yield f"given as bytes in fonts[{number}]", _remembered_bytes(source, limits)
            continue
        source = os.path.abspath(source)
        for path in _font_files([source], _USER_SUFFIXES) if os.path.isdir(source) else [source]:
            yield path, _remembered_file(path, _stamp(path), limits)


@functools.lru_cache(maxsize=16)
def _remembered_bytes(data: bytes, limits: Limits) -> _Entry:
    try:
        return _Entry(tuple(faces_in_bytes(data, "bytes", Budget(limits))))
    except BrokenFont as problem:
        return _Entry((), str(problem))


@functools.lru_cache(maxsize=8192)
def _remembered_file(path: str, stamp: _Stamp, limits: Limits) -> _Entry:
    """Read a file once for as long as it keeps its stamp."""
    return _read_file(path, limits)


def _read_file(path: str, limits: Limits) -> _Entry:
    if not os.path.isfile(path):
        return _Entry((), "there is no such file")
    try:
        return _Entry(tuple(faces_in_file(path, Budget(limits))))
    except BrokenFont as problem:
        return _Entry((), str(problem))


@functools.cache
def bundled_fonts() -> Collection:
    import fontpkg_arimo

    paths = _font_files([str(fontpkg_arimo.ROOT)], _SYSTEM_SUFFIXES)
    return Collection(face for path in paths for face in _read_file(path, Limits()).faces)


@functools.cache
def system_fonts() -> tuple[Collection, list[str]]:
    return index_folders(system_folders(), os.path.join(cache_folder(), _CACHE_NAME))


def index_folders(folders: list[str], cache: str) -> tuple[Collection, list[str]]:
    """Return the faces in `folders`, and a message for each broken file that is new.

    Only files that differ from those in the `cache` file are opened. A broken system font is
    nothing to do with the document at hand, so it is reported once and not on every run.
    """
    stored = _load_cache(cache)
    entries = {}
    problems = []
    for path in _font_files(folders, _SYSTEM_SUFFIXES):
        key = (path, _stamp(path))
        entries[key] = entry = stored.get(key) or _read_file(path, Limits())
        if entry.problem and key not in stored:
            problems.append(f"skipped the font {path}: {entry.problem}")
    if entries.keys() != stored.keys():
        _save_cache(cache, entries)
    return Collection(face for entry in entries.values() for face in entry.faces), problems


def system_folders() -> list[str]:
    home = os.path.expanduser("~")
    if sys.platform == "win32":
        return [
            os.path.join(os.environ.get("WINDIR", "C:\\Windows"), "Fonts"),
            os.path.join(os.environ.get("LOCALAPPDATA", home), "Microsoft", "Windows", "Fonts"),
        ]
    if sys.platform == "darwin":
        return [f"{home}/Library/Fonts", "/Library/Fonts", "/System/Library/Fonts"]
    own = os.environ.get("XDG_DATA_HOME") or f"{home}/.local/share"
    shared = [*os.environ.get("XDG_DATA_DIRS", "").split(":"), "/usr/local/share", "/usr/share"]
    return [f"{home}/.fonts", *(f"{folder}/fonts" for folder in (own, *shared) if folder)]


def cache_folder() -> str:
    home = os.path.expanduser("~")
    if sys.platform == "win32":
        usual = os.environ.get("LOCALAPPDATA", home)
    elif sys.platform == "darwin":
        usual = f"{home}/Library/Caches"
    else:
        usual = f"{home}/.cache"
    return os.path.join(os.environ.get("XDG_CACHE_HOME") or usual, "svgfill")


def _font_files(folders: list[str], suffixes: tuple[str, ...]) -> Iterator[str]:
    visited = set()
    for top in folders:
        for folder, subfolders, names in os.walk(top, followlinks=True):
            real = os.path.realpath(folder)
            if real in visited:
                subfolders.clear()
                continue
            visited.add(real)
            subfolders.sort()
            for name in sorted(names):
                if name.lower().endswith(suffixes) and not name.startswith("."):
                    yield os.path.join(folder, name)


def _stamp(path: str) -> _Stamp:
    try:
        status = os.stat(path)
    except OSError:
        return (0, 0)
    return (status.st_size, status.st_mtime_ns)


def _load_cache(cache: str) -> dict[tuple[str, _Stamp], _Entry]:
    """Read the cache. One that is missing or wrong in any way counts as empty."""
    try:
        with open(cache, "rb") as file:
            records = json.load(file)
        return {
            (path, (size, time)): _Entry(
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


def _save_cache(cache: str, entries: dict[tuple[str, _Stamp], _Entry]) -> None:
    from svgfill.output.files import whole_file

    records = [
        (path, *stamp, problem, [(*face.traits[:-1], f"{face.traits.pages:x}") for face in faces])
        for (path, stamp), (faces, problem) in entries.items()
    ]
    # Without a writable home, the only loss is the time to index again in the next process.
    with contextlib.suppress(OSError):
        os.makedirs(os.path.dirname(cache), exist_ok=True)
        with whole_file(cache) as file:
            file.write(json.dumps(records).encode())
