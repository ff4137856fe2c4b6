"""What the upload service of docs/recipes.md spends on the worst files that fit its 1 MB."""

from __future__ import annotations

import io
import random
import re
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PIL import Image

from benchmarks.measure import print_table
from benchmarks.scaling import cost_of
from tests import absurd_files as absurd
from tests.absurd_files import each, filtered, image, label, packed, styled, svg

RECIPES = Path(__file__).parent.parent / "docs/recipes.md"
_ROOM = 995_000
_SIDE = 2235
"""Of a square image that is just within the recipe's `image_pixels`."""


def _filled(piece: str, around: str = "%s") -> str:
    """Repeat `piece` for as long as the file stays within 1 MB."""
    return around % each(piece, _ROOM // len(piece.replace("{i}", "12345")))


def _bitmap(kind: str, mode: str, **options: object) -> str:
    file = io.BytesIO()
    Image.new(mode, (_SIDE, _SIDE)).save(file, kind, **options)
    return image(file.getvalue(), f"image/{kind}")


def _blurs(percent: int) -> str:
    blurs = each('<feGaussianBlur in="SourceGraphic" stdDeviation="20{i}" result="r{i}"/>', 6)
    merged = "<feMerge>" + each('<feMergeNode in="r{i}"/>', 6) + "</feMerge>"
    region = f'x="-{percent}%" y="-{percent}%" width="{3 * percent}%" height="{3 * percent}%"'
    return filtered(blurs + merged, region, uses=3)


def _tangle(attributes: str, count: int = 240_000) -> str:
    rng = random.Random(1)
    steps = "".join(f"{rng.randrange(10)} {rng.randrange(10)} " for _ in range(count))
    return f'<path transform="scale(200)" {attributes} d="M{steps}"/>'


def _selector() -> str:
    """As long as the recipe's `load_work` admits, in a file that is padded to 1 MB."""
    return styled(f":is({'a,' * 185_000}circle){{fill:red}}") + " " * 600_000


def _everything() -> str:
    circles = each('<circle r="{i}" opacity=".5"/>', 15_000)
    dashes = '<path stroke="red" stroke-dasharray=".1" d="M0 0' + "h2000v9h-2000v9" * 5 + '"/>'
    return (
        _bitmap("png", "RGBA") + circles + dashes + "<text>" + "ab " * 9000 + "</text>" + _blurs(90)
    )


_BODIES: dict[str, Callable[[], str]] = {
    "empty groups": lambda: _filled("<g/>"),
    "circles of their own colours": lambda: _filled('<circle r="9" fill="#1{i}"/>'),
    "translucent strokes": lambda: _filled('<circle r="{i}" stroke="red" opacity=".5"/>'),
    "unknown elements": lambda: _filled("<a{i}/>"),
    "text elements": lambda: _filled('<text y="9">{i}</text>'),
    "one long text": lambda: _filled("ab ", '<text y="9">%s</text>'),
    "text spans": lambda: _filled("<tspan>a</tspan>", '<text y="9">%s</text>'),
    "HTML paragraphs": lambda: _filled("<p>a</p>", label("%s")),
    "fewer HTML paragraphs": lambda: label("<p>a</p>" * 15_000),
    "HTML cells": lambda: label(
        "<table>" + ("<tr>" + "<td>a</td>" * 100 + "</tr>") * 150 + "</table>"
    ),
    "HTML words": lambda: label("a " * 22_000),
    "CSS rules": lambda: _filled("circle{r:{i}px}", styled("%s")),
    "one long selector": lambda: _filled("a,", styled(":is(%scircle){fill:red}")),
    "a shorter selector": _selector,
    "one long value": lambda: _filled("1+", '<circle style="r:calc(%s1px)"/>'),
    "animations": lambda: _filled('<set attributeName="r" to="{i}"/>', "<circle>%s</circle>"),
    "filter primitives": lambda: _filled("<feOffset/>", filtered("%s")),
    "a filled tangle": lambda: _tangle(""),
    "a stroked tangle": lambda: _tangle('stroke="red" stroke-width=".01"'),
    "a shorter stroked tangle": lambda: _tangle('stroke="red" stroke-width=".01"', 100_000),
    "a large PNG": lambda: _bitmap("png", "RGBA"),
    "a large JPEG": lambda: _bitmap("jpeg", "CMYK", progressive=True),
    "a large WebP": lambda: _bitmap("webp", "RGBA", lossless=True, method=0),
    "a large AVIF": lambda: _bitmap("avif", "RGBA", speed=10, subsampling="4:4:4"),
    "a larger PNG": lambda: image(absurd.blank_png(8000, 8000), "image/png"),
    "wide blurs": partial(_blurs, 90),
    "wider blurs": partial(_blurs, 400),
    "noise, blurred": lambda: filtered(
        '<feTurbulence baseFrequency=".1"/><feGaussianBlur stdDeviation="200"/>',
        'x="-1" y="-1" width="3" height="3"',
    ),
    "a selector and an AVIF": lambda: _selector() + _BODIES["a large AVIF"](),
    "much of everything": _everything,
}
FILES: dict[str, Callable[[], str | bytes]] = {
    **{f"1 MB: {name}": lambda make=make: svg(make()) for name, make in _BODIES.items()},
    "1 MB: gzip": lambda: packed(each('<circle r="{i}"/>', 350_000)),
    "a huge canvas": lambda: svg(absurd.DOT, 900_000, 900_000),
    "a tall canvas": lambda: svg(absurd.DOT, 1, 900_000),
    **absurd.FILES,
}


def _recipe() -> Callable[[bytes], object]:
    """Take the function from the manual, so that what is measured is what is recommended."""
    blocks = re.findall(r"^```python\n(.*?)^```", RECIPES.read_text("utf-8"), re.S | re.M)
    (code,) = (block for block in blocks if "def preview(" in block)
    names: dict[str, Any] = {}
    exec(code.partition("\ntry:")[0], names)
    # On a slow machine, the deadline would hide what the other limits allow.
    names["LIMITS"] = replace(names["LIMITS"], seconds=None)
    return names["preview"]


def _made(name: str) -> bytes:
    source = FILES[name]()
    return source.encode() if isinstance(source, str) else source


def costs() -> None:
    def rows() -> Iterator[list[object]]:
        # Making a file can take more memory than converting it, so another process does that.
        with ProcessPoolExecutor(1) as maker:
            for name in FILES:
                upload = maker.submit(_made, name).result()
                seconds, megabytes, outcome = cost_of(partial(partial, preview, upload))
                yield [name, f"{seconds:.1f}", megabytes, outcome]

    preview = _recipe()
    heads = ["upload", "processor s", "peak MB", "outcome"]
    print_table("Costly files, with the limits of the upload recipe", heads, rows())
