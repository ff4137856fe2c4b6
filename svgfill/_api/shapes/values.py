"""Reads what `burn` writes, and the array that it writes to."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

_NUMERIC = "biuf"
_NO_LISTS = (str, Mapping, set, frozenset)


def check_out(out: object, width: object, height: object, dtype: DTypeLike | None) -> NDArray[Any]:
    if not isinstance(out, np.ndarray):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    if out.ndim != 2 or out.dtype.kind not in _NUMERIC:
        raise ValueError(f"out must be 2-D and hold numbers, but is {out.shape} of {out.dtype}")
    if not out.flags.writeable:
        raise ValueError("out is read-only")
    if height not in (None, out.shape[0]) or width not in (None, out.shape[1]):
        raise ValueError(f"out has the shape {out.shape}, but height={height} and width={width}")
    if dtype is not None and number_type(dtype) != out.dtype:
        raise ValueError(f"out holds {out.dtype}, but dtype is {np.dtype(dtype)}")
    return out


def number_type(dtype: DTypeLike) -> np.dtype[Any]:
    if (found := np.dtype(dtype)).kind not in _NUMERIC:
        raise ValueError(f"dtype must be an integer or float type, not {found}")
    return found


class Numbers:
    """One number or a list of them, with every digit kept until their type is known."""

    def __init__(self, name: str, given: Any, count: int | None = None) -> None:
        """With a `count` of shapes, there may be a number for each."""
        self._name = name
        self._is_typed = hasattr(given, "dtype")
        if isinstance(given, np.ndarray) and np.any(getattr(given, "mask", False)):
            given = given.tolist()  # with None for each masked number, which is refused
        elif isinstance(given, Iterable) and not (self._is_typed or isinstance(given, _NO_LISTS)):
            given = list(given)
        self._array = self._read(given)
        if self._array.ndim and count is None:
            raise ValueError(f"{name} must be one number, not {given!r}")
        if self._array.ndim and self._array.shape != (count,):
            found = len(given) if self._array.ndim == 1 else self._array.shape
            raise ValueError(f"there are {found} values for {count} polygons")

    def types(self) -> Iterator[np.dtype[Any]]:
        """Yield those that might hold the numbers, the most natural first."""
        array = self._array
        if array.dtype.kind in "bf" or (self._is_typed and array.dtype != object):
            yield array.dtype
        if array.dtype.kind in "biu" or all(isinstance(n, int | np.integer) for n in array.flat):
            yield from map(np.dtype, ("int32", "int64", "uint64"))
        yield np.dtype("float64")

    def fits(self, dtype: np.dtype[Any]) -> bool:
        return bool(self._fitting(dtype).all())

    def cast(self, dtype: np.dtype[Any]) -> NDArray[Any]:
        fitting = self._fitting(dtype)
        if not fitting.all():
            index = int(fitting.argmin())
            raise ValueError(f"{self._say(self._array, index)}, which {dtype} cannot hold")
        return self._array.astype(dtype)

    def _read(self, given: Any) -> NDArray[Any]:
        try:
            array = np.asarray(given)
        except ValueError:
            array = np.fromiter(given, object)
        # NumPy reads a list with both 1 and 2 ** 63 as floats, which loses digits.
        is_rounded = array.dtype.kind == "f" and not self._is_typed and (abs(array) > 2**53).any()
        if array.dtype.kind in _NUMERIC and not is_rounded:
            return array
        array = array if array.dtype == object else np.array(given, object)
        for index, number in enumerate(array.flat):
            if not isinstance(number, Real | np.bool_):
                raise TypeError(f"{self._say(array, index)}, which is no number")
        return array

    def _fitting(self, dtype: np.dtype[Any]) -> NDArray[np.bool_]:
        """A float type may round a number, but not to infinity. Other types must keep it."""
        array = self._array.reshape(-1)
        with np.errstate(all="ignore"):
            if array.dtype == object:
                return np.array([_holds(dtype, number) for number in array], bool)
            cast = array.astype(dtype)
            if dtype.kind == "f":
                return np.asarray(np.isfinite(cast) == np.isfinite(array))
            return np.asarray((cast.astype(array.dtype) == array) & ((cast < 0) == (array < 0)))

    def _say(self, array: NDArray[Any], index: int) -> str:
        number = array.item(index)
        if array.ndim == 0:
            return f"{self._name} is {number!r}"
        return f"polygon {index} has the value {number!r}"


def _holds(dtype: np.dtype[Any], number: Any) -> bool:
    try:
        cast = dtype.type(number)
        if dtype.kind == "f":
            return bool(np.isfinite(cast) == np.isfinite(float(number)))
        return bool(int(cast) == number)
    except (OverflowError, ValueError):
        return False


def natural_type(values: Numbers, fill: Numbers) -> np.dtype[Any]:
    """Return the type of the values, or a wider one if the fill needs that."""
    holding = (dtype for dtype in values.types() if values.fits(dtype) and fill.fits(dtype))
    return next(holding, np.dtype("float64"))
