"""What an animated document keeps, in order to be converted again at other moments."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import TYPE_CHECKING

from svgfill.svg.build import build_scene

if TYPE_CHECKING:
    from svgfill._base.errors import SvgWarning
    from svgfill._base.limits import Budget
    from svgfill._base.report import Reporter
    from svgfill._base.settings import Settings
    from svgfill.markup import Tree
    from svgfill.markup.resources import Resources
    from svgfill.scene import Scene
    from svgfill.svg.files import Files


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
    ) -> None:
        """Takes all that the first conversion has just used."""
        assert files.clock is not None
        self.duration, self.loops = files.clock.duration, files.clock.loops
        self._tree, self._settings, self._resources, self._files = tree, settings, resources, files
        self._reporter, self._budget, self._on_warning = reporter, budget, on_warning
        self.time = settings.time
        """The moment that the document was loaded at, if one was named."""
        self._lock = threading.RLock()

    def has_id(self, id: str) -> bool:
        return self._tree.find(id) is not None

    def scene(self, time: float) -> Scene:
        """Each moment comes under the limits of a load, and reports the warnings that are new."""
        settings, reporter, budget = (
            self._settings._replace(time=time),
            self._reporter,
            self._budget,
        )
        with self._lock:
            budget.restart()
            scene = build_scene(
                self._tree, settings, self._resources, reporter, budget, self._files
            )
            reporter.flush(self._on_warning)
        return scene
