"""The colour spaces that PNG and AVIF name by the numbers of ITU-T H.273."""

from svgfill.markup.bitmaps.decoded import Space

_D65, _ILLUMINANT_C = (0.3127, 0.3290), (0.310, 0.316)
_NTSC = (*_D65, 0.630, 0.340, 0.310, 0.595, 0.155, 0.070)
_P3 = (0.680, 0.320, 0.265, 0.690, 0.150, 0.060)
SRGB_CHROMATICITIES = (*_D65, 0.64, 0.33, 0.30, 0.60, 0.15, 0.06)
_PRIMARIES = {
    1: None,
    4: (*_ILLUMINANT_C, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08),
    5: (*_D65, 0.64, 0.33, 0.29, 0.60, 0.15, 0.06),  # PAL
    6: _NTSC,
    7: _NTSC,
    8: (*_ILLUMINANT_C, 0.681, 0.319, 0.243, 0.692, 0.145, 0.049),  # film
    9: (*_D65, 0.708, 0.292, 0.170, 0.797, 0.131, 0.046),  # BT.2020
    10: (1 / 3, 1 / 3, 1, 0, 0, 1, 0, 0),  # XYZ
    11: (0.314, 0.351, *_P3),  # cinema
    12: (*_D65, *_P3),  # Display P3
    22: (*_D65, 0.630, 0.340, 0.295, 0.605, 0.155, 0.077),
}
TELEVISION = (1, 6, 11, 14, 15)
_CURVES: dict[int, float | str] = {
    **dict.fromkeys(TELEVISION, 2.4),
    4: 2.2,
    5: 2.8,
    7: "240M",
    8: 1.0,
    13: "sRGB",
    16: "PQ",
    17: "cinema",
    18: "HLG",
}


def named_space(primaries: int, curve: int) -> Space | None:
    """None if either number is one that Chromium ignores."""
    if primaries not in _PRIMARIES or curve not in _CURVES:
        return None
    return Space(_CURVES[curve], _PRIMARIES[primaries])
