"""Animated GIF and WebP, encoded by Pillow from frames that are drawn as it asks for them."""

from __future__ import annotations

import io
import struct
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from PIL import Image

from svgfill.output.formats import webp_settings

_CLEAR = 255
"""The palette's last entry."""
_IS_CLEAR = [255] * 128 + [0] * 128
_LEAVE, _RESTORE_BACKGROUND = 1, 2
_LONGEST_DELAY = 655
_WEBP_FLAGS, _ANIMATED, _HAS_ALPHA = 20, 0x02, 0x10


def encode_gif(
    frames: Iterator[Image.Image], count: int, fps: float, loops: bool, opaque: bool
) -> bytes:
    """Each frame gets its own 255 colours. A pixel is either opaque or wholly transparent."""
    indexed = map(_indexed, frames)
    settings: dict[str, Any] = {"loop": 0} if loops else {}
    settings["disposal"] = _LEAVE if opaque else _RESTORE_BACKGROUND
    delays = _delays(count, fps, 10)
    try:
        return _encoded(next(indexed), "GIF", append_images=indexed, duration=delays, **settings)
    except (struct.error, OverflowError):  # which one depends on the version of Pillow
        # Pillow joins frames that are equal.
        raise ValueError(f"a GIF shows one picture for at most {_LONGEST_DELAY} seconds") from None


def _indexed(frame: Image.Image) -> Image.Image:
    image = frame.convert("RGB").quantize(_CLEAR)
    if frame.mode == "RGBA":
        palette = (image.getpalette() or [])[: 3 * _CLEAR]
        image.putpalette(palette + [0] * (3 * _CLEAR - len(palette)) + _unlike(palette))
        image.paste(_CLEAR, mask=frame.getchannel("A").point(_IS_CLEAR))
        image.info["transparency"] = _CLEAR
    return image


def _unlike(palette: list[int]) -> list[int]:
    """Pillow compares frames by colour, so the transparent entry needs one that no other has."""
    return [min(set(range(256)) - set(palette[::3])), 255, 1]


def encode_webp(
    frames: Iterator[Image.Image], count: int, fps: float, loops: bool, quality: int | None
) -> bytes:
    first = next(frames)
    # Pillow would make a list of `append_images`, but goes through a sequence with `seek`.
    sequence: Any = first.copy()
    sequence.n_frames, sequence.seek = count - 1, lambda _: sequence.paste(next(frames))
    settings = {"append_images": [sequence], "loop": 0 if loops else 1, **webp_settings(quality)}
    data = bytearray(_encoded(first, "WEBP", duration=_delays(count, fps, 1), **settings))
    # libwebp crops each frame. If all that is left is opaque, it forgets the clear canvas around.
    if first.mode == "RGBA" and data[12:16] == b"VP8X" and data[_WEBP_FLAGS] & _ANIMATED:
        data[_WEBP_FLAGS] |= _HAS_ALPHA
    return bytes(data)


def _delays(count: int, fps: float, step: int) -> list[int]:
    """In milliseconds, as multiples of `step`. The errors of rounding do not add up."""
    if 1 / fps > _LONGEST_DELAY:
        raise ValueError(f"a frame lasts at most {_LONGEST_DELAY} seconds, not {1 / fps:g}")
    starts = (round(1000 * index / fps / step) * step for index in range(count + 1))
    return [later - earlier for earlier, later in pairwise(starts)]


def _encoded(first: Image.Image, format: str, **settings: Any) -> bytes:
    file = io.BytesIO()
    first.save(file, format, save_all=True, **settings)
    return file.getvalue()
