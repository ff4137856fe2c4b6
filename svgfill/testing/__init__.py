"""Reference-image comparison, and a conformance kit for backend authors."""

from typing import TYPE_CHECKING

from svgfill._api.support import lazy_exports

if TYPE_CHECKING:
    from svgfill.testing._compare import Comparison, compare_images
    from svgfill.testing._conformance import BackendMismatch, check_backend
    from svgfill.testing._references import ReferenceMatcher

__all__ = ["BackendMismatch", "Comparison", "ReferenceMatcher", "check_backend", "compare_images"]

# Every pytest run imports this package for the plugin, so NumPy and Pillow wait until used.
if not TYPE_CHECKING:
    __getattr__, __dir__ = lazy_exports(
        globals(),
        {
            "_compare": ["Comparison", "compare_images"],
            "_conformance": ["BackendMismatch", "check_backend"],
            "_references": ["ReferenceMatcher"],
        },
    )
