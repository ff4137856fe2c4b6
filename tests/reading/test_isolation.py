"""Each kind of link is first shown to work inside the folder, so that a refusal counts."""

import base64
import io
import os
import socket
import warnings
from pathlib import Path

import fontpkg_arimo
import pytest
from PIL import Image

import svgfill

NS = 'xmlns="http://www.w3.org/2000/svg"'
RED = [255, 0, 0, 255]
FILL = '<rect width="8" height="8" fill="#00f"/>'
LINKS = {
    "image": ("red.png", '<image href="{}" width="8" height="8"/>'),
    "svg image": ("red.svg", '<image href="{}" width="8" height="8"/>'),
    "feImage": (
        "red.png",
        '<filter id="f"><feImage href="{}"/></filter><rect width="8" height="8" filter="url(#f)"/>',
    ),
    "use": ("red.svg", '<use href="{}#red"/>'),
    "@import": ("red.css", '<style>@import url("{}");</style>' + FILL),
    "@font-face": (
        "font.ttf",
        '<style>@font-face {{ font-family: Linked; src: url("{}") }}</style>'
        '<text y="8" font-size="8" font-family="Linked">A</text>',
    ),
}


def svg(body):
    return f'<svg {NS} width="8" height="8">{body}</svg>'


def draw(source, **options):
    """The middle pixel, and all the warnings as one text."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        pixels = svgfill.render(source, system_fonts=False, **options)
    return pixels[4, 4].tolist(), "\n".join(str(warning.message) for warning in caught)


@pytest.fixture
def inside(tmp_path):
    """A folder for the document. The same files lie in it and in its parent."""
    font = next(Path(fontpkg_arimo.__file__).parent.rglob("*.ttf")).read_bytes()
    for folder in (tmp_path, tmp_path / "inside"):
        folder.mkdir(exist_ok=True)
        Image.new("RGB", (8, 8), "red").save(folder / "red.png")
        (folder / "red.svg").write_text(svg('<rect id="red" width="8" height="8" fill="red"/>'))
        (folder / "red.css").write_text("rect { fill: red }")
        (folder / "font.ttf").write_bytes(font)
    return tmp_path / "inside"


@pytest.fixture
def server():
    """The URL of a loopback socket, which fails the test if anything has connected to it."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setblocking(False)
        yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        with pytest.raises(BlockingIOError):
            listener.accept()


def draw_link(kind, url, folder, **options):
    path = folder / "document.svg"
    path.write_text(svg(LINKS[kind][1].format(url)))
    return draw(path, **options)


@pytest.mark.parametrize("kind", LINKS)
def test_links_inside_the_folder_are_read(kind, inside):
    name = LINKS[kind][0]
    for url, options in ((name, {}), (f"../{name}", {"resources": inside.parent})):
        pixel, warned = draw_link(kind, url, inside, **options)
        assert warned == ""
        assert pixel == RED or kind == "@font-face"


@pytest.mark.parametrize("kind", LINKS)
def test_nothing_outside_the_folder_is_read(kind, inside):
    target = inside.parent / LINKS[kind][0]
    urls = [f"../{target.name}", f"%2E%2E%2F{target.name}", target.as_posix(), target.as_uri()]
    if os.name == "posix":
        (inside / f"link{target.suffix}").symlink_to(target)
        (inside / "up").symlink_to(inside.parent)
        urls += [f"link{target.suffix}", f"up/{target.name}"]
    for url in urls:
        pixel, warned = draw_link(kind, url, inside)
        assert pixel != RED
        assert "outside the resources folder" in warned


@pytest.mark.parametrize("kind", LINKS)
def test_bytes_and_resources_false_read_no_file(kind, inside, monkeypatch):
    monkeypatch.chdir(inside)
    name, body = LINKS[kind]
    for pixel, warned in (
        draw(svg(body.format(name)).encode()),
        draw(svg(body.format((inside / name).as_uri())).encode()),
        draw_link(kind, name, inside, resources=False),
    ):
        assert pixel != RED
        assert "linked files are not read" in warned


def test_only_a_caller_who_did_not_refuse_linked_files_is_told_how_to_allow_them(inside):
    name, body = LINKS["image"]
    assert "resources=" in draw(svg(body.format(name)).encode())[1]
    assert "resources=" not in draw_link("image", name, inside, resources=False)[1]


@pytest.mark.parametrize("kind", LINKS)
def test_the_network_is_never_used(kind, inside, server):
    _, warned = draw_link(kind, f"{server}/{LINKS[kind][0]}", inside)
    assert "never uses the network" in warned


def test_an_svg_image_reads_no_files(inside):
    (inside / "inner.svg").write_text(svg(LINKS["image"][1].format("../red.png")))
    pixel, warned = draw_link("svg image", "inner.svg", inside)
    assert pixel != RED
    assert "an SVG image cannot link to files" in warned


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_external_entities_are_never_read(inside, server, encoding):
    for url in ("red.svg", (inside / "red.svg").as_uri(), f"{server}/red.svg"):
        path = inside / "document.svg"
        path.write_text(f'<!DOCTYPE svg [<!ENTITY e SYSTEM "{url}">]>{svg("&e;")}', encoding)
        pixel, warned = draw(path)
        assert pixel == [0, 0, 0, 0]
        assert "the external entity 'e' was left out" in warned


@pytest.mark.parametrize(
    "doctype", ['<!DOCTYPE svg SYSTEM "{}">', '<!DOCTYPE svg [<!ENTITY % p SYSTEM "{}"> %p;]>']
)
def test_an_external_dtd_is_never_read(inside, server, doctype):
    (inside / "a.dtd").write_text('<!ENTITY paint "red">')
    for url in ((inside / "a.dtd").as_uri(), f"{server}/a.dtd"):
        with pytest.raises(svgfill.ParseError, match="'paint' not defined"):
            draw(doctype.format(url) + svg(FILL.replace("#00f", "&paint;")), resources=inside)


def test_xinclude_and_remote_stylesheets_do_nothing(inside, server):
    include = '<include xmlns="http://www.w3.org/2001/XInclude" href="red.svg"/>'
    source = f'<?xml-stylesheet type="text/css" href="{server}/red.css"?>{svg(FILL + include)}'
    assert draw(source, resources=inside)[0] == [0, 0, 255, 255]


@pytest.mark.parametrize("kind", ["PCX", "TIFF", "EPS"])
def test_other_image_formats_are_not_opened_under_any_name(kind):
    file = io.BytesIO()
    Image.new("RGB", (8, 8), "red").save(file, kind)
    url = "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()
    pixel, warned = draw(svg(LINKS["image"][1].format(url)))
    assert pixel == [0, 0, 0, 0]
    assert warned


@pytest.mark.parametrize("code", ["&#x9b;2J", "&#13;", "\x1b[2J", "\u202e", "%1b[2J", "\\1b [2J"])
def test_messages_carry_no_control_codes(code, inside):
    body = (
        f'<rect width="1" height="1" fill="a{code}"/><image href="a{code}" width="1" height="1"/>'
    )
    with pytest.warns(svgfill.SvgWarning) as caught:
        svgfill.render(svg(body), resources=inside)
    with pytest.raises(svgfill.ParseError) as raised:
        svgfill.render(f"<a{code}/>")
    assert all(str(warning.message).isprintable() for warning in caught)
    assert str(raised.value).isprintable()
