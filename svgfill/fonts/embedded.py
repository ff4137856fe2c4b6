"""The fonts that a document brings in `@font-face` rules. Each is read when first asked for."""

from __future__ import annotations

import contextlib
import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property

from svgfill._base.errors import quoted
from svgfill._base.limits import Budget
from svgfill.css.families import parse_families
from svgfill.css.properties.fonts import STRETCHES
from svgfill.fonts.errors import BrokenFont
from svgfill.fonts.face import CodeRanges, Face, Range
from svgfill.fonts.families import name_key
from svgfill.fonts.recent import open_embedded
from svgfill.markup.resources import Resources, Unavailable

_FindLocal = Callable[[str], list[Face]]

_WEIGHTS = {"normal": 400.0, "bold": 700.0}
_SOURCE = re.compile(r"""(url|local)\(\s*+(["']?)""", re.IGNORECASE)
_CODE_RANGE = re.compile(r"u\+([0-9a-f?]{1,6})(?:-([0-9a-f]{1,6}))?")


class FontFiles(dict[tuple[Resources, str], Face]):
    """The fonts that a document's URLs have led to. All frames of an animation share them."""


class EmbeddedFonts:
    def __init__(
        self,
        rules: Iterable[tuple[Mapping[str, str], Resources]],
        files: FontFiles,
        text: Iterable[str],
        budget: Budget,
        warn: Callable[[str], None],
    ) -> None:
        self._text = text
        self._budget = budget
        self._warn = warn
        self._rules: dict[str, list[tuple[Mapping[str, str], Resources]]] = {}
        self._faces: dict[str, list[Face]] = {}
        self._files = files
        for descriptors, resources in rules:
            for family in parse_families(descriptors.get("font-family", ""))[:1]:
                self._rules.setdefault(name_key(family.name), []).append((descriptors, resources))

    def family(self, name: str, find_local: _FindLocal) -> list[Face]:
        """Return the faces of a family, the last rule first since it wins among equals."""
        key = name_key(name)
        if key not in self._faces:
            rules = self._rules.get(key, [])
            needed = [rule for rule in rules if self._is_needed(rule[0])] or rules[:1]
            loaded = [self._load(name, *rule, find_local) for rule in reversed(needed)]
            self._faces[key] = [face for face in loaded if face]
        return self._faces[key]

    def _is_needed(self, descriptors: Mapping[str, str]) -> bool:
        """Web fonts come cut into many ranges, and unpacking one takes long."""
        ranges = _code_ranges(descriptors)
        return not ranges or any(
            bisect_left(self._codes, first) < bisect_right(self._codes, last)
            for first, last in ranges
        )

    @cached_property
    def _codes(self) -> list[int]:
        """The code points in all of the document's `text`, in either case."""
        chars = "".join(set().union(" ", *self._text))
        return sorted(map(ord, chars + chars.upper() + chars.lower()))

    def _load(
        self,
        family: str,
        descriptors: Mapping[str, str],
        resources: Resources,
        find_local: _FindLocal,
    ) -> Face | None:
        """Take the first entry of `src` that works."""
        reason = "none of its sources is available"
        for kind, target in _sources(descriptors.get("src", "")):
            if kind == "local":
                if faces := find_local(target):
                    return _described(faces[0], descriptors)
                continue
            try:
                return _described(self._fetch(target, resources), descriptors)
            except (Unavailable, BrokenFont) as problem:
                reason = f"{quoted(target, 40)}: {problem}"
        self._warn(f"skipped the @font-face {quoted(family)}: {reason}")
        return None

    def _fetch(self, url: str, resources: Resources) -> Face:
        key = (resources, url)
        if key not in self._files:
            data = resources.fetch(url).data
            self._files[key] = open_embedded(data, self._budget)
        return self._files[key]


def _sources(text: str) -> Iterator[tuple[str, str]]:
    """Yield "url" or "local", and its argument. A pattern would be slow on a whole data URI."""
    end = 0
    while opening := _SOURCE.search(text, end):
        end = text.find(opening[2] or ")", opening.end())
        if end < 0:
            return
        yield opening[1].lower(), text[opening.end() : end].strip()


def _described(face: Face, descriptors: Mapping[str, str]) -> Face:
    """Return the face as the rule describes it, whatever the file says of itself."""
    own = face.traits
    style = descriptors.get("font-style", "").lower().partition(" ")[0]
    stretch = descriptors.get("font-stretch") or descriptors.get("font-width", "")
    traits = own._replace(
        weight=_range(descriptors.get("font-weight", ""), _WEIGHTS) or own.weight,
        stretch=_range(stretch, STRETCHES) or own.stretch,
        style=style if style in ("normal", "italic", "oblique") else own.style,
    )
    return face.variant(traits, _code_ranges(descriptors))


def _code_ranges(descriptors: Mapping[str, str]) -> CodeRanges:
    return tuple(
        (int(first.replace("?", "0"), 16), int(last or first.replace("?", "f"), 16))
        for first, last in _CODE_RANGE.findall(descriptors.get("unicode-range", "").lower())
    )


def _range(text: str, keywords: Mapping[str, float]) -> Range | None:
    with contextlib.suppress(ValueError):
        values = [keywords.get(word) or float(word.rstrip("%")) for word in text.lower().split()]
        if values and all(0 < value <= 1000 for value in values):
            return (min(values), max(values))
    return None
