"""An animated PNG, written frame by frame and band by band, so that no frame is ever held.

Each frame replaces the whole of the one before, its transparent pixels too. The first is also the
still picture that a reader of plain PNG shows.
"""

from __future__ import annotations

import struct
from collections.abc import Callable
from fractions import Fraction
from functools import partial

from svgfill._base.types import Compression, Mode
from svgfill.compositor.job import Job
from svgfill.output.png import END, ImageData, chunk, header

_LARGEST_COUNT = 2**31 - 1
_LARGEST_TERM = 65535
"""Of the fraction that gives a frame's duration in seconds."""
_KEEP_AFTERWARDS, _REPLACE = 0, 0


class ApngWriter:
    """Passes the file's bytes to `write`. It is complete once `frames` frames have been painted.

    The animation runs `plays` times, or for ever if that is 0.
    """

    def __init__(
        self,
        write: Callable[[bytes], object],
        size: tuple[int, int],
        frames: int,
        plays: int = 0,
        dpi: float | None = None,
        compression: Compression = "fast",
        mode: Mode = "RGBA",
    ) -> None:
        if not 0 < frames <= _LARGEST_COUNT:
            raise ValueError(f"an animated PNG has 1 to {_LARGEST_COUNT} frames, not {frames}")
        if not 0 <= plays <= _LARGEST_COUNT:
            raise ValueError(f"an animated PNG cannot play {plays} times")
        self._write, self._size, self._frames = write, size, frames
        self._compression, self._mode = compression, mode
        self._header = header(size, dpi, mode) + chunk(b"acTL", struct.pack(">II", frames, plays))
        self._begun = self._finished = self._sequence = 0

    def frame(self, seconds: float, job: Job) -> ImageData:
        """Return the receiver for the bands of the next frame, which shows for `seconds`."""
        if self._begun != self._finished:
            raise ValueError("the frame before has not been painted to its end")
        if self._begun == self._frames:
            raise ValueError(f"all {self._frames} frames have been written")
        control = struct.pack(
            ">4I2H2B", *self._size, 0, 0, *_as_fraction(seconds), _KEEP_AFTERWARDS, _REPLACE
        )
        self._begun += 1
        deliver = partial(self._deliver, control)
        return ImageData(deliver, self._size, self._compression, job, self._mode)

    def _deliver(self, control: bytes, rows: range, data: bytes) -> None:
        is_first = self._finished == 0
        pieces = []
        if rows.start == 0:
            pieces += [self._header if is_first else b"", self._numbered(b"fcTL", control)]
        pieces.append(chunk(b"IDAT", data) if is_first else self._numbered(b"fdAT", data))
        if rows.stop == self._size[1]:
            self._finished += 1
            if self._finished == self._frames:
                pieces.append(END)
        self._write(b"".join(pieces))

    def _numbered(self, kind: bytes, data: bytes) -> bytes:
        self._sequence += 1
        return chunk(kind, struct.pack(">I", self._sequence - 1) + data)


def _as_fraction(seconds: float) -> tuple[int, int]:
    if not 0 <= seconds <= _LARGEST_TERM:
        raise ValueError(
            f"a frame of an animated PNG lasts from 0 to {_LARGEST_TERM} seconds, not {seconds:g}"
        )
    nearest = Fraction(seconds).limit_denominator(int(_LARGEST_TERM / max(seconds, 1)))
    return nearest.numerator, nearest.denominator
