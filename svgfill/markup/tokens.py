"""Finds tags and text in markup that an XML parser would refuse.

Every pattern consumes to the end of the text when its closing mark is missing, so no input is
scanned twice.
"""

from __future__ import annotations

import re

OPAQUE = r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|<\?.*?(?:\?>|\Z)"
"""A comment, a CDATA section or a processing instruction: nothing inside is markup."""
QUOTED = r""""[^"]*+(?:"|\Z)|'[^']*+(?:'|\Z)"""
TOKEN = re.compile(
    rf"""(?P<opaque>{OPAQUE})|(?P<tag><[^\s<>!?=\d](?:[^<>"']++|{QUOTED})*+>?)|[^<]++|<""",
    re.DOTALL,
)


class Lines:
    """Line numbers for offsets that are asked for in rising order."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._offset = 0
        self._line = 1

    def at(self, offset: int) -> int:
        self._line += self._text.count("\n", self._offset, offset)
        self._offset = offset
        return self._line


def line_breaks(text: str) -> str:
    """What to put in place of `text` so that later lines keep their numbers."""
    return "\n" * text.count("\n")
