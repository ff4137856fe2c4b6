"""Package exports that are imported on first use, so that start-up pays only for what it runs."""

from __future__ import annotations

import importlib
from collections.abc import Callable
from typing import Any


def lazy_exports(
    package: dict[str, Any], modules: dict[str, list[str]]
) -> tuple[Callable[[str], object], Callable[[], list[str]]]:
    """Return `__getattr__` and `__dir__` for a package's globals.

    Each key names a submodule and lists what is exported from it; its own name in that list
    exports the submodule itself.
    """
    homes = {name: module for module, names in modules.items() for name in names}

    def load(name: str) -> object:
        if name not in homes:
            raise AttributeError(f"module {package['__name__']!r} has no attribute {name!r}")
        module = importlib.import_module(f"{package['__name__']}.{homes[name]}")
        package[name] = module if name == homes[name] else getattr(module, name)
        return package[name]

    return load, lambda: sorted({*package, *homes})
