"""Brings two outlines to one form. They must have the same commands, absolute or relative."""

from __future__ import annotations

import re

from svgfill.animation.terms import NUMBER, Pair, Value, paired

_ARGUMENTS = {"M": "xy", "L": "xy", "T": "xy", "H": "x", "V": "y", "C": "xyxyxy", "S": "xyxy"}
_ARGUMENTS |= {"Q": "xyxy", "A": "...ffxy", "Z": ""}
_COMMAND = re.compile(r"[\s,]*+([a-zA-Z]?)")
_NUMBER = re.compile(rf"[\s,]*+({NUMBER})", re.ASCII)
_FLAG = re.compile(r"[\s,]*+([01])")

FLAG = "flag"
"""The unit of an arc's flags, which are rounded before they are written."""


def pair_paths(first: str, second: str) -> Pair | None:
    return paired(_absolute(first), _absolute(second))


def _absolute(text: str) -> Value:
    """Read path data up to its first error."""
    words, terms = [""], []
    here, start = {"x": 0.0, "y": 0.0}, {"x": 0.0, "y": 0.0}
    command, position = "", 0
    while match := _COMMAND.match(text, position):
        command = match[1] or {"M": "L", "m": "l", "Z": "", "z": ""}.get(command, command)
        roles = _ARGUMENTS.get(command.upper())
        numbers, position = _numbers(text, match.end(), roles or "")
        if roles is None or len(numbers) < len(roles):
            break
        origin = dict(here) if command.islower() else {}
        words[-1] += command.upper()
        for role, number in zip(roles, numbers, strict=True):
            here[role] = number + (origin.get(role, 0.0) if role in "xy" else 0.0)
            terms.append({FLAG if role == "f" else "": here[role]})
            words.append(" ")
        if command in "Mm":
            start = dict(here)
        elif command in "Zz":
            here = dict(start)
    return Value(tuple(words), terms)


def _numbers(text: str, position: int, roles: str) -> tuple[list[float], int]:
    numbers = []
    for role in roles:
        if not (match := (_FLAG if role == "f" else _NUMBER).match(text, position)):
            break
        numbers.append(float(match[1]))
        position = match.end()
    return numbers, position
