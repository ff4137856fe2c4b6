"""Find the images that `svgfill-compare` compares, and the reference of each."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

_SVG = (".svg", ".svgz")
_BITMAP = (".png", ".webp", ".gif", ".jpg", ".jpeg")


class Pair(NamedTuple):
    name: str
    actual: Path | None
    expected: Path
    """Where the reference is, or where a missing one belongs."""


def find_pairs(actual: Path, expected: Path, may_be_new: bool) -> list[Pair]:
    """`may_be_new` says that `expected` need not exist yet."""
    for path in [actual] if may_be_new else [actual, expected]:
        if not path.exists():
            raise ValueError(f"{path} does not exist")
    if expected.exists() and actual.is_dir() != expected.is_dir():
        raise ValueError("give two files or two folders, not one of each")
    if not actual.is_dir():
        return [Pair(str(actual), actual, expected)]
    actuals, expecteds = _images_in(actual), _images_in(expected)
    if not actuals and not expecteds:
        raise ValueError(f"there are no images in {actual} or in {expected}")
    if expected.exists() and actual.samefile(expected):  # Each drawing lies beside its reference.
        actuals, expecteds = _images_in(actual, _SVG), _images_in(expected, _BITMAP)
    return [
        pair
        for stem in sorted(actuals.keys() | expecteds.keys())
        for pair in _pair_up(stem, actuals.get(stem, {}), expecteds.get(stem, {}), expected)
    ]


def _images_in(
    folder: Path, suffixes: tuple[str, ...] = _SVG + _BITMAP
) -> dict[str, dict[str, Path]]:
    """The images below `folder`, by relative name without the suffix and then by suffix."""
    images: dict[str, dict[str, Path]] = {}
    for path in sorted(folder.rglob("*")):
        if path.suffix.lower() in suffixes and path.is_file():
            stem = path.relative_to(folder).with_suffix("").as_posix()
            images.setdefault(stem, {})[path.suffix] = path
    return images


def _pair_up(
    stem: str, actuals: dict[str, Path], expecteds: dict[str, Path], references: Path
) -> list[Pair]:
    """Pair files of one name: by suffix where both sides have it, else with what there is."""
    any_actual = next(iter(actuals.values()), None)
    any_expected = expecteds.get(".png") or next(
        iter(expecteds.values()), references / f"{stem}.png"
    )
    pairs = [
        Pair(stem + suffix, path, expecteds.get(suffix, any_expected))
        for suffix, path in actuals.items()
    ]
    paired = {pair.expected for pair in pairs}
    return pairs + [
        Pair(stem + suffix, any_actual, path)
        for suffix, path in expecteds.items()
        if path not in paired
    ]
