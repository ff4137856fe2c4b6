"""Checks of the caller's arguments. A wrong one gets a `TypeError` or `ValueError` by name."""

from __future__ import annotations

import io
import math
import operator
import os
import sys
from collections.abc import Iterable, Mapping, Set
from typing import Any, TypeVar

from svgfill._api.options import FileOptions, LoadOptions
from svgfill._base.limits import DEFAULT_LIMITS, Limits
from svgfill._base.types import Antialias
from svgfill.css.color import parse_color
from svgfill.scene import Color

T = TypeVar("T")

_MOST_THREADS = 256


def check_names(options: Mapping[str, object], known: Set[str]) -> None:
    if not options.keys() <= known:
        name = min(options.keys() - known)
        raise TypeError(f"unexpected option {name!r}{_advice(name, known)}")


def _advice(name: str, known: Set[str]) -> str:
    if name in LoadOptions.__optional_keys__:
        return "; it is a load option, so pass it to svgfill.load()"
    if name in FileOptions.__optional_keys__ and known == LoadOptions.__optional_keys__:
        return "; it is not a load option, so pass it when you draw or save"
    return suggestion(name, known)


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about a mistyped word; empty if no known one is near."""
    from difflib import get_close_matches

    return "".join(f"; did you mean {match!r}?" for match in get_close_matches(word, known, 1))


def function(name: str, value: T) -> T:
    if value is not None and not callable(value):
        raise TypeError(f"{name} must be callable, not {value!r}")
    return value


def check_output(output: object) -> None:
    is_file = hasattr(output, "write") and not isinstance(output, io.TextIOBase)
    if not (is_file or isinstance(output, str | os.PathLike)):
        raise TypeError(f"output must be a path or a binary file, not {output!r}")


def of_type(name: str, value: object, kind: type[T]) -> T | None:
    if value is None or isinstance(value, kind):
        return value
    raise TypeError(f"{name} must be a {kind.__name__}, not {value!r}")


def count(name: str, value: Any) -> int:
    """A whole number of at least 1."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if value < 1:
        raise ValueError(f"{name} must be at least 1, not {value}")
    return operator.index(value)


def positive(name: str, value: Any) -> float:
    if isinstance(value, bool) or not hasattr(value, "__float__"):
        raise TypeError(f"{name} must be a number, not {value!r}")
    if not 0 < value < math.inf or _is_beyond_floats(value):
        raise ValueError(f"{name} must be above 0 and finite, not {value}")
    return float(value)


def seconds(name: str, value: Any) -> float:
    if isinstance(value, bool) or not hasattr(value, "__float__"):
        raise TypeError(f"{name} must be a number of seconds, not {value!r}")
    if not 0 <= value < math.inf or _is_beyond_floats(value):
        raise ValueError(f"{name} must be finite and not below 0, not {value}")
    return float(value)


def _is_beyond_floats(value: object) -> bool:
    return isinstance(value, int) and value > sys.float_info.max


def one_of(name: str, value: T | None, choices: tuple[T, ...]) -> T:
    """The first choice is the default."""
    if value is None:
        return choices[0]
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return value


def antialias_mode(value: Antialias | None) -> Antialias:
    modes: tuple[Antialias, ...] = ("exact", "seamless", "none")
    return one_of("antialias", value, modes)


def css_color(name: str, value: object) -> Color:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a CSS colour in a str, not {value!r}")
    if (color := parse_color(value)) is None:
        raise ValueError(f"{name} must be a CSS colour, not {value!r}")
    return color


def thread_count(value: object) -> int | None:
    return None if value is None else min(count("threads", value), _MOST_THREADS)


def limits_of(value: object) -> Limits:
    return of_type("limits", value, Limits) or DEFAULT_LIMITS
