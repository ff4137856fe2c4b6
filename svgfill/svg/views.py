"""Views of a document that a URL's fragment names: a `view` element, or `svgView(...)`."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from svgfill._base.errors import quoted
from svgfill.geometry import parse_transform
from svgfill.geometry.affine import IDENTITY, Matrix
from svgfill.svg.viewports import ViewBox, parse_view_box

if TYPE_CHECKING:
    from svgfill.markup import Element, Tree
    from svgfill.svg.context import Context

VIEW_SPEC = "svgView("
_PARTS = ("viewBox", "preserveAspectRatio", "transform", "zoomAndPan", "viewTarget")


class View(NamedTuple):
    """What it leaves as None stays as the root has it."""

    box: ViewBox | None
    ratio: str | None
    transform: Matrix = IDENTITY


def names_view(tree: Tree, fragment: str) -> bool:
    element = tree.find(fragment)
    return fragment.startswith(VIEW_SPEC) if element is None else element.tag == "view"


def named_view(root: Element, fragment: str, context: Context) -> View | None:
    if not names_view(root.tree, fragment):
        return None
    if (element := root.tree.find(fragment)) is not None:
        box = parse_view_box(element, element.get("viewBox"), context)
        return View(box, element.get("preserveAspectRatio"))
    parts = _parts(fragment)
    if parts is None or (transform := parse_transform(parts.get("transform", "scale(1)"))) is None:
        context.warn(root, f"the invalid view {quoted(fragment)} is ignored")
        return None
    box = parse_view_box(root, parts.get("viewBox"), context)
    return View(box, parts.get("preserveAspectRatio"), transform)


def _parts(spec: str) -> dict[str, str] | None:
    """Split `svgView(viewBox(0,0,9,9);transform(scale(2)))`. None if it is malformed."""
    parts = {}
    for part in filter(None, map(str.strip, spec[len(VIEW_SPEC) : -1].split(";"))):
        name, _, rest = part.partition("(")
        if name not in _PARTS or not rest.endswith(")"):
            return None
        parts[name] = rest[:-1]
    return parts if spec.endswith(")") else None
