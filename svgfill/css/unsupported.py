"""The properties outside the table that would change the picture in a browser."""

from __future__ import annotations

_MISSED = {"animation", "animation-name", "backdrop-filter", "offset-path", "outline"}
_SWITCHED_OFF = ("", "none", "initial", "inherit", "unset", "revert", "0", "0px")


def warning_for(name: str, text: str) -> str | None:
    """Return what to say of a declaration that is not drawn, or None if nothing is lost."""
    if name in _MISSED and text.lower().partition(" ")[0] not in _SWITCHED_OFF:
        return f"the property {name} is not supported and is ignored"
    return None
