"""The attributes that leave an element out, for `switch` and anywhere else."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.markup._tree import XHTML_NAMESPACE

if TYPE_CHECKING:
    from svgfill.markup import Element
    from svgfill.svg.context import Context


def passes_conditions(element: Element, context: Context) -> bool:
    return is_meant_for(element, context.settings.languages)


def is_meant_for(element: Element, readers_languages: tuple[str, ...]) -> bool:
    """Evaluate the conditional attributes. As in SVG 2, `requiredFeatures` is no longer one."""
    extensions = element.get("requiredExtensions")
    if extensions is not None and set(extensions.split()) != {XHTML_NAMESPACE}:
        return False
    languages = element.get("systemLanguage")
    if languages is None:
        return True
    offered = [tag.strip().lower() + "-" for tag in languages.split(",") if tag.strip()]
    wanted = [tag.lower() + "-" for tag in readers_languages]
    return any(a.startswith(b) or b.startswith(a) for a in offered for b in wanted)
