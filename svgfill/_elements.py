"""Finding elements in a scene by their id."""

from __future__ import annotations

from collections.abc import Iterator

from svgfill.scene import Group, Node


def ids(root: Group) -> list[str]:
    """Return the ids of all that is drawn, in document order."""
    return list(dict.fromkeys(chain[-1].id for chain in _chains(root) if chain[-1].id is not None))


def only(root: Group, id: str) -> Node:
    """Return the scene cut down to one element, under all its ancestors' transforms and effects."""
    for *ancestors, node in (chain for chain in _chains(root) if chain[-1].id == id):
        for group in reversed(ancestors):
            assert isinstance(group, Group)
            node = group._replace(children=(node,), box=None)
        return node
    raise ValueError(f"the document draws no element with the id {id!r}")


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
