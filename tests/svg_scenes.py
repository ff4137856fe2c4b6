"""Helpers for tests that look at the scene that the front end builds."""

import warnings

from svgfill._base.limits import Budget, Limits
from svgfill._base.report import Reporter
from svgfill._base.settings import Settings
from svgfill.geometry.affine import IDENTITY, multiply
from svgfill.markup.reader import read_svg
from svgfill.markup.resources import Resources
from svgfill.scene import Group
from svgfill.svg.build import build_scene

BLACK = (0, 0, 0, 1)
RED = (1, 0, 0, 1)
LIME = (0, 1, 0, 1)
BLUE = (0, 0, 1, 1)
BOX = 'width="10" height="10"'


def scene(body, root='viewBox="0 0 200 100"', folder=None, limits=None, prolog="", **settings):
    namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    budget, reporter = Budget(limits or Limits()), Reporter(None, False)
    markup = f"{prolog}<svg {namespaces} {root}>{body}</svg>"
    budget.allow_for(len(markup))
    result = build_scene(
        read_svg(markup, reporter, budget),
        Settings(system_fonts=False, **settings),
        Resources(folder, folder, budget),
        reporter,
        budget,
    )
    reporter.flush()
    return result


def leaves(node, matrix=IDENTITY):
    """List the shapes and images in painting order, each with its whole transform."""
    matrix = multiply(matrix, node.transform)
    if isinstance(node, Group):
        return [leaf for child in node.children for leaf in leaves(child, matrix)]
    return [node._replace(transform=matrix)]


def shapes(body, **options):
    return leaves(scene(body, **options).root)


def shape(body, **options):
    (only,) = shapes(body, **options)
    return only


def fills(body, **options):
    return [leaf.fill and leaf.fill.paint for leaf in shapes(body, **options)]


def boxes(body, **options):
    return [leaf.path.bounds(leaf.transform) for leaf in shapes(body, **options)]


def warned(function, *args, **options):
    """Return a call's result and the text of its warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = function(*args, **options)
    return result, "\n".join(str(warning.message) for warning in caught)
