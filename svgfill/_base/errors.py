"""The exceptions and the warning that svgfill raises. All of them pickle."""

from __future__ import annotations


def printable(text: str) -> str:
    """Escape whatever a terminal could take for a control code, and keep to one line."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def quoted(text: str, longest: int = 60) -> str:
    """Quote a piece of a document for a message, shortened if it is long."""
    return repr(text if len(text) <= longest else text[:longest] + "...")


class SvgfillError(Exception):
    """The base of every error that a document or a backend can cause."""

    def __init__(self, message: str) -> None:
        super().__init__(printable(message))


class ParseError(SvgfillError):
    """The source cannot be read as SVG. `line` and `column` count from 1, or are None."""

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.line = line
        self.column = column

    def __str__(self) -> str:
        if self.line is None:
            return super().__str__()
        column = "" if self.column is None else f", column {self.column}"
        return f"line {self.line}{column}: {super().__str__()}"


class LimitError(SvgfillError):
    """The job asks for more than a field of `Limits` allows. `limit` is that field's name."""

    def __init__(self, message: str, limit: str = "") -> None:
        super().__init__(message)
        self.limit = limit


class BackendError(SvgfillError):
    """A backend failed to load, raised, or returned spans that cannot be right."""


class SvgWarning(UserWarning):
    """Part of a document was skipped, repaired or substituted."""

    def __init__(self, message: str) -> None:
        super().__init__(printable(message))
