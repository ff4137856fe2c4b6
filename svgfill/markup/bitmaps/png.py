"""PNG. Pillow gets only the chunks that make the pixels, since any other can make it give up."""

from __future__ import annotations

import io
import struct
import zlib

from PIL.Image import Image
from PIL.PngImagePlugin import PngImageFile

from svgfill._base.limits import Budget
from svgfill._base.prices.bitmaps import PART, PROFILE_BYTE
from svgfill.markup.bitmaps.code_points import named_space
from svgfill.markup.bitmaps.decoded import Decoded, Space, charge_pixels

_SIGNATURE_BYTES = 8
_GREY, _RGB, _PALETTE = 0, 2, 3
_CHANNELS = {_GREY: 1, _RGB: 3, _PALETTE: 1, 4: 2, 6: 4}
_LARGEST_PROFILE = 1 << 23
_BEST_RATIO = 1032  # of zlib
_UNIT = 100_000  # of gamma and of chromaticities
_NEARLY_SRGB = 0.05
"""A gamma within this share of 1 / 2.2 stands for sRGB, unless there are chromaticities."""
_INFLATED_AT_ONCE = 1 << 12


def decode(data: bytes, budget: Budget) -> Decoded:
    chunks, stream = _read_chunks(data, budget)
    if len(chunks.get(b"IHDR", b"")) < 13:
        raise ValueError("its header is damaged")
    image = _opened(data, chunks, stream)
    width, height = image.size
    charge_pixels(image.size, budget)
    rows = None
    try:
        image.load()
    except OSError:
        rows = _whole_rows(chunks[b"IHDR"], stream)
        if not 0 < rows < height:
            raise
        header = struct.pack(">II", width, rows) + chunks[b"IHDR"][8:]
        image = _opened(data, chunks | {b"IHDR": header}, stream).crop((0, 0, width, height))
    _set_transparent_color(image, chunks)
    if b"eXIf" in chunks:
        image.info["exif"] = chunks[b"eXIf"]
    if (space := _named_space(chunks.get(b"cICP", b""))) is None:
        image.info["icc_profile"] = _profile(chunks.get(b"iCCP", b""), budget)
        space = _measured_space(chunks)
    return Decoded(image, space, rows)


def _read_chunks(data: bytes, budget: Budget) -> tuple[dict[bytes, bytes], bytes]:
    """Return the first sound chunk of each name that comes before the pixels, and the pixels."""
    chunks: dict[bytes, bytes] = {}
    parts = []
    start = _SIGNATURE_BYTES
    while start + 8 <= len(data):
        budget.spend("load_work", PART, "reading an image")
        length, name = struct.unpack_from(">I4s", data, start)
        end = start + 8 + length
        body = memoryview(data)[start + 8 : end]
        if name == b"IEND":
            break
        if name == b"IDAT":
            parts.append(body)
        elif not parts and data[end : end + 4] == _checksum(name, body):
            chunks.setdefault(name, bytes(body))
        start = end + 4
    return chunks, b"".join(parts)


def _checksum(name: bytes, body: bytes | memoryview) -> bytes:
    return zlib.crc32(body, zlib.crc32(name)).to_bytes(4)


def _opened(data: bytes, chunks: dict[bytes, bytes], stream: bytes) -> Image:
    has_palette = chunks[b"IHDR"][9] == _PALETTE
    if has_palette and b"PLTE" not in chunks:
        raise ValueError("its palette is damaged")
    names = (b"IHDR", b"PLTE", b"tRNS") if has_palette else (b"IHDR",)
    kept = {name: chunks[name] for name in names if name in chunks}
    if len(kept.get(b"tRNS", b"")) > 256:
        del kept[b"tRNS"]
    file = io.BytesIO()
    file.write(data[:_SIGNATURE_BYTES])
    for name, body in (kept | {b"IDAT": stream, b"IEND": b""}).items():
        file.writelines([len(body).to_bytes(4), name, body, _checksum(name, body)])
    file.seek(0)
    return PngImageFile(file)


def _whole_rows(header: bytes, stream: bytes) -> int:
    """How many rows a stream that is cut short holds. An interlaced one has no whole rows."""
    width, height, depth, color_type, is_interlaced = struct.unpack_from(">IIBB2xB", header)
    row_bytes = 1 + (width * depth * _CHANNELS[color_type] + 7) // 8
    inflater, size = zlib.decompressobj(), 0
    for start in range(0, 0 if is_interlaced else len(stream), _INFLATED_AT_ONCE):
        size += len(inflater.decompress(stream[start : start + _INFLATED_AT_ONCE]))
        if inflater.eof or size >= height * row_bytes:
            break
    return int(size // row_bytes)


def _set_transparent_color(image: Image, chunks: dict[bytes, bytes]) -> None:
    """Scale the colour as Pillow scales the pixels: all to 8 bits, but for 16-bit grey."""
    depth, color_type = chunks[b"IHDR"][8:10]
    key = chunks.get(b"tRNS", b"")
    if color_type == _RGB and len(key) >= 6:
        image.info["transparency"] = tuple(key[depth != 16 : 6 : 2])
    elif color_type == _GREY and len(key) >= 2:
        if depth == 16:
            image.info["transparency"] = int.from_bytes(key[:2])
        elif key[1] < 1 << depth:
            image.info["transparency"] = key[1] * 255 // ((1 << depth) - 1)


def _profile(chunk: bytes, budget: Budget) -> bytes | None:
    _, _, packed = chunk.partition(b"\0")
    try:
        profile = zlib.decompressobj().decompress(packed[1:], _LARGEST_PROFILE)
    except zlib.error:
        profile = None
    size = min(_BEST_RATIO * len(packed), _LARGEST_PROFILE) if profile is None else len(profile)
    budget.spend("load_work", PROFILE_BYTE * size, "reading an image")
    return profile


def _named_space(chunk: bytes) -> Space | None:
    is_full_range_rgb = chunk[2:] == b"\0\1"
    return named_space(chunk[0], chunk[1]) if is_full_range_rgb else None


def _measured_space(chunks: dict[bytes, bytes]) -> Space | None:
    """That of gAMA and cHRM. Without a gamma, the chromaticities do not count."""
    gamma, chromaticities = chunks.get(b"gAMA", b""), chunks.get(b"cHRM", b"")
    if b"sRGB" in chunks or len(gamma) != 4 or not any(gamma):
        return None
    power = _UNIT / int.from_bytes(gamma)
    if len(chromaticities) == 32:
        return Space(power, tuple(n / _UNIT for n in struct.unpack(">8I", chromaticities)))
    return None if abs(2.2 / power - 1) <= _NEARLY_SRGB else Space(power)
