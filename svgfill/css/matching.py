"""Finding the rules that apply to an element without trying them all."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from typing import NamedTuple, TypeAlias

from svgfill._base.limits import Budget
from svgfill.css.declarations import Block
from svgfill.svg.names import Attributes, Element, local_name

Test: TypeAlias = Callable[[Element], bool]


class Selector(NamedTuple):
    """A compiled selector. A key is `#id`, `.class`, a tag name or `*`."""

    specificity: tuple[int, int, int]
    key: str
    """A key that every matching element has."""
    test: Test
    is_local: bool = True
    """Whether the tag, the classes and the key alone decide the test."""
    ancestor_key: str = "*"
    """A key that some ancestor of every matching element has."""


class Rule(NamedTuple):
    layer: tuple[float, ...]
    """Where the rule's `@layer` comes among the others."""
    selector: Selector
    block: Block


class _Candidates(NamedTuple):
    """The indices of the rules for one combination of tag, classes and id."""

    certain: list[int]
    possible: dict[str, list[int]]
    """Rules that depend on more, by the key that they need of an ancestor."""
    block: Block | None
    """The declarations of the certain rules."""


class Matcher:
    """The rules of a document's style sheets, indexed by what their selectors require."""

    def __init__(self, rules: Iterable[Rule], budget: Budget) -> None:
        self._rules = sorted(rules, key=lambda rule: (rule.layer, rule.selector.specificity))
        self._budget = budget
        self._by_key: dict[str, list[int]] = {}
        for index, rule in enumerate(self._rules):
            self._by_key.setdefault(rule.selector.key, []).append(index)
        self._ids = {key[1:] for key in self._by_key if key.startswith("#")}
        self._wanted_of_ancestors = {rule.selector.ancestor_key for rule in self._rules}
        self._lineages: dict[Element | None, frozenset[str]] = {None: frozenset("*")}
        self._candidates: dict[Hashable, _Candidates] = {}
        self._blocks: dict[tuple[int, ...], Block | None] = {(): None}

    def match(self, element: Element, attributes: Attributes) -> Block | None:
        """Return the declarations for an element, as one object for one set of rules."""
        name = attributes.get("id")
        kind = (element.tag, attributes.get("class"), name if name in self._ids else None)
        candidates = self._candidates.get(kind)
        if candidates is None:
            candidates = self._candidates[kind] = self._gather(element)
        if not candidates.possible:
            return candidates.block
        matched = [
            index
            for key in self._lineage(element.getparent())
            for index in candidates.possible.get(key, ())
            if self._rules[index].selector.test(element)
        ]
        return self._merge(candidates.certain + matched) if matched else candidates.block

    def _gather(self, element: Element) -> _Candidates:
        certain: list[int] = []
        possible: dict[str, list[int]] = {}
        for key in _keys(element):
            indices = self._by_key.get(key, ())
            self._spend(len(indices))
            for index in indices:
                selector = self._rules[index].selector
                if not selector.is_local:
                    possible.setdefault(selector.ancestor_key, []).append(index)
                elif selector.test(element):
                    certain.append(index)
        return _Candidates(certain, possible, self._merge(certain))

    def _lineage(self, element: Element | None) -> frozenset[str]:
        """Return the keys of an element and its ancestors, as far as any selector asks for them."""
        unknown = []
        while element is not None and element not in self._lineages:
            unknown.append(element)
            element = element.getparent()
        keys = self._lineages[element]
        for element in reversed(unknown):
            added = (_keys(element) & self._wanted_of_ancestors) - keys
            keys = self._lineages[element] = keys | added if added else keys
        self._spend(len(keys) // 8)
        return keys

    def _merge(self, indices: list[int]) -> Block | None:
        self._spend(len(indices) // 8)
        key = tuple(sorted(indices))
        if key not in self._blocks:
            rules = [self._rules[index] for index in key]
            normal = [item for rule in rules for item in rule.block.normal]
            # Among important declarations, the order of the layers is reversed.
            rules.sort(key=lambda rule: rule.layer, reverse=True)
            important = [item for rule in rules for item in rule.block.important]
            self._spend(len(normal) + len(important))
            self._blocks[key] = Block(normal, important)
        return self._blocks[key]

    def _spend(self, steps: int) -> None:
        if steps:
            self._budget.spend("css_steps", steps, "matching CSS selectors")


def _keys(element: Element) -> set[str]:
    classes = element.get("class", "").split()
    return {"*", local_name(element), "#" + element.get("id", ""), *("." + c for c in classes)}
