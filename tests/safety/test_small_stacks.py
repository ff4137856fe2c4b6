"""Nesting gives a picture or a LimitError on any stack. A crash ends only the child process."""

import subprocess
import sys

import pytest

PROGRAM = """
import sys, threading, svgfill

group = f'<g {sys.argv[1]}><rect width="9" height="9"/>'
source = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20">'
    '<clipPath id="c"><circle r="9"/></clipPath>' + group * 195 + "</g>" * 195 + "</svg>"
)
documents = [svgfill.load(source)]
expected = documents[0].to_png()

def run():
    for draw in (lambda: svgfill.to_png(source), lambda: documents[0].to_png()):
        try:
            assert draw() == expected
        except svgfill.LimitError as error:
            assert error.limit == "depth"
    documents.clear()
    print("done")

threading.stack_size(128 * 1024)
threading.Thread(target=run).start()
"""


@pytest.mark.parametrize("attributes", ['opacity=".99"', 'clip-path="url(#c)"'])
def test_nested_groups_are_loaded_drawn_and_freed_on_a_stack_of_128_kb(attributes):
    assert subprocess.check_output([sys.executable, "-c", PROGRAM, attributes]).strip() == b"done"
