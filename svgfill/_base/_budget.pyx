"""The running account of one job. Its sums need no lock, since they never release the GIL."""

cimport cython

import time

from svgfill._base.errors import LimitError, SvgfillError
from svgfill._base.cores import let_others_run

USUAL_SOURCE_BYTES = 250_000
cdef unsigned int CHECKS_PER_PAUSE = 8
cdef frozenset GROWING = frozenset({"load_work", "paint_work", "filter_work"})


@cython.final
cdef class Budget:
    cdef readonly object limits
    cdef double job_size, read
    cdef bint cancelled
    cdef unsigned int checks
    cdef dict spent
    cdef object deadline

    def __init__(self, limits, double job_size=1.0):
        self.limits, self.job_size = limits, job_size
        self.restart()

    def __reduce__(self):
        return Budget, (self.limits, self.job_size)

    cpdef restart(self):
        seconds = self.limits.seconds
        self.spent = {}
        self.deadline = None if seconds is None else time.monotonic() + seconds

    def allow_for(self, double file_size):
        self.read += file_size
        self.job_size = max(self.job_size, self.read / USUAL_SOURCE_BYTES)

    def require(self, str limit, amount, what):
        if amount > self.allowed(limit):
            raise self.refusal(limit, what)

    cpdef spend(self, str limit, amount, what):
        total = self.spent[limit] = self.spent.get(limit, 0) + amount
        if total > self.allowed(limit):
            raise self.refusal(limit, what)
        self.check_deadline()

    def charge_measuring(self, work):
        self.spend("load_work", work, "measuring the drawing")

    def remaining(self, str limit):
        return self.allowed(limit) - self.spent.get(limit, 0)

    def cancel(self):
        self.cancelled = True

    cpdef check_deadline(self):
        self.checks += 1
        if self.checks % CHECKS_PER_PAUSE == 0:
            let_others_run()
        if self.cancelled:
            raise SvgfillError("the job was cancelled")
        if self.deadline is not None and time.monotonic() > self.deadline:
            raise self.refusal("seconds", "the job")

    def refusal(self, limit, what):
        return LimitError(
            f"{what} goes past the limit {limit}={getattr(self.limits, limit)}; "
            f"raise it with limits=svgfill.Limits({limit}=...) or --limit {limit}=...",
            limit,
        )

    cdef object allowed(self, str limit):
        value = getattr(self.limits, limit)
        return value * self.job_size if limit in GROWING else value
