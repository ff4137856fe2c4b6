"""Exports each symbol and view of one sprite sheet to a file of its own."""

from __future__ import annotations

import os
import re
import sys
from typing import TYPE_CHECKING, Any

import svgfill
from svgfill._api.batch import output_key
from svgfill._api.convert import check_time
from svgfill._api.options import LoadOptions
from svgfill._api.outcome import Outcome, attempt
from svgfill._api.saving import SIZE_FIELD
from svgfill._api.support import SUFFIXES, make_folder_for
from svgfill._cli.arguments import UsageError
from svgfill._cli.batch import output_ending
from svgfill._cli.console import Progress, messages, say
from svgfill._cli.single import open_input, output_format

if TYPE_CHECKING:
    from argparse import Namespace

_ID_FIELD = "{id}"
_UNSAFE = re.compile(r'^\.|[\0-\x1f"*/:<>?\\{|}]')
"""What would make an id leave the folder, hide its file, or fail as a name on some system."""


def export_sprites(arguments: Namespace, options: dict[str, Any]) -> bool:
    template = _template(arguments)
    name, source = open_input(arguments.inputs[0])
    loading = {key: options.pop(key) for key in LoadOptions.__optional_keys__ & options.keys()}

    def load(loading: dict[str, Any]) -> svgfill.Document:
        check_time(loading | options)
        return svgfill.load(source, **loading)

    loaded = attempt(load, loading)
    if loaded.error is None and not loaded.value.symbols():
        loaded = loaded._replace(error=ValueError("it has no symbol or view with an id"))
    for message in messages(loaded, name, None, arguments.quiet):
        say(message)
    if loaded.error is not None:
        return False
    stats = svgfill.Stats() if arguments.show_stats else None
    options |= {"format": arguments.format, "stats": stats}
    sheet, failures = loaded.value, 0
    ids = sheet.symbols()
    taken = {output_key(name): "the sheet"}
    with Progress("file", arguments.quiet) as progress:
        for done, id in enumerate(ids, 1):
            path = template.replace(_ID_FIELD, _UNSAFE.sub("_", id))
            outcome = _export(sheet, id, path, taken, options)
            failures += outcome.error is not None
            subject = name if outcome.error is None else f"{name}#{id}"
            for message in messages(outcome, subject, path, arguments.quiet):
                progress.say(message)
            progress.update(done, len(ids))
    if stats is not None:
        print(stats, file=sys.stderr)
    if failures and len(ids) > 1:
        say(f"{failures} of {len(ids)} symbols failed")
    return not failures


def _template(arguments: Namespace) -> str:
    output: str | None = arguments.output
    if len(arguments.inputs) != 1 or os.path.isdir(arguments.inputs[0]):
        raise UsageError(f"--symbols takes one SVG file, and -o FOLDER/ or -o '{_ID_FIELD}.png'")
    if arguments.element is not None:
        raise UsageError("give either --symbols or --element, not both")
    if output and _ID_FIELD in output:
        arguments.format = output_format(arguments)
        return output
    is_file = os.path.splitext(output or "")[1].lower() in SUFFIXES or os.path.isfile(output or "")
    if not output or output == "-" or (is_file and not os.path.isdir(output)):
        raise UsageError(f"--symbols needs -o FOLDER/, or an output with {_ID_FIELD} in it")
    return os.path.join(output, _ID_FIELD + output_ending(arguments))


def _export(
    sheet: svgfill.Document, id: str, path: str, taken: dict[str, str], options: dict[str, Any]
) -> Outcome:
    def work(_: object) -> None:
        if (owner := taken.setdefault(output_key(path), f"#{id}")) != f"#{id}":
            raise ValueError(f"{path} is already the file of {owner}")
        if SIZE_FIELD not in os.path.dirname(path):
            make_folder_for(path)
        sheet.save(path, element=id, **options)

    known = len(sheet.warnings)
    return attempt(work, {})._replace(warnings=sheet.warnings[known:])
