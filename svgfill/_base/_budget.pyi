from svgfill._base.errors import LimitError
from svgfill._base.limits import Limits

USUAL_SOURCE_BYTES: int
"""The limits on work hold as they stand up to this size, and grow in proportion beyond it."""

class Budget:
    """What one load or one drawing has used of its `Limits`. Threads may share it."""

    limits: Limits
    def __init__(self, limits: Limits, job_size: float = 1.0) -> None:
        """`job_size` multiplies the limits on work, so that they stop only what is out of scale."""
    def restart(self) -> None:
        """Begin another job of the same size."""
    def allow_for(self, file_size: int) -> None:
        """Let the limits on work grow with a file that was read, at its size as stored."""
    def require(self, limit: str, amount: float, what: str) -> None:
        """Refuse `what` if `amount` alone is past the named limit."""
    def spend(self, limit: str, amount: float, what: str) -> None:
        """Add `amount` to the total for the named limit, and check it and the deadline."""
    def charge_measuring(self, work: int) -> None: ...
    def remaining(self, limit: str) -> float: ...
    def cancel(self) -> None:
        """Make the job's other threads stop at their next check."""
    def check_deadline(self) -> None: ...
    def refusal(self, limit: str, what: str) -> LimitError: ...
