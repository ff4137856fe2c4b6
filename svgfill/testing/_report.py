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
from typing import TYPE_CHECKING

from svgfill._api.support import printable, whole_file

if TYPE_CHECKING:
    from svgfill.testing._failures import Failure
    from svgfill.testing._regions import Region

_PAGE = "svgfill-report.html"
_ROLES = ("actual", "expected", "difference")
_MOST_CLOSEUPS = 6
_LARGEST_SHARP = 400
_LISTED_FILE = re.compile(r'<a download="([\w.-]+\.png)"', re.ASCII)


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
        f'<li><a href="#case-{number}">{_text(each["title"])}</a> {_text(each["verdict"])}</li>'
        for number, each in enumerate(ordered, 1)
    ]
    template, style, script = (
        resources.files("svgfill.testing").joinpath(f"report.{kind}").read_text("utf-8")
        for kind in ("html", "css", "js")
    )
    page = Template(template).substitute(
        heading=f"{len(ordered)} failed image comparison{'s' * (len(ordered) != 1)}",
        links="\n".join(links),
        sections="\n".join(sections),
        style=style,
        script=script,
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
            size = struct.unpack(">II", png[16:24])
            figures.append(_figure(role, name, data, size, failure["regions"]))
    closeups = [_closeup(*each) for each in enumerate(failure["regions"][:_MOST_CLOSEUPS], 1)]
    return (
        f'<section id="case-{number}"><h2>{_text(failure["title"])}</h2>'
        f'<p class="verdict">{_text(failure["verdict"])}</p><p>{_text(failure["details"])}</p>'
        f'<div class="images whole">{"".join(figures)}</div>{"".join(closeups)}</section>'
    )


def _figure(role: str, name: str, data: str, size: tuple[int, ...], regions: list[Region]) -> str:
    width, height = size
    boxes = []
    for number, region in enumerate(regions, 1):
        shares = (f"{100 * value / size[i % 2]:.4f}%" for i, value in enumerate(region["box"]))
        place = "left: {}; top: {}; width: {}; height: {}".format(*shares)
        label = f"<b>{number}</b>" * (number <= _MOST_CLOSEUPS)
        boxes.append(f'<span class="box" style="{place}">{label}</span>')
    # Small images are enlarged, and their pixels must stay sharp; large ones would shimmer.
    sharp = " sharp" * (max(size) <= _LARGEST_SHARP)
    return (
        f'<figure class="{role}"><figcaption><b>{role}</b> {width} &times; {height} '
        f'<a download="{name}" href="{name}">file</a></figcaption>'
        f'<div class="frame{sharp}" style="--shape: {width / height}">'
        f'<img alt="{role}" src="data:image/png;base64,{data}">{"".join(boxes)}</div></figure>'
    )


def _closeup(number: int, region: Region) -> str:
    """The page's script fills it from the whole images."""
    x, y, width, height = region["box"]
    return (
        f'<div class="closeup" data-view="{region["view"]}" hidden><h3>Place {number}</h3>'
        f"<p>An area of {width} &times; {height} at x={x}, y={y}</p>"
        '<div class="images"></div></div>'
    )


def _text(text: str) -> str:
    return escape(printable(text))
