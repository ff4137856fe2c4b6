# The blend modes of Compositing and Blending 1, shared by the compositor and feBlend.

from libc.math cimport fabsf, sqrtf


cdef enum:  # In the order of scene.BLEND_MODES.
    BLEND_NORMAL
    BLEND_MULTIPLY
    BLEND_SCREEN
    BLEND_OVERLAY
    BLEND_DARKEN
    BLEND_LIGHTEN
    BLEND_COLOR_DODGE
    BLEND_COLOR_BURN
    BLEND_HARD_LIGHT
    BLEND_SOFT_LIGHT
    BLEND_DIFFERENCE
    BLEND_EXCLUSION
    BLEND_HUE
    BLEND_SATURATION
    BLEND_COLOR
    BLEND_LUMINOSITY
    BLEND_PLUS_LIGHTER


cdef inline void blend_pixel(int mode, const float* source, float* backdrop) noexcept nogil:
    """Blend `source` onto `backdrop`, in place. Both are premultiplied RGBA from 0 to 1."""
    cdef float one = 1, above = source[3], below = backdrop[3]
    cdef float[3] top, bottom, mixed
    cdef int c
    if mode == BLEND_PLUS_LIGHTER:
        for c in range(4):
            backdrop[c] = min(source[c] + backdrop[c], one)
        return
    if mode == BLEND_NORMAL or above <= 0 or below <= 0:
        for c in range(4):
            backdrop[c] = source[c] + backdrop[c] * (one - above)
        return
    for c in range(3):
        top[c] = min(source[c] / above, one)
        bottom[c] = min(backdrop[c] / below, one)
    if mode >= BLEND_HUE:
        _mix_colors(mode, top, bottom, mixed)
    else:
        for c in range(3):
            mixed[c] = _mix_channel(mode, top[c], bottom[c])
    for c in range(3):
        backdrop[c] = (
            source[c] * (one - below) + backdrop[c] * (one - above) + above * below * mixed[c]
        )
    backdrop[3] = above + below * (one - above)


cdef inline float _mix_channel(int mode, float top, float bottom) noexcept nogil:
    cdef float one = 1
    if mode == BLEND_MULTIPLY:
        return top * bottom
    if mode == BLEND_SCREEN:
        return top + bottom - top * bottom
    if mode == BLEND_OVERLAY:
        return _hard_light(bottom, top)
    if mode == BLEND_DARKEN:
        return min(top, bottom)
    if mode == BLEND_LIGHTEN:
        return max(top, bottom)
    if mode == BLEND_COLOR_DODGE:
        if bottom <= 0:
            return 0
        return one if top >= one else min(one, bottom / (one - top))
    if mode == BLEND_COLOR_BURN:
        if bottom >= one:
            return one
        return 0 if top <= 0 else one - min(one, (one - bottom) / top)
    if mode == BLEND_HARD_LIGHT:
        return _hard_light(top, bottom)
    if mode == BLEND_SOFT_LIGHT:
        return _soft_light(top, bottom)
    if mode == BLEND_DIFFERENCE:
        return fabsf(top - bottom)
    return top + bottom - 2 * top * bottom


cdef inline float _hard_light(float top, float bottom) noexcept nogil:
    if top <= 0.5:
        return 2 * top * bottom
    return 1 - 2 * (1 - top) * (1 - bottom)


cdef inline float _soft_light(float top, float bottom) noexcept nogil:
    if top <= 0.5:
        return bottom - (1 - 2 * top) * bottom * (1 - bottom)
    cdef float lifted = sqrtf(bottom)
    if bottom <= 0.25:
        lifted = ((16 * bottom - 12) * bottom + 4) * bottom
    return bottom + (2 * top - 1) * (lifted - bottom)


cdef inline void _mix_colors(
    int mode, const float* top, const float* bottom, float* mixed
) noexcept nogil:
    """Take hue, saturation and luminosity each from the colour that the mode names."""
    cdef const float* hue = top if mode == BLEND_HUE or mode == BLEND_COLOR else bottom
    cdef const float* saturation = (
        top if mode == BLEND_SATURATION or mode == BLEND_COLOR else bottom
    )
    cdef float spread = _highest(hue) - _lowest(hue)
    cdef float wanted = _highest(saturation) - _lowest(saturation)
    cdef int c
    for c in range(3):
        mixed[c] = (hue[c] - _lowest(hue)) * wanted / spread if spread > 0 else 0
    _set_luminosity(mixed, _luminosity(top if mode == BLEND_LUMINOSITY else bottom))


cdef inline void _set_luminosity(float* color, float wanted) noexcept nogil:
    """Shift `color` to a luminosity, then pull it towards that grey until it is in gamut."""
    cdef float shift = wanted - _luminosity(color)
    cdef float low = _lowest(color) + shift, high = _highest(color) + shift, pull = 1
    cdef int c
    if low < 0 and low < wanted:
        pull = wanted / (wanted - low)
    elif high > 1 and high > wanted:
        pull = (1 - wanted) / (high - wanted)
    for c in range(3):
        color[c] = wanted + (color[c] + shift - wanted) * pull


cdef inline float _luminosity(const float* color) noexcept nogil:
    return 0.3 * color[0] + 0.59 * color[1] + 0.11 * color[2]


cdef inline float _lowest(const float* color) noexcept nogil:
    return min(color[0], color[1], color[2])


cdef inline float _highest(const float* color) noexcept nogil:
    return max(color[0], color[1], color[2])
