"""What the `match_reference` fixture does: find, compare and update one test's references."""

from __future__ import annotations

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Unpack

from svgfill._api.options import RenderOptions
from svgfill._base.types import StrPath
from svgfill.output.files import whole_file
from svgfill.testing._compare import Comparison, check_tolerances
from svgfill.testing._pixels import Pixels, encode_png, is_raster, read_pixels, refuse_unused
from svgfill.testing._report import Failure, file_stem, make_failure


class ReferenceMatcher:
    """The type of the `match_reference` fixture, for annotations. Only the plugin makes one."""

    def __init__(
        self,
        *,
        title: str,
        folder: Path,
        name: str,
        tolerance: int,
        max_pixels: int,
        update: bool,
        on_failure: Callable[[Failure], None],
        on_update: Callable[[str], None],
    ) -> None:
        self._title = title
        self._folder = folder
        self._name = name
        self._tolerance = tolerance
        self._max_pixels = max_pixels
        self._update = update
        self._on_failure = on_failure
        self._on_update = on_update
        self._unnamed_calls = 0

    def __call__(
        self,
        actual: object,
        reference: StrPath | None = None,
        *,
        tolerance: int | None = None,
        max_pixels: int | None = None,
        **options: Unpack[RenderOptions],
    ) -> None:
        """Fail unless `actual` matches the PNG file `reference`, as `compare_images` judges it.

        A relative `reference` is in references/<test module>/ beside the test; the default is
        named after the test. `options` say how to draw `actual` if it is SVG.
        """
        __tracebackhide__ = True
        tolerance = self._tolerance if tolerance is None else tolerance
        max_pixels = self._max_pixels if max_pixels is None else max_pixels
        check_tolerances(tolerance, max_pixels)
        refuse_unused(options, actual)
        path = self._locate(reference)
        pixels = read_pixels(actual, options)
        try:
            comparison = Comparison(pixels, _read_reference(path), tolerance, max_pixels)
        except ValueError as error:
            fault, images = str(error), {}
        else:
            if comparison:
                return
            fault = f"not like the reference {path}: {comparison}"
            images = {"expected": comparison.expected, "difference": comparison.difference()}
        if self._update:
            self._store(path, pixels)
            return
        self._on_failure(make_failure(self._title, fault, actual=pixels, **images))
        raise AssertionError(f"{fault}\nIf the new image is right, run with --svgfill-update.")

    def _locate(self, reference: StrPath | None) -> Path:
        if reference is None:
            self._unnamed_calls += 1
            return self._folder / _default_name(self._name, self._unnamed_calls)
        path = self._folder / reference
        # An update must never overwrite, say, an SVG that was passed in the wrong position.
        if path.suffix.lower() != ".png":
            raise ValueError(f"a reference is a .png file, not {str(reference)!r}")
        return path

    def _store(self, path: Path, pixels: Pixels) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        with whole_file(path) as file:
            file.write(encode_png(pixels))
        self._on_update(str(path))


def _read_reference(path: Path) -> Pixels:
    if not path.exists():
        raise ValueError(f"the reference {path} is missing")
    if not is_raster(path):
        raise ValueError(f"the reference {path} is not a PNG image")
    return read_pixels(path, {})


def _default_name(test: str, call: int) -> str:
    """`test_icon[home]` gives test_icon-home.png, and test_icon-home+2.png for a second image."""
    plain = test.replace("[", "-", 1).removesuffix("]")
    stem = file_stem(plain)
    # A checksum keeps apart the tests whose names differ only in what had to be left out.
    if stem != plain:
        stem += f"-{zlib.crc32(ascii(test).encode()):08x}"
    return f"{stem}.png" if call == 1 else f"{stem}+{call}.png"
