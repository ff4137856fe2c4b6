"""The terminal's side of the command: one-line messages, the progress bar and signals."""

from __future__ import annotations

import os
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any

from svgfill import SvgfillError
from svgfill._api.support import printable

if TYPE_CHECKING:
    from svgfill._api.outcome import Outcome

SECONDS_BEFORE_BAR = 0.5


def say(message: str) -> None:
    """Write one line to standard error. File names may hold control codes too."""
    if sys.stderr is not None:
        with suppress(OSError):
            print(f"svgfill: {printable(message)}", file=sys.stderr, flush=True)


def show_warning(message: Warning | str, *where: object, **more: object) -> None:
    say(f"warning: {message}")


def describe(error: BaseException, source: str | None = None, output: str | None = None) -> str:
    """One line that names the file and the cause."""
    if isinstance(error, OSError) and error.strerror:
        cause = error.strerror[0].lower() + error.strerror[1:]
        if source is not None and (output is None or error.filename == source):
            return f"{source}: {cause}"
        if output is not None and isinstance(error, FileNotFoundError) and _lacks_folder(output):
            cause = "its folder does not exist"
        subject = "" if source is None else f"{source}: "
        return f"{subject}cannot write {output or error.filename or 'standard output'}: {cause}"
    if isinstance(error, MemoryError):
        cause = "there is not enough memory"
    elif isinstance(error, SvgfillError | ValueError | OSError):
        cause = str(error)
    else:
        cause = f"{type(error).__name__}: {error}"
    return cause if source is None else f"{source}: {cause.removeprefix(f'{source}: ')}"


def _lacks_folder(path: str) -> bool:
    return not os.path.isdir(os.path.dirname(path) or os.curdir)


def messages(outcome: Outcome, source: str, output: str | None, quiet: bool) -> list[str]:
    """What to say about one conversion: why it failed, or else its warnings."""
    if outcome.error is not None:
        return [describe(outcome.error, source, output)]
    warnings = () if quiet else outcome.warnings
    return [f"warning: {source}: {str(w).removeprefix(f'{source}: ')}" for w in warnings]


@contextmanager
def termination_as_interrupt() -> Iterator[None]:
    """Make SIGTERM unwind as Ctrl-C does, so that no partial file stays behind."""

    def interrupt(*_: object) -> None:
        # A pool that loses one worker terminates the others again, while they are cleaning up.
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        raise KeyboardInterrupt

    try:
        previous = signal.signal(signal.SIGTERM, interrupt)
    except ValueError:  # Only the main thread has signals.
        previous = None
    try:
        yield
    finally:
        if previous is not None:
            signal.signal(signal.SIGTERM, previous)


class Progress:
    """A bar that appears only on a terminal, and only once the job has proved to be long."""

    def __init__(self, unit: str, quiet: bool) -> None:
        self.enabled = not quiet and sys.stderr is not None and sys.stderr.isatty()
        self._unit = unit
        self._due = time.monotonic() + SECONDS_BEFORE_BAR
        self._bar: Any = None

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def update(self, done: int, total: int) -> None:
        if self._bar is not None:
            self._bar.update(done - self._bar.n)
        elif self.enabled and done < total and time.monotonic() >= self._due:
            from tqdm import tqdm

            self._bar = tqdm(total=total, initial=done, unit=self._unit, leave=False)

    def say(self, message: str) -> None:
        """Write a line above the bar."""
        if self._bar is not None:
            self._bar.clear()
        say(message)
