"""Style sheets: finding a document's own, and reading the plain ones that editors write."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple

from svgfill._base.limits import Budget
from svgfill._base.report import Reporter
from svgfill.css.declarations import Warn, parse_plain_block
from svgfill.css.matching import Rule, Selector
from svgfill.markup.resources import Resources
from svgfill.svg.names import SVG, XHTML, Element, attributes_of, line_of, local_name

if TYPE_CHECKING:
    from svgfill.css.rules import RuleReader

UNLAYERED = (math.inf,)

_SELECTOR_WORK = 10_000
_PLAIN_RULE = r"([\w\s.#*,-]++)\{([^{}]*+)\}\s*+"
_PLAIN_SELECTOR = r"(?:\*|([A-Za-z][\w-]*+))?(?:([.#])([A-Za-z_][\w-]*+))?"


class FontFace(NamedTuple):
    descriptors: Mapping[str, str]
    resources: Resources
    """What the links in `src` are relative to."""


class Sheets:
    """The rules and font faces of all the style sheets of one file, in cascade order."""

    def __init__(
        self, root: Element, resources: Resources, reporter: Reporter, budget: Budget
    ) -> None:
        self.root = root
        self.budget = budget
        self.rules: list[Rule] = []
        self.font_faces: list[FontFace] = []
        self._resources = resources
        self._reporter = reporter
        self._full_reader: RuleReader | None = None
        for holder, attributes in _sheet_holders(root):
            self._add_from(holder, attributes)

    def add(self, text: str, warn: Warn) -> None:
        rules = _plain_rules(text, warn, self.budget)
        if rules is None:
            self._reader().read(text, self._resources, warn)
        else:
            self.rules += rules

    def _add_from(self, holder: Element, attributes: Mapping[str, str]) -> None:
        def warn(message: str) -> None:
            self._reporter.warn(message, line_of(holder))

        kind = attributes.get("type", "").partition(";")[0].strip().lower()
        media = attributes.get("media", "all")
        if kind not in ("", "text/css"):
            warn(f"a style sheet of type {kind[:40]!r} is ignored")
        elif media not in ("all", "screen") and not self._reader().media_matches(media, warn):
            return
        elif holder.tag in (SVG + "style", XHTML + "style"):
            self.add((holder.text or "") + "".join(child.tail or "" for child in holder), warn)
        else:
            self._reader().read_linked(attributes.get("href", ""), self._resources, warn)

    def _reader(self) -> RuleReader:
        if self._full_reader is None:
            from svgfill.css.rules import RuleReader

            self._full_reader = RuleReader(self)
        return self._full_reader


def _sheet_holders(root: Element) -> Iterator[tuple[Element, Mapping[str, str]]]:
    """Yield the instructions and elements that hold or link to a sheet, with their attributes."""
    if root.getprevious() is not None:
        for instruction in reversed(list(root.itersiblings(preceding=True))):
            attributes: dict[str, str] = dict(instruction.attrib)  # type: ignore[arg-type]
            is_sheet = getattr(instruction, "target", None) == "xml-stylesheet"
            if is_sheet and attributes.get("alternate") != "yes":
                yield instruction, attributes
    for element in root.iter(SVG + "style", XHTML + "style", XHTML + "link"):
        if element.tag != XHTML + "link" or element.get("rel", "").lower() == "stylesheet":
            yield element, attributes_of(element)


def _plain_rules(text: str, warn: Warn, budget: Budget) -> list[Rule] | None:
    """Read a sheet of rules like `rect.a, #b {...}`. Return None if there is more to it."""
    rules, position, text = [], 0, text.strip()
    while position < len(text):
        match = re.compile(_PLAIN_RULE).match(text, position)
        block = match and parse_plain_block(match[2], warn)
        if match is None or block is None:
            return None
        parts = match[1].split(",")
        budget.spend("load_work", _SELECTOR_WORK * len(parts), "reading style sheets")
        for part in parts:
            selector = _plain_selector(part.strip())
            if selector is None:
                return None
            rules.append(Rule(UNLAYERED, selector, block))
        position = match.end()
    return rules


def _plain_selector(text: str) -> Selector | None:
    match = re.fullmatch(_PLAIN_SELECTOR, text)
    if match is None or not text:
        return None
    tag, sign, name = match.groups()
    specificity = (int(sign == "#"), int(sign == "."), int(tag is not None))
    key = sign + name if sign else tag or "*"
    return Selector(specificity, key, lambda element: tag is None or local_name(element) == tag)
