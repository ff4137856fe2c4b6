"""From a URL to the element that it names, in the same file or in another."""

cimport cython

from svgfill._base.errors import ParseError, quoted
from svgfill.markup.resources import Unavailable


@cython.final
cdef class Links:
    def __init__(self, Cascade cascade not None, settings, files, warn):
        self.cascade, self.settings, self.files, self.warn = cascade, settings, files, warn
        self.font_faces, self.resources, self.borrowed, self.targeted = [], {}, {}, {}

    def open(self, Tree tree not None, resources):
        tree, sheets = self.files.open(tree, resources, self.settings, self.cascade, self.warn)
        if sheets is not None:
            self.font_faces += sheets.font_faces
            self.targeted[tree] = sheets.subjects.targeted
        self.resources[tree] = resources
        return tree

    def aim_at(self, Element element not None):
        if (targeted := self.targeted.get(element.tree)) is not None:
            targeted.add(element.index)

    def resources_of(self, Element element not None):
        return self.resources[element.tree]

    def linked(self, Element element not None):
        url = element.href()
        return None if url is None else self.lookup(element, url)

    cpdef Element lookup(self, Element element, str url, bint optional=False):
        cdef Tree tree = element.tree
        cdef str address, name
        address, _, name = url.partition("#")
        if address:
            try:
                tree = self.borrow(element, address)
            except (Unavailable, ParseError) as reason:
                self.warn(element, f"the link to {quoted(url)} is ignored: {reason}")
                return None
            if not name:
                return tree.root
        target = tree.find(name)
        if target is None and "%" in name:
            from urllib.parse import unquote

            target = tree.find(unquote(name))
        if target is None and not optional:
            self.warn(element, f"the link to {quoted(url)} leads to no element")
        elif address:
            self.aim_at(target)
        return target

    cdef Tree borrow(self, Element element, str address):
        """Return another SVG file, read once however many links lead to it."""
        data, _, resources = self.resources_of(element).fetch(address)
        if data not in self.borrowed:
            self.borrowed[data] = None
            self.borrowed[data] = self.open(self.files.tree(data), resources)
        if self.borrowed[data] is None:
            raise Unavailable("it is not an SVG file")
        return self.borrowed[data]
