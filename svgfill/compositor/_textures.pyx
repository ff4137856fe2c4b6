"""Paint that is read from pixels: images, pattern tiles and the results of filters."""

from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from libc.math cimport fabs, floor
from libc.stdint cimport int32_t, int64_t, uint32_t

from svgfill._arena cimport Arena, allocate
from svgfill.compositor._pixels cimport Pixel
from svgfill.compositor._shader cimport Shader
from svgfill.geometry._types cimport GUARD, Affine, invert


cdef extern from "svgfill/compositor/_textures.h" nogil:
    ctypedef struct Sampled:
        const Pixel* pixels
        int32_t width, height
        bint repeat
        double a, b, c, d, e, f

    ctypedef struct TextureLoops:
        void (*nearest)(
            Pixel* colors, const Sampled* texture, int32_t x, int32_t y, int count
        ) nogil
        void (*linear)(Pixel* colors, const Sampled* texture, int32_t x, int32_t y, int count) nogil
        void (*cubic)(
            Pixel* colors, const Sampled* texture, int32_t x, int32_t y, int count,
            const int32_t* weights,
        ) nogil

    const TextureLoops* chosen_loops "CHOOSE_LOOPS(texture_loops)"

cdef struct TextureShader:
    Shader shader
    const Texels* texels
    Affine to_texels
    bint repeat
    int32_t shift_x, shift_y  # from pixels to texels, where they fall on each other one to one

cdef const TextureLoops* loops = chosen_loops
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


cdef const Pixel* shade_aligned(
    const Shader* base, int32_t x, int32_t y, int count, Pixel* buffer
) noexcept nogil:
    cdef const TextureShader* shader = <const TextureShader*>base
    cdef const Pixel* row = texel_row(shader, y + shader.shift_y)
    cdef int32_t i, width = shader.texels.width
    x = texel_index(x + shader.shift_x, width, True) if shader.repeat else x + shader.shift_x
    if 0 <= x <= width - count:
        return row + x
    for i in range(count):
        buffer[i] = row[texel_index(x, width, False)]
        x = 0 if shader.repeat and x + 1 == width else x + 1
    return buffer


cdef inline Sampled sampled(const TextureShader* shader) noexcept nogil:
    cdef const Texels* texels = shader.texels
    cdef const Affine* m = &shader.to_texels
    return Sampled(
        texels.pixels, texels.width, texels.height, shader.repeat, m.a, m.b, m.c, m.d, m.e, m.f
    )


cdef const Pixel* shade_nearest(
    const Shader* base, int32_t x, int32_t y, int count, Pixel* buffer
) noexcept nogil:
    cdef Sampled texture = sampled(<const TextureShader*>base)
    loops.nearest(buffer, &texture, x, y, count)
    return buffer


cdef const Pixel* shade_linear(
    const Shader* base, int32_t x, int32_t y, int count, Pixel* buffer
) noexcept nogil:
    cdef Sampled texture = sampled(<const TextureShader*>base)
    loops.linear(buffer, &texture, x, y, count)
    return buffer


cdef const Pixel* shade_cubic(
    const Shader* base, int32_t x, int32_t y, int count, Pixel* buffer
) noexcept nogil:
    cdef Sampled texture = sampled(<const TextureShader*>base)
    loops.cubic(buffer, &texture, x, y, count, &CUBIC_WEIGHTS[0][0])
    return buffer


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
