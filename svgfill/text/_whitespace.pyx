"""Joining the text of several elements while white space is collapsed across their edges."""

cimport cython

from svgfill.css._computed cimport Computed, Property, value_of

import re

from svgfill.css.style import Style

cdef Property COLLAPSING = Style.white_space_collapse, TRANSFORM = Style.text_transform
cdef object WORD_START = re.compile(r"(?<![\w'\u2019])\w")
cdef object TO_SPACE = str.maketrans("\t\r\n", "   ")


@cython.final
cdef class TextBuffer:
    """Characters, and the owner of each."""

    def __cinit__(self):
        self.chars, self.owners = [], []

    def __len__(self):
        return len(self.chars)

    cpdef str text(self):
        return "".join(self.chars)

    cpdef bint ends_with(self, Py_UCS4 char) noexcept:
        return len(self.chars) > 0 and (<str>self.chars[len(self.chars) - 1])[0] == char

    cpdef append(self, str text, owner, Computed style, str collapsing=None):
        if not isinstance(style, Style):
            raise TypeError("text is added with a Style")
        text = self.transformed(text, value_of(style, TRANSFORM))
        collapsing = collapsing or value_of(style, COLLAPSING)
        if collapsing == "preserve-spaces":
            self.append_verbatim(text.translate(TO_SPACE), owner)
        elif collapsing in ("preserve", "break-spaces"):
            self.append_verbatim(text.replace("\r", " "), owner)
        else:
            self.append_collapsed(text, owner, collapsing == "preserve-breaks")

    cpdef append_verbatim(self, str text, owner):
        cdef Py_UCS4 char
        for char in text:
            self.add(char, owner)

    cpdef break_line(self, owner):
        self.trim()
        self.add("\n", owner)

    cpdef trim(self):
        """Drop a collapsible space from the end."""
        if self.ends_in_collapsible:
            self.chars.pop()
            self.owners.pop()
            self.ends_in_collapsible = False

    cdef int add(self, Py_UCS4 char, owner) except -1:
        self.chars.append(char)
        self.owners.append(owner)
        self.ends_in_collapsible = False
        return 0

    cdef int append_collapsed(self, str text, owner, bint keeps_lines) except -1:
        cdef Py_UCS4 char
        for char in text:
            if char == "\n" and keeps_lines:
                self.break_line(owner)
            elif char not in " \t\r\n":
                self.add(char, owner)
            elif self.chars and not (self.ends_with(" ") or self.ends_with("\n")):
                self.add(" ", owner)
                self.ends_in_collapsible = True
        return 0

    cdef str transformed(self, str text, str transform):
        if transform == "capitalize":
            return capitalized(text, self.chars[len(self.chars) - 1] if self.chars else "")
        if transform == "uppercase":
            return text.upper()
        return text.lower() if transform == "lowercase" else text


def capitalized(str text, str before):
    def title(letter):
        return letter[0].title() if letter.start() >= len(before) else letter[0]

    return WORD_START.sub(title, before + text)[len(before):]
