"""Reference-image comparison, and a conformance kit for backend authors."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING

__all__ = ["BackendMismatch", "Comparison", "ReferenceMatcher", "check_backend", "compare_images"]

if TYPE_CHECKING:
    from svgfill.testing._compare import Comparison, compare_images
    from svgfill.testing._conformance import BackendMismatch, check_backend
    from svgfill.testing._references import ReferenceMatcher
else:
    # Every pytest run imports this package for the plugin, so NumPy and Pillow wait until used.
    _HOMES = {
        "BackendMismatch": "_conformance",
        "Comparison": "_compare",
        "ReferenceMatcher": "_references",
        "check_backend": "_conformance",
        "compare_images": "_compare",
    }

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)

    def __dir__():
        return [*globals(), *__all__]
