"""The flags that print something instead of converting."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any

import svgfill
from svgfill._api.options import LoadOptions, ViewOptions
from svgfill._api.outcome import attempt
from svgfill._api.support import printable, write_bytes
from svgfill._cli.arguments import UsageError
from svgfill._cli.console import messages, say, show_warning
from svgfill._cli.single import open_input, open_output, output_format

if TYPE_CHECKING:
    from argparse import Namespace


def answer(arguments: Namespace, options: dict[str, Any]) -> bool:
    match arguments.query:
        case "--version":
            _print_lines([f"svgfill {svgfill.__version__}"])
        case "--list-backends":
            _list_backends()
        case "--list-fonts":
            _list_fonts(options)
        case _:
            return _ask_document(arguments, options)
    return True


def _print_lines(lines: list[str]) -> None:
    """Print what the terminal's encoding can show of each line, and never a control code."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    for line in lines:
        print(printable(line).encode(encoding, "backslashreplace").decode(encoding))


def _list_backends() -> None:
    from svgfill import backends

    _print_lines(backends.names())
    for failure in backends.failures():
        show_warning(str(failure))


def _list_fonts(options: dict[str, Any]) -> None:
    from svgfill._api.font_list import list_fonts

    fonts = tuple(options.get("fonts", ()))
    _print_lines(list_fonts(fonts, options.get("system_fonts", True), show_warning))


def _ask_document(arguments: Namespace, options: dict[str, Any]) -> bool:
    if len(arguments.inputs) != 1:
        raise UsageError(f"{arguments.query or '--explain'} takes one SVG file")
    if arguments.explain is not None and output_format(arguments) != "png":
        raise UsageError("--explain draws only PNG")
    name, source = open_input(arguments.inputs[0])
    output_name, output = open_output(arguments) if arguments.output else (None, None)
    lines: list[str] = []

    def work(options: dict[str, Any]) -> None:
        document = svgfill.load(source, **_among(options, LoadOptions.__optional_keys__))
        if arguments.query == "--list-symbols":
            lines.extend(document.symbols())
        elif arguments.explain is None:
            lines.extend(_boxes(document))
        else:
            lines.extend(_explain(document, arguments.explain, options, output))

    outcome = attempt(work, options)
    for message in messages(outcome, name, output_name, arguments.quiet):
        say(message)
    _print_lines(lines)
    return outcome.error is None


def _among(options: dict[str, Any], names: frozenset[str]) -> dict[str, Any]:
    return {name: value for name, value in options.items() if name in names}


def _boxes(document: svgfill.Document) -> list[str]:
    boxes = ((id, document.bbox(id)) for id in document.ids())
    return [",".join([id, *map(_decimal, box)]) for id, box in boxes if box is not None]


def _decimal(value: float) -> str:
    return f"{value:z.3f}".rstrip("0").rstrip(".")


def _explain(
    document: svgfill.Document, shape: str, options: dict[str, Any], output: Any
) -> list[str]:
    """Write the picture, if there is an output, and return the text, unless they would mix."""
    names = ViewOptions.__optional_keys__ | {"backend"}
    explanation = svgfill.explain(document, shape or None, **_among(options, names))
    if output is not None:
        write_bytes(output, explanation.picture())
    return explanation.text().splitlines() if isinstance(output, str | None) else []
