"""What the limits refuse. `python -m benchmarks --only absurd` measures how quickly."""

import inspect
import io
import itertools
import sys
import types

import pytest
from absurd_files import (
    DOT,
    FILES,
    SMALL,
    copies,
    each,
    filtered,
    nested,
    packed,
    scribble,
    styled,
    svg,
)

import svgfill
from svgfill import LimitError, Limits

pytestmark = pytest.mark.filterwarnings("ignore::svgfill.SvgWarning")

# A fiftieth of the defaults, so that each file takes a moment.
LOW = Limits(
    elements=100_000,
    css_steps=100_000,
    image_pixels=1_280_000,
    natural_pixels=5_120_000,
    load_work=30_000_000,
    paint_work=30_000_000,
    filter_work=40_000_000,
)


def refusal(source, limits, **options):
    try:
        svgfill.to_png(source, limits=limits, system_fonts=False, **options)
    except LimitError as error:
        return error
    return None


@pytest.mark.parametrize(
    ("name", "mode"), list(zip(FILES, itertools.cycle(["exact", "none", "seamless"])))
)
def test_an_absurd_file_is_drawn_or_refused_by_name(name, mode):
    source = FILES[name]()
    assert len(source if isinstance(source, bytes) else source.encode()) <= SMALL
    if error := refusal(source, LOW, antialias=mode):
        assert hasattr(LOW, error.limit)
        assert error.limit == "canvas_pixels" or f"--limit {error.limit}=" in str(error)


@pytest.mark.parametrize(
    ("name", "limit"),
    [
        ("use", "elements"),
        ("use in a chain", "depth"),
        ("use of a long id", "load_work"),
        ("use of a long path, restyled", "load_work"),
        ("fine dashes", "paint_work"),
        ("a large kernel", "filter_work"),
        ("growing variables", "css_value_bytes"),
        ("a thin image", "image_pixels"),
        ("a huge canvas", "canvas_pixels"),
        ("entities", "entity_bytes"),
        ("gzip within its ratio", "load_work"),
    ],
)
def test_the_defaults_refuse(name, limit):
    assert refusal(FILES[name](), Limits()).limit == limit


def test_measuring_copies_is_work():
    document = svgfill.load(svg(copies(DOT, 3), 9, 9), limits=Limits(load_work=2_000_000))
    with pytest.raises(LimitError, match="measuring the drawing"):
        document.bbox()


def test_measuring_for_a_crop_is_work():
    limits = Limits(load_work=2_000_000)
    assert refusal(svg(copies(DOT, 3), 9, 9), limits) is None
    assert refusal(svg(copies(DOT, 3), 9, 9), limits, crop=True).limit == "load_work"


def test_running_out_of_stack_while_drawing_is_a_refusal():
    document = svgfill.load(svg(nested('<g filter="blur(1px)">', "</g>", 60), 9, 9))
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack(0)) + 200)
    try:
        with pytest.raises(LimitError, match="recursion limit"):
            document.to_png()
    finally:
        sys.setrecursionlimit(limit)


def test_nested_layers_are_counted_before_they_are_allocated():
    assert refusal(FILES["a wide canvas of layers"](), Limits()).limit == "filter_bytes"


def test_a_path_may_take_more_than_one_thread_s_share_of_points():
    source = svg(f'<path d="{scribble(40_000, 9, 9)}"/>' + DOT * 50, 9, 9)
    limits = Limits(points=50_000)
    assert svgfill.to_png(source, limits=limits, threads=4) == svgfill.to_png(source, threads=1)
    assert refusal(source, Limits(points=30_000), threads=4).limit == "points"


@pytest.mark.parametrize("limit", ["load_work", "paint_work"])
def test_the_limits_on_work_grow_with_the_file_as_stored(limit):
    body = each(f'<g id="g{{i}}">{DOT}</g><use href="#g{{i}}"/>', 200)
    limits, padding = Limits(**{limit: 500_000}), " " * 8 * SMALL
    assert refusal(svg(body, 20, 20), limits).limit == limit
    assert refusal(svg(body + padding, 20, 20), limits) is None
    assert refusal(packed(body + padding), limits, width=20).limit == limit


SLOW_TO_LOAD = {
    "elements": svg("<g/>" * 5000),
    "copies": svg(copies(DOT, 5)),
    "style sheets": svg(styled(each(".c{i}{fill:red}", 3000))),
    "selectors": svg(styled(each("[a{i}]{fill:red}", 200), "<g/>" * 400)),
    "text": svg("<text>" + '<tspan x="1">a</tspan>' * 400 + "</text>"),
}
SLOW_TO_DRAW = {
    "copies": svg('<circle r="9" stroke="red" stroke-dasharray=".01"/>' * 1000, 9, 9),
    "pixels": svg(DOT, 4000, 4000),
    "filters": svg(filtered('<feGaussianBlur stdDeviation="2"/>' * 20), 200, 200),
}


@pytest.fixture
def ticking_clock(monkeypatch):
    """A second passes whenever the deadline is checked."""
    clock = types.SimpleNamespace(monotonic=itertools.count().__next__)
    monkeypatch.setattr("svgfill._base._budget.time", clock)


@pytest.mark.parametrize("name", SLOW_TO_LOAD)
def test_the_deadline_is_checked_all_through_loading(name, ticking_clock):
    with pytest.raises(LimitError, match="seconds=6"):
        svgfill.load(SLOW_TO_LOAD[name], limits=Limits(seconds=6), system_fonts=False)


@pytest.mark.parametrize("name", SLOW_TO_DRAW)
def test_the_deadline_is_checked_all_through_drawing(name, ticking_clock):
    document = svgfill.load(SLOW_TO_DRAW[name], limits=Limits(seconds=15))
    with pytest.raises(LimitError, match="seconds=15"):
        document.to_png(io.BytesIO())


def test_no_single_selector_or_calculation_is_long_enough_to_overrun_a_deadline():
    with pytest.raises(svgfill.LimitError, match="very long selector"):
        svgfill.load(svg(f"<style>:is({'a,' * 100_000}a){{fill:red}}</style>"))
    with pytest.warns(svgfill.SvgWarning, match="invalid r"):
        svgfill.load(svg(f'<circle r="calc({"1px + " * 100_000}1px)"/>'))
