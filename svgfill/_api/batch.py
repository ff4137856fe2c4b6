"""Converts many documents on any executor, a bounded number at a time."""

from __future__ import annotations

import io
import os
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar, Unpack

from svgfill._api import arguments, convert
from svgfill._api.options import RenderOptions, SaveOptions
from svgfill._api.outcome import Outcome, attempt
from svgfill._api.saving import SIZE_FIELD
from svgfill._base.cores import core_count
from svgfill._base.errors import SvgWarning
from svgfill._base.types import StrPath
from svgfill.output.files import make_folder_for
from svgfill.output.formats import format_of

if TYPE_CHECKING:
    from collections.abc import Generator
    from concurrent.futures import Executor, Future

    import numpy as np
    from numpy.typing import NDArray

_Item = TypeVar("_Item")
_Value = TypeVar("_Value")

_PER_CONVERSION_OPTIONS = ("progress", "stats")
_FILE_ONLY_OPTIONS = ("sizes", "fps", "start", "end")
"""An array would silently be another picture than these ask for."""


class _ResultFields(NamedTuple):
    source: Any
    """The job's source, as it was given."""
    output: StrPath | None
    """The job's output path, as it was given."""
    png: bytes | None
    """The picture's file, for a job that has no output path and did not fail."""
    error: Exception | None
    """Why the job failed, or None."""
    warnings: tuple[SvgWarning, ...]
    """What was skipped, repaired or substituted. These are not issued through `warnings`."""


class Result(_ResultFields):
    """What became of one job of `convert_many`. It unpacks into five fields, without `array`."""

    array: NDArray[np.uint8] | None = None
    """The pixels, in place of `png`, where `arrays` asked for them."""


def convert_many(
    jobs: Iterable[Any],
    executor: Executor | None = None,
    *,
    in_flight: int | None = None,
    arrays: bool = False,
    **options: Unpack[SaveOptions],
) -> Iterator[Result]:
    """Yield a `Result` for each job, in order. Nothing runs until the results are asked for.

    A job is a source, whose picture comes back as PNG bytes or, with `arrays`, as `render` gives
    it; or a pair `(source, output path)`, which is saved. Missing folders are made. A job that
    fails, or that names an earlier job's output, has its `error` set, and the others go on.

    `executor` is a pool of threads by default; one that you pass is left open. At most `in_flight`
    jobs (by default four per core) are taken from `jobs` ahead of the results. `options` are those
    of `save`, less `progress` and `stats`, with one thread a job unless `threads` says otherwise.
    """
    if isinstance(jobs, str | bytes | os.PathLike):
        raise TypeError("jobs must be an iterable of sources or of (source, output) pairs")
    if executor is not None and not hasattr(executor, "submit"):
        raise TypeError(f"executor must be a concurrent.futures.Executor, not {executor!r}")
    if in_flight is None:
        in_flight = 4 * core_count()
    if not isinstance(in_flight, int) or in_flight < 1:
        raise ValueError(f"in_flight must be a whole number above 0, not {in_flight!r}")
    shared = _shareable(options)
    on_warning = arguments.function("on_warning", shared.pop("on_warning", None))
    given = jobs.items() if isinstance(jobs, Mapping) else jobs
    work = (_Job(job, shared, arrays) for job in given)
    return _results(work, executor, in_flight, on_warning)


def output_key(path: StrPath) -> str:
    """Equal for two paths that would be written as one file."""
    real = os.path.realpath(path)
    return real.casefold() if sys.platform in ("darwin", "win32") else real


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

    def __init__(self, job: Any, options: dict[str, Any], as_array: bool) -> None:
        # Not isinstance(): svgelements' groups are lists, and they are sources.
        is_sequence = isinstance(job, tuple) or type(job) is list
        is_pair = is_sequence and len(job) == 2 and isinstance(job[1], str | os.PathLike | None)
        self.is_malformed = is_sequence and not is_pair
        self.source = job[0] if is_pair else job
        self.output: StrPath | None = job[1] if is_pair else None
        self.options = options
        self.as_array = as_array
        # Dask would otherwise take equal jobs for one, although the files may have changed.
        self.identity = os.urandom(16)

    def run(self) -> Outcome:
        return attempt(self._convert, self.options)

    def _convert(self, options: dict[str, Any]) -> object:
        if self.output is not None:
            options = {"format": options.get("format") or format_of(self.output, "png"), **options}
            if SIZE_FIELD not in os.path.dirname(os.fsdecode(self.output)):
                make_folder_for(self.output)
            convert.save(self.source, self.output, **options)
            return None
        if self.as_array:
            for name in _FILE_ONLY_OPTIONS:
                if name in options:
                    raise ValueError(f"{name} is for files, and arrays=True gives one picture")
            names = RenderOptions.__optional_keys__ & options.keys()
            return convert.render(self.source, **{name: options[name] for name in names})
        file = io.BytesIO()
        convert.save(self.source, file, **options)
        return file.getvalue()


def _shareable(options: Mapping[str, Any]) -> dict[str, Any]:
    """Check the options' names, and replace iterators, which only the first job could read."""
    arguments.check_names(options, SaveOptions.__optional_keys__)
    given = {name: value for name, value in options.items() if value is not None}
    for name in _PER_CONVERSION_OPTIONS:
        if name in given:
            raise TypeError(f"convert_many() does not take the option {name!r}")
    lists = {name: tuple(value) for name, value in given.items() if isinstance(value, Iterator)}
    return {"threads": 1, **given, **lists}


def _results(
    jobs: Iterable[_Job],
    executor: Executor | None,
    in_flight: int,
    on_warning: Callable[[SvgWarning], object] | None,
) -> Iterator[Result]:
    from concurrent.futures import Future, ThreadPoolExecutor
    from contextlib import closing, nullcontext

    taken: set[str] = set()

    def submit(job: _Job) -> Future[Outcome]:
        try:
            _admit(job, taken)
            return pool.submit(_Job.run, job)
        except Exception as error:  # Refused, not serialisable, or the pool has lost a worker.
            refusal: Future[Outcome] = Future()
            refusal.set_exception(error)
            return refusal

    with (
        ThreadPoolExecutor(core_count()) if executor is None else nullcontext(executor) as pool,
        closing(in_order(jobs, submit, in_flight)) as submitted,
    ):
        for job, future in submitted:
            try:
                picture, error, warnings = future.result()
            except Exception as failure:
                picture, error, warnings = None, failure, ()
            if on_warning is not None:
                for warning in warnings:
                    on_warning(warning)
            png = None if job.as_array else picture
            result = Result(job.source, job.output, png, error, warnings)
            if job.as_array:
                result.array = picture
            yield result


def _admit(job: _Job, taken: set[str]) -> None:
    if job.is_malformed:
        raise TypeError("a job must be a source or a pair (source, output path)")
    if job.output is not None:
        if (key := output_key(job.output)) in taken:
            raise ValueError(f"an earlier job writes {os.fspath(job.output)!r}")
        taken.add(key)
