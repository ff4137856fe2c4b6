"""The properties of mask layers, and their shorthand."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from svgfill.css import layer_values
from svgfill.css._computed import Computed, own
from svgfill.css.layer_values import layered
from svgfill.css.units import split_values
from svgfill.css.values import choice, keyword

if TYPE_CHECKING:
    from svgfill.css.image_values import Image

_BOXES = layer_values.BOXES + " fill-box stroke-box view-box"
_MODES = "match-source alpha luminance"
_OPERATORS = {
    **{name: name for name in ("add", "subtract", "intersect", "exclude")},
    # The names that go with the -webkit- prefix.
    **dict.fromkeys(("source-over", "destination-over"), "add"),
    **dict.fromkeys(("source-in", "destination-in"), "intersect"),
    "source-out": "subtract",
    "destination-out": "erase",
    "xor": "exclude",
}
_LAYER = {
    "image": "none",
    "position": "0% 0%",
    "size": "auto",
    "repeat": "repeat",
    "origin": "border-box",
    "clip": "border-box",
    "composite": "add",
    "mode": "match-source",
}
_KEYWORDS = {
    "no-clip": "clip",
    **dict.fromkeys(_OPERATORS, "composite"),
    **dict.fromkeys(_MODES.split(), "mode"),
}


class Masks(Computed):
    """The rest of each layer. Its image is among the `Effects`."""

    __slots__ = ()

    mask_clip = own(layered(keyword(_BOXES + " no-clip")), "border-box")
    mask_composite = own(layered(choice(_OPERATORS)), "add")
    mask_mode = own(layered(keyword(_MODES)), "match-source")
    mask_origin = own(layered(keyword(_BOXES)), "border-box")
    mask_position = own(layered(layer_values.position), "0% 0%")
    mask_repeat = own(layered(layer_values.repeat), "repeat")
    mask_size = own(layered(layer_values.size), "auto")


def mask_images(text: str) -> tuple[Image | None, ...]:
    """Return no layers at all if none has an image."""
    images = layered(layer_values.image)(text)
    return images if any(image is not None for image in images) else ()


def _mask(text: str) -> list[str]:
    parts = split_values(text, commas_only=True)
    layers = [layer_values.split_layer(part, _KEYWORDS) for part in parts]
    if not all(layers) or any("color" in layer for layer in layers):
        raise ValueError
    return [", ".join(each.get(part, usual) for each in layers) for part, usual in _LAYER.items()]


_LONGHANDS = tuple(f"mask-{part}" for part in _LAYER)

MASK_SHORTHANDS: dict[str, tuple[tuple[str, ...], Callable[[str], list[str]]]] = {
    "mask": (_LONGHANDS, _mask),
    "-webkit-mask": (_LONGHANDS, _mask),
    **{f"-webkit-{name}": ((name,), lambda text: [text]) for name in _LONGHANDS},
}
