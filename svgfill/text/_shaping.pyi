from collections.abc import Iterable

from svgfill.text._clusters import Cluster
from svgfill.text.looks import Look

def shape(
    text: str,
    looks: list[Look],
    levels: list[int] | None,
    breaks: Iterable[int] = (),
    vertical: bool = False,
    rigid: bool = False,
) -> list[Cluster]: ...
