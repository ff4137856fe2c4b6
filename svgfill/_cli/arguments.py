"""The flags. Each one that stands for an option of the library is stored under that name."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NoReturn, TypeAlias

import svgfill
from svgfill._api.options import ConvertOptions
from svgfill._cli import values

_Add: TypeAlias = Callable[..., object]

_USAGE = """svgfill [options] in.svg -o out.png
       svgfill [options] FOLDER_OR_FILE... -o FOLDER/"""
_EPILOG = "Exit status: 0 done, 1 a file failed, 2 wrong usage, 130 interrupted."


class UsageError(Exception):
    """The command line makes no sense; nothing has been converted."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(message)


def parse_arguments(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = _Parser(
        prog="svgfill",
        usage=_USAGE,
        description="Convert SVG to PNG, JPEG or WebP.",
        epilog=_EPILOG,
        add_help=False,
        allow_abbrev=False,
        # Without a width, argparse imports shutil to ask the terminal on every run.
        formatter_class=partial(argparse.HelpFormatter, max_help_position=32, width=96),
    )
    for title, add_flags in (
        ("files", _add_files),
        ("size", _add_size),
        ("drawing", _add_drawing),
        ("styles and fonts", _add_styles),
        ("safety", _add_safety),
        ("information", _add_information),
    ):
        add_flags(parser.add_argument_group(title).add_argument)
    arguments, rest = parser.parse_known_args(_settled(sys.argv[1:] if argv is None else argv))
    # argparse takes only the first run of file names; later ones may follow a flag.
    for word in rest:
        if word.startswith("-") and word != "-":
            raise UsageError(f"there is no flag {word}")
    arguments.inputs += rest
    return arguments


def _settled(argv: Sequence[str]) -> list[str]:
    """Join `--crop` to its box. argparse would take a file for one, and a negative X for a flag."""
    words: list[str] = []
    for index, word in enumerate(argv):
        if word == "--":
            return [*words, *argv[index:]]
        if words[-1:] == ["--crop="] and values.is_box(word):
            words[-1] += word
        else:
            words.append("--crop=" if word == "--crop" else word)
    return ["--help"] if words == ["-h"] else words


def options_from(arguments: argparse.Namespace) -> dict[str, Any]:
    """The keyword options for `to_png`."""
    given = vars(arguments).items()
    options = {k: v for k, v in given if k in ConvertOptions.__optional_keys__ and v is not None}
    if "limits" in options:
        options["limits"] = svgfill.Limits(**dict(options["limits"]))
    if "generic_families" in options:
        options["generic_families"] = dict(options["generic_families"])
    return options


# fmt: off
def _add_files(add: _Add) -> None:
    add("inputs", nargs="*", metavar="INPUT", help="SVG files, folders, or - for standard input")
    add("-o", "--output", metavar="PATH",
        help="a file, a folder, or - for standard output (the default)")
    add("-f", "--format", type=str.lower, choices=("png", "jpg", "jpeg", "webp"), metavar="NAME",
        help="png, jpg or webp (default: from the output's suffix, else png)")
    add("--compression", choices=("fast", "small"), help="for PNG (default: fast)")
    add("--quality", type=values.quality, metavar="1-100",
        help="for JPEG (default: 90) and WebP (default: lossless)")
    add("-j", "--jobs", type=values.count, metavar="N",
        help="files converted at a time (default: one per core)")


def _add_size(add: _Add) -> None:
    add("-w", "--width", type=values.pixels, metavar="PX", help="alone, keeps the aspect ratio")
    add("-h", "--height", type=values.pixels, metavar="PX",
        help="with --width, the drawing is fitted and centred")
    add("-z", "--zoom", "--scale", dest="scale", type=values.positive, metavar="FACTOR",
        help="multiply the document's own size")
    add("-d", "--dpi", type=values.positive, help="enlarge by DPI/96, and record it in the file")
    add("-i", "--export-id", "--element", dest="element", metavar="ID", help="draw one element")
    add("--crop", nargs="?", const=True, type=values.crop, metavar="X,Y,W,H",
        help="crop to a box, or to the drawing, before sizing")
    add("--no-crop", dest="crop", action="store_const", const=False,
        help="keep the whole page around --export-id")


def _add_drawing(add: _Add) -> None:
    add("-b", "--background", type=values.background, metavar="COLOR",
        help="any CSS colour (default: transparent)")
    add("--antialias", choices=("exact", "seamless", "none"), help="(default: exact)")
    add("--backend", type=values.backend, metavar="NAME", help="fills polygons (default: auto)")
    add("--threads", type=values.count, metavar="N", help="for one picture (default: all cores)")


def _add_styles(add: _Add) -> None:
    add("-s", "--stylesheet", type=values.stylesheet, metavar="FILE", help="extra CSS")
    add("--color", type=values.color, help="the initial currentColor")
    add("-l", "--languages", type=values.names, metavar="LIST", help="for systemLanguage: de,en")
    add("--fonts", action="append", type=values.existing_path, metavar="PATH",
        help="a font file or folder; may be repeated")
    add("--no-system-fonts", "--skip-system-fonts", dest="system_fonts", action="store_const",
        const=False, help="leave out the machine's fonts")
    add("--font-family", metavar="FAMILY", help="where the document names none")
    add("--font-size", type=values.positive, metavar="PX", help="likewise (default: 16)")
    add("--generic-family", dest="generic_families", action="append", type=values.assignment,
        metavar="NAME=FAMILY", help="such as serif='Noto Serif'; may be repeated")


def _add_safety(add: _Add) -> None:
    add("--resources", type=values.folder, metavar="FOLDER",
        help="where linked files must lie (default: the SVG's folder)")
    add("--no-resources", dest="resources", action="store_const", const=False,
        help="read no linked files")
    add("--limit", dest="limits", action="append", type=values.limit, metavar="NAME=VALUE",
        help="such as elements=10M or seconds=5; may be repeated")
    add("--strict", action="store_const", const=True, help="fail instead of warning")


def _add_information(add: _Add) -> None:
    add("-q", "--quiet", action="store_true", help="no warnings and no progress bar")
    add("--stats", dest="show_stats", action="store_true",
        help="print each stage's time, and each backend's polygons")
    add("--explain", metavar="ID", help="print how one shape is filled; with -o, draw it too")
    for name, description in (
        ("--query-all", "print id,x,y,width,height for each element with an id"),
        ("--list-fonts", "print the fonts that text can use"),
        ("--list-backends", "print the installed backends"),
        ("--version", "print the version"),
    ):
        add(name, dest="query", action="store_const", const=name, help=description)
    add("--help", action="help", help="print this help")
# fmt: on
