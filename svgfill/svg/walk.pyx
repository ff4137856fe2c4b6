"""The walk over the tree: which elements draw, and the containers `g`, `a` and `switch`."""

cimport cython
from libc.stdint cimport int32_t

from svgfill.css._computed cimport Computed, Property, value_of
from svgfill.markup._tree cimport Element, attribute_of, element_at, known_name, node_of
from svgfill.svg.context cimport Context, Converter
from svgfill.svg.effects cimport finish
from svgfill.svg.expansion cimport Expansion
from svgfill.svg.shapes cimport convert_shape
from svgfill.svg.use cimport convert_use

from svgfill.css.style import Style
from svgfill.markup._tree import SVG_NAMESPACE
from svgfill.svg.conditions import passes_conditions
from svgfill.svg.document import convert_document
from svgfill.svg.files import ANIMATION_TAGS
from svgfill.svg.nested import convert_viewport
from svgfill.svg.outlines import SHAPE_TAGS

cdef enum Kind:
    UNKNOWN
    UNDRAWN  # read from elsewhere, or with nothing to show
    # A clip path may hold only these three.
    SHAPE
    USE
    TEXT
    FLOWED_TEXT
    GROUP
    SWITCH
    VIEWPORT
    IMAGE
    FOREIGN

cdef dict KINDS = {
    **dict.fromkeys(SHAPE_TAGS, SHAPE),
    **dict.fromkeys(("clipPath", "filter", "marker", "mask", "pattern", "symbol", "view"), UNDRAWN),
    **dict.fromkeys(("linearGradient", "radialGradient", "solidColor", "solidcolor"), UNDRAWN),
    **dict.fromkeys(("color-profile", "cursor", "defs", "font", "font-face", "stop"), UNDRAWN),
    **dict.fromkeys(("desc", "metadata", "script", "style", "title"), UNDRAWN),
    **dict.fromkeys(ANIMATION_TAGS, UNDRAWN),
    "namedview": UNDRAWN,  # Inkscape's settings, which some tools strip of their prefix.
    "a": GROUP,
    "flowRoot": FLOWED_TEXT,
    "foreignObject": FOREIGN,
    "g": GROUP,
    "image": IMAGE,
    "svg": VIEWPORT,
    "switch": SWITCH,
    "text": TEXT,
    "use": USE,
}
cdef int32_t EXTENSIONS = known_name("requiredExtensions"), LANGUAGE = known_name("systemLanguage")
cdef Property DISPLAY = Style.display, OUTLINE = Style.outline_style


@cython.final
cdef class Walk(Converter):
    def document(self, tree, resources, context):
        return convert_document(tree, resources, context)

    cpdef tuple children(self, Element element, Computed style, Context context):
        cdef Expansion expansion = context.expansion
        cdef int32_t child = element.index + 1
        nodes = []
        expansion.depth += 1
        expansion.reach(expansion.depth)
        while child < node_of(element).end:
            node = self.element(element_at(element.tree, child), style, context)
            if node is not None:
                nodes.append(node)
            context.spend(1)
            child = element.tree.nodes[child].end
        expansion.depth -= 1
        return tuple(nodes)

    cpdef object element(self, Element element, Computed parent, Context context):
        cdef Kind kind = kind_of(element)
        if kind == UNDRAWN:
            return None
        if kind == UNKNOWN or (context.clipping and kind > TEXT):
            return skip(element, kind, context)
        if not context.named:
            context.expansion.charge_reading(element)
        cdef Computed style = context.cascade.style(element, parent)
        if value_of(style, DISPLAY) == "none" or not passes(element, context):
            return None
        if value_of(style, OUTLINE) != "none":
            context.warn(element, "the property outline is not drawn on SVG elements")
        if kind == SHAPE:
            return convert_shape(element, style, context)
        if kind == GROUP:
            return finish(self.children(element, style, context), element, style, context)
        if kind == USE:
            return convert_use(element, style, context)
        if kind == VIEWPORT:
            return convert_viewport(element, style, context)
        if kind == IMAGE:
            from svgfill.svg.images import convert_image

            return convert_image(element, style, context)
        node = content(element, kind, style, context)
        return finish(() if node is None else (node,), element, style, context)


cdef inline Kind kind_of(Element element) except? UNKNOWN:
    return KINDS.get(element.tree.names[node_of(element).tag], UNKNOWN)


cdef inline bint passes(Element element, Context context) except -1:
    if attribute_of(element, EXTENSIONS) == NULL and attribute_of(element, LANGUAGE) == NULL:
        return True
    return passes_conditions(element, context)


cdef object skip(Element element, Kind kind, Context context):
    if element.namespace != SVG_NAMESPACE:
        return  # Editors keep their own data in other namespaces.
    if kind != UNKNOWN:
        context.warn(element, "it is not allowed in a clip path and is skipped")
    else:
        context.warn(element, "this element is not supported here and is skipped")


cdef object content(Element element, Kind kind, Computed style, Context context):
    if kind == SWITCH:
        return chosen(element, style, context)
    if kind == FOREIGN:
        from svgfill.svg.foreign import convert_foreign

        return convert_foreign(element, style, context)
    from svgfill.svg.text import convert_text

    return convert_text(element, style, context)


cdef object chosen(Element switch, Computed style, Context context):
    cdef Expansion expansion = context.expansion
    children = switch.children
    context.spend(len(children))
    choices = [child for child in children if kind_of(child) > UNDRAWN and passes(child, context)]
    # A `foreignObject` that can show nothing gives way to a fallback, if there is one.
    while len(choices) > 1 and kind_of(choices[0]) == FOREIGN and holds_no_html(choices[0]):
        del choices[0]
    expansion.depth += 1
    expansion.reach(expansion.depth)
    node = context.converter.element(choices[0], style, context) if choices else None
    expansion.depth -= 1
    return node


cdef bint holds_no_html(Element element) except -1:
    for child in element.children:
        if child.namespace != SVG_NAMESPACE or child.tag == "svg":
            return False
    return True
