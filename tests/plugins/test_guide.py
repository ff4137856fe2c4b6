"""The example in the guide to writing a backend does what the guide says."""

import re
from pathlib import Path

import pytest

import svgfill
from svgfill.testing import BackendMismatch, compare_images

GUIDE = (Path(__file__).parents[2] / "docs" / "writing-a-backend.md").read_text("utf-8")
BLOCKS = dict(re.findall(r"```(\w+)\n(.*?)\n```", GUIDE, re.DOTALL))


def run(source):
    scope = {}
    exec(source, scope)
    scope["test_boxes"]()
    return scope["Boxes"]()


def test_it_takes_rectangles_and_general_gets_the_rest():
    svg = """<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">
        <rect x="1" y="1" width="3" height="2"/><circle cx="6" cy="6" r="2"/></svg>"""
    stats = svgfill.Stats()
    actual = svgfill.render(svg, backend=run(BLOCKS["python"]), stats=stats)
    assert stats.polygons == {"boxes": 1, "general": 1}
    assert compare_images(actual, svg, backend="general")


def test_the_failure_shown_is_the_real_one():
    with pytest.raises(BackendMismatch) as caught:
        run(BLOCKS["python"].replace("math.ceil(side - 0.5)", "math.floor(side + 0.5)"))
    assert str(caught.value) == BLOCKS["text"]
