"""The parts of CSS that need a real tokenizer, which is tinycss2's."""

from __future__ import annotations

import re
from typing import Any

import tinycss2


def tokenize(text: str) -> list[Any]:
    try:
        tokens: list[Any] = tinycss2.parse_component_value_list(text, skip_comments=True)
    except ValueError:  # Python refuses an integer of thousands of digits. 400 are as infinite.
        text = re.sub(
            r"(?<![0-9])[0-9]{640,}", lambda digits: digits[0].lstrip("0")[:400] or "0", text
        )
        tokens = tinycss2.parse_component_value_list(text, skip_comments=True)
    return tokens


def significant(tokens: list[Any]) -> list[Any]:
    return [token for token in tokens if token.type != "whitespace"]


def tidied(text: str) -> str:
    """Return the text without comments or needless escapes, and with all that it opens closed."""
    return str(tinycss2.serialize(tokenize(text))).replace("/**/", " ").strip()


def address(token: Any) -> str:
    """Return the text of a string or of a `url()`."""
    if token is not None and token.type == "function":
        token = next(iter(significant(token.arguments)), None)
    return str(token.value) if token is not None and token.type in ("string", "url") else ""
