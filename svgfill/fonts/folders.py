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
    for top in folders:
        for folder, subfolders, names in os.walk(top, onerror=on_error, followlinks=True):
            real = os.path.realpath(folder)
            if real in visited:
                subfolders.clear()
                continue
            visited.add(real)
            subfolders.sort()
            prefix = os.path.join(folder, "")
            for name in sorted(names):
                if name.lower().endswith(suffixes) and not name.startswith("."):
                    yield prefix + name
