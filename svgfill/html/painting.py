"""From fragments to scene nodes, in the order in which CSS paints them."""

from __future__ import annotations

from operator import attrgetter
from typing import TYPE_CHECKING

from svgfill._base._stack import check_stack
from svgfill._base.prices import html as prices
from svgfill._base.records import NamedTuple
from svgfill.css.corners import Rounded
from svgfill.geometry import Pen
from svgfill.geometry.affine import IDENTITY, Box, Matrix, multiply, translation
from svgfill.html.decor import Decor, clip_to
from svgfill.html.fragments import Fragment, TextRun
from svgfill.html.model import HORIZONTAL
from svgfill.scene import Fill, Group, Mask, Node, Shape, Stroke

if TYPE_CHECKING:
    from collections.abc import Callable

    from svgfill.html.page import Page

_FAR = 1e5
"""How far a box that clips in only one direction lets its content reach in the other."""


class _Lifted(NamedTuple):
    """A positioned box, or one with effects."""

    z: int
    nodes: list[Node]
    position: str
    """If "absolute" or "fixed", it has not yet met its containing block, and no clip holds it."""


class _Layers:
    """What has been painted so far. Each list ends up on top of the one before."""

    def __init__(self) -> None:
        self.blocks: list[Node] = []
        self.floats: list[Node] = []
        self.text: list[Node] = []
        self.lifted: list[_Lifted] = []

    def in_flow(self) -> list[Node]:
        return self.blocks + self.floats + self.text

    def stacked(self) -> list[Node]:
        if not self.lifted:
            return self.in_flow()
        lifted = sorted(self.lifted, key=attrgetter("z"))
        beneath = [node for each in lifted if each.z < 0 for node in each.nodes]
        above = [node for each in lifted if each.z >= 0 for node in each.nodes]
        return beneath + self.in_flow() + above

    def take(
        self, inner: _Layers, wrap: Callable[[list[Node]], list[Node]], escaping: tuple[str, ...]
    ) -> None:
        self.blocks += wrap(inner.blocks)
        self.floats += wrap(inner.floats)
        self.text += wrap(inner.text)
        self.lifted += [
            each if each.position in escaping else each._replace(nodes=wrap(each.nodes))
            for each in inner.lifted
        ]


class Painter:
    def __init__(self, page: Page) -> None:
        self._page = page
        self._glyphs: list[Node] | None = None
        """The text so far, while a background is to be cut to it."""

    def stack(self, fragment: Fragment, x: float = 0.0, y: float = 0.0) -> list[Node]:
        """Paint a fragment with all that is in it, whatever its `z-index`."""
        layers, own = _Layers(), list[Node]()
        self._box(fragment, x, y, layers, own)
        return own + layers.stacked()

    def _fragment(self, fragment: Fragment, x: float, y: float, layers: _Layers) -> None:
        model = fragment.model
        if model.has_effects or model.z_index is not None or model.position in ("fixed", "sticky"):
            nodes = (
                self._with_effects(fragment, x, y)
                if model.has_effects
                else self.stack(fragment, x, y)
            )
            layers.lifted.append(_Lifted(model.z_index or 0, nodes, model.position))
        elif fragment.is_text and not model.lifted:
            self._box(fragment, x, y, layers, layers.text)
        elif model.lifted or model.in_line or model.is_item or model.side != "none":
            # It is painted in one piece, but what is positioned in it still counts as outside.
            inner = _Layers()
            self._box(fragment, x, y, inner, inner.blocks)
            self._page.spend(prices.CLIPPED_LAYER * len(inner.lifted))
            if model.lifted:
                layers.lifted.append(_Lifted(0, inner.in_flow(), model.position))
                layers.lifted += [
                    each if each.position == "fixed" else each._replace(position=model.position)
                    for each in inner.lifted
                ]
            else:
                (layers.text if model.side == "none" else layers.floats).extend(inner.in_flow())
                layers.lifted += inner.lifted
        else:
            self._box(fragment, x, y, layers, layers.blocks)

    def _with_effects(self, fragment: Fragment, x: float, y: float) -> list[Node]:
        page, model = self._page, fragment.model
        left, top, right, bottom = self._edges(fragment, x, y)
        glyphs, self._glyphs = self._glyphs, None
        nodes = self.stack(fragment, x - left, y - top)
        self._glyphs = glyphs
        if not nodes:
            return nodes
        onto_page, size, back = _upright(model.frame, (left, top, right, bottom))
        group = Group(tuple(nodes), onto_page, box=(0.0, 0.0, right - left, bottom - top))
        node = page.host.finish(group, size, fragment.element, model.style, not fragment.is_text)
        return [] if node is None else [Group((node,), back)]

    def _edges(self, fragment: Fragment, x: float, y: float) -> Box:
        if not self._page.on_pixels:
            return x, y, x + fragment.width, y + fragment.height
        snapped = self._page.snapped
        left, top = snapped(x), snapped(y)
        # What has any size keeps a pixel.
        right = max(snapped(x + fragment.width), left + (fragment.width > 0.1))
        return left, top, right, max(snapped(y + fragment.height), top + (fragment.height > 0.1))

    def _box(
        self, fragment: Fragment, x: float, y: float, layers: _Layers, own: list[Node]
    ) -> None:
        """`own` takes the box's background and borders."""
        model, style = fragment.model, fragment.model.style
        if not (model.decorated or model.clips or fragment.picture or fragment.turn):
            self._children(fragment, x, y, layers)
            return
        box, back = self._edges(fragment, x, y), IDENTITY
        if model.frame != HORIZONTAL:
            _, size, back = _upright(model.frame, box)
            box = (0.0, 0.0, *size)
        decor, shown = Decor(fragment, box, self._page), model.decorated and style.visible
        if shown and fragment.backdrops is not None:
            own += self._backdrops(fragment, x, y, _placed(list(decor.beneath()), back))
        elif shown:
            own += _placed(list(decor.beneath()), back)
        glyphs, place = self._glyphs, len(own)
        if shown and "text" in style.background_clip:
            self._glyphs = []
        if fragment.picture and style.visible:
            layers.text += _placed(self._picture(fragment, decor), back)
        if fragment.children:
            self._clipped_children(fragment, x, y, layers, decor, back)
        if self._glyphs is not glyphs and self._glyphs is not None:
            background = tuple(_placed(list(decor.background(on_text=True)), back))
            own.insert(place, Group(background, mask=Mask(Group(tuple(self._glyphs)), False)))
            self._glyphs = glyphs
        if shown and style.outline_style != "none":
            layers.lifted.append(_Lifted(0, _placed(list(decor.outline()), back), "static"))

    def _backdrops(self, row: Fragment, x: float, y: float, nodes: list[Node]) -> list[Node]:
        if not (nodes and row.backdrops):
            return []
        from svgfill.geometry import Path

        snapped, x, y = self._page.snapped, x + row.left, y + row.top
        cells = (
            Rounded(snapped(x + left), snapped(y + top), snapped(x + right), snapped(y + bottom))
            for left, top, right, bottom in row.backdrops
        )
        return [Group(tuple(nodes), clip=clip_to(Path.joined((c.path(), IDENTITY) for c in cells)))]

    def _picture(self, fragment: Fragment, decor: Decor) -> list[Node]:
        area = decor.area("content-box")
        node = fragment.picture and fragment.picture(area.right - area.left, area.bottom - area.top)
        if node is None:
            return []
        node = Group((node,), translation(area.left, area.top))
        return [Group((node,), clip=clip_to(area.path())) if fragment.model.clips else node]

    def _clipped_children(
        self, fragment: Fragment, x: float, y: float, layers: _Layers, decor: Decor, back: Matrix
    ) -> None:
        model, style = fragment.model, fragment.model.style
        if not model.clips or fragment.is_text:
            self._children(fragment, x, y, layers)
            return
        area = decor.area("padding-box")
        if style.overflow == "visible" and {style.overflow_x, style.overflow_y} == {
            "visible",
            "clip",
        }:
            far_x, far_y = (
                -_FAR * (each == "visible") for each in (style.overflow_x, style.overflow_y)
            )
            area = Rounded(*area.box).inset((far_y, far_x, far_y, far_x))
        clip = clip_to(area.path() if back is IDENTITY else area.path().transformed(back))
        inner = _Layers()
        self._children(fragment, x, y, inner)
        self._page.spend(prices.CLIPPED_LAYER * len(inner.lifted))
        escaping = (
            () if model.transformed else ("fixed", "absolute")[: 1 + (model.position == "static")]
        )
        layers.take(
            inner, lambda nodes: [Group(tuple(nodes), clip=clip)] if nodes else [], escaping
        )

    def _children(self, fragment: Fragment, x: float, y: float, layers: _Layers) -> None:
        check_stack()
        x, y = x + fragment.left, y + fragment.top
        if fragment.turn is not None:
            matrix = multiply(
                translation(self._page.snapped(x), self._page.snapped(y)), fragment.turn
            )
            inner, glyphs, self._glyphs = _Layers(), self._glyphs, None
            for left, top, child in fragment.children:
                if isinstance(child, Fragment):
                    self._fragment(child, left, top, inner)
            layers.take(inner, lambda nodes: _placed(nodes, matrix), ())
            self._glyphs = glyphs
            return
        for left, top, child in fragment.children:
            if isinstance(child, Fragment):
                self._fragment(child, x + left, y + top, layers)
            elif child.model.style.visible:
                layers.text += self._text(child, x + left, self._page.snapped(y + top))

    def _text(self, run: TextRun, pen: float, baseline: float) -> list[Node]:
        model, clusters, stretches = run
        style, typesetter = model.style, self._page.typesetter
        down = 1.0
        if style.writing_mode == "vertical-lr":
            down, baseline = -1.0, baseline - model.strut.ascent + model.strut.descent
        for cluster in clusters:
            if stretches:
                cluster.advance += stretches.get(cluster, 0.0)
            cluster.frame = (1.0, 0.0, 0.0, down, pen, baseline)
            pen += cluster.advance + cluster.spacing
        color = (
            style.color
            if style.text_fill_color == "currentcolor"
            else model.color(style.text_fill_color)
        )
        stroke = None
        if width := style.text_stroke_width and model.length(style.text_stroke_width, None):
            stroke = Stroke(model.color(style.text_stroke_color), 1.0, Pen(width))
        outlines, pictures = typesetter.draw(clusters, color, stroke is not None)
        nodes: list[Node] = [Shape(outlines, Fill(color), stroke), *pictures]
        if stroke and style.paint_order.index("stroke") < style.paint_order.index("fill"):
            nodes[:1] = [Shape(outlines, None, stroke), Shape(outlines, Fill(color))]
        if self._glyphs is not None:
            self._glyphs.append(Shape(outlines, Fill((0.0, 0.0, 0.0, 1.0))))
        for decoration in model.decorations:
            from svgfill.text.decorations import decoration_path

            path = decoration_path(decoration, clusters, typesetter.budget)
            stripe = Shape(path, Fill(decoration.color or color))
            nodes.insert(len(nodes) if decoration.above_glyphs else 0, stripe)
        if style.text_shadow:
            from svgfill.text.shadows import text_shadows

            return text_shadows(style, nodes, typesetter.budget) + nodes
        return nodes


def _placed(nodes: list[Node], matrix: Matrix) -> list[Node]:
    return nodes if matrix is IDENTITY or not nodes else [Group(tuple(nodes), matrix)]


def _upright(frame: str, box: Box) -> tuple[Matrix, tuple[float, float], Matrix]:
    """Return how a box of a frame turns to lie as on the page, its size there, and the way back.

    The first two are with its corner at the origin. The last leads to where the box is.
    """
    width, height, shift = box[2] - box[0], box[3] - box[1], translation(box[0], box[1])
    if frame == HORIZONTAL:
        return IDENTITY, (width, height), shift
    from svgfill.html.vertical import turning

    back = multiply(shift, turning(HORIZONTAL, frame, height, width))
    return turning(frame, HORIZONTAL, width, height), (height, width), back
