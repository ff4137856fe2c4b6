"""What is read from a text element. The stub beside this file explains the fields."""

cimport cython

cdef dict ANCHOR_SHARES = {"start": 0.0, "middle": 0.5, "end": 1.0}


@cython.final
cdef class Span:
    def __cinit__(self, element, style, look, Py_ssize_t start):
        self.element, self.style, self.look, self.start = element, style, look, start
        self.decorations = self.layers = ()

    cpdef double anchor_share(self) except? -1:
        style = self.look.style
        cdef double share = ANCHOR_SHARES[style.anchor]
        return 1 - share if style.rtl else share


@cython.final
cdef class Content:
    def __cinit__(self, str text not None, list owners not None, list spans not None, vertical):
        self.text, self.owners, self.spans, self.vertical = text, owners, spans, vertical
        self.looks = [(<Span?>owner).look for owner in owners]
        self.along, self.across, self.step_along, self.step_across, self.rotate = {}, {}, {}, {}, {}

    @property
    def axis(self):
        return "y" if self.vertical else "x"

    @cython.boundscheck(True)
    cdef Span owner(self, Py_ssize_t index):
        return self.owners[index]
