"""Errors that are svgfill's own, and also of the classes that callers of CairoSVG catch."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar
from urllib.error import URLError
from xml.etree import ElementTree

import svgfill

P = ParamSpec("P")
T = TypeVar("T")


class ParseError(svgfill.ParseError, ElementTree.ParseError, ValueError):
    """CairoSVG raises ElementTree's error for bad XML, and `ValueError` for XML that is not SVG."""

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message, line, column)
        self.code = 2  # Expat's number for a syntax error.
        self.position = (line or 1, (column or 1) - 1)
        self.msg = super().__str__()  # A traceback shows this of a SyntaxError.

    def __str__(self) -> str:
        return self.msg

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.args[0], self.line, self.column)


class EmptyError(svgfill.ParseError, URLError, ValueError):
    """Given no bytes, CairoSVG goes on to open the current folder as a URL."""

    def __str__(self) -> str:
        return str(self.reason)


class LimitError(svgfill.LimitError, ValueError):
    """CairoSVG's refusals of entities and of sizes are `ValueError`s."""


class RemoteError(URLError, ValueError):
    def __str__(self) -> str:
        return str(self.reason)


class FileError(URLError):
    """CairoSVG opens a file as a URL. This keeps the system's `errno` and message as well."""

    def __init__(self, number: int | None, message: str | None, name: Any) -> None:
        self.args = (number, message)
        self.errno, self.strerror, self.filename = number, message, name
        self.reason = OSError(number, message, name)

    def __str__(self) -> str:
        return str(self.reason)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.errno, self.strerror, self.filename)


class MissingFileError(FileError, FileNotFoundError):
    pass


class ForbiddenFileError(FileError, PermissionError):
    pass


class FolderError(FileError, IsADirectoryError):
    pass


class NoFolderError(FileError, NotADirectoryError):
    pass


def file_error(error: OSError) -> FileError:
    kinds = (MissingFileError, ForbiddenFileError, FolderError, NoFolderError)
    kind = next((kind for kind in kinds if type(error) in kind.__bases__), FileError)
    return kind(error.errno, error.strerror, error.filename)


def as_cairosvg_raises(function: Callable[P, T]) -> Callable[P, T]:
    @functools.wraps(function)
    def translated(*args: P.args, **kwargs: P.kwargs) -> T:
        try:
            return function(*args, **kwargs)
        except EmptyError:
            raise
        except svgfill.ParseError as error:
            raise ParseError(error.args[0], error.line, error.column) from None
        except svgfill.LimitError as error:
            raise LimitError(error.args[0], error.limit) from None

    return translated
