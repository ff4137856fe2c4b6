"""The process of the `svgfill` command, and of `python -m svgfill`."""

import gc
import sys
from collections.abc import Sequence

_OBJECTS_BETWEEN_COLLECTIONS = 50_000
"""More than start-up makes, so that a small job never looks for cycles among its own modules."""


def run(argv: Sequence[str] | None = None) -> int:
    """Run the command in a process that ends with it, and return the exit status."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    from svgfill._cli import main

    status = main(argv)
    gc.freeze()  # Python would search everything for cycles on its way out.
    return status


if __name__ == "__main__":
    sys.exit(run())
