"""A value as fixed words with terms between them, so that two of one form can be mixed.

    blur(2px) sepia(50%)     words: "blur(", ") sepia(", ")"     terms: {px: 2}, {%: 50}

A term has an amount for each of its units. Half way from `10px` to `50%` it has both, and is
written as a `calc()`, which is worked out where percentages are understood. A colour is a term
whose units are its channels.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from svgfill.css.color import parse_color
from svgfill.css.units import parse_angle

Term: TypeAlias = dict[str, float]

NUMBER = r"[+-]?+(?:\d++(?:\.\d*+)?+|\.\d++)(?:[eE][+-]?+\d++)?+"

_TOKEN = re.compile(
    rf"""({NUMBER})(%|[a-zA-Z]*+)|(\#?+[\w-]++)(\(?+)|"[^"]*+"?+|'[^']*+'?+|\S""", re.ASCII
)
_BRACKET = re.compile(r"[()]")
_MATH = ("calc", "min", "max", "clamp", "abs", "round", "mod", "rem", "hypot")
_SRGB_FUNCTIONS = ("rgb", "rgba", "hsl", "hsla", "hwb")
_OTHER_COLORS = ("lab", "lch", "oklab", "oklch", "color", "color-mix")
_ANGLES = ("grad", "rad", "turn")
_LARGEST = 1e30

# The channels are multiplied by alpha, but for those of SMIL.
_SRGB, _OKLAB, _STRAIGHT = ("#r", "#g", "#b"), ("#L", "#A", "#B"), ("#red", "#green", "#blue")
_ALPHA = "#alpha"


class Value(NamedTuple):
    words: tuple[str, ...]
    """One more than there are terms."""
    terms: list[Term]


class Pair(NamedTuple):
    """Two values that have been brought to one form."""

    words: tuple[str, ...]
    first: list[Term]
    second: list[Term]

    def weighted(self, a: float, b: float) -> list[Term]:
        return [
            {unit: x.get(unit, 0.0) * a + y.get(unit, 0.0) * b for unit in x | y}
            for x, y in zip(self.first, self.second, strict=True)
        ]


def read(text: str) -> Value:
    words, terms, position = [""], [], 0
    while match := _TOKEN.search(text, position):
        number, unit, name, opens = match.groups()
        token, position, term = match[0], match.end(), None
        if number is not None:
            term = _quantity(float(number), unit.lower())
        elif name is not None and not opens:
            token = token.lower()
            term = _color(token, in_oklab=False)
        elif name is not None and (name := name.lower()) in (*_MATH, *_SRGB_FUNCTIONS, "url"):
            position = _closing_bracket(text, position)
            token = text[match.start() : position]
            term = {token: 1.0} if name in _MATH else _color(token, in_oklab=False)
        elif name in _OTHER_COLORS:
            position = _closing_bracket(text, position)
            token = text[match.start() : position]
            term = _color(token, in_oklab=True)
        if term is None:
            words[-1] += token + " "
        else:
            terms.append(term)
            words.append(" ")
    return Value(tuple(words), terms)


def _closing_bracket(text: str, start: int) -> int:
    depth = 1
    for match in _BRACKET.finditer(text, start):
        depth += 1 if match[0] == "(" else -1
        if depth == 0:
            return match.end()
    return len(text)


def _quantity(amount: float, unit: str) -> Term:
    amount = min(max(amount, -_LARGEST), _LARGEST)
    return {"deg": amount * (parse_angle("1" + unit) or 1)} if unit in _ANGLES else {unit: amount}


def _color(text: str, in_oklab: bool) -> Term | None:
    if (color := parse_color(text)) is None:
        return None
    *levels, alpha = color
    term = {channel: level * alpha for channel, level in zip(_SRGB, levels, strict=True)}
    return _to_oklab(term | {_ALPHA: alpha}) if in_oklab else term | {_ALPHA: alpha}


def straight_color(text: str) -> Term | None:
    color = parse_color(text)
    return color and dict(zip((*_STRAIGHT, _ALPHA), color, strict=True))


def _to_oklab(color: Term) -> Term:
    from svgfill.css.color_spaces import convert

    if _OKLAB[0] in color:
        return color
    alpha = color[_ALPHA]
    lab = convert([color[channel] / (alpha or 1) for channel in _SRGB], "srgb", "oklab")
    return {name: level * alpha for name, level in zip(_OKLAB, lab, strict=True)} | {_ALPHA: alpha}


def is_color(term: Term) -> bool:
    return _ALPHA in term


def paired(first: Value, second: Value) -> Pair | None:
    """Return None if the two differ in form."""
    if first.words != second.words:
        return None
    pair = Pair(first.words, [], [])
    for x, y in zip(first.terms, second.terms, strict=True):
        if is_color(x) != is_color(y):
            return None
        if x.keys() != y.keys():
            x, y = (_to_oklab(x), _to_oklab(y)) if is_color(x) else (_like(x, y), _like(y, x))
        pair.first.append(x)
        pair.second.append(y)
    return pair


def _like(term: Term, other: Term) -> Term:
    """Beside a quantity with a unit, a plain number is in pixels, and zero has any unit."""
    if "" not in term:
        return term
    return {"px": term[""]} if term[""] else dict.fromkeys(other, 0.0)


def write(words: Iterable[str], terms: Iterable[Term]) -> str:
    before, *after = words
    return (before + "".join(map(str.__add__, map(_written, terms), after))).strip()


def _written(term: Term) -> str:
    if is_color(term):
        return _written_color(term)
    parts = [(unit, amount) for unit, amount in term.items() if amount] or [*term.items()][:1]
    texts = [f"{amount:.10g}{' * ' * ('(' in unit)}{unit}" for unit, amount in parts]
    return texts[0] if len(texts) == 1 and "(" not in texts[0] else f"calc({' + '.join(texts)})"


def _written_color(color: Term) -> str:
    alpha = min(max(color[_ALPHA], 0.0), 1.0)
    if _OKLAB[0] in color:
        lab = " ".join(f"{color[channel] / (alpha or 1):.6f}" for channel in _OKLAB)
        return f"oklab({lab} / {alpha:.6f})"
    channels, divisor = (_SRGB, alpha or 1) if _SRGB[0] in color else (_STRAIGHT, 1)
    levels = (min(max(0.0, color[channel] / divisor), 1.0) * 255 for channel in channels)
    return f"rgba({','.join(f'{level:.4f}' for level in levels)},{abs(alpha):.6f})"
