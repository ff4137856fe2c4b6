"""A document's animation as a run of frames on one canvas."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from svgfill._api import arguments
from svgfill._base.limits import Budget, Limits, within_stack
from svgfill.geometry.affine import Box, union
from svgfill.output.files import opened, write_bytes
from svgfill.scene import Group, Scene, ids
from svgfill.scene.bounds import ink_bounds

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from svgfill._api.picture import Picture
    from svgfill._api.reel import Reel
    from svgfill._base.types import StrPath, Writable

DEFAULT_FPS = 30
_ROUNDING = 1e-6
"""Of a frame, so that 0.1 + 0.2 seconds at 10 a second make three."""


class Frames:
    """Checks the options at once, and draws nothing until it is asked to."""

    def __init__(
        self,
        still: Scene,
        reel: Reel | None,
        draw: Callable[[Scene, Any, bool], Picture],
        limits: Limits,
        options: Any,
    ) -> None:
        """`still` is the scene that was loaded, which gives all the frames their size."""
        self._still, self._reel, self._draw, self._limits = still, reel, draw, limits
        self._progress = arguments.function("progress", options.get("progress"))
        self._element = arguments.of_type("element", options.get("element"), str)
        self._options = {**options, "progress": None}
        self._budget = Budget(limits)
        fps = options.get("fps")
        self._fps = DEFAULT_FPS if fps is None else arguments.positive("fps", fps)
        self._loops = reel is not None and reel.loops
        start, end = options.get("start"), options.get("end")
        if reel is not None and fps is start is end is None:
            start = end = reel.time  # A GIF of one moment.
        self._times = self._moments(start, end)
        crop = options.get("crop")
        if reel is not None and (crop is True or (crop is None and self._element is not None)):
            self._options["crop"] = self._around_all() or False
        self._sample = draw(self._only(still), self._options, False)

    def _moments(self, start: Any, end: Any) -> list[float]:
        """Up to the end, but without it. What does not loop gets its settled picture as well."""
        start = 0.0 if start is None else arguments.seconds("start", start)
        settles = end is None and not self._loops
        if end is None:
            end = max(0.0 if self._reel is None else self._reel.duration, start)
        elif (end := arguments.seconds("end", end)) < start:
            raise ValueError(f"end must not be before start, as {end:g} is before {start:g}")
        count = (end - start) * self._fps - _ROUNDING
        what = f"{end - start:g} seconds at {self._fps:g} frames a second"
        self._budget.require("frames", count + settles, what)
        times = [start + index / self._fps for index in range(math.ceil(count))]
        return [*times, end] if settles or not times else times

    @within_stack
    def _scene(self, time: float) -> Scene:
        if self._reel is None:
            return self._only(self._still)
        return self._only(self._still._replace(root=self._fitted(self._reel.scene(time))))

    def _fitted(self, scene: Scene) -> Group:
        """A page that takes its size from an animated `viewBox` zooms, and does not shrink."""
        width, height = self._still.width, self._still.height
        if scene.anchor is None or (scene.width, scene.height) == (width, height):
            return scene.root
        zoom, (across, down) = min(width / scene.width, height / scene.height), scene.anchor
        x, y = (width - scene.width * zoom) * across, (height - scene.height * zoom) * down
        return Group((scene.root,), (zoom, 0.0, 0.0, zoom, x, y))

    def _only(self, scene: Scene) -> Scene:
        if self._element is None:
            return scene
        ways = ids.index(scene.root)
        if self._element not in ways and self._reel and self._reel.has_id(self._element):
            return scene._replace(root=Group(()))  # It is not displayed at this moment.
        return scene._replace(root=Group((ids.only(ways, self._element),)))

    def _around_all(self) -> tuple[float, float, float, float] | None:
        box: Box | None = None
        for time in self._times:
            self._budget.check_deadline()
            charge = Budget(self._limits).charge_measuring
            box = union(box, ink_bounds(self._scene(time).root, charge=charge))
        if box is None or not (0 < box[2] - box[0] < math.inf and 0 < box[3] - box[1] < math.inf):
            return None
        return box[0], box[1], box[2] - box[0], box[3] - box[1]

    def _pictures(self, held: bool, timed: bool = True) -> Iterator[Picture]:
        for done, time in enumerate(self._times, 1):
            if timed:
                self._budget.check_deadline()
            yield self._draw(self._scene(time), self._options, held)
            if self._progress is not None:
                self._progress(done, len(self._times))

    def arrays(self) -> Iterator[NDArray[np.uint8]]:
        """The caller sets the pace, so the deadline holds for each frame and not for all."""
        return (within_stack(picture.array)() for picture in self._pictures(True, timed=False))

    def check_size(self, format: str) -> None:
        from svgfill.output import formats

        view, count = self._sample.view, len(self._times)
        formats.check_size(format, view.width, view.height)
        if format == "gif":
            what = f"a GIF of {count} frames of {view.width} x {view.height} pixels"
            self._budget.require("natural_pixels", count * view.width * view.height, what)

    def save(self, output: StrPath | Writable, format: str, quality: int | None) -> None:
        count = len(self._times)
        if format in ("png", "apng"):
            with opened(output) as write:
                writer = self._sample.apng_writer(write, count, plays=0 if self._loops else 1)
                for picture in self._pictures(held=False):
                    picture.apng_frame(writer, 1 / self._fps)
            return
        from svgfill.output import animated

        self.check_size(format)
        images = (picture.image() for picture in self._pictures(held=True))
        timing = count, self._fps, self._loops
        if format == "gif":
            data = animated.encode_gif(images, *timing, self._sample.is_opaque)
        else:
            data = animated.encode_webp(images, *timing, quality)
        next(images, None)  # reports the last frame as done
        write_bytes(output, data)
