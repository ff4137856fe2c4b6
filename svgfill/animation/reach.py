"""Which animation elements of a sprite sheet can change one of its symbols."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING
from urllib.parse import unquote

from svgfill._base.prices import animation as prices
from svgfill.animation.timing import Timing

if TYPE_CHECKING:
    from svgfill._base.limits import Budget
    from svgfill.css.rules import Sheets
    from svgfill.markup import Element

_LINK = re.compile(r"""(?i)(?:url\(\s*+["']?|^|;)\s*+#([^"');]++)""")


def acting_on(
    symbol: Element, animations: list[Element], sheets: Sheets | None, budget: Budget
) -> list[Element]:
    """Keep those of its content, of all that this links to or inherits from, and their timers.

    The others would lend the symbol their length, and make it loop.
    """
    tree, all_indexes = symbol.tree, {each.index for each in animations}
    by_target: dict[int, list[Element]] = {}
    for each in animations:
        url = each.href()
        if (target := each.parent if url is None else tree.find(url[1:])) is not None:
            by_target.setdefault(target.index, []).append(each)
    # With each element: whether its content counts too, or only what it hands down.
    pending = [(symbol, True)]
    for text in _values(sheets):
        pending += [(each, True) for each in _linked(symbol, text, budget)]
    seen: set[tuple[int, bool]] = set()
    while pending:
        element, whole = pending.pop()
        if (element.index, whole) in seen:
            continue
        seen.add((element.index, whole))
        budget.spend("load_work", prices.ANIMATION, "playing animation elements")
        found = by_target.get(element.index, []) + (element.children if whole else [])
        for text in element.attributes.values():
            found += _linked(element, text, budget)
        if element.index in all_indexes:
            timing = Timing(element, lambda element, message: None)
            bases = (tree.find(base.id) for base in timing.begins.bases + timing.ends.bases)
            found += [each for each in bases if each is not None]
        elif element.parent is not None:
            pending.append((element.parent, False))
        pending += [(each, True) for each in found]
    return [each for each in animations if (each.index, True) in seen]


def _values(sheets: Sheets | None) -> Iterator[str]:
    """Any rule may apply to the symbol."""
    if sheets is not None:
        yield from sheets.keyframes.values()
        for block in {id(rule[-1]): rule[-1] for rule in sheets.rules}.values():
            yield from (declaration.text for declaration in block)


def _linked(element: Element, text: str, budget: Budget) -> list[Element]:
    if "#" not in text:
        return []
    budget.spend("load_work", prices.LIST_BYTE * len(text), "playing animation elements")
    ids = {id for link in _LINK.findall(text) for id in (link.strip(), unquote(link.strip()))}
    return [found for id in ids if (found := element.tree.find(id)) is not None]
