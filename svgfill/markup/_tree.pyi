from typing import TypeVar, overload

_T = TypeVar("_T")

SVG_NAMESPACE: str
XHTML_NAMESPACE: str
XLINK_NAMESPACE: str
XML_NAMESPACE: str

def spell(namespace: str, name: str, is_element: bool) -> str: ...
def local_name(name: str) -> str: ...

class Tree:
    names: list[str]
    numbers: dict[str, int]
    """Has every name in the document, and some more."""
    instructions: list[tuple[str, str, int]]
    """The target, the text and the line of each processing instruction before the root."""
    size: int
    """The length of the source as it was stored."""
    @property
    def root(self) -> Element: ...
    def __len__(self) -> int: ...
    def with_tags(self, *tags: str) -> list[Element]:
        """List the elements that have one of the tags, in document order."""
    def find(self, id: str) -> Element | None:
        """Return the first element with an id."""
    def at(self, index: int) -> Element: ...
    def copy(self) -> Tree:
        """Return a tree that can be changed without changing this one."""

class Element:
    """A place in a tree. Compare elements with `==`: each access makes a new object."""

    tree: Tree
    index: int
    """Its position in document order."""
    tag: str
    name: str
    """The tag without its namespace."""
    namespace: str
    line: int
    text: str
    """What comes before its first child."""
    tail: str
    """What comes between it and the next element, or the end of its parent."""
    parent: Element | None
    previous: Element | None
    children: list[Element]
    subtree_size: int
    attributes: dict[str, str]
    """A new copy each time."""
    def all_text(self) -> str: ...
    def ancestors(self) -> list[Element]:
        """From the parent to the root."""
    def subtree(self) -> list[Element]:
        """The element and all inside it, in document order."""
    @overload
    def get(self, name: str) -> str | None: ...
    @overload
    def get(self, name: str, default: _T) -> str | _T: ...
    def href(self) -> str | None:
        """Return the link, if there is one. The plain `href` wins over `xlink:href`."""
    def set(self, name: str, value: str | None) -> None:
        """Change an attribute, or remove it. Not for a tree that is being converted."""
