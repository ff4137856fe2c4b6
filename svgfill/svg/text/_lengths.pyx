"""Stretching or squeezing spans to their `textLength`."""

from svgfill.svg.lengths cimport checked_length
from svgfill.svg.text._spans cimport Span
from svgfill.text._clusters cimport Cluster, visual_order, width


cdef int fit_lengths(Content content, list clusters, Context context) except -1:
    """Fit inner spans first. To the spans around it, one that is fitted is a rigid block."""
    cdef set fitted = set(), closed_gaps = set()
    cdef Py_ssize_t first, end
    cdef Cluster last
    cdef Span span
    cdef double target, excess
    for span in reversed(content.spans):
        if not span.has_length:
            continue
        element, text = span.element, span.element.get("textLength")
        target = checked_length(element, "textLength", text, span.style, content.axis, context, -1)
        first, end = count_before(clusters, span.start), count_before(clusters, span.end)
        if target < 0:
            context.warn(element, "ignored a textLength that is not a length of 0 or more")
        if target < 0 or first >= end:
            continue
        context.spend(end - first)
        row = visual_order(clusters[first:end])
        last = row[len(row) - 1]
        excess = target - (width(row) - last.spacing + steps(content, clusters[first + 1:end]))
        inner = row[:len(row) - 1]
        if element.get("lengthAdjust") == "spacingAndGlyphs":
            scale([each for each in row if each not in fitted], last, excess)
        else:
            gaps = [each for each in inner if each not in closed_gaps]
            # As in browsers, text that follows keeps the same distance, unless it is fitted too.
            spread(gaps, None if is_inside_fitted(span) else last, excess)
        fitted.update(row)
        closed_gaps.update(inner)
    return 0


cdef Py_ssize_t count_before(list clusters, Py_ssize_t index) noexcept:
    """Count the clusters that start before a character. They are in reading order."""
    cdef Py_ssize_t low = 0, high = len(clusters), middle
    while low < high:
        middle = (low + high) // 2
        if (<Cluster>clusters[middle]).index < index:
            low = middle + 1
        else:
            high = middle
    return low


cdef double steps(Content content, list clusters) except? -1:
    cdef double total = 0
    cdef Cluster cluster
    if content.step_along:
        for cluster in clusters:
            total += <double>content.step_along.get(cluster.index, 0.0)
    return total


cdef bint is_inside_fitted(Span span) except -1:
    return any([each.get("textLength") for each in span.element.ancestors()])


cdef int scale(list clusters, Cluster last, double excess) except -1:
    cdef double total = 0
    cdef Cluster cluster
    for cluster in clusters:
        total += cluster.advance + (0 if cluster is last else cluster.spacing)
    cdef double factor = max(1 + excess / total, 0.0) if total > 0 else 1
    for cluster in clusters:
        cluster.stretch = factor
        cluster.advance *= factor
        cluster.spacing *= factor
    return 0


cdef int spread(list gaps, Cluster last, double excess) except -1:
    cdef Cluster cluster
    for cluster in gaps:
        cluster.spacing += excess / len(gaps)
    if gaps and last is not None:
        last.spacing += excess / len(gaps)
    return 0
