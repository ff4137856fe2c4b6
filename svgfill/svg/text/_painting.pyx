"""From the placed clusters of a text to scene nodes."""

cimport cython

from svgfill._base._stack cimport check_stack
from svgfill.geometry._path cimport Path
from svgfill.geometry._types cimport Bounds
from svgfill.geometry._vec cimport no_bounds, to_box
from svgfill.scene._nodes cimport Fill, Stroke, new_fill, new_group, new_shape
from svgfill.svg.context cimport Context
from svgfill.svg.paint cimport resolve_fill, resolve_stroke
from svgfill.svg.text._spans cimport Span
from svgfill.text._clusters cimport Cluster, enclose_cells

from svgfill.geometry.affine import IDENTITY
from svgfill.svg.effects import apply_to_part


cdef Group paint_text(Content content, list clusters, SvgTypesetter typesetter):
    cdef Painter painter = Painter.__new__(Painter)
    cdef Bounds cells = no_bounds()
    cdef Span span = None
    cdef Cluster cluster
    cdef list run = None, runs = []
    for cluster in clusters:
        if content.owner(cluster.index) is not span:
            span, run = content.owner(cluster.index), []
            runs.append((span, run))
        run.append(cluster)
    for span, run in runs:
        enclose_cells(&cells, run, span.look.ascent, span.look.descent)
    painter.typesetter, painter.context = typesetter, typesetter.place.context
    painter.box = to_box(cells)
    return None if painter.box is None else painter.group(runs, 0)


@cython.final
cdef class Painter:
    """Paints runs: the neighbouring clusters of one span, each with that span."""

    cdef SvgTypesetter typesetter
    cdef Context context
    cdef tuple box  # of the whole text, to which the paints and effects of each span refer

    cdef Group group(self, list runs, Py_ssize_t depth):
        """Paint runs, inside the effects of each span that is more than `depth` layers deep."""
        cdef Py_ssize_t start = 0, end
        cdef list nodes = []
        cdef Span layer
        check_stack()
        while start < len(runs):
            layer, end = layer_of(runs[start], depth), start + 1
            if layer is None:
                self.add_run(nodes, runs[start][0], runs[start][1])
            else:
                while end < len(runs) and layer_of(runs[end], depth) is layer:
                    end += 1
                inner = self.group(runs[start:end], depth + 1)
                node = apply_to_part(inner, self.box, layer.element, layer.style, self.context)
                if node is not None:
                    nodes.append(node)
            start = end
        cdef Group group = new_group(tuple(nodes), IDENTITY, None)
        group.box = self.box
        return group

    cdef int add_run(self, list nodes, Span span, list clusters) except -1:
        style = span.style
        if style.visibility != "visible":
            return 0
        cdef Py_ssize_t first = len(nodes)
        self.add_decorations(nodes, span, clusters, False)
        foreground = None if self.context.clipping else style.color
        outlines, pictures = self.typesetter.draw(clusters, foreground, style.stroke is not None)
        self.add_shapes(nodes, outlines, span)
        if pictures:
            nodes.append(Group(tuple(pictures), opacity=style.fill_opacity))
        self.add_decorations(nodes, span, clusters, True)
        if style.text_shadow and not self.context.clipping:
            from svgfill.text.shadows import text_shadows

            nodes[first:first] = text_shadows(style, nodes[first:], self.context.budget)
        return 0

    cdef int add_decorations(self, list nodes, Span span, list clusters, bint above) except -1:
        """As in browsers, they take the paint of the text, and not `text-decoration-color`."""
        for decoration, source in span.decorations:
            if decoration.above_glyphs == above:
                from svgfill.text.decorations import decoration_path

                path = decoration_path(decoration, clusters, self.context.budget)
                self.add_shapes(nodes, path, source)
        return 0

    cdef int add_shapes(self, list nodes, Path path, Span span) except -1:
        if not len(path):
            return 0
        style = span.style
        cdef Fill fill = resolve_fill(span.element, style, self.box, self.context)
        cdef Stroke stroke = resolve_stroke(span.element, style, self.box, self.context)
        if fill is not None and fill.rule != "nonzero":
            fill = new_fill(fill.paint, fill.opacity, "nonzero")
        order = style.paint_order
        if stroke is not None and order.index("stroke") < order.index("fill"):
            nodes.append(new_shape(path, None, stroke, IDENTITY, None, False))
            stroke = None
        nodes.append(new_shape(path, fill, stroke, IDENTITY, None, False))
        return 0


cdef inline Span layer_of(tuple run, Py_ssize_t depth):
    cdef tuple layers = (<Span>run[0]).layers
    return layers[depth] if depth < len(layers) else None
