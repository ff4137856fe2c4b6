"""Reads well-formed XML in UTF-8 into a `Tree`, and declines anything else.

It knows no DOCTYPE declarations and no entities but XML's five, so it has nothing to expand and
nothing to fetch. What it declines is mended in Python and offered again.

The tree points into one copy of the source, in which values and text are unescaped where they
stand. That copy ends with a zero byte and holds no other, so no loop needs to know its length.
"""

cimport cython
from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.stdint cimport int32_t, uint8_t, uint32_t
from libc.stdlib cimport free
from libc.string cimport memcmp, memcpy, memmove, strchr, strncmp, strstr

from svgfill._base.memory cimport reserve
from svgfill.markup._characters cimport (
    count_lines, has_controls, is_ascii, is_plain, is_space, name_end, unescape,
)
from svgfill.markup._tree cimport Attribute, Node, Tree

from svgfill._base.errors import ParseError
from svgfill._base.prices import loading as prices
from svgfill.markup._tree import XML_NAMESPACE, spell

cdef enum:
    MOST_ATTRIBUTES = 2000  # of one element, since finding one is a linear search
    LONG_NAMESPACE = 200
    RECENT_NAMES = 256
    ELEMENTS_PER_CHECK = 65536
    LONGEST_PIECE = 0x7FFFFFFF

cdef struct Recent:
    const char* text
    Py_ssize_t size
    int32_t number


class _Declined(Exception):
    pass


def scan(bytes utf8 not None, Py_ssize_t stored_size, budget):
    """Return the tree, or None if the text is not well-formed or declares anything."""
    if has_controls(utf8, len(utf8)) or not (is_ascii(utf8, len(utf8)) or is_xml_text(utf8)):
        return None
    if strchr(utf8, c"\r") != NULL:
        utf8 = utf8.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    cdef Scanner scanner = Scanner(utf8, budget)
    try:
        scanner.document()
    except _Declined:
        return None
    scanner.tree.size = stored_size
    return scanner.tree


cdef bint is_xml_text(bytes utf8) except -1:
    try:
        text = utf8.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return "\ufffe" not in text and "\uffff" not in text


cdef inline int require(bint condition) except -1:
    if not condition:
        raise _Declined
    return 0


@cython.final
cdef class Scanner:
    cdef Tree tree
    cdef object budget
    cdef double most_elements, deepest
    cdef char* at
    cdef int32_t line
    cdef int32_t current, latest  # the innermost open element, and its last child so far
    cdef Py_ssize_t depth
    cdef int32_t* open_names  # as written, which the end tags must repeat
    cdef Py_ssize_t open_capacity
    cdef Recent[RECENT_NAMES] recent
    cdef dict namespaces  # by prefix
    cdef bint in_svg  # whether the default namespace leaves tags as they are written
    cdef list shadowed  # (depth, prefix, namespace) to restore when an element ends
    cdef dict spellings

    def __cinit__(self, bytes utf8, budget):
        self.tree, self.budget = Tree(), budget
        self.most_elements, self.deepest = budget.limits.elements, budget.limits.depth
        cdef bytes copy = PyBytes_FromStringAndSize(NULL, len(utf8) + 2)
        self.at = copy
        memcpy(self.at, <const char*>utf8, len(utf8) + 1)
        self.tree.buffers.append(copy)
        self.line, self.current, self.latest = 1, -1, -1
        self.namespaces, self.shadowed, self.spellings = {"": "", "xml": XML_NAMESPACE}, [], {}

    def __dealloc__(self):
        free(self.open_names)

    cdef int document(self) except -1:
        if strncmp(self.at, "<?xml", 5) == 0 and is_space(self.at[5]):
            self.skip_past("?>", 2)
        self.skip_miscellany(self.tree.instructions)
        if self.take("<!DOCTYPE", 9):
            self.skip_doctype()
            self.skip_miscellany(self.tree.instructions)
        require(self.take("<", 1))
        self.start_tag()
        while self.depth:
            self.content()
            self.at += 1
            if self.take("/", 1):
                self.end_tag()
            else:
                self.start_tag()
        self.skip_miscellany([])
        return require(self.at[0] == 0)

    # What is skipped.

    cdef inline bint take(self, const char* word, Py_ssize_t size) noexcept:
        if self.at[0] != word[0] or strncmp(self.at, word, size) != 0:
            return False
        self.at += size
        return True

    cdef inline bint skip_space(self) noexcept:
        cdef const char* start = self.at
        while is_space(self.at[0]):
            self.line += self.at[0] == c"\n"
            self.at += 1
        return self.at != start

    cdef Py_ssize_t skip_past(self, const char* word, Py_ssize_t size) except -1:
        """Return how much came before the word."""
        cdef const char* found = strstr(self.at, word)
        require(found != NULL)
        cdef Py_ssize_t distance = found - self.at
        self.line += count_lines(self.at, distance)
        self.at += distance + size
        return distance

    cdef int skip_comment(self) except -1:
        self.skip_past("--", 2)
        return require(self.take(">", 1))

    cdef tuple instruction(self):
        cdef const char* start = self.at
        cdef int32_t line = self.line
        target, *text = start[:self.skip_past("?>", 2)].decode("utf-8").split(None, 1) or [""]
        require(target.lower() not in ("", "xml"))
        return target, "".join(text), line

    cdef int skip_miscellany(self, list instructions) except -1:
        while True:
            self.skip_space()
            if self.take("<!--", 4):
                self.skip_comment()
            elif self.take("<?", 2):
                instructions.append(self.instruction())
            else:
                return 0

    cdef int skip_doctype(self) except -1:
        while not self.take(">", 1):
            if self.take('"', 1):
                self.skip_past('"', 1)
            elif self.take("'", 1):
                self.skip_past("'", 1)
            elif not self.skip_space():
                require(self.at[0] not in b"\0[<")
                self.at += 1
        return 0

    # Text.

    cdef int content(self) except -1:
        """Read the text up to the next tag, joining the pieces between comments and the like."""
        cdef char* text = self.at
        cdef char* end = text
        cdef char* piece
        cdef Py_ssize_t size
        while True:
            piece = self.at
            self.skip_space()
            if self.at[0] != c"<":
                self.skip_past("<", 0)
                end = unescape(end, piece, self.at, False)
                require(end != NULL)
            else:
                memmove(end, piece, self.at - piece)
                end += self.at - piece
            if self.at[1] not in b"!?":
                break
            if self.take("<![CDATA[", 9):
                piece = self.at
                size = self.skip_past("]]>", 3)
                memmove(end, piece, size)
                end += size
            elif self.take("<?", 2):
                self.instruction()
            else:
                require(self.take("<!--", 4))
                self.skip_comment()
        require(end - text < LONGEST_PIECE)
        cdef Node* nodes = self.tree.nodes
        if self.latest < 0:
            nodes[self.current].text, nodes[self.current].text_size = text, <int32_t>(end - text)
        else:
            nodes[self.latest].tail, nodes[self.latest].tail_size = text, <int32_t>(end - text)
        return 0

    # Tags.

    cdef int32_t name(self, bint* is_qualified) except -1:
        """Read a name as it is written. Set the flag if it has a prefix, or declares one."""
        cdef const char* start = self.at
        self.at = name_end(self.at, is_qualified)
        cdef Py_ssize_t size = self.at - start
        require(size > 0)
        is_qualified[0] |= size == 5 and memcmp(start, "xmlns", 5) == 0
        cdef uint32_t mix = <uint8_t>start[0] * 31u + <uint8_t>start[size - 1] * 7u
        mix += <uint8_t>start[size // 2] * 131u + <uint32_t>size
        cdef Recent* recent = &self.recent[mix % RECENT_NAMES]
        if recent.size != size or memcmp(recent.text, start, size) != 0:
            recent[0] = Recent(start, size, self.tree.number(start[:size].decode("utf-8")))
        return recent.number

    cdef int start_tag(self) except -1:
        cdef Tree tree = self.tree
        cdef bint qualified_tag = False, qualified_attributes = False, spaced
        cdef Node node
        node.text, node.tail, node.text_size, node.tail_size = "", "", 0, 0
        node.line, node.parent, node.previous = self.line, self.current, self.latest
        node.first_attribute, node.attribute_count = <int32_t>tree.attribute_count, 0
        node.tag = self.name(&qualified_tag)
        self.open(node.tag)
        while True:
            spaced = self.skip_space()
            if self.at[0] in b"/>":
                break
            require(spaced)
            self.attribute(&qualified_attributes)
            node.attribute_count += 1
            if node.attribute_count > MOST_ATTRIBUTES:
                message = f"an element has more than {MOST_ATTRIBUTES:d} attributes"
                raise ParseError(message, node.line)
        self.require_distinct(&node)
        if qualified_attributes:
            self.resolve_attributes(&node)
            self.require_distinct(&node)
        if qualified_tag or not self.in_svg:
            node.tag = self.resolved(node.tag, True)
        self.current, self.latest = <int32_t>tree.node_count, -1
        tree.nodes[self.current] = node
        tree.node_count += 1
        if self.take("/", 1):
            self.close()
        return require(self.take(">", 1))

    cdef int attribute(self, bint* is_qualified) except -1:
        cdef int32_t name = self.name(is_qualified)
        self.skip_space()
        require(self.take("=", 1))
        self.skip_space()
        require(self.at[0] in b"\"'")
        cdef char* value = self.at + 1
        cdef char* end = strchr(value, self.at[0])
        require(end != NULL and end - value < LONGEST_PIECE)
        self.at = end + 1
        if not is_plain(value, end - value):
            self.line += count_lines(value, end - value)
            end = unescape(value, value, end, True)
            require(end != NULL)
        end[0] = 0
        self.tree.add_attributes(1)[0] = Attribute(value, <int32_t>(end - value), name)
        return 0

    cdef int require_distinct(self, const Node* node) except -1:
        cdef const Attribute* attributes = self.tree.attributes
        cdef int32_t i, j, first = node.first_attribute
        cdef bint repeated = False
        for i in range(first, first + node.attribute_count):
            for j in range(first, i):
                repeated |= attributes[i].name == attributes[j].name
        return require(not repeated)

    cdef int end_tag(self) except -1:
        cdef bint is_qualified = False
        require(self.name(&is_qualified) == self.open_names[self.depth - 1])
        self.skip_space()
        self.close()
        return require(self.take(">", 1))

    cdef int open(self, int32_t written_name) except -1:
        cdef Tree tree = self.tree
        cdef Py_ssize_t count = tree.node_count + 1
        self.depth += 1
        if self.depth > self.deepest:
            raise self.budget.refusal("depth", "the nesting of elements")
        if count > self.most_elements or count == LONGEST_PIECE:
            raise self.budget.refusal("elements", "the number of elements")
        if count % ELEMENTS_PER_CHECK == 0:
            self.budget.check_deadline()
        if not (
            reserve(&tree.nodes, &tree.node_capacity, count, sizeof(Node))
            and reserve(&self.open_names, &self.open_capacity, self.depth, sizeof(int32_t))
        ):
            raise MemoryError
        self.open_names[self.depth - 1] = written_name
        return 0

    cdef int close(self) except -1:
        cdef Node* node = &self.tree.nodes[self.current]
        node.end = <int32_t>self.tree.node_count
        self.latest, self.current = self.current, node.parent
        while self.shadowed and <Py_ssize_t>self.shadowed[len(self.shadowed) - 1][0] == self.depth:
            _, prefix, namespace = self.shadowed.pop()
            self.bind(prefix, namespace)
        self.depth -= 1
        return 0

    # Namespaces.

    cdef int bind(self, str prefix, str namespace) except -1:
        if self.namespaces.get(prefix) != namespace:
            self.namespaces[prefix] = namespace
            self.in_svg = spell(self.namespaces[""], "g", True) == "g"
            self.spellings = {}
        return 0

    cdef int resolve_attributes(self, Node* node) except -1:
        """Act on an element's `xmlns` attributes and drop them; then respell the others."""
        cdef Attribute* attributes = self.tree.attributes + node.first_attribute
        cdef int32_t i, kept = 0
        cdef str name, prefix
        for i in range(node.attribute_count):
            name = self.tree.names[attributes[i].name]
            if name == "xmlns" or name.startswith("xmlns:"):
                prefix = name[6:]
                self.shadowed.append((self.depth, prefix, self.namespaces.get(prefix)))
                self.bind(prefix, attributes[i].text[:attributes[i].size].decode("utf-8"))
            else:
                attributes[kept] = attributes[i]
                kept += 1
        self.tree.attribute_count -= node.attribute_count - kept
        node.attribute_count = kept
        for i in range(kept):
            if ":" in <str>self.tree.names[attributes[i].name]:
                attributes[i].name = self.resolved(attributes[i].name, False)
        return 0

    cdef int32_t resolved(self, int32_t written, bint is_element) except -1:
        key = 2 * <Py_ssize_t>written + is_element
        number = self.spellings.get(key)
        if number is None:
            prefix, colon, name = self.tree.names[written].rpartition(":")
            namespace = self.namespaces.get(prefix) if colon or is_element else ""
            require(not colon or bool(prefix and name and namespace))
            if len(namespace) > LONG_NAMESPACE:
                work = len(namespace) * prices.NAMESPACE_BYTE
                self.budget.spend("load_work", work, "reading namespaces")
            number = self.spellings[key] = self.tree.number(spell(namespace, name, is_element))
        return number
