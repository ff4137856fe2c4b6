"""One parsed SVG file: its tree, its ids and its style sheets."""

from __future__ import annotations

from svgfill._base.limits import Budget
from svgfill._base.report import Reporter
from svgfill.css.matching import Matcher
from svgfill.css.sheet import Sheets
from svgfill.markup.reader import read_svg
from svgfill.markup.resources import Resources
from svgfill.svg.names import Element


class Source:
    def __init__(
        self,
        data: bytes | str,
        resources: Resources,
        reporter: Reporter,
        budget: Budget,
        stylesheet: str | None = None,
    ) -> None:
        self.root: Element = read_svg(data, reporter, budget)
        self.resources = resources
        sheets = Sheets(self.root, resources, reporter, budget)
        if stylesheet:
            sheets.add(stylesheet, lambda message: reporter.warn(f"stylesheet option: {message}"))
        self.font_faces = sheets.font_faces
        self.matcher = Matcher(sheets.rules, budget) if sheets.rules else None
        self.links: dict[str, Element] = {}
        """The first element for each `#id`, as far as `find` has had to read."""
        self._unindexed = self.root.iter("*")

    def find(self, link: str) -> Element | None:
        """Return the element that `#id` names."""
        links = self.links
        if link not in links:
            for element in self._unindexed:
                name = element.get("id")
                if name is not None:
                    links.setdefault("#" + name, element)
                    if link in links:
                        break
        return links.get(link)
