"""Giving each cluster of a text its place. Each absolute position starts a chunk, anchored alone.

Until a cluster gets its frame, the translation of that holds its place along and across the line.
"""

cimport cython

from svgfill.geometry._types cimport Affine, compose, to_affine
from svgfill.svg.text._spans cimport Span
from svgfill.text._clusters cimport visual_order
from svgfill.text._segments cimport grapheme_end
from svgfill.text._shaping cimport kern_across_faces, shape

from svgfill.geometry.affine import rotation
from svgfill.text.bidi import embedding, resolve_levels

cdef Affine QUARTER_TURN = to_affine(rotation(90)), BACK_TURN = to_affine(rotation(-90))


@cython.final
cdef class Layout:
    def __cinit__(self, Content content not None):
        self.content = content
        style = (<Span?>content.spans[0]).style
        self.rtl = style.direction == "rtl"
        self.line_step = -1 if style.writing_mode == "vertical-lr" else 1

    cpdef list shape_text(self, set breaks, bint rigid=False):
        cdef Content content = self.content
        cdef list embeddings = []
        cdef Span span
        for span in content.spans:
            if span.bidi_mode != "normal":
                embeddings += embedding(span.start, span.end, span.bidi_mode, span.style.rtl)
        cdef list levels = None
        if self.rtl or embeddings or not content.text.isascii():
            levels = resolve_levels(content.text, self.rtl, embeddings, breaks)
        cdef list clusters = shape(
            content.text, content.looks, levels, breaks, content.vertical, rigid and not levels
        )
        if len(content.spans) > 1 and not (content.vertical or rigid):
            kern_across_faces(content.text, content.looks, clusters, breaks)
        return clusters

    def set_line(self, list line not None, double left, double baseline):
        """Set one line of wrapped text."""
        if line:
            self.across = baseline
            self.line_up(line)
            self.set_straight(line, left)

    cdef set chunk_starts(self):
        cdef Content content = self.content
        cdef str text = content.text
        cdef set starts = {0}
        cdef Py_ssize_t index = 0
        cdef bint has_lists = len(content.along) + len(content.across) > (
            (0 in content.along) + (0 in content.across)
        )
        # A position that would part a letter from its accents is ignored.
        while has_lists and index < len(text):
            if index in content.along or index in content.across:
                starts.add(index)
            index = grapheme_end(text, index)
        for index in range(len(text)):
            if text[index] == "\n":
                starts.add(index + 1)
        cdef Span span
        for span in content.spans:
            if span.is_path and span.start < span.end:
                starts.update((span.start, span.end))
        return starts

    cdef bint is_rigid(self, set starts) except -1:
        """Whether each chunk is moved and painted as a whole, as most labels are."""
        cdef Content content = self.content
        cdef set parts = {*content.step_along, *content.step_across}
        cdef Span span
        for span in content.spans:
            if span.track is not None or span.has_length or span.look.spaced:
                return False
            parts.add(span.start)
            parts.add(span.end)
        parts.discard(len(content.text))
        return not content.rotate and parts <= starts

    cdef list set_chunks(self, list clusters, set starts):
        """Return the clusters that are shown, in reading order, with their frames set."""
        cdef Content content = self.content
        cdef list chunk, shown = []
        cdef Py_ssize_t index
        cdef double margin = 0
        track = None
        for chunk in split(clusters, starts):
            index = (<Cluster>chunk[0]).index
            if content.owner(index).track is not track:
                self.change_track(track, content.owner(index).track)
                track, margin = content.owner(index).track, self.along
            if track is not None:
                self.along = content.along.get(index, self.along)
                shown += self.set_on_track(chunk, track)
                continue
            if index and content.text[index - 1] == "\n":
                self.along = margin
                self.across += self.line_step * <double>content.owner(index).look.line_height
            margin = self.along = content.along.get(index, self.along)
            self.across = content.across.get(index, self.across)
            self.set_straight(chunk, self.anchor(chunk))
            shown += chunk
        return shown

    cdef int change_track(self, old, new) except -1:
        """Text on a path starts from its beginning, and later text goes on from its end."""
        if new is not None:
            self.along = self.across = 0
        else:
            (x, y), turn = old.end, self.content.turn
            self.along, self.across = (turn * y, -turn * x) if turn else (x, y)
        return 0

    cdef double anchor(self, list chunk) except? -1:
        """Line a chunk up and return its left end. Move the current text position on past it."""
        cdef double width = self.line_up(chunk)
        cdef double share = self.content.owner((<Cluster>chunk[0]).index).anchor_share()
        cdef double start = self.along - share * width
        self.along += -width if self.rtl else width
        return start

    cdef double line_up(self, list chunk) except? -1:
        """Place clusters one after another from 0, and return their width."""
        cdef list ordered = visual_order(chunk)
        cdef Cluster cluster, last = ordered[len(ordered) - 1]
        last.spacing = 0
        self.sum_steps(chunk)
        # Steps add up in reading order, so in right-to-left text they move the left end too.
        cdef double pen = 0, left = (<Cluster>ordered[0]).matrix.e, right = last.matrix.e
        for cluster in ordered:
            cluster.matrix.e = pen + cluster.matrix.e - left
            pen += cluster.advance + cluster.spacing
        return pen + right - left

    cdef int sum_steps(self, list chunk) except -1:
        """Add up dx and dy. Those of the later characters of a ligature move what follows it."""
        cdef dict step_along = self.content.step_along, step_across = self.content.step_across
        cdef Py_ssize_t index = (<Cluster>chunk[0]).index
        cdef double along = -<double>step_along.get(index, 0.0)
        cdef Cluster cluster
        self.along -= along
        for cluster in chunk:
            while (step_along or step_across) and index <= cluster.index:
                along += <double>step_along.get(index, 0.0)
                self.across += <double>step_across.get(index, 0.0)
                index += 1
            cluster.matrix.e, cluster.matrix.f = along, self.across
        return 0

    cdef int set_straight(self, list chunk, double start) except -1:
        cdef const Affine* turn = &QUARTER_TURN if self.content.turn > 0 else &BACK_TURN
        cdef Cluster cluster
        for cluster in chunk:
            cluster.matrix.e += start
            cluster.matrix.f += self.content.owner(cluster.index).drop
            self.rotate(cluster)
            if self.content.vertical:
                cluster.matrix = compose(turn, &cluster.matrix)
        return 0

    cdef list set_on_track(self, list chunk, track):
        """Put the middle of each cluster on the path, and return those that it has room for."""
        cdef double half, share = self.content.owner((<Cluster>chunk[0]).index).anchor_share()
        cdef double start = self.anchor(chunk)
        cdef Affine tangent
        cdef Cluster cluster
        cdef list shown = []
        for cluster in chunk:
            half = cluster.advance / 2
            frame = track.frame(start + cluster.matrix.e + half, share)
            if frame is not None:
                tangent = to_affine(frame)
                cluster.matrix.e = -half
                cluster.matrix.f += self.content.owner(cluster.index).drop
                cluster.matrix = compose(&tangent, &cluster.matrix)
                self.rotate(cluster)
                shown.append(cluster)
        return shown

    cdef int rotate(self, Cluster cluster) except -1:
        cdef Affine turn
        if self.content.rotate and (degrees := self.content.rotate.get(cluster.index)):
            turn = to_affine(rotation(degrees))
            cluster.matrix = compose(&cluster.matrix, &turn)
        return 0


cdef list split(list clusters, set starts):
    cdef list chunks = []
    cdef Cluster cluster
    for cluster in clusters:
        if cluster.index in starts:
            chunks.append([])
        if chunks:
            (<list>chunks[len(chunks) - 1]).append(cluster)
    return chunks
