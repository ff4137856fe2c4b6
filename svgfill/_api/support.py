"""What the commands, `compat` and `testing` use from the layers below this one."""

from svgfill._base.errors import printable
from svgfill._base.lazy import lazy_exports
from svgfill._base.types import StrPath, Writable
from svgfill.output.files import whole_file

__all__ = ["StrPath", "Writable", "lazy_exports", "printable", "whole_file"]
