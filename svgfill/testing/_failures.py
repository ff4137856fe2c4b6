"""What the report shows of a comparison that failed."""

from __future__ import annotations

import base64
from typing import TypedDict

from svgfill.testing._compare import Comparison
from svgfill.testing._pixels import Pixels, encode_png
from svgfill.testing._regions import Region, find_regions

_MOST_BOXES = 50


class Failure(TypedDict):
    """Plain data only, so that it can travel from an xdist worker."""

    title: str
    verdict: str
    details: str
    images: dict[str, str]
    """Base64 PNG files by role; a role is absent if there is no such image."""
    regions: list[Region]


def not_compared(title: str, reason: str, **images: Pixels) -> Failure:
    details = f"{reason[:1].upper()}{reason[1:]}."
    verdict = "The images could not be compared."
    return Failure(title=title, verdict=verdict, details=details, images=_png(images), regions=[])


def mismatch(title: str, comparison: Comparison, reference: object) -> Failure:
    actual, expected = comparison.actual, comparison.expected
    images = _png({"actual": actual, "expected": expected, "difference": comparison.difference()})
    if actual.shape != expected.shape:
        sizes = (f"{image.shape[1]} by {image.shape[0]}" for image in (expected, actual))
        verdict, details, regions = "The size changed from {} to {} pixels.".format(*sizes), "", []
    else:
        regions = find_regions(comparison._distances, comparison._tolerance)
        pixels = _counted(comparison.differing_pixels, "pixel")
        verdict = f"{pixels} changed, in {_counted(len(regions), 'place')}."
        details = _measures(comparison)
        if len(regions) > _MOST_BOXES:
            details += f"The {_MOST_BOXES} largest places are boxed. "
    details += f"The reference is {reference}."
    return Failure(
        title=title, verdict=verdict, details=details, images=images, regions=regions[:_MOST_BOXES]
    )


def _measures(comparison: Comparison) -> str:
    share = 100 * comparison.differing_pixels / comparison._distances.size
    amount = "less than 0.1" if share < 0.1 else f"{share:.1f}".removesuffix(".0")
    largest = _counted(comparison.largest_difference, "level")
    text = f"That is {amount}% of the image. The largest change is {largest} out of 255. "
    if comparison._tolerance:
        text += f"Changes of up to {_counted(comparison._tolerance, 'level')} are not counted. "
    if comparison._max_pixels:
        text += f"Up to {_counted(comparison._max_pixels, 'pixel')} may change. "
    return text


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _png(images: dict[str, Pixels]) -> dict[str, str]:
    return {role: base64.b64encode(encode_png(image)).decode() for role, image in images.items()}
