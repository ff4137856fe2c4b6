"""Text that CSS makes: the `content` of pseudo-elements, and the numbers of lists."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill._base.prices.loading import TOKENIZED_BYTE

if TYPE_CHECKING:
    from svgfill.html.inline import Item
    from svgfill.html.model import Model
    from svgfill.html.page import Page
    from svgfill.markup import Element

_LATIN = "abcdefghijklmnopqrstuvwxyz"
_ALPHABETS = {
    **dict.fromkeys(("lower-alpha", "lower-latin"), _LATIN),
    **dict.fromkeys(("upper-alpha", "upper-latin"), _LATIN.upper()),
    "lower-greek": "".join(chr(code) for code in range(0x3B1, 0x3CA) if code != 0x3C2),
}
_NUMERALS = {1000: "m", 900: "cm", 500: "d", 400: "cd", 100: "c", 90: "xc", 50: "l", 40: "xl"}
_NUMERALS |= {10: "x", 9: "ix", 5: "v", 4: "iv", 1: "i"}
_KINDS = ("decimal", "decimal-leading-zero", "lower-roman", "upper-roman", *_ALPHABETS)
_QUOTES = {"open-quote": "\u201c", "close-quote": "\u201d"}


def counter_text(kind: str, number: int, element: Element, page: Page) -> str:
    if kind not in _KINDS:
        page.host.warn(element, f"the list style {quoted(kind)} is drawn as plain numbers")
    text = ""
    if kind in _ALPHABETS and number > 0:
        letters = _ALPHABETS[kind]
        while number:
            number, place = divmod(number - 1, len(letters))
            text = letters[place] + text
        return text
    if kind in ("lower-roman", "upper-roman") and 0 < number < 4000:
        for value, numeral in _NUMERALS.items():
            count, number = divmod(number, value)
            text += numeral * count
        return text.upper() if kind == "upper-roman" else text
    return f"{number:02}" if kind == "decimal-leading-zero" else str(number)


def generated(element: Element, model: Model, number: int, page: Page) -> list[Item]:
    """Return what `content` stands for. `number` is that of the latest list item."""
    text = model.style.content
    if text in ('""', "''"):  # A box of its own colour, which needs no tokenizer.
        return []
    from svgfill.css.tokens import address, significant, tokenize

    page.spend(TOKENIZED_BYTE * len(text))
    items: list[Item] = []
    for token in significant(tokenize(text)):
        name = getattr(token, "lower_name", None) or getattr(token, "lower_value", "")
        words = [each.value for each in getattr(token, "arguments", ()) if each.type == "ident"]
        if token == "/":  # What follows is for screen readers.
            break
        if token.type == "string":
            items.append(token.value)
        elif token.type == "url" or name == "url":
            items += _picture(element, address(token), model, page)
        elif name in _QUOTES:
            items.append(_QUOTES[name])
        elif name == "attr" and words:
            items.append(element.get(words[0], ""))
        elif name == "counter" and words[:1] == ["list-item"]:
            items.append(counter_text([*words, "decimal"][1], number, element, page))
        else:
            page.host.warn(element, f"part of the content {quoted(text)} is not supported")
    page.typesetter.charge(sum(len(each) for each in items if isinstance(each, str)))
    return items


def _picture(element: Element, url: str, around: Model, page: Page) -> list[Item]:
    from svgfill.html.replaced import Replaced

    picture = page.host.picture(element, url, around.style)
    model = around.bare(around.style.writing_mode)
    model.kind, model.in_line, model.alone = "replaced", True, True
    return [] if picture is None else [Replaced(model, element, page, picture)]
