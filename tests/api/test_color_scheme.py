import pytest

import svgfill
from svgfill._cli import main

MARKUP = b"""<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1">
    <rect width="1" height="1"/>
    <style>@media (prefers-color-scheme: dark) { rect { fill: white } }</style></svg>"""


@pytest.mark.parametrize(("scheme", "grey"), [(None, 0), ("light", 0), ("dark", 255)])
def test_the_scheme_reaches_every_way_in(scheme, grey):
    assert svgfill.render(MARKUP, color_scheme=scheme)[0, 0, 0] == grey
    [result] = svgfill.convert_many([MARKUP], arrays=True, color_scheme=scheme)
    assert result.array[0, 0, 0] == grey


def test_the_flag(tmp_path):
    source, output = tmp_path / "in.svg", tmp_path / "out.png"
    source.write_bytes(MARKUP)
    assert main([str(source), str(output), "--color-scheme", "dark"]) == 0
    assert output.read_bytes() == svgfill.to_png(MARKUP, color_scheme="dark")


def test_a_wrong_scheme():
    with pytest.raises(ValueError, match="'light', 'dark', not 'night'"):
        svgfill.load(MARKUP, color_scheme="night")
