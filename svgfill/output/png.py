"""A PNG writer that compresses each band on the thread that painted it.

Every band is a deflate stream of its own that ends on a byte boundary, so the bands join into one
by being written in order. Only the checksum has to be put together.
"""

from __future__ import annotations

import struct
import zlib
from collections.abc import Callable
from functools import partial
from time import perf_counter

from svgfill._base.prices import output as prices
from svgfill._base.types import Compression, Mode
from svgfill.compositor._painter import new_canvas
from svgfill.compositor.job import Job
from svgfill.output._png_rows import compress_rows, filter_rows

_NONE, _SUB, _UP, _PAETH = 0, 1, 2, 4
_COLOR_TYPES = {"RGBA": 6, "RGB": 2, "L": 0}
_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_ZLIB_HEADER = b"\x78\x01"
_ADLER_MODULUS = 65521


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
        self._width, self._height = size
        self._stride = 4 * self._width
        self._compression = compression
        self._job = job
        self._channels = len(mode)
        self._checksum = 1
        self._spare: list[bytearray] = []

    def canvas(self, rows: range) -> memoryview:
        size = self._stride * len(rows)
        try:
            buffer = self._spare.pop()
        except IndexError:
            buffer = new_canvas(size)
        return memoryview(buffer)[:size]

    def finish(self, rows: range, pixels: memoryview) -> Callable[[], None]:
        started = perf_counter()
        is_last = rows.stop == self._height
        data, checksum = compress_rows(pixels, self._width, self._channels, is_last)
        if self._compression == "small":
            thorough = self._compress_thoroughly(pixels, is_last)
            if len(thorough[0]) < len(data):
                data, checksum = thorough
        if not is_last:  # the last band may be too short to lend its buffer to another
            assert isinstance(pixels.obj, bytearray)
            self._spare.append(pixels.obj)
        self._job.report(prices.PNG_BYTE * len(data))
        if self._job.stats is not None:
            self._job.stats._add_time("encode", started)
        return partial(self._deliver, rows, data, checksum)

    def _compress_thoroughly(self, pixels: memoryview, is_last: bool) -> tuple[bytes, int]:
        """Try the filters with a quick setting of zlib, and give the best to the slowest one."""

        def deflate(filtered: bytes, level: int) -> bytes:
            stream = zlib.compressobj(level, zlib.DEFLATED, -15, 9)
            ending = zlib.Z_FINISH if is_last else zlib.Z_SYNC_FLUSH
            return stream.compress(filtered) + stream.flush(ending)

        methods = (_NONE, _SUB, _UP, _PAETH)
        tries = (filter_rows(pixels, self._width, self._channels, method) for method in methods)
        best = min(tries, key=lambda filtered: len(deflate(filtered, 4)))
        return deflate(best, 9), zlib.adler32(best)

    def _deliver(self, rows: range, data: bytes, checksum: int) -> None:
        length = len(rows) * (self._width * self._channels + 1)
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


def chunk(kind: bytes, data: bytes) -> bytes:
    checksum = zlib.crc32(data, zlib.crc32(kind))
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
