"""Selectors, parsed by cssselect2 and compiled here to tests of an element.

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

from svgfill._base.limits import Budget
from svgfill.css.matching import Selector, Test
from svgfill.svg.names import SVG, XML, Element, attributes_of, href, local_name

Step: TypeAlias = Callable[[Element], Element | None]

_LONGEST_CHAIN = 64
_STEPS_PER_CHARGE = 4096
_LOCAL = (
    parser.LocalNameSelector,
    parser.NamespaceSelector,
    parser.ClassSelector,
    parser.IDSelector,
)
_PARENT: Step = operator.methodcaller("getparent")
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
    | {"host", "hover", "invalid", "paused", "playing", "target", "target-within", "visited"}
)


def _previous(element: Element) -> Element | None:
    # Only the root can follow something that is not an element.
    return None if element.getparent() is None else element.getprevious()


class SelectorCompiler:
    """Compiles the selectors of one document, and counts the steps that their tests take."""

    def __init__(self, root: Element, budget: Budget) -> None:
        self._root = root
        self._budget = budget
        self._steps = 0
        self._compounds = 0
        self._positions = {False: _Positions(None, False), True: _Positions(None, True)}

    def compile(self, prelude: Any, namespaces: Mapping[str | None, str]) -> list[Selector]:
        """Compile a list of selectors, or raise ValueError if any of them is invalid."""
        self._namespaces = namespaces
        return [
            self._selector(parsed.parsed_tree, parsed.specificity)
            for parsed in list(parser.parse(prelude, namespaces))
            if parsed.pseudo_element is None
        ]

    def _selector(self, tree: Any, specificity: tuple[int, int, int]) -> Selector:
        self._compounds = 0
        test = self._complex(tree)
        chain = _chain(tree, "")
        subject = chain[-1][1]
        is_local = len(chain) == 1 and all(isinstance(s, _LOCAL) for s in subject.simple_selectors)
        # In `a > b + c`, `a` is an ancestor of `c` but `b` is not.
        keys = [_key(chain[i - 1][1]) for i in range(1, len(chain)) if chain[i][0] in " >"]
        ancestor_key = max(reversed(keys), key=lambda key: key[0] in "#.", default="*")
        return Selector(specificity, _key(subject), test, is_local, ancestor_key)

    def _complex(self, tree: Any) -> Test:
        (_, first), *rest = _chain(tree, "")
        test = self._compound(first)
        for combinator, compound in rest:
            step = _PARENT if combinator in " >" else _previous
            left = _next_to(step, test) if combinator in ">+" else self._any_along(step, test)
            test = _both(self._compound(compound), left)
        return test

    def _any_along(self, step: Step, test: Test) -> Test:
        """Return a test of whether any element reached by repeating `step` passes `test`."""
        known: dict[Element | None, bool] = {None: False}

        def search(element: Element) -> bool:
            visited, current = [], step(element)
            while current is not None and current not in known:
                if test(current):
                    known[current] = True
                    break
                visited.append(current)
                current = step(current)
            self._steps += 2 + 2 * len(visited)
            found = known[current]
            for passed in visited:
                known[passed] = found
            return found

        return search

    def _compound(self, compound: Any) -> Test:
        self._compounds += 1
        if self._compounds > _LONGEST_CHAIN:
            raise ValueError("the selector is too long")
        tests = [self._simple(simple) for simple in compound.simple_selectors]
        cost = len(tests) + 2

        def test_all(element: Element) -> bool:
            self._steps += cost
            if self._steps > _STEPS_PER_CHARGE:
                self._budget.spend("css_steps", self._steps, "matching CSS selectors")
                self._steps = 0
            for test in tests:  # noqa: SIM110 (a generator would double the time)
                if not test(element):
                    return False
            return True

        return test_all

    def _any_of(self, selectors: Iterable[Any]) -> Test:
        tests = [self._complex(selector.parsed_tree) for selector in selectors]
        return lambda element: any(test(element) for test in tests)

    def _simple(self, simple: Any) -> Test:
        match simple:
            case parser.LocalNameSelector(local_name=name):
                return lambda element: local_name(element) == name
            case parser.NamespaceSelector(namespace=namespace):
                return lambda element: element.tag.rpartition("}")[0][1:] == namespace
            case parser.ClassSelector(class_name=name):
                return lambda element: name in element.get("class", "").split()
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
            found = set(self._root.iter("*"))
            self._steps += 2 * len(found)
            for combinator, test in reversed(links):
                step = _PARENT if combinator in " >" else _previous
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
            positions = self._positions[among == "of-type"]
            ends = {"first": (False,), "last": (True,), "only": (False, True)}[place]
            return lambda element: all(positions.of(element, end) == 1 for end in ends)
        if name in ("root", "scope"):
            return lambda element: element.getparent() is None
        if name == "empty":
            return lambda element: not element.text and next(iter(element), None) is None
        if name in ("link", "any-link"):
            return lambda element: element.tag == SVG + "a" and href(element) is not None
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
        positions = self._positions[of_type]
        for index, token in enumerate(arguments):
            if token.type == "ident" and token.lower_value == "of" and not of_type:
                among = parser.parse(arguments[index + 1 :], self._namespaces)
                positions, arguments = _Positions(self._any_of(among), False), arguments[:index]
                break
        try:
            period, first = parse_nth(arguments)
        except (TypeError, StopIteration):
            raise ValueError("invalid an+b expression") from None

        def test(element: Element) -> bool:
            self._steps += 12
            position = positions.of(element, from_end)
            if position is None or period == 0:
                return bool(position == first)
            turns, remainder = divmod(position - first, period)
            return bool(remainder == 0 and turns >= 0)

        return test


class _Positions:
    """Where elements stand among their siblings, counted once for each parent."""

    def __init__(self, among: Test | None, by_tag: bool) -> None:
        self._among = among
        self._by_tag = by_tag
        self._known: dict[Element, tuple[int, int] | None] = {}

    def of(self, element: Element, from_end: bool) -> int | None:
        if element not in self._known:
            parent = element.getparent()
            rows: dict[str, list[Element]] = {}
            for sibling in [element] if parent is None else parent:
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


def _key(compound: Any) -> str:
    """Return the rarest key that a compound selector requires."""
    for field, prefix in (("ident", "#"), ("class_name", "."), ("local_name", "")):
        for simple in compound.simple_selectors:
            if hasattr(simple, field):
                return f"{prefix}{getattr(simple, field)}"
    return "*"


def _both(first: Test, second: Test) -> Test:
    return lambda element: first(element) and second(element)


def _next_to(step: Step, test: Test) -> Test:
    return lambda element: (neighbour := step(element)) is not None and test(neighbour)


def _attribute(simple: Any) -> Test:
    compare = _COMPARISONS[simple.operator]
    fold = str.lower if simple.case_sensitive is False else str
    wanted = fold(simple.value or "")
    name = f"{{{simple.namespace}}}{simple.name}" if simple.namespace else simple.name

    def test(element: Element) -> bool:
        value = element.get(name)
        return value is not None and compare(fold(value), wanted)

    def test_any_namespace(element: Element) -> bool:
        return any(
            key.rpartition("}")[2] == name and compare(fold(value), wanted)
            for key, value in attributes_of(element).items()
        )

    return test_any_namespace if simple.namespace is None else test


def _language(element: Element) -> str:
    for holder in (element, *element.iterancestors()):
        language = holder.get(XML + "lang") or holder.get("lang")
        if language is not None:
            return language.lower()
    return ""
