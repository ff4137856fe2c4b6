"""Lower a scene to a display list: groups become layers, and only where they have to."""

from cpython.object cimport PyObject
from libc.math cimport ceil, floor
from libc.stdint cimport int32_t

from svgfill._base._stack cimport check_stack
from svgfill._base.prices.painting cimport NODE, PICTURE, WIDENED_DASH, WIDENED_PEN
from svgfill.backends.strategy cimport Meter, count_work, report_work
from svgfill.compositor._display_list cimport (
    BY_ALPHA,
    BY_LINEAR_LUMINANCE,
    BY_LUMINANCE,
    CANVAS,
    COMPOSITE,
    FILL,
    MASK,
    NO_LAYER,
    DisplayList,
    Operation,
    Placement,
)
from svgfill.compositor._gradients cimport make_gradient
from svgfill.compositor._pixels cimport to_byte, to_pixel
from svgfill.compositor._rectangles cimport clip_rectangle, mapped_bounds, overlap, placed
from svgfill.compositor._shader cimport Shader
from svgfill.compositor._textures cimport Texture, make_texture_shader
from svgfill.geometry._path cimport Path, total_points
from svgfill.geometry._polygon cimport guard_bounds
from svgfill.geometry._stroke cimport Pen, pen_reach
from svgfill.geometry._types cimport Affine, Bounds, invert, to_affine
from svgfill.geometry._vec cimport largest_stretch
from svgfill.scene._nodes cimport Fill, Group, Shape, Stroke

from svgfill.geometry import rect_path
from svgfill.geometry.affine import IDENTITY
from svgfill.scene import BLEND_MODES, Clip, Image, Pattern


cdef tuple NO_TRANSFORM = IDENTITY
cdef double THINNEST = 0.999  # pixels; what is less than 1 only by rounding keeps its own width

cdef enum:
    REMEMBERED_CLIPS = 16  # each keeps a band of pixels for as long as it may be used again

# What a node inherits from the groups around it.
cdef struct State:
    Affine matrix
    Bounds scissor
    int32_t target, clip
    double opacity  # of a group that holds a single polygon, and so needs no layer


cdef class Lowering:
    cdef DisplayList display
    cdef object new_offscreens, own_offscreens
    cdef object job
    cdef double pen_scale
    cdef Bounds window
    cdef Meter meter
    cdef dict ramps, clip_layers, widened_pens
    cdef bint adjusts_strokes  # crisp ones, as browsers do; else the ownership rule alone decides
    cdef readonly list uses
    """Each offscreen that the list paints with, and the index of the operation that does."""
    cdef readonly bint blends_with_canvas

    def __cinit__(self, DisplayList display not None, new_offscreens, job):
        self.display, self.new_offscreens, self.job = display, new_offscreens, job
        self.pen_scale = job.pen_scale
        self.window.left, self.window.top = display.window.left, display.window.top
        self.window.right, self.window.bottom = display.window.right, display.window.bottom
        self.ramps, self.clip_layers, self.widened_pens, self.uses = {}, {}, {}, []
        self.adjusts_strokes = job.antialias != "none"

    cdef object offscreens(self):
        if self.own_offscreens is None:
            self.own_offscreens = self.new_offscreens(self.job)
        return self.own_offscreens

    def add(self, node, tuple matrix not None):
        report = self.job.report
        self.meter = Meter(0, <PyObject*>report)
        self.display.owners.append(node)
        cdef Affine inverse, root = to_affine(matrix)
        if invert(&root, &inverse):
            self.add_node(node, State(root, guard_bounds(), CANVAS, NO_LAYER, 1))
        report_work(&self.meter)

    cdef int add_node(self, node, State state) except -1:
        count_work(&self.meter, NODE)
        if not move_into(&state.matrix, transform_of(node)):
            return 0
        if type(node) is Shape:
            return self.add_shape(node, &state)
        if type(node) is Image:
            return self.add_picture(self.offscreens().image(node, matrix_of(&state)), state)
        check_stack()
        return self.add_group(node, state)

    cdef int add_group(self, Group group, State state) except -1:
        cdef double opacity = group.opacity
        cdef int mode = 0 if group.blend == "normal" else BLEND_MODES.index(group.blend)
        if opacity <= 0 or (group.clip is not None and not self.apply_clip(group.clip, &state)):
            return 0
        if mode == 0 and group.mask is None and not group.isolate:
            if opacity >= 1 or group.filters or is_one_polygon(group):
                state.opacity *= opacity
                return self.add_content(group, state)
        cdef int32_t backdrop = state.target
        state.target = self.display.add_layer()
        opacity, state.opacity = opacity * state.opacity, 1
        self.add_content(group, state)
        if group.mask is not None:
            self.apply_mask(group.mask, state)
        cdef Operation* composite = self.display.add(COMPOSITE, backdrop, state.target)
        composite.mode, composite.opacity = mode, to_byte(opacity)
        self.blends_with_canvas |= mode != 0 and backdrop == CANVAS
        return 0

    cdef int add_content(self, Group group, State state) except -1:
        if not group.filters:
            for child in group.children:
                self.add_node(child, state)
            return 0
        picture = self.offscreens().filtered(group, matrix_of(&state), self.visible(&state))
        return self.add_picture(picture, state)

    cdef int apply_mask(self, mask, State state) except -1:
        cdef int32_t layer = self.display.add_layer()
        self.add_node(mask.content, State(state.matrix, guard_bounds(), layer, NO_LAYER, 1))
        cdef Operation* operation = self.display.add(MASK, state.target, layer)
        operation.mode = BY_ALPHA
        if mask.luminance:
            operation.mode = BY_LINEAR_LUMINANCE if mask.linear else BY_LUMINANCE
        return 0

    cdef bint apply_clip(self, clip, State* state) except -1:
        """Narrow the state to a clip. Return whether anything can still be seen."""
        cdef Bounds rectangle
        while clip is not None:
            if clip_rectangle(clip.content, state.matrix, &rectangle):
                state.scissor = overlap(state.scissor, rectangle)
            else:
                state.clip = self.clip_layer(clip, state)
            clip = clip.clip
        return has_area(overlap(state.scissor, self.window))

    cdef int32_t clip_layer(self, clip, const State* state) except -1:
        """Paint a clip under the one around it, unless the same was painted a short while ago."""
        cdef tuple key = (id(clip), matrix_of(state), state.clip)
        layer = self.clip_layers.pop(key, None)
        if layer is None:
            layer = self.display.add_layer()
            self.add_node(clip.content, State(state.matrix, guard_bounds(), layer, state.clip, 1))
            if len(self.clip_layers) >= REMEMBERED_CLIPS:
                del self.clip_layers[next(iter(self.clip_layers))]
        self.clip_layers[key] = layer
        return layer

    cdef int add_shape(self, Shape shape, State* state) except -1:
        cdef Fill fill = shape.fill
        cdef Stroke stroke = shape.stroke
        if fill is not None:
            self.add_paint(shape, fill.paint, fill.opacity * state.opacity, None, state)
        if stroke is not None:
            self.add_paint(shape, stroke.paint, stroke.opacity * state.opacity, stroke.pen, state)
        return 0

    cdef int add_paint(self, Shape shape, paint, double opacity, Pen pen, State* state) except -1:
        """Add a shape's fill, or its stroke if there is a pen."""
        cdef Path path = shape.path
        cdef bint non_scaling = pen is not None and shape.stroke.non_scaling
        cdef double red, green, blue, alpha, pen_scale = self.pen_scale if non_scaling else 0
        cdef double thickness = 1
        cdef bint is_crisp_stroke = pen is not None and shape.crisp and self.adjusts_strokes
        if is_crisp_stroke:
            thickness = thickest(pen, pen_scale, &state.matrix)
        if 0 < thickness < THINNEST:
            opacity *= thickness
            pen, pen_scale = self.one_pixel_pen(pen, thickness), 1
        cdef Bounds reach = self.reach(path, pen, pen_scale, state)
        cdef const Shader* shader = NULL
        cdef Operation* fill
        if opacity <= 0 or not has_area(reach):
            return 0
        if type(paint) is Pattern:
            if self.offscreens().is_too_large(paint, matrix_of(state)):
                style = shape.fill if pen is None else shape.stroke
                return self.add_tiles(shape, style, reach, state)
            shader = self.texture_shader(self.offscreens().tile(paint, matrix_of(state)), True)
        elif type(paint) is not tuple:
            count_work(
                &self.meter,
                make_gradient(paint, &state.matrix, &self.display.arena, self.ramps, &shader),
            )
        if shader == NULL and type(paint) is not tuple:
            return 0
        fill = self.add_fill(path, pen_scale, state)
        fill.crisp, fill.leans = shape.crisp, is_crisp_stroke
        if pen is None:
            fill.polygon.evenodd = shape.fill.rule == "evenodd"
        else:
            fill.figure.pen = &pen.data
        if shader != NULL:
            fill.shader, fill.opacity = shader, to_byte(opacity)
        else:
            red, green, blue, alpha = <tuple>paint
            fill.color = to_pixel(red, green, blue, alpha * opacity)
            fill.opaque = fill.color >> 24 == 255
        return 0

    cdef Pen one_pixel_pen(self, Pen pen, double thickness):
        """Return the pen for a crisp stroke that could miss every centre, measured in pixels."""
        cdef double zoom = thickness / pen.data.width
        key = (pen, zoom)
        if key not in self.widened_pens:
            count_work(&self.meter, WIDENED_PEN + WIDENED_DASH * len(pen.dashes))
            dashes = [zoom * length for length in pen.dashes]
            wider = Pen(1, pen.cap, pen.join, pen.miter_limit, dashes, zoom * pen.dash_offset)
            self.widened_pens[key] = wider
            self.display.owners.append(wider)
        return self.widened_pens[key]

    cdef int add_tiles(self, Shape shape, style, Bounds reach, const State* state) except -1:
        """Draw a pattern's few large tiles one by one, clipped to the shape."""
        cdef object fill, stroke
        opaque = style._replace(paint=(0.0, 0.0, 0.0, 1.0), opacity=1.0)
        fill, stroke = (opaque, None) if type(style) is Fill else (None, opaque)
        cdef tuple box = (reach.left, reach.top, reach.right, reach.bottom)
        group = Group(
            self.offscreens().tiles(style.paint, matrix_of(state), box),
            clip=Clip(Shape(shape.path, fill, stroke, crisp=shape.crisp)),
            opacity=style.opacity,
            isolate=True,
        )
        self.display.owners.append(group)
        return self.add_node(group, state[0])

    cdef int add_picture(self, picture, State state) except -1:
        """Paint an offscreen's whole rectangle."""
        if picture is None:
            return 0
        state.matrix = to_affine(picture.matrix)
        cdef Path path = rect_path(0, 0, picture.offscreen.width, picture.offscreen.height)
        cdef const Shader* shader = self.texture_shader(picture, False)
        cdef Operation* fill
        if shader != NULL:
            self.display.owners.append(path)
            fill = self.add_fill(path, 0, &state)
            fill.shader, fill.opacity = shader, to_byte(state.opacity)
        return 0

    cdef const Shader* texture_shader(self, picture, bint repeat) except? NULL:
        """Make the shader of the operation that is added next."""
        cdef Affine matrix = to_affine(picture.matrix)
        cdef Texture texture = picture.offscreen.texture
        cdef const Shader* shader = make_texture_shader(
            texture, &matrix, picture.sampling, repeat, &self.display.arena
        )
        count_work(&self.meter, PICTURE)
        if shader != NULL:
            self.display.owners.append(texture)
            self.uses.append((picture.offscreen, self.display.count))
        return shader

    cdef Operation* add_fill(self, Path path, double pen_scale, const State* state) except NULL:
        cdef Placement placement = Placement(state.matrix, state.scissor, pen_scale)
        cdef Operation* fill = self.display.add(FILL, state.target, state.clip)
        fill.figure.path, fill.figure.placement = &path.data, self.display.place(&placement)
        self.display.weight += total_points(&path.data)
        return fill

    cdef Bounds reach(self, Path path, Pen pen, double pen_scale, const State* state) noexcept:
        """Return a box around all that can be seen of a fill or a stroke."""
        cdef double margin = 0 if pen is None else pen_reach(&pen.data)
        cdef Bounds box = widened(path.data.hull, margin if pen_scale == 0 else 0)
        box = widened(mapped_bounds(&state.matrix, box), margin * pen_scale + 1)
        return overlap(overlap(state.scissor, self.window), box)

    cdef tuple visible(self, const State* state):
        cdef Bounds box = overlap(state.scissor, self.window)
        return (
            int(floor(box.left)), int(floor(box.top)), int(ceil(box.right)), int(ceil(box.bottom))
        )


cdef inline tuple transform_of(node):
    if type(node) is Shape:
        return (<Shape>node).transform
    return (<Group>node).transform if type(node) is Group else node.transform


cdef inline bint move_into(Affine* matrix, tuple transform) except -1:
    """Apply a node's transform, and return whether that leaves anything with an area."""
    cdef Affine inverse
    if transform is NO_TRANSFORM:
        return True
    matrix[0] = placed(matrix, transform)
    return invert(matrix, &inverse)


cdef inline double thickest(Pen pen, double pen_scale, const Affine* matrix) noexcept:
    """The width of a stroke in pixels, in the direction in which it is widest."""
    return pen.data.width * (pen_scale or largest_stretch(matrix))


cdef bint is_one_polygon(node) except -1:
    """Whether fading the paint is the same as fading the whole."""
    while type(node) is Group:
        if len(node.children) != 1 or node.filters or node.blend != "normal":
            return False
        node = node.children[0]
    return type(node) is Image or node.fill is None or node.stroke is None


cdef inline tuple matrix_of(const State* state):
    cdef const Affine* m = &state.matrix
    return m.a, m.b, m.c, m.d, m.e, m.f


cdef inline Bounds widened(Bounds box, double margin) noexcept:
    return Bounds(box.left - margin, box.top - margin, box.right + margin, box.bottom + margin)


cdef inline bint has_area(Bounds box) noexcept:
    return box.left < box.right and box.top < box.bottom
