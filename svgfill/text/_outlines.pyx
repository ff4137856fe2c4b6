"""From placed clusters to one path, and to pictures for the colour glyphs."""

from svgfill.geometry._assembly cimport Assembly
from svgfill.geometry._path cimport Path
from svgfill.geometry._types cimport Affine, compose
from svgfill.scene._nodes cimport new_group
from svgfill.text._clusters cimport Cluster, Glyph, to_matrix

from svgfill._base.prices.text import SHARED_GLYPH
from svgfill.geometry.affine import IDENTITY

cdef enum:
    MOST_UNPAID_POINTS = 10_000

cdef Affine UNMOVED = Affine(1, 0, 0, 1, 0, 0)


cdef class Outliner:
    """Draws the glyphs of one document. The stub beside this file explains how."""

    cdef object budget, warn
    cdef set paid  # the outlines whose points are counted
    cdef dict pictures
    cdef Py_ssize_t unpaid

    def __cinit__(self, budget, warn):
        self.budget, self.warn, self.paid, self.pictures = budget, warn, set(), {}

    def draw(self, list clusters not None, foreground, bint stroked=False):
        cdef Assembly path = Assembly()
        cdef list pictures = []
        for cluster in clusters:
            self.add_glyphs(path, pictures, <Cluster?>cluster, foreground)
        if stroked or path.parts.count == 1:
            self.charge(path.parts.point_count)
        else:
            self.charge(path.parts.count * SHARED_GLYPH)
        self.settle()
        return Path.joined(((path, IDENTITY),)) if stroked else path.finished(), pictures

    cdef int add_glyphs(self, Assembly path, list pictures, Cluster cluster, foreground) except -1:
        font = cluster.run.font
        cdef Affine whole, stretch = Affine(cluster.stretch, 0, 0, 1, 0, 0)
        cdef Affine frame = compose(&cluster.matrix, &stretch)
        cdef bint in_color = foreground is not None and font.color
        cdef const Glyph* glyph
        cdef Path outline
        cdef Py_ssize_t i
        outlines = font.outlines
        for i in range(cluster.first, cluster.last):
            glyph = &cluster.run.glyphs[i]
            whole = compose(&frame, &glyph.placement)
            if in_color and (picture := self.picture_of(font, glyph.number, foreground)):
                pictures.append(new_group((picture,), to_matrix(whole), None))
                continue
            outline = outlines[glyph.number]
            if outline not in self.paid:
                self.paid.add(outline)
                self.charge(outline.data.point_count)
            if cluster.last - cluster.first == 1:
                path.add(outline, &UNMOVED, &whole)
            else:
                path.add(outline, &glyph.placement, &frame)
        return 0

    cdef object picture_of(self, font, glyph, foreground):
        """Return a glyph's colour picture, or None if it only has an outline."""
        key = (font, glyph, foreground)
        if key not in self.pictures:
            from svgfill.fonts.color import paint_glyph

            self.pictures[key] = paint_glyph(font, glyph, foreground, self.budget, self.warn)
        return self.pictures[key]

    cdef int charge(self, Py_ssize_t points) except -1:
        self.unpaid += points
        return self.settle() if self.unpaid > MOST_UNPAID_POINTS else 0

    cdef int settle(self) except -1:
        points, self.unpaid = self.unpaid, 0
        self.budget.spend("points", points, "the outlines of the text")
        return 0
