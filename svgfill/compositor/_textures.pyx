"""Paint that is read from pixels: images, pattern tiles and the results of filters."""

from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from libc.math cimport fabs
from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libc.string cimport memset

from svgfill._arena cimport Arena, allocate
from svgfill.compositor._pixels cimport Pixel
from svgfill.compositor._shader cimport Shader
from svgfill.geometry._types cimport GUARD, Affine, Vec, invert, map_vec

cdef struct TextureShader:
    Shader shader
    const Texels* texels
    Affine to_texels
    bint smooth, repeat
    bint aligned  # texels fall on pixels one to one, moved by `shift`
    int32_t shift_x, shift_y


cdef class Texture:
    """A grid of premultiplied pixels, which need to be there only while a band reads them."""

    def __init__(self, int32_t width, int32_t height):
        if width < 1 or height < 1:
            raise ValueError("a texture needs at least one pixel")
        self.texels = Texels(NULL, width, height)

    def __dealloc__(self):
        PyBuffer_Release(&self.view)

    def load(self, pixels):
        self.unload()
        PyObject_GetBuffer(pixels, &self.view, PyBUF_SIMPLE)
        if self.view.len != 4 * <int64_t>self.texels.width * self.texels.height:
            raise ValueError("the pixels do not have the size of their texture")
        self.texels.pixels = <const Pixel*>self.view.buf

    def unload(self):
        self.texels.pixels = NULL
        PyBuffer_Release(&self.view)


cdef const Shader* make_texture_shader(
    Texture texture, const Affine* to_device, bint smooth, bint repeat, Arena* arena
) except? NULL:
    """Return NULL if the transform flattens the texture away."""
    cdef TextureShader* made = <TextureShader*>allocate(arena, 1, sizeof(TextureShader))
    cdef Affine* m = &made.to_texels
    if not invert(to_device, m):
        return NULL
    made.texels, made.smooth, made.repeat = &texture.texels, smooth, repeat
    made.shift_x, made.shift_y = (locate(m.e) + 128) >> 8, (locate(m.f) + 128) >> 8
    made.aligned = (
        fabs(m.a - 1) + fabs(m.b) + fabs(m.c) + fabs(m.d - 1) < 1e-9
        and fabs(m.e - made.shift_x) + fabs(m.f - made.shift_y) < 1e-3
        and fabs(m.e) + fabs(m.f) < 4 * <double>GUARD
    )
    made.shader = Shader(shade_texture, 4 if made.aligned else 40)
    return &made.shader


cdef inline int64_t locate(double position) noexcept nogil:
    """Round to 1/256 texel. Far positions, and NaN, are pulled in to where 32 bits hold them."""
    position = min(position, 1e9) if position > -1e9 else -1e9
    return <int64_t>(position * 256 + 256e9 + 0.5) - <int64_t>256e9


cdef inline int32_t texel_index(int32_t index, int32_t size, bint repeat) noexcept nogil:
    if <uint32_t>index < <uint32_t>size:
        return index
    if not repeat:
        return 0 if index < 0 else size - 1
    index %= size
    return index + size if index < 0 else index


cdef inline const Pixel* texel_row(const TextureShader* shader, int32_t y) noexcept nogil:
    cdef const Texels* texels = shader.texels
    return texels.pixels + <Py_ssize_t>texel_index(y, texels.height, shader.repeat) * texels.width


cdef inline uint64_t spread(Pixel pixel) noexcept nogil:
    return (<uint64_t>pixel << 24 | pixel) & 0x00ff00ff00ff00ffULL


cdef inline uint64_t mix(uint64_t a, uint64_t b, uint32_t share) noexcept nogil:
    return (a * (256 - share) + b * share + 0x0080008000800080ULL) >> 8 & 0x00ff00ff00ff00ffULL


cdef const Pixel* shade_texture(
    const Shader* base, int32_t x, int32_t y, int count, Pixel* buffer
) noexcept nogil:
    cdef const TextureShader* shader = <const TextureShader*>base
    cdef int32_t i, left, right, width = shader.texels.width
    cdef const Pixel* upper
    cdef const Pixel* lower
    cdef int64_t u, v
    cdef uint64_t mixed
    cdef Vec p
    if shader.texels.pixels == NULL:
        return <Pixel*>memset(buffer, 0, count * sizeof(Pixel))
    if shader.aligned:
        upper, left = texel_row(shader, y + shader.shift_y), x + shader.shift_x
        if shader.repeat:
            left = texel_index(left, width, True)
        if 0 <= left <= width - count:
            return upper + left
        for i in range(count):
            buffer[i] = upper[texel_index(left, width, False)]
            left = 0 if shader.repeat and left + 1 == width else left + 1
        return buffer
    for i in range(count):
        p = map_vec(&shader.to_texels, Vec(x + i + 0.5, y + 0.5))
        u, v = locate(p.x), locate(p.y)
        if not shader.smooth:
            left = texel_index(<int32_t>(u >> 8), width, shader.repeat)
            buffer[i] = texel_row(shader, <int32_t>(v >> 8))[left]
            continue
        u, v = u - 128, v - 128  # between the four nearest texel centres
        left = texel_index(<int32_t>(u >> 8), width, shader.repeat)
        right = texel_index(<int32_t>(u >> 8) + 1, width, shader.repeat)
        upper = texel_row(shader, <int32_t>(v >> 8))
        lower = texel_row(shader, <int32_t>(v >> 8) + 1)
        mixed = mix(
            mix(spread(upper[left]), spread(upper[right]), u & 255),
            mix(spread(lower[left]), spread(lower[right]), u & 255),
            v & 255,
        )
        buffer[i] = <Pixel>(mixed >> 24 | mixed)
    return buffer
