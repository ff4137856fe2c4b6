"""The grammar of `font-family`."""

from __future__ import annotations

import functools
import re
from typing import NamedTuple

GENERIC_NAMES = frozenset(
    ("serif", "sans-serif", "monospace", "cursive", "fantasy", "emoji", "math", "fangsong")
) | {"system-ui", "ui-sans-serif", "ui-serif", "ui-monospace", "ui-rounded"}

_ITEM = re.compile(r"""\s*(?:"([^"]*)"?|'([^']*)'?|([^,]+))""")
_ESCAPE = re.compile(r"\\(?:([0-9a-fA-F]{1,6}) ?|(.))")
_MOST_FAMILIES = 64


class Family(NamedTuple):
    name: str
    generic: bool = False


@functools.lru_cache(maxsize=256)
def parse_families(text: str) -> tuple[Family, ...]:
    families = []
    for double, single, bare in _ITEM.findall(text):
        name = _ESCAPE.sub(_unescape, double or single or " ".join(bare.split()))
        if bare and name.lower() in GENERIC_NAMES:
            families.append(Family(name.lower(), generic=True))
        elif name:
            families.append(Family(name))
    return tuple(families[:_MOST_FAMILIES])


def _unescape(match: re.Match[str]) -> str:
    return match[2] or chr(min(int(match[1], 16), 0x10FFFF))
