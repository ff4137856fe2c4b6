"""The manual's Python examples run, its commands work, and its links lead somewhere."""

import json
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import svgfill

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]

COCO = {
    "images": [{"id": 7, "width": 4, "height": 1}],
    "annotations": [
        {
            "image_id": 7,
            "category_id": 18,
            "iscrowd": 0,
            "segmentation": [[0, 0, 2, 0, 2, 1, 0, 1]],
        },
        {"image_id": 7, "category_id": 1, "iscrowd": 1, "segmentation": {"counts": [4]}},
        {"image_id": 7, "category_id": 3, "iscrowd": 0, "segmentation": [[1, 0, 3, 0, 3, 1, 1, 1]]},
    ],
}
FIELD = {"type": "Polygon", "coordinates": [[[5, 52], [5.1, 52], [5.1, 51.8], [5, 51.8], [5, 52]]]}
FIELDS = {
    "type": "FeatureCollection",
    "features": [{"type": "Feature", "properties": {"crop": 4}, "geometry": FIELD}],
}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


def svgfill_command(line, **options):
    """Run a line of the manual that starts with `svgfill`, through the shell for its pipes."""
    python = shlex.quote(sys.executable)
    return subprocess.run(f"{python} -m {line}", shell=True, capture_output=True, **options)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The files that the examples speak of."""
    symbol = '<symbol id="home" viewBox="0 0 9 9"><circle r="9"/></symbol>'
    (tmp_path / "sheet.svg").write_text(f'<svg xmlns="http://www.w3.org/2000/svg">{symbol}</svg>')
    (tmp_path / "icons").mkdir()
    (tmp_path / "fonts").mkdir()
    for name in ("drawing", "chart", "in", "logo", "icons/add"):
        shutil.copy(ROOT / "fixtures/filling/mesh.svg", tmp_path / f"{name}.svg")
    shutil.copytree(ROOT / "fixtures/filling", tmp_path / "fixtures/filling")
    shutil.copy(ROOT / "fixtures/demo.svg", tmp_path / "fixtures")
    shutil.copy(ROOT / "fixtures/animation/smil-motion.svg", tmp_path / "spinner.svg")
    (tmp_path / "instances.json").write_text(json.dumps(COCO))
    (tmp_path / "fields.geojson").write_text(json.dumps(FIELDS))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    return tmp_path


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, folder):
    for number, code in enumerate(blocks(page, "python")):
        exec(compile(code, f"{page.name}, example {number + 1}", "exec"), {"__name__": "__main__"})
    for line in "".join(blocks(page, "sh")).splitlines():
        if line.startswith("svgfill "):
            result = svgfill_command(line)
            assert result.returncode == 0, (line, result.stderr)


def recipe(word):
    """Run the recipe that holds `word`, and return the names that it defines."""
    (code,) = (code for code in blocks(ROOT / "docs/recipes.md", "python") if word in code)
    names = {"__name__": "__main__"}
    exec(code, names)
    return names


def test_recipe_for_thumbnails(folder):
    shutil.copy(ROOT / "fixtures/demo.svg", "drawing.svg")
    recipe("cover.jpg")
    sizes = [Image.open(name).size for name in ("padded.png", "inside.webp", "cover.jpg")]
    assert sizes == [(256, 256), (256, 128), (256, 256)]


def test_recipe_for_icons(folder):
    recipe("favicon.ico")
    assert Image.open("favicon.ico").info["sizes"] == {(16, 16), (32, 32), (48, 48)}
    assert Image.open("out/48/add.png").size == (48, 48)


def test_recipe_for_recolouring(folder):
    sheets, teal = recipe("outlined"), [0, 128, 128, 255]
    icon = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="1" %s>%s</svg>'
    filled = icon % ("", '<path fill="none" d="M0 0h4v1H0"/><circle r="2" style="fill:red"/>')
    outlined = icon % ('fill="none" stroke="red" stroke-width="2"', '<path d="M0-2V3H9V-2"/>')
    for source, name in ((filled, "filled"), (outlined, "outlined")):
        row = svgfill.render(source, stylesheet=sheets[name])[0].tolist()
        assert (row[0], row[3][3]) == (teal, 0)


def test_recipe_for_dark_mode(folder):
    recipe("dark.png")
    assert Image.open("light.png").getpixel((24, 24))[:3] == (0x1D, 0x2B, 0x64)
    assert Image.open("dark.png").getpixel((24, 24))[:3] == (0xFF, 0xD1, 0x66)


def test_recipe_for_uploads(folder):
    names = recipe("def preview(")
    assert ["rde" in note for note in names["notes"]] == [True]
    with pytest.raises(svgfill.LimitError, match="elements"):
        names["preview"](b'<svg xmlns="http://www.w3.org/2000/svg">%s</svg>' % (b"<g/>" * 200_000))


def test_recipe_for_a_batch(folder, capsys):
    Path("icons/broken.svg").write_text("not SVG")
    recipe("convert_many")
    assert Image.open("out/add.png").size == (64, 64)
    assert "broken.svg" in capsys.readouterr().out


def test_recipe_for_coco(folder):
    names = recipe("instances.json")
    assert np.asarray(Image.open("classes.png")).tolist() == [[18, 3, 3, 0]]
    assert names["instances"].tolist() == [[0, 1, 1, -1]]
    assert [mask.sum() for mask in names["masks"]] == [2, 2]


def test_recipe_for_geojson(folder):
    names = recipe("fields.geojson")
    assert names["mask"][:200, :100].all()
    assert names["mask"].sum() == names["shares"].sum() == (names["crops"] == 4).sum() == 20_000


def test_the_explanation_shown_is_the_real_one(folder):
    page = ROOT / "docs/how-it-works.md"
    (command,), (shown,) = blocks(page, "sh"), blocks(page, "text")
    assert svgfill_command(command, text=True).stdout == shown


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text("utf-8"), flags=re.S)
    for path, anchor in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"#]*)#?([^)"]*)', prose):
        target = page.parent / path if path else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)
