"""Time a chart made of short text labels: `python benchmarks/text_labels.py COUNT`."""

from __future__ import annotations

import sys
import time
from random import Random

import svgfill

SIDE = 2000


def chart(count: int) -> bytes:
    random = Random(1)
    labels = "".join(
        f'<text x="{random.uniform(0, SIDE):.1f}" y="{random.uniform(0, SIDE):.1f}">'
        f"Label {random.randrange(99_999)}</text>"
        for _ in range(count)
    )
    attributes = f'width="{SIDE}" height="{SIDE}" font-family="Arimo" font-size="9"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {attributes}>{labels}</svg>'.encode()


def main() -> None:
    svgfill.to_png(chart(1), system_fonts=False)  # Imports are not what is measured.
    source = chart(int(sys.argv[1]))
    started = time.process_time()
    svgfill.to_png(source, system_fonts=False)
    print(f"{len(source) / 1e6:.1f} MB in {time.process_time() - started:.1f} s of CPU time")


if __name__ == "__main__":
    main()
