"""Reads a file that is not clean XML, or says in plain words why it cannot be read."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

from lxml import etree

from svgfill._base.errors import LimitError, ParseError, quoted
from svgfill.markup.doctype import apply_doctype
from svgfill.markup.encoding import decode
from svgfill.markup.names import SVG, SVG_NAMESPACE, XHTML_NAMESPACE, source_line
from svgfill.markup.parser import DEEPEST_XML, new_parser, parse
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
# libxml2 objects to these, but they leave no doubt about the tree.
_HARMLESS = ("WAR_NS_URI", "WAR_NS_URI_RELATIVE", "DTD_ID_REDEFINED", "DTD_XMLID_VALUE")


def read_mended(data: bytes | str, reporter: Reporter, budget: Budget) -> etree._Element:
    """Decode and parse, with a warning for each repair."""
    if isinstance(data, bytes):
        _refuse_other_formats(data)
        data = decode(data, reporter)
    text = data.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    if not text or text.isspace():
        raise ParseError("the file is empty")
    text = apply_doctype(_without_declaration(text, reporter), reporter, budget)
    # With the root next, no second DOCTYPE can follow for libxml2 to act on.
    _require_svg_start(text)
    try:
        return _parse(text, budget)
    except ParseError:
        from svgfill.markup.html import html_to_xml

        text = _without_controls(text, reporter)
        _require_svg_start(text)
        return _parse(html_to_xml(text, reporter, budget), budget)


def adopt_namespace(root: etree._Element, reporter: Reporter) -> None:
    """Move a root `svg` in no namespace or a wrong one, and its like, into SVG's."""
    line = source_line(root)
    namespace, brace, name = root.tag.rpartition("}")
    _require_svg_name(name, line)
    wrong = namespace + brace
    fault = f"the namespace {quoted(namespace[1:])}" if wrong else "no xmlns"
    if wrong != SVG:
        reporter.warn(f"<svg> has {fault}; it was read as {SVG_NAMESPACE}", line)
    if name != "svg":
        reporter.warn(f"<{name}> and the other tags were read in lower case", line)
    pending = [(root, SVG)]
    while pending:
        element, target = pending.pop()
        local = element.tag.removeprefix(wrong)
        if not local.startswith("{") and (not wrong or local != element.tag):
            target = SVG if local == "svg" else target
            element.tag = target + (local if name == "svg" else local.lower())
        # As in a web page, what stands inside a foreignObject is HTML.
        if local.lower() == "foreignobject":
            target = f"{{{XHTML_NAMESPACE}}}"
        pending.extend((child, target) for child in element)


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


def _parse(text: str, budget: Budget) -> etree._Element:
    parser: Any = new_parser(lenient=True)
    try:
        root = parse(text.encode("utf-8", "surrogatepass"), parser, budget)
    except etree.XMLSyntaxError:
        root = None
    except LimitError:
        # Unclosed tags nest without end, and they are the real fault.
        if not _faults(parser):
            raise
        root = None
    if faults := _faults(parser):
        raise _explain(faults[0], text, budget)
    if root is None:
        raise ParseError("the file has no <svg> element")
    return root


def _faults(parser: Any) -> list[Any]:
    errors = parser.error_log.filter_from_errors()
    return [error for error in errors if error.type_name not in _HARMLESS]


def _explain(fault: Any, text: str, budget: Budget) -> ParseError | LimitError:
    detail = fault.message.strip().partition("\n")[0][:200]
    if detail.startswith("Excessive depth"):
        if budget.limits.depth < DEEPEST_XML:
            return budget.refusal("depth", "the nesting of elements")
        return ParseError(f"elements are nested more than {DEEPEST_XML} deep", fault.line)
    is_closed = re.search(r"(?i)</(?:[\w.-]+:)?svg\s*>\s*\Z", text[-200:]) is not None
    at_end = fault.line >= text.rstrip().count("\n") + 1
    if at_end and not is_closed and fault.type_name != "ERR_DOCUMENT_END":
        message = f"the file ends before </svg>; it may be truncated ({detail})"
    else:
        message = f"the XML is malformed: {detail}"
    return ParseError(message, fault.line or None, fault.column or None)
