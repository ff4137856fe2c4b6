"""A loaded document, which can be drawn many times and from any thread."""

from __future__ import annotations

import io
import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Unpack, overload

from svgfill._api import arguments
from svgfill._api.loading import Loaded
from svgfill._api.options import DrawOptions, PngOptions, ViewOptions
from svgfill._api.view import View, make_view
from svgfill._base.limits import USUAL_SOURCE_BYTES, Budget, within_stack
from svgfill._base.stats import Stats
from svgfill._base.types import StrPath, Writable
from svgfill.backends._selection import choose_kernel
from svgfill.compositor.drawing import Drawing, lower, premultiplied
from svgfill.compositor.job import Job
from svgfill.output.files import whole_file, write_all
from svgfill.output.png import PngWriter
from svgfill.scene import Group, ids
from svgfill.scene.bounds import stroked_bounds
from svgfill.scene.ids import Index

if TYPE_CHECKING:
    import numpy as np
    import PIL.Image
    from numpy.typing import NDArray

    from svgfill._api.polygon import Polygon

# The limits on work hold as they stand up to this size, and grow in proportion beyond it.
_USUAL_PIXELS = 4_000_000
_NOTEBOOK_PIXELS = 1200


class Document:
    """A parsed SVG document. `svgfill.load` makes one."""

    __slots__ = ("_index", "_limits", "_scene", "_source_size")

    def __init__(self, loaded: Loaded) -> None:
        if not isinstance(loaded, Loaded):
            raise TypeError("make a Document with svgfill.load(source)")
        self._scene, self._limits, self._source_size = loaded
        self._index: Index | None = None

    def __repr__(self) -> str:
        return f"<svgfill.Document {self._scene.width:g} x {self._scene.height:g}>"

    def _repr_png_(self) -> bytes:
        return self.to_png(scale=min(_NOTEBOOK_PIXELS / max(self.size), 1.0))

    @property
    def size(self) -> tuple[float, float]:
        """The width and height in CSS pixels."""
        return self._scene.width, self._scene.height

    @within_stack
    def ids(self) -> list[str]:
        """Return the ids that `bbox` and `element=` accept, in document order."""
        return list(self._ways())

    @within_stack
    def bbox(self, id: str | None = None) -> tuple[float, float, float, float] | None:
        """Return (x, y, width, height) around one element or the whole drawing, strokes included.

        The units are those of `size`. The result is None if there is no geometry.
        """
        root, id = self._scene.root, arguments.of_type("id", id, str)
        node = root if id is None else ids.only(self._ways(), id)
        box = stroked_bounds(node, charge=self._budget().charge_measuring)
        return None if box is None else (box[0], box[1], box[2] - box[0], box[3] - box[1])

    @within_stack
    def polygons(self, **options: Unpack[ViewOptions]) -> list[Polygon]:
        """Return each fill and stroke as a polygon in the pixels of the canvas, in painting order.

        Clips, masks, filters and images are left out, and a gradient gives its mean colour.
        """
        from svgfill._api.outlines import outlines

        arguments.check_names(options, ViewOptions.__optional_keys__)
        view = self._view(options)
        return [outline.polygon for outline in outlines(view, self._budget(view.asked_pixels))]

    @within_stack
    def paths(self) -> list[Any]:
        """Return each shape as an `svgelements.Path` in the units of `size`, with its paint."""
        from svgfill._api.svgelements_bridge import scene_paths

        return scene_paths(self._scene)

    @within_stack
    def render(self, **options: Unpack[DrawOptions]) -> NDArray[np.uint8]:
        """Return the picture as (height, width, 4) RGBA with straight alpha."""
        from svgfill._api.canvas import paint_array

        arguments.check_names(options, DrawOptions.__optional_keys__)
        drawing, _, background = self._prepare(options, held=True)
        return paint_array(drawing, background, options.get("progress"))

    def to_image(self, **options: Unpack[DrawOptions]) -> PIL.Image.Image:
        """Return the picture as an RGBA image of Pillow's."""
        import PIL.Image

        image = PIL.Image.fromarray(self.render(**options))
        if (dpi := options.get("dpi")) is not None:
            image.info["dpi"] = (dpi, dpi)
        return image

    @overload
    def to_png(self, output: None = None, **options: Unpack[PngOptions]) -> bytes: ...
    @overload
    def to_png(self, output: StrPath | Writable, **options: Unpack[PngOptions]) -> None: ...
    @within_stack
    def to_png(
        self, output: StrPath | Writable | None = None, **options: Unpack[PngOptions]
    ) -> bytes | None:
        """Return the picture as a PNG file, or stream it band by band to a path or a binary file.

        A file at a path appears whole or not at all.
        """
        arguments.check_names(options, PngOptions.__optional_keys__)
        compression = arguments.one_of("compression", options.get("compression"), ("fast", "small"))
        is_file = hasattr(output, "write") and not isinstance(output, io.TextIOBase)
        if not (output is None or is_file or isinstance(output, str | os.PathLike)):
            raise TypeError(f"output must be a path or a binary file, not {output!r}")
        drawing, view, background = self._prepare(options, held=False)

        def stream(write: Callable[[bytes], object]) -> None:
            size = (view.width, view.height)
            writer = PngWriter(write, size, view.dpi, compression, drawing.job)
            drawing.paint(writer, background, options.get("progress"))

        if output is None:
            buffer = io.BytesIO()  # joining a list would hold a large file twice
            stream(buffer.write)
            return buffer.getvalue()
        if isinstance(output, str | os.PathLike):
            with whole_file(output) as file:
                stream(file.write)
        else:
            stream(lambda data: write_all(output, data))
        return None

    def _prepare(self, options: DrawOptions, held: bool) -> tuple[Drawing, View, int]:
        """Return the drawing, its view and the background pixel."""
        view = self._view(options, held)
        color = options.get("background")
        background = 0 if color is None else premultiplied(arguments.css_color("background", color))
        if (progress := options.get("progress")) is not None and not callable(progress):
            raise TypeError(f"progress must be callable, not {progress!r}")
        job = Job(
            arguments.antialias_mode(options.get("antialias")),
            choose_kernel(options.get("backend")),
            self._budget(view.asked_pixels),
            arguments.of_type("stats", options.get("stats"), Stats),
            pen_scale=view.matrix[0],
        )
        threads = arguments.thread_count(options.get("threads"))
        drawing = lower(view.node, view.matrix, view.window, job, threads, backdrop=background != 0)
        return drawing, view, background

    def _view(self, options: ViewOptions, held: bool = False) -> View:
        scene = self._scene
        if (element := arguments.of_type("element", options.get("element"), str)) is not None:
            scene = scene._replace(root=Group((ids.only(self._ways(), element),)))
        return make_view(scene, options, self._limits, self._source_size, held)

    def _ways(self) -> Index:
        """Searching the scene for each id would make measuring or exporting them all quadratic."""
        if self._index is None:
            self._index = ids.index(self._scene.root)
        return self._index

    def _budget(self, asked_pixels: float = 0) -> Budget:
        by_source = max(self._source_size / USUAL_SOURCE_BYTES, 1.0)
        return Budget(self._limits, by_source * max(asked_pixels / _USUAL_PIXELS, 1.0))
