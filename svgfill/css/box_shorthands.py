"""The shorthands and the other names of the properties of boxes."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

from svgfill.css import layer_values, values
from svgfill.css.properties import boxes
from svgfill.css.units import plain_number, split_values

_Expand: TypeAlias = Callable[[str], list[str]]
_Shorthand: TypeAlias = tuple[tuple[str, ...], _Expand]

_SIDES = ("top", "right", "bottom", "left")
_CORNERS = ("top-left", "top-right", "bottom-right", "bottom-left")
_LINE = ("width", "style", "color")
_LAYER = {
    "image": "none",
    "position": "0% 0%",
    "size": "auto",
    "repeat": "repeat",
    "origin": "padding-box",
    "clip": "border-box",
}
_LAYER_KEYWORDS = {"text": "clip", **dict.fromkeys(("scroll", "fixed", "local"), "attachment")}
# Logical sides are taken as they lie in horizontal text that runs from left to right.
_AXES = {"block": ("top", "bottom"), "inline": ("left", "right")}


def four(text: str) -> list[str]:
    """Spread one to four values over the sides or the corners, clockwise."""
    words = split_values(text)
    if not 1 <= len(words) <= 4:
        raise ValueError
    return [*words, words[1]] if len(words) == 3 else (words * 4)[:4]


def _one(text: str) -> list[str]:
    return [text]


def _two(text: str) -> list[str]:
    words = split_values(text)
    if not 1 <= len(words) <= 2:
        raise ValueError
    return [words[0], words[-1]]


def _accepts(parse: Callable[[str], object], word: str) -> bool:
    try:
        parse(word)
    except ValueError:
        return False
    return True


def _any_order(*parts: tuple[Callable[[str], object], str], times: int = 1) -> _Expand:
    """Give each word to the first part that has none yet and whose parser takes it."""

    def expand(text: str) -> list[str]:
        found: dict[int, str] = {}
        for word in values.valid(split_values(text) or None):
            free = (index for index in range(len(parts)) if index not in found)
            found[values.valid(next((i for i in free if _accepts(parts[i][0], word)), None))] = word
        return [found.get(index, initial) for index, (_, initial) in enumerate(parts)] * times

    return expand


def _line(times: int, styles: str = boxes.BORDER_STYLES) -> _Expand:
    width, style = (boxes.border_width, "medium"), (values.keyword(styles), "none")
    return _any_order(width, style, (values.color, "currentcolor"), times=times)


def _radii(text: str) -> list[str]:
    across, _, down = (text, "", "") if "(" in text and " / " not in text else text.partition("/")
    return [f"{x} {y}" for x, y in zip(four(across), four(down or across), strict=True)]


def _background(text: str) -> list[str]:
    parts = split_values(text, commas_only=True)
    layers = [layer_values.split_layer(part, _LAYER_KEYWORDS) for part in parts]
    if not all(layers) or any("color" in layer for layer in layers[:-1]):
        raise ValueError
    lists = [", ".join(each.get(part, usual) for each in layers) for part, usual in _LAYER.items()]
    return [*lists, layers[-1].get("color", "transparent")]


def _flex(text: str) -> list[str]:
    words = split_values(text.lower())
    if words == ["none"]:
        return ["0", "0", "auto"]
    factors = [word for word in words if plain_number(word) is not None]
    bases = [word for word in words if plain_number(word) is None] + factors[2:]
    if not words or len(bases) > 1:
        raise ValueError
    return [*[*factors, "1", "1"][:2], bases[0] if bases else "0%"]


def _list_style(text: str) -> list[str]:
    if text[:1] in ("'", '"') and text.endswith(text[0]):
        return ["outside", "none", text]
    words = [word for word in split_values(text) if word.lower() != "none"]
    kind = "disc" if len(words) == len(split_values(text)) else "none"
    place = (values.keyword("outside inside"), "outside")
    return _any_order(place, (layer_values.image, "none"), (str, kind))(" ".join(words) or "none")


def _place(text: str) -> list[str]:
    words = text.split()
    first = 2 if words[:1] in (["safe"], ["unsafe"], ["first"], ["last"]) else 1
    return [" ".join(words[:first]), " ".join(words[first:] or words)]


def _grid_lines(count: int) -> _Expand:
    """Expand lines between slashes. A name also stands for the ends that are left out."""

    def expand(text: str) -> list[str]:
        lines = [part.strip() for part in text.split("/")]
        if len(lines) > count:
            raise ValueError
        while len(lines) < count:
            other = lines[max(len(lines) - count // 2, 0)]
            lines.append(other if other.replace("-", "_").isidentifier() else "auto")
        return lines

    return expand


def _grid_template(text: str) -> list[str]:
    """Expand `rows / columns`, where each row's size may follow a string of its areas."""
    rows, _, columns = text.replace("'", '"').partition("/")
    pieces = rows.split('"')
    areas = " ".join(f'"{row}"' for row in pieces[1::2])
    sizes = " ".join(size.strip() or "auto" for size in pieces[2::2]) or rows
    return [sizes, columns or "none", areas or "none"]


def _border(sides: tuple[str, ...]) -> _Shorthand:
    return tuple(f"border-{side}-{part}" for side in sides for part in _LINE), _line(len(sides))


def _logical() -> dict[str, _Shorthand]:
    found: dict[str, _Shorthand] = {}
    for axis, sides in _AXES.items():
        found[f"border-{axis}"] = _border(sides)
        for name, prefix in (("margin", "margin-"), ("padding", "padding-"), ("inset", "")):
            found[f"{name}-{axis}"] = ((prefix + sides[0], prefix + sides[1]), _two)
            found[f"{name}-{axis}-start"] = ((prefix + sides[0],), _one)
            found[f"{name}-{axis}-end"] = ((prefix + sides[1],), _one)
        found[f"border-{axis}-start"] = _border(sides[:1])
        found[f"border-{axis}-end"] = _border(sides[1:])
    return found


_GRID_LINES = ("grid-row-start", "grid-column-start", "grid-row-end", "grid-column-end")
_GRID_TEMPLATE = ("grid-template-rows", "grid-template-columns", "grid-template-areas")
_DIRECTION = (boxes.Arrangement.flex_direction.parse, "row")
_WRAP = (boxes.Arrangement.flex_wrap.parse, "nowrap")

BOX_SHORTHANDS: dict[str, _Shorthand] = {
    "background": (tuple(f"background-{part}" for part in (*_LAYER, "color")), _background),
    "border": _border(_SIDES),
    **{f"border-{side}": _border((side,)) for side in _SIDES},
    **{f"border-{each}": (tuple(f"border-{s}-{each}" for s in _SIDES), four) for each in _LINE},
    "border-radius": (tuple(f"border-{corner}-radius" for corner in _CORNERS), _radii),
    "flex": (("flex-grow", "flex-shrink", "flex-basis"), _flex),
    "flex-flow": (("flex-direction", "flex-wrap"), _any_order(_DIRECTION, _WRAP)),
    "gap": (("row-gap", "column-gap"), _two),
    "grid-area": (_GRID_LINES, _grid_lines(4)),
    "grid-column": (_GRID_LINES[1::2], _grid_lines(2)),
    "grid-gap": (("row-gap", "column-gap"), _two),
    "grid-row": (_GRID_LINES[::2], _grid_lines(2)),
    "grid-template": (_GRID_TEMPLATE, _grid_template),
    "inset": (_SIDES, four),
    "list-style": (("list-style-position", "list-style-image", "list-style-type"), _list_style),
    "margin": (tuple(f"margin-{side}" for side in _SIDES), four),
    "outline": (
        tuple(f"outline-{part}" for part in _LINE),
        _line(1, boxes.BORDER_STYLES + " auto"),
    ),
    "padding": (tuple(f"padding-{side}" for side in _SIDES), four),
    **{
        f"place-{what}": ((f"align-{what}", f"justify-{what}"), _place)
        for what in ("content", "items", "self")
    },
    **{f"grid-{axis}-gap": ((f"{axis}-gap",), _one) for axis in ("row", "column")},
    **{
        f"-webkit-{name}": ((name,), _one)
        for name in ("background-clip", "box-shadow", "box-sizing", "line-clamp")
    },
    **{
        f"-webkit-text-{part}": ((f"text-{part}",), _one)
        for part in ("fill-color", "stroke-color", "stroke-width")
    },
    "-webkit-text-stroke": (
        ("text-stroke-width", "text-stroke-color"),
        _any_order((boxes.border_width, "0"), (values.color, "currentcolor")),
    ),
    **_logical(),
}
