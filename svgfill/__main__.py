"""`python -m svgfill`."""

import sys

from svgfill._cli import main

if __name__ == "__main__":
    sys.exit(main())
