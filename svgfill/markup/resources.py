"""The one way in for what a document links to: data URIs, and files inside one folder."""

from __future__ import annotations

import os
import re
import stat
from typing import TYPE_CHECKING

from svgfill._base.records import NamedTuple

if TYPE_CHECKING:
    from svgfill._base.limits import Budget
    from svgfill._base.types import StrPath

_MEDIA_TYPES = {
    ".css": "text/css",
    ".gif": "image/gif",
    ".jpeg": "image/jpeg",
    ".jpg": "image/jpeg",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".svgz": "image/svg+xml",
    ".webp": "image/webp",
}
LONGEST_LINK = 4096
_REMOTE = "svgfill never uses the network; save the file beside the SVG or embed it"
_NO_FOLDER = "linked files are not read without a folder in resources= or --resources"
_OUTSIDE = "it is outside the resources folder; widen that with resources= or --resources"


class Unavailable(Exception):
    """A linked file cannot be used. The message is the reason, for a warning to quote."""


class Resource(NamedTuple):
    data: bytes
    media_type: str
    """In lower case, from the data URI or the file's suffix; empty if neither tells."""
    resources: Resources
    """For the links inside this file."""


class Resources:
    """Resolves links against the folder `base`, and reads only what lies inside `root`.

    Without a `root` there are only data URIs. Without a `base`, links start at `root`. A file is
    read once: every link to it gives the same `Resource` object. `refusal` replaces the reason
    that is given for a file outside `root`, where the usual advice would not help.
    """

    __slots__ = ("_budget", "_files", "base", "refusal", "root")

    def __init__(
        self, base: StrPath | None, root: StrPath | None, budget: Budget, refusal: str = ""
    ) -> None:
        self.base = base
        self.root = root
        self.refusal = refusal or (_NO_FOLDER if root is None else _OUTSIDE)
        self._budget = budget
        self._files: dict[str, Resource] = {}

    def fetch(self, url: str) -> Resource:
        """Return what `url` names, or raise `Unavailable`. A fragment is ignored."""
        url = url.strip()
        if url[:5].lower() == "data:":
            return Resource(*_decode_data_uri(url), self)
        return self._follow(url)

    def pin_folders(self) -> None:
        """Keep links that are followed later from moving with the current folder."""
        for each in (self, *(file.resources for file in self._files.values())):
            each.base = each.base and os.path.realpath(each.base)
            each.root = each.root and os.path.realpath(each.root)

    def _follow(self, url: str) -> Resource:
        path = self._locate(url)
        if path not in self._files:
            inner = Resources(os.path.dirname(path), self.root, self._budget, self.refusal)
            inner._files = self._files
            self._files[path] = Resource(self._read(path), media_type_of(path), inner)
        return self._files[path]

    def _locate(self, url: str) -> str:
        """The real path of a link. The refusal does not tell whether an outside file exists."""
        link = _local_path(url)
        if self.root is None:
            raise Unavailable(self.refusal)
        try:
            root = os.path.join(os.path.realpath(self.root), "")
            path = os.path.realpath(os.path.join(root if self.base is None else self.base, link))
            # realpath() gives up at a loop of links and leaves the rest of the path unresolved.
            settled = os.path.realpath(path) == path
        except (OSError, ValueError) as error:
            raise Unavailable("it is not a valid file name") from error
        if not (settled and os.path.normcase(path + os.sep).startswith(os.path.normcase(root))):
            raise Unavailable(self.refusal)
        return path

    def _read(self, path: str) -> bytes:
        try:
            # Merely opening a device can act on it, so look first.
            _require_regular(os.lstat(path))
            with open(path, "rb", opener=_open_without_waiting) as file:
                status = os.fstat(file.fileno())
                _require_regular(status)
                self._budget.require("input_bytes", status.st_size, "a linked file")
                self._budget.allow_for(status.st_size)
                self._budget.check_deadline()
                return file.read(status.st_size)
        except OSError as error:
            raise Unavailable((error.strerror or "it cannot be read").lower()) from error


def media_type_of(name: str) -> str:
    return _MEDIA_TYPES.get(os.path.splitext(name)[1].lower(), "")


def fragment_of(url: str) -> str | None:
    """Return what follows a URL's "#", with its escapes decoded."""
    url = url.strip()
    fragment = url[_fragment_start(url) + 1 :]
    if "%" in fragment:
        from urllib.parse import unquote

        return unquote(fragment)
    return fragment or None


def _fragment_start(url: str) -> int:
    # Markup that was never percent-encoded is full of colours such as #fff, so in a data URI a "#"
    # starts a fragment only in base64, or after the markup's last ">".
    first = 0
    if url[:5].lower() == "data:":
        first = max(url.find(","), 0)
        if not url[:first].rstrip().lower().endswith("base64"):
            first = max(url.rfind(">"), url.rfind("}"), first)
    start = url.find("#", first)
    return len(url) if start < 0 else start


def _require_regular(status: os.stat_result) -> None:
    if not stat.S_ISREG(status.st_mode):
        raise Unavailable("it is not a regular file")


def _open_without_waiting(path: str, flags: int) -> int:
    """Open a file that may have been swapped for a pipe or a link since it was checked."""
    return os.open(path, flags | getattr(os, "O_NONBLOCK", 0) | getattr(os, "O_NOFOLLOW", 0))


def _local_path(url: str) -> str:
    """The file path that a relative or `file:` URL stands for."""
    from urllib.parse import unquote

    if len(url) > LONGEST_LINK:
        raise Unavailable("the link is too long for a file name")
    if url.startswith("#"):
        raise Unavailable("it names an element of this document, not a file")
    link = re.split("[?#]", url, maxsplit=1)[0].replace("\\", "/")
    # A single letter before the colon is a Windows drive.
    if scheme := re.match(r"([a-zA-Z][a-zA-Z0-9+.-]+):", link):
        if scheme[1].lower() != "file":
            raise Unavailable(_REMOTE)
        link = re.sub(r"(?i)^//(localhost)?(?=/)", "", link[scheme.end() :])
        if os.name == "nt":
            link = re.sub(r"^/(?=[a-zA-Z]:)", "", link)
    link = unquote(link, errors="surrogateescape")
    # On Windows, even resolving //host/share or \??\UNC\host would contact the host.
    if link.replace("\\", "/").startswith(("//", "/??/")):
        raise Unavailable(_REMOTE)
    if not link or "\0" in link:
        raise Unavailable("it is not a valid file name")
    return link


def _decode_data_uri(url: str) -> tuple[bytes, str]:
    header, comma, body = url[: _fragment_start(url)].partition(",")
    if not comma:
        raise Unavailable("the data URI has no comma")
    media_type, *parameters = (part.strip() for part in header[5:].lower().split(";"))
    is_base64 = parameters[-1:] == ["base64"]
    data = body.encode("utf-8", "replace")
    if b"%" in data:
        from urllib.parse import unquote_to_bytes

        data = unquote_to_bytes(data)
    return _decode_base64(data) if is_base64 else data, media_type


def _decode_base64(data: bytes) -> bytes:
    """Decode as browsers do: white space is skipped and the padding is optional."""
    import binascii

    digits = data.translate(None, b" \t\n\r\f").rstrip(b"=")
    try:
        return binascii.a2b_base64(digits + b"=" * (-len(digits) % 4), strict_mode=True)
    except binascii.Error as error:
        raise Unavailable("the data URI is not valid base64") from error
