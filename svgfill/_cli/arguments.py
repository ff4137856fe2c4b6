"""The command's own flags, around those that stand for the library's options."""

from __future__ import annotations

import argparse
import os
from collections.abc import Sequence
from functools import partial
from typing import NoReturn

from svgfill._api import flag_values as values
from svgfill._api.flags import AddFlag, add_drawing_flags, parse_flags
from svgfill._api.support import SUFFIXES

SVG_SUFFIXES = (".svg", ".svgz", ".svg.gz")

_USAGE = """svgfill [options] in.svg [-o] out.png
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
        description="Convert SVG to PNG, GIF, JPEG, WebP or ICO.",
        epilog=_EPILOG,
        add_help=False,
        allow_abbrev=False,
        # Without a width, argparse imports shutil to ask the terminal on every run.
        formatter_class=partial(argparse.HelpFormatter, max_help_position=32, width=96),
    )
    _add_files(parser.add_argument_group("files").add_argument)
    add_drawing_flags(parser)
    _add_information(parser.add_argument_group("information").add_argument)
    arguments, rest = parse_flags(parser, argv)
    # argparse takes only the first run of file names; later ones may follow a flag.
    arguments.inputs += rest
    if arguments.explain and not arguments.inputs:  # --explain in.svg
        arguments.inputs, arguments.explain = [arguments.explain], ""
    if arguments.output is None and len(arguments.inputs) == 2 and _is_output(arguments.inputs[1]):
        arguments.output = arguments.inputs.pop()
    return arguments


def _is_output(word: str) -> bool:
    """Tell the output from a second input. A folder could be either, so it always needs -o."""
    suffix = os.path.splitext(word)[1].lower()
    if word == "-" or suffix in SUFFIXES:
        return True
    return bool(suffix) and not (word.lower().endswith(SVG_SUFFIXES) or os.path.exists(word))


# fmt: off
def _add_files(add: AddFlag) -> None:
    add("inputs", nargs="*", metavar="INPUT", help="SVG files, folders, or - for standard input")
    add("-o", "--output", metavar="PATH",
        help="a file, a folder, or - for standard output (the default)")
    add("-f", "--format", type=str.lower, choices=[suffix[1:] for suffix in SUFFIXES],
        metavar="NAME", help="png, apng, gif, jpg, webp or ico (default: by suffix, else png)")
    add("--sizes", type=values.sizes, metavar="16,32,...",
        help="squares, for an .ico file or an output with {size} in it")
    add("--symbols", action="store_true",
        help="export each symbol and view, to a folder or an output with {id} in it")
    add("--compression", choices=("fast", "small"), help="for PNG (default: fast)")
    add("--quality", type=values.quality, metavar="1-100",
        help="for JPEG (default: 90) and WebP (default: lossless)")
    add("--fps", type=values.positive, metavar="N",
        help="write the animation, as PNG, GIF or WebP (default for GIF: 30)")
    add("--start", type=values.seconds, metavar="SECONDS", help="of the animation (default: 0)")
    add("--end", type=values.seconds, metavar="SECONDS", help="(default: its duration)")
    add("-j", "--jobs", type=values.count, metavar="N",
        help="files converted at a time (default: one per core)")


def _add_information(add: AddFlag) -> None:
    add("-q", "--quiet", action="store_true", help="no warnings and no progress bar")
    add("--stats", dest="show_stats", action="store_true",
        help="print each stage's time, and each backend's polygons")
    add("--explain", nargs="?", const="", metavar="SHAPE",
        help="print how a shape, by id or number, is filled; with -o, draw it too")
    for name, description in (
        ("--query-all", "print id,x,y,width,height for each element with an id"),
        ("--list-symbols", "print the id of each symbol and view"),
        ("--list-fonts", "print the fonts that text can use"),
        ("--list-backends", "print the installed backends"),
        ("--version", "print the version"),
    ):
        add(name, dest="query", action="store_const", const=name, help=description)
    add("--help", action="help", help="print this help")
# fmt: on
