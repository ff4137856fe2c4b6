"""The `svgfill` command. Each mode imports what it needs, so that a small job starts quickly."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Sequence

from svgfill import SvgfillError
from svgfill._api.flags import options_from
from svgfill._cli.arguments import UsageError, parse_arguments
from svgfill._cli.console import describe, say, show_warning, termination_as_interrupt

DONE, FAILED, WRONG_USAGE, INTERRUPTED = 0, 1, 2, 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    try:
        with warnings.catch_warnings(), termination_as_interrupt():
            warnings.showwarning = show_warning
            succeeded = _run(argv)
            if sys.stdout is not None:
                sys.stdout.flush()
    except UsageError as error:
        say(f"{error} (see svgfill --help)")
        return WRONG_USAGE
    except KeyboardInterrupt:
        say("interrupted")
        return INTERRUPTED
    except (SvgfillError, OSError) as error:
        say(describe(error))
        return FAILED
    finally:
        _settle_standard_output()
    return DONE if succeeded else FAILED


def _run(argv: Sequence[str] | None) -> bool:
    arguments = parse_arguments(argv)
    options = options_from(arguments)
    if arguments.query is not None or arguments.explain is not None:
        from svgfill._cli.queries import answer

        return answer(arguments, options)
    if arguments.symbols:
        from svgfill._cli.sprites import export_sprites

        return export_sprites(arguments, options)
    if _is_batch(arguments.inputs, arguments.output):
        from svgfill._cli.batch import convert_batch

        return convert_batch(arguments, options)
    from svgfill._cli.single import convert_one

    return convert_one(arguments, options)


def _is_batch(inputs: list[str], output: str | None) -> bool:
    if not inputs:
        raise UsageError("name an SVG file or a folder, or - for standard input")
    if len(inputs) > 1 or (inputs != ["-"] and os.path.isdir(inputs[0])):
        return True
    if output is None or output == "-":
        return False
    return output.endswith(("/", os.sep)) or os.path.isdir(output)


def _settle_standard_output() -> None:
    """Drop what a closed pipe or a full disk will not take, or Python complains again at exit."""
    try:
        if sys.stdout is not None:
            sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
