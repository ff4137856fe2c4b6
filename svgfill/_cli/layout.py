"""Finds the files of a batch, and the output that each one maps to."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import NamedTuple

from svgfill._api.batch import output_key
from svgfill._cli.arguments import SVG_SUFFIXES, UsageError
from svgfill._cli.console import describe


class Task(NamedTuple):
    source: str
    output: str


def lay_out(inputs: list[str], folder: str, suffix: str) -> tuple[list[Task], list[str]]:
    """Return the tasks, and a message for each folder that is unreadable or has no SVG file.

    A folder's files keep their paths below it; a file that is named keeps only its name.
    """
    tasks: dict[str, Task] = {}
    problems: list[str] = []
    for source, relative in _sources(inputs, problems):
        task = Task(source, os.path.join(folder, _stem(relative) + suffix))
        key = output_key(task.output)
        first = tasks.setdefault(key, task)
        if first is not task and output_key(first.source) != output_key(source):
            raise UsageError(f"{first.source} and {source} would both be written to {task.output}")
        if source.lower().endswith(suffix) and output_key(source) == key:
            raise UsageError(f"the output would replace the input {source}")
    return list(tasks.values()), problems


def _sources(inputs: list[str], problems: list[str]) -> Iterator[tuple[str, str]]:
    """Each file, with the part of its path that the output keeps."""
    for name in inputs:
        if not os.path.isdir(name):
            yield name, os.path.basename(name)
            continue
        known_problems = len(problems)
        paths = list(_walk(name, problems))
        if not paths and len(problems) == known_problems:
            problems.append(f"{name}: the folder has no SVG files")
        yield from ((path, os.path.relpath(path, name)) for path in paths)


def _walk(top: str, problems: list[str]) -> Iterator[str]:
    def note(error: OSError) -> None:
        problems.append(describe(error, error.filename))

    for folder, folders, files in os.walk(top, onerror=note):
        folders.sort()
        for file in sorted(files):
            path = os.path.join(folder, file)
            # macOS leaves a "._" file of metadata beside each file that it copies elsewhere.
            if not file.lower().endswith(SVG_SUFFIXES) or file.startswith("._"):
                continue
            if os.path.isfile(path):
                yield path
            else:
                problems.append(f"{path}: it is not a regular file")


def _stem(path: str) -> str:
    return (
        path[: -len(".svg.gz")] if path.lower().endswith(".svg.gz") else os.path.splitext(path)[0]
    )
