"""Converts many files into a folder, in a process for each core.

Processes rather than threads, because a small file spends most of its time in Python.
"""

from __future__ import annotations

import gc
import os
import signal
import sys
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager, suppress
from typing import TYPE_CHECKING, Any, NamedTuple

from svgfill import Stats, SvgfillError, save
from svgfill._api.batch import in_order
from svgfill._api.outcome import attempt
from svgfill._api.saving import SIZE_FIELD
from svgfill._api.support import SUFFIXES, core_count, make_folder_for
from svgfill._cli.arguments import UsageError
from svgfill._cli.console import Progress, messages, say, termination_as_interrupt
from svgfill._cli.layout import Task, lay_out
from svgfill._cli.single import FileName

if TYPE_CHECKING:
    from argparse import Namespace

# Handing work to another process costs about as much as an icon does, so files go in chunks.
_LARGEST_CHUNK = 32
_CHUNKS_PER_WORKER = 16
_MOST_WORKERS_ON_WINDOWS = 61


class _Settings(NamedTuple):
    options: dict[str, Any]
    quiet: bool
    show_stats: bool


class _Report(NamedTuple):
    failed: bool
    messages: list[str]
    stats: Stats | None


def convert_batch(arguments: Namespace, options: dict[str, Any]) -> bool:
    _require_output_folder(arguments.inputs, arguments.output)
    tasks, problems = lay_out(arguments.inputs, arguments.output, output_ending(arguments))
    if tasks and SIZE_FIELD not in arguments.output:
        os.makedirs(arguments.output, exist_ok=True)
    workers = max(1, min(arguments.jobs or core_count(), len(tasks)))
    if workers > 1:
        options = {"threads": max(1, core_count() // workers), **options}
    settings = _Settings(options, arguments.quiet, arguments.show_stats)
    for problem in problems:
        say(problem)
    failures = _run(tasks, settings, workers)
    if failures and len(tasks) > 1:
        say(f"{failures} of {len(tasks)} files failed")
    return not (failures or problems)


def output_ending(arguments: Namespace) -> str:
    """What follows the name of each file in an output folder."""
    needs_size = (
        arguments.sizes and arguments.format != "ico" and SIZE_FIELD not in arguments.output
    )
    return f"{'-' + SIZE_FIELD if needs_size else ''}.{arguments.format or 'png'}"


def _require_output_folder(inputs: list[str], output: str | None) -> None:
    if "-" in inputs:
        raise UsageError("standard input has no name to give an output in a folder")
    if output is None and os.path.splitext(inputs[-1])[1].lower() in SUFFIXES:
        raise UsageError(f"{inputs[-1]} cannot hold several files; name a folder: -o FOLDER/")
    if not output or output == "-":
        raise UsageError("several files or a folder need an output folder: -o FOLDER/")
    is_image = os.path.splitext(output)[1].lower() in SUFFIXES
    if not os.path.isdir(output) and (is_image or os.path.exists(output)):
        raise UsageError(f"several files or a folder need an output folder, and {output} is a file")


def _run(tasks: list[Task], settings: _Settings, workers: int) -> int:
    """Convert and report, and return the number of failures."""
    failures = 0
    total = Stats()
    if workers > 1:
        reports = _convert_in_processes(tasks, settings, workers)
    else:
        reports = (_convert(task, settings) for task in tasks)
    with Progress("file", settings.quiet) as progress, closing(reports):
        for done, report in enumerate(reports, 1):
            failures += report.failed
            for message in report.messages:
                progress.say(message)
            if report.stats is not None:
                _add_up(total.polygons, report.stats.polygons)
                _add_up(total.seconds, report.stats.seconds)
            progress.update(done, len(tasks))
    if settings.show_stats:
        print(total, file=sys.stderr)
    return failures


def _add_up(totals: dict[str, Any], amounts: dict[str, Any]) -> None:
    for name, amount in amounts.items():
        totals[name] = totals.get(name, 0) + amount


def _convert(task: Task, settings: _Settings) -> _Report:
    stats = Stats() if settings.show_stats else None

    def work(options: dict[str, Any]) -> None:
        if SIZE_FIELD not in os.path.dirname(task.output):
            make_folder_for(task.output)
        save(FileName(task.source), task.output, **options)

    outcome = attempt(work, settings.options | {"stats": stats})
    lines = messages(outcome, task.source, task.output, settings.quiet)
    return _Report(outcome.error is not None, lines, stats)


def _convert_in_processes(
    tasks: list[Task], settings: _Settings, workers: int
) -> Generator[_Report, None, None]:
    import multiprocessing
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

    if sys.platform == "win32":
        workers = min(workers, _MOST_WORKERS_ON_WINDOWS)
    size = max(1, min(len(tasks) // (workers * _CHUNKS_PER_WORKER), _LARGEST_CHUNK))
    chunks = (tasks[start : start + size] for start in range(0, len(tasks), size))
    others = set(multiprocessing.active_children())
    # As on macOS and Windows. A fork could copy a lock that another thread holds.
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(workers, context, initializer=_start_worker) as pool:

        def submit(chunk: list[Task]) -> Future[list[_Report]]:
            with _interrupts_held():
                return pool.submit(_convert_chunk, settings, chunk)

        try:
            # A pool whose workers are terminated fails its futures, and trips over cancelled ones.
            ahead = workers * _CHUNKS_PER_WORKER
            for chunk, future in in_order(chunks, submit, ahead, cancel=False):
                if isinstance(future.exception(), BrokenExecutor):
                    raise SvgfillError(
                        f"a worker process was killed, perhaps for lack of memory; "
                        f"{chunk[0].source} and the files after it may not be converted"
                    )
                yield from future.result()
        except BaseException:
            for worker in set(multiprocessing.active_children()) - others:
                worker.terminate()
            raise


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A worker started meanwhile inherits this, and so is spared Ctrl-C while Python starts."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker() -> None:
    """Leave Ctrl-C to the parent, which then terminates its workers."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)


def _convert_chunk(settings: _Settings, chunk: list[Task]) -> list[_Report]:
    with suppress(KeyboardInterrupt), termination_as_interrupt():
        with suppress(KeyboardInterrupt):
            return [_convert(task, settings) for task in chunk]
        # An interrupt just as a `with` block is entered leaves its cleaning up to the collector.
        gc.collect()
    os._exit(1)  # Raising would only make the pool send more work.
