"""How many threads can run at once."""

from __future__ import annotations

import functools
import math
import os

_MEMBERSHIP = "/proc/self/cgroup"
_GROUPS = "/sys/fs/cgroup"


def core_count() -> int:
    """The cores that the process may run on, or fewer if a container rations its time on them."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return math.ceil(min(cores or 1, _quota(_MEMBERSHIP, _GROUPS)))


@functools.cache
def _quota(membership: str, groups: str) -> float:
    """The smallest CPU quota, in cores, of the process's control group and of those above it."""
    least = math.inf
    for line in _text(membership).splitlines():
        controllers, _, group = line.partition(":")[2].partition(":")
        if not controllers:  # version 2 has one tree for all of them
            top, files = groups, ["cpu.max"]
        elif "cpu" in controllers.split(","):
            top, files = f"{groups}/cpu", ["cpu.cfs_quota_us", "cpu.cfs_period_us"]
        else:
            continue
        steps = group.rstrip("/").split("/")
        for depth in range(len(steps)):
            folder = top + "/".join(steps[: depth + 1])
            match " ".join(_text(f"{folder}/{name}") for name in files).split():
                case [time, period] if (time + period).isdecimal() and int(time) * int(period):
                    least = min(least, int(time) / int(period))
    return least


def _text(path: str) -> str:
    try:
        with open(path, "rb") as file:
            return os.fsdecode(file.read())
    except OSError:
        return ""


def let_others_run() -> None:
    """For compiled loops to call. Entering Python is what serves other threads and Ctrl-C."""
