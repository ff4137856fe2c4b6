"""From any kind of source, and the load options, to a scene."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

from svgfill._api import arguments
from svgfill._api.options import LoadOptions
from svgfill._base.errors import SvgWarning
from svgfill._base.limits import Budget, Limits
from svgfill._base.records import NamedTuple
from svgfill._base.report import Reporter
from svgfill._base.settings import Settings
from svgfill._base.types import Readable, StrPath
from svgfill.markup import Tree
from svgfill.markup.reader import read_svg
from svgfill.markup.resources import Resources
from svgfill.scene import Scene
from svgfill.svg.build import build_scene, sprite_ids
from svgfill.svg.files import Files

if TYPE_CHECKING:
    from collections.abc import Iterable

    from svgfill._api.reel import Reel


class _Drawable(Protocol):
    """An svgelements path, shape, group or document."""

    @property
    def values(self) -> object: ...
    def bbox(self) -> object: ...


Source: TypeAlias = bytes | bytearray | memoryview | StrPath | Readable | _Drawable
Adapt: TypeAlias = Callable[[Tree, Settings, Resources, Budget], Settings]
"""May change the tree before it is converted, and set what has no public option."""

_DEFAULT_SETTINGS = Settings()
_SETTINGS = frozenset(Settings._fields)
_CHUNK = 1 << 20
_READ_ONLY = os.O_RDONLY | getattr(os, "O_BINARY", 0)


class Loaded(NamedTuple):
    scene: Scene
    limits: Limits
    source_size: int
    warnings: tuple[SvgWarning, ...]
    reel: Reel | None = None
    """Only a document with animations, symbols or views has one."""


def load_scene(source: Source, options: LoadOptions, adapt: Adapt | None = None) -> Loaded:
    limits = arguments.limits_of(options.get("limits"))
    settings = _DEFAULT_SETTINGS if _SETTINGS.isdisjoint(options) else _settings(options)
    budget = Budget(limits)
    path = _path_of(source)
    reporter = Reporter(path, bool(options.get("strict")))
    on_warning = arguments.function("on_warning", options.get("on_warning"))
    resources = _resources(options.get("resources"), path, budget)
    tree = _parse(source, path, reporter, budget)
    if adapt is not None:
        settings = adapt(tree, settings, resources, budget)
    files, reel = Files(reporter, budget), None
    scene = build_scene(tree, settings, resources, reporter, budget, files)
    if (sprites := sprite_ids(tree)) or files.clock is not None:
        from svgfill._api.reel import Reel

        resources.pin_folders()
        reel = Reel(tree, settings, resources, reporter, budget, files, on_warning, sprites)
    return Loaded(scene, limits, tree.size, reporter.flush(on_warning), reel)


def _parse(source: Source, path: str | None, reporter: Reporter, budget: Budget) -> Tree:
    data = _content(source, reporter, budget) if path is None else _read_file(path, budget)
    budget.allow_for(len(data))
    return read_svg(data, reporter, budget)


def _path_of(source: Source) -> str | None:
    if isinstance(source, str):
        start = source[:4096].lstrip("\ufeff \t\r\n")
        return None if not start or start[0] == "<" else source
    return os.fsdecode(source) if isinstance(source, os.PathLike) else None


def _content(source: Any, reporter: Reporter, budget: Budget) -> bytes | str:
    if isinstance(source, bytes | str):
        return source
    if isinstance(source, bytearray | memoryview):
        return bytes(source)
    if hasattr(source, "read"):
        return _read(source.read, budget)
    if any(kind.__module__.startswith("svgelements") for kind in type(source).__mro__):
        from svgfill._api.svgelements_bridge import to_markup

        return to_markup(source, reporter.warn)
    raise TypeError(
        "the source must be bytes, a path, markup, an open file or an svgelements object,"
        f" not {type(source).__name__}"
    )


def _read_file(path: str, budget: Budget) -> bytes | str:
    """A file object would cost as much as parsing an icon does."""
    descriptor = os.open(path, _READ_ONLY)
    try:
        return _read(partial(os.read, descriptor), budget)
    except OSError as error:
        error.filename = path
        raise
    finally:
        os.close(descriptor)


def _read(read: Callable[[int], bytes | str], budget: Budget) -> bytes | str:
    """Read to the end in pieces, so that an endless stream meets the limit."""
    chunks: list[Any] = []
    size = 0
    while chunk := read(_CHUNK if size >> 16 else 1 << 16):
        size += len(chunk)
        budget.require("input_bytes", size, "the source")
        chunks.append(chunk)
    return "".join(chunks) if chunks and isinstance(chunks[0], str) else b"".join(chunks)


def _resources(value: object, path: str | None, budget: Budget) -> Resources:
    folder = None if path is None else os.path.dirname(path) or "."
    if value is None:
        return Resources(folder, folder, budget)
    if value is False:
        return Resources(folder, None, budget, "linked files are not read")
    if isinstance(value, str | os.PathLike):
        if not os.path.isdir(value):
            raise ValueError(f"resources must be a folder, and {os.fsdecode(value)!r} is none")
        return Resources(folder, os.fsdecode(value), budget)
    if isinstance(value, Mapping) or callable(value):
        from svgfill.markup.supplied import SuppliedResources

        return SuppliedResources(value, budget)
    raise TypeError(f"resources must be a folder, a mapping, a function or False, not {value!r}")


def _settings(options: LoadOptions) -> Settings:
    given: dict[str, Any] = {
        name: value for name, value in options.items() if name in _SETTINGS and value is not None
    }
    return _DEFAULT_SETTINGS._replace(
        **{name: _CHECKS[name](name, value) for name, value in given.items()}
    )


def _text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} takes a str, not {value!r}")
    return value


def _several(name: str, value: Any) -> Iterable[Any]:
    """One item stands for a list of one."""
    if isinstance(value, str | bytes | bytearray | os.PathLike):
        return [value]
    if not hasattr(value, "__iter__"):
        raise TypeError(f"{name} takes a list, not {value!r}")
    return list(value)


def _font(font: object) -> str | bytes:
    if isinstance(font, bytes | bytearray | memoryview):
        return bytes(font)
    if not isinstance(font, str | os.PathLike):
        raise TypeError(f"fonts takes files, folders and bytes, not {font!r}")
    return os.fsdecode(font)


def _languages(name: str, value: object) -> tuple[str, ...]:
    """Take "de,en" as the flag does, and "de_DE" as the locale module writes it."""
    text = ",".join(_text(name, tag) for tag in _several(name, value))
    return tuple(text.replace("_", "-").replace(",", " ").split())


def _families(name: str, value: object) -> dict[str, str]:
    if not isinstance(value, Mapping):
        raise TypeError(f"{name} takes a mapping such as {{'serif': 'Noto Serif'}}, not {value!r}")
    return {_text(name, generic): _text(name, family) for generic, family in value.items()}


_CHECKS: dict[str, Any] = {
    "stylesheet": _text,
    "color": arguments.css_color,
    "color_scheme": lambda name, value: arguments.one_of(name, value, ("light", "dark")),
    "fonts": lambda name, value: tuple(map(_font, _several(name, value))),
    "system_fonts": lambda name, value: bool(value),
    "font_family": _text,
    "font_size": arguments.positive,
    "generic_families": _families,
    "languages": _languages,
    "time": lambda name, value: value is not False and arguments.seconds(name, value),
}
