"""The conformance kit passes right backends and catches each of the usual mistakes."""

import math
import pickle
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
import shapely

import svgfill
from svgfill.testing import BackendMismatch, check_backend
from svgfill.testing._oracle import Case, true_spans

HALF = Fraction(1, 2)


class Right:
    name = "candidate"

    def accepts(self, polygon):
        return True

    def rings(self, polygon):
        return [[tuple(map(Fraction, point)) for point in ring] for ring in polygon.rings]

    def is_active(self, top, bottom, y):
        return top <= y < bottom

    def column(self, x):
        return math.ceil(x - HALF)

    def is_inside(self, winding, rule):
        return winding % 2 if rule == "evenodd" else winding

    def spans(self, polygon, rows):
        edges = [edge for ring in self.rings(polygon) for edge in pairwise(ring + ring[:1])]
        return [span for y in rows for span in self.row(edges, y, polygon.fill_rule)]

    def row(self, edges, y, rule):
        crossings = sorted(
            (self.column(xa + (y + HALF - ya) * (xb - xa) / (yb - ya)), 1 if ya < yb else -1)
            for (xa, ya), (xb, yb) in edges
            if self.is_active(min(ya, yb), max(ya, yb), y + HALF)
        )
        winding = 0
        for (x0, turn), (x1, _) in pairwise(crossings):
            winding += turn
            if self.is_inside(winding, rule):
                yield y, x0, x1


def wrong(**methods):
    return type("Wrong", (Right,), methods)()


def then(change):
    return wrong(spans=lambda self, polygon, rows: change(Right.spans(self, polygon, rows)))


def steps_from_the_first_row_asked(self, polygon, rows):
    top = min(math.ceil(y - HALF) for ring in polygon.rings for _, y in ring)
    lag = max(rows.start - top, 0)
    spans = Right.spans(self, polygon, range(rows.start - lag, rows.stop - lag))
    return [(y + lag, x0, x1) for y, x0, x1 in spans]


MISTAKES = {
    "owns right edges": (wrong(column=lambda _, x: math.floor(x + HALF)), 3),
    "owns bottom edges": (wrong(is_active=lambda _, top, bottom, y: top < y <= bottom), 3),
    "samples corners": (wrong(column=lambda _, x: math.ceil(x)), 3),
    "single precision": (wrong(column=lambda _, x: math.ceil(np.float32(x - HALF))), 3),
    "cuts at x = 0": (wrong(column=lambda _, x: max(math.ceil(x - HALF), 0)), 3),
    "one direction only": (
        wrong(is_inside=lambda _, winding, rule: winding % 2 and winding > 0),
        3,
    ),
    "always even-odd": (wrong(is_inside=lambda _, winding, rule: winding % 2), 5),
    "always nonzero": (wrong(is_inside=lambda _, winding, rule: winding), 5),
    "no holes": (wrong(rings=lambda self, polygon: Right.rings(self, polygon)[:1]), 6),
    "does not jump": (wrong(spans=steps_from_the_first_row_asked), 3),
    "ignores rows": (wrong(spans=lambda self, p, rows: Right.spans(self, p, range(-30, 30))), 3),
    "spans twice": (then(lambda spans: spans * 2), 3),
    "closed spans": (then(lambda spans: [(y, x0, x1 - 1) for y, x0, x1 in spans]), 3),
    "floats": (then(lambda spans: np.array(spans, float)), 3),
    "forgets to return": (then(lambda spans: None), 3),
}


def test_the_oracle_gives_the_worked_example():
    corners = [(0, 1), (2, 8), (4, 6), (7, 8), (9, 4), (6, 1)]
    ring = tuple((x * 256 + 128, y * 256 + 128) for x, y in corners)
    assert true_spans(Case((ring,), "evenodd", range(10))) == [
        *[(1, 0, 6), (2, 1, 7), (3, 1, 8), (4, 1, 9)],
        *[(5, 2, 9), (6, 2, 8), (7, 2, 3), (7, 6, 8)],
    ]


@pytest.mark.parametrize("name", ["general", "convex", "triangle"])
def test_the_built_in_backends_pass(name):
    check_backend(name)


def test_spans_may_come_in_any_order_and_need_no_merging():
    check_backend(then(reversed), polygons=33)


@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_mistake_is_caught_and_shrunk(mistake):
    backend, vertices = MISTAKES[mistake]
    with pytest.raises(BackendMismatch, match="backend 'candidate' fails on") as caught:
        check_backend(backend)
    polygon, rows = caught.value.polygon, caught.value.rows
    assert sum(map(len, polygon.rings)) <= vertices
    assert len(rows) == 1


class WithCoverage(Right):
    """Finds areas with Shapely, for the polygons that it can take."""

    scale = 255

    def accepts(self, polygon):
        return len(polygon.rings) == 1 and shapely.Polygon(polygon.rings[0]).is_valid

    def coverage(self, polygon, rows, columns):
        x, y = np.meshgrid(columns, rows)
        parts = shapely.Polygon(polygon.rings[0]).intersection(shapely.box(x, y, x + 1, y + 1))
        return np.rint(shapely.area(parts) * self.scale).astype(np.uint8)


def test_coverage_is_checked_if_there_is_any():
    backend = WithCoverage()
    check_backend(backend, polygons=55)
    backend.scale = 250
    with pytest.raises(BackendMismatch, match=r"expected coverage\(polygon"):
        check_backend(backend)


def test_the_message_is_code_that_shows_the_fault():
    backend, _ = MISTAKES["owns right edges"]
    with pytest.raises(BackendMismatch) as caught:
        check_backend(backend)
    _, definition, call, verdict = str(caught.value).splitlines()
    scope = {"svgfill": svgfill, "backend": backend}
    exec(definition.strip(), scope)
    assert verdict.endswith(f"it returned {eval(call, scope)}")
    assert np.abs(scope["polygon"].rings[0]).max() <= 2
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_an_exception_is_reported_with_its_cause():
    with pytest.raises(BackendMismatch, match="it raised ZeroDivisionError") as caught:
        check_backend(then(lambda spans: 1 / 0))
    assert isinstance(caught.value.__cause__, ZeroDivisionError)


def test_accepting_nothing_is_not_a_pass():
    with pytest.raises(BackendMismatch, match="accepts none"):
        check_backend(wrong(accepts=lambda self, polygon: False))


@pytest.mark.parametrize(
    ("backend", "message"),
    [(Right, "not the class"), (wrong(name=""), "name"), (wrong(spans=None), r"lacks spans\(\)")],
)
def test_what_is_no_backend_is_refused(backend, message):
    with pytest.raises(TypeError, match=message):
        check_backend(backend)
