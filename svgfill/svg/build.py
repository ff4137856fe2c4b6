"""The way into this package: from a tree of elements to a scene."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill._base.limits import within_stack
from svgfill._base.report import Reporter
from svgfill.css.style import Style
from svgfill.svg.context import Context
from svgfill.svg.expansion import Expansion
from svgfill.svg.files import Files
from svgfill.svg.walk import Walk

if TYPE_CHECKING:
    from svgfill._base.limits import Budget
    from svgfill._base.settings import Settings
    from svgfill.markup import Tree
    from svgfill.markup.resources import Resources
    from svgfill.scene import Scene


@within_stack
def build_scene(
    tree: Tree,
    settings: Settings,
    resources: Resources,
    reporter: Reporter,
    budget: Budget,
    files: Files | None = None,
) -> Scene:
    """The tree stays as it is, and can be converted again. `budget` has allowed for its size.

    `files` keeps what was read for the next moment, and has a clock if anything is animated.
    """
    files = files or Files(reporter, budget)
    files.clock = None
    scene = _convert(tree, settings, resources, reporter, budget, files)
    if files.clock is not None and files.clock.settle():
        return _convert(tree, settings, resources, reporter, budget, files)
    return scene


def sprite_ids(tree: Tree) -> list[str]:
    """List the symbols and views that `Settings.fragment` can name, in document order."""
    sprites = tree.with_tags("symbol", "view")
    return [id for each in sprites if (id := each.get("id")) and tree.find(id) == each]


@within_stack
def declared_size(
    tree: Tree, settings: Settings, resources: Resources, budget: Budget
) -> tuple[str | None, str | None]:
    """Return the text of the root's width and height: from CSS, or else from its attributes."""
    unheard = Reporter(None, strict=False)  # The conversion will meet the same faults.
    files, expansion = Files(unheard, budget), Expansion(budget, tree.size)
    context = Context(settings._replace(time=False), unheard, expansion, Walk(), files)
    root = context.links.open(tree, resources).root
    style = context.cascade.own_style(root)
    width, height = (
        style.text(side) if style.declares(side) else root.get(side.name)
        for side in (Style.width, Style.height)
    )
    return width, height


def _convert(
    tree: Tree,
    settings: Settings,
    resources: Resources,
    reporter: Reporter,
    budget: Budget,
    files: Files,
) -> Scene:
    expansion, walk = Expansion(budget, tree.size), Walk()
    scene = walk.document(tree, resources, Context(settings, reporter, expansion, walk, files))
    expansion.settle()
    return scene
