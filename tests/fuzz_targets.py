"""Functions of arbitrary bytes that must never raise. The fuzzer and seeded tests both run them."""

import contextlib
import functools
import math
import re
import warnings
from pathlib import Path

import fuzz_animation
import fuzz_html
import fuzz_sprites
import fuzz_text
import numpy as np
from fuzz_bitmaps import bitmaps
from fuzz_front_end import markup, sheets

import svgfill
from svgfill import geometry
from svgfill.fonts._glyf import rebuild_outlines

FIXTURES = Path(__file__).parents[1] / "fixtures"
BACKENDS = ("general", "convex", "triangle", "auto")
MODES = ("exact", "none", "seamless")
EXTREMES = (
    *("0", "-0", "-1", "1e-5", "1e-30", "1e-160", "5e-324", "-1e-300", "32768", "4194304"),
    *("2147483648", "-2147483649", "1e19", "1e39", "-1e39", "1e160", "1.7e308", "-1.7e308"),
    *("1e999", "-1e999", "NaN", "inf", "1e308%", "1e308em", "calc(1/0)", "calc(0/0)", "9" * 5000),
)
# Low limits keep each run short.
LIMITS = svgfill.Limits(
    elements=20_000,
    image_pixels=1_000_000,
    load_work=50_000_000,
    paint_work=20_000_000,
    filter_work=20_000_000,
)
_NUMBER = re.compile(r"(?<![\w#/.])-?(?:\d+\.?\d*|\.\d+)")


class Choices:
    """Reads decisions from bytes, and zeros once those run out."""

    def __init__(self, data):
        self._bytes = iter(data)

    def below(self, count):
        value = next(self._bytes, 0)
        return (value if count <= 256 else value << 8 | next(self._bytes, 0)) % count

    def pick(self, options):
        return options[self.below(len(options))]

    def coordinate(self):
        """Mostly on or near a canvas of 16 pixels, with many ties; now and then anywhere."""
        kind = self.below(16)
        if kind == 0:
            return self.pick((-1, 1)) * self.pick((2.0**20, 2.0**22, 2.0**31, 1e-300, 1e18, 1e300))
        return self.below(24 * 256) / 256 - 4 if kind < 8 else self.below(48) / 2 - 4

    def rest(self):
        return bytes(self._bytes)


def convert(source, **options):
    """Draw a document small. Only svgfill's own errors may come of it."""
    with warnings.catch_warnings(), contextlib.suppress(svgfill.SvgfillError):
        warnings.simplefilter("ignore", svgfill.SvgWarning)
        loaded = svgfill.load(source, limits=LIMITS, system_fonts=False)
        loaded.bbox()
        loaded.to_png(width=48, height=40, threads=1, **options)


def documents(data):
    convert(data, antialias=MODES[len(data) % 3])


@functools.cache
def _templates(folder):
    texts = (file.read_text(errors="replace") for file in sorted(folder.rglob("*.svg")))
    return [
        (text, spans) for text in texts if (spans := [*map(re.Match.span, _NUMBER.finditer(text))])
    ]


@functools.cache
def _numeric_names(folder):
    texts = "".join(text for text, _ in _templates(folder))
    return sorted(set(re.findall(r'[\s;"]([a-zA-Z][\w-]*)(?:="|: ?)-?[\d.]', texts)))


def numbers(data, folder=FIXTURES):
    """Put extreme values in place of some numbers of a sound document, and add a few more."""
    choices = Choices(data)
    text, spans = choices.pick(_templates(folder))
    for start, end in sorted({choices.pick(spans) for _ in range(1 + choices.below(6))})[::-1]:
        text = text[:start] + choices.pick(EXTREMES) + text[end:]
    for _ in range(choices.below(4)):
        name, value = choices.pick(_numeric_names(folder)), choices.pick(EXTREMES)
        if choices.below(2):
            text = text.replace("</svg>", f"<style>*{{{name}:{value}}}</style></svg>")
        elif f" {name}=" not in text:
            text = re.sub(r"<(?!svg)\w+(?=[ >/])", rf'\g<0> {name}="{value}"', text)
    options = {"antialias": choices.pick(MODES), "backend": choices.pick(BACKENDS)}
    convert(text.encode(), crop=choices.below(4) == 0, **options)


def filters(data):
    numbers(data, FIXTURES / "filters")


def paths(data):
    choices = Choices(data)
    sizes = [abs(choices.coordinate()) for _ in range(3 + choices.below(4))]
    cap = choices.pick(("butt", "round", "square"))
    join = choices.pick(("miter", "miter-clip", "round", "bevel", "arcs"))
    pen = geometry.Pen(sizes[0] or 1, cap, join, 1 + sizes[1], sizes[3:], sizes[2])
    matrix = tuple(choices.coordinate() for _ in range(6))
    text = choices.rest().decode("latin-1")
    geometry.parse_numbers(text)
    geometry.parse_transform(text)
    for path, error in (geometry.parse_path(text), geometry.parse_points(text, True)):
        assert error is None or 0 <= error <= len(text)
        geometry.marker_vertices(path)
        with contextlib.suppress(svgfill.LimitError):
            outline = geometry.stroke_path(path, pen, matrix, limit=20_000)
            assert all(map(math.isfinite, outline.bounds() or ()))
            geometry.flatten_path(path, matrix, limit=20_000)
            geometry.PathMeasure(path).at(sizes[2])


@contextlib.contextmanager
def _missing_the_canvas():
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "every shape misses the canvas")
        yield


@_missing_the_canvas()
def polygons(data):
    """All backends own the same pixels, and agree on coverage but for rounding."""
    choices = Choices(data)
    shapes = [_polygon(choices) for _ in range(1 + choices.below(3))]
    size = {"width": 1 + choices.below(20), "height": 1 + choices.below(20)}
    colors = ["#f00", "#0f08", "#00f"][: len(shapes)]
    for mode in MODES:
        first, *others = (
            svgfill.paint(shapes, colors=colors, antialias=mode, backend=name, **size)[..., 3]
            for name in BACKENDS
        )
        allowed = 2 * len(shapes) if mode == "exact" else 0
        for other in others:
            assert np.abs(other.astype(int) - first).max() <= allowed, (mode, shapes, size)


def _polygon(choices):
    rings = [
        [(choices.coordinate(), choices.coordinate()) for _ in range(3 + choices.below(8))]
        for _ in range(1 + choices.below(2))
    ]
    return svgfill.Polygon(rings, choices.pick(("nonzero", "evenodd")))


@_missing_the_canvas()
def grids(data):
    """Whatever the coordinates, the answers bound each other as their definitions say."""
    choices = Choices(data)
    rings = [
        [(choices.coordinate(), choices.coordinate()) for _ in range(choices.below(9))]
        for _ in range(4)
    ]
    rules = [choices.pick(("nonzero", "evenodd")) for _ in range(3)]
    shapes = list(map(svgfill.Polygon, (rings[:2], rings[2:3], rings[3:]), rules))
    options = {"width": 1 + choices.below(20), "height": 1 + choices.below(20)}
    options["backend"] = choices.pick(("general", "convex", "triangle"))
    tints = np.arange(4 * sum(map(len, rings))).reshape(-1, 4) * 37 % 256
    centres = svgfill.burn(shapes, merge="add", **options)
    touched = svgfill.burn(shapes, merge="add", all_touched=True, **options)
    union = svgfill.coverage(shapes, **options)
    each = np.array([svgfill.coverage(shape, **options) for shape in shapes])
    svgfill.paint(shapes, vertex_colors=tints, **options)
    assert (centres <= touched).all(), shapes
    assert touched.max() <= len(shapes), shapes
    assert (union > each.max(axis=0) - 0.02).all(), shapes
    assert (union < each.sum(axis=0) + 0.02).all(), shapes


def glyphs(data):
    """The transformed `glyf` table of a WOFF2 font: a sound header, and any seven streams."""
    choices = Choices(data)
    header = bytes((0, 0, 0, choices.below(2), 0, choices.below(8), 0, choices.below(2)))
    sizes = b"".join(choices.below(48).to_bytes(4, "big") for _ in range(7))
    for table in (data, header + sizes + choices.rest().ljust(7 * 48, b"\0")):
        with contextlib.suppress(ValueError):
            rebuild_outlines(table)


def animations(data):
    fuzz_animation.play(Choices(data))


def sprites(data):
    fuzz_sprites.show(Choices(data), EXTREMES, LIMITS)


def text_styles(data):
    convert(fuzz_text.document(Choices(data), EXTREMES))


def html(data):
    convert(fuzz_html.page(Choices(data)))


TARGETS = {
    target.__name__: target
    for target in (
        documents,
        numbers,
        filters,
        paths,
        polygons,
        grids,
        glyphs,
        bitmaps,
        markup,
        sheets,
        animations,
        html,
        sprites,
        text_styles,
    )
}
