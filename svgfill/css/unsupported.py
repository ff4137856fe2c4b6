"""What to say of a declaration that is not applied. Nothing, if a browser ignores it harmlessly."""

from __future__ import annotations

from svgfill._base.errors import quoted
from svgfill._base.records import NamedTuple

# The properties outside the table that could change a picture. After a colon come the values that
# do not, besides those in `_HARMLESS`.
_ON_ANY_ELEMENT = """
    all backdrop-filter -webkit-backdrop-filter content-visibility:visible
    font-language-override font-optical-sizing font-palette font-synthesis-small-caps
    font-variant-alternates font-variant-emoji:text image-orientation:from-image mask-border
    mask-border-source -webkit-mask-box-image mask-position-x mask-position-y offset-position
    text-combine-upright text-underline-offset text-underline-position zoom:1:100%
"""
_ON_BOXES = """
    -webkit-box-reflect background-blend-mode background-position-x background-position-y
    backface-visibility:visible border-end-end-radius border-end-start-radius border-image
    border-image-source border-start-end-radius border-start-start-radius box-decoration-break:slice
    block-size column-count:1 column-width columns:1 corner-shape:round grid hyphens:manual
    initial-letter max-block-size max-inline-size min-block-size min-inline-size object-view-box
    perspective shape-outside text-align-last text-box text-box-trim text-emphasis
    text-emphasis-style text-justify text-wrap-style:stable transform-style:flat
"""
_HARMLESS = ("", "none", "normal", "auto", "initial", "inherit", "unset", "revert", "0", "0px")
_OTHER_BROWSERS = ("-moz-", "-ms-", "-o-", "-webkit-", "-inkscape-")

UNDRAWN = {
    name: (harmless.split(":"), names is _ON_BOXES)
    for names in (_ON_ANY_ELEMENT, _ON_BOXES)
    for name, _, harmless in (entry.partition(":") for entry in names.split())
}


class Loss(NamedTuple):
    warning: str
    only_on_boxes: bool
    """Whether a browser too would ignore it on an element of SVG."""


def loss_from(name: str, text: str) -> Loss | None:
    """Tell what is lost by ignoring a property that is not in the table, if anything is."""
    if name not in UNDRAWN:
        return None
    harmless, only_on_boxes = UNDRAWN[name]
    if name != "all" and text.lower() in (*_HARMLESS, *harmless):
        return None
    return Loss(f"the property {name} is not supported and is ignored", only_on_boxes)


def warning_for_invalid(name: str, text: str) -> str | None:
    if not text or text.lower().startswith(_OTHER_BROWSERS):
        return None
    return f"invalid {name} {quoted(text)} is ignored"


def warning_for_malformed(text: str) -> str | None:
    # Scripts write these words where they have no declaration to give.
    if text in ("undefined", "null", "None", "false"):
        return None
    return f"{quoted(text)} is not a CSS declaration and is ignored"
