"""Paint that is read from pixels: images, pattern tiles and the results of filters."""

from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from libc.math cimport fabs, floor
from libc.stdint cimport INT64_MIN, int32_t, int64_t, uint32_t, uint64_t

from svgfill._arena cimport Arena, allocate
from svgfill.compositor._pixels cimport Pixel
from svgfill.compositor._shader cimport Shader
from svgfill.geometry._types cimport GUARD, Affine, Vec, invert, map_vec

cdef struct TextureShader:
    Shader shader
    const Texels* texels
    Affine to_texels
    bint repeat
    int32_t shift_x, shift_y  # from pixels to texels, where they fall on each other one to one

cdef int32_t[256][4] CUBIC_WEIGHTS
cdef Pixel CLEAR = 0  # the one texel of a texture that is not loaded


cdef class Texture:
    """A grid of premultiplied pixels, which need to be there only while a band reads them."""

    def __cinit__(self, int32_t width, int32_t height):
        if width < 1 or height < 1:
            raise ValueError("a texture needs at least one pixel")
        self.width, self.height = width, height
        self.unload()

    def __dealloc__(self):
        PyBuffer_Release(&self.view)

    def load(self, pixels):
        self.unload()
        PyObject_GetBuffer(pixels, &self.view, PyBUF_SIMPLE)
        if self.view.len != 4 * <int64_t>self.width * self.height:
            raise ValueError("the pixels do not have the size of their texture")
        self.texels = Texels(<const Pixel*>self.view.buf, self.width, self.height)

    def unload(self):
        self.texels = Texels(&CLEAR, 1, 1)
        PyBuffer_Release(&self.view)


cdef const Shader* make_texture_shader(
    Texture texture, const Affine* to_device, str sampling, bint repeat, Arena* arena
) except? NULL:
    """Return NULL if the transform flattens the texture away."""
    cdef TextureShader* made = <TextureShader*>allocate(arena, 1, sizeof(TextureShader))
    cdef Affine* m = &made.to_texels
    if not invert(to_device, m):
        return NULL
    made.texels, made.repeat = &texture.texels, repeat
    made.shift_x, made.shift_y = (locate(m.e) + 128) >> 8, (locate(m.f) + 128) >> 8
    if (
        fabs(m.a - 1) + fabs(m.b) + fabs(m.c) + fabs(m.d - 1) < 1e-9
        and fabs(m.e - made.shift_x) + fabs(m.f - made.shift_y) < 1e-3
        and fabs(m.e) + fabs(m.f) < 4 * <double>GUARD
    ):
        made.shader = Shader(shade_aligned, 4)
    elif sampling == "nearest":
        made.shader = Shader(shade_nearest, 16)
    elif sampling == "linear":
        made.shader = Shader(shade_linear, 64)
    else:
        made.shader = Shader(shade_cubic, 120)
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


cdef inline Vec texel_position(const TextureShader* shader, int32_t x, int32_t y) noexcept nogil:
    return map_vec(&shader.to_texels, Vec(x + 0.5, y + 0.5))


cdef inline int32_t column(const TextureShader* shader, int64_t index) noexcept nogil:
    return texel_index(<int32_t>index, shader.texels.width, shader.repeat)


cdef const Pixel* shade_aligned(
    const Shader* base, int32_t x, int32_t y, int count, Pixel* buffer
) noexcept nogil:
    cdef const TextureShader* shader = <const TextureShader*>base
    cdef const Pixel* row = texel_row(shader, y + shader.shift_y)
    cdef int32_t i, width = shader.texels.width
    x = column(shader, x + shader.shift_x) if shader.repeat else x + shader.shift_x
    if 0 <= x <= width - count:
        return row + x
    for i in range(count):
        buffer[i] = row[texel_index(x, width, False)]
        x = 0 if shader.repeat and x + 1 == width else x + 1
    return buffer


cdef const Pixel* shade_nearest(
    const Shader* base, int32_t x, int32_t y, int count, Pixel* buffer
) noexcept nogil:
    cdef const TextureShader* shader = <const TextureShader*>base
    cdef int32_t i
    cdef Vec p
    for i in range(count):
        p = texel_position(shader, x + i, y)
        buffer[i] = texel_row(shader, <int32_t>(locate(p.y) >> 8))[column(shader, locate(p.x) >> 8)]
    return buffer


cdef const Pixel* shade_linear(
    const Shader* base, int32_t x, int32_t y, int count, Pixel* buffer
) noexcept nogil:
    cdef const TextureShader* shader = <const TextureShader*>base
    cdef const Pixel* upper
    cdef const Pixel* lower
    cdef int32_t i, left, right
    cdef int64_t u, v
    cdef uint64_t mixed
    cdef Vec p
    for i in range(count):
        p = texel_position(shader, x + i, y)
        u, v = locate(p.x) - 128, locate(p.y) - 128  # from the texel centre above and left
        left, right = column(shader, u >> 8), column(shader, (u >> 8) + 1)
        upper = texel_row(shader, <int32_t>(v >> 8))
        lower = texel_row(shader, <int32_t>(v >> 8) + 1)
        mixed = mix(
            mix(spread(upper[left]), spread(upper[right]), u & 255),
            mix(spread(lower[left]), spread(lower[right]), u & 255),
            v & 255,
        )
        buffer[i] = <Pixel>(mixed >> 24 | mixed)
    return buffer


cdef const Pixel* shade_cubic(
    const Shader* base, int32_t x, int32_t y, int count, Pixel* buffer
) noexcept nogil:
    """Enlarge with 4 x 4 texels. Neighbours mostly share them, and so their column sums."""
    cdef const TextureShader* shader = <const TextureShader*>base
    cdef int32_t[4][4] sums
    cdef int32_t[4] total
    cdef int32_t i, k, c, alpha
    cdef int64_t u, v, summed_u = INT64_MIN, summed_v = 0
    cdef Vec p
    for i in range(count):
        p = texel_position(shader, x + i, y)
        u, v = locate(p.x) - 128, locate(p.y) - 128
        if u >> 8 != summed_u or v != summed_v:
            summed_u, summed_v = u >> 8, v
            for k in range(4):
                sum_column(shader, column(shader, summed_u + k - 1), v, sums[k])
        for c in range(4):
            total[c] = 1 << 19
            for k in range(4):
                total[c] += CUBIC_WEIGHTS[u & 255][k] * sums[k][c]
        alpha = min(max(total[3] >> 20, 0), 255)
        buffer[i] = <Pixel>alpha << 24
        for c in range(3):
            buffer[i] |= <Pixel>min(max(total[c] >> 20, 0), alpha) << 8 * c
    return buffer


cdef inline void sum_column(
    const TextureShader* shader, int32_t x, int64_t v, int32_t* sums
) noexcept nogil:
    cdef Pixel texel
    cdef int k, c
    sums[0] = sums[1] = sums[2] = sums[3] = 0
    for k in range(4):
        texel = texel_row(shader, <int32_t>(v >> 8) + k - 1)[x]
        for c in range(4):
            sums[c] += CUBIC_WEIGHTS[v & 255][k] * <int32_t>(texel >> 8 * c & 255)


cdef void make_cubic_weights() noexcept:
    """Mitchell and Netravali's filter with B = C = 1/3, scaled so that four weights make 1024."""
    cdef int phase, k
    cdef double d, weight
    for phase in range(256):
        CUBIC_WEIGHTS[phase][1] = 1024
        for k in (0, 2, 3):
            d = fabs(k - 1 - phase / 256.0)
            if d < 1:
                weight = (21 * d - 36) * d * d + 16
            else:
                weight = ((36 - 7 * d) * d - 60) * d + 32
            CUBIC_WEIGHTS[phase][k] = <int32_t>floor(weight * 1024 / 18 + 0.5)
            CUBIC_WEIGHTS[phase][1] -= CUBIC_WEIGHTS[phase][k]


make_cubic_weights()
