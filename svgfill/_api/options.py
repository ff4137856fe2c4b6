"""The keyword options of the public functions. `None` always means the default."""

# Annotations are not postponed here, since `TypedDict` would compile each of them at start-up.
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Literal, TypedDict

from svgfill._base.errors import SvgWarning
from svgfill._base.limits import Limits
from svgfill._base.stats import Stats
from svgfill._base.types import Antialias, ColorScheme, Compression, Fit, Mode, StrPath, Supplier

if TYPE_CHECKING:
    from svgfill.backends import Backend, CompiledBackend
else:
    Backend = CompiledBackend = object


class LoadOptions(TypedDict, total=False):
    """How a document is read."""

    stylesheet: str | None
    color: str | None
    color_scheme: ColorScheme | None
    """The reader's preference, for `prefers-color-scheme` and `light-dark()`."""
    fonts: Iterable[StrPath | bytes] | StrPath | bytes | None
    system_fonts: bool | None
    font_family: str | None
    font_size: float | None
    generic_families: Mapping[str, str] | None
    languages: Iterable[str] | None
    time: float | Literal[False] | None
    """Seconds into the animations. By default all that end have ended; False plays none."""
    resources: StrPath | Supplier | Literal[False] | None
    limits: Limits | None
    strict: bool | None
    on_warning: Callable[[SvgWarning], object] | None
    """Takes each warning, in place of the `warnings` module."""


class ViewOptions(TypedDict, total=False):
    """Which part of a document is shown, and how large."""

    width: int | None
    height: int | None
    fit: Fit | None
    """How the drawing meets a width and a height of another shape."""
    enlarge: bool | None
    """False to let a width or a height only reduce."""
    scale: float | None
    dpi: float | None
    element: str | None
    """The id of something that is drawn, or of a `symbol` or a `view`."""
    crop: bool | Sequence[float] | None
    """True for the drawing's own bounds, or (x, y, width, height) in the units of `size`."""


class DrawOptions(ViewOptions, total=False):
    """How a document is drawn."""

    background: str | None
    mode: Mode | None
    antialias: Antialias | None
    backend: str | Backend | CompiledBackend | None
    threads: int | None
    progress: Callable[[int, int], object] | None
    """Called on the caller's thread with the rows finished and the rows in all."""
    stats: Stats | None
    """Filled in with who filled how many polygons, and the time of each stage."""


class PngOptions(DrawOptions, total=False):
    """How a document is drawn and encoded."""

    compression: Compression | None


class _Stretch(TypedDict, total=False):
    fps: float | None
    """Frames a second, for an animated PNG, GIF or WebP file."""
    start: float | None
    end: float | None
    """In seconds. The default is the document's duration."""


class FileOptions(PngOptions, _Stretch, total=False):
    """How a document is drawn and saved."""

    format: str | None
    """In place of the path's suffix: "png", "apng", "gif", "jpg", "webp" or "ico"."""
    sizes: Iterable[int] | None
    """The sides of the squares in an ICO file, or for a path that holds `{size}`."""
    quality: int | None
    """From 1 to 100, for JPEG and WebP."""


class RenderOptions(LoadOptions, DrawOptions, total=False):
    """Everything that `render` and `to_image` take."""


class ConvertOptions(LoadOptions, PngOptions, total=False):
    """Everything that `to_png` takes."""


class SaveOptions(LoadOptions, FileOptions, total=False):
    """Everything that `save` takes."""
