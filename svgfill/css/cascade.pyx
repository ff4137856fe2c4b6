"""The cascade: from an element's attributes and the rules that match it, to its `Style`."""

cimport cython
from libc.stdint cimport int32_t, uint8_t, uint64_t
from libc.string cimport memcmp, memcpy

from svgfill._base._stack cimport check_stack
from svgfill.css._computed cimport (
    BY_SCHEME, CUSTOM, INHERIT, INITIAL, INVALID, REVERT, SHORTHAND, UNKNOWN, VALUE, WITH_VARIABLE,
    Property, declares, derive, put, resolved, value_of, winner,
)
from svgfill.css._syntax cimport Item, next_item
from svgfill.css.declarations cimport declare, malformed, read_declaration
from svgfill.markup._tree cimport Node, attribute_of, known_name, node_of, text_of

from svgfill._base.errors import quoted
from svgfill._base.prices import loading as prices
from svgfill.css._syntax import NestedTooDeeply
from svgfill.css.color import BLACK
from svgfill.css.properties.fonts import MONOSPACE, default_size_text
from svgfill.css.scales import Scales
from svgfill.css.style import PROPERTIES, SHORTHAND_ATTRIBUTES, Style

cdef enum:
    MOST_REMEMBERED = 4096  # Where each element has a style of its own, more would fill memory.
    FREE_DECLARATIONS = 64
    FREE_BYTES = 1000

cdef int32_t STYLE = known_name("style")
cdef Property COLOR = Style.color, COLOR_SCHEME = Style.color_scheme
cdef Property ANIMATION_NAME = Style.animation_name
cdef dict ATTRIBUTES = {name: name for name, each in PROPERTIES.items() if each.is_attribute}
ATTRIBUTES.update({name: name for name in SHORTHAND_ATTRIBUTES})
cdef Property FONT_FAMILY = Style.font_family, FONT_SIZE = Style.font_size
cdef tuple COMPUTED = tuple([each for each in PROPERTIES.values() if each.compute is not None])
cdef list KNOWN_NAMES = Tree().names  # with which every tree begins
cdef list KNOWN_PROPERTIES = [ATTRIBUTES.get(name) for name in KNOWN_NAMES]
cdef list KNOWN_FOREIGN = [is_foreign(name) for name in KNOWN_NAMES]


cdef inline bint is_foreign(str name) except -1:
    return ":" in name or "}" in name


@cython.final
cdef class File:
    """A tree, its rules, and for each of its names the property that it is the attribute of."""

    def __init__(self, Tree tree not None, Matcher matcher, animate, frozenset targets not None):
        self.tree, self.matcher, self.animate, self.targets = tree, matcher, animate, targets
        names = tree.names[len(KNOWN_NAMES):]
        self.properties = KNOWN_PROPERTIES + [ATTRIBUTES.get(name) for name in names]
        self.foreign = KNOWN_FOREIGN + [is_foreign(name) for name in names]


cdef inline object property_of(File file, const Node* node, const Attribute* attribute):
    """Return the property that an attribute sets. Only SVG has presentation attributes."""
    return None if file.foreign[node.tag] is True else file.properties[attribute.name]


cdef inline bint is_animated(Element element, Computed style, File file) except -1:
    if file.animate is None:
        return False
    return declares(style, ANIMATION_NAME) or element.index in file.targets


@cython.final
cdef class Cascade:
    """Makes the styles of one document, and of the files that it borrows from."""

    def __init__(self, settings, budget, warn):
        self.budget, self.warn = budget, warn
        self.prefers_dark = settings.color_scheme == "dark"
        self.scales = Scales(settings.font_size, settings.pixels_per_inch)
        self.files, self.styles, self.own_styles, self.recent = {}, {}, {}, []
        self.initial = derive(Style.initial, Style.initial)
        self.initial.parent = None
        if settings.color != value_of(self.initial, COLOR):
            text = "color(srgb {} {} {} / {})".format(*settings.color)
            put(self.initial, COLOR, resolved(COLOR, settings.color, text))
        text = default_size_text(settings.font_size)
        put(self.initial, FONT_SIZE, resolved(FONT_SIZE, settings.font_size, text))

    def add(self, Tree tree not None, Matcher matcher, animate=None, targets=frozenset()):
        """Make a tree known, with the rules of its style sheets. It must not change any more."""
        self.file = self.files[tree] = File(tree, matcher, animate, targets)

    def has_rules(self, Element element not None):
        """Tell whether anything but its attributes and its parent can affect an element."""
        cdef File file = self.files[element.tree]
        return file.animate is not None or file.matcher is not None

    cpdef Computed own_style(self, Element element):
        """Return an element's style where it stands in its file, whatever refers to it."""
        cdef Computed style = None
        unknown = []
        while element is not None and (style := self.own_styles.get(element)) is None:
            unknown.append(element)
            element = element.parent
        if style is None:
            style = self.initial
        for element in reversed(unknown):
            style = self.own_styles[element] = self.style(element, style)
        return style

    cpdef Computed style(self, Element element, Computed parent, tuple defaults=()):
        """`defaults` are weaker than all else. The same tuple each time lets styles be shared."""
        if element is None or parent is None or defaults is None:
            raise TypeError("a style needs an element, a parent style and a tuple of defaults")
        if self.file is None or self.file.tree is not element.tree:
            self.file = self.files[element.tree]
        cdef File file = self.file
        if len(file.properties) != len(file.tree.names):
            raise RuntimeError("the tree was changed while it was being styled")
        cdef tuple matched = ()
        if file.matcher is not None:
            matched = file.matcher.declarations_at(element.index)
        cdef uint64_t seed = <size_t><void*>parent ^ <size_t><void*>matched * 3
        key = <Py_ssize_t>(hash_attributes(element, file, seed ^ <size_t><void*>defaults * 5) >> 4)
        cdef Computed style = self.styles.get(key)
        if style is None or not (
            style.parent is parent
            and style.matched is matched
            and style.defaults is defaults
            and styled_alike(<Element>style.element, element, file)
        ):
            declarations = self.declarations_of(element, file, defaults, matched)
            style = self.compute(element, parent, declarations)
            style.element, style.matched, style.defaults = element, matched, defaults
            if len(self.styles) >= MOST_REMEMBERED:
                self.styles.clear()
            self.styles[key] = style
        if not is_animated(element, style, file):
            return style
        if overrides := file.animate(element, style, self.is_dark(style)):
            declarations = self.declarations_of(element, file, defaults, matched)
            return self.compute(element, parent, declarations + list(overrides))
        return style

    def has_pseudo_rules(self, Tree tree not None):
        cdef Matcher matcher = (<File>self.files[tree]).matcher
        return matcher is not None and bool(matcher.of_pseudo_elements)

    def pseudo_style(self, Element element not None, str name, Computed parent not None):
        cdef File file = self.files[element.tree]
        cdef Matcher matcher = None
        if file.matcher is not None:
            matcher = file.matcher.of_pseudo_elements.get(name)
        if matcher is None or not (declarations := list(matcher.declarations_at(element.index))):
            return None
        self.budget.spend("css_steps", len(declarations), "applying CSS declarations")
        cdef Computed style = self.compute(element, parent, declarations)
        if file.animate is None or not declares(style, ANIMATION_NAME):
            return style
        overrides = file.animate(element, style, self.is_dark(style))
        return self.compute(element, parent, declarations + list(overrides))

    cdef list declarations_of(self, Element element, File file, tuple defaults, tuple matched):
        """List an element's declarations from the weakest to the strongest, importance aside."""
        cdef const Node* node = node_of(element)
        cdef const Attribute* attribute
        cdef Py_ssize_t i, slot
        cdef list declarations = list(defaults)
        for i in range(node.attribute_count):
            attribute = &file.tree.attributes[node.first_attribute + i]
            if (name := property_of(file, node, attribute)) is not None:
                slot = self.recent_slot(name, attribute.text, attribute.size)
                if self.recent[slot] is None:
                    self.recent[slot] = declare(name, text_of(attribute))
                declarations.append(self.recent[slot])
        declarations += matched
        attribute = attribute_of(element, STYLE)
        if attribute != NULL:
            try:
                self.add_inline(element, attribute, declarations)
            except NestedTooDeeply as fault:
                self.warn(element, str(fault))
        if len(declarations) > FREE_DECLARATIONS:
            self.budget.spend("css_steps", len(declarations), "applying CSS declarations")
        return declarations

    cdef int add_inline(self, Element element, const Attribute* style, list into) except -1:
        cdef const char* at = style.text
        cdef Item item
        cdef Py_ssize_t slot
        while next_item(&at, style.text + style.size, True, &item):
            declaration = None
            if item.body == NULL:
                slot = self.recent_slot(None, item.start, item.end - item.start)
                if (declaration := self.recent[slot]) is None:
                    declaration = self.recent[slot] = read_declaration(&item)
            if declaration is not None:
                into.append(declaration)
            elif message := malformed(&item):
                self.warn(element, message)
        return 0

    cdef Py_ssize_t recent_slot(self, name, const char* text, Py_ssize_t size) except -1:
        """Return the place in `recent` for a declaration. It holds None if that is to be parsed."""
        cdef uint64_t mix = hash_bytes(<size_t><void*>name, text, size)
        cdef Spelling* known = &self.spellings[(mix >> 32) % RECENT_DECLARATIONS]
        if known.name == NULL:
            known.place = len(self.recent)
            self.recent.append(None)
        cdef Py_ssize_t slot = known.place
        if known.name != <PyObject*>name or known.size != size or memcmp(known.text, text, size):
            known[0], self.recent[slot] = Spelling(text, size, <PyObject*>name, slot), None
            if size > FREE_BYTES:
                steps = size * prices.LONG_VALUE_BYTE_STEPS
                self.budget.spend("css_steps", steps, "reading long CSS values")
        return slot

    cdef Computed compute(self, Element element, Computed parent, list declarations):
        cdef Computed style = derive(parent, self.initial)
        cdef Declaration each
        cdef Property property
        cdef bint any_important = False, any_custom = False, any_computed = False
        for each in declarations:
            any_important |= each.important
            any_custom |= each.kind == CUSTOM
        if any_important:
            important = [each for each in declarations if each.important]
            declarations = [each for each in declarations if not each.important] + important
        if any_custom:
            custom = {each.name: each.text for each in declarations if each.kind == CUSTOM}
            style.variables = new_variables(custom, parent.variables, self.budget)
        for each in declarations:  # Other values depend on this one.
            if each.property is COLOR_SCHEME:
                self.apply(style, each, element)
        if self.is_dark(style):
            declarations = [in_the_dark(each, self.budget) for each in declarations]
            if parent is self.initial and value_of(style, COLOR) == BLACK:
                put(style, COLOR, declare("color", "white"))
        for each in declarations:
            if each.kind == VALUE and each.property.compute is None:
                put(style, each.property, each)
            else:
                self.apply(style, each, element)
                any_computed = True
        if declares(style, FONT_FAMILY):
            resize_for_family(style, parent)
            any_computed = True
        for property in COMPUTED if any_computed else ():
            each = winner(style, property)
            if declares(style, property) and type(each.value) is str:
                value = property.compute(each.value, style, self.scales)
                put(style, property, resolved(property, value, each.text))
        return style

    cpdef bint is_dark(self, Computed style) except -1:
        """Tell which scheme an element uses: the preferred one if it has that, or else its own."""
        schemes = value_of(style, COLOR_SCHEME)
        return "dark" in schemes and (self.prefers_dark or "light" not in schemes)

    cdef int apply(self, Computed style, Declaration declaration, Element element) except -1:
        if declaration.kind == VALUE:
            put(style, declaration.property, declaration)
        elif declaration.kind == SHORTHAND:
            for part in <tuple>declaration.value:
                self.apply(style, part, element)
        elif declaration.kind == WITH_VARIABLE:
            self.substitute(style, declaration, element)
        elif declaration.kind == BY_SCHEME:
            self.apply(style, declaration.value[self.is_dark(style)], element)
        elif declaration.kind == INVALID:
            if declaration.value is not None:
                self.warn(element, declaration.value)
        elif declaration.kind == UNKNOWN:
            loss = declaration.value
            if loss is not None and (element.tag.startswith("html:") or not loss.only_on_boxes):
                self.warn(element, loss.warning)
        elif declaration.kind != CUSTOM:
            put_default(style, declaration, self.initial)
        return 0

    cpdef str with_variables(self, str text, Computed style):
        """Replace each `var()` in a value. Return None if one has no value."""
        if style.variables is None:
            style.variables = new_variables({}, None, self.budget)
        text = style.variables.substitute(text)
        return None if text is None or "var(" in text.lower() else text

    cdef int substitute(self, Computed style, Declaration declaration, Element element) except -1:
        check_stack()
        name, text = declaration.name, self.with_variables(declaration.text, style)
        # A value that turns out invalid only now still beats the weaker declarations.
        self.apply(style, declare(name, "unset"), element)
        if text is None:
            # Markup cut from a web page is full of variables for what a picture does not show.
            if declaration.property is not None and declaration.property.is_attribute:
                written = quoted(declaration.text)
                self.warn(element, f"{name} {written} uses a variable that has no value")
            return 0
        if len(text) > FREE_BYTES:
            steps = len(text) * prices.LONG_VALUE_BYTE_STEPS
            self.budget.spend("css_steps", steps, "reading long CSS values")
        declaration = declare(name, text)
        if self.is_dark(style):
            declaration = in_the_dark(declaration, self.budget)
        return self.apply(style, declaration, element)


cdef Declaration in_the_dark(Declaration declaration, budget):
    """Return a declaration with the system colours of the dark scheme."""
    if declaration.kind not in (VALUE, SHORTHAND, BY_SCHEME):
        return declaration
    from svgfill.css.schemes import with_dark_colors

    if len(declaration.text) > FREE_BYTES:
        steps = len(declaration.text) * prices.LONG_VALUE_BYTE_STEPS
        budget.spend("css_steps", steps, "reading long CSS values")
    text = with_dark_colors(declaration.name, declaration.text)
    if text == declaration.text:
        return declaration
    return declare(declaration.name, text, declaration.important)


cdef int resize_for_family(Computed style, Computed parent) except -1:
    """Have an inherited font size worked out again, if the family may change what it means."""
    cdef Declaration size = winner(style, FONT_SIZE)
    if size is winner(parent, FONT_SIZE) and (
        (value_of(style, FONT_FAMILY) == MONOSPACE) != (value_of(parent, FONT_FAMILY) == MONOSPACE)
    ):
        put(style, FONT_SIZE, resolved(FONT_SIZE, "inherit", size.text))
    return 0


cdef object new_variables(dict custom, outer, budget):
    from svgfill.css.variables import Variables

    return Variables(custom, outer, budget)


cdef int put_default(Computed style, Declaration keyword, Computed initial) except -1:
    """Give a property its parent's value or its initial one, as a CSS-wide keyword asks."""
    cdef Property property = keyword.property
    cdef bint from_parent = keyword.kind == INHERIT or (
        property.inherits and keyword.kind != INITIAL
    )
    put(style, property, winner(style.parent if from_parent else initial, property))
    if from_parent:
        style.borrowed[property.group] |= 1u << property.slot
    if keyword.kind == REVERT:
        style.declared[property.group] &= ~(1u << property.slot)
    return 0


cdef uint64_t hash_attributes(Element element, File file, uint64_t mix) except? 0:
    cdef const Node* node = node_of(element)
    cdef const Attribute* attribute
    cdef Py_ssize_t i
    for i in range(node.attribute_count):
        attribute = &file.tree.attributes[node.first_attribute + i]
        if attribute.name == STYLE or property_of(file, node, attribute) is not None:
            mix = hash_bytes(mix + attribute.name, attribute.text, attribute.size)
    return hash_bytes(mix, "", 0)


cdef inline uint64_t hash_bytes(uint64_t mix, const char* text, Py_ssize_t size) noexcept:
    cdef uint64_t word, odd = 0x9E3779B97F4A7C15ULL
    while size >= 8:
        memcpy(&word, text, 8)
        mix = (mix ^ word) * odd
        mix, text, size = mix ^ mix >> 29, text + 8, size - 8
    word = size
    while size:
        size -= 1
        word = word << 8 | <uint8_t>text[size]
    mix = (mix * odd ^ word) * odd
    return mix ^ mix >> 29


cdef bint styled_alike(Element first, Element second, File file) except -1:
    """Whether two elements have the same `style` and presentation attributes, in the same order."""
    cdef Py_ssize_t i = 0, j = 0
    cdef const Attribute* a
    cdef const Attribute* b
    if first.tree is not second.tree:
        return False
    while True:
        a, b = next_styling(first, file, &i), next_styling(second, file, &j)
        if a == NULL or b == NULL:
            return a == b
        if a.name != b.name or a.size != b.size or memcmp(a.text, b.text, a.size):
            return False


cdef inline const Attribute* next_styling(Element element, File file, Py_ssize_t* i) noexcept:
    cdef const Node* node = node_of(element)
    cdef const Attribute* attribute
    while i[0] < node.attribute_count:
        attribute = &file.tree.attributes[node.first_attribute + i[0]]
        i[0] += 1
        if attribute.name == STYLE or property_of(file, node, attribute) is not None:
            return attribute
    return NULL
