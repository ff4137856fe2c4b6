"""The conditions of `@media` and `@supports`, for a colour screen."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable
from typing import Any, TypeAlias

import tinycss2

from svgfill.css.style import PROPERTIES
from svgfill.css.tokens import significant, tokenize
from svgfill.css.units import length_units, measure

Screen: TypeAlias = tuple[float, float, str]
"""The picture's width and height, and the preferred colour scheme."""

_KEYWORD_FEATURES = {
    "any-hover": "none",
    "any-pointer": "none",
    "color-gamut": "srgb",
    "dynamic-range": "standard",
    "forced-colors": "none",
    "hover": "none",
    "inverted-colors": "none",
    "pointer": "none",
    "prefers-contrast": "no-preference",
    "prefers-reduced-motion": "no-preference",
    "prefers-reduced-transparency": "no-preference",
    "scripting": "none",
    "update": "none",
}
_COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    ">=": operator.ge,
    ">": operator.gt,
}
_UNITS = {**length_units(0, 16, 16, (0, 0)), "dppx": 1, "x": 1, "dpi": 1 / 96, "dpcm": 2.54 / 96}


def media_matches(text: str, screen: Screen) -> bool:
    """Tell whether any query of a list holds on this screen."""
    if not text.strip():
        return True
    return any(_query(significant(tokenize(query)), screen) for query in text.lower().split(","))


def supports(text: str) -> bool:
    return _condition(significant(tokenize(text)), _supported)


def _word(token: Any) -> str | None:
    return token.lower_value if token.type == "ident" else None


def _query(tokens: list[Any], screen: Screen) -> bool:
    negated = bool(tokens) and _word(tokens[0]) == "not"
    if negated or (tokens and _word(tokens[0]) == "only"):
        tokens = tokens[1:]
    holds = True
    if tokens and (medium := _word(tokens[0])):
        holds, tokens = medium in ("all", "screen"), tokens[2:]
        if not tokens:
            return holds != negated
    return (holds and _condition(tokens, lambda text: _feature(text, screen))) != negated


def _condition(tokens: list[Any], test: Callable[[str], bool]) -> bool:
    """Evaluate bracketed tests joined by `not`, `and` and `or`."""
    if len(tokens) == 2 and _word(tokens[0]) == "not":
        return not _condition(tokens[1:], test)
    joiners = {_word(token) for token in tokens[1::2]}
    if len(tokens) % 2 == 0 or joiners not in (set(), {"and"}, {"or"}):
        return False
    return (any if "or" in joiners else all)(_operand(token, test) for token in tokens[::2])


def _operand(token: Any, test: Callable[[str], bool]) -> bool:
    if token.type != "() block":
        return bool(token.type == "function" and token.lower_name == "selector")
    inner = significant(token.content)
    if inner and (inner[0].type == "() block" or _word(inner[0]) == "not"):
        return _condition(inner, test)
    return test(tinycss2.serialize(token.content).strip())


def _supported(declaration: str) -> bool:
    name, colon, value = (part.strip() for part in declaration.partition(":"))
    known = PROPERTIES.get(name.lower())
    if known is None or "var(" in value or "light-dark(" in value:
        return bool(colon) and (name.startswith("--") or not name.startswith("-"))
    try:
        known.parse(value)
    except ValueError:
        return False
    return True


def _feature(text: str, screen: Screen) -> bool:
    width, height, scheme = screen
    name, colon, wanted = (part.strip() for part in text.partition(":"))
    keywords = {**_KEYWORD_FEATURES, "orientation": "landscape" if width > height else "portrait"}
    keywords["prefers-color-scheme"] = scheme
    if name in keywords:
        return keywords[name] == wanted if colon else not keywords[name].startswith("no")
    numbers = {"width": width, "height": height, "aspect-ratio": width / (height or 1)}
    numbers |= {"resolution": 1, "color": 8, "monochrome": 0, "grid": 0}
    if colon:
        comparison = {"min-": ">=", "max-": "<="}.get(name[:4], "=")
        text = (name if comparison == "=" else name[4:]) + comparison + wanted
    terms = [term.strip().removeprefix("device-") for term in re.split("([<>]=?|=)", text)]
    values = [numbers.get(term, _quantity(term)) for term in terms[::2]]
    if len(values) == 1:
        return bool(numbers.get(terms[0]))
    return all(
        left is not None and right is not None and _COMPARISONS[sign](left, right)
        for left, sign, right in zip(values, terms[1::2], values[1:], strict=False)
    )


def _quantity(text: str) -> float | None:
    """Return a length, a resolution or a ratio."""
    above, slash, below = text.partition("/")
    if not slash or "(" in text:
        return measure(text, _UNITS)
    top, bottom = measure(above, _UNITS), measure(below, _UNITS)
    return top / bottom if top is not None and bottom else None
