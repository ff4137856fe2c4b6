"""The options as flags, for every command that draws. Each is stored under its option's name."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from svgfill._api import flag_values as values
from svgfill._api.options import SaveOptions

AddFlag: TypeAlias = Callable[..., object]


def add_drawing_flags(parser: ArgumentParser) -> None:
    """Add the load and draw options. `-h` is the height, unless the parser keeps it for help."""
    _add_size(parser.add_argument_group("size").add_argument, not parser.add_help)
    _add_drawing(parser.add_argument_group("drawing").add_argument)
    _add_styles(parser.add_argument_group("styles and fonts").add_argument)
    _add_safety(parser.add_argument_group("safety").add_argument)


def parse_flags(parser: ArgumentParser, argv: Sequence[str] | None) -> tuple[Namespace, list[str]]:
    """Return the arguments, and the file names that are left over. An unknown flag is an error."""
    arguments, rest = parser.parse_known_args(_settled(sys.argv[1:] if argv is None else argv))
    for word in rest:
        if word.startswith("-") and word != "-":
            flag = word.partition("=")[0]
            parser.error(f"there is no flag {flag}{_suggestion(flag, parser)}")
    return arguments, rest


def options_from(arguments: Namespace) -> dict[str, Any]:
    """The keyword options that the flags stand for."""
    given = vars(arguments).items()
    options = {k: v for k, v in given if k in SaveOptions.__optional_keys__ and v is not None}
    if "limits" in options:
        from svgfill._api.limits import Limits

        options["limits"] = Limits(**dict(options["limits"]))
    if "generic_families" in options:
        options["generic_families"] = dict(options["generic_families"])
    return options


def _suggestion(flag: str, parser: ArgumentParser) -> str:
    import re
    from difflib import get_close_matches

    names = re.findall(r"(?<= --)[a-z][a-z-]*", parser.format_help())
    name = flag.lstrip("-").lower()
    completions = [known for known in names if len(name) > 2 and known.startswith(name)]
    matches = completions or get_close_matches(name, names, 1)
    return f"; did you mean --{matches[0]}?" if matches else ""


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


# fmt: off
def _add_size(add: AddFlag, h_is_free: bool) -> None:
    add("-w", "--width", type=values.pixels, metavar="PX", help="alone, keeps the aspect ratio")
    add(*["-h"] * h_is_free, "--height", type=values.pixels, metavar="PX",
        help="with --width, the drawing is fitted as --fit says")
    add("--fit", choices=("contain", "inside", "cover", "fill"), metavar="HOW",
        help="contain (padded; the default), inside, cover or fill")
    add("--no-enlarge", dest="enlarge", action="store_const", const=False,
        help="let a width or a height only reduce")
    add("-z", "--zoom", "--scale", dest="scale", type=values.positive, metavar="FACTOR",
        help="multiply the document's own size")
    add("-d", "--dpi", type=values.positive, help="enlarge by DPI/96, and record it in the file")
    add("-i", "--export-id", "--element", dest="element", metavar="ID",
        help="draw one element, symbol or view")
    add("--crop", nargs="?", const=True, type=values.crop, metavar="X,Y,W,H",
        help="crop to a box, or to the drawing, before sizing")
    add("--no-crop", dest="crop", action="store_const", const=False,
        help="keep the whole page around --export-id")


def _add_drawing(add: AddFlag) -> None:
    add("-b", "--background", type=values.background, metavar="COLOR",
        help="any CSS colour (default: transparent)")
    add("--mode", type=str.upper, choices=("RGBA", "RGB", "L"), metavar="MODE",
        help="RGBA (the default), RGB, or L for grey")
    add("--time", type=values.time, metavar="SECONDS",
        help="of the animations, or 'off' (default: once they have ended)")
    add("--antialias", choices=("exact", "seamless", "none"), help="(default: exact)")
    add("--backend", type=values.backend, metavar="NAME", help="fills polygons (default: auto)")
    add("--threads", type=values.count, metavar="N", help="for one picture (default: all cores)")


def _add_styles(add: AddFlag) -> None:
    add("-s", "--stylesheet", type=values.stylesheet, metavar="FILE", help="extra CSS")
    add("--color", type=values.color, help="the initial currentColor")
    add("--color-scheme", choices=("light", "dark"), help="for CSS (default: light)")
    add("-l", "--languages", type=values.names, metavar="LIST", help="for systemLanguage: de,en")
    add("--fonts", action="append", type=values.existing_path, metavar="PATH",
        help="a font file or folder; may be repeated")
    add("--no-system-fonts", "--skip-system-fonts", dest="system_fonts", action="store_const",
        const=False, help="leave out the machine's fonts")
    add("--font-family", metavar="FAMILY", help="where the document names none")
    add("--font-size", type=values.positive, metavar="PX", help="likewise (default: 16)")
    add("--generic-family", dest="generic_families", action="append", type=values.assignment,
        metavar="NAME=FAMILY", help="such as serif='Noto Serif'; may be repeated")


def _add_safety(add: AddFlag) -> None:
    add("--resources", type=values.folder, metavar="FOLDER",
        help="where linked files must lie (default: the SVG's folder)")
    add("--no-resources", dest="resources", action="store_const", const=False,
        help="read no linked files")
    add("--limit", dest="limits", action="append", type=values.limit, metavar="NAME=VALUE",
        help="such as elements=10M or seconds=5; may be repeated")
    add("--strict", action="store_const", const=True, help="fail instead of warning")
# fmt: on
