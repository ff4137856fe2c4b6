"""The characters of a `text` or `flowRoot` element, and the spans that style them."""

cimport cython
from libc.stdint cimport int32_t

from svgfill._base._stack cimport check_stack
from svgfill.css._computed cimport Property, declares, value_of
from svgfill.markup._tree cimport (
    Attribute, attribute_of, element_at, find_attribute, known_name, node_of, text_of,
)
from svgfill.svg.context cimport Context
from svgfill.svg.lengths cimport length, whole
from svgfill.svg.text._spans cimport Span
from svgfill.text._whitespace cimport TextBuffer

from svgfill._base.prices.text import COPY_SURCHARGE
from svgfill.css.style import Style
from svgfill.markup._tree import SVG_NAMESPACE
from svgfill.svg.conditions import passes_conditions
from svgfill.svg.effects import has_effects

cdef int32_t XML_SPACE = known_name("xml:space")
cdef int32_t XML_LANG = known_name("xml:lang"), LANG = known_name("lang")
cdef Property ALIGNMENT = Style.alignment_baseline, DOMINANT = Style.dominant_baseline
cdef Property SHIFT = Style.baseline_shift, LINES = Style.text_decoration_line
cdef Property COLLAPSING = Style.white_space_collapse, WRITING_MODE = Style.writing_mode
cdef Property BIDI = Style.unicode_bidi, DISPLAY = Style.display

cdef set PARAGRAPHS = {"flowPara", "flowDiv", "flowLine"}
cdef set CONTAINERS = {"tspan", "tref", "textPath", "a", "altGlyph", "flowSpan", *PARAGRAPHS}
cdef set UNDRAWN = {
    "title", "desc", "metadata", "style", "script", "flowRegion", "flowRegionExclude"
}


cdef Content collect(Element element, Computed style, SvgTypesetter typesetter, bint wrapped):
    cdef Collector collector = Collector.__new__(Collector)
    collector.typesetter, collector.context = typesetter, typesetter.place.context
    collector.buffer, collector.spans = TextBuffer(), []
    collector.vertical = value_of(style, WRITING_MODE) != "horizontal-tb"
    collector.wrapped = wrapped
    collector.diagonal = whole("xy", collector.context)
    cdef Span span, root = collector.open_root(element, style)
    collector.fill(root)
    collector.buffer.trim()
    text = collector.buffer.text()
    for span in collector.spans:
        span.end = min(span.end, len(text))
    return Content(text, collector.buffer.owners, collector.spans, value_of(style, WRITING_MODE))


@cython.final
cdef class Collector:
    cdef SvgTypesetter typesetter
    cdef Context context
    cdef object diagonal
    cdef TextBuffer buffer
    cdef list spans
    cdef bint vertical, wrapped

    cdef Span open_root(self, Element element, Computed style):
        language = nearest(element, XML_LANG, LANG) or ""
        look = self.typesetter.look(style, language, self.diagonal)
        cdef Span root = Span(element, style, look, 0)
        root.collapsing = self.collapsing(style, nearest(element, XML_SPACE, XML_SPACE), "collapse")
        root.baseline = value_of(style, DOMINANT)
        root.drop = self.baseline(root)
        # Lines asked for outside the text element are drawn as if it had asked for them.
        lines = {}
        while style is not None:
            for decoration, _ in own_decorations(style, root):
                lines.setdefault(decoration.line, (decoration, root))
            style = style.parent
        root.decorations = tuple(lines.values())
        return root

    cdef Span open_span(self, Element element, Computed style, Span parent):
        language = first_of(element, element.index, XML_LANG, LANG) or parent.look.language
        look = self.typesetter.look(style, language, self.diagonal)
        cdef Span span = Span(element, style, look, len(self.buffer.chars))
        space = text_of(attribute_of(element, XML_SPACE))
        span.collapsing = self.collapsing(style, space, parent.collapsing)
        span.baseline = value_of(style, DOMINANT)
        if span.baseline == "auto":
            span.baseline = parent.baseline
        span.raised = parent.raised + self.baseline_shift(style, parent)
        span.drop = self.baseline(span) - span.raised
        span.decorations = parent.decorations + own_decorations(style, span)
        span.layers = (*parent.layers, span) if has_effects(style) else parent.layers
        span.track = parent.track
        return span

    cdef str collapsing(self, Computed style, str xml_space, str around):
        """Return what becomes of a span's white space, as a value of `white-space-collapse`.

        Where text is not wrapped, this is as in Chromium: a newline never starts a line, and the
        `white-space` of the elements around a `text` does not reach into it.
        """
        cdef str value = value_of(style, COLLAPSING)
        if value == "auto" or not (self.wrapped or declares(style, COLLAPSING)):
            if xml_space:
                return "preserve-spaces" if xml_space == "preserve" else "collapse"
            return around
        if self.wrapped:
            return value
        return "preserve-spaces" if value in ("preserve", "break-spaces") else "collapse"

    cdef int fill(self, Span span) except -1:
        cdef Element child, element = span.element
        cdef int32_t index = element.index + 1
        cdef str tag = element.tag
        check_stack()
        self.spans.append(span)
        span.bidi_mode = value_of(span.style, BIDI)
        span.is_path = tag == "textPath"
        span.has_length = element.get("textLength") is not None
        if tag == "tref":
            self.copy_text(span)
        else:
            self.append(element.text, span)
            while index < node_of(element).end:
                child = element_at(element.tree, index)
                self.add_child(child, span)
                self.append(child.tail, span)
                index = node_of(child).end
        span.end = len(self.buffer.chars)
        return 0

    cdef int append(self, str text, Span span) except -1:
        if not text or (text.isspace() and span.element.tag in ("flowRoot", "flowDiv")):
            return 0
        self.typesetter.charge(len(text))
        self.buffer.append(text, span, span.style, span.collapsing)
        return 0

    cdef int copy_text(self, Span span) except -1:
        target = self.context.links.linked(span.element)
        if target is not None:
            text = target.all_text()
            self.typesetter.charge(COPY_SURCHARGE * len(text) + target.subtree_size)
            self.append(text, span)
        elif span.element.href() is None:
            self.context.warn(span.element, "skipped a tref that has no href")
        return 0

    cdef int add_child(self, Element element, Span parent) except -1:
        cdef str tag = element.tag
        if not (self.belongs(element, tag) and passes_conditions(element, self.context)):
            return 0
        cdef Computed style = self.context.cascade.style(element, parent.style)
        if value_of(style, DISPLAY) == "none":
            return 0
        self.typesetter.charge(1)
        cdef Span span = self.open_span(element, style, parent)
        if tag == "textPath":
            from svgfill.svg.text.tracks import read_track

            span.track = read_track(element, style, self.context)
            if span.track is None:
                # It is not drawn, but it still parts the spaces on its two sides.
                self.buffer.append_verbatim("\u200b", parent)
                return 0
        self.fill(span)
        if tag in PARAGRAPHS and not (tag == "flowDiv" and self.buffer.ends_with("\n")):
            self.buffer.break_line(span)
        return 0

    cdef bint belongs(self, Element element, str tag) except -1:
        cdef bint allowed = tag in CONTAINERS
        if tag == "textPath":
            around = element.parent
            while around.tag == "a":
                around = around.parent
            allowed = around.tag == "text"
        if allowed or tag in UNDRAWN or tag.startswith(("animate", "set")):
            return allowed
        if element.namespace == SVG_NAMESPACE:
            self.context.warn(element, f"skipped a {tag} that is out of place inside text")
        return False

    cdef double baseline(self, Span span) except? -1:
        """Return how far the alphabetic baseline lies below the one that the span is aligned by."""
        cdef str name = value_of(span.style, ALIGNMENT)
        if name in ("auto", "baseline"):
            name = span.baseline
        if name == "auto":
            if not self.vertical or span.look.orientation == "sideways":
                return 0
            name = "central"
        return span.look.baselines[name]

    cdef double baseline_shift(self, Computed style, Span parent) except? -1:
        shift = value_of(style, SHIFT)
        if shift in ("sub", "super"):
            metrics = parent.look.stack.primary.metrics
            return (metrics.subscript if shift == "sub" else metrics.superscript) * parent.look.size
        if type(shift) is str:
            return length(shift, style, style.font_size, self.context) or 0.0
        return shift


cdef tuple own_decorations(Computed style, Span span):
    if not value_of(style, LINES):
        return ()
    from svgfill.text.decorations import decorations_of

    return tuple([(decoration, span) for decoration in decorations_of(style, span.look)])


cdef str nearest(Element element, int32_t name, int32_t other_name):
    """Return the first value of either attribute on the element or around it."""
    cdef int32_t index = element.index
    while index >= 0:
        if text := first_of(element, index, name, other_name):
            return text
        index = element.tree.nodes[index].parent
    return None


cdef inline str first_of(Element in_tree, int32_t index, int32_t name, int32_t other_name):
    cdef const Attribute* found = find_attribute(in_tree.tree, index, name)
    if found == NULL or found.size == 0:
        found = find_attribute(in_tree.tree, index, other_name)
    return text_of(found)
