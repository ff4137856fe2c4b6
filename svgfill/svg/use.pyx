"""The `use` element, and the `symbol` and `svg` elements that it may size."""

from libc.stdint cimport int32_t

from svgfill.markup._tree cimport known_name, node_of
from svgfill.svg.effects cimport finish
from svgfill.svg.expansion cimport Expanded, Expansion
from svgfill.svg.lengths cimport Dimension

from svgfill._base.prices import loading as prices
from svgfill.geometry import affine
from svgfill.svg import lengths
from svgfill.svg.conditions import passes_conditions
from svgfill.svg.measuring import bounding_box
from svgfill.svg.nested import convert_viewport

cdef tuple IDENTITY = affine.IDENTITY
cdef int32_t SVG = known_name("svg"), SYMBOL = known_name("symbol")
cdef Dimension X = lengths.X, Y = lengths.Y, WIDTH = lengths.WIDTH, HEIGHT = lengths.HEIGHT


class _Copied(set):
    """The elements of which there is a copy already."""


cdef object convert_use(Element element, Computed style, Context context):
    url = element.href()
    cdef Element target = None if url is None else context.links.lookup(element, url)
    if target is None:
        return None
    cdef Expansion expansion = context.expansion
    cdef bint outer_use = expansion.uses_context_paint
    expansion.uses_context_paint = False
    node = instance(element, target, style, context)
    cdef bint needs_paint = expansion.uses_context_paint
    expansion.uses_context_paint = outer_use
    if needs_paint and node is not None:
        from svgfill.svg.context_paint import bind

        node = bind(node, element, style, bounding_box((node,), context), context)
    x, y = X.read(element, style, context, 0.0), Y.read(element, style, context, 0.0)
    shift = (1.0, 0.0, 0.0, 1.0, x, y) if x or y else IDENTITY
    return finish(() if node is None else (node,), element, style, context, shift)


cdef object instance(Element element, Element target, Computed style, Context context):
    """Return a copy of `target` that inherits `style`. Equal copies are one object."""
    cdef Expansion expansion = context.expansion
    size = None
    if node_of(target).tag == SYMBOL or node_of(target).tag == SVG:
        size = WIDTH.read(element, style, context), HEIGHT.read(element, style, context)
    key = (target, style, context.viewport, size, context.clipping)
    cdef bint is_cycle = target in expansion.active
    cdef Expanded known = None if is_cycle else expansion.recall(key)
    if known is not None:
        return known.node
    cdef Context inner = context.copied()
    inner.hosts = context.hosts + (element,)
    if is_cycle or holds_any(target, inner.hosts):
        context.warn(element, "it refers to itself and is skipped")
        return None
    copied = context.memo(_Copied)
    if target in copied:
        inner.price = prices.RESTYLED_ELEMENT
    copied.add(target)
    if not context.named:
        inner.spend(prices.NESTED_USE_ELEMENTS)
    return expansion.build(key, target, copier(target, size, style, inner)).node


cdef bint holds_any(Element target, tuple hosts) except -1:
    cdef Element host
    for host in hosts:
        if host.tree is target.tree and target.index <= host.index < node_of(target).end:
            return True
    return False


cdef object copier(Element target, tuple size, Computed parent, Context context):
    def convert():
        if size is None or context.clipping:
            return context.converter.element(target, parent, context)
        style = context.cascade.style(target, parent)
        if target.tag == "svg" and not (style.displayed and passes_conditions(target, context)):
            return None
        return convert_viewport(target, style, context, size)

    return convert
