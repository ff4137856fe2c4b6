import numpy as np
import pytest
from polygons import BUILT_IN, premultiplied, svg, triangle_mesh

import svgfill


def mesh(attributes=""):
    random = np.random.default_rng(7)
    return "".join(
        f'<polygon points="{" ".join(map(str, triangle.ravel()))}"'
        f' fill="#{random.integers(1 << 24):06x}" {attributes}/>'
        for triangle in triangle_mesh(random, 128, 24)
    )


def opacity(body, antialias="seamless", **options):
    return svgfill.render(svg(body, 128), antialias=antialias, **options)[..., 3]


@pytest.mark.parametrize("backend", BUILT_IN)
def test_a_mesh_lets_no_background_through(backend):
    assert opacity(mesh(), "exact", backend=backend).min() < 200
    assert opacity(mesh(), backend=backend).min() == 255


@pytest.mark.parametrize(
    "clip", ['<rect x="9.3" y="7.6" width="99" height="99"/>', '<circle cx="60" cy="60" r="55"/>']
)
def test_a_clipped_mesh_is_as_opaque_as_its_clip(clip):
    path = f'<clipPath id="c">{clip}</clipPath>'
    expected = opacity(clip)
    assert (opacity(path + mesh('clip-path="url(#c)"')) == expected).all()
    assert (opacity(f'{path}<g clip-path="url(#c)">{mesh()}</g>') == expected).all()


def test_neighbouring_clips_leave_no_seam():
    body = "".join(
        f'<clipPath id="{name}"><path d="M0 0 128 128 {corner}z"/></clipPath>'
        f'<rect width="128" height="128" clip-path="url(#{name})"/>'
        for name, corner in (("a", "0 128"), ("b", "128 0"))
    )
    assert opacity(body).min() == 255


def test_a_hidden_disc_leaves_no_halo():
    discs = svg("".join(f'<circle cx="30" cy="31" r="20" fill="{c}"/>' for c in ("red", "blue")))
    assert svgfill.render(discs)[..., 0].max() > 40
    assert svgfill.render(discs, antialias="seamless")[..., 0].max() == 0


def test_a_layer_is_resolved_within_itself():
    assert np.unique(opacity(f'<g opacity=".5">{mesh()}</g>')).tolist() == [128]


def on_the_grid(element):
    """The element's polygon as it is after snapping, which is finer for an enlarged picture."""
    (polygon,) = svgfill.load(svg(element)).polygons()
    rings = [np.floor(ring.ravel() * 256 + 0.5) / 256 for ring in polygon.rings]
    return "".join(f"M{' '.join(map(str, ring))}z" for ring in rings)


@pytest.mark.parametrize("seed", range(4))
def test_it_matches_brute_force_supersampling(seed):
    random = np.random.default_rng(seed)
    shapes = outlines = (
        '<linearGradient id="g" gradientUnits="userSpaceOnUse" x2="64" y2="20">'
        '<stop stop-color="gold"/><stop offset="1" stop-color="#08f8"/></linearGradient>'
        '<clipPath id="c"><path d="M2 3 30 6 25 31 14 20 4 29z"/></clipPath>'
    )
    for _ in range(12):
        fill, stroke = random.choice(["#e11", "#1c38", "#22f4", "url(#g)"], 2)
        clip = f'clip-path="{random.choice(["none", "none", "url(#c)"])}"'
        path = f'd="M{" ".join(map(str, random.uniform(-2, 34, 10)))}z"'
        pen = f'stroke="{stroke}" stroke-width="{random.choice([0.3, 1, 2.5])}"'
        shapes += f'<path {path} fill="{fill}" {pen} {clip}/>'
        for paint, element in [
            (fill, f"<path {path}/>"),
            (stroke, f'<path {path} fill="none" {pen}/>'),
        ]:
            element = element.replace("url(#g)", "red")
            outlines += f'<path d="{on_the_grid(element)}" fill="{paint}" {clip}/>'
    samples = premultiplied(svgfill.render(svg(outlines, 32), scale=16, antialias="none"))
    expected = samples.reshape(32, 16, 32, 16, 4).mean(axis=(1, 3))
    found = premultiplied(svgfill.render(svg(shapes, 32), antialias="seamless"))
    assert abs(found - expected).max() <= 3


def tangle(random, corners, attributes):
    points = random.integers(-3 * 256, 43 * 256, 2 * corners) / 256
    return f'<polygon points="{" ".join(map(str, points))}" {attributes}/>'


def assert_is_the_mean_of_its_samples(body, **options):
    options["source"] = svg(f'<path d="M0 0h40v40H0z" fill="white"/>{body}', 40)
    samples = svgfill.render(scale=16, antialias="none", **options).astype(int)
    expected = (samples.reshape(40, 16, 40, 16, 4).sum(axis=(1, 3)) + 128) // 256
    assert (svgfill.render(antialias="seamless", **options) == expected).all()


@pytest.mark.parametrize("backend", BUILT_IN)
@pytest.mark.parametrize("count", [3, 12, 90])
def test_a_crowd_of_translucent_edges_stays_exact(count, backend):
    random = np.random.default_rng(count)
    outline = tangle(random, 700, 'clip-rule="evenodd"')
    slivers = "".join(tangle(random, 3, "") for _ in range(2))
    body = f'<clipPath id="c">{outline}{slivers}</clipPath>'
    for i in range(count):
        color = f"#{random.integers(1 << 24):06x}{'ff' if i % 11 == 10 else '3c'}"
        clip = 'clip-path="url(#c)"' * (i % 7 == 2)
        body += tangle(random, 14, f'fill="{color}" {clip}')
    for mode, x in [("normal", 3), ("multiply", 17)]:
        boxes = f'<path d="M{x} 2h20v30H{x}z" fill="teal"/><path d="M{x} 9h5v9H{x}z" fill="red"/>'
        body += f'<g opacity=".3" style="mix-blend-mode:{mode}">{boxes}</g>'
    assert_is_the_mean_of_its_samples(body, backend=backend)


def test_a_clip_of_many_slivers_stays_exact():
    random = np.random.default_rng(1)
    starts = random.integers(0, 40 * 256, (900, 2)) / 256
    slivers = "".join(f'<path d="M{a} 0h.0625L{b} 40z"/>' for a, b in starts)
    assert_is_the_mean_of_its_samples(
        f'<clipPath id="c">{slivers}</clipPath>' + tangle(random, 9, 'clip-path="url(#c)"')
    )


@pytest.mark.parametrize("rule", ["nonzero", "evenodd"])
def test_hundreds_of_edges_may_cross_in_one_row(rule):
    xs = np.random.default_rng(2).integers(0, 40 * 256, 601) / 256
    points = " ".join(f"{x} {9 + i % 2 * 1.5}" for i, x in enumerate(xs))
    assert_is_the_mean_of_its_samples(f'<polygon fill-rule="{rule}" points="{points}"/>')
