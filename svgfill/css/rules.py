"""Style sheets in full: at-rules, nested rules and any selector."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import tinycss2

from svgfill._base.errors import quoted
from svgfill.css.conditions import media_matches, supports
from svgfill.css.declarations import Warn, block_from_nodes, nests_too_deeply, tokenize
from svgfill.css.matching import Rule, Selector
from svgfill.css.selectors import SelectorCompiler
from svgfill.css.sheet import FontFace, Sheets
from svgfill.markup.resources import Resources, Unavailable
from svgfill.svg.viewports import nominal_size

# These do nothing to a still picture.
_IDLE_RULES = ("charset", "counter-style", "keyframes", "page", "starting-style", "view-transition")

_TOKEN_WORK = 8000
_SEPARATOR_WORK = 10_000


class _Scope(NamedTuple):
    """Where in the sheets a rule stands."""

    resources: Resources
    warn: Warn
    namespaces: dict[str | None, str]
    layer: tuple[int, ...] = ()
    parent: str | None = None
    """The selectors of the enclosing style rule."""


class RuleReader:
    """Adds what it reads to a document's `Sheets`."""

    def __init__(self, sheets: Sheets) -> None:
        self._sheets = sheets
        self._budget = sheets.budget
        self._compiler = SelectorCompiler(sheets.root, sheets.budget)
        self._layers: dict[tuple[tuple[int, ...], object], int] = {}
        self._importing: list[bytes] = []

    def media_matches(self, text: str, warn: Warn) -> bool:
        size = nominal_size(self._sheets.root)
        return not nests_too_deeply(text, warn) and media_matches(text, size)

    def read(
        self, text: str, resources: Resources, warn: Warn, layer: tuple[int, ...] = ()
    ) -> None:
        # Separators stand for tokens: an embedded font is long, but quickly read.
        separators = sum(map(text.count, "{:;,"))
        self._budget.spend("load_work", _SEPARATOR_WORK * separators, "reading style sheets")
        if nests_too_deeply(text, warn):
            return
        scope = _Scope(resources, warn, {}, layer)
        may_import = True
        for node in tinycss2.parse_stylesheet(tokenize(text), skip_whitespace=True):
            name = node.lower_at_keyword if node.type == "at-rule" else None
            if name == "import" and may_import:
                self._import(node.prelude, scope)
            else:
                may_import &= name in ("charset", "layer") and node.content is None
                self._rule(node, scope)

    def read_linked(
        self, url: str, resources: Resources, warn: Warn, layer: tuple[int, ...] = ()
    ) -> None:
        if url.startswith("#"):
            return  # A link to one of the document's own `style` elements, which are all read.
        try:
            data, _, inner = resources.fetch(url)
        except Unavailable as reason:
            warn(f"the style sheet {quoted(url)} is skipped: {reason}")
            return
        if data in self._importing:
            warn(f"the style sheet {quoted(url)} imports itself")
            return
        self._importing.append(data)
        self._budget.require("depth", 4 * len(self._importing), "a chain of @import rules")
        self._budget.spend("css_steps", 500 + 2 * len(data), "importing style sheets")
        self.read(_decode(data), inner, warn, layer)
        self._importing.pop()

    def _rule(self, node: Any, scope: _Scope) -> None:
        self._budget.check_deadline()
        if node.type == "qualified-rule":
            self._style_rule(node, scope)
        elif node.type == "at-rule":
            self._at_rule(node, scope)
        elif node.type == "error":
            scope.warn(f"a malformed CSS rule is ignored: {node.message}")

    def _style_rule(self, node: Any, scope: _Scope) -> None:
        self._budget.spend("load_work", _TOKEN_WORK * len(node.prelude), "reading selectors")
        text = tinycss2.serialize(node.prelude).strip()
        if scope.parent is not None:
            text = _nested_selectors(node.prelude, scope.parent)
            self._budget.spend("css_steps", 4 * len(text), "nesting CSS rules")
        if not nests_too_deeply(text, scope.warn):
            self._contents(node.content, scope._replace(parent=text))

    def _contents(self, tokens: list[Any], scope: _Scope) -> None:
        """Read what is between a rule's braces."""
        if scope.parent is None:
            for node in tinycss2.parse_rule_list(tokens, skip_whitespace=True):
                self._rule(node, scope)
            return
        selectors = self._selectors(scope.parent, scope)
        if not selectors:
            return
        nodes = tinycss2.parse_blocks_contents(tokens, skip_whitespace=True)
        block = block_from_nodes(nodes, scope.warn)
        # What is directly in a layer beats the layers inside it.
        layer = (*scope.layer, math.inf)
        self._sheets.rules += [Rule(layer, selector, block) for selector in selectors]
        for node in nodes:
            if node.type != "error":
                self._rule(node, scope)

    def _selectors(self, text: str, scope: _Scope) -> list[Selector]:
        try:
            return self._compiler.compile(text, scope.namespaces)
        except (ValueError, RecursionError):
            scope.warn(f"the CSS rule with the invalid selector {quoted(text)} is ignored")
            return []

    def _at_rule(self, node: Any, scope: _Scope) -> None:
        name, prelude = node.lower_at_keyword, tinycss2.serialize(node.prelude).strip()
        content = node.content or []
        if name == "media":
            if self.media_matches(prelude, scope.warn):
                self._contents(content, scope)
        elif name == "supports":
            if supports(prelude):
                self._contents(content, scope)
        elif name == "layer":
            layers = [self._layer(part, scope.layer) for part in prelude.split(",")]
            self._contents(content, scope._replace(layer=layers[0]))
        elif name == "font-face":
            block = block_from_nodes(tinycss2.parse_blocks_contents(content), scope.warn)
            self._sheets.font_faces.append(FontFace(dict(block.normal), scope.resources))
        elif name == "namespace":
            *prefix, address = _significant(node.prelude) or [None]
            key = prefix[0].value if prefix and prefix[0].type == "ident" else None
            scope.namespaces[key] = _address(address)
        elif not name.endswith(_IDLE_RULES):
            scope.warn(f"the CSS rule {quoted('@' + name)} is not supported here and is ignored")

    def _import(self, prelude: list[Any], scope: _Scope) -> None:
        address, *rest = _significant(prelude) or [None]
        layer = scope.layer
        if rest and _function_name(rest[0]) == "layer":
            layer = self._layer(tinycss2.serialize(getattr(rest.pop(0), "arguments", [])), layer)
        conditional = rest and _function_name(rest[0]) == "supports"
        if conditional and not supports(rest.pop(0).serialize()[len("supports") :]):
            return
        if self.media_matches(" ".join(token.serialize() for token in rest), scope.warn):
            self.read_linked(_address(address), scope.resources, scope.warn, layer)

    def _layer(self, name: str, outer: tuple[int, ...]) -> tuple[int, ...]:
        """Return the rank of a layer. Layers rank by first mention; a nameless one is new."""
        parts = name.strip().split(".")
        self._budget.require("depth", len(outer) + len(parts), "the nesting of @layer rules")
        for part in parts:
            outer = (*outer, self._layers.setdefault((outer, part or object()), len(self._layers)))
        return outer


def _significant(tokens: list[Any]) -> list[Any]:
    return [token for token in tokens if token.type != "whitespace"]


def _function_name(token: Any) -> str | None:
    return getattr(token, "lower_name", None) or getattr(token, "lower_value", None)


def _address(token: Any) -> str:
    """Return the text of a string or of a `url()`."""
    if token is not None and token.type == "function":
        token = next(iter(_significant(token.arguments)), None)
    return str(token.value) if token is not None and token.type in ("string", "url") else ""


def _nested_selectors(prelude: list[Any], parent: str) -> str:
    """Spell out a nested rule's selectors. One without `&` is relative to the parent."""
    parts = [""]
    for token in prelude:
        if token == ",":
            parts.append("")
        else:
            parts[-1] += token.serialize()
    text = ",".join(part if "&" in part else "& " + part for part in parts)
    return text.replace("&", f":is({parent})")


def _decode(data: bytes) -> str:
    from tinycss2.bytes import decode_stylesheet_bytes

    return str(decode_stylesheet_bytes(data)[0])
