"""What all the text of one document shares: its fonts, its looks and its outlines."""

from svgfill.css._computed cimport Property, derive, put, value_of, winner

from svgfill._base.prices.text import EXPANDED_CHARACTER
from svgfill.css.style import Style
from svgfill.fonts.stack import FontStacks
from svgfill.text._outlines import Outliner
from svgfill.text.looks import LOOK_PROPERTIES, Look

cdef enum:
    MOST_GROUPS_REMEMBERED = 4096

cdef Property OF_FONTS = Style.font_size, OF_TEXT = Style.direction
cdef tuple PROPERTIES = LOOK_PROPERTIES


cdef class Typesetter:
    def __init__(self, library):
        self.library, self.budget = library, library.budget
        self.draw = Outliner(self.budget, library.warn).draw
        self.stacks, self.looks, self.looks_by_group = FontStacks(library), {}, {}

    cpdef look(self, Computed style, str language="", whole=None):
        if not isinstance(style, Style):
            raise TypeError("a look is made from a Style")
        groups = <object>style.groups[OF_FONTS.group], <object>style.groups[OF_TEXT.group]
        look = self.looks_by_group.get(key := (groups, language, whole))
        if look is None:
            # Labels that each declare a font have groups of their own, with the same values.
            values = tuple([value_of(style, each) for each in PROPERTIES])
            if (look := self.looks.get((values, language, whole))) is None:
                look = Look(text_part(style), language, whole, self.stacks)
                self.looks[values, language, whole] = look
            if len(self.looks_by_group) >= MOST_GROUPS_REMEMBERED:
                self.looks_by_group.clear()
            self.looks_by_group[key] = look
        return look

    def warn(self, str message):
        self.library.warn(message)

    cpdef charge(self, Py_ssize_t characters):
        self.budget.spend("elements", characters * EXPANDED_CHARACTER, "the text")


cdef Computed text_part(Computed style):
    """Return a style that has only what a look depends on, so that any element may share it."""
    cdef Computed part = derive(Style.initial, Style.initial)
    for each in PROPERTIES:
        put(part, each, winner(style, each))
    return part
