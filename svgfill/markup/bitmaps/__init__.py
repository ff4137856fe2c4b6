"""Decodes bitmaps into upright, premultiplied sRGB pixels, as a browser shows them.

Pillow does the decoding. Each format's module first takes out what Pillow would refuse, and reads
what it would overlook. Naming each decoder keeps Pillow's other formats, and its process-wide size
limit, out of it.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING

from svgfill._base.errors import LimitError
from svgfill.markup.resources import Unavailable

if TYPE_CHECKING:
    from svgfill._base.limits import Budget
    from svgfill.scene import Bitmap

# How each format starts, and the module that reads it.
_FORMATS = {
    "PNG": (rb"\x89PNG\r\n\x1a\n", "png"),
    "JPEG": (rb"\xff\xd8\xff", "jpeg"),
    "GIF": (rb"GIF8[79]a", "gif"),
    "WEBP": (rb"RIFF....WEBP", "webp"),
    "AVIF": (rb"....ftyp(....){0,12}avi[fs]", "avif"),
    "BMP": (rb"BM.{13}\0\0\0", "bmp"),
    "ICO": (rb"\0\0[\1\2]\0[^\0]\0", "ico"),
    "TIFF": (rb"II[*+]\0|MM\0[*+]", None),
    "HEIC": (rb"....ftyp(hei[cx]|hev[cx]|m[is]f1)", None),
    "JPEG XL": (rb"\xff\x0a|\0\0\0\x0cJXL ", None),
    "JPEG 2000": (rb"\xff\x4f\xff\x51|\0\0\0\x0cjP  ", None),
    "Photoshop": (rb"8BPS", None),
    "PDF": (rb"%PDF-", None),
    "PostScript": (rb"%!PS|\xc5\xd0\xd3\xc6", None),
    "EMF": (rb"\x01\0\0\0.{36} EMF", None),
    "WMF": (rb"\xd7\xcd\xc6\x9a", None),
}
_DRAWN = "PNG, JPEG, GIF, WebP, AVIF, BMP, ICO or SVG"
_HEAD_BYTES = 4096


def decode_bitmap(
    data: bytes, budget: Budget, warn: Callable[[str], object] | None = None
) -> Bitmap | None:
    """Decode the first frame. None means that `data` may be SVG, and all else is `Unavailable`.

    `warn` is told if only a part of the picture is there.
    """
    kind = next((k for k, (start, _) in _FORMATS.items() if re.match(start, data, re.DOTALL)), None)
    if kind is None:
        if _is_binary(data[:_HEAD_BYTES]):
            raise Unavailable(f"its data is not {_DRAWN}")
        return None
    if (module := _FORMATS[kind][1]) is None:
        raise Unavailable(f"the {kind} format is not supported; use {_DRAWN}")

    from svgfill.markup.bitmaps.pixels import to_bitmap

    try:
        decoded = import_module(f"{__name__}.{module}").decode(data, budget)
        bitmap = to_bitmap(decoded, budget)
    except (LimitError, MemoryError, Unavailable):
        raise
    except Exception as error:  # Pillow's decoders raise many unrelated types.
        raise Unavailable(f"the {kind} data is broken ({error})") from error
    if decoded.whole_rows is not None and warn is not None:
        warn(f"the {kind} data is cut short")
    return bitmap


def _is_binary(head: bytes) -> bool:
    """Whether it is neither gzip nor text. Without its zeros, UTF-16 markup reads as ASCII."""
    text = head.replace(b"\0", b"")
    if head.startswith(b"\x1f\x8b") or re.match(rb"[\s\xef\xbb\xbf\xfe\xff]*<[?!\w]", text):
        return False
    return b"<svg" not in text and re.search(rb"[\0-\x08\x0e-\x1f\xf8-\xff]", head) is not None
