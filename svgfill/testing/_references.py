"""What the `match_reference` fixture does: find, compare and update one test's references."""

from __future__ import annotations

import os
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Unpack

from svgfill._api.options import RenderOptions
from svgfill._api.support import StrPath
from svgfill.testing._compare import Comparison, check_tolerances
from svgfill.testing._failures import Failure, mismatch, not_compared
from svgfill.testing._pixels import Pixels, is_raster, read_pixels, refuse_unused, write_png
from svgfill.testing._report import file_stem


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
        has_twin: bool = False,
    ) -> None:
        """`has_twin` says that another test's name differs from this one's only in case."""
        self._title = title
        self._folder = folder
        self._name = name
        self._tolerance = tolerance
        self._max_pixels = max_pixels
        self._update = update
        self._on_failure = on_failure
        self._on_update = on_update
        self._has_twin = has_twin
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
        path, new_path = self._default() if reference is None else (self._named(reference),) * 2
        pixels = read_pixels(actual, options)
        try:
            comparison = Comparison(pixels, _read_reference(path), tolerance, max_pixels)
        except ValueError as error:
            comparison, fault = None, str(error)
        else:
            if comparison:
                return
            fault = f"not like the reference {path}: {comparison}"
        if self._update:
            write_png(new_path, pixels)
            self._on_update(str(new_path))
            return
        if comparison is None:
            self._on_failure(not_compared(self._title, fault, actual=pixels))
        else:
            self._on_failure(mismatch(self._title, comparison, path))
        raise AssertionError(f"{fault}\nIf the new image is right, run with --svgfill-update.")

    def _default(self) -> tuple[Path, Path]:
        """Return the file to read for the test's next image, and the one to write.

        Twins get a checksum, since macOS and Windows would give them one file. Either name is
        read if it is there, so no reference is lost when a twin comes or goes.
        """
        self._unnamed_calls += 1
        plain, marked = (
            self._folder / _default_name(self._name, self._unnamed_calls, checksum)
            for checksum in (False, True)
        )
        if marked.exists() or (self._has_twin and not plain.exists()):
            return marked, marked
        is_the_twins = self._has_twin and plain.name not in os.listdir(self._folder)
        return plain, marked if is_the_twins else plain

    def _named(self, reference: StrPath) -> Path:
        path = self._folder / reference
        # An update must never overwrite, say, an SVG that was passed in the wrong position.
        if path.suffix.lower() != ".png":
            raise ValueError(f"a reference is a .png file, not {str(reference)!r}")
        return path


def _read_reference(path: Path) -> Pixels:
    if not path.exists():
        raise ValueError(f"the reference {path} is missing")
    if not is_raster(path):
        raise ValueError(f"the reference {path} is not a PNG image")
    return read_pixels(path, {})


def _default_name(test: str, call: int, checksum: bool) -> str:
    """`test_icon[home]` gives test_icon-home.png, and test_icon-home+2.png for a second image."""
    plain = test.replace("[", "-", 1).removesuffix("]")
    stem = file_stem(plain)
    # A checksum keeps apart the tests whose names differ only in what had to be left out.
    if checksum or stem != plain:
        stem += f"-{zlib.crc32(ascii(test).encode()):08x}"
    return f"{stem}.png" if call == 1 else f"{stem}+{call}.png"
