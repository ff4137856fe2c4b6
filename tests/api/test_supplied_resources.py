import io
from pathlib import Path

import pytest
from PIL import Image
from polygons import svg

import svgfill
from svgfill._base.limits import Budget
from svgfill.markup.supplied import SuppliedResources

RED, BLUE = [255, 0, 0, 255], [0, 0, 255, 255]


def png(color):
    Image.new("RGB", (4, 4), color).save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def images(*urls):
    return svg("".join(f'<image width="9" height="9" href="{url}"/>' for url in urls))


@pytest.mark.parametrize("url", ["a b.png", "./a%20b.png?v=2", "a b.png#x"])
def test_a_mapping_supplies_an_image(url):
    assert svgfill.render(images(url), resources={"a b.png": png("red")})[4, 4].tolist() == RED


def test_a_function_is_asked_once_for_each_url_and_never_for_a_data_uri():
    def supply(url):
        asked.append(url)
        return png("blue") if url.endswith("=2") else None

    asked, heard = [], []
    markup = images("no.png", "app://x/a.png?v=2", "no.png", "app://x/a.png?v=2#b", "data:,")
    assert svgfill.render(markup, resources=supply, on_warning=heard.append)[4, 4].tolist() == BLUE
    assert asked == ["no.png", "app://x/a.png?v=2"]
    assert "'no.png' is skipped: resources= does not supply it" in str(heard[0])


def test_style_sheets_and_their_fonts():
    import fontpkg_arimo

    font = next(Path(fontpkg_arimo.__file__).parent.rglob("*Italic*.ttf")).read_bytes()
    files = {
        "css/a.css": b'@import "b.css"; @font-face { font-family: F; src: url(../f.ttf) }',
        "css/b.css": b"text { fill: red; font-family: F }",
        "f.ttf": font,
    }
    markup = svg('<style>@import "css/a.css";</style><text y="20">Hi</text>')
    expected = svg('<text y="20" fill="red" font-family="Arimo" font-style="italic">Hi</text>')
    supplied = svgfill.to_png(markup, resources=files, system_fonts=False)
    assert supplied == svgfill.to_png(expected, system_fonts=False)


@pytest.mark.parametrize(
    ("base", "link", "expected"),
    [
        ("https://example.invalid/a/b.css?x=/", "../f.ttf", "https://example.invalid/f.ttf"),
        ("https://example.invalid/a/b.css", "/f.ttf", "https://example.invalid/f.ttf"),
        ("app://store/a/b.css", "./../f.ttf", "app://store/f.ttf"),
        ("../a/b.css", "f.ttf", "../a/f.ttf"),
        ("a/b.css", "../../f.ttf", "../f.ttf"),
        ("a/b.css", "app:f", "app:f"),
    ],
)
def test_links_in_a_supplied_file_start_from_its_url(base, link, expected):
    resources = SuppliedResources(str.encode, Budget(svgfill.Limits()))
    assert resources.fetch(base).resources.fetch(link).data.decode() == expected


def test_the_document_s_folder_is_not_read(tmp_path):
    (tmp_path / "a.png").write_bytes(png("red"))
    (tmp_path / "a.svg").write_text(images("a.png"))
    with pytest.warns(svgfill.SvgWarning, match="does not supply"):
        assert not svgfill.render(tmp_path / "a.svg", resources={}).any()


@pytest.mark.parametrize(
    ("count", "limit", "value"),
    [(1, "image_pixels", 15), (3, "input_bytes", 2500), (30, "load_work", 10**7)],
)
def test_limits_apply_to_what_comes_back(count, limit, value):
    data = png("red").ljust(1000, b"\0")
    markup = images(*range(count))
    with pytest.raises(svgfill.LimitError) as refusal:
        svgfill.load(markup, resources=lambda url: data, limits=svgfill.Limits(**{limit: value}))
    assert refusal.value.limit == limit


def test_the_application_s_own_faults_are_raised():
    with pytest.raises(TypeError, match=r"bytes or None, not str for 'a\.png'"):
        svgfill.load(images("a.png"), resources=lambda url: url)
    with pytest.raises(ZeroDivisionError):
        svgfill.load(images("a.png"), resources=lambda url: 1 / 0)
    with pytest.raises(TypeError, match="a folder, a mapping, a function or False"):
        svgfill.load(images(), resources=3)


@pytest.mark.parametrize("supplied", [True, False], ids=["mapping", "folder"])
@pytest.mark.parametrize(
    "rule",
    [
        "rect { mask: url(../masks/half.svg) }",
        "@media screen { rect { mask: URL( '../masks/half.svg?v=2' ) } }",
        "@keyframes a { to { mask-image: url(../masks/half.svg) } } rect { animation: a 1s both }",
    ],
)
def test_a_link_in_a_linked_sheet_starts_from_that_sheet(rule, supplied, tmp_path):
    root = '<svg xmlns="http://www.w3.org/2000/svg" width="2" height="1">{}</svg>'.format
    files = {
        "theme/all.css": b'@import "my parts/shapes.css";',
        "theme/my parts/shapes.css": f"rect {{ fill: url(#lime) }} {rule}".encode(),
        "theme/masks/half.svg": root('<rect width="1" height="1"/>').encode(),
    }
    for name, data in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(data)
    markup = root(
        '<style>@import "theme/all.css";</style><rect width="2" height="1"/>'
        '<linearGradient id="lime"><stop stop-color="lime"/></linearGradient>'
    )
    pixels = svgfill.render(markup, resources=files if supplied else tmp_path, strict=True)
    assert pixels[0].tolist() == [[0, 255, 0, 255], [0, 0, 0, 0]]
