"""What the commands, `compat` and `testing` use from the layers below this one."""

from svgfill._base.cores import core_count
from svgfill._base.errors import printable
from svgfill._base.lazy import lazy_exports
from svgfill._base.types import StrPath, Writable
from svgfill.output.files import make_folder_for, whole_file, write_bytes
from svgfill.output.formats import SUFFIXES, format_of

__all__ = [
    "SUFFIXES",
    "StrPath",
    "Writable",
    "core_count",
    "format_of",
    "lazy_exports",
    "make_folder_for",
    "printable",
    "whole_file",
    "write_bytes",
]
