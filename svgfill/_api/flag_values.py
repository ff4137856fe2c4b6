"""Reads and checks the values of flags, so that a wrong one is refused before any work."""

from __future__ import annotations

import codecs
import math
import os
from argparse import ArgumentTypeError

from svgfill._base.errors import BackendError
from svgfill._base.limits import Limits

_MULTIPLES = {"k": 10**3, "m": 10**6, "g": 10**9}


def count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def pixels(text: str) -> int:
    return count(text.removesuffix("px"))


def sizes(text: str) -> list[int]:
    return [pixels(name) for name in names(text) or [text]]


def quality(text: str) -> int:
    if count(text) > 100:
        raise ArgumentTypeError(f"{text!r} is not from 1 to 100")
    return int(text)


def positive(text: str) -> float:
    if not _number(text) > 0:
        raise ArgumentTypeError(f"{text!r} is not a number above 0")
    return float(text)


def seconds(text: str) -> float:
    if not (value := _number(text.removesuffix("s"))) >= 0:
        raise ArgumentTypeError(f"{text!r} is not a number of seconds")
    return value


def time(text: str) -> float | bool:
    return False if text.lower() in ("off", "false") else seconds(text)


def color(text: str) -> str:
    from svgfill.css.color import parse_color

    if parse_color(text) is None:
        raise ArgumentTypeError(f"{text!r} is not a CSS colour")
    return text


def background(text: str) -> str:
    """rsvg-convert's word for no background is `none`."""
    return "transparent" if text.lower() == "none" else color(text)


def is_box(text: str) -> bool:
    """Tell a box, even a faulty one, from the name of a file."""
    return text.lstrip("+-.")[:1].isdigit() and not os.path.exists(text)


def crop(text: str) -> tuple[float, ...] | bool:
    if not text:
        return True
    numbers = tuple(map(_number, text.replace(",", " ").split()))
    if len(numbers) != 4 or any(map(math.isnan, numbers)) or min(numbers[2:]) <= 0:
        raise ArgumentTypeError(f"{text!r} is not X,Y,WIDTH,HEIGHT with a size above 0")
    return numbers


def names(text: str) -> list[str]:
    return text.replace(",", " ").split()


def assignment(text: str) -> tuple[str, str]:
    name, _, value = (part.strip() for part in text.partition("="))
    if not (name and value):
        raise ArgumentTypeError(f"{text!r} is not NAME=VALUE")
    return name, value


def limit(text: str) -> tuple[str, float]:
    name, value = assignment(text)
    name = name.replace("-", "_")
    known = Limits.__annotations__
    if name not in known:
        raise ArgumentTypeError(f"there is no limit {name!r}; choose from {', '.join(known)}")
    multiple = _MULTIPLES.get(value[-1].lower(), 1)
    amount = min(positive(value if multiple == 1 else value[:-1]) * multiple, 2**62)
    return name, amount if name == "seconds" else math.ceil(amount)


def backend(text: str) -> str:
    if text != "auto":
        from svgfill.backends._registry import get

        try:
            get(text)
        except (ValueError, BackendError) as error:
            raise ArgumentTypeError(str(error)) from error
    return text


def existing_path(text: str) -> str:
    if not os.path.exists(text):
        raise ArgumentTypeError(f"{text!r} does not exist")
    return text


def folder(text: str) -> str:
    if not os.path.isdir(text):
        raise ArgumentTypeError(f"{text!r} is not a folder")
    return text


def stylesheet(path: str) -> str:
    """The text of a CSS file."""
    try:
        with open(path, "rb") as file:
            data = file.read()
        is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return data.decode("utf-16" if is_wide else "utf-8-sig")
    except OSError as error:
        raise ArgumentTypeError(f"cannot read {path!r}: {error.strerror}") from error
    except UnicodeDecodeError as error:
        raise ArgumentTypeError(f"{path!r} is not UTF-8 or UTF-16; save it as UTF-8") from error


def _number(text: str) -> float:
    """A finite number, or NaN."""
    try:
        value = float(text)
    except ValueError:
        return math.nan
    return value if math.isfinite(value) else math.nan
