"""What to say of a declaration that is not applied. Nothing, if a browser ignores it harmlessly."""

from __future__ import annotations

from svgfill._base.errors import quoted

_OTHER_BROWSERS = ("-moz-", "-ms-", "-o-", "-webkit-", "-inkscape-")
_MISSED = {"backdrop-filter"}
_SWITCHED_OFF = ("", "none", "initial", "inherit", "unset", "revert", "0", "0px")


def warning_for(name: str, text: str) -> str | None:
    """Return what to say of a declaration that is not drawn, or None if nothing is lost."""
    if name in _MISSED and text.lower().partition(" ")[0] not in _SWITCHED_OFF:
        return f"the property {name} is not supported and is ignored"
    return None


def warning_for_invalid(name: str, text: str) -> str | None:
    if not text or text.lower().startswith(_OTHER_BROWSERS):
        return None
    return f"invalid {name} {quoted(text)} is ignored"


def warning_for_malformed(text: str) -> str | None:
    # Scripts write these words where they have no declaration to give.
    if text in ("undefined", "null", "None", "false"):
        return None
    return f"{quoted(text)} is not a CSS declaration and is ignored"
