"""The parsers that many properties share.

A parser gets trimmed text, depends on nothing else, and raises ValueError if the text is invalid.
A value that needs more (a percentage, an `em`, `currentColor`) is checked and then stays text.
"""

cimport cython

from svgfill.css._units cimport measure, parse_url
from svgfill.css.color cimport parse_color

from svgfill.css.color import BLACK
from svgfill.css.units import SAMPLE_UNITS

cdef dict NO_UNIT = {"": 1.0}, FRACTIONS = {"": 1.0, "%": 0.01}, PIXELS = {"": 1.0, "px": 1.0}


@cython.no_gc
cdef class PaintLink:
    """A paint server's address, and the colour to use if that fails."""

    def __init__(self, str url, fallback):
        self.url, self.fallback = url, fallback


cpdef valid(value):
    if value is None:
        raise ValueError
    return value


def choice(meanings):
    """Return a parser of the keywords that `meanings` has, in lower case."""

    def parse(str text):
        try:
            return meanings[text if text in meanings else text.lower()]
        except KeyError:
            raise ValueError from None

    return parse


def keyword(str words):
    """Return a parser of some words, each of which stands for itself."""
    return choice({word: word for word in words.split()})


def as_written(str text):
    return valid(text or None)


def unless_none(str text):
    return None if len(valid(text or None)) == 4 and text.lower() == "none" else text


def link(str text):
    if text.lower() == "none":
        return None
    url, rest = valid(parse_url(text))
    if rest:
        raise ValueError
    return url


cpdef color(str text):
    if (fixed := parse_color(text)) is not None:
        return fixed
    valid(parse_color(text, BLACK))
    return text


def paint(str text):
    if text.startswith("#"):
        return color(text)
    if (linked := parse_url(text)) is not None:
        url, rest = linked
        return PaintLink(url, None if rest.lower() in ("", "none") else color(rest))
    cdef str word = text.lower()
    if word == "none":
        return None
    return word if word in ("context-fill", "context-stroke") else color(text)


def number(str text):
    return valid(measure(text, NO_UNIT))


def opacity(str text):
    cdef double value = valid(measure(text, FRACTIONS))
    return min(max(value, 0.0), 1.0)


cpdef length(str text):
    if (pixels := measure(text, PIXELS)) is not None:
        return pixels
    valid(measure(text, SAMPLE_UNITS))
    return text


def positive_length(str text):
    if text.startswith("-") and measure(text, SAMPLE_UNITS) != 0:
        raise ValueError
    return length(text)
