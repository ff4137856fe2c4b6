"""How computed styles are stored, so that one for each element is cheap.

The properties of a section of the table form two groups, the inherited ones and the others. A style
is a pointer for each group: to its parent's if that is inherited, and otherwise to the initial one.
Only a group in which the element declares something is copied.
"""

cimport cython
from cpython.ref cimport Py_INCREF, Py_XDECREF, Py_XINCREF


cdef class Property:
    """One entry of the table. On a style, it reads as the property's value."""

    def __init__(self, parse, str initial not None, bint inherits, bint is_attribute, compute):
        self.parse, self.initial_text, self.compute = parse, initial, compute
        self.inherits, self.is_attribute, self.group = inherits, is_attribute, MOST_GROUPS

    def __set_name__(self, owner, str name):
        self.name = name.rstrip("_").replace("_", "-")

    def __get__(self, style, owner):
        return self if style is None else (<Computed?>style).value(self)

    def __repr__(self):
        return f"<the property {self.name}>"


def inherited(parse, initial, *, attribute=False, compute=None):
    """Declare an inherited property by its parser and the text of its initial value.

    `attribute` makes it a presentation attribute too. If the parser leaves a value as text,
    `compute(text, style, scales)` works it out on the element that declares it.
    """
    return Property(parse, initial, True, attribute, compute)


def own(parse, initial, *, attribute=False, compute=None):
    """Declare a property that is not inherited."""
    return Property(parse, initial, False, attribute, compute)


def arrange(style_class):
    """Give each property of a class's sections its place. Return them by name, in order."""
    cdef Property property
    cdef int count = 0, index
    table = {}
    for section in style_class.__mro__:
        members = [each for each in vars(section).values() if type(each) is Property]
        table.update({property.name: property for property in members})
        for inherits in (True, False):
            alike = [property for property in members if property.inherits == inherits]
            for index, property in enumerate(alike):
                property.group, property.slot = count + index // GROUP_SIZE, index % GROUP_SIZE
                text = property.initial_text
                property.initial = resolved(property, property.parse(text), text)
            count += (len(alike) + GROUP_SIZE - 1) // GROUP_SIZE
    if count > MOST_GROUPS:
        raise ValueError("the table of properties has more groups than a style has room for")
    style_class.initial = initial_style(style_class, list(table.values()), count)
    return table


cdef Computed initial_style(style_class, list properties, int group_count):
    cdef Computed style = style_class.__new__(style_class)
    cdef Property property
    cdef Group group
    cdef int index
    for index in range(group_count):
        group = Group.__new__(Group)
        Py_INCREF(group)
        style.groups[index], style.group_count = <PyObject*>group, index + 1
    for property in properties:
        group = <Group>style.groups[property.group]
        Py_INCREF(property.initial)
        group.slots[property.slot] = <PyObject*>property.initial
        group.size, group.inherits = property.slot + 1, property.inherits
    return style


@cython.final
@cython.no_gc
@cython.freelist(64)
cdef class Declaration:
    """A property's name and text, and what the text means."""

    def in_scheme(self, bint dark):
        """Return the declaration without `light-dark()`."""
        return self.value[dark] if self.kind == BY_SCHEME else self

    @property
    def is_valid(self):
        return self.kind != INVALID

    def __repr__(self):
        return f"<{self.name}: {self.text}{' !important' if self.important else ''}>"


cpdef Declaration resolved(Property property, value, str text):
    cdef Declaration declaration = Declaration.__new__(Declaration)
    declaration.name, declaration.text, declaration.value = property.name, text, value
    declaration.property, declaration.kind = property, VALUE
    return declaration


@cython.final
@cython.no_gc
cdef class Group:
    def __dealloc__(self):
        cdef int slot
        for slot in range(self.size):
            Py_XDECREF(self.slots[slot])


@cython.trashcan(True)
cdef class Computed:
    """The base of each section of the table, and so of `Style`."""

    def __dealloc__(self):
        cdef int index
        for index in range(self.group_count):
            Py_XDECREF(self.groups[index])

    def value(self, Property property not None):
        return winner(self, placed(property, self)).value

    def text(self, Property property not None):
        """Return the value as it was written, here or where it comes from, after `var()`."""
        return winner(self, placed(property, self)).text

    def declares(self, Property property not None):
        """Tell whether the element itself sets the property."""
        return declares(self, placed(property, self))

    def declarer(self, Property property not None):
        """Return the style in which the value was written, whose font its `em` refers to."""
        cdef Computed style = self
        cdef int group = placed(property, self).group
        while style.parent is not None and (
            style.borrowed[group] >> property.slot & 1
            or (property.inherits and not declares(style, property))
        ):
            style = style.parent
        return style

    def group(self, Property property not None):
        """Return an object that styles share if they agree in all of the property's group."""
        return <Group>self.groups[placed(property, self).group]


cdef inline Property placed(Property property, Computed style):
    if property.group >= style.group_count:
        raise ValueError(f"this style has no place for {property.name}")
    return property


cdef Computed derive(Computed parent, Computed initial):
    """Return the style of a child that declares nothing."""
    kind = type(parent)
    cdef Computed style = Computed.__new__(kind)
    cdef int index
    for index in range(parent.group_count):
        style.groups[index] = parent.groups[index]
        if not (<Group>parent.groups[index]).inherits:
            style.groups[index] = initial.groups[index]
        Py_XINCREF(style.groups[index])
    style.group_count, style.parent, style.variables = parent.group_count, parent, parent.variables
    return style


cdef int put(Computed style, Property property, Declaration declaration) except -1:
    """Set a property of a style that is still being made."""
    cdef Group group = <Group>style.groups[property.group], shared
    cdef uint32_t bit = 1u << property.slot
    cdef int slot
    style.declared[property.group] |= bit
    style.borrowed[property.group] &= ~bit
    if group.slots[property.slot] == <PyObject*>declaration:
        return 0
    if not style.copied >> property.group & 1:
        shared, group = group, Group.__new__(Group)
        group.size, group.inherits = shared.size, shared.inherits
        for slot in range(group.size):
            group.slots[slot] = shared.slots[slot]
            Py_XINCREF(group.slots[slot])
        Py_INCREF(group)
        Py_XDECREF(style.groups[property.group])
        style.groups[property.group] = <PyObject*>group
        style.copied |= 1u << property.group
    Py_INCREF(declaration)
    Py_XDECREF(group.slots[property.slot])
    group.slots[property.slot] = <PyObject*>declaration
    return 0
