"""`svgfill-compare`: compare two files or two folders."""

from __future__ import annotations

import argparse
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, cast

import svgfill
from svgfill import SvgfillError, SvgWarning
from svgfill._api.flags import add_drawing_flags, options_from, parse_flags
from svgfill._api.options import LoadOptions, RenderOptions
from svgfill._api.support import printable
from svgfill.testing._compare import Comparison
from svgfill.testing._failures import Failure, mismatch, not_compared
from svgfill.testing._pairs import Pair, find_pairs
from svgfill.testing._pixels import Pixels, is_raster, read_pixels, write_png
from svgfill.testing._report import remove_report, write_report
from svgfill.testing._sizing import ways_to_size


def main(arguments: Sequence[str] | None = None) -> int:
    parser = _parser()
    args, rest = parse_flags(parser, arguments)
    if rest:
        parser.error(printable(f"give two files or two folders; {rest[0]} is a third"))
    try:
        pairs = find_pairs(args.actual, args.expected, may_be_new=args.update)
    except ValueError as error:
        parser.error(printable(str(error)))
    checker = _Checker(args)
    try:
        failures = [failure for pair in pairs if (failure := checker.check(pair))]
        matches = len(pairs) - len(failures) - checker.written
        print(f"{matches} of {len(pairs)} match" + f", {checker.written} written" * args.update)
        if failures:
            print(f"report: {write_report(args.report, failures)}")
        else:
            remove_report(args.report)
    except OSError as error:
        print(printable(f"{parser.prog}: {error}"), file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 1 if failures else 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="svgfill-compare",
        usage="svgfill-compare [options] actual expected",
        description="Compare two SVG or bitmap files, or two folders of them. Unless a size is "
        "given, an SVG is drawn at the size of its reference.",
        epilog="Exit status: 0 all match, 1 something differs or cannot be read, 2 wrong usage.",
    )
    add = parser.add_argument
    add("actual", type=Path, help="a file or a folder")
    add("expected", type=Path, help="a file, or a folder of the same names with any suffix")
    add("--tolerance", type=_whole, default=0, metavar="N", help="levels of 255 (default: 0)")
    add("--max-pixels", type=_whole, default=0, metavar="N", help="allowed past it (default: 0)")
    add("--update", action="store_true", help="write the PNG references that are missing or differ")
    add(
        "--report",
        type=Path,
        default=Path("svgfill-diffs"),
        metavar="FOLDER",
        help="where failures are written (default: %(default)s)",
    )
    add("--font", action="append", dest="fonts", metavar="PATH", help="the same as --fonts")
    add_drawing_flags(parser)
    return parser


def _whole(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of 0 or more")
    return int(text)


class _Checker:
    def __init__(self, args: argparse.Namespace) -> None:
        self.written = 0
        self._args = args
        self._options: Any = options_from(args)
        self._settled: set[Path] = set()
        """The references that an image has matched or written, which no other may replace."""

    def check(self, pair: Pair) -> Failure | None:
        """Compare one pair, and print a line if it fails or its reference is written."""
        images: dict[str, Pixels] = {}
        faults = []
        for role, path in (("expected", pair.expected), ("actual", pair.actual)):
            if path is None or not path.exists():
                faults.append(f"the {role} image is missing")
                continue
            try:
                with _warnings_printed():
                    images[role] = self._read(path, images.get("expected"), pair)
            except (SvgfillError, OSError, ValueError) as error:
                faults.append(f"the {role} image cannot be read: {error}")
        result = None if faults else self._compare(images["actual"], images["expected"])
        if result:
            self._settled.add(pair.expected)
            return None
        if result is not None:
            faults.append(str(result))
        if self._args.update and "actual" in images:
            if (refusal := self._update(pair.expected, images["actual"])) is None:
                return None
            faults.append(refusal)
        message = "; ".join(faults)
        print(printable(f"{pair.name}: {message}"))
        if result is None:
            return not_compared(pair.name, message, **images)
        return mismatch(pair.name, result, pair.expected)

    def _compare(self, actual: Pixels, expected: Pixels) -> Comparison:
        return Comparison(actual, expected, self._args.tolerance, self._args.max_pixels)

    def _read(self, path: Path, reference: Pixels | None, pair: Pair) -> Pixels:
        """Of the ways to draw an SVG at the size of a bitmap `reference`, take the nearest."""
        if reference is None or is_raster(path) or not is_raster(pair.expected):
            return read_pixels(path, self._options)
        drawing = self._options.copy()
        loading = {name: drawing.pop(name) for name in LoadOptions.__optional_keys__ & {*drawing}}
        document = svgfill.load(path, **loading)
        misses = []
        for options in ways_to_size(document, drawing, reference.shape[1], reference.shape[0]):
            result = self._compare(read_pixels(document, cast("RenderOptions", options)), reference)
            if result:
                return result.actual
            misses.append(result)
        return min(misses, key=lambda miss: miss.differing_pixels).actual

    def _update(self, reference: Path, pixels: Pixels) -> str | None:
        """Write the reference, or say why not."""
        # It must never overwrite, say, an SVG that was given in the wrong position.
        if reference.suffix.lower() != ".png":
            return f"--update writes only .png files, not {reference}"
        if reference in self._settled:
            return f"{reference} is the reference of another image too, and is left alone"
        write_png(reference, pixels)
        self._settled.add(reference)
        self.written += 1
        print(printable(f"wrote {reference}"))
        return None


@contextmanager
def _warnings_printed() -> Iterator[None]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", SvgWarning)
        yield
    for message in dict.fromkeys(str(warning.message) for warning in caught):
        print(f"warning: {message}", file=sys.stderr)
