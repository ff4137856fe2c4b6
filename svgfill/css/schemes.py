"""`light-dark()`, which is settled on the element that declares it."""

from __future__ import annotations

import re

_PIECES = re.compile(r"(?i)((?<![\w-])light-dark\(|[(),])")


def for_both_schemes(text: str) -> tuple[str, str]:
    """Return a value as it reads in the light scheme and in the dark one, or raise ValueError."""
    return _for_scheme(text, 0), _for_scheme(text, 1)


def _for_scheme(text: str, wanted: int) -> str:
    kept: list[str] = []
    # For each open bracket: the argument that its `light-dark()` has reached, or else None.
    brackets: list[int | None] = []
    unwanted = 0
    for piece in _PIECES.split(text):
        argument = brackets[-1] if brackets else None
        if piece.lower() == "light-dark(":
            brackets.append(0)
            unwanted += wanted
        elif argument == 0 and piece == ",":
            brackets[-1] = 1
            unwanted += -1 if wanted else 1
        elif argument == 1 and piece == ")":
            brackets.pop()
            unwanted -= 1 - wanted
        elif argument is not None and piece in (",", ")"):
            raise ValueError
        else:
            if piece == "(":
                brackets.append(None)
            elif piece == ")" and brackets:
                brackets.pop()
            if not unwanted:
                kept.append(piece)
    return "".join(kept)
