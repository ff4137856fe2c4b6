"""Reads a file that is not clean XML, or says in plain words why it cannot be read."""

from __future__ import annotations

import contextlib
import re
from typing import TYPE_CHECKING

from svgfill._base.errors import LimitError, ParseError, quoted
from svgfill.markup._scanner import scan
from svgfill.markup._tree import SVG_NAMESPACE, XHTML_NAMESPACE, Element, Tree, spell
from svgfill.markup.doctype import apply_doctype
from svgfill.markup.encoding import decode
from svgfill.markup.tokens import OPAQUE

if TYPE_CHECKING:
    from svgfill._base.limits import Budget
    from svgfill._base.report import Reporter

_OTHER_FORMATS = {
    rb"\x89PNG": "a PNG image",
    rb"\xff\xd8\xff": "a JPEG image",
    rb"GIF8[79]a": "a GIF image",
    rb"RIFF....WEBP": "a WebP image",
    rb"BM....\0\0\0\0": "a BMP image",
    rb"II\*\0|MM\0\*": "a TIFF image",
    rb"%PDF-": "a PDF document",
    rb"%!PS|\xc5\xd0\xd3\xc6": "a PostScript document",
    rb"PK\x03\x04": "a ZIP archive",
    rb"\x1f\x8b": "gzip inside gzip",
    rb"version https://git-lfs": "a Git LFS pointer",
    rb"data:": "a data URI",
    rb"""\s*[{\[]\s*["{]""": "JSON",
}
_HTML_PAGE = "the file is an HTML page, not SVG; a download may have saved an error page"
_HTML_ROOTS = ("html", "head", "body")
_FIRST_TAG = re.compile(rf"(?:\s++|(?>{OPAQUE}))*+(?:<([^\s/>]*+))?", re.DOTALL)
_DECLARATION = re.compile(r"(?:\s++|(?><!--.*?-->))*+(<\?xml\s[^>]*+>)", re.DOTALL)
_CONTROL_CHARACTER = re.compile(
    "[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"
    "|&#(?:0*+(?:[1-8]|1[124-9]|2[0-9]|3[01])?|x0*+(?i:[1-8bcef]|1[0-9a-f])?);"
)


def read_mended(data: bytes | str, stored_size: int, reporter: Reporter, budget: Budget) -> Tree:
    """Decode and parse, with a warning for each repair."""
    if isinstance(data, bytes):
        _refuse_other_formats(data)
        data = decode(data, reporter)
    text = data.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    if not text or text.isspace():
        raise ParseError("the file is empty")
    text = apply_doctype(_without_declaration(text, reporter), reporter, budget)
    _require_svg_start(text)
    with contextlib.suppress(LimitError):  # Unclosed tags of HTML nest without end.
        if (tree := scan(text.encode("utf-8", "surrogatepass"), stored_size, budget)) is not None:
            return tree
    from svgfill.markup.html import html_to_xml

    text = _without_controls(text, reporter)
    _require_svg_start(text)
    text = html_to_xml(text, reporter, budget)
    if (tree := scan(text.encode("utf-8", "surrogatepass"), stored_size, budget)) is None:
        from svgfill.markup.faults import first_fault

        raise first_fault(text)
    return tree


def adopt_namespace(root: Element, reporter: Reporter) -> None:
    """Move a root `svg` in no namespace or a wrong one, and its like, into SVG's."""
    name, wrong = root.name, root.namespace
    _require_svg_name(name, root.line)
    if wrong != SVG_NAMESPACE:
        fault = f"the namespace {quoted(wrong)}" if wrong else "no xmlns"
        reporter.warn(f"<svg> has {fault}; it was read as {SVG_NAMESPACE}", root.line)
    if name != "svg":
        reporter.warn(f"<{name}> and the other tags were read in lower case", root.line)
    pending = [(root, SVG_NAMESPACE)]
    while pending:
        element, target = pending.pop()
        if element.namespace == wrong:
            local = element.name
            target = SVG_NAMESPACE if local == "svg" else target
            element.tag = spell(target, local if name == "svg" else local.lower(), True)
            # As in a web page, what stands inside a foreignObject is HTML.
            if local.lower() == "foreignobject":
                target = XHTML_NAMESPACE
        pending.extend((child, target) for child in element.children)


def _refuse_other_formats(data: bytes) -> None:
    for signature, kind in _OTHER_FORMATS.items():
        if re.match(signature, data[:64], re.DOTALL):
            raise ParseError(f"the file is {kind}, not SVG")


def _without_declaration(text: str, reporter: Reporter) -> str:
    """Blank out the XML declaration, which has nothing more to say once the text is decoded."""
    match = _DECLARATION.match(text)
    if match is None:
        return text
    before = text[: match.start(1)]
    if before:
        reporter.warn("the XML declaration is not at the start of the file", before.count("\n") + 1)
    return before + re.sub(".", " ", match[1]) + text[match.end() :]


def _require_svg_start(text: str) -> None:
    start = _FIRST_TAG.match(text)
    assert start is not None
    line = start[0].count("\n") + 1
    if start.end() == len(text):
        raise ParseError("the file ends before any <svg> element; it may be truncated", line)
    if start[1] is None:
        found = quoted(text[start.end() : start.end() + 31].partition("\n")[0], 30)
        raise ParseError(f"the file is not SVG: it starts with {found} instead of a tag", line)
    if start[1].startswith("!"):
        raise ParseError("the DOCTYPE is malformed, repeated or truncated", line)
    _require_svg_name(start[1].rpartition(":")[2], line)


def _require_svg_name(name: str, line: int | None) -> None:
    if name.lower() in _HTML_ROOTS:
        raise ParseError(_HTML_PAGE, line)
    if name.lower() != "svg":
        raise ParseError(f"the file is not SVG: its root element is {quoted(name)}", line)


def _without_controls(text: str, reporter: Reporter) -> str:
    first = _CONTROL_CHARACTER.search(text)
    if first is None:
        return text
    reporter.warn(
        f"characters that XML forbids, such as {quoted(first[0])}, were left out",
        text.count("\n", 0, first.start()) + 1,
    )
    return _CONTROL_CHARACTER.sub(lambda match: " " if match[0] in "\v\f" else "", text)
