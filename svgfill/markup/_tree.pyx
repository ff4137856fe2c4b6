"""A document as two flat arrays, elements and attributes, in which names are numbers.

A name is spelled the same whatever prefix the file chose: `rect` for an element of SVG or a plain
attribute; `html:div`, `xlink:href` and `xml:space`; and `{namespace}name` for any other.
"""

cimport cython
from libc.stdlib cimport free
from libc.string cimport memcpy

from svgfill._base.memory cimport reserve

SVG_NAMESPACE = "http://www.w3.org/2000/svg"
XHTML_NAMESPACE = "http://www.w3.org/1999/xhtml"
XLINK_NAMESPACE = "http://www.w3.org/1999/xlink"
XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace"
cdef dict PREFIXES = {XHTML_NAMESPACE: "html", XLINK_NAMESPACE: "xlink", XML_NAMESPACE: "xml"}
cdef dict NAMESPACES = {prefix: namespace for namespace, prefix in PREFIXES.items()}

# The names that compiled code looks for. They have the same numbers in every tree.
cdef list KNOWN_NAMES = """
    a circle ellipse g line linearGradient path polygon polyline radialGradient rect stop svg symbol
    text tspan use
    class cx cy d dx dy height href id offset pathLength points r requiredExtensions rotate rx ry
    style systemLanguage transform width x x1 x2 xlink:href y y1 y2 lang xml:lang xml:space
""".split()
cdef dict KNOWN_NUMBERS = {name: number for number, name in enumerate(KNOWN_NAMES)}


cdef int32_t known_name(str name) except -1:
    return KNOWN_NUMBERS[name]


cdef int32_t ID = known_name("id")
cdef int32_t HREF = known_name("href"), XLINK_HREF = known_name("xlink:href")


def spell(str namespace not None, str name not None, bint is_element):
    """Return a name as trees spell it. The namespace is empty for none."""
    if namespace == (SVG_NAMESPACE if is_element else ""):
        return name
    prefix = PREFIXES.get(namespace)
    return f"{{{namespace}}}{name}" if prefix is None else f"{prefix}:{name}"


cpdef str local_name(str name):
    return name[max(name.rfind("}"), name.rfind(":")) + 1 :]


@cython.final
@cython.no_gc
cdef class Tree:
    def __cinit__(self):
        self.names, self.numbers = KNOWN_NAMES.copy(), KNOWN_NUMBERS.copy()
        self.buffers, self.instructions = [], []

    def __dealloc__(self):
        free(self.nodes)
        free(self.attributes)

    def __len__(self):
        return self.node_count

    @property
    def root(self):
        if self.node_count == 0:
            raise ValueError("the tree is empty")
        return element_at(self, 0)

    def with_tags(self, *tags):
        cdef bytearray is_wanted = bytearray(len(self.names))
        cdef char* flags = is_wanted
        cdef int32_t i
        for tag in tags:
            if (i := self.numbers.get(tag, -1)) >= 0:
                flags[i] = True
        return [element_at(self, i) for i in range(self.node_count) if flags[self.nodes[i].tag]]

    cpdef Element find(self, str id):
        cdef int32_t index
        cdef const Attribute* attribute
        if self.by_id is None:
            by_id = {}
            for index in reversed(range(self.node_count)):
                attribute = find_attribute(self, index, ID)
                if attribute != NULL:
                    by_id[text_of(attribute)] = index
            self.by_id = by_id
        return element_at(self, self.by_id.get(id, -1))

    def at(self, int32_t index):
        if not 0 <= index < self.node_count:
            raise IndexError(index)
        return element_at(self, index)

    def copy(self):
        cdef Tree twin = Tree()
        if not reserve(&twin.nodes, &twin.node_capacity, self.node_count + 1, sizeof(Node)):
            raise MemoryError
        twin.node_count, twin.size = self.node_count, self.size
        memcpy(twin.nodes, self.nodes, self.node_count * sizeof(Node))
        if self.attribute_count:
            twin.add_attributes(self.attribute_count)
            memcpy(twin.attributes, self.attributes, self.attribute_count * sizeof(Attribute))
        twin.names, twin.numbers = self.names.copy(), self.numbers.copy()
        twin.buffers, twin.instructions = self.buffers.copy(), self.instructions
        return twin

    def __reduce__(self):
        cdef Element each
        elements = [
            (each.tag, each.attributes, each.text, each.tail, each.line)
            + (node_of(each).parent, node_of(each).previous, node_of(each).end)
            for each in self.root.subtree()
        ]
        return Tree, (), (elements, self.instructions, self.size)

    def __setstate__(self, state):
        elements, self.instructions, self.size = state
        if not reserve(&self.nodes, &self.node_capacity, len(elements) + 1, sizeof(Node)):
            raise MemoryError
        cdef Node* node = self.nodes
        cdef Attribute* attribute
        for tag, attributes, text, tail, *numbers in elements:
            node.line, node.parent, node.previous, node.end = numbers
            node.tag = self.number(tag)
            node.text = self.keep(text, &node.text_size)
            node.tail = self.keep(tail, &node.tail_size)
            node.first_attribute, node.attribute_count = self.attribute_count, len(attributes)
            for name, value in attributes.items():
                attribute = self.add_attributes(1)
                attribute.name = self.number(name)
                attribute.text = self.keep(value, &attribute.size)
            node += 1
        self.node_count = len(elements)

    cdef const char* keep(self, str text, int32_t* size) except NULL:
        cdef bytes data = text.encode("utf-8")
        self.buffers.append(data)
        size[0] = len(data)
        return data

    cdef int32_t number(self, str name) except -1:
        number = self.numbers.get(name)
        if number is None:
            number = self.numbers[name] = len(self.names)
            self.names.append(name)
        return number

    cdef Attribute* add_attributes(self, Py_ssize_t count) except NULL:
        cdef Py_ssize_t wanted = self.attribute_count + count
        if wanted > 0x7FFFFFFF or not reserve(
            &self.attributes, &self.attribute_capacity, wanted, sizeof(Attribute)
        ):
            raise MemoryError
        self.attribute_count = wanted
        return self.attributes + wanted - count


cdef Element element_at(Tree tree, int32_t index):
    """Return None for -1."""
    if index < 0:
        return None
    cdef Element element = Element.__new__(Element)
    element.tree, element.index = tree, index
    return element


@cython.final
@cython.no_gc
@cython.freelist(32)
cdef class Element:
    def __init__(self):
        raise TypeError("elements come from a tree")

    def __eq__(self, other):
        if type(other) is not Element:
            return False
        return (<Element>other).tree is self.tree and (<Element>other).index == self.index

    def __hash__(self):
        return self.index

    def __repr__(self):
        return f"<{self.tag}> on line {self.line}"

    @property
    def tag(self):
        return self.tree.names[node_of(self).tag]

    @tag.setter
    def tag(self, str tag not None):
        self.tree.nodes[self.index].tag = self.tree.number(tag)

    @property
    def name(self):
        return local_name(self.tag)

    @property
    def namespace(self):
        cdef str tag = self.tag
        if tag.startswith("{"):
            return tag[1:tag.rfind("}")]
        return NAMESPACES[tag.partition(":")[0]] if ":" in tag else SVG_NAMESPACE

    @property
    def line(self):
        return node_of(self).line

    @property
    def text(self):
        return node_of(self).text[:node_of(self).text_size].decode("utf-8")

    @property
    def tail(self):
        return node_of(self).tail[:node_of(self).tail_size].decode("utf-8")

    def all_text(self):
        cdef Element child
        pieces, pending = [self.text], self.children[::-1]
        while pending:
            if type(pending[len(pending) - 1]) is str:
                pieces.append(pending.pop())
                continue
            child = pending.pop()
            pieces.append(child.text)
            pending.append(child.tail)
            pending += child.children[::-1]
        return "".join(pieces)

    @property
    def parent(self):
        return element_at(self.tree, node_of(self).parent)

    @property
    def previous(self):
        return element_at(self.tree, node_of(self).previous)

    @property
    def children(self):
        cdef int32_t child = self.index + 1
        children = []
        while child < node_of(self).end:
            children.append(element_at(self.tree, child))
            child = self.tree.nodes[child].end
        return children

    def ancestors(self):
        cdef int32_t index = node_of(self).parent
        ancestors = []
        while index >= 0:
            ancestors.append(element_at(self.tree, index))
            index = self.tree.nodes[index].parent
        return ancestors

    def subtree(self):
        cdef int32_t index
        return [element_at(self.tree, index) for index in range(self.index, node_of(self).end)]

    @property
    def subtree_size(self):
        return node_of(self).end - self.index

    def get(self, str name not None, default=None):
        number = self.tree.numbers.get(name)
        text = None if number is None else text_of(attribute_of(self, number))
        return default if text is None else text

    @property
    def attributes(self):
        cdef const Attribute* own = self.tree.attributes + node_of(self).first_attribute
        cdef int32_t i, count = node_of(self).attribute_count
        return {self.tree.names[own[i].name]: text_of(&own[i]) for i in range(count)}

    cpdef str href(self):
        cdef const Attribute* link = attribute_of(self, HREF)
        if link == NULL:
            link = attribute_of(self, XLINK_HREF)
        return None if link == NULL else text_of(link).strip() or None

    def set(self, str name not None, str value):
        cdef Tree tree = self.tree
        cdef Node* node = &tree.nodes[self.index]
        cdef int32_t i, count = 0, number = tree.number(name)
        cdef bytes data = (value or "").encode("utf-8", "replace").replace(b"\0", b"")
        if len(data) > 0x7FFFFFFF:
            raise MemoryError
        cdef Attribute* moved
        if attribute_of(self, number) != NULL:
            moved = tree.attributes + node.first_attribute
        else:  # Neighbours leave no room to grow, so the element's attributes move to the end.
            moved = tree.add_attributes(node.attribute_count + 1)
        for i in range(node.first_attribute, node.first_attribute + node.attribute_count):
            if tree.attributes[i].name != number:
                moved[count] = tree.attributes[i]
                count += 1
        if value is not None:
            tree.buffers.append(data)
            moved[count] = Attribute(data, <int32_t>len(data), number)
            count += 1
        node.first_attribute, node.attribute_count = <int32_t>(moved - tree.attributes), count
        if number == ID:
            tree.by_id = None
