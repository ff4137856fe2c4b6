"""What is read from a text element. The stub beside this file explains the fields."""

cimport cython

from svgfill.css._computed cimport Property, value_of

from svgfill.css.style import Style

cdef Property ANCHOR = Style.text_anchor, DIRECTION = Style.direction
cdef dict ANCHOR_SHARES = {"start": 0.0, "middle": 0.5, "end": 1.0}


@cython.final
cdef class Span:
    def __cinit__(self, Element element not None, Computed style not None, look, Py_ssize_t start):
        self.element, self.style, self.look, self.start = element, style, look, start
        self.decorations = self.layers = ()

    cpdef double anchor_share(self) except? -1:
        cdef double share = ANCHOR_SHARES[value_of(self.style, ANCHOR)]
        return 1 - share if value_of(self.style, DIRECTION) == "rtl" else share


@cython.final
cdef class Content:
    def __cinit__(self, str text not None, list owners not None, list spans not None, str mode):
        self.text, self.owners, self.spans = text, owners, spans
        self.vertical = mode != "horizontal-tb"
        self.turn = -1 if mode == "sideways-lr" else self.vertical
        self.looks = [(<Span?>owner).look for owner in owners]
        self.along, self.across, self.step_along, self.step_across, self.rotate = {}, {}, {}, {}, {}

    @property
    def axis(self):
        return "y" if self.vertical else "x"

    @cython.boundscheck(True)
    cdef Span owner(self, Py_ssize_t index):
        return self.owners[index]
