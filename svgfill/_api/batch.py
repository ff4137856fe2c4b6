"""Converts many documents on any executor, a bounded number at a time."""

from __future__ import annotations

import os
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar, Unpack

import svgfill
from svgfill._api.arguments import core_count
from svgfill._api.options import ConvertOptions
from svgfill._base.errors import SvgWarning
from svgfill._base.types import StrPath

if TYPE_CHECKING:
    from collections.abc import Generator
    from concurrent.futures import Executor, Future

_Item = TypeVar("_Item")
_Value = TypeVar("_Value")

_PER_CONVERSION_OPTIONS = {"progress", "stats"}


class Result(NamedTuple):
    """What became of one job of `convert_many`."""

    source: Any
    """The job's source, as it was given."""
    output: StrPath | None
    """The job's output path, as it was given."""
    png: bytes | None
    """The picture, for a job that has no output path and did not fail."""
    error: Exception | None
    """Why the job failed, or None."""
    warnings: tuple[SvgWarning, ...]
    """What was skipped, repaired or substituted. These are not issued through `warnings`."""


class Outcome(NamedTuple):
    """The part of a `Result` that a worker sends back."""

    png: bytes | None = None
    error: Exception | None = None
    warnings: tuple[SvgWarning, ...] = ()


def convert_many(
    jobs: Iterable[Any],
    executor: Executor | None = None,
    *,
    in_flight: int | None = None,
    **options: Unpack[ConvertOptions],
) -> Iterator[Result]:
    """Yield a `Result` for each job, in order. Nothing runs until the results are asked for.

    A job is a source, whose PNG comes back as bytes, or a pair `(source, output path)`. Missing
    folders are made, and the suffixes .jpg and .webp choose those formats. A job that fails, or
    that names an earlier job's output, has its `error` set, and the others go on.

    `executor` is a pool of threads by default; one that you pass is left open. At most `in_flight`
    jobs (by default four per core) are taken from `jobs` ahead of the results. `options` are those
    of `to_png`, less `progress` and `stats`, with one thread a job unless `threads` says otherwise.
    """
    if isinstance(jobs, str | bytes | os.PathLike):
        raise TypeError("jobs must be an iterable of sources or of (source, output) pairs")
    if executor is not None and not hasattr(executor, "submit"):
        raise TypeError(f"executor must be a concurrent.futures.Executor, not {executor!r}")
    if in_flight is None:
        in_flight = 4 * core_count()
    if not isinstance(in_flight, int) or in_flight < 1:
        raise ValueError(f"in_flight must be a whole number above 0, not {in_flight!r}")
    pairs = map(_as_pair, jobs.items() if isinstance(jobs, Mapping) else jobs)
    return _results(pairs, executor, in_flight, _shareable(options))


def output_key(path: StrPath) -> str:
    """Equal for two paths that would be written as one file."""
    real = os.path.realpath(path)
    return real.casefold() if sys.platform in ("darwin", "win32") else real


def attempt(work: Callable[[], bytes | None]) -> Outcome:
    """Run one conversion, keeping its warnings and its error instead of raising them."""
    from svgfill._base.report import collector

    warnings: list[SvgWarning] = []
    token = collector.set(warnings)
    try:
        return Outcome(work(), None, tuple(warnings))
    except Exception as error:
        # A traceback would keep the whole document alive for as long as the result.
        error.__context__ = error.__traceback__ = None
        return Outcome(None, error, tuple(warnings))
    finally:
        collector.reset(token)


def make_folder_for(path: StrPath) -> None:
    if folder := os.path.dirname(path):
        os.makedirs(folder, exist_ok=True)


def in_order(
    items: Iterable[_Item],
    submit: Callable[[_Item], Future[_Value]],
    in_flight: int,
    *,
    cancel: bool = True,
) -> Generator[tuple[_Item, Future[_Value]], None, None]:
    """Yield each item with its future, submitting ahead. Closing may cancel those waiting."""
    window: deque[tuple[_Item, Future[_Value]]] = deque()
    try:
        for item in items:
            window.append((item, submit(item)))
            if len(window) >= in_flight:
                yield window.popleft()
        while window:
            yield window.popleft()
    finally:
        for _, future in window if cancel else ():
            future.cancel()


class _Job:
    """One conversion, ready to be sent to another process."""

    def __init__(self, source: Any, output: StrPath | None, options: dict[str, Any]) -> None:
        self.source = source
        self.output = output
        self.options = options
        # Dask would otherwise take equal jobs for one, although the files may have changed.
        self.identity = os.urandom(16)

    def run(self) -> Outcome:
        return attempt(self._convert)

    def _convert(self) -> bytes | None:
        from svgfill._api.formats import format_of, write_image

        if self.output is None:
            png: bytes = svgfill.to_png(self.source, None, **self.options)
            return png
        make_folder_for(self.output)
        write_image(self.source, self.output, format_of(self.output), self.options)
        return None


def _as_pair(job: Any) -> tuple[Any, StrPath | None]:
    # Not isinstance(): svgelements' groups are lists, and they are sources.
    if not isinstance(job, tuple) and type(job) is not list:
        return job, None
    if len(job) != 2 or not isinstance(job[1], str | os.PathLike | None):
        raise TypeError("a job must be a source or a pair (source, output path)")
    return job[0], job[1]


def _shareable(options: Mapping[str, Any]) -> dict[str, Any]:
    """Check the options' names, and replace iterators, which only the first job could read."""
    given = {name: value for name, value in options.items() if value is not None}
    for name in options:
        if name not in ConvertOptions.__optional_keys__ - (_PER_CONVERSION_OPTIONS & given.keys()):
            raise TypeError(f"convert_many() does not take the option {name!r}")
    lists = {name: tuple(value) for name, value in given.items() if isinstance(value, Iterator)}
    return {"threads": 1, **given, **lists}


def _results(
    pairs: Iterable[tuple[Any, StrPath | None]],
    executor: Executor | None,
    in_flight: int,
    options: dict[str, Any],
) -> Iterator[Result]:
    from concurrent.futures import Future, ThreadPoolExecutor
    from contextlib import closing, nullcontext

    taken: set[str] = set()

    def submit(pair: tuple[Any, StrPath | None]) -> Future[Outcome]:
        source, output = pair
        if output is not None:
            if (key := output_key(output)) in taken:
                refusal: Future[Outcome] = Future()
                refusal.set_exception(ValueError(f"an earlier job writes {os.fspath(output)!r}"))
                return refusal
            taken.add(key)
        return pool.submit(_Job.run, _Job(source, output, options))

    with (
        ThreadPoolExecutor(core_count()) if executor is None else nullcontext(executor) as pool,
        closing(in_order(pairs, submit, in_flight)) as submitted,
    ):
        for pair, future in submitted:
            try:
                outcome = future.result()
            except Exception as error:  # Refused, not picklable, or its worker died.
                outcome = Outcome(error=error)
            yield Result(*pair, outcome.png, outcome.error, outcome.warnings)
