"""Other libraries' interfaces, drawn by svgfill."""

from typing import TYPE_CHECKING

from svgfill._api.support import lazy_exports

if TYPE_CHECKING:
    from svgfill.compat import cairosvg, pillow

__all__ = ["cairosvg", "pillow"]

if not TYPE_CHECKING:
    __getattr__, __dir__ = lazy_exports(globals(), {name: [name] for name in __all__})
