"""Deep nesting on a small stack, and what a load leaves of the process."""

import gc
import subprocess
import sys
import weakref

import pytest
from absurd_files import svg

import svgfill

SQUARE = '<rect width="9" height="9"/>'
XHTML = 'xmlns="http://www.w3.org/1999/xhtml"'
ON_A_THREAD = """
import sys, threading, svgfill

def convert():
    try:
        print(svgfill.render(source, threads=1, on_warning=lambda warning: None).shape[2])
    except svgfill.LimitError as error:
        print(error.limit)

source = sys.stdin.read()
threading.stack_size(128 << 10)
thread = threading.Thread(target=convert)
thread.start()
thread.join()
"""


def nested(start, end, depth=195):
    return f"{start}{SQUARE}" * depth + end * depth


def chained(link, depth=60):
    return "".join(link.format(n=n, next=n + 1) for n in range(depth))


DEEP = {
    "translucent groups": nested('<g opacity=".9">', "</g>"),
    "blurred groups": nested('<g filter="blur(.1px)">', "</g>"),
    "viewports": nested("<svg>", "</svg>", 95),
    "switches": "<switch>" * 195 + SQUARE + "</switch>" * 195,
    "copies": chained('<g id="u{n}"><use href="#u{next}"/></g>', 45) + f'<g id="u45">{SQUARE}</g>',
    "patterns": chained(
        '<pattern id="p{n}" width="1" height="1"><rect width="9" height="9" fill="url(#p{next})"/>'
        "</pattern>",
        45,
    )
    + '<rect width="9" height="9" fill="url(#p0)"/>',
    "masks": chained('<mask id="m{n}" mask="url(#m{next})"><rect width="9" height="9"/></mask>')
    + '<rect width="9" height="9" mask="url(#m0)"/>',
    "spans": "<text>" + '<tspan opacity=".9">a' * 195 + "</tspan>" * 195 + "</text>",
    "boxes": f'<foreignObject width="9" height="9">{f"<div {XHTML}>a" * 190}{"</div>" * 190}'
    "</foreignObject>",
    "variables": f'<rect width="9" height="9" style="{chained("--v{n}:var(--v{next});", 190)}'
    'fill:var(--v0)"/>',
    "selectors": f"<style>{':not(' * 60}a{')' * 60}{{fill:red}}{'a{' * 60}</style>{SQUARE}",
}


@pytest.mark.parametrize("name", DEEP)
def test_nesting_on_a_small_stack_gives_a_picture_or_a_refusal(name):
    source = svg(DEEP[name])
    done = subprocess.run(
        [sys.executable, "-c", ON_A_THREAD],
        input=source if isinstance(source, bytes) else source.encode(),
        capture_output=True,
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert done.stdout.strip() in (b"4", b"depth")


def test_the_collector_stays_on_during_a_load():
    seen = []
    body = SQUARE * 2000 + '<image href="a.png" width="1" height="1"/>'
    with pytest.warns(svgfill.SvgWarning):
        svgfill.load(svg(body), resources=lambda url: seen.append(gc.isenabled()))
    assert seen == [True]


def test_a_load_leaves_nothing_to_the_collector():
    class Supply(dict):
        pass

    supply = Supply()
    alive = weakref.ref(supply)
    body = f'<style>g>rect:first-child{{fill:red}}</style><g>{SQUARE}</g><text x="1ch">a</text>'
    gc.collect()
    gc.disable()
    try:
        svgfill.render(svg(body), resources=supply, system_fonts=False)
        del supply
        assert alive() is None
    finally:
        gc.enable()
