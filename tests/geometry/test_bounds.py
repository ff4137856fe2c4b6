from outlines import path

from svgfill.geometry import Pen, rect_path
from svgfill.geometry.affine import scaling, translation
from svgfill.scene import Bitmap, Clip, Fill, Group, Image, Mask, Shape, Stroke
from svgfill.scene.bounds import ink_bounds, object_bounds, stroked_bounds
from svgfill.scene.filters import Filter

BLACK = (0.0, 0.0, 0.0, 1.0)


def square(x, y, side, **more):
    return Shape(rect_path(x, y, side, side), Fill(BLACK), **more)


def test_strokes_and_transforms():
    shape = square(0, 0, 10, stroke=Stroke(BLACK, 1, Pen(2)), transform=translation(5, 0))
    group = Group((shape,), scaling(2, 2))
    assert object_bounds(group) == (10, 0, 30, 20)
    assert stroked_bounds(group) == ink_bounds(group) == (8, -2, 32, 22)


def test_a_non_scaling_stroke_keeps_its_width():
    shape = square(0, 0, 10, stroke=Stroke(BLACK, 1, Pen(2), True))
    assert ink_bounds(shape, scaling(3, 3)) == (-1, -1, 31, 31)


def test_unpainted_shapes_have_bounds_but_no_ink():
    group = Group((Shape(rect_path(0, 0, 9, 9), None), Image(Bitmap(1, 2, bytes(8)))))
    assert (object_bounds(group), ink_bounds(group)) == ((0, 0, 9, 9), (0, 0, 1, 2))
    assert object_bounds(Group(())) is None


def test_a_group_may_state_its_own_box():
    assert object_bounds(Group((square(0, 0, 9),), box=(1, 2, 3, 4))) == (1, 2, 3, 4)


def test_clips_and_masks_cut_only_the_ink():
    clip = Clip(square(2, 0, 20), Clip(square(0, 3, 20)))
    group = Group((square(0, 0, 10),), clip=clip, mask=Mask(square(0, 0, 8)))
    assert (object_bounds(group), ink_bounds(group)) == ((0, 0, 10, 10), (2, 3, 8, 8))
    assert ink_bounds(group._replace(clip=Clip(Group(())))) is None


def test_a_filter_may_paint_its_whole_region():
    group = Group((), filters=(Filter(region=(1, 2, 3, 4), steps=()),))
    assert ink_bounds(group, scaling(2, 2)) == (2, 4, 6, 8)


def test_the_caps_of_dashes_count_as_ink():
    stroke = Stroke(BLACK, 1, Pen(2, "round", "bevel", dashes=(5, 5)))
    assert ink_bounds(Shape(path("M-4-3L0 0L-4 3"), None, stroke))[2] == 1
