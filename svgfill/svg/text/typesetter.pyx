"""The typesetter of a document, and the element that it is working for."""

cimport cython

from svgfill._base.prices.text import EXPANDED_CHARACTER, LITERAL_CHARACTER
from svgfill.fonts.embedded import FontFiles
from svgfill.fonts.library import FontLibrary


@cython.final
cdef class Place:
    """Where warnings and charges go. The paint or mask of a text may hold more text."""

    def warn(self, str message):
        self.context.warn(self.element, message)


@cython.final
cdef class SvgTypesetter(Typesetter):
    def __init__(self):
        self.place = Place()

    def __enter__(self):
        return self

    def __exit__(self, *raised):
        cdef Place here = self.place, outer = here.outer
        if outer is not None:
            here.context, here.element, here.outer = outer.context, outer.element, outer.outer

    cpdef charge(self, Py_ssize_t characters):
        cdef Context context = self.place.context
        if context is None:
            raise RuntimeError("the typesetter is at no element")
        cdef Py_ssize_t literal = min(characters, context.expansion.literal_characters)
        context.expansion.literal_characters -= literal
        context.spend(literal * LITERAL_CHARACTER + (characters - literal) * EXPANDED_CHARACTER)


cpdef SvgTypesetter typesetter_at(Context context, Element element):
    if context is None or element is None:
        raise TypeError("a typesetter needs a context and an element")
    cdef SvgTypesetter typesetter = context.memo(SvgTypesetter)
    cdef Place here = typesetter.place, outer = Place.__new__(Place)
    outer.context, outer.element, outer.outer = here.context, here.element, here.outer
    here.context, here.element, here.outer = context, element, outer
    if typesetter.library is None:
        faces, text = context.links.font_faces, written_text(element.tree)
        files = context.links.files.memo(FontFiles)
        library = FontLibrary(context.settings, faces, files, text, context.budget, here.warn)
        Typesetter.__init__(typesetter, library)
    return typesetter


def written_text(tree):
    yield tree.root.all_text()
