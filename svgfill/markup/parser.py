"""lxml, set up to read only the bytes that it is given, and only within the limits."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from lxml import etree

from svgfill._base.errors import ParseError

if TYPE_CHECKING:
    from svgfill._base.limits import Budget

DEEPEST_XML = 2048
"""libxml2 refuses deeper documents whatever the limits say."""

# lxml takes quadratic time to list one element's attributes. A smaller file cannot hold enough.
_MOST_ATTRIBUTES = 2000
_ROOM_FOR_ATTRIBUTES = 50_000


def new_parser(*, lenient: bool) -> etree.XMLParser:
    """A parser of UTF-8 that reads nothing but the bytes it is given."""
    # Never add collect_ids=False: it makes libxml2 load the external DTD despite load_dtd.
    return etree.XMLParser(
        encoding="utf-8",
        recover=lenient,
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        huge_tree=True,
        remove_comments=True,
    )


def parse(utf8: bytes, parser: etree.XMLParser, budget: Budget) -> etree._Element | None:
    """Parse within the limits. The counts of "<" spare most files the exact checks."""
    limits = budget.limits
    if len(utf8) > 4 * limits.elements:
        # Checked ahead, because the tree takes thirty times the memory of the shortest tags.
        budget.require("elements", utf8.count(b"<") - utf8.count(b"</"), "the number of elements")
    root: etree._Element | None = etree.fromstring(utf8, parser)
    if root is None:
        return None
    may_be_deep = limits.depth < DEEPEST_XML and utf8.count(b"<") > 2 * limits.depth
    if may_be_deep and root.xpath(f"boolean({'/*' * (int(limits.depth) + 1)})"):
        raise budget.refusal("depth", "the nesting of elements")
    if len(utf8) > _ROOM_FOR_ATTRIBUTES:
        _refuse_crowded_elements(root)
    etree.strip_tags(root, etree.ProcessingInstruction)
    return root


def _refuse_crowded_elements(root: Any) -> None:
    for element in root.xpath(f"/descendant::*/@*[{_MOST_ATTRIBUTES + 1}]/.."):
        message = f"an element has more than {_MOST_ATTRIBUTES} attributes"
        raise ParseError(message, element.sourceline)
