"""Draw every SVG file under some folders in each antialias mode, for the sanitizers to watch."""

import sys
import warnings
from itertools import cycle
from pathlib import Path

import svgfill


def main() -> None:
    warnings.simplefilter("ignore", svgfill.SvgWarning)
    files = [file for folder in sys.argv[1:] for file in sorted(Path(folder).rglob("*.svg*"))]
    backends = cycle(("auto", "general", "convex", "triangle"))
    refused = 0
    for file in files:
        print(file, flush=True)  # A sanitizer ends the process, so the last name is the culprit.
        try:
            document = svgfill.load(file)
            for mode in ("exact", "none", "seamless"):
                document.to_png(width=157, antialias=mode, backend=next(backends))
        except svgfill.SvgfillError as error:
            print(f"  {error}")
            refused += 1
    print(f"{len(files)} files, {refused} refused, on {Path(svgfill.__file__).parent}")


if __name__ == "__main__":
    main()
