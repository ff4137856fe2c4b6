import numpy as np
import pytest
from polygons import svg

import svgfill


def pixel(body, at=(8, 8), **options):
    return svgfill.render(svg(body, 16), **options)[at[1], at[0]].tolist()


def polygons_filled(body, **options):
    stats = svgfill.Stats()
    svgfill.render(svg(body), stats=stats, **options)
    return sum(stats.polygons.values())


def page(attributes):
    return f'<rect width="16" height="16" {attributes}/>'


def test_source_over_is_premultiplied():
    # alpha = .5 + .5 * .5; red = .25 / .75; blue = .5 / .75
    found = pixel(page('fill="red" opacity=".5"') + page('fill="blue" opacity=".5"'))
    assert found == pytest.approx([85, 0, 170, 191], abs=1)


def test_group_opacity_fades_the_children_together():
    children = page('fill="red"') + page('fill="blue"')
    assert pixel(f'<g opacity=".5"><g opacity=".5">{children}</g></g>') == [0, 0, 255, 64]


def test_blending_does_not_see_the_background():
    blended = page('fill="blue" style="mix-blend-mode:multiply"')
    assert pixel(blended, background="yellow") == [0, 0, 255, 255]
    assert pixel(page('fill="yellow"') + blended) == [0, 0, 0, 255]


def test_a_rectangular_clip_fills_no_polygon_and_keeps_its_fraction():
    clip = '<clipPath id="c"><rect x="4.25" width="8" height="16"/></clipPath>'
    body = clip + page('clip-path="url(#c)"')
    assert polygons_filled(body) == 1
    assert [pixel(body, (x, 3))[3] for x in (3, 4, 5, 12, 13)] == [0, 192, 255, 64, 0]


def test_a_shared_clip_is_filled_once():
    clip = '<clipPath id="c"><circle cx="30" cy="30" r="25"/></clipPath>'
    pairs = '<rect width="40" height="40" clip-path="url(#c)"/><rect width="1" height="1"/>' * 500
    assert polygons_filled(clip + pairs) == 1001


def test_a_crop_fills_only_what_it_shows():
    row = "".join(f'<rect x="{8 * i}" width="4" height="4"/>' for i in range(8))
    assert polygons_filled(row, crop=(0, 0, 14, 8)) == 2


def test_tiles_too_large_to_keep_are_drawn_one_by_one():
    source = svg(
        '<pattern id="p" width="32" height="32" patternUnits="userSpaceOnUse">'
        '<rect width="40" height="40" fill="red"/><rect width="16" height="32" fill="blue"/>'
        '</pattern><rect width="64" height="64" fill="url(#p)"/>'
    )
    strip = svgfill.render(source, scale=100.01, crop=(0, 31.99, 60, 0.03))
    assert (strip[..., 3] == 255).all()
    assert strip[0, 800::1600, 2].tolist() == [255, 0, 255, 0]


@pytest.mark.parametrize(
    ("spread", "fold"),
    [
        ("pad", lambda t: np.clip(t, 0, 1)),
        ("repeat", lambda t: t % 1),
        ("reflect", lambda t: 1 - abs(t % 2 - 1)),
    ],
)
def test_gradients_follow_their_formulas(spread, fold):
    stops = '<stop/><stop offset="1" stop-color="#fff"/>'
    common = f'id="g" gradientUnits="userSpaceOnUse" spreadMethod="{spread}"'
    y, x = np.mgrid[:256, :256] + 0.5
    for kind, geometry, offset in [
        ("linear", 'x1="90" x2="190"', (x - 90) / 100),
        ("radial", 'cx="100" cy="90" r="101"', np.hypot(x - 100, y - 90) / 101),
    ]:
        gradient = f"<{kind}Gradient {common} {geometry}>{stops}</{kind}Gradient>"
        found = svgfill.render(svg(f'{gradient}<path d="M0 0H256V256H0" fill="url(#g)"/>', 256))
        assert abs(found[..., 0] - 255 * fold(offset)).max() <= 1.01


def test_layers_without_a_limit_on_memory():
    body = f'<g opacity=".5">{page("") * 2}</g>'
    assert pixel(body, limits=svgfill.Limits(filter_bytes=float("inf"))) == [0, 0, 0, 128]
