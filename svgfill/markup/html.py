"""Rewrites as XML what HTML allows in markup that was copied out of a web page."""

from __future__ import annotations

import re
from html.entities import html5
from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill.markup._tree import SVG_NAMESPACE, XLINK_NAMESPACE
from svgfill.markup.tokens import TOKEN, Lines, line_breaks

if TYPE_CHECKING:
    from svgfill._base.limits import Budget
    from svgfill._base.report import Reporter

_TAG = re.compile(r"<([^\s/>]++)(.*)>", re.DOTALL)
_ATTRIBUTE = re.compile(
    r"""(\s*+)([^\s=/"']++)(?:(\s*+=\s*+)("[^"]*+"|'[^']*+'|[^\s"']++(?!["'])))?"""
)
_NAME = re.compile(r"[^\W\d][\w.-]*+(?::[^\W\d][\w.-]*+)?")
_AMPERSAND = re.compile(r"&(?!(?:amp|lt|gt|quot|apos|#[0-9]+|#x[0-9a-fA-F]+);)([\w.-]++;)?")
_VOID_TAGS = ("br", "col", "hr", "img", "input", "link", "meta", "wbr")
_USUAL_PREFIXES = {"svg": SVG_NAMESPACE, "xlink": XLINK_NAMESPACE}


def html_to_xml(text: str, reporter: Reporter, budget: Budget) -> str:
    """Return the markup with each repair warned of, and every line where it was."""
    return _Rewriter(text, reporter, budget).run()


class _Rewriter:
    def __init__(self, text: str, reporter: Reporter, budget: Budget) -> None:
        self._text = text
        self._reporter = reporter
        self._budget = budget
        self._lines = Lines(text)
        self._offset = 0
        self._never_closed = {name for name in _VOID_TAGS if f"</{name}>" not in text}
        self._used_prefixes: dict[str, int] = {}
        self._declared_prefixes: set[str] = set()

    def run(self) -> str:
        pieces: list[str] = []
        root = None
        root_prefixes = {"xml", "xmlns"}
        for token in TOKEN.finditer(self._text):
            self._offset = token.start()
            if token["opaque"]:
                pieces.append(token[0])
            elif not token["tag"]:
                pieces.append(self._escape(token[0]))
            else:
                self._budget.check_deadline()
                pieces.append(self._tag(token[0]))
                if root is None:
                    root = len(pieces) - 1
                    root_prefixes |= self._declared_prefixes
        if root is not None:
            pieces[root] = self._declare_prefixes(pieces[root], root_prefixes)
        return "".join(pieces)

    def _warn(self, message: str) -> None:
        self._reporter.warn(message, self._lines.at(self._offset))

    def _escape(self, text: str) -> str:
        if "<" in text:
            self._warn("a bare '<' was read as '&lt;'")
            text = text.replace("<", "&lt;")
        return _AMPERSAND.sub(self._ampersand, text) if "&" in text else text

    def _ampersand(self, match: re.Match[str]) -> str:
        if match[1] is None:
            self._warn("a bare '&' was read as '&amp;'")
            return "&amp;"
        if match[1] not in html5:
            return match[0]
        self._warn(f"the entity {quoted(match[0])} is not XML; it was read as in HTML")
        return "".join(f"&#{ord(char)};" for char in html5[match[1]])

    def _tag(self, tag: str) -> str:
        """Rewrite a start tag. One that makes no sense is left for the parser to describe."""
        match = _TAG.fullmatch(tag)
        if match is None:
            return tag
        name, body = match.groups()
        end = "/>" if body.endswith("/") else ">"
        body = body.removesuffix("/")
        attributes = []
        offset = 0
        while attribute := _ATTRIBUTE.match(body, offset):
            attributes.append(attribute)
            offset = attribute.end()
        if body[offset:].strip():
            return tag
        if end == ">" and name in self._never_closed:
            self._warn(f"<{name}> is never closed; it was read as <{name}/>")
            end = "/>"
        self._note_prefix(name)
        seen: set[str] = set()
        rewritten = "".join(self._attribute(attribute, seen) for attribute in attributes)
        return f"<{name}{rewritten}{body[offset:]}{end}"

    def _attribute(self, attribute: re.Match[str], seen: set[str]) -> str:
        space, name, equals, value = attribute.groups()
        if name in seen or not _NAME.fullmatch(name):
            fault = "is repeated" if name in seen else "has a name that XML forbids"
            self._warn(f"the attribute {quoted(name)} {fault}, and was left out")
            return line_breaks(attribute[0])
        seen.add(name)
        self._note_prefix(name)
        if not space:
            self._warn(f"a space was added before the attribute {quoted(name)}")
        if value is None:
            self._warn(f"the attribute {quoted(name)} has no value; it was read as empty")
            equals, value = "=", '""'
        elif value[0] not in "\"'":
            self._warn("attribute values without quotes were read as in HTML")
            value = f'"{value}"'
        return f"{space or ' '}{name}{equals}{self._escape(value)}"

    def _note_prefix(self, name: str) -> None:
        prefix, colon, local = name.partition(":")
        if prefix == "xmlns":
            self._declared_prefixes.add(local)
        elif colon and prefix not in self._used_prefixes:
            self._used_prefixes[prefix] = self._lines.at(self._offset)

    def _declare_prefixes(self, root: str, root_prefixes: set[str]) -> str:
        """Declare on the root each prefix that it lacks. Inner declarations still win."""
        added: list[str] = []
        for prefix, line in self._used_prefixes.items():
            if prefix in root_prefixes or not _NAME.fullmatch(prefix):
                continue
            if prefix not in self._declared_prefixes:
                self._reporter.warn(f"the prefix {quoted(prefix)} is used but not declared", line)
            namespace = _USUAL_PREFIXES.get(prefix, f"urn:undeclared:{len(added)}")
            added.append(f' xmlns:{prefix}="{namespace}"')
        name_end = match.end(1) if (match := _TAG.fullmatch(root)) else len(root)
        return root[:name_end] + "".join(added) + root[name_end:]
