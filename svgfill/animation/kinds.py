"""How the values of each CSS property are mixed."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from itertools import zip_longest
from typing import NamedTuple, TypeAlias

from svgfill.animation.paths import pair_paths
from svgfill.animation.terms import Pair, Value, is_color, paired, read, write
from svgfill.animation.transforms import pair_transforms
from svgfill.css.units import parse_fraction, split_values

Pairing: TypeAlias = Callable[[str, str], Pair | None]
"""Brings two texts to one form, or returns None if they have none in common."""


class Kind(NamedTuple):
    pair: Pairing
    signed: bool = True
    """False if an easing that overshoots must stop at zero."""
    whole: bool = False
    appends: bool = False
    """Whether to add two values is to apply one after the other."""


_MOST_DASHES = 1000
_POSITIONS = {"left": "0%", "top": "0%", "center": "50%", "right": "100%", "bottom": "100%"}
_NEUTRAL_FILTERS = dict.fromkeys(("brightness", "contrast", "opacity", "saturate"), "1")
_NEUTRAL_FILTERS |= dict.fromkeys(("grayscale", "invert", "sepia"), "0")
_NEUTRAL_FILTERS |= {"blur": "0px", "hue-rotate": "0deg", "drop-shadow": "0 0 transparent"}


def never(first: str, second: str) -> None:
    return None


def alike(first: str, second: str) -> Pair | None:
    return paired(read(first), read(second))


def after(tidy: Callable[[str], str], pair: Pairing = alike) -> Pairing:
    return lambda first, second: pair(tidy(first), tidy(second))


def _meaning(**meanings: str) -> Pairing:
    return after(lambda text: meanings.get(text.lower(), text))


def _fraction(text: str) -> str:
    value = parse_fraction(text)
    return text if value is None else repr(value)


def twice(text: str) -> str:
    """One value stands for both directions."""
    return text if len(split_values(text)) != 1 else f"{text} {text}"


def _background_size(text: str) -> str:
    return text if len(split_values(text)) != 1 else f"{text} auto"


def _layers(tidy: Callable[[str], str]) -> Pairing:
    return after(lambda text: ",".join(map(tidy, split_values(text, commas_only=True))))


def _dashes(first: str, second: str) -> Pair | None:
    """Each list is repeated until they are equally long."""
    a, b = split_values(first), split_values(second)
    count = math.lcm(len(a), len(b))
    if not 0 < count <= max(_MOST_DASHES, len(a), len(b)):
        return None
    return alike(" ".join(a * (count // len(a))), " ".join(b * (count // len(b))))


def _position(text: str) -> str:
    x, y, *more = [*split_values(text.lower()), "center", "center"]
    if len(more) > 2:  # offsets from named sides, or a depth
        return text
    if x in ("top", "bottom") or y in ("left", "right"):
        x, y = y, x
    return f"{_POSITIONS.get(x, x)} {_POSITIONS.get(y, y)}"


def _translate(text: str) -> str:
    return " ".join([*split_values(text.lower().replace("none", "")), "0px", "0px"][:2])


def _scale(text: str) -> str:
    factors = split_values(text.lower().replace("none", "")) or ["1"]
    return " ".join(map(_fraction, (factors * 2)[:2]))


def _rotate(first: str, second: str) -> Pair | None:
    a, b = (read(text) for text in (first, second))
    if not a.terms or not b.terms:  # `none` is no turn about the other's axis
        words, terms = a if a.terms else b
        still = Value(words, [*terms[:-1], {"deg": 0.0}][: len(terms)])
        a, b = (a, still) if a.terms else (still, b)
    return paired(a, b)


def _shadow(text: str, lengths: int) -> str:
    """Spell out all the lengths, and put the colour after them."""
    words, terms = read(text)
    sizes = [term for term in terms if not is_color(term)] + [{"px": 0.0}] * lengths
    color = [term for term in terms if is_color(term)][:1]
    inset = "inset " if "inset" in "".join(words) else ""
    return write([inset, *" " * (lengths + len(color))], sizes[:lengths] + color)


def _shadows(lengths: int) -> Pairing:
    def layers(text: str) -> list[str]:
        return [] if text.lower() == "none" else split_values(text, commas_only=True)

    def blank(other: str) -> str:
        return "transparent inset" if "inset" in other.lower() else "transparent"

    def pair(first: str, second: str) -> Pair | None:
        both = list(zip_longest(layers(first), layers(second)))
        starts = ",".join(_shadow(a or blank(b or ""), lengths) for a, b in both)
        ends = ",".join(_shadow(b or blank(a or ""), lengths) for a, b in both)
        return alike(starts, ends) if both else None

    return pair


def _filters(first: str, second: str) -> Pair | None:
    """The shorter list is made up with functions that change nothing."""
    starts, ends = [], []
    for a, b in zip_longest(_filter_calls(first), _filter_calls(second)):
        name = (a or b)[0]
        if name not in _NEUTRAL_FILTERS or name != (b or a)[0]:
            return None
        starts.append(_filter(name, a[1] if a else _NEUTRAL_FILTERS[name]))
        ends.append(_filter(name, b[1] if b else _NEUTRAL_FILTERS[name]))
    return alike(" ".join(starts), " ".join(ends)) if starts else None


def _filter_calls(text: str) -> list[tuple[str, str]]:
    calls = split_values(text.lower().replace(")", ") "))
    parts = (call.partition("(") for call in calls if call != "none")
    return [(name, rest[:-1].strip()) for name, _, rest in parts]


def _filter(name: str, argument: str) -> str:
    if name == "drop-shadow":
        return f"{name}({_shadow(argument, 3)})"
    return f"{name}({_fraction(argument or ('0' if name in ('blur', 'hue-rotate') else '1'))})"


def _shapes(first: str, second: str) -> Pair | None:
    """Basic shapes, and the outlines of `path()`."""
    a, b = (re.fullmatch(r"""(?is)path\(\s*(["'])(.*)\1\s*\)""", text) for text in (first, second))
    if a is None or b is None:
        return alike(_spelled_out(first), _spelled_out(second))
    pair = pair_paths(a[2].replace("\\A ", " "), b[2].replace("\\A ", " "))
    if pair is None or not pair.first:
        return None
    start, *between, end = pair.words
    return pair._replace(words=(f'path("{start}', *between, f'{end}")'))


def _spelled_out(shape: str) -> str:
    name, _, rest = shape.partition("(")
    inside, _, box = rest.rpartition(")")
    if name.lower() == "inset":
        sides, rounded, radii = inside.partition("round")
        inside = f"{_four(sides)} {rounded} {radii}"
    elif name.lower() in ("circle", "ellipse"):
        radii, _, centre = f" {inside}".partition(" at ")
        inside = f"{radii} at {_position(centre)}"
    else:
        return shape
    return f"{name}({inside}){box}"


def _four(text: str) -> str:
    sides = split_values(text)
    return " ".join([*sides, sides[1]] if len(sides) == 3 else (sides * 4)[:4])


SWITCHED = Kind(never)
SIGNED = Kind(alike)
WHOLE = Kind(alike, whole=True)
FRACTION = Kind(after(_fraction))
_UNSIGNED = Kind(alike, signed=False)
_TWO_SIZES = Kind(after(twice), signed=False)
_LINE_WIDTH = Kind(_meaning(thin="1px", medium="3px", thick="5px"), signed=False)

_KINDS = {
    "background-image": SWITCHED,
    "background-position": Kind(_layers(_position)),
    "background-size": Kind(_layers(_background_size), signed=False),
    "border-spacing": _TWO_SIZES,
    "box-shadow": Kind(_shadows(4), signed=False),
    "clip-path": Kind(_shapes),
    "content": SWITCHED,
    "d": Kind(_shapes),
    "filter": Kind(_filters, signed=False, appends=True),
    "font-weight": Kind(_meaning(normal="400", bold="700"), signed=False, whole=True),
    "letter-spacing": Kind(_meaning(normal="0px")),
    "mask": SWITCHED,
    "mask-image": SWITCHED,
    "object-position": Kind(after(_position)),
    "offset-path": Kind(_shapes),
    "order": WHOLE,
    "rotate": Kind(_rotate),
    "scale": Kind(after(_scale)),
    "stroke-dasharray": Kind(_dashes, signed=False),
    "text-shadow": Kind(_shadows(3), signed=False),
    "transform": Kind(pair_transforms, appends=True),
    "transform-origin": Kind(after(_position)),
    "translate": Kind(after(_translate)),
    "word-spacing": Kind(_meaning(normal="0px")),
    "z-index": WHOLE,
}
_NEVER_NEGATIVE = re.compile(r"r[xy]?|padding.*|flex.*|.*(?:width|height|size|gap|limit)")


def kind_of(property: str) -> Kind:
    if property.startswith("--"):
        return SWITCHED
    if property.endswith("opacity"):
        return FRACTION
    if property.endswith("radius"):
        return _TWO_SIZES
    if property.startswith(("border", "outline")) and property.endswith("width"):
        return _LINE_WIDTH
    return _KINDS.get(property) or (_UNSIGNED if _NEVER_NEGATIVE.fullmatch(property) else SIGNED)
