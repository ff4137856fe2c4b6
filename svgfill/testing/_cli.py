"""`svgfill-compare`: compare two files or two folders."""

from __future__ import annotations

import argparse
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from svgfill._api.options import RenderOptions
from svgfill._base.errors import SvgfillError, SvgWarning, printable
from svgfill.testing._compare import Comparison
from svgfill.testing._pixels import Pixels, read_pixels
from svgfill.testing._report import Failure, make_failure, remove_report, write_report

_SVG = (".svg", ".svgz")
_BITMAP = (".png", ".webp", ".gif", ".jpg", ".jpeg")


class Pair(NamedTuple):
    name: str
    actual: Path | None
    expected: Path | None


def main(arguments: Sequence[str] | None = None) -> int:
    parser = _parser()
    args = parser.parse_args(arguments)
    try:
        pairs = _find_pairs(args.actual, args.expected)
    except ValueError as error:
        parser.error(printable(str(error)))
    try:
        failures = [failure for pair in pairs if (failure := _check(pair, args))]
        print(f"{len(pairs) - len(failures)} of {len(pairs)} match")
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
        description="Compare two SVG or bitmap files, or two folders of them.",
        epilog="Exit status: 0 all match, 1 something differs or cannot be read, 2 wrong usage.",
    )
    add = parser.add_argument
    add("actual", type=Path, help="a file or a folder")
    add("expected", type=Path, help="a file, or a folder of the same names with any suffix")
    add("--tolerance", type=_whole, default=0, metavar="N", help="levels of 255 (default: 0)")
    add("--max-pixels", type=_whole, default=0, metavar="N", help="allowed past it (default: 0)")
    add(
        "--report",
        type=Path,
        default=Path("svgfill-diffs"),
        metavar="FOLDER",
        help="where failures are written (default: %(default)s)",
    )
    add = parser.add_argument_group("drawing SVG").add_argument
    add("--width", type=_positive, metavar="PIXELS")
    add("--height", type=_positive, metavar="PIXELS")
    add("--background", metavar="COLOR")
    add("--font", action="append", dest="fonts", metavar="PATH", help="a font file or folder")
    add("--no-system-fonts", action="store_false", dest="system_fonts")
    return parser


def _whole(text: str, least: int = 0) -> int:
    if not text.isdecimal() or int(text) < least:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of {least} or more")
    return int(text)


def _positive(text: str) -> int:
    return _whole(text, least=1)


def _find_pairs(actual: Path, expected: Path) -> list[Pair]:
    for path in (actual, expected):
        if not path.exists():
            raise ValueError(f"{path} does not exist")
    if actual.is_dir() != expected.is_dir():
        raise ValueError("give two files or two folders, not one of each")
    if not actual.is_dir():
        return [Pair(str(actual), actual, expected)]
    actuals, expecteds = _images_in(actual), _images_in(expected)
    if not actuals and not expecteds:
        raise ValueError(f"there are no images in {actual} or in {expected}")
    one_folder = actual.samefile(expected)
    return [
        pair
        for stem in sorted(actuals.keys() | expecteds.keys())
        for pair in _pair_up(stem, actuals.get(stem, {}), expecteds.get(stem, {}), one_folder)
    ]


def _images_in(folder: Path) -> dict[str, dict[str, Path]]:
    """The images below `folder`, by relative name without the suffix and then by suffix."""
    images: dict[str, dict[str, Path]] = {}
    for path in sorted(folder.rglob("*")):
        if path.suffix.lower() in _SVG + _BITMAP and path.is_file():
            stem = path.relative_to(folder).with_suffix("").as_posix()
            images.setdefault(stem, {})[path.suffix] = path
    return images


def _pair_up(
    stem: str, actuals: dict[str, Path], expecteds: dict[str, Path], one_folder: bool
) -> list[Pair]:
    """Pair files of one name: by suffix where both sides have it, else with what there is."""
    if one_folder:  # Each drawing lies beside its reference.
        actuals = {suffix: path for suffix, path in actuals.items() if suffix.lower() in _SVG}
        expecteds = {suffix: path for suffix, path in expecteds.items() if suffix not in actuals}
    any_actual = next(iter(actuals.values()), None)
    any_expected = expecteds.get(".png") or next(iter(expecteds.values()), None)
    pairs = [
        Pair(stem + suffix, path, expecteds.get(suffix, any_expected))
        for suffix, path in actuals.items()
    ]
    paired = {pair.expected for pair in pairs}
    return pairs + [
        Pair(stem + suffix, any_actual, path)
        for suffix, path in expecteds.items()
        if path not in paired
    ]


def _check(pair: Pair, args: argparse.Namespace) -> Failure | None:
    """Compare one pair, and print a line if it fails."""
    images: dict[str, Pixels] = {}
    faults = []
    for role, path in (("actual", pair.actual), ("expected", pair.expected)):
        if path is None:
            faults.append(f"the {role} image is missing")
            continue
        try:
            images[role] = _read(path, args)
        except (SvgfillError, OSError, ValueError) as error:
            faults.append(f"the {role} image cannot be read: {error}")
    if not faults:
        result = Comparison(images["actual"], images["expected"], args.tolerance, args.max_pixels)
        if result:
            return None
        faults.append(str(result))
        images["difference"] = result.difference()
    message = "; ".join(faults)
    print(printable(f"{pair.name}: {message}"))
    return make_failure(pair.name, message, **images)


def _read(path: Path, args: argparse.Namespace) -> Pixels:
    options = RenderOptions(
        width=args.width,
        height=args.height,
        background=args.background,
        fonts=args.fonts,
        system_fonts=args.system_fonts,
    )
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", SvgWarning)
        pixels = read_pixels(path, options)
    for warning in caught:
        print(f"warning: {warning.message}", file=sys.stderr)
    return pixels
