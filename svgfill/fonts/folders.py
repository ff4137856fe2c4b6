"""Where each system keeps its fonts, and the files in such a folder."""

from __future__ import annotations

import glob
import os
import sys
from collections.abc import Callable, Iterable, Iterator

_MACOS_ASSETS = "/System/Library/Assets*/com_apple_MobileAsset_Font*"
"""Holds the fonts that macOS downloads on demand, such as PingFang."""


def in_home(*parts: str) -> str | None:
    """Return a path in the user's home, or None for a user who has none."""
    home = os.path.expanduser("~")
    return os.path.join(home, *parts) if os.path.isabs(home) else None


def from_environment(name: str, *usual: str) -> str | None:
    """Return the folder that a variable names, or else the usual one in the user's home."""
    folder = os.environ.get(name, "")
    return folder if os.path.isabs(folder) else in_home(*usual)


def system_folders() -> list[str]:
    if sys.platform == "win32":
        local = from_environment("LOCALAPPDATA", "AppData", "Local")
        folders = [
            os.path.join(os.environ.get("WINDIR", "C:\\Windows"), "Fonts"),
            local and os.path.join(local, "Microsoft", "Windows", "Fonts"),
        ]
    elif sys.platform == "darwin":
        folders = [in_home("Library", "Fonts"), "/Library/Fonts", "/System/Library/Fonts"]
        folders += sorted(glob.glob(_MACOS_ASSETS))
    else:
        own = from_environment("XDG_DATA_HOME", ".local", "share")
        shared = [*os.environ.get("XDG_DATA_DIRS", "").split(":"), "/usr/local/share", "/usr/share"]
        folders = [in_home(".fonts"), *(f"{folder}/fonts" for folder in (own, *shared) if folder)]
    return [folder for folder in folders if folder]


def cache_folder() -> str | None:
    if os.path.isabs(chosen := os.environ.get("XDG_CACHE_HOME", "")):
        folder: str | None = chosen
    elif sys.platform == "win32":
        folder = from_environment("LOCALAPPDATA", "AppData", "Local")
    else:
        folder = in_home("Library/Caches" if sys.platform == "darwin" else ".cache")
    return folder and os.path.join(folder, "svgfill")


def font_files(
    folders: Iterable[str], suffixes: tuple[str, ...], on_error: Callable[[OSError], None]
) -> Iterator[str]:
    """Yield the files with these suffixes, at any depth, in a fixed order."""
    visited = set()
    waiting = list(folders)[::-1]
    while waiting:
        folder = waiting.pop()
        try:
            status = os.stat(folder)
            # Links may lead in a circle. Some file systems give no number to tell folders by.
            place = (status.st_dev, status.st_ino or os.path.realpath(folder))
            if place in visited:
                continue
            visited.add(place)
            with os.scandir(folder) as listing:
                entries = sorted((entry.name, entry.path, _is_folder(entry)) for entry in listing)
        except OSError as error:
            on_error(error)
            continue
        waiting += [path for _, path, is_folder in reversed(entries) if is_folder]
        for name, path, is_folder in entries:
            if not is_folder and name.lower().endswith(suffixes) and not name.startswith("."):
                yield path


def _is_folder(entry: os.DirEntry[str]) -> bool:
    try:
        return entry.is_dir()
    except OSError:
        return False
