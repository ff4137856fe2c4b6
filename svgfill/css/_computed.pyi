from collections.abc import Callable
from typing import Any, Generic, Self, TypeVar, overload

from svgfill.css.scales import Scales
from svgfill.css.variables import Variables

_T = TypeVar("_T")
_V = TypeVar("_V")

class Property(Generic[_T]):
    name: str
    parse: Callable[[str], object]
    inherits: bool
    is_attribute: bool
    @overload
    def __get__(self, style: None, owner: type) -> Self: ...
    @overload
    def __get__(self, style: Computed, owner: type) -> _T: ...

@overload
def inherited(
    parse: Callable[[str], _T], initial: str, *, attribute: bool = False
) -> Property[_T]: ...
@overload
def inherited(
    parse: Callable[[str], _T | str],
    initial: str,
    *,
    attribute: bool = False,
    compute: Callable[[str, Any, Scales], _T],
) -> Property[_T]: ...
@overload
def own(parse: Callable[[str], _T], initial: str, *, attribute: bool = False) -> Property[_T]: ...
@overload
def own(
    parse: Callable[[str], _T | str],
    initial: str,
    *,
    attribute: bool = False,
    compute: Callable[[str, Any, Scales], _T],
) -> Property[_T]: ...

class Declaration:
    name: str
    text: str
    value: Any
    important: bool
    def in_scheme(self, dark: bool) -> Declaration: ...
    @property
    def is_valid(self) -> bool: ...

class Computed:
    parent: Self | None
    variables: Variables | None
    def value(self, property: Property[_V]) -> _V: ...
    def text(self, property: Property[Any]) -> str: ...
    def declares(self, property: Property[Any]) -> bool: ...
    def declarer(self, property: Property[Any]) -> Self: ...
    def group(self, property: Property[Any]) -> object: ...

def resolved(property: Property[_T], value: _T, text: str) -> Declaration: ...
def arrange(style_class: type[Computed]) -> dict[str, Property[Any]]: ...
