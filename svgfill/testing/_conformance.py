"""Check a backend against the scanline rules."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from typing import Literal, NamedTuple, cast, get_args

import numpy as np
from numpy.typing import NDArray

import svgfill
from svgfill import Polygon, backends
from svgfill._api.kernels import with_methods
from svgfill.testing._cases import FEW_ROWS, complexity, random_cases, smaller_cases
from svgfill.testing._oracle import PIXEL, Case, Span, merged, true_coverage, true_spans

_SHRINK_STARTS = 5
"""Shrinking can end in a local minimum, so it starts from several failures."""
_SHRINK_STEPS = 500
_CANVAS_WIDTH = 64
_Mode = Literal["none", "seamless", "exact"]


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


def check_backend(
    backend: backends.Backend | backends.CompiledBackend | str,
    *,
    polygons: int = 220,
    seed: int = 0,
) -> None:
    """Check a backend on seeded polygons, under both rules, against an exact oracle.

    Raises BackendMismatch with the smallest failing polygon that it can find.
    """
    __tracebackhide__ = True
    backend = _with_methods(backend)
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


def _with_methods(backend: backends.Backend | backends.CompiledBackend | str) -> backends.Backend:
    if isinstance(backend, str):
        return backends.get(backend)
    if isinstance(backend, type):
        raise TypeError(f"pass an instance, {backend.__name__}(), not the class")
    by_kernel = with_methods(backend)
    has_own = all(callable(getattr(backend, method, None)) for method in ("accepts", "spans"))
    return cast("backends.Backend", backend) if has_own else by_kernel


def _coordinates(case: Case) -> list[list[tuple[float, float]]]:
    return [[(x / PIXEL, y / PIXEL) for x, y in ring] for ring in case.rings]


def _polygon(case: Case) -> Polygon:
    return Polygon(_coordinates(case), fill_rule=case.fill_rule)


def _find_fault(backend: backends.Backend, case: Case) -> _Fault | None:
    polygon = _polygon(case)
    try:
        if not backend.accepts(polygon):
            return None
        for check in (_check_spans, _check_coverage, _check_kernel):
            if description := check(backend, polygon, case):
                return _Fault(case, description)
    except Exception as error:
        return _Fault(case, f"it raised {type(error).__name__}: {error}", error)
    return None


def _check_spans(backend: backends.Backend, polygon: Polygon, case: Case) -> str | None:
    result: object = backend.spans(polygon, case.rows)
    actual = _as_spans(list(result) if isinstance(result, Iterator) else result)
    if actual is None:
        return f"it returned {result!r:.200}, not (n, 3) integers"
    expected = true_spans(case)
    # Even an empty span must be in range, or drawing would refuse it.
    xs = [x / PIXEL for ring in case.rings for x, _ in ring]
    left, right = min(xs) - 1, max(xs) + 1
    in_range = all(y in case.rows and left <= x0 <= x1 <= right for y, x0, x1 in actual)
    if in_range and merged(actual) == expected:
        return None
    return f"expected spans (y, x0, x1) {expected}, but it returned {actual}"


def _check_coverage(backend: backends.Backend, polygon: Polygon, case: Case) -> str | None:
    coverage = getattr(backend, "coverage", None)
    # Exact areas are slow to find, so the cases that ask for only a few rows must do.
    if coverage is None or not 0 < len(case.rows) <= FEW_ROWS:
        return None
    middle = case.rings[0][0][0] // PIXEL
    columns = range(middle - 6, middle + 7)
    actual = np.asarray(coverage(polygon, case.rows, columns))
    expected = np.rint([np.multiply(true_coverage(case, y, columns), 255) for y in case.rows])
    call = f"coverage(polygon, {case.rows}, {columns})"
    if actual.dtype != np.uint8 or actual.shape != expected.shape:
        return f"{call} must be uint8 of shape {expected.shape}, not {actual.dtype} {actual.shape}"
    if np.abs(actual - expected).max() > 1:
        return f"expected {call} to be {expected.astype(int).tolist()}, not {actual.tolist()}"
    return None


def _check_kernel(backend: backends.Backend, polygon: Polygon, case: Case) -> str | None:
    """Drawing runs a kernel in place of the methods, and in ways that `spans` does not."""
    if getattr(backend, "kernel", None) is None or not (spans := true_spans(case)):
        return None
    # The canvas is put on the rows of the case, around the start of its first span.
    left = spans[0][1] - _CANVAS_WIDTH // 2
    moved = Polygon([ring - (left, case.rows.start) for ring in polygon.rings], case.fill_rule)

    def alpha(name: backends.Backend | str, antialias: _Mode) -> NDArray[np.int_]:
        width, height = _CANVAS_WIDTH, len(case.rows)
        picture = svgfill.paint(
            moved, width=width, height=height, antialias=antialias, backend=name, threads=1
        )
        return picture[..., 3].astype(int)

    for antialias in get_args(_Mode):
        actual, expected = alpha(backend, antialias), alpha("general", antialias)
        tolerance = int(antialias == "exact")
        wrong = np.abs(actual - expected) > tolerance
        # A kernel without `cover` is sampled in exact mode too.
        if not wrong.any() or (tolerance and abs(actual - alpha("general", "seamless")).max() <= 1):
            continue
        y, x = np.argwhere(wrong)[0]
        return (
            f"with antialias={antialias!r}, expected the pixel ({x + left}, {y + case.rows.start})"
            f" to be covered {expected[y, x]} of 255, but its kernel gave {actual[y, x]}"
        )
    return None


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


def _shrink(backend: backends.Backend, fault: _Fault) -> _Fault:
    for _ in range(_SHRINK_STEPS):
        faults = (_find_fault(backend, case) for case in smaller_cases(fault.case))
        smaller = next(filter(None, faults), None)
        if smaller is None:
            break
        fault = smaller
    return fault


def _mismatch(backend: backends.Backend, fault: _Fault) -> BackendMismatch:
    case = fault.case
    message = (
        f"backend {backend.name!r} fails on\n"
        f"    polygon = svgfill.Polygon({_coordinates(case)}, fill_rule={case.fill_rule!r})\n"
        f"    backend.spans(polygon, {case.rows})\n"
        f"{fault.description}"
    )
    return BackendMismatch(message, _polygon(case), case.rows)
