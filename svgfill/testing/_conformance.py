"""Check a backend against the scanline rules."""

from __future__ import annotations

import itertools
from typing import NamedTuple

import numpy as np

from svgfill import Polygon, backends
from svgfill.backends import Backend
from svgfill.testing._cases import complexity, random_cases, smaller_cases
from svgfill.testing._oracle import PIXEL, Case, Span, merged, true_spans

_SHRINK_STARTS = 5
"""Shrinking can end in a local minimum, so it starts from several failures."""
_SHRINK_STEPS = 500


class BackendMismatch(AssertionError):
    """A backend breaks the rules: `backend.spans(polygon, rows)` shows it."""

    def __init__(self, message: str, polygon: Polygon, rows: range) -> None:
        super().__init__(message, polygon, rows)
        self.polygon = polygon
        self.rows = rows

    def __str__(self) -> str:
        return str(self.args[0])


class _Fault(NamedTuple):
    case: Case
    description: str
    error: Exception | None = None


def check_backend(backend: Backend | str, *, polygons: int = 220, seed: int = 0) -> None:
    """Check a backend's spans on seeded polygons, under both rules, against an exact oracle.

    Raises BackendMismatch with the smallest failing polygon that it can find.
    """
    __tracebackhide__ = True
    if isinstance(backend, str):
        backend = backends.get(backend)
    _check_interface(backend)
    if polygons < 1:
        raise ValueError(f"polygons must be 1 or more, not {polygons}")
    cases = list(random_cases(polygons, seed))
    faults = filter(None, (_find_fault(backend, case) for case in cases))
    if first_faults := list(itertools.islice(faults, _SHRINK_STARTS)):
        shrunk = [_shrink(backend, fault) for fault in first_faults]
        smallest = min(shrunk, key=lambda fault: complexity(fault.case))
        raise _mismatch(backend, smallest) from smallest.error
    if not any(backend.accepts(_polygon(case)) for case in cases):
        refusal = "it accepts none of the test polygons, not even this one"
        raise _mismatch(backend, _Fault(cases[0], refusal))


def _check_interface(backend: object) -> None:
    if isinstance(backend, type):
        raise TypeError(f"pass an instance, {backend.__name__}(), not the class")
    name = getattr(backend, "name", None)
    if not isinstance(name, str) or not name:
        raise TypeError(f"a backend's name must be a string that is not empty, not {name!r}")
    for method in ("accepts", "spans"):
        if not callable(getattr(backend, method, None)):
            raise TypeError(f"backend {name!r} has no method {method}()")


def _coordinates(case: Case) -> list[list[tuple[float, float]]]:
    return [[(x / PIXEL, y / PIXEL) for x, y in ring] for ring in case.rings]


def _polygon(case: Case) -> Polygon:
    return Polygon(_coordinates(case), fill_rule=case.fill_rule)


def _find_fault(backend: Backend, case: Case) -> _Fault | None:
    polygon = _polygon(case)
    try:
        if not backend.accepts(polygon):
            return None
        result = backend.spans(polygon, case.rows)
    except Exception as error:
        return _Fault(case, f"it raised {type(error).__name__}: {error}", error)
    if not all(map(np.array_equal, polygon.rings, _coordinates(case))):
        return _Fault(case, "it changed the polygon, which other threads may be reading")
    actual = _as_spans(result)
    if actual is None:
        return _Fault(case, f"it returned {result!r:.200}, not (n, 3) integers")
    expected = true_spans(case)
    stray = [span for span in actual if span[0] not in case.rows]
    if not stray and merged(actual) == expected:
        return None
    return _Fault(case, f"expected spans (y, x0, x1) {expected}, but it returned {actual}")


def _as_spans(result: object) -> list[Span] | None:
    try:
        array = np.asarray(result)
    except ValueError:
        return None
    if array.shape in ((0,), (0, 3)):
        return []
    if array.ndim != 2 or array.shape[1] != 3 or array.dtype.kind not in "iu":
        return None
    return [(y, x0, x1) for y, x0, x1 in array.tolist()]


def _shrink(backend: Backend, fault: _Fault) -> _Fault:
    for _ in range(_SHRINK_STEPS):
        faults = (_find_fault(backend, case) for case in smaller_cases(fault.case))
        smaller = next(filter(None, faults), None)
        if smaller is None:
            break
        fault = smaller
    return fault


def _mismatch(backend: Backend, fault: _Fault) -> BackendMismatch:
    case = fault.case
    message = (
        f"backend {backend.name!r} fails on\n"
        f"    polygon = svgfill.Polygon({_coordinates(case)}, fill_rule={case.fill_rule!r})\n"
        f"    backend.spans(polygon, {case.rows})\n"
        f"{fault.description}"
    )
    return BackendMismatch(message, _polygon(case), case.rows)
