"""When threads are started. The clock is the tests' own."""

import itertools
import threading

import pytest

from svgfill.compositor import workers
from svgfill.compositor.workers import SECONDS_WORTH_A_THREAD, run_in_order


@pytest.fixture
def started(monkeypatch):
    threads, start = [], threading.Thread.start
    monkeypatch.setattr(threading.Thread, "start", lambda self: (threads.append(self), start(self)))
    return threads


def run(monkeypatch, threads, guess, each):
    """Both durations are in units of what a thread is worth."""
    clock = itertools.count(0, each * SECONDS_WORTH_A_THREAD)
    monkeypatch.setattr(workers, "perf_counter", clock.__next__)
    results, tasks = [], [lambda number=number: number for number in range(20)]
    run_in_order(tasks, results.append, threads, list, guess * SECONDS_WORTH_A_THREAD)
    assert results == list(range(20))


@pytest.mark.parametrize(
    ("threads", "guess", "each", "helpers"),
    [
        (64, 1.5, 0.05, 0),
        (64, 3.5, 0.05, 2),
        (64, 0, 0.25, 3),
        (2, 0, 0.25, 1),
        (64, 1000, 0.05, 19),
        (1, 1000, 1000, 0),
    ],
)
def test_threads_follow_the_work(monkeypatch, started, threads, guess, each, helpers):
    run(monkeypatch, threads, guess, each)
    assert len(started) == helpers
    assert not any(thread.is_alive() for thread in started)


def test_a_process_that_can_have_no_more_threads(monkeypatch):
    def refuse(self):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    run(monkeypatch, 4, 1000, 1)
