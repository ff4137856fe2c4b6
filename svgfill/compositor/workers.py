"""Runs tasks on a few threads, and hands their results over in order."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

T = TypeVar("T")


def run_in_order(
    tasks: Sequence[Callable[[], T]],
    take: Callable[[T], object],
    threads: int,
    cancel: Callable[[], None],
) -> None:
    """Pass each task's result to `take`, on the calling thread, which also runs tasks.

    After an exception, `cancel` is called to cut the running tasks short. No thread outlives the
    call, so there is no pool that `fork` could leave broken.
    """
    threads = min(threads, len(tasks))
    if threads <= 1:
        for task in tasks:
            take(task())
        return
    queue = _Queue(tasks, lead=4 * threads)
    helpers = []
    try:
        for _ in range(threads - 1):
            helper = threading.Thread(target=queue.help, name="svgfill")
            try:
                helper.start()
            except RuntimeError:  # the process may have no more threads; do with fewer
                break
            helpers.append(helper)
        for _ in tasks:
            take(queue.next_result())
    except BaseException as error:
        queue.fail(error)
        cancel()
        raise
    finally:
        for helper in helpers:
            helper.join()


class _Queue(Generic[T]):
    """Tasks start at most `lead` places ahead of the results taken, which bounds memory."""

    def __init__(self, tasks: Sequence[Callable[[], T]], lead: int) -> None:
        self._tasks = tasks
        self._lead = lead
        self._started = self._taken = 0
        self._results: dict[int, T] = {}
        self._error: BaseException | None = None
        # Entered directly: a Condition's __enter__ is Python, so Ctrl-C could leave it locked.
        self._lock = threading.RLock()
        self._changed = threading.Condition(self._lock)

    def help(self) -> None:
        try:
            while True:
                with self._lock:
                    while (index := self._claim()) is None:
                        if self._error is not None or self._started == len(self._tasks):
                            return
                        self._changed.wait()
                self._run(index)
        except BaseException as error:
            self.fail(error)

    def next_result(self) -> T:
        while True:
            with self._lock:
                if self._error is not None:
                    raise self._error
                if self._taken in self._results:
                    self._taken += 1
                    self._changed.notify_all()
                    return self._results.pop(self._taken - 1)
                if (index := self._claim()) is None:
                    self._changed.wait()
                    continue
            self._run(index)

    def fail(self, error: BaseException) -> None:
        with self._lock:
            self._error = self._error or error
            self._changed.notify_all()

    def _claim(self) -> int | None:
        allowed = min(len(self._tasks), self._taken + self._lead)
        if self._error is not None or self._started >= allowed:
            return None
        self._started += 1
        return self._started - 1

    def _run(self, index: int) -> None:
        result = self._tasks[index]()
        with self._lock:
            self._results[index] = result
            self._changed.notify_all()
