"""The system's fonts. They are indexed once in a process, unless something could not be read."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import NamedTuple

from svgfill.fonts import stored
from svgfill.fonts.errors import UnreadableFont
from svgfill.fonts.folders import cache_folder, font_files, system_folders
from svgfill.fonts.fontconfig import Configuration, read_configuration
from svgfill.fonts.index import PLAIN_SUFFIXES, Collection, read_file, stamp_of

_CACHE_NAME = "fonts-2.json"


class Index(NamedTuple):
    collection: Collection
    problems: list[str]
    """A message for each broken file that is new."""
    unread: list[str]
    """The files and folders that could not be read, which a later document tries again."""


_known: tuple[Index, Configuration] | None = None


def system_fonts() -> tuple[Index, Configuration]:
    global _known
    known = _known
    if known is None or any(map(_is_readable, known[0].unread + known[1].unread)):
        configuration, folder = read_configuration(), cache_folder()
        folders = [*system_folders(), *configuration.folders]
        index = index_folders(folders, folder and os.path.join(folder, _CACHE_NAME))
        known = _known = index, configuration
    return known


def index_folders(folders: Iterable[str], cache: str | None) -> Index:
    """Find the faces in `folders`. Only files that differ from those in the `cache` are opened.

    A broken system font has nothing to do with the document at hand, so it is reported once and
    not on every run, and one that cannot be read is not reported.
    """
    before = stored.load(cache) if cache else {}
    entries: stored.Entries = {}
    problems = []
    errors: list[OSError] = []
    unread = []
    for path in font_files(folders, PLAIN_SUFFIXES, errors.append):
        key = (path, stamp_of(path))
        try:
            entries[key] = entry = before.get(key) or read_file(path)
        except UnreadableFont:
            unread.append(path)
            continue
        if entry.problem and key not in before:
            problems.append(f"skipped the font {path}: {entry.problem}")
    absent = FileNotFoundError | NotADirectoryError
    unread += [error.filename for error in errors if not isinstance(error, absent)]
    if cache and entries.keys() != before.keys():
        stored.save(cache, entries)
    faces = (face for entry in entries.values() for face in entry.faces)
    return Index(Collection(faces), problems, unread)


def _is_readable(path: str) -> bool:
    try:
        if os.path.isdir(path):
            os.listdir(path)
        else:
            read_file(path)
    except (OSError, UnreadableFont):
        return False
    return True
