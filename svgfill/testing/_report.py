"""Write failed comparisons as PNG files and as one self-contained HTML page."""

from __future__ import annotations

import base64
import re
import struct
from collections.abc import Iterable
from html import escape
from importlib import resources
from pathlib import Path
from string import Template
from typing import TYPE_CHECKING, TypedDict

from svgfill._base.errors import printable
from svgfill.output.files import whole_file

if TYPE_CHECKING:
    from svgfill.testing._pixels import Pixels

_PAGE = "svgfill-report.html"
_ROLES = ("actual", "expected", "difference")
_LISTED_FILE = re.compile(r'<a download="([\w.-]+\.png)"', re.ASCII)


class Failure(TypedDict):
    """Plain strings only, so that it can travel from an xdist worker."""

    title: str
    message: str
    images: dict[str, str]
    """Base64 PNG files by role; a role is absent if there is no such image."""


def make_failure(title: str, message: str, **images: Pixels) -> Failure:
    from svgfill.testing._pixels import encode_png  # Removing a report needs no Pillow.

    encoded = {role: base64.b64encode(encode_png(each)).decode() for role, each in images.items()}
    return Failure(title=title, message=message, images=encoded)


def file_stem(text: str) -> str:
    """`text`, cut down to what every file system takes."""
    return re.sub(r"[^\w.-]+", "-", text, flags=re.ASCII)[-100:].strip(".-") or "image"


def write_report(folder: Path, failures: Iterable[Failure]) -> Path:
    """Replace the report in `folder`, and return the path of its page."""
    remove_report(folder)
    folder.mkdir(parents=True, exist_ok=True)
    ordered = sorted(failures, key=lambda failure: failure["title"])
    sections = [_write_case(folder, number, each) for number, each in enumerate(ordered, 1)]
    links = [
        f'<li><a href="#case-{number}">{_text(each["title"])}</a></li>'
        for number, each in enumerate(ordered, 1)
    ]
    template = resources.files("svgfill.testing").joinpath("report.html").read_text("utf-8")
    page = Template(template).substitute(
        heading=f"{len(ordered)} failed image comparison{'s' * (len(ordered) != 1)}",
        links="\n".join(links),
        sections="\n".join(sections),
    )
    with whole_file(folder / _PAGE) as file:
        file.write(page.encode())
    return folder / _PAGE


def remove_report(folder: Path) -> None:
    """Delete an earlier page and the images that it lists, and nothing else in `folder`."""
    page = folder / _PAGE
    if page.is_file():
        for name in _LISTED_FILE.findall(page.read_text("utf-8", errors="replace")):
            (folder / name).unlink(missing_ok=True)
        page.unlink(missing_ok=True)


def _write_case(folder: Path, number: int, failure: Failure) -> str:
    """Write the images of one failure, and return its part of the page."""
    figures = []
    for role in _ROLES:
        if data := failure["images"].get(role):
            name = f"{number:03}-{file_stem(failure['title'])}.{role}.png"
            png = base64.b64decode(data)
            (folder / name).write_bytes(png)
            figures.append(_figure(role, name, data, struct.unpack(">II", png[16:24])))
    return (
        f'<section id="case-{number}"><h2>{_text(failure["title"])}</h2>'
        f'<p>{_text(failure["message"])}</p><div class="images">{"".join(figures)}</div></section>'
    )


def _figure(role: str, name: str, data: str, size: tuple[int, ...]) -> str:
    # Small images are enlarged, and their pixels must stay sharp; large ones would shimmer.
    sharp = ' class="sharp"' if max(size) <= 400 else ""
    return (
        f'<figure class="{role}"><figcaption><b>{role}</b> {size[0]} &times; {size[1]} '
        f'<a download="{name}" href="{name}">file</a></figcaption>'
        f'<img{sharp} alt="{role}" src="data:image/png;base64,{data}"></figure>'
    )


def _text(text: str) -> str:
    return escape(printable(text))
