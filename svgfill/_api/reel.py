"""What a document keeps in order to be converted again: at another moment, or as one sprite."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from svgfill.svg.build import build_scene
from svgfill.svg.files import Files

if TYPE_CHECKING:
    from svgfill._base.errors import SvgWarning
    from svgfill._base.limits import Budget
    from svgfill._base.report import Reporter
    from svgfill._base.settings import Settings
    from svgfill.markup import Tree
    from svgfill.markup.resources import Resources
    from svgfill.scene import Scene


class Reel:
    def __init__(
        self,
        tree: Tree,
        settings: Settings,
        resources: Resources,
        reporter: Reporter,
        budget: Budget,
        files: Files,
        on_warning: Callable[[SvgWarning], object] | None,
        sprites: list[str],
    ) -> None:
        """Takes all that the first conversion has just used."""
        self._tree, self._settings, self._resources, self._files = tree, settings, resources, files
        self._reporter, self._budget, self._on_warning = reporter, budget, on_warning
        self._lock = threading.RLock()
        self._read_clock()
        self.time = settings.time
        """The moment that the document was loaded at, if one was named."""
        self.sprites = dict.fromkeys(sprites)
        """The ids of the symbols and views, in document order."""
        self.warnings: list[SvgWarning] = []
        """Those that arose after the load."""

    def __getstate__(self) -> dict[str, Any]:
        families = dict(self._settings.generic_families)
        settings = self._settings._replace(generic_families=families)
        left_behind = dict.fromkeys(("_files", "_lock", "_on_warning"))
        return vars(self) | left_behind | {"_settings": settings}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _lock=threading.RLock())
        self._files = Files(self._reporter, self._budget)

    def has_id(self, id: str) -> bool:
        return self._tree.find(id) is not None

    def scene(self, time: float) -> Scene:
        return self._convert(self._settings._replace(time=time))

    def sprite(self, id: str) -> tuple[Scene, Reel]:
        """Return a symbol or a view as if it were the document, and the reel of its animation."""
        reel = object.__new__(Reel)
        vars(reel).update(vars(self), sprites={}, _settings=self._settings._replace(fragment=id))
        with self._lock:
            scene = self._convert(reel._settings)
            reel._read_clock()
        return scene, reel

    def warn(self, message: str) -> None:
        with self._lock:
            self._reporter.warn(message)
            self.warnings += self._reporter.flush(self._on_warning)

    def _convert(self, settings: Settings) -> Scene:
        """Each conversion has the limits of a load, and reports the warnings that are new."""
        reporter, budget = self._reporter, self._budget
        with self._lock:
            budget.restart()
            scene = build_scene(
                self._tree, settings, self._resources, reporter, budget, self._files
            )
            self.warnings += reporter.flush(self._on_warning)
        return scene

    def _read_clock(self) -> None:
        clock = self._files.clock
        self.is_animated = clock is not None
        self.duration, self.loops = (0.0, False) if clock is None else (clock.duration, clock.loops)
