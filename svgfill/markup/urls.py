"""Links inside a linked file, spelled as the document would have to write them."""

from __future__ import annotations

import re
from urllib.parse import urljoin, urlsplit

from svgfill.markup.resources import LONGEST_LINK, Unavailable

_CSS_URL = re.compile(
    r"""(?i)url\(\s*+(?:"([^"]*+)"|'([^']*+)'|([^\s"'()]*+))\s*+\)|"[^"]*+"?|'[^']*+'?"""
)
"""Strings are matched too, so that what they hold is passed over."""


def resolved_url(url: str, base: str) -> str:
    """Return `url` as seen from the file at `base`, less its fragment, or raise `Unavailable`."""
    if len(url) > LONGEST_LINK:
        raise Unavailable("the link is too long")
    if not (url := url.partition("#")[0]):
        raise Unavailable("it names no file")
    try:
        if not base or urlsplit(url).scheme:
            return url
        if urlsplit(base).scheme in ("http", "https", "file") or url.startswith("/"):
            return urljoin(base, url)
    except ValueError as error:
        raise Unavailable("it is not a valid URL") from error
    # urljoin() would drop a leading "..", and does not know an application's own schemes.
    folders = base.partition("?")[0].split("/")[:-1]
    while url.startswith(("./", "../")):
        step, _, rest = url.partition("/")
        if step == "..":
            if not folders or folders[-1] in ("", ".", ".."):
                break
            folders.pop()
        url = rest
    return "/".join([*folders, url])


def with_resolved_urls(css: str, base: str) -> str:
    """Rewrite each relative `url()` of the style sheet at `base`."""

    def replace(match: re.Match[str]) -> str:
        written = (match[1] or match[2] or match[3] or "").strip()
        try:
            url = resolved_url(written, base)
        except Unavailable:  # Also `#id`, which is in the document whatever sheet names it.
            return match[0]
        address, *fragment = written.partition("#")
        if url == address:
            return match[0]
        return 'url("{}")'.format("".join([url, *fragment]).replace('"', "%22"))

    return _CSS_URL.sub(replace, css)
