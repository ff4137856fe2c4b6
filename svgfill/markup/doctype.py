"""Removes the DOCTYPE and expands its entities, within a limit and without reading any file."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from svgfill._base.errors import ParseError, quoted
from svgfill.markup.tokens import OPAQUE, QUOTED, TOKEN, Lines, line_breaks

if TYPE_CHECKING:
    from svgfill._base.limits import Budget
    from svgfill._base.report import Reporter

_DOCTYPE = re.compile(
    rf"""(?:[^<]++|(?>{OPAQUE}))*+
    (?P<whole><!(?i:DOCTYPE)(?:[^\[>"']++|{QUOTED})*+
        (?:\[(?P<subset>(?:[^\]<"']++|(?>{OPAQUE})|{QUOTED}|<)*+)\]\s*+)?
    >)""",
    re.DOTALL | re.VERBOSE,
)
_DECLARATION = re.compile(
    rf"""{OPAQUE}|<!(?P<kind>[A-Z]++)\s*+(?P<name>[^\s>"']*+)\s*+(?P<body>(?:[^>"']++|{QUOTED})*+)""",
    re.DOTALL,
)
_DEFAULT = re.compile(
    r"""\s*+([^\s"']++)\s++(?:NOTATION\s*+)?(?:\([^)]*+\)|\w++)\s++(?:\#FIXED\s++)?"""
    r"""(\#\w++|"[^"]*+"|'[^']*+')"""
)
_REFERENCE = re.compile(r"&([^\s&;#<>\"']++);")
_CHARACTER = re.compile(r"&#(?:x0*([0-9a-fA-F]{1,5})|0*([0-9]{1,6}));")
_PREDEFINED = ("amp", "apos", "gt", "lt", "quot")
_DEEPEST = 40
_TAG_BYTES = 128  # About what an element takes in memory, however short its tag is.
_WHAT = "the text that the DOCTYPE adds"


def apply_doctype(text: str, reporter: Reporter, budget: Budget) -> str:
    """Return the markup without its DOCTYPE, as the declarations in it make it read."""
    doctype = _DOCTYPE.match(text)
    if doctype is None:
        return text
    text = text[: doctype.start("whole")] + line_breaks(doctype["whole"]) + text[doctype.end() :]
    if not doctype["subset"]:
        return text
    return _Declarations(doctype["subset"], reporter, budget).apply(text)


class _Declarations:
    """The entities and the default attributes of an internal subset."""

    def __init__(self, subset: str, reporter: Reporter, budget: Budget) -> None:
        self._reporter = reporter
        self._budget = budget
        self._entities: dict[str, str | None] = {}  # None for an external one
        self._defaults: dict[str, dict[str, str]] = {}
        self._expanded: dict[tuple[str, bool], str] = {}
        self._open: list[str] = []
        self._line: int | None = None
        for match in _DECLARATION.finditer(subset):
            if match["kind"] == "ENTITY" and match["name"] not in ("%", *_PREDEFINED):
                self._entities.setdefault(match["name"], _entity_value(match["body"]))
            elif match["kind"] == "ATTLIST":
                self._declare_defaults(match["name"], match["body"])

    def _declare_defaults(self, tag: str, body: str) -> None:
        offset = 0
        while match := _DEFAULT.match(body, offset):
            offset = match.end()
            if not match[2].startswith("#"):
                self._defaults.setdefault(tag, {}).setdefault(match[1], match[2].replace("\n", " "))

    def apply(self, markup: str) -> str:
        lines = Lines(markup)

        def rewrite(token: re.Match[str]) -> str:
            piece = token[0]
            if token["tag"] and self._defaults:
                piece = self._with_defaults(piece)
            if token["opaque"] or "&" not in piece:
                return piece
            if not self._open:
                self._line = lines.at(token.start())
            return self._substitute(piece, in_tag=token["tag"] is not None)

        return TOKEN.sub(rewrite, markup)

    def _with_defaults(self, tag: str) -> str:
        name = re.split(r"[\s/>]", tag[1:], maxsplit=1)[0]
        if name not in self._defaults:
            return tag
        given = set(re.split(r"[\s=]+", re.sub(QUOTED, " ", tag)))
        added = "".join(f" {k}={v}" for k, v in self._defaults[name].items() if k not in given)
        self._budget.spend("entity_bytes", len(added), _WHAT)
        return f"<{name}{added}{tag[1 + len(name) :]}"

    def _substitute(self, piece: str, in_tag: bool) -> str:
        def replace(reference: re.Match[str]) -> str:
            name = reference[1]
            if name not in self._entities:
                return reference[0]
            if (name, in_tag) not in self._expanded:
                self._expanded[name, in_tag] = self._expand(name, in_tag)
            value = self._expanded[name, in_tag]
            self._budget.spend("entity_bytes", len(value) + _TAG_BYTES * value.count("<"), _WHAT)
            return value

        return _REFERENCE.sub(replace, piece)

    def _expand(self, name: str, in_tag: bool) -> str:
        value = self._entities[name]
        if value is None:
            message = f"the external entity {quoted(name)} was left out; svgfill never reads those"
            self._reporter.warn(message, self._line)
            return ""
        if name in self._open:
            raise ParseError(f"the entity {quoted(name)} contains itself", self._line)
        if len(self._open) >= _DEEPEST:
            raise ParseError(f"entities are nested more than {_DEEPEST} deep", self._line)
        self._open.append(name)
        if in_tag:
            value = self._substitute(value.replace('"', "&#34;").replace("'", "&#39;"), in_tag)
        else:
            value = self.apply(value)
        self._open.pop()
        return value


def _entity_value(body: str) -> str | None:
    """The replacement text, on one line so that the document's lines keep their numbers."""
    if not body.startswith(('"', "'")):
        return None
    literal = body[1:].partition(body[0])[0].replace("\n", " ")
    return _CHARACTER.sub(_character, literal)


def _character(reference: re.Match[str]) -> str:
    code = int(reference[1], 16) if reference[1] else int(reference[2])
    return chr(code) if 0x20 <= code < 0x7F else reference[0]
