"""The optional members of a third-party backend."""

import numpy as np
import pytest
from polygons import svg

import svgfill

DISC = svg('<circle cx="30" cy="30" r="20.3"/>')


class Borrowed:
    name = "borrowed"

    def accepts(self, polygon):
        return True

    def spans(self, polygon, rows):
        return svgfill.backends.get("general").spans(polygon, rows)


def test_a_compiled_entry_is_used_in_place_of_the_methods():
    backend = Borrowed()
    backend.kernel, backend.spans = svgfill.backends.get("triangle").kernel, lambda *_: 1 / 0
    stats = svgfill.Stats()
    found = svgfill.render(DISC, backend=backend, stats=stats)
    assert (found == svgfill.render(DISC, backend="triangle")).all()
    assert stats.polygons == {"borrowed": 1}


def test_a_kernel_that_is_no_capsule_is_refused():
    backend = Borrowed()
    backend.kernel = object()
    with pytest.raises(svgfill.BackendError, match=r"'borrowed'.*kernel"):
        svgfill.render(DISC, backend=backend)


def test_coverage_is_used_when_it_is_offered():
    backend = Borrowed()
    backend.coverage = lambda _, rows, columns: np.full((len(rows), len(columns)), 77, np.uint8)
    assert np.unique(svgfill.render(DISC, backend=backend)[..., 3]).tolist() == [0, 77]
    backend.coverage = lambda *_: np.zeros((1, 1), np.uint8)
    with pytest.raises(svgfill.BackendError, match=r"'borrowed'.*shape \(1, 1\)"):
        svgfill.render(DISC, backend=backend)


def test_spans_alone_give_antialiasing_from_a_finer_grid():
    found = svgfill.render(DISC, backend=Borrowed())[..., 3].astype(int)
    assert abs(found - svgfill.render(DISC, antialias="seamless")[..., 3]).max() <= 1
    assert abs(found.sum() / 255 - np.pi * 20.3**2) < 2


def test_general_gets_what_a_backend_declines():
    body = '<rect width="9" height="9"/><circle cx="30" cy="30" r="9" fill="none" stroke="red"/>'
    stats = svgfill.Stats()
    svgfill.render(svg(body), backend="convex", stats=stats)
    assert stats.polygons == {"convex": 1, "general": 1}
