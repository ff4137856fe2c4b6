"""The short way for plain gradients gives what the general one does."""

import pytest
from polygons import svg

import svgfill

STOPS = '<stop stop-color="red"/><stop offset=".8" stop-color="#00f" stop-opacity=".5"/>'


@pytest.mark.parametrize(
    ("kind", "geometry"),
    [
        ("linear", 'x1="5" y1="9" x2="50" y2="30"'),
        ("linear", 'x1="5" y1="9" x2="5" y2="9"'),
        ("linear", 'x1="5" y1="9" x2="80%" y2="30"'),
        ("radial", 'cx="0" cy="0" r="1" gradientTransform="matrix(20 9 -4 15 30 30)"'),
        ("radial", 'cx="20" cy="30" r="0"'),
        ("radial", 'cx="20" cy="30" r="25" gradientTransform="scale(0)"'),
    ],
)
@pytest.mark.parametrize("light", ["sRGB", "linearRGB"])
def test_spelling_out_a_default_changes_nothing(kind, geometry, light):
    plain, general = (
        svgfill.render(
            svg(
                f'<defs color-interpolation="{light}"><{kind}Gradient id="g" {geometry} {extra}'
                f' gradientUnits="userSpaceOnUse">{STOPS}</{kind}Gradient></defs>'
                '<rect width="64" height="64" fill="url(#g) teal"/>'
            )
        )
        for extra in ("", 'spreadMethod="pad"')
    )
    assert plain.any()
    assert (plain == general).all()
