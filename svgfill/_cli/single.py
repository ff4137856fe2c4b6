"""Converts one document, from a file or standard input to a file or standard output."""

from __future__ import annotations

import os
import sys
from typing import TYPE_CHECKING, Any, BinaryIO

import svgfill
from svgfill._api.outcome import attempt
from svgfill._api.support import format_of
from svgfill._cli.arguments import UsageError
from svgfill._cli.console import Progress, messages, say

if TYPE_CHECKING:
    from argparse import Namespace


class FileName:
    """A path that the library cannot take for markup, whatever its first character."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __fspath__(self) -> str:
        return self.name


def convert_one(arguments: Namespace, options: dict[str, Any]) -> bool:
    name, source = open_input(arguments.inputs[0])
    output_name, output = open_output(arguments)
    format = output_format(arguments)
    stats = svgfill.Stats() if arguments.show_stats else None
    unit = "frame" if arguments.fps or format in ("apng", "gif") else "row"
    with Progress(unit, arguments.quiet) as progress:
        options = options | {
            "format": format,
            "stats": stats,
            "progress": progress.update if progress.enabled else None,
        }
        outcome = attempt(lambda options: svgfill.save(source, output, **options), options)
    for message in messages(outcome, name, output_name, arguments.quiet):
        say(message)
    if stats is not None and outcome.error is None:
        print(stats, file=sys.stderr)
    return outcome.error is None


def open_input(name: str) -> tuple[str, FileName | BinaryIO]:
    """The name for messages, and the source."""
    if name != "-":
        return name, FileName(name)
    if sys.stdin is None:
        raise UsageError("standard input is closed")
    return "<stdin>", sys.stdin.buffer


def open_output(arguments: Namespace) -> tuple[str, str | BinaryIO]:
    """The name for messages, and where to write."""
    if arguments.output in (None, "-"):
        if sys.stdout is None or sys.stdout.isatty():
            raise UsageError("name an output file with -o, or redirect standard output")
        return "standard output", sys.stdout.buffer
    source, output = arguments.inputs[0], arguments.output
    if not output:
        raise UsageError("the output's name is empty")
    if os.path.isfile(source) and os.path.isfile(output) and os.path.samefile(source, output):
        raise UsageError(f"the output would replace the input {source}")
    return output, output


def output_format(arguments: Namespace) -> str:
    try:
        return arguments.format or format_of(arguments.output or "", "png")
    except ValueError as error:
        raise UsageError(str(error)) from error
