"""From a file's bytes to a tree whose root is an `svg` element.

A clean UTF-8 file goes straight to the scanner. Anything else is first decoded and mended, by
modules that are imported only then.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.markup._scanner import scan
from svgfill.markup._tree import Tree
from svgfill.markup.names import has_lowered_names, restore_case

if TYPE_CHECKING:
    from svgfill._base.limits import Budget
    from svgfill._base.report import Reporter


def read_svg(data: bytes | str, reporter: Reporter, budget: Budget) -> Tree:
    """Return the tree, or raise `ParseError` or `LimitError`."""
    stored_size = len(data)
    budget.require("input_bytes", stored_size, "the source")
    if isinstance(data, bytes) and data.startswith(b"\x1f\x8b"):
        from svgfill.markup.unzip import gunzip

        data = gunzip(data, budget)
    utf8 = data.encode("utf-8", "surrogatepass") if isinstance(data, str) else data
    tree = scan(utf8, stored_size, budget) if _claims_utf8(utf8) else None
    if tree is None:
        from svgfill.markup.mend import read_mended

        tree = read_mended(data, stored_size, reporter, budget)
    if tree.root.tag != "svg":
        from svgfill.markup.mend import adopt_namespace

        adopt_namespace(tree.root, reporter)
    if has_lowered_names(tree):
        restore_case(tree, reporter)
    budget.check_deadline()
    return tree


def _claims_utf8(data: bytes) -> bool:
    """Tell whether the XML declaration names UTF-8, or no encoding at all."""
    if not data.startswith(b"<?xml"):
        return True
    _, named, rest = data[: data.find(b">")].partition(b"encoding")
    return not named or rest.lstrip(b" \t\r\n=")[1:7].lower() in (b'utf-8"', b"utf-8'")
