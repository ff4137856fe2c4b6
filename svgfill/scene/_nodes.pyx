"""The parts of a scene that there are many of. The stub beside this file explains their fields.

They are immutable, so they can form no cycle, and the collector is spared the sight of them.
"""

cimport cython

from svgfill.geometry.affine import IDENTITY


cdef class Record:
    """Behaves as a named tuple of its `_fields`, like the scene's other parts."""

    def _values(self):
        return tuple([getattr(self, name) for name in self._fields])

    def _replace(self, **changes):
        values = [changes.pop(name, getattr(self, name)) for name in self._fields]
        return type(self)(*values, **changes)

    def __eq__(self, other):
        return type(other) is type(self) and other._values() == self._values()

    def __hash__(self):
        return hash(self._values())

    def __reduce__(self):
        return type(self), self._values()

    def __repr__(self):
        return f"{type(self).__name__}{self._values()}"


@cython.final
@cython.no_gc
cdef class Fill(Record):
    _fields = ("paint", "opacity", "rule")

    def __init__(self, paint, double opacity=1.0, str rule not None="nonzero"):
        self.paint, self.opacity, self.rule = paint, opacity, rule


@cython.final
@cython.no_gc
cdef class Stroke(Record):
    _fields = ("paint", "opacity", "pen", "non_scaling")

    def __init__(self, paint, double opacity, Pen pen not None, bint non_scaling=False):
        self.paint, self.opacity, self.pen, self.non_scaling = paint, opacity, pen, non_scaling


@cython.final
@cython.no_gc
cdef class Shape(Record):
    _fields = ("path", "fill", "stroke", "transform", "id", "crisp")

    def __init__(
        self,
        Path path not None,
        Fill fill,
        Stroke stroke=None,
        tuple transform not None=IDENTITY,
        str id=None,
        bint crisp=False,
    ):
        self.path, self.fill, self.stroke = path, fill, stroke
        self.transform, self.id, self.crisp = transform, id, crisp


@cython.final
@cython.no_gc
cdef class Group(Record):
    _fields = (
        "children", "transform", "id", "clip", "opacity", "mask", "filters", "blend", "isolate",
        "box",
    )

    def __init__(
        self,
        tuple children not None,
        tuple transform not None=IDENTITY,
        str id=None,
        clip=None,
        double opacity=1.0,
        mask=None,
        tuple filters not None=(),
        str blend not None="normal",
        bint isolate=False,
        tuple box=None,
    ):
        self.children, self.transform, self.id = children, transform, id
        self.clip, self.opacity, self.mask, self.filters = clip, opacity, mask, filters
        self.blend, self.isolate, self.box = blend, isolate, box


cdef Fill new_fill(paint, double opacity, str rule):
    cdef Fill fill = Fill.__new__(Fill)
    fill.paint, fill.opacity, fill.rule = paint, opacity, rule
    return fill


cdef Stroke new_stroke(paint, double opacity, Pen pen, bint non_scaling):
    cdef Stroke stroke = Stroke.__new__(Stroke)
    stroke.paint, stroke.opacity, stroke.pen, stroke.non_scaling = paint, opacity, pen, non_scaling
    return stroke


cdef Shape new_shape(Path path, Fill fill, Stroke stroke, tuple transform, str id, bint crisp):
    cdef Shape shape = Shape.__new__(Shape)
    shape.path, shape.fill, shape.stroke = path, fill, stroke
    shape.transform, shape.id, shape.crisp = transform, id, crisp
    return shape


cdef Group new_group(tuple children, tuple transform, str id):
    cdef Group group = Group.__new__(Group)
    group.children, group.transform, group.id = children, transform, id
    group.opacity, group.filters, group.blend = 1, (), "normal"
    return group
