"""`NamedTuple` for the modules that every conversion imports.

That of `typing` compiles each postponed annotation, and the first `compile()` of a process sets up
all the classes of `ast`. Together they take a tenth of the command's time on an icon.
"""

from collections import namedtuple
from typing import TYPE_CHECKING

__all__ = ["NamedTuple"]

if TYPE_CHECKING:
    from typing import NamedTuple
else:

    class _Builder(type):
        def __new__(cls, name, bases, body):
            if not bases:
                return super().__new__(cls, name, bases, body)
            fields = list(body["__annotations__"])
            defaults = [body.pop(field) for field in fields if field in body]
            record = namedtuple(name, fields, defaults=defaults)
            for key, value in body.items():
                setattr(record, key, value)
            return record

    class NamedTuple(metaclass=_Builder):
        """Subclass it in a module with `from __future__ import annotations`."""
