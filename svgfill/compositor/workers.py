"""Runs tasks on a few threads, and hands their results over in order."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from time import perf_counter
from typing import Generic, TypeVar

T = TypeVar("T")

SECONDS_WORTH_A_THREAD = 0.0006
"""Starting a thread, warming its cache and waiting for its last task take about this long."""


def run_in_order(
    tasks: Sequence[Callable[[], T]],
    take: Callable[[T], object],
    threads: int,
    cancel: Callable[[], None],
    least_seconds: float,
) -> None:
    """Pass each task's result to `take`, on the calling thread, which also runs tasks.

    Threads are added only as the work left is seen to be worth them: at first by `least_seconds`,
    a low guess for all the tasks together, and then by how long those so far have taken.

    After an exception, `cancel` is called to cut the running tasks short. No thread outlives the
    call, so there is no pool that `fork` could leave broken.
    """
    if min(threads, len(tasks)) <= 1:
        for task in tasks:
            take(task())
        return
    queue = _Queue(tasks, threads)
    try:
        queue.add_helpers(least_seconds / len(tasks))
        for _ in tasks:
            take(queue.next_result())
    except BaseException as error:
        queue.fail(error)
        cancel()
        raise
    finally:
        queue.join_helpers()


class _Queue(Generic[T]):
    """Tasks start only a few places ahead of the results taken, which bounds memory."""

    def __init__(self, tasks: Sequence[Callable[[], T]], threads: int) -> None:
        self._tasks = tasks
        self._lead = 4 * threads
        self._unstarted_helpers = threads - 1
        self._helpers: list[threading.Thread] = []
        self._started = self._taken = 0
        self._results: dict[int, T] = {}
        self._error: BaseException | None = None
        # Entered directly: a Condition's __enter__ is Python, so Ctrl-C could leave it locked.
        self._lock = threading.RLock()
        self._changed = threading.Condition(self._lock)

    def add_helpers(self, seconds_each: float) -> None:
        left = len(self._tasks) - self._started
        threads = min(left, int(left * seconds_each / SECONDS_WORTH_A_THREAD))
        for _ in range(min(threads - 1 - len(self._helpers), self._unstarted_helpers)):
            helper = threading.Thread(target=self._help, name="svgfill")
            try:
                helper.start()
            except RuntimeError:  # the process may have no more threads; do with fewer
                self._unstarted_helpers = 0
                return
            self._helpers.append(helper)
            self._unstarted_helpers -= 1

    def join_helpers(self) -> None:
        for helper in self._helpers:
            helper.join()

    def _help(self) -> None:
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
            started = perf_counter()
            self._run(index)
            if self._unstarted_helpers:
                self.add_helpers(perf_counter() - started)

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
