"""Selectors with more than tags, classes and ids: parsed by cssselect2, and compiled here.

cssselect2's own tests backtrack, and count siblings anew for each element. These remember what
they learn about each ancestor and sibling, so one selector costs linear time over a document.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any, TypeAlias

from cssselect2 import parser
from tinycss2.nth import parse_nth

from svgfill._base.prices import loading as prices
from svgfill.css._selectors import LONGEST_CHAIN, PSEUDO_ELEMENTS, Compound, Subjects
from svgfill.css.tokens import tokenize
from svgfill.markup import Element
from svgfill.markup._tree import local_name, spell

Test: TypeAlias = Callable[[Element], bool]

_COMPARISONS: dict[str | None, Callable[[str, str], bool]] = {
    None: lambda value, wanted: True,
    "=": operator.eq,
    "~=": lambda value, wanted: wanted in value.split(),
    "|=": lambda value, wanted: value == wanted or value.startswith(wanted + "-"),
    "^=": lambda value, wanted: bool(wanted) and value.startswith(wanted),
    "$=": lambda value, wanted: bool(wanted) and value.endswith(wanted),
    "*=": lambda value, wanted: bool(wanted) and wanted in value,
}
# A picture has no pointer, focus, history or forms, so these are valid but never match.
_STATES = frozenset(
    {"active", "checked", "disabled", "enabled", "focus", "focus-visible", "focus-within"}
    | {"host", "hover", "invalid", "paused", "playing", "target-within", "visited"}
)


def compile_selectors(
    text: str, namespaces: Mapping[str | None, str], subjects: Subjects
) -> list[tuple[tuple[int, int, int], Compound, str | None]]:
    """Return each selector's specificity, last compound and pseudo-element, or raise ValueError."""
    return [
        (
            parsed.specificity,
            _Compiler(namespaces, subjects).complex(parsed.parsed_tree),
            parsed.pseudo_element,
        )
        for parsed in list(parser.parse(tokenize(text), namespaces))
        if parsed.pseudo_element in (None, *PSEUDO_ELEMENTS)
    ]


class _Compiler:
    """Compiles one selector, with those inside its pseudo-classes."""

    def __init__(self, namespaces: Mapping[str | None, str], subjects: Subjects) -> None:
        self._namespaces = namespaces
        self._subjects = subjects
        self._compounds = 0

    def complex(self, tree: Any) -> Compound:
        (_, first), *rest = _chain(tree, "")
        last = self._compound(first)
        for combinator, compound in rest:
            last = self._compound(compound, combinator, last)
        return last

    def _compound(
        self, compound: Any, combinator: str = " ", left: Compound | None = None
    ) -> Compound:
        self._compounds += 1
        if self._compounds > LONGEST_CHAIN:
            raise ValueError("the selector is too long")
        keys, id, tests = [], None, []
        for simple in compound.simple_selectors:
            if isinstance(simple, parser.LocalNameSelector):
                keys.append(simple.local_name)
            elif isinstance(simple, parser.ClassSelector):
                keys.append("." + simple.class_name)
            elif isinstance(simple, parser.IDSelector) and id is None:
                id = simple.ident
            else:
                tests.append(self._simple(simple))
        return Compound(self._subjects, tuple(keys), id, tuple(tests), combinator, left)

    def _any_of(self, selectors: Iterable[Any]) -> Test:
        tests = [self.complex(selector.parsed_tree) for selector in selectors]
        return lambda element: any(test(element) for test in tests)

    def _simple(self, simple: Any) -> Test:
        match simple:
            case parser.NamespaceSelector(namespace=namespace):
                return lambda element: bool(element.namespace == namespace)
            case parser.IDSelector(ident=name):
                return lambda element: bool(element.get("id") == name)
            case parser.AttributeSelector():
                return _attribute(simple)
            case parser.NegationSelector():
                test = self._any_of(simple.selector_list)
                return lambda element: not test(element)
            case parser.RelationalSelector():
                anchors = [self._anchors(relative) for relative in simple.selector_list]
                return lambda element: any(element in find() for find in anchors)
            case parser.PseudoClassSelector():
                return self._pseudo_class(simple.name)
            case parser.FunctionalPseudoClassSelector():
                return self._function(simple.name, simple.arguments)
        return self._any_of(simple.selector_list)

    def _anchors(self, relative: Any) -> Callable[[], set[Element]]:
        """Return a function that finds, in one pass, all elements that `:has()` the selector."""
        chain = _chain(relative.selector.parsed_tree, relative.combinator)
        links = [(combinator, self._compound(compound)) for combinator, compound in chain]

        @cache
        def find() -> set[Element]:
            found = set(self._subjects.tree.root.subtree())
            self._subjects.spend(prices.NEIGHBOUR_STEPS * len(found))
            for combinator, test in reversed(links):
                step = operator.attrgetter("parent" if combinator in " >" else "previous")
                reached: set[Element] = set()
                for element in filter(test, found):
                    current = step(element)
                    while current is not None and current not in reached:
                        reached.add(current)
                        current = step(current) if combinator in " ~" else None
                found = reached
            return found

        return find

    def _pseudo_class(self, name: str) -> Test:
        place, _, among = name.partition("-")
        if place in ("first", "last", "only") and among in ("child", "of-type"):
            positions = _Positions(None, among == "of-type", self._subjects)
            ends = {"first": (False,), "last": (True,), "only": (False, True)}[place]
            return lambda element: all(positions.of(element, end) == 1 for end in ends)
        if name in ("root", "scope"):
            return lambda element: element.parent is None
        if name == "target":
            targets = self._subjects.targets()
            return lambda element: element.index in targets
        if name == "empty":
            return lambda element: not element.text and element.subtree_size == 1
        if name in ("link", "any-link"):
            return lambda element: element.tag == "a" and element.href() is not None
        if name in _STATES or name == "defined":
            return lambda element: name == "defined"
        raise ValueError(f"unknown pseudo-class :{name}")

    def _function(self, name: str, arguments: list[Any]) -> Test:
        if name in ("nth-child", "nth-last-child", "nth-of-type", "nth-last-of-type"):
            return self._nth(arguments, "last" in name, "type" in name)
        words = [token.value.lower() for token in arguments if token.type in ("ident", "string")]
        if name == "lang":
            return lambda element: any(_COMPARISONS["|="](_language(element), w) for w in words)
        if name in ("dir", "host"):
            return lambda element: name == "dir" and words == ["ltr"]
        raise ValueError(f"unknown pseudo-class :{name}()")

    def _nth(self, arguments: list[Any], from_end: bool, of_type: bool) -> Test:
        positions = _Positions(None, of_type, self._subjects)
        for index, token in enumerate(arguments):
            if token.type == "ident" and token.lower_value == "of" and not of_type:
                among = parser.parse(arguments[index + 1 :], self._namespaces)
                positions = _Positions(self._any_of(among), False, self._subjects)
                arguments = arguments[:index]
                break
        try:
            period, first = parse_nth(arguments)
        except (TypeError, StopIteration):
            raise ValueError("invalid an+b expression") from None

        def test(element: Element) -> bool:
            self._subjects.spend(prices.POSITION_STEPS)
            position = positions.of(element, from_end)
            if position is None or period == 0:
                return bool(position == first)
            turns, remainder = divmod(position - first, period)
            return bool(remainder == 0 and turns >= 0)

        return test


class _Positions:
    """Where elements stand among their siblings, counted once for each parent."""

    def __init__(self, among: Test | None, by_tag: bool, subjects: Subjects) -> None:
        self._subjects = subjects
        self._among = among
        self._by_tag = by_tag
        self._known: dict[Element, tuple[int, int] | None] = {}

    def of(self, element: Element, from_end: bool) -> int | None:
        if element not in self._known:
            parent = element.parent
            rows: dict[str, list[Element]] = {}
            siblings = [element] if parent is None else parent.children
            self._subjects.spend(prices.NEIGHBOUR_STEPS * len(siblings))
            for sibling in siblings:
                self._known[sibling] = None
                if self._among is None or self._among(sibling):
                    rows.setdefault(sibling.tag if self._by_tag else "", []).append(sibling)
            for row in rows.values():
                self._known.update((e, (i + 1, len(row) - i)) for i, e in enumerate(row))
        place = self._known[element]
        return None if place is None else place[from_end]


def _chain(tree: Any, leading: str) -> list[tuple[str, Any]]:
    """List a selector's compounds from left to right, each with the combinator before it."""
    links = []
    while isinstance(tree, parser.CombinedSelector):
        links.append((tree.combinator, tree.right))
        tree = tree.left
    return [(leading, tree), *reversed(links)]


def _attribute(simple: Any) -> Test:
    compare = _COMPARISONS[simple.operator]
    fold = str.lower if simple.case_sensitive is False else str
    wanted = fold(simple.value or "")
    name = spell(simple.namespace or "", simple.name, False)

    def test(element: Element) -> bool:
        value = element.get(name)
        return value is not None and compare(fold(value), wanted)

    def test_any_namespace(element: Element) -> bool:
        return any(
            local_name(key) == name and compare(fold(value), wanted)
            for key, value in element.attributes.items()
        )

    return test_any_namespace if simple.namespace is None else test


def _language(element: Element) -> str:
    for holder in (element, *element.ancestors()):
        language = holder.get("xml:lang") or holder.get("lang")
        if language is not None:
            return language.lower()
    return ""
