"""Finding elements in a scene by their id."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TypeAlias

from svgfill.scene import Group, Node

Index: TypeAlias = dict[str, tuple[Node, ...]]
"""The way from the root to each drawn element that has an id, in document order."""


def index(root: Group) -> Index:
    ways: Index = {}
    for chain in _chains(root):
        if (id := chain[-1].id) is not None and id not in ways:
            ways[id] = tuple(chain)
    return ways


def only(ways: Index, id: str) -> Node:
    """Return the scene cut down to one element, under all its ancestors' transforms and effects."""
    if id not in ways:
        raise ValueError(f"the document draws no element with the id {id!r}{_hint(id)}")
    *ancestors, node = ways[id]
    for group in reversed(ancestors):
        assert isinstance(group, Group)
        node = group._replace(children=(node,), box=None)
    return node


def _hint(id: str) -> str:
    if id.startswith("#"):
        return "; leave out the #"
    return " (empty and undisplayed elements, parts of a text and definitions do not count)"


def _chains(root: Group) -> Iterator[list[Node]]:
    """Yield the way from the root to each node. The list is reused, and shared groups come once."""
    chain: list[Node] = [root]
    pending = [iter(root.children)]
    seen = set()
    yield chain
    while pending:
        node = next(pending[-1], None)
        del chain[len(pending) :]
        if node is None:
            pending.pop()
            continue
        chain.append(node)
        yield chain
        if isinstance(node, Group) and id(node) not in seen:
            seen.add(id(node))
            pending.append(iter(node.children))
