"""A loaded document, which can be drawn many times and from any thread."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Unpack, overload

from svgfill._api import arguments, saving
from svgfill._api.loading import Loaded
from svgfill._api.options import DrawOptions, FileOptions, PngOptions, ViewOptions
from svgfill._api.picture import Picture
from svgfill._api.view import View, make_view
from svgfill._base.errors import SvgWarning, quoted
from svgfill._base.limits import USUAL_SOURCE_BYTES, Budget, within_stack
from svgfill._base.types import StrPath, Writable
from svgfill.scene import Group, Node, Scene, ids
from svgfill.scene.bounds import stroked_bounds
from svgfill.scene.ids import Index

if TYPE_CHECKING:
    from collections.abc import Iterator

    import numpy as np
    import PIL.Image
    from numpy.typing import NDArray

    from svgfill._api.frames import Frames
    from svgfill._api.shapes.polygon import Polygon

# The limits on work hold as they stand up to this size, and grow in proportion beyond it.
_USUAL_PIXELS = 4_000_000
_NOTEBOOK_PIXELS = 1200
_SHEET = (
    "nothing is drawn, because this is a sheet of symbols; choose one, such as {}, with element= or"
    " --element, or export them all with --symbols"
)


class Document:
    """A parsed SVG document. `svgfill.load` makes one."""

    __slots__ = (
        "_index",
        "_limits",
        "_recent_sprite",
        "_reel",
        "_scene",
        "_source_size",
        "_warnings",
    )

    def __init__(self, loaded: Loaded) -> None:
        if not isinstance(loaded, Loaded):
            raise TypeError("make a Document with svgfill.load(source)")
        self._scene, self._limits, self._source_size, self._warnings, self._reel = loaded
        self._index: Index | None = None
        self._recent_sprite: tuple[str, Document] | None = None

    def __reduce__(self) -> tuple[type[Document], tuple[Loaded]]:
        loaded = Loaded(self._scene, self._limits, self._source_size, self._warnings, self._reel)
        return Document, (loaded,)

    def __repr__(self) -> str:
        return f"<svgfill.Document {self._scene.width:g} x {self._scene.height:g}>"

    def _repr_png_(self) -> bytes:
        return self.to_png(scale=min(_NOTEBOOK_PIXELS / max(self.size), 1.0))

    @property
    def size(self) -> tuple[float, float]:
        """The width and height in CSS pixels."""
        return self._scene.width, self._scene.height

    @property
    def warnings(self) -> tuple[SvgWarning, ...]:
        """What was skipped, repaired or substituted in this document."""
        return self._warnings if self._reel is None else (*self._warnings, *self._reel.warnings)

    @property
    def duration(self) -> float:
        """Seconds until the animations have ended, and each that loops has had a cycle."""
        return 0.0 if self._reel is None else self._reel.duration

    @within_stack
    def ids(self) -> list[str]:
        """Return the ids that `bbox` and `element=` accept, in document order."""
        return list(self._ways())

    def symbols(self) -> list[str]:
        """Return the ids of the symbols and views, which `element=` draws on their own."""
        return [] if self._reel is None else list(self._reel.sprites)

    @within_stack
    def bbox(self, id: str | None = None) -> tuple[float, float, float, float] | None:
        """Return (x, y, width, height) around one element or the whole drawing, strokes included.

        The units are those of `size`, or for a symbol or a view those of its own picture. The
        result is None if there is no geometry.
        """
        root, id = self._scene.root, arguments.of_type("id", id, str)
        if id is not None and (sprite := self._sprite({"element": id})) is not None:
            return sprite.bbox()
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
        """Return the picture as (height, width, 4) RGBA with straight alpha, or as `mode` says."""
        arguments.check_names(options, DrawOptions.__optional_keys__)
        return self._picture(options, held=True).array()

    @within_stack
    def to_image(self, **options: Unpack[DrawOptions]) -> PIL.Image.Image:
        """Return the picture as an image of Pillow's."""
        arguments.check_names(options, DrawOptions.__optional_keys__)
        return self._picture(options, held=True).image()

    @within_stack
    def frames(
        self,
        fps: float | None = 30,
        start: float | None = 0,
        end: float | None = None,
        **options: Unpack[DrawOptions],
    ) -> Iterator[NDArray[np.uint8]]:
        """Yield the animation as arrays like those of `render`, from `start` to `end` seconds."""
        arguments.check_names(options, DrawOptions.__optional_keys__)
        return self._frames({**options, "fps": fps, "start": start, "end": end}).arrays()

    @overload
    def to_png(self, output: None = None, **options: Unpack[PngOptions]) -> bytes: ...
    @overload
    def to_png(self, output: StrPath | Writable, **options: Unpack[PngOptions]) -> None: ...
    @within_stack
    def to_png(
        self, output: StrPath | Writable | None = None, **options: Unpack[PngOptions]
    ) -> bytes | None:
        """Return the picture as a PNG file, or stream it band by band to a path or a binary file.

        A file at a path changes only once the picture is complete.
        """
        arguments.check_names(options, PngOptions.__optional_keys__)
        if output is not None:
            arguments.check_output(output)
        return self._picture(options, held=False).png(output)

    @within_stack
    def save(self, path: StrPath | Writable, **options: Unpack[FileOptions]) -> None:
        """Write the picture in the format that the suffix names: PNG, GIF, JPEG, WebP or ICO.

        `sizes` draws a square of each size, into one ICO file or into a path that holds `{size}`.
        `fps` writes the animation, to a PNG, GIF or WebP file.
        """
        arguments.check_names(options, FileOptions.__optional_keys__)
        arguments.check_output(path)
        saving.save(self._picture, self._frames, path, options)

    @within_stack
    def _png_without_needless_alpha(self, options: Any) -> bytes:
        """RGB if the picture turns out to be opaque, and otherwise RGBA."""
        return self._picture(options, held=False).opaque_png() or self.to_png(**options)

    def _picture(self, options: Any, held: bool) -> Picture:
        view = self._view(options, held)
        return Picture(view, self._budget(view.asked_pixels), options)

    def _frames(self, options: Any) -> Frames:
        from svgfill._api.frames import Frames

        def draw(scene: Scene, options: Any, held: bool) -> Picture:
            view = make_view(scene, options, self._limits, self._source_size, held)
            return Picture(view, self._budget(view.asked_pixels), options)

        if (sprite := self._sprite(options)) is not None:
            return sprite._frames({**options, "element": None})
        reel = self._reel if self._reel is not None and self._reel.is_animated else None
        return Frames(self._scene, reel, draw, self._limits, options)

    def _view(self, options: ViewOptions, held: bool = False) -> View:
        if (sprite := self._sprite(options)) is not None:
            return sprite._view({**options, "element": None}, held)
        scene = self._scene
        if (element := arguments.of_type("element", options.get("element"), str)) is not None:
            scene = scene._replace(root=Group((ids.only(self._ways(), element),)))
        return make_view(scene, options, self._limits, self._source_size, held)

    def _sprite(self, options: ViewOptions) -> Document | None:
        """Return the symbol or view that `element` names. Without one, a blank sheet warns."""
        reel = self._reel
        if reel is None or not reel.sprites:
            return None
        if (id := arguments.of_type("element", options.get("element"), str)) is None:
            if not reel.is_animated and _is_blank(self._scene.root):
                reel.warn(_SHEET.format(quoted(next(iter(reel.sprites)))))
            return None
        if id not in reel.sprites:
            if not (reel.has_id(id) or id.startswith("#")):
                hint = arguments.suggestion(id, reel.sprites)
                raise ValueError(f"the document has no element or symbol with the id {id!r}{hint}")
            return None
        if id in self._ways():
            return None
        # One call may ask for the same sprite at several sizes.
        if (recent := self._recent_sprite) is None or recent[0] != id:
            scene, reel = reel.sprite(id)
            sprite = Document(Loaded(scene, self._limits, self._source_size, (), reel))
            recent = self._recent_sprite = id, sprite
        return recent[1]

    def _ways(self) -> Index:
        """Searching the scene for each id would make measuring or exporting them all quadratic."""
        if self._index is None:
            self._index = ids.index(self._scene.root)
        return self._index

    def _budget(self, asked_pixels: float = 0) -> Budget:
        by_source = max(self._source_size / USUAL_SOURCE_BYTES, 1.0)
        return Budget(self._limits, by_source * max(asked_pixels / _USUAL_PIXELS, 1.0))


def _is_blank(node: Node) -> bool:
    return isinstance(node, Group) and not node.filters and all(map(_is_blank, node.children))
