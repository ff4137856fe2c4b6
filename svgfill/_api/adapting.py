"""Loads a document for another library's interface, which has its own rules of size and units."""

from __future__ import annotations

import io
from collections.abc import Callable
from typing import NamedTuple

from svgfill._api.document import Document
from svgfill._api.loading import load_scene
from svgfill._api.options import LoadOptions
from svgfill._base.limits import Budget
from svgfill._base.settings import Settings
from svgfill.markup import Tree
from svgfill.markup.resources import Resources
from svgfill.svg.build import declared_size


class Root(NamedTuple):
    """What the root says of its size, as text, whether in an attribute or in CSS."""

    width: str | None
    height: str | None
    view_box: str | None


class Page(NamedTuple):
    """Takes the place of the root's size, and of its `viewBox` if there is one here."""

    size: tuple[float, float]
    view_box: tuple[float, float, float, float] | None


def load_adapted(
    data: bytes | str,
    options: LoadOptions,
    choose_page: Callable[[Root], Page | None],
    pixels_per_inch: float,
    invert_images: bool,
    refusal: str,
) -> tuple[Document, Page | None]:
    """Return the document, and the page that was chosen for it. `data` is never a path.

    `refusal` says, in that interface's terms, why a linked file is not read.
    """
    page: Page | None = None

    def adapt(tree: Tree, settings: Settings, resources: Resources, budget: Budget) -> Settings:
        nonlocal page
        resources.refusal = refusal
        if invert_images:
            _invert_images(tree)
        width, height = declared_size(tree, settings, resources, budget)
        page = choose_page(Root(width, height, tree.root.get("viewBox")))
        size, view_box = page or (None, None)
        return settings._replace(page_size=size, view_box=view_box, pixels_per_inch=pixels_per_inch)

    source = io.StringIO(data) if isinstance(data, str) else data
    return Document(load_scene(source, options, adapt)), page


def _invert_images(tree: Tree) -> None:
    for image in tree.with_tags("image"):
        href = image.href() or ""
        is_vector = href.startswith("data:image/svg") or href.lower().endswith((".svg", ".svgz"))
        if not is_vector and all(each.tag != "mask" for each in image.ancestors()):
            own = image.get("filter", "").replace("none", "")
            image.set("style", f"{image.get('style', '')};filter:invert(1) {own}")
