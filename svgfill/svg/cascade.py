"""The cascade: from an element's attributes and the rules that match it, to its `Style`."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from svgfill._base.errors import quoted
from svgfill._base.limits import Budget
from svgfill._base.settings import Settings
from svgfill.css._attributes import style_key
from svgfill.css.color import parse_color
from svgfill.css.declarations import Block, Declaration, parse_block
from svgfill.css.shorthands import SHORTHANDS
from svgfill.css.units import Size, length_units, measure
from svgfill.css.variables import Variables
from svgfill.svg.names import Attributes, Element
from svgfill.svg.properties import PRESENTATION_ATTRIBUTES, PROPERTIES
from svgfill.svg.style import Style

if TYPE_CHECKING:
    from svgfill.css.matching import Matcher

_STYLE_ATTRIBUTES = PRESENTATION_ATTRIBUTES | {"style"}
_WIDE_KEYWORDS = frozenset({"inherit", "initial", "unset", "revert", "revert-layer"})
_EFFECTS = {"opacity", "clip-path", "mask", "mask-image", "filter", "mix-blend-mode", "isolation"}
_TRANSFORMS = {"transform", "transform-box", "transform-origin", "translate", "rotate", "scale"}
_GEOMETRY = {"x", "y", "width", "height", "cx", "cy", "r", "rx", "ry", "d"}
# These would change the picture in a browser, unless they are switched off.
_UNSUPPORTED = {"animation", "animation-name", "backdrop-filter", "offset-path", "outline"}
_SWITCHED_OFF = ("", "none", "initial", "0", "0px")
_UNUSUAL = frozenset(_EFFECTS | _TRANSFORMS | _GEOMETRY | _UNSUPPORTED | {"font-size", "color"})
# Where every element has a style of its own, remembering them all would only fill memory.
_MOST_REMEMBERED = 8192

Meaning: TypeAlias = tuple[str, str | None, Any, bool]
"""A declaration's trimmed text, its field of `Style` if any, its value, and whether it inherits."""
_meanings: dict[Declaration, Meaning] = {}


def _interpret(declaration: Declaration, budget: Budget) -> Meaning | None:
    """Parse a declaration. Return None if it needs the cascade; raise ValueError if invalid."""
    name, text = declaration
    if len(text) > 1000:
        budget.spend("css_steps", 2 * len(text), "reading long CSS values")
    text = text.strip()
    lower = text.lower()
    if lower in _WIDE_KEYWORDS or "var(" in lower or name in SHORTHANDS or name.startswith("--"):
        return None
    known = PROPERTIES.get(name)
    meaning: Meaning = (text, None, None, False)
    if known is not None:
        meaning = (text, known.field, known.parse(text), known.inherits)
    if len(declaration[1]) < 100 and "url(" not in lower:
        if len(_meanings) >= _MOST_REMEMBERED:
            _meanings.clear()
        _meanings[declaration] = meaning
    return meaning


class Cascade:
    """Makes and interns the styles of one document, and of the files that it borrows from."""

    def __init__(
        self, settings: Settings, budget: Budget, warn: Callable[[Element, str], None]
    ) -> None:
        self.initial = Style()
        self.initial.declared = {}
        self.initial.heritage = {"color": settings.color, "font_size": settings.font_size}
        vars(self.initial).update(self.initial.heritage)
        self.rem = settings.font_size
        self.window: Size = (100.0, 100.0)
        """What `vw` and `vh` refer to."""
        self._budget = budget
        self._warn = warn
        self._styles: dict[Hashable, Style] = {}
        self._blocks: dict[str, Block] = {}

    def style(
        self, element: Element, attributes: Attributes, parent: Style, matcher: Matcher | None
    ) -> Style:
        matched = None if matcher is None else matcher.match(element, attributes)
        key = style_key(parent, matched, attributes, _STYLE_ATTRIBUTES)
        style = self._styles.get(key)
        if style is None:
            if len(self._styles) >= _MOST_REMEMBERED:
                self._styles.clear()
                self._blocks.clear()
            declarations: Sequence[Declaration] = key[2:]
            if matched is not None or "style" in attributes:
                declarations = self._in_order(element, declarations, matched)
            style = self._styles[key] = self._compute(element, declarations, parent)
        return style

    def _in_order(
        self, element: Element, attributes: Sequence[Declaration], matched: Block | None
    ) -> list[Declaration]:
        """List an element's declarations from the weakest to the strongest."""
        declarations, blocks = [], [] if matched is None else [matched]
        for declaration in attributes:
            if declaration[0] == "style":
                blocks.append(self._block(element, declaration[1]))
            else:
                declarations.append(declaration)
        for block in blocks:
            declarations += block.normal
        for block in blocks:
            declarations += block.important
        if len(declarations) > 64:
            self._budget.spend("css_steps", len(declarations), "applying CSS declarations")
        return declarations

    def _block(self, element: Element, text: str) -> Block:
        block = self._blocks.get(text)
        if block is None:
            block = parse_block(text, lambda message: self._warn(element, message))
            self._blocks[text] = block
        return block

    def _compute(
        self, element: Element, declarations: Sequence[Declaration], parent: Style
    ) -> Style:
        draft = _Draft(parent, declarations)
        self._apply(element, declarations, draft)
        declared, heritage = draft.declared, draft.heritage
        unusual = not _UNUSUAL.isdisjoint(declared)
        if unusual:
            self._resolve_relative(heritage, parent)
        style = Style()
        style.__dict__ = {**heritage, **draft.own}
        style.parent, style.declared, style.heritage = parent, declared, heritage
        if unusual:
            _summarise(style)
            if not _UNSUPPORTED.isdisjoint(declared):
                self._warn_of_unsupported(element, declared)
        return style

    def _warn_of_unsupported(self, element: Element, declared: dict[str, str]) -> None:
        for name, text in declared.items():
            if name in _UNSUPPORTED and text.lower().partition(" ")[0] not in _SWITCHED_OFF:
                self._warn(element, f"the property {name} is not supported and is ignored")

    def _apply(self, element: Element, declarations: Sequence[Declaration], draft: _Draft) -> None:
        declared, heritage, own = draft.declared, draft.heritage, draft.own
        for declaration in declarations:
            try:
                meaning = _meanings.get(declaration) or _interpret(declaration, self._budget)
                if meaning is None:
                    self._apply_indirect(element, declaration[0], declaration[1].strip(), draft)
                    continue
            except ValueError:
                name, text = declaration
                self._warn(element, f"invalid {name} {quoted(text)} is ignored")
                continue
            declared[declaration[0]], field, value, inherits = meaning
            if field is not None:
                (heritage if inherits else own)[field] = value

    def _apply_indirect(self, element: Element, name: str, text: str, draft: _Draft) -> None:
        """Apply a custom property, a use of one, a shorthand or a keyword such as `inherit`."""
        keyword = text.lower()
        if name.startswith("--"):
            draft.variables(self._budget)
        elif "var(" in keyword:
            value = draft.variables(self._budget).substitute(text)
            # A value that turns out invalid only now still beats the weaker declarations.
            self._apply_indirect(element, name, "unset", draft)
            if value is None or "var(" in value.lower():
                self._warn(element, f"{name} {quoted(text)} uses a variable that has no value")
            else:
                self._apply(element, [(name, value)], draft)
        elif name in SHORTHANDS:
            longhands, expand = SHORTHANDS[name]
            values = [text] * len(longhands) if keyword in _WIDE_KEYWORDS else expand(text)
            self._apply(element, list(zip(longhands, values, strict=True)), draft)
        else:
            draft.default(name, keyword, self.initial)

    def _resolve_relative(self, heritage: dict[str, Any], parent: Style) -> None:
        """Work out the two properties that may be given in terms of the parent's value."""
        if isinstance(heritage["color"], str):
            heritage["color"] = parse_color(heritage["color"], parent.color) or parent.color
        size = heritage["font_size"]
        if isinstance(size, str):
            units = length_units(parent.font_size, parent.font_size, self.rem, self.window)
            size = measure(size, {**units, "medium": self.initial.font_size})
        heritage["font_size"] = parent.font_size if size is None else max(size, 0.0)


class _Draft:
    """A style while its declarations are being applied."""

    __slots__ = ("_declarations", "_parent", "_variables", "declared", "heritage", "own")

    def __init__(self, parent: Style, declarations: Sequence[Declaration]) -> None:
        self._parent = parent
        self._declarations = declarations
        self._variables: Variables | None = None
        self.declared: dict[str, str] = {}
        self.heritage = parent.heritage.copy()
        self.own: dict[str, Any] = {}

    def variables(self, budget: Budget) -> Variables:
        if self._variables is None:
            custom = {name: text for name, text in self._declarations if name.startswith("--")}
            self._variables = self._parent.variables
            if custom or self._variables is None:
                self._variables = Variables(custom, self._variables, budget)
            self.heritage["variables"] = self._variables
        return self._variables

    def default(self, name: str, keyword: str, initial: Style) -> None:
        """Give a property its parent's value or its initial one, as a CSS-wide keyword asks."""
        known = PROPERTIES.get(name)
        self.declared.pop(name, None)
        # Repeating the parent's text for an inherited property would apply `2em` or `bolder` twice.
        inherits = name.startswith("font") if known is None else known.inherits
        if keyword == "initial":
            self.declared[name] = keyword
        elif keyword == "inherit" and not inherits and name in self._parent.declared:
            self.declared[name] = self._parent.declared[name]
        if known is not None:
            from_parent = keyword == "inherit" or (inherits and keyword != "initial")
            value = getattr(self._parent if from_parent else initial, known.field)
            # The initial `overflow` is visible: only the default style sheet hides it.
            if name == "overflow" and value is None and not keyword.startswith("revert"):
                value = True
            (self.heritage if inherits else self.own)[known.field] = value


def _summarise(style: Style) -> None:
    style.has_css_transform = not _TRANSFORMS.isdisjoint(style.declared)
    style.has_css_geometry = not _GEOMETRY.isdisjoint(style.declared)
    style.has_effects = bool(
        style.opacity < 1
        or style.clip_path
        or style.mask
        or style.filter
        or style.blend != "normal"
        or style.isolate
    )
