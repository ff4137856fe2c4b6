"""The folders and aliases in fontconfig's files, read without the library.

Rules that depend on anything but one family's name are left out.
"""

from __future__ import annotations

import contextlib
import os
import sys
from collections.abc import Iterator
from functools import cached_property
from xml.etree import ElementTree

from svgfill.fonts.families import name_key
from svgfill.fonts.folders import from_environment, in_home

_KINDS = ("prefer", "accept", "default")
_KIND_OF_MODE = {"append": "accept", "append_last": "default"}
_SEARCHED = ("/etc/fonts", "/usr/local/etc/fonts")


class Configuration:
    def __init__(self) -> None:
        self.folders: list[str] = []
        self.unread: list[str] = []
        """The files and folders that exist, but could not be read."""
        self._rules: list[ElementTree.Element] = []
        self._included: set[str] = set()

    @cached_property
    def _aliases(self) -> dict[tuple[str, str], list[str]]:
        """There are hundreds of rules, and they matter only once a family is missing."""
        aliases: dict[tuple[str, str], list[str]] = {}
        for rule in self._rules:
            for families, kind, others in _read_rule(rule):
                for family in families if others else ():
                    aliases.setdefault((name_key(family), kind), []).extend(others)
        return aliases

    def preferred(self, family: str) -> list[str]:
        """Return the families that are to be used in the place of this one."""
        return self._aliases.get((name_key(family), "prefer"), [])

    def substitutes(self, family: str) -> Iterator[str]:
        """Yield the families that may stand for this one, or for those, the nearest first."""
        names, seen = [family], {name_key(family)}
        for name in names:
            for kind in _KINDS:
                for other in self._aliases.get((name_key(name), kind), ()):
                    if name_key(other) not in seen:
                        seen.add(name_key(other))
                        names.append(other)
                        yield other

    def include(self, path: str) -> None:
        """Read a file, or a folder of numbered files. As in fontconfig, a bad one is skipped."""
        if (real := os.path.realpath(path)) in self._included:
            return
        self._included.add(real)
        try:
            if os.path.isdir(path):
                for name in sorted(os.listdir(path)):
                    if name[0].isdigit() and name.endswith(".conf"):
                        self.include(os.path.join(path, name))
                return
            with contextlib.suppress(ElementTree.ParseError, ValueError, LookupError):
                for element in ElementTree.parse(path).getroot():
                    self._apply(element, os.path.dirname(path))
        except (FileNotFoundError, NotADirectoryError):
            pass
        except OSError:
            self.unread.append(path)

    def _apply(self, element: ElementTree.Element, here: str) -> None:
        if element.tag in ("dir", "remap-dir"):
            base = here if element.get("prefix") == "relative" else ""
            data = from_environment("XDG_DATA_HOME", ".local", "share")
            self.folders += _paths(element, data, [base])
        elif element.tag == "reset-dirs":
            self.folders.clear()
        elif element.tag == "include":
            own = from_environment("XDG_CONFIG_HOME", ".config")
            bases = [here] if element.get("prefix") == "relative" else [here, *_search_path()]
            for path in [*filter(os.path.exists, _paths(element, own, bases))][:1]:
                self.include(path)
        elif element.tag in ("alias", "match"):
            self._rules.append(element)


def _read_rule(rule: ElementTree.Element) -> Iterator[tuple[list[str], str, list[str]]]:
    """Yield some families, one of `_KINDS`, and the families that stand for them in that way."""
    tests = [(test.get("name"), test.get("compare", "eq")) for test in rule.findall("test")]
    if rule.tag == "alias":
        for kind in () if tests else _KINDS:
            yield _texts(rule, "family"), kind, _texts(rule, f"{kind}/family")
    elif rule.get("target", "pattern") == "pattern" and tests == [("family", "eq")]:
        for edit in rule.findall("edit[@name='family']"):
            kind = _KIND_OF_MODE.get(edit.get("mode", "assign"), "prefer")
            yield _texts(rule, "test/string"), kind, _texts(edit, "string")


def read_configuration() -> Configuration:
    """Read the system's files. macOS and Windows have none that their programs follow."""
    configuration = Configuration()
    if sys.platform not in ("darwin", "win32"):
        name = os.environ.get("FONTCONFIG_FILE") or "fonts.conf"
        paths = (os.path.join(folder, name) for folder in _search_path())
        for path in [*filter(os.path.exists, paths)][:1]:
            configuration.include(path)
    return configuration


def _search_path() -> list[str]:
    return [*filter(None, os.environ.get("FONTCONFIG_PATH", "").split(os.pathsep)), *_SEARCHED]


def _paths(element: ElementTree.Element, xdg: str | None, bases: list[str]) -> list[str]:
    """Return what the path in an element may mean."""
    text = (element.text or "").strip()
    if element.get("prefix") == "xdg":
        paths = [xdg and os.path.join(xdg, text)]
    elif text.startswith("~"):
        paths = [in_home(text[1:].lstrip("/"))]
    else:
        paths = [os.path.abspath(os.path.join(base, text)) for base in bases]
    return [path for path in paths if path and text]


def _texts(element: ElementTree.Element, path: str) -> list[str]:
    return [each.text.strip() for each in element.findall(path) if each.text]
