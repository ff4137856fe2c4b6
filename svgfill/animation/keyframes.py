"""Reads an `@keyframes` rule into a list of keyframes for each property."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from svgfill._base.errors import quoted
from svgfill.css._syntax import NestedTooDeeply, split_items
from svgfill.css.declarations import declare, parse_block
from svgfill.css.shorthands import SHORTHANDS
from svgfill.css.style import PROPERTIES
from svgfill.css.units import measure, split_values
from svgfill.css.unsupported import loss_from, warning_for_invalid

if TYPE_CHECKING:
    from svgfill.css._computed import Declaration

_EASING, _COMPOSITION = "animation-timing-function", "animation-composition"
_NOT_ANIMATED = ("animation", "direction", "unicode-bidi", "writing-mode")
_WIDE_KEYWORDS = ("inherit", "initial", "unset", "revert")
_PERCENT = {"%": 0.01}


class Keyframe(NamedTuple):
    offset: float
    text: str | None
    """None stands for the element's own value."""
    easing: str | None
    """Up to the next keyframe. None leaves it to the animation, as for `composition`."""
    composition: str | None


class Block(NamedTuple):
    offsets: list[float]
    declarations: tuple[Declaration, ...]


class Surroundings(NamedTuple):
    """What the meaning of a keyframe depends on, and who hears of its faults."""

    substitute: Callable[[str], str | None]
    """Replaces `var()`."""
    dark: bool
    warn: Callable[[str], None]


def read_blocks(body: str, warn: Callable[[str], None]) -> list[Block]:
    blocks = []
    try:
        for head, inside in split_items(body, False):
            offsets = _offsets(head)
            if offsets is None or inside is None:
                warn(f"the keyframe {quoted(head)} is invalid and is ignored")
            else:
                blocks.append(Block(offsets, parse_block(inside, warn)))
    except NestedTooDeeply as fault:
        warn(str(fault))
    return blocks


def _offsets(selector: str) -> list[float] | None:
    if "/*" in selector:
        from svgfill.css.tokens import tidied

        selector = tidied(selector)
    offsets = []
    for word in selector.lower().split(","):
        offset = {"from": 0.0, "to": 1.0}.get(word.strip(), measure(word, _PERCENT))
        if offset is None or not 0 <= offset <= 1:
            return None
        offsets.append(offset)
    return list(dict.fromkeys(offsets))


def by_property(blocks: list[Block], around: Surroundings) -> dict[str, list[Keyframe]]:
    """Each list is in order, and runs from 0 to 1."""
    found: dict[str, dict[float, Keyframe]] = {}
    first_easing = None
    for offsets, declarations in blocks:
        texts = dict(pair for each in declarations for pair in _longhands(each, around))
        easing, composition = (_setting(texts.get(name)) for name in (_EASING, _COMPOSITION))
        if 0 in offsets:
            first_easing = easing or first_easing
        for name, text in texts.items():
            if not name.startswith(_NOT_ANIMATED):
                frames = {offset: Keyframe(offset, text, easing, composition) for offset in offsets}
                found.setdefault(name, {}).update(frames)
    ends = {0.0: Keyframe(0.0, None, first_easing, None), 1.0: Keyframe(1.0, None, None, None)}
    return {name: sorted((ends | frames).values()) for name, frames in found.items()}


def _setting(text: str | None) -> str | None:
    if text is None or text.lower() in _WIDE_KEYWORDS:
        return None
    return split_values(text.lower(), commas_only=True)[0]


def _longhands(declaration: Declaration, around: Surroundings) -> Iterator[tuple[str, str]]:
    name, text, warn = declaration.name, declaration.text, around.warn
    if declaration.important:
        return
    if name not in PROPERTIES and name not in SHORTHANDS and not name.startswith("--"):
        if (loss := loss_from(name, text)) is not None:
            warn(loss.warning)
        return
    if "var(" in text.lower():
        replaced = around.substitute(text)
        if replaced is None or "var(" in replaced.lower():
            warn(f"{name} {quoted(text)} uses a variable that has no value")
            replaced = "unset"
        declaration = declare(name, replaced)
    declaration = declaration.in_scheme(around.dark)
    if not declaration.is_valid:
        if (warning := warning_for_invalid(name, declaration.text)) is not None:
            warn(warning)
    elif name in SHORTHANDS:
        for part in declaration.value:
            yield from _longhands(part, around)
    else:
        yield name, declaration.text
