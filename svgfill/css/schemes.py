"""`light-dark()` and the system colours, which are settled on the element that declares them."""

from __future__ import annotations

import re

_PIECES = re.compile(r"(?i)((?<![\w-])light-dark\(|[(),])")
_WORDS = re.compile(r"""(?i)url\([^)]*|"[^"]*"?|'[^']*'?|[#\w-]+""")
_TAKES_COLORS = re.compile(
    r"(-webkit-)?(fill|stroke|filter|text-stroke|text-decoration|.*color|.*shadow"
    r"|(background|border|outline|mask).*)"
)
_IN_THE_DARK = {
    name: color
    for color, names in {
        "#121212": "activecaption appworkspace background canvas inactivecaption infobackground"
        " menu scrollbar window",
        "#ffffff": "activeborder buttonborder buttontext canvastext captiontext fieldtext"
        " inactiveborder infotext menutext threeddarkshadow threedhighlight threedlightshadow"
        " threedshadow windowframe windowtext",
        "#6b6b6b": "buttonface buttonhighlight buttonshadow threedface",
        "#3b3b3b": "field selecteditemtext",
        "#99c8ff": "selecteditem",
        "#9e9eff": "linktext",
        "#d0adf0": "visitedtext",
    }.items()
    for name in names.split()
}


def with_dark_colors(name: str, text: str) -> str:
    """Replace each system colour in a property's value by what it is in the dark scheme."""
    if name.startswith("--") or not _TAKES_COLORS.fullmatch(name):
        return text
    return _WORDS.sub(lambda word: _IN_THE_DARK.get(word[0].lower(), word[0]), text)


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
