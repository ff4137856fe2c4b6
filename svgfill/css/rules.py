"""Reads style sheets: style rules, nested or not, and at-rules."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from svgfill._base.errors import quoted
from svgfill._base.prices import loading as prices
from svgfill.css._matching import Matcher
from svgfill.css._selectors import Compound, Subjects, parse_plain
from svgfill.css._syntax import NestedTooDeeply, check_nesting, split_items
from svgfill.css.declarations import parse_block
from svgfill.markup.resources import Resources, Unavailable

if TYPE_CHECKING:
    from svgfill._base.limits import Budget
    from svgfill.css._matching import Rule
    from svgfill.css.conditions import Screen
    from svgfill.markup import Tree

Warn: TypeAlias = Callable[[str], None]

# These do nothing to a picture.
_IDLE_RULES = ("charset", "counter-style", "page", "starting-style", "view-transition")
_OTHER_BROWSERS_RULES = ("keyframes", "-moz-document", "viewport")
_LEVELS_PER_IMPORT = 4
_LONG_SELECTOR = 10_000


class FontFace(NamedTuple):
    descriptors: Mapping[str, str]
    resources: Resources
    """What the links in `src` are relative to."""


class _Scope(NamedTuple):
    """Where in the sheets a rule stands."""

    resources: Resources
    warn: Warn
    namespaces: dict[str | None, str]
    layer: tuple[int, ...] = ()
    parent: str | None = None
    """The selectors of the enclosing style rule."""
    url: str = ""
    """That of a linked sheet, as seen from the document."""


class Sheets:
    """What the style sheets of one tree hold, in cascade order.

    A rule that no element of the tree can match is passed over unread.
    """

    def __init__(self, tree: Tree, screen: Screen, budget: Budget) -> None:
        self.subjects = Subjects(tree, budget)
        self.rules: list[Rule] = []
        self._pseudo_rules: dict[str, list[Rule]] = {}
        self.font_faces: list[FontFace] = []
        self.keyframes: dict[str, str] = {}
        """The body of each `@keyframes` rule, by its name as written."""
        self._tree, self._screen = tree, screen
        self.typed_variables: set[str] = set()
        """The custom properties that `@property` gives a type, so that they can be mixed."""
        self._budget = budget
        self._layers: dict[tuple[tuple[int, ...], object], int] = {}
        self._importing: list[bytes] = []

    def matcher(self) -> Matcher | None:
        if not (self.rules or self._pseudo_rules):
            return None
        return Matcher(self.rules, self.subjects, self._pseudo_rules)

    def media_matches(self, text: str, warn: Warn) -> bool:
        from svgfill.css.conditions import media_matches

        try:
            check_nesting(text)
        except NestedTooDeeply as fault:
            warn(str(fault))
            return False
        self._budget.spend("load_work", prices.TOKENIZED_BYTE * len(text), "reading style sheets")
        return media_matches(text, self._screen)

    def read(
        self,
        text: str,
        resources: Resources,
        warn: Warn,
        layer: tuple[int, ...] = (),
        url: str = "",
    ) -> None:
        scope = _Scope(resources, warn, {}, layer, url=url)
        may_import = True
        try:
            for head, body in self._split(text, in_block=False):
                name, prelude = _at_keyword(head)
                if name == "import" and may_import:
                    self._import(prelude, scope)
                else:
                    may_import &= name in ("charset", "layer") and body is None
                    self._rule(head, body, scope)
        except NestedTooDeeply as fault:
            warn(str(fault))

    def read_linked(
        self,
        url: str,
        resources: Resources,
        warn: Warn,
        layer: tuple[int, ...] = (),
        base: str = "",
    ) -> None:
        """`base` is the URL of the sheet that imports this one."""
        from tinycss2.bytes import decode_stylesheet_bytes

        from svgfill.markup.urls import resolved_url

        if url.startswith("#"):
            return  # A link to one of the document's own `style` elements, which are all read.
        try:
            data, _, inner = resources.fetch(url)
            if url.lstrip()[:5].lower() != "data:":
                base = resolved_url(url.strip(), base)
        except Unavailable as reason:
            warn(f"the style sheet {quoted(url)} is skipped: {reason}")
            return
        if data in self._importing:
            warn(f"the style sheet {quoted(url)} imports itself")
            return
        self._importing.append(data)
        depth = _LEVELS_PER_IMPORT * len(self._importing)
        self._budget.require("depth", depth, "a chain of @import rules")
        steps = prices.IMPORT_STEPS + prices.IMPORTED_BYTE_STEPS * len(data)
        self._budget.spend("css_steps", steps, "importing style sheets")
        self.read(decode_stylesheet_bytes(data)[0], inner, warn, layer, base)
        self._importing.pop()

    def _split(self, text: str, in_block: bool) -> list[tuple[str, str | None]]:
        work = prices.SHEET_BYTE * len(text) + prices.RULE * text.count("{")
        self._budget.spend("load_work", work, "reading style sheets")
        return split_items(text, in_block)

    def _rule(self, head: str, body: str | None, scope: _Scope) -> None:
        self._budget.check_deadline()
        if ":first-l" in head:
            self._warn_of_first_parts(head, scope)
        if head.startswith("@"):
            self._at_rule(*_at_keyword(head), body or "", scope)
        elif body is None:
            scope.warn(f"the CSS rule {quoted(head)} has no braces and is ignored")
        elif scope.parent is not None:
            self._style_rule(self._nested(head, scope.parent), body, scope)
        elif self.subjects.may_match(head):
            self._style_rule(head, body, scope)

    def _warn_of_first_parts(self, selectors: str, scope: _Scope) -> None:
        owners = (
            selectors.replace("::", ":").replace(":first-letter", "").replace(":first-line", "")
        )
        if self._tree.with_tags("foreignObject") and self.subjects.may_match(owners):
            scope.warn("::first-letter and ::first-line are not supported, and are ignored")

    def _contents(self, body: str, scope: _Scope) -> None:
        """Read what is between the braces of an at-rule."""
        if scope.parent is not None:
            self._style_rule(scope.parent, body, scope)
            return
        for head, inner in self._split(body, in_block=False):
            self._rule(head, inner, scope)

    def _style_rule(self, selectors: str, body: str, scope: _Scope) -> None:
        compiled = self._compile(selectors, scope)
        if not compiled:
            return
        work = prices.SELECTOR * len(compiled) + prices.DECLARATION * body.count(":")
        self._budget.spend("load_work", work, "reading style sheets")
        declarations = parse_block(self._for_the_document(body, scope), scope.warn)
        # What is directly in a layer beats the layers inside it.
        layer = (*scope.layer, math.inf)
        for rank, selector, pseudo in compiled:
            rules = self.rules if pseudo is None else self._pseudo_rules.setdefault(pseudo, [])
            rules.append((layer, rank, selector, declarations))
        if "{" in body:
            for head, inner in self._split(body, in_block=True):
                if inner is not None:
                    self._rule(head, inner, scope._replace(parent=selectors))

    def _for_the_document(self, declarations: str, scope: _Scope) -> str:
        """A link in a value is written from its sheet, but followed from the document."""
        if "/" not in scope.url or not (links := declarations.lower().count("url(")):
            return declarations
        from svgfill.markup.urls import with_resolved_urls

        work = links * (prices.RULE + prices.TOKENIZED_BYTE * len(scope.url))
        self._budget.spend("load_work", work, "reading style sheets")
        return with_resolved_urls(declarations, scope.url)

    def _compile(
        self, text: str, scope: _Scope
    ) -> list[tuple[tuple[int, int, int], Compound, str | None]]:
        if None not in scope.namespaces and (plain := parse_plain(text, self.subjects)):
            return [(rank, selector, None) for rank, selector in plain]
        from svgfill.css.selectors import compile_selectors

        self._budget.spend("load_work", prices.TOKENIZED_BYTE * len(text), "reading selectors")
        if len(text) > _LONG_SELECTOR:
            steps = prices.LONG_SELECTOR_BYTE_STEPS * len(text)
            self._budget.spend("css_steps", steps, "reading a very long selector")
        try:
            return compile_selectors(text, scope.namespaces, self.subjects)
        except (ValueError, RecursionError):
            # Every browser drops the rules that are meant for another.
            if ":-" not in text:
                scope.warn(f"the CSS rule with the invalid selector {quoted(text)} is ignored")
            return []

    def _nested(self, selectors: str, parent: str) -> str:
        """Spell out a nested rule's selectors. One without `&` is relative to the parent."""
        from svgfill.css.tokens import tokenize

        parts = [""]
        for token in tokenize(selectors):
            if token == ",":
                parts.append("")
            else:
                parts[-1] += token.serialize()
        text = ",".join(part if "&" in part else "& " + part for part in parts)
        length = len(text) + text.count("&") * len(parent)
        steps = prices.NESTED_SELECTOR_BYTE_STEPS * length
        self._budget.spend("css_steps", steps, "nesting CSS rules")
        text = text.replace("&", f":is({parent})")
        check_nesting(text)
        return text

    def _at_rule(self, name: str, prelude: str, body: str, scope: _Scope) -> None:
        if name == "media":
            if self.media_matches(prelude, scope.warn):
                self._contents(body, scope)
        elif name == "supports":
            if self._supports(prelude):
                self._contents(body, scope)
        elif name == "layer":
            layers = [self._layer(part, scope.layer) for part in prelude.split(",")]
            self._contents(body, scope._replace(layer=layers[0]))
        elif name == "font-face":
            descriptors = {each.name: each.text for each in parse_block(body, scope.warn)}
            self.font_faces.append(FontFace(descriptors, scope.resources))
        elif name == "namespace":
            from svgfill.css.tokens import address, significant, tokenize

            *prefix, uri = significant(tokenize(prelude)) or [None]
            key = prefix[0].value if prefix and prefix[0].type == "ident" else None
            scope.namespaces[key] = address(uri)
        elif name in ("keyframes", "-webkit-keyframes"):
            self.keyframes[prelude] = self._for_the_document(body, scope)
        elif name == "property" and prelude.startswith("--"):
            self._register(prelude, body, scope)
        elif not name.endswith(_IDLE_RULES + _OTHER_BROWSERS_RULES):
            scope.warn(f"the CSS rule {quoted('@' + name)} is not supported here and is ignored")

    def _register(self, name: str, body: str, scope: _Scope) -> None:
        """The initial value is the weakest of rules, on every element if it is not inherited."""
        descriptors = {each.name: each.text for each in parse_block(body, scope.warn)}
        if descriptors.get("syntax", "*").strip("'\" ") != "*":
            self.typed_variables.add(name)
        holders = ":root" if descriptors.get("inherits") == "true" else "*"
        initial = f"{name}: {descriptors.get('initial-value', 'initial')}"
        self._style_rule(holders, initial, scope._replace(layer=(-1,), parent=None))

    def _supports(self, condition: str) -> bool:
        from svgfill.css.conditions import supports

        work = prices.TOKENIZED_BYTE * len(condition)
        self._budget.spend("load_work", work, "reading style sheets")
        return supports(condition)

    def _import(self, prelude: str, scope: _Scope) -> None:
        from svgfill.css.tokens import address, significant, tokenize

        url, *tokens = significant(tokenize(prelude)) or [None]
        words = [token.serialize() for token in tokens if token is not None]
        layer = scope.layer
        if words and words[0].lower().partition("(")[0] == "layer":
            layer = self._layer(words.pop(0)[len("layer(") : -1], layer)
        conditional = words and words[0].lower().startswith("supports(")
        if conditional and not self._supports(words.pop(0)[len("supports") :]):
            return
        if self.media_matches(" ".join(words), scope.warn):
            self.read_linked(address(url), scope.resources, scope.warn, layer, scope.url)

    def _layer(self, name: str, outer: tuple[int, ...]) -> tuple[int, ...]:
        """Return the rank of a layer. Layers rank by first mention; a nameless one is new."""
        parts = name.strip().split(".")
        self._budget.require("depth", len(outer) + len(parts), "the nesting of @layer rules")
        for part in parts:
            outer = (*outer, self._layers.setdefault((outer, part or object()), len(self._layers)))
        return outer


def _at_keyword(head: str) -> tuple[str, str]:
    """Split `@name prelude`. The name is empty if the text is no at-rule."""
    if not head.startswith("@"):
        return "", head
    if "/*" in head or "\\" in head:
        from svgfill.css.tokens import tidied

        head = tidied(head)
    prelude = head[1:].lstrip("-_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789")
    return head[1 : len(head) - len(prelude)].lower(), prelude.strip()
