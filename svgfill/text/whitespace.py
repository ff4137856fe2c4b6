"""Joining the text of several elements while white space is collapsed across their edges."""

from __future__ import annotations

import re
from typing import Generic, TypeVar

_Owner = TypeVar("_Owner")

_SPACES = re.compile("[ \t\r\n]+")
_SPACES_IN_LINE = re.compile("[ \t\r]+")
_WORD_START = re.compile(r"(?<![\w'\u2019])\w")
_TO_SPACE = str.maketrans("\t\r\n", "   ")
_TAB = " " * 8

PRESERVE = "preserve"
"""The mode of `xml:space="preserve"`: each tab and newline becomes a space, and all are kept."""


class TextBuffer(Generic[_Owner]):
    """Characters, and the owner of each."""

    def __init__(self) -> None:
        self.chars: list[str] = []
        self.owners: list[_Owner] = []
        self._ends_in_collapsible = False

    def __len__(self) -> int:
        return len(self.chars)

    def append(self, text: str, owner: _Owner, white_space: str, transform: str = "none") -> None:
        """Add text by the rules of one value of `white-space`, or of `PRESERVE`."""
        text = self._transformed(text, transform)
        if white_space == PRESERVE:
            self.append_verbatim(text.translate(_TO_SPACE), owner)
        elif white_space in ("pre", "pre-wrap", "break-spaces"):
            self.append_verbatim(text.replace("\t", _TAB).replace("\r", " "), owner)
        elif white_space == "pre-line":
            for number, line in enumerate(text.split("\n")):
                if number:
                    self.break_line(owner)
                self._append_collapsed(_SPACES_IN_LINE.sub(" ", line), owner)
        else:
            self._append_collapsed(_SPACES.sub(" ", text), owner)

    def append_verbatim(self, text: str, owner: _Owner) -> None:
        if text:
            self.chars += text
            self.owners += [owner] * len(text)
            self._ends_in_collapsible = False

    def break_line(self, owner: _Owner) -> None:
        self.trim()
        self.append_verbatim("\n", owner)

    def trim(self) -> None:
        """Drop a collapsible space from the end."""
        if self._ends_in_collapsible:
            del self.chars[-1], self.owners[-1]
            self._ends_in_collapsible = False

    def _append_collapsed(self, text: str, owner: _Owner) -> None:
        if self.chars[-1:] in ([], [" "], ["\n"]):
            text = text.removeprefix(" ")
        if text:
            self.append_verbatim(text, owner)
            self._ends_in_collapsible = text[-1] == " "

    def _transformed(self, text: str, transform: str) -> str:
        if transform == "capitalize":
            before = "".join(self.chars[-1:])
            return _WORD_START.sub(
                lambda letter: letter[0].title() if letter.start() >= len(before) else letter[0],
                before + text,
            )[len(before) :]
        if transform == "uppercase":
            return text.upper()
        return text.lower() if transform == "lowercase" else text
