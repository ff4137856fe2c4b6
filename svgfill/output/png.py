"""A PNG writer that compresses each band on the thread that painted it.

Every band is a deflate stream of its own that ends on a byte boundary, so the bands join into one
by being written in order. Only the checksum has to be put together.
"""

from __future__ import annotations

import struct
from collections.abc import Callable
from functools import partial
from time import perf_counter

from isal import isal_zlib

from svgfill._base.types import Compression, Mode
from svgfill.compositor._painter import new_canvas
from svgfill.compositor._straighten import pack, straighten
from svgfill.compositor.drawing import BAND_PIXELS
from svgfill.compositor.job import Job
from svgfill.output._png_filters import filter_rows, quick_filter

_NONE, _SUB, _UP, _PAETH = 0, 1, 2, 4
_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_ZLIB_HEADER = b"\x78\x01"
_ONE_STORED_BYTE = b"\x00\x01\x00\xfe\xff"
_ADLER_MODULUS = 65521
_WORK_PER_BYTE = 12
"""Of the file: what compresses badly also compresses slowly."""


_COLOR_TYPES = {"RGBA": 6, "RGB": 2, "L": 0}


class ImageData:
    """Receives bands from the compositor, and passes their zlib stream to `deliver` in pieces.

    In the modes without alpha, the bands must be opaque.
    """

    def __init__(
        self,
        deliver: Callable[[range, bytes], object],
        size: tuple[int, int],
        compression: Compression,
        job: Job,
        mode: Mode = "RGBA",
    ) -> None:
        self._take = deliver
        self._stride, self._height = 4 * size[0], size[1]
        self._compression = compression
        self._job = job
        self._mode = mode
        self._checksum = 1
        self._spare: list[bytearray] = []

    def add_picture(self, pixels: memoryview) -> None:
        """Take all the premultiplied rows at once."""
        step = max(BAND_PIXELS * 4 // self._stride, 1)
        for top in range(0, self._height, step):
            rows = range(top, min(top + step, self._height))
            band = self.canvas(rows)
            band[:] = pixels[rows.start * self._stride : rows.stop * self._stride]
            self.finish(rows, band)()

    def canvas(self, rows: range) -> memoryview:
        """The front of a buffer whose back has room for the same rows once they are filtered."""
        size = self._stride * len(rows)
        try:
            buffer = self._spare.pop()
        except IndexError:
            buffer = new_canvas(2 * size + len(rows))
        return memoryview(buffer)[:size]

    def finish(self, rows: range, pixels: memoryview) -> Callable[[], None]:
        started = perf_counter()
        buffer = pixels.obj
        assert isinstance(buffer, bytearray)
        filtered = memoryview(buffer)[len(pixels) : 2 * len(pixels) + len(rows)]
        is_last = rows.stop == self._height
        straighten(pixels)
        if self._mode != "RGBA":
            size = self._stride // 4 * len(self._mode) + 1
            filtered = filtered[: size * len(rows)]
            for y in range(len(rows)):
                filtered[y * size] = _NONE
                row = pixels[y * self._stride : (y + 1) * self._stride]
                pack(row, filtered[y * size + 1 : (y + 1) * size], self._mode)
            data = _deflate_fast(filtered, is_last)
        elif self._compression == "fast":
            filter_rows(pixels, self._stride, quick_filter(pixels, self._stride), filtered)
            data = _deflate_fast(filtered, is_last)
        else:
            data = self._deflate_small(pixels, filtered, is_last)
        self._job.report(_WORK_PER_BYTE * len(data))
        deliver = partial(self._deliver, rows, data, isal_zlib.adler32(filtered), len(filtered))
        if not is_last:  # the last band may be too short to lend its buffer to another
            self._spare.append(buffer)
        if self._job.stats is not None:
            self._job.stats._add_time("encode", started)
        return deliver

    def _deflate_small(self, pixels: memoryview, filtered: memoryview, is_last: bool) -> bytes:
        """Try the filters with a quick setting, and give the best to the thorough one."""
        import zlib

        def deflate(method: int, level: int) -> bytes:
            filter_rows(pixels, self._stride, method, filtered)
            stream = zlib.compressobj(level, zlib.DEFLATED, -15, 9)
            ending = zlib.Z_FINISH if is_last else zlib.Z_SYNC_FLUSH
            return stream.compress(filtered) + stream.flush(ending)

        return deflate(min((_NONE, _SUB, _UP, _PAETH), key=lambda m: len(deflate(m, 4))), 9)

    def _deliver(self, rows: range, data: bytes, checksum: int, length: int) -> None:
        self._checksum = _join_checksums(self._checksum, checksum, length)
        if rows.start == 0:
            data = _ZLIB_HEADER + data
        if rows.stop == self._height:
            data += struct.pack(">I", self._checksum)
        self._take(rows, data)


class PngWriter(ImageData):
    """Receives bands from the compositor, and passes the file's bytes to `write`."""

    def __init__(
        self,
        write: Callable[[bytes], object],
        size: tuple[int, int],
        dpi: float | None,
        compression: Compression,
        job: Job,
        mode: Mode = "RGBA",
    ) -> None:
        def deliver(rows: range, data: bytes) -> None:
            before = header(size, dpi, mode) if rows.start == 0 else b""
            write(before + chunk(b"IDAT", data) + (END if rows.stop == size[1] else b""))

        super().__init__(deliver, size, compression, job, mode)


def header(size: tuple[int, int], dpi: float | None, mode: Mode) -> bytes:
    """Return the signature and the chunks that describe the picture."""
    start = _SIGNATURE + chunk(b"IHDR", struct.pack(">II5B", *size, 8, _COLOR_TYPES[mode], 0, 0, 0))
    if dpi is None:
        return start
    per_metre = min(max(round(dpi / 0.0254), 1), 2**31 - 1)
    return start + chunk(b"pHYs", struct.pack(">IIB", per_metre, per_metre, 1))


def _deflate_fast(filtered: memoryview, is_last: bool) -> bytes:
    # With no history, isal's choice of matches varies with where its memory lies, and so from
    # thread to thread. So the first byte is stored as it is, and given to isal as its history.
    first = bytes(filtered[:1])
    stream = isal_zlib.compressobj(1, isal_zlib.DEFLATED, -15, zdict=first)
    ending = isal_zlib.Z_FINISH if is_last else isal_zlib.Z_SYNC_FLUSH
    return b"".join((_ONE_STORED_BYTE, first, stream.compress(filtered[1:]), stream.flush(ending)))


def chunk(kind: bytes, data: bytes) -> bytes:
    checksum = isal_zlib.crc32(data, isal_zlib.crc32(kind))
    return b"".join((struct.pack(">I", len(data)), kind, data, struct.pack(">I", checksum)))


def _join_checksums(first: int, second: int, second_length: int) -> int:
    """Adler-32 is 1 plus the sum of the bytes, and above it the sum of those running sums."""
    carried = (first & 0xFFFF) - 1
    low = carried + (second & 0xFFFF)
    high = (first >> 16) + (second >> 16) + carried * second_length
    return high % _ADLER_MODULUS << 16 | low % _ADLER_MODULUS


END = chunk(b"IEND", b"")

# glibc gives freed memory back to the system once there is more than twice the largest block that
# it has seen freed. Showing it a large one spares each small picture a hundred page faults.
new_canvas(4 << 20)
