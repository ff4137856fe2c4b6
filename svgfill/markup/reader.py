"""From a file's bytes to an XML tree in the SVG namespace.

A clean UTF-8 file goes straight into lxml. Anything else is first decoded and mended by the
modules of `markup`, which are imported only then. libxml2 never sees an entity declaration, so
it has nothing to expand and nothing to fetch.
"""

from __future__ import annotations

import re
import threading
from typing import TYPE_CHECKING

from lxml import etree

from svgfill.markup.names import SVG_ROOT, has_lowered_names, restore_case
from svgfill.markup.parser import new_parser, parse

if TYPE_CHECKING:
    from svgfill._base.limits import Budget
    from svgfill._base.report import Reporter

_UTF8_START = re.compile(rb"""\s*<(?!\0|\?xml[^>]*encoding\s*=\s*["'](?!(?i:utf-8)["']))""")
_per_thread = threading.local()


def read_svg(data: bytes | str, reporter: Reporter, budget: Budget) -> etree._Element:
    """Return the root `svg` element, or raise `ParseError` or `LimitError`.

    The tree has no comments or entities, and processing instructions only outside the root.
    """
    budget.require("input_bytes", len(data), "the source")
    if isinstance(data, bytes) and data.startswith(b"\x1f\x8b"):
        from svgfill.markup.unzip import gunzip

        data = gunzip(data, budget)
    root = _read_clean(data, budget)
    if root is None:
        from svgfill.markup.mend import read_mended

        root = read_mended(data, reporter, budget)
    if root.tag != SVG_ROOT:
        from svgfill.markup.mend import adopt_namespace

        adopt_namespace(root, reporter)
    if has_lowered_names(root, len(data)):
        restore_case(root, reporter)
    budget.check_deadline()
    return root


def _read_clean(data: bytes | str, budget: Budget) -> etree._Element | None:
    """Parse well-formed UTF-8 that declares nothing in its DOCTYPE; None for any other file."""
    utf8 = data.encode("utf-8", "surrogatepass") if isinstance(data, str) else data
    if not _UTF8_START.match(utf8):
        return None
    # Single bytes are found many times faster than words, and most files have "!" only at the top.
    head = utf8[: utf8.rfind(b"!") + len("!DOCTYPE")]
    has_doctype = b"<!DOCTYPE" in head
    if has_doctype and (b"<!ENTITY" in head or b"<!ATTLIST" in head):
        return None
    try:
        parser = _per_thread.parser
    except AttributeError:
        parser = _per_thread.parser = new_parser(lenient=False)
    try:
        root = parse(utf8, parser, budget)
    except etree.XMLSyntaxError:
        return None
    # Under a DOCTYPE, an unknown entity such as &nbsp; is only logged.
    return None if has_doctype and len(parser.error_log) else root
