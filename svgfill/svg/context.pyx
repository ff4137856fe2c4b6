"""What converting an element needs to know besides the element and its style."""

cimport cython


cdef class Converter:
    cpdef object element(self, Element element, Computed parent, Context context):
        raise NotImplementedError

    cpdef tuple children(self, Element element, Computed style, Context context):
        raise NotImplementedError

    def document(self, tree, resources, context):
        raise NotImplementedError


@cython.final
cdef class Context:
    def __init__(
        self, settings, reporter, Expansion expansion not None, Converter converter, files
    ):
        def warn(element, message):
            reporter.warn(f"<{element.name[:40]}>: {message}", element.line)

        self.settings, self.reporter, self.warn = settings, reporter, warn
        self.expansion, self.budget, self.converter = expansion, expansion.budget, converter
        self.cascade = Cascade(settings, self.budget, warn)
        self.links = Links(self.cascade, settings, files, warn)
        self.memos, self.hosts, self.viewport, self.named = {}, (), (100.0, 100.0), True

    def close(self):
        # These point back to a context, and would leave the tree to the collector.
        self.memos.clear()
        self.cascade.scales.font_units = None

    cpdef object memo(self, kind):
        if (instance := self.memos.get(kind)) is None:
            instance = self.memos[kind] = kind()
        return instance

    def in_viewport(self, tuple size not None):
        cdef Context inner = clone(self)
        inner.viewport = size
        return inner

    cpdef Context copied(self):
        cdef Context inner = clone(self)
        inner.named = False
        return inner

    def definition(self, bint clipping=False):
        cdef Context inner = self.copied()
        inner.in_definition, inner.clipping = True, clipping
        return inner

    cpdef int spend(self, int64_t elements) except -1:
        return self.expansion.spend(elements, self.price)

    def expand(self, key, target, convert, bint drawn_again=True):
        if target in self.expansion.active:
            self.warn(target, "it refers to itself, so the inner reference is ignored")
            return None
        known = self.expansion.recall(key, drawn_again or self.in_definition)
        return self.expansion.build(key, target, convert) if known is None else known


cdef Context clone(Context outer):
    cdef Context inner = Context.__new__(Context)
    inner.settings, inner.reporter, inner.budget = outer.settings, outer.reporter, outer.budget
    inner.warn, inner.cascade, inner.links = outer.warn, outer.cascade, outer.links
    inner.expansion, inner.converter, inner.memos = outer.expansion, outer.converter, outer.memos
    inner.viewport, inner.clipping, inner.named = outer.viewport, outer.clipping, outer.named
    inner.in_definition, inner.hosts, inner.price = outer.in_definition, outer.hosts, outer.price
    return inner
