"""What applies to an element before any style sheet: defaults.css, and its old attributes."""

from __future__ import annotations

import os
from functools import cache
from typing import TYPE_CHECKING

from svgfill._base._stack import check_stack
from svgfill._base.records import NamedTuple
from svgfill.css._syntax import split_items
from svgfill.css.declarations import declare, parse_block
from svgfill.html import hints

if TYPE_CHECKING:
    from svgfill.css._computed import Declaration
    from svgfill.css.style import Style
    from svgfill.markup import Element

MATHML = "{http://www.w3.org/1998/Math/MathML}"
_ANCESTORS = ("dl", "ol", "ul", "|math")
"""All that the sheet's selectors look for further up than a parent."""
_SPACED_OPERATORS = "+-=<>\u00b1\u00d7\u2212\u2192\u2208\u2248\u2260\u2261\u2264\u2265\u22c5"


class _Rule(NamedTuple):
    order: int
    steps: tuple[str, ...]
    """The words of its selector."""
    body: str


@cache
def _rules_by_name() -> dict[str, list[_Rule]]:
    with open(os.path.join(os.path.dirname(__file__), "defaults.css"), encoding="utf-8") as file:
        sheet = file.read()
    rules: dict[str, list[_Rule]] = {}
    for order, (selectors, body) in enumerate(split_items(sheet, False)):
        for selector in selectors.split(","):
            steps = tuple(selector.split())
            name = steps[-1].partition("[")[0].partition(":")[0]
            rules.setdefault(name, []).append(_Rule(order, steps, body or ""))
    return rules


@cache
def _declarations(bodies: tuple[str, ...]) -> tuple[Declaration, ...]:
    return tuple(each for body in bodies for each in parse_block(body, _refuse))


def _refuse(message: str) -> None:
    raise ValueError(f"defaults.css: {message}")


def name_of(element: Element) -> str:
    """Return a tag as defaults.css spells it. It is empty for those that it cannot know."""
    tag = element.tag
    if tag.startswith("html:"):
        return tag[5:]
    return "|" + element.name if tag.startswith(MATHML) else tag if tag == "svg" else ""


def _passes(step: str, element: Element) -> bool:
    step, _, state = step.partition(":")
    name, _, attribute = step.removesuffix("]").partition("[")
    if name != "|*" and name != name_of(element):
        return False
    if state == "last-child":
        parent = element.parent
        return (
            parent is None
            or parent.index + parent.subtree_size == element.index + element.subtree_size
        )
    if state:
        return element.previous is not None
    attribute, _, wanted = attribute.partition("=")
    value = element.get(attribute) if attribute else ""
    return value is not None and wanted in ("", value.lower())


class Defaults:
    """Of one document. Elements with the same defaults get one tuple, and so can share a style."""

    def __init__(self) -> None:
        self._plain: dict[str, tuple[Declaration, ...]] = {}
        """For the tags whose rules depend on nothing else."""
        self._lists: dict[Element, tuple[Element, ...]] = {}
        self._known: dict[object, tuple[Declaration, ...]] = {}

    def of(self, element: Element, name: str, parent: Style) -> tuple[Declaration, ...]:
        attributes = element.attributes
        hinted = not hints.ATTRIBUTES.isdisjoint(attributes) or name in hints.CELLS
        if not hinted and (plain := self._plain.get(name)) is not None:
            return plain
        rules, extra = _rules_by_name().get(name, []), []
        if name.startswith("|"):
            rules = sorted(rules + _rules_by_name()["|*"])
            extra = _formula_hints(element, name)
        elif name in ("ol", "ul") and attributes.get("dir", parent.direction) == "rtl":
            extra.append(("padding", "0 40px 0 0"))
        if hinted and not name.startswith("|"):
            if name == "th" and parent.text_align == "start":
                extra.append(("text-align", "center"))
            extra += hints.hints(element, name, attributes)
        bodies = tuple(rule.body for rule in rules if self._matches(rule.steps, element))
        found = self._with_more(_declarations(bodies), *extra)
        if not hinted and all(rule.steps == (name,) for rule in rules):
            self._plain[name] = found
        return found

    def _matches(self, steps: tuple[str, ...], element: Element) -> bool:
        if not _passes(steps[-1], element):
            return False
        if len(steps) == 1 or (parent := element.parent) is None:
            return len(steps) == 1
        if steps[1] == ">":
            return _passes(steps[0], parent)
        ancestors = iter(self._lists_around(parent))
        return all(any(_passes(step, each) for each in ancestors) for step in steps[-2::-1])

    def _lists_around(self, element: Element) -> tuple[Element, ...]:
        """Return the nearest two of `_ANCESTORS`, from the element itself outwards."""
        if element not in self._lists:
            check_stack()
            parent = element.parent
            outer = () if parent is None else self._lists_around(parent)
            self._lists[element] = (
                (element, *outer[:1]) if name_of(element) in _ANCESTORS else outer
            )
        return self._lists[element]

    def _with_more(
        self, defaults: tuple[Declaration, ...], *extra: tuple[str, str]
    ) -> tuple[Declaration, ...]:
        if not extra:
            return defaults
        key = (defaults, extra)
        if key not in self._known:
            self._known[key] = defaults + tuple(declare(name, text) for name, text in extra)
        return self._known[key]


def _formula_hints(element: Element, name: str) -> list[tuple[str, str]]:
    text = element.text.strip()
    if name == "|mi" and len(text) == 1 and element.get("mathvariant") != "normal":
        return [("font-style", "italic")]
    if name == "|mo" and len(text) == 1 and text in _SPACED_OPERATORS and element.previous:
        return [("margin", "0 0.25em")]
    return []
