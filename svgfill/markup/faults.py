"""Says what is wrong with markup that the scanner declined. lxml finds the words and the place."""

from __future__ import annotations

import contextlib
import re
from typing import Any

from lxml import etree

from svgfill._base.errors import ParseError

# libxml2 objects to these, but they leave no doubt about the tree.
_HARMLESS = ("WAR_NS_URI", "WAR_NS_URI_RELATIVE", "DTD_ID_REDEFINED", "DTD_XMLID_VALUE")


class _Discard:
    """A parser target that builds nothing."""

    def close(self) -> None:
        pass


def first_fault(text: str) -> ParseError:
    """`text` has no DOCTYPE, so libxml2 has nothing to expand and nothing to fetch."""
    target: Any = _Discard()
    parser: Any = etree.XMLParser(
        encoding="utf-8",
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        huge_tree=True,
        target=target,
    )
    with contextlib.suppress(etree.XMLSyntaxError):
        etree.fromstring(text.encode("utf-8", "surrogatepass"), parser)
    for fault in parser.error_log.filter_from_errors():
        if fault.type_name not in _HARMLESS:
            return ParseError(_describe(fault, text), fault.line or None, fault.column or None)
    return ParseError("the XML is malformed")


def _describe(fault: Any, text: str) -> str:
    detail = fault.message.strip().partition("\n")[0][:200]
    is_closed = re.search(r"(?i)</(?:[\w.-]+:)?svg\s*>\s*\Z", text[-200:]) is not None
    at_end = fault.line >= text.rstrip().count("\n") + 1
    if at_end and not is_closed and fault.type_name != "ERR_DOCUMENT_END":
        return f"the file ends before </svg>; it may be truncated ({detail})"
    return f"the XML is malformed: {detail}"
