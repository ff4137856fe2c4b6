"""Declaration blocks: the text of a `style` attribute, or what stands between a rule's braces."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

from svgfill._base.errors import quoted

Declaration: TypeAlias = tuple[str, str]
Warn: TypeAlias = Callable[[str], None]

# Text in which every semicolon ends a declaration, and that has no escapes, comments or `!`.
_PLAIN = re.compile(
    r"""(?:[^"'(){}\[\]\\/!]++|/(?!\*)|\([^"'(){};\\*]*+\)|"[^";\\\n]*+"|'[^';\\\n]*+')*+"""
)
_DEEPEST_BRACKETS = 64
_BRACKET = re.compile(r"[(){}\[\]]")


class Block:
    """Declarations in source order. Blocks are compared by identity."""

    __slots__ = ("important", "normal")

    def __init__(self, normal: list[Declaration], important: list[Declaration]) -> None:
        self.normal = normal
        self.important = important


def parse_block(text: str, warn: Warn) -> Block:
    block = parse_plain_block(text, warn)
    if block is not None:
        return block
    import tinycss2

    if nests_too_deeply(text, warn):
        return Block([], [])
    return block_from_nodes(tinycss2.parse_blocks_contents(tokenize(text)), warn)


def parse_plain_block(text: str, warn: Warn) -> Block | None:
    """Parse what editors write without a tokenizer. Return None if the text needs one."""
    if not _PLAIN.fullmatch(text):
        return None
    declarations = []
    for part in text.split(";"):
        name, colon, value = part.partition(":")
        name = name.strip()
        if colon:
            declarations.append((name if name.startswith("--") else name.lower(), value.strip()))
        elif name:
            warn(f"malformed CSS declaration {quoted(name)} is ignored")
    return Block(declarations, [])


def tokenize(text: str) -> list[Any]:
    import tinycss2

    try:
        tokens: list[Any] = tinycss2.parse_component_value_list(text, skip_comments=True)
    except ValueError:  # Python refuses an integer of thousands of digits. 400 are as infinite.
        text = re.sub(
            r"(?<![0-9])[0-9]{640,}", lambda digits: digits[0].lstrip("0")[:400] or "0", text
        )
        tokens = tinycss2.parse_component_value_list(text, skip_comments=True)
    return tokens


def block_from_nodes(nodes: Iterable[Any], warn: Warn) -> Block:
    """Collect the declarations among tinycss2's nodes."""
    import tinycss2

    block = Block([], [])
    for node in nodes:
        if node.type == "declaration":
            name = node.name if node.name.startswith("--") else node.lower_name
            value = tinycss2.serialize(node.value).replace("/**/", " ").strip()
            (block.important if node.important else block.normal).append((name, value))
        elif node.type == "error":
            warn(f"a malformed CSS declaration is ignored: {node.message}")
    return block


def nests_too_deeply(text: str, warn: Warn) -> bool:
    """Warn of text that would exhaust the stack, since tinycss2 serializes by recursion."""
    depth = 0
    for match in _BRACKET.finditer(text):
        depth = depth + 1 if match[0] in "({[" else max(depth - 1, 0)
        if depth > _DEEPEST_BRACKETS:
            warn(f"CSS with brackets nested over {_DEEPEST_BRACKETS} deep is ignored")
            return True
    return False
