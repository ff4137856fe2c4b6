"""Linked files that the application supplies, through a mapping or a function."""

from __future__ import annotations

from collections.abc import Mapping
from urllib.parse import unquote

from svgfill._base.limits import Budget
from svgfill._base.prices.resources import SUPPLIED_LINK
from svgfill._base.types import Supplier
from svgfill.markup.resources import Resource, Resources, Unavailable, media_type_of
from svgfill.markup.urls import resolved_url


class SuppliedResources(Resources):
    """Asks the application for each link, once, and reads nothing itself.

    A link of the document is passed as it is written, less its fragment. One inside a supplied
    file is first resolved against that file's URL.
    """

    __slots__ = ("_missing", "_supplier", "_url")

    def __init__(self, supplier: Supplier, budget: Budget, url: str = "") -> None:
        super().__init__(None, None, budget)
        self._supplier = supplier
        self._url = url
        self._missing: set[str] = set()

    def __getstate__(self) -> tuple[None, dict[str, object]]:
        """Only a dict is sure to pickle. Without it, a copy has the files that were asked for."""
        state = {name: getattr(self, name) for name in (*Resources.__slots__, *self.__slots__)}
        return None, state if isinstance(self._supplier, dict) else state | {"_supplier": {}}

    def _follow(self, url: str) -> Resource:
        url = resolved_url(url, self._url)
        if url not in self._files and url not in self._missing:
            if (data := self._ask(url)) is None:
                self._missing.add(url)
            else:
                inner = SuppliedResources(self._supplier, self._budget, url)
                inner._files, inner._missing = self._files, self._missing
                self._files[url] = Resource(data, media_type_of(url.partition("?")[0]), inner)
        if url in self._missing:
            raise Unavailable("resources= does not supply it")
        return self._files[url]

    def _ask(self, url: str) -> bytes | None:
        self._budget.spend("load_work", SUPPLIED_LINK, "asking for linked files")
        supplier = self._supplier
        data: object = _look_up(supplier, url) if isinstance(supplier, Mapping) else supplier(url)
        if data is None:
            return None
        if not isinstance(data, bytes | bytearray | memoryview):
            raise TypeError(
                f"resources must give bytes or None, not {type(data).__name__} for {url!r}"
            )
        data = bytes(data)
        # A folder holds only so much, but a function may answer any number of URLs.
        self._budget.spend("input_bytes", len(data), "the sum of the supplied files")
        self._budget.allow_for(len(data))
        return data


def _look_up(files: Mapping[str, bytes], url: str) -> bytes | None:
    """A key is the URL itself, or the file name that it spells."""
    if url in files:
        return files[url]
    return files.get(unquote(url.partition("?")[0]).removeprefix("./"))
