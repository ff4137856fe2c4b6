"""Planning: windows, boxes, memory and work."""

import math
import random

import numpy as np
import pytest
from filter_rig import filtered, plan_for, speckles, window_of

from svgfill._base.errors import LimitError
from svgfill._base.limits import Limits
from svgfill.filters import _stages
from svgfill.scene import filters as p
from svgfill.scene.filters import SOURCE, SOURCE_ALPHA, Step

PIXELS = speckles()
REGION = (-15, -10, 70, 55)


def random_steps(chance, number):
    """Return a random graph of all primitives, with parameters from `number(low, high)`."""

    def pair(high):
        return abs(number(0, high)), abs(number(0, high))

    def numbers(count, low=-1, high=1.5):
        return tuple(number(low, high) for _ in range(count))

    def curve():
        return p.Curve(chance.choice(["linear", "gamma", "table", "discrete"]), numbers(3, 0))

    color = (chance.random(), chance.random(), chance.random(), chance.choice([1, 0.6]))
    edge = chance.choice(["none", "duplicate", "wrap"])
    yes = chance.random() < 0.5
    steps = []
    for index in range(chance.randint(1, 6)):
        spot = p.SpotLight(numbers(3, 5, 40), numbers(3), number(0, 3), 40)
        primitive, count = chance.choice(
            [
                (p.Flood(color), 0),
                (p.Turbulence(pair(0.2), 2, 5, yes, edge == "wrap"), 0),
                (p.Offset(*numbers(2, -20, 20)), 1),
                (p.Tile(), 1),
                (p.Blur(pair(3), edge), 1),
                (p.Blur(pair(30)), 1),
                (p.DropShadow(*numbers(2, -9, 9), pair(4), color), 1),
                (p.Morphology(pair(5), yes), 1),
                (p.ColorMatrix(numbers(20)), 1),
                (p.Transfer((curve(), curve(), curve(), curve())), 1),
                (p.Convolve(3, 2, numbers(6), (2, 0), number(-0.1, 0.1), edge, yes, pair(3)), 1),
                (p.Lighting(spot, color, number(-3, 3), 1, 3 if yes else None, pair(3)), 1),
                (p.Merge(), 3),
                (p.Blend("multiply"), 2),
                (p.Composite(chance.choice(["in", "out", "atop", "xor"])), 2),
                (p.Arithmetic(*numbers(4)), 2),
                (p.Displace(numbers(2, -20, 20), 0, 3), 2),
            ]
        )
        choices = [SOURCE, SOURCE_ALPHA, *range(index), *[index - 1] * 3]
        inputs = tuple(chance.choices(choices, k=count))
        subregion = (*numbers(2, -20, 20), *pair(60)) if chance.random() < 0.25 else None
        steps.append(Step(primitive, inputs, chance.random() < 0.5, subregion))
    return steps


@pytest.mark.parametrize("seed", range(10))
def test_neither_the_window_nor_the_strips_change_a_pixel(seed, monkeypatch):
    chance = random.Random(seed)
    for _ in range(30):
        steps = random_steps(chance, chance.uniform)
        monkeypatch.undo()
        whole = filtered(PIXELS, *steps, window=REGION, region=REGION)
        assert (whole[..., :3] <= whole[..., 3:]).all()
        monkeypatch.setattr(_stages, "STRIP_WORK", 4000)
        for _ in range(4):
            x, y = chance.randint(-20, 60), chance.randint(-15, 50)
            window = (x, y, x + chance.randint(1, 40), y + chance.randint(1, 40))
            part = filtered(PIXELS, *steps, window=window, region=REGION)
            assert np.array_equal(part, window_of(whole, window, REGION)), (steps, window)


@pytest.mark.parametrize("seed", range(4))
def test_extreme_numbers_give_a_picture_or_a_refusal(seed):
    chance = random.Random(seed)
    extremes = [0, 1e-300, 1e9, -1e9, 3e38, 1e308, -1e308, math.inf, math.nan]

    def number(low, high):
        return chance.choice(extremes) if chance.random() < 0.3 else chance.uniform(low, high)

    for _ in range(100):
        steps = random_steps(chance, number)
        try:
            plan = plan_for(PIXELS, steps, region=REGION, limits=Limits(filter_work=10**7))
        except LimitError:
            continue
        if plan is not None:
            result = plan.run(lambda node, matrix, box: window_of(PIXELS, box).tobytes())
            pixels = np.frombuffer(result, np.uint8).reshape(-1, 4)
            assert (pixels[:, :3] <= pixels[:, 3:]).all()


def test_only_what_can_reach_the_window_is_drawn():
    asked = []

    def draw(node, matrix, box):
        asked.append(box)
        return window_of(PIXELS, box).tobytes()

    steps = [p.Blur((1, 0)), Step(p.Offset(5, 2), (0,))]
    plan_for(PIXELS, steps, window=(20, 20, 24, 22)).run(draw)
    assert asked == [(12, 18, 22, 20)]


def test_a_huge_region_costs_no_more_than_its_content():
    huge = (-(10**8), -(10**8), 10**8, 10**8)
    plan = plan_for(PIXELS, [p.Blur((1, 1))], window=huge, region=huge)
    assert plan.box == (-4, -4, 49, 41)


def test_unused_steps_and_finished_results_hold_no_memory():
    noise = Step(p.Turbulence((0.1, 0.1), 16))
    chain = [Step(p.Blur((1, 1)), (index,)) for index in range(1, 200)]
    limits = Limits(filter_bytes=300_000)
    assert plan_for(PIXELS, [noise, p.Blur((1, 1)), *chain], limits=limits) is not None
    merge = Step(p.Merge(), tuple(range(200, -1, -1)))
    with pytest.raises(LimitError, match="filter_bytes"):
        plan_for(PIXELS, [noise, p.Blur((1, 1)), *chain, merge], limits=limits)
