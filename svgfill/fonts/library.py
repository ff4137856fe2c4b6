"""The fonts that one document can use."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING

from svgfill._base.errors import printable, quoted
from svgfill._base.limits import Budget, Limits
from svgfill._base.settings import Settings
from svgfill.css.families import Family, parse_families
from svgfill.fonts import index
from svgfill.fonts.bundled import bundled_family, bundled_fonts, may_be_bundled
from svgfill.fonts.embedded import EmbeddedFonts, FontFiles
from svgfill.fonts.face import Face, Range
from svgfill.fonts.families import (
    FONTCONFIG_NAMES,
    GENERIC_FAMILIES,
    GENERIC_SYNONYMS,
    name_key,
    stand_ins,
)
from svgfill.markup.resources import Resources

if TYPE_CHECKING:
    from svgfill.fonts.fontconfig import Configuration

_MOST_MISSING_REPORTED = 8


class FontLibrary:
    """Looks in `@font-face` rules, then the user's fonts, the system's and the bundled one."""

    def __init__(
        self,
        settings: Settings,
        rules: Iterable[tuple[Mapping[str, str], Resources]],
        files: FontFiles,
        text: Iterable[str],
        budget: Budget,
        warn: Callable[[str], None],
    ) -> None:
        self.warn = warn
        self._settings = settings
        self.budget = budget
        self._user = index.user_fonts(settings.fonts, budget.limits, warn)
        self._embedded = EmbeddedFonts(rules, files, text, budget, warn)
        self._families: dict[Family, list[Face]] = {}
        self._missing: set[str] = set()

    @cached_property
    def _system(self) -> tuple[index.Collection, Configuration]:
        from svgfill.fonts.system import system_fonts

        found, configuration = system_fonts()
        while found.problems:
            self.warn(found.problems.pop())
        return found.collection, configuration

    def _installed(self, names: Sequence[str]) -> Iterator[index.Collection]:
        """Yield lazily: a document whose fonts are all given never indexes the system's."""
        yield self._user
        if self._settings.system_fonts:
            yield self._system[0]
            if any(map(may_be_bundled, names)):
                yield bundled_fonts()

    def _local(self, name: str) -> list[Face]:
        return next(filter(None, (each.named(name) for each in self._installed([name]))), [])

    def _first_installed(self, names: Sequence[str]) -> list[Face]:
        found = (each.family(name) for each in self._installed(names) for name in names)
        return next(filter(None, found), [])

    def _preferred(self, name: str) -> list[Face]:
        """Return the family that fontconfig puts in the place of this one."""
        names = self._system[1].preferred(name) if self._settings.system_fonts else []
        return self._first_installed(names)

    def family(self, family: Family) -> list[Face]:
        if family not in self._families:
            find = self._generic if family.generic else self._named
            self._families[family] = find(family.name)
        return self._families[family]

    def _named(self, name: str) -> list[Face]:
        generic = FONTCONFIG_NAMES.get(name_key(name))
        return (
            self._embedded.family(name, self._local)
            or self._first_installed([name])
            or self._first_installed(stand_ins(name))
            or (self._generic(generic) if generic else bundled_family(name))
            or self._preferred(name)
        )

    def _generic(self, name: str) -> list[Face]:
        chosen = self._settings.generic_families.get(name)
        if chosen:
            faces = self._first_installed([chosen]) or bundled_family(chosen)
            if faces:
                return faces
            self.warn(f"the font {quoted(chosen)}, chosen for {name}, is not available")
        if name in GENERIC_SYNONYMS:
            return self._generic(GENERIC_SYNONYMS[name])
        return self._first_installed(GENERIC_FAMILIES[name]) or self._preferred(name)

    @cached_property
    def default_families(self) -> tuple[Family, ...]:
        return parse_families(self._settings.font_family or "")

    def last_resort(self, missing: Iterable[Family] = ()) -> list[Face]:
        """Return the family for text that names none, or only ones that are `missing`."""
        generics = (Family("serif", True), Family("sans-serif", True))
        families = chain(self.default_families, self._substitutes(missing), generics)
        return next(filter(None, map(self.family, families)), None) or list(bundled_fonts().faces)

    def _substitutes(self, missing: Iterable[Family]) -> Iterator[Family]:
        """Yield the families that fontconfig knows to be like these, as monospace is Consolas."""
        for family in missing if self._settings.system_fonts else ():
            for name in self._system[1].substitutes(family.name):
                yield Family(name, generic=name in GENERIC_FAMILIES)

    def collections(self) -> Iterator[index.Collection]:
        yield from self._installed(())
        yield bundled_fonts()

    def report_missing(self, char: str) -> None:
        if char in self._missing or len(self._missing) > _MOST_MISSING_REPORTED:
            return
        self._missing.add(char)
        if len(self._missing) > _MOST_MISSING_REPORTED:
            self.warn("more characters are in no font")
        else:
            name = unicodedata.name(char, "unnamed")
            self.warn(f"no font has U+{ord(char):04X} ({name}); add one with the fonts option")


def list_fonts(
    fonts: tuple[str | bytes, ...], system_fonts: bool, warn: Callable[[str], None]
) -> list[str]:
    """Describe each face that a document could use, one to a line."""
    faces = [*index.user_fonts(fonts, Limits(), warn).faces, *bundled_fonts().faces]
    if system_fonts:
        from svgfill.fonts import system

        found, _ = system.system_fonts()
        faces += found.collection.faces
        for problem in found.problems:
            warn(problem)
    return sorted({printable(_describe(face)) for face in faces}, key=str.casefold)


def _describe(face: Face) -> str:
    def span(values: Range) -> str:
        return "-".join(f"{value:g}" for value in dict.fromkeys(values))

    traits = face.traits
    return (
        f"{next(iter(traits.families), 'unnamed')}: {traits.style}, weight {span(traits.weight)}, "
        f"width {span(traits.stretch)}% ({face.origin})"
    )
