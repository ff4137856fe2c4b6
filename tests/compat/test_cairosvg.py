import base64
import errno
import gzip
import inspect
import io
import pickle
import random
import socket

import numpy as np
import pytest
from PIL import Image

import svgfill
from svgfill.compat import cairosvg

BOX = '<rect x="10" y="10" width="20" height="10" fill="#f80"/>'


@pytest.fixture(scope="module")
def original():
    try:
        import cairosvg
    except OSError:
        pytest.skip("the cairo library is not installed")
    return cairosvg


def svg(attributes='width="40" height="30"', body=BOX):
    namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return f"<svg {namespaces} {attributes}>{body}</svg>".encode()


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGBA").convert("RGBa")).astype(int)


def assert_alike(original, *source, **arguments):
    files = [module.svg2png(*source, **arguments) for module in (cairosvg, original)]
    ours, theirs = map(pixels, files)
    assert len({Image.open(io.BytesIO(file)).mode for file in files}) == 1
    assert ours.shape == theirs.shape
    assert np.abs(ours - theirs).max() <= 3


def test_the_same_signature(original):
    def shape(function):
        return [
            (p.name, p.kind, p.default) for p in inspect.signature(function).parameters.values()
        ]

    assert shape(cairosvg.svg2png) == shape(original.svg2png)


@pytest.mark.parametrize(
    "attributes",
    [
        'width="100" height="50"',
        'width="100.5" height="51.5"',
        'width="1in" height="36pt"',
        'width="5em" height="10ex"',
        'viewBox="0 0 100 50"',
        'viewBox="5 5 40 30" width="100"',
        'viewBox="0 0 50 50" width="30mm" height="1.5cm"',
        'viewBox="0 0 100 50" width="50%" height="100%"',
        'viewBox="0 0 50 25" width="100" height="50" preserveAspectRatio="none"',
        'viewBox="0 0 50 25" width="60" height="45" preserveAspectRatio="xMinYMax slice"',
        'viewBox="0 0 50 25" style="width: 80px; height: 60px"',
    ],
)
@pytest.mark.parametrize(
    "arguments",
    [
        {},
        {"scale": 1.5},
        {"dpi": 192},
        {"dpi": 72, "scale": 2},
        {"output_width": 133.7, "scale": 3},
        {"output_height": 70},
        {"output_width": 120, "output_height": 120},
        {"parent_width": 200, "parent_height": 150},
    ],
    ids=str,
)
def test_sizes(original, attributes, arguments):
    assert_alike(original, svg(attributes), **arguments)


@pytest.mark.parametrize("arguments", [{}, {"output_width": 96}, {"dpi": 192, "scale": 2}], ids=str)
@pytest.mark.parametrize("attributes", ['viewBox="0 0 40 40"', 'width="40" height="40"'])
@pytest.mark.parametrize(
    "sheet", [".icon{width:5em;height:5em}", "svg{width:80px!important;height:80px!important}"]
)
def test_a_root_sized_by_a_style_sheet(original, sheet, attributes, arguments):
    markup = svg(f'class="icon" {attributes}', f"<style>{sheet}</style>{BOX}")
    assert_alike(original, markup, **arguments)


def test_modes_and_sizes_over_combinations_of_arguments(original):
    choices = {
        "dpi": [72, 96, 192],
        "scale": [0.5, 1, 1.37, 3],
        "parent_width": [None, 120],
        "parent_height": [None, 90],
        "output_width": [None, 33, 100.6],
        "output_height": [None, 64],
        "background_color": [None, "none", "white", "transparent", "rgba(0, 9, 0, 0.5)"],
        "negate_colors": [False, True],
        "invert_images": [False, True],
        "unsafe": [False, True],
    }
    sides = [None, "40", "30.5px", "50%", "1in", "12mm", "3em"]
    bodies = [BOX, '<rect x="-999" y="-999" width="9999" height="9999" fill="teal"/>']
    pick, modes = random.Random(1).choice, set()
    for _ in range(300):
        size = {name: side for name in ("width", "height") if (side := pick(sides))}
        css = ";".join(f"{name}:{side}" for name, side in size.items())
        written, sheet = pick(
            [
                (" ".join(f'{name}="{side}"' for name, side in size.items()), ""),
                (f'style="{css}"', ""),
                ("", f"<style>svg{{{css}}}</style>"),
            ]
        )
        markup = svg(f'viewBox="0 0 40 30" {written}', sheet + pick(bodies))
        arguments = {name: pick(values) for name, values in choices.items()}
        ours, theirs = (
            Image.open(io.BytesIO(module.svg2png(markup, **arguments)))
            for module in (cairosvg, original)
        )
        assert ours.size == theirs.size, (markup, arguments)
        # Where a size was rounded up, CairoSVG leaves the last row or column partly transparent.
        inner = np.asarray(theirs.convert("RGBA"))[:-1, :-1, 3]
        assert ours.mode == ("RGB" if inner.min() == 255 else "RGBA"), (markup, arguments)
        modes.add((ours.mode, theirs.mode))
    assert modes >= {("RGB", "RGB"), ("RGBA", "RGBA")}


def test_dpi_changes_physical_lengths_inside_the_drawing(original):
    body = """<style>#a1in { stroke-width: 6pt }</style><rect width=".25in" height="1pc"/>
        <rect x="40" width="1em" height="1em"/>
        <path id="a1in" d="M0 40h30" stroke="red"/>
        <path d="M0 60h30" style="stroke: blue; stroke-width: 2.54mm"/>"""
    assert_alike(original, svg('width="80" height="80"', body), dpi=120)


@pytest.mark.parametrize("background", [None, "#102030"])
@pytest.mark.parametrize("invert", [False, True])
@pytest.mark.parametrize("negate", [False, True])
def test_colours(original, negate, invert, background):
    file = io.BytesIO()
    Image.new("RGB", (8, 8), "#2060c0").save(file, "PNG")
    url = "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()
    body = f'{BOX}<rect width="15" height="15" opacity=".5"/>'
    body += f'<image x="25" y="15" width="8" height="8" xlink:href="{url}"/>'
    arguments = {"negate_colors": negate, "invert_images": invert, "background_color": background}
    assert_alike(original, svg(body=body), **arguments)


@pytest.mark.parametrize("negate", [False, True])
@pytest.mark.parametrize(
    ("body", "background", "mode"),
    [
        (BOX, None, "RGBA"),
        (BOX, "none", "RGBA"),
        (BOX, "rgba(0, 0, 0, 0.5)", "RGBA"),
        (BOX, "white", "RGB"),
        ('<rect width="40" height="30" fill="teal"/>', None, "RGB"),
        ('<path d="M0 0H40V29H39V30H0z" fill="teal"/>', None, "RGBA"),
    ],
)
@pytest.mark.parametrize("scale", [1, 30])
def test_an_opaque_picture_has_no_alpha(original, body, background, mode, scale, negate):
    arguments = {"background_color": background, "scale": scale, "negate_colors": negate}
    image = Image.open(io.BytesIO(cairosvg.svg2png(svg(body=body), **arguments)))
    assert image.mode == mode
    assert_alike(original, svg(body=body), **arguments)


def test_the_default_family_is_sans_serif():
    def text(attribute):
        return cairosvg.svg2png(svg(body=f'<text y="20" {attribute}>Hi</text>'))

    assert text("") == text('font-family="sans-serif"')


def test_percent_encoded_names(original, tmp_path):
    (tmp_path / "é b.svg").write_bytes(svg())
    assert_alike(original, url=f"{tmp_path}/%C3%A9%20b.svg")
    (tmp_path / "100%25.svg").write_bytes(svg())
    assert cairosvg.svg2png(url=tmp_path / "100%25.svg") == cairosvg.svg2png(svg())


def test_an_empty_bytestring_gives_way_to_the_url(original, tmp_path):
    (tmp_path / "a.svg").write_bytes(svg())
    assert_alike(original, b"", url=str(tmp_path / "a.svg"))


@pytest.mark.parametrize(
    ("arguments", "own_class"),
    [
        ({"bytestring": b"<svg>\n<g></svg>"}, svgfill.ParseError),
        ({"bytestring": b"words"}, svgfill.ParseError),
        ({"bytestring": b"<html/>"}, svgfill.ParseError),
        ({"bytestring": b""}, svgfill.ParseError),
        ({"file_obj": io.BytesIO()}, svgfill.ParseError),
        ({"url": "absent.svg"}, FileNotFoundError),
        ({"url": "."}, OSError),
    ],
)
def test_errors_are_of_both_libraries_classes(original, arguments, own_class):
    with pytest.raises((SyntaxError, ValueError, OSError)) as theirs:
        original.svg2png(**arguments)
    with pytest.raises(theirs.type) as ours:
        cairosvg.svg2png(**arguments)
    assert isinstance(ours.value, own_class)
    copy = pickle.loads(pickle.dumps(ours.value))
    assert (type(copy), str(copy)) == (ours.type, str(ours.value))


def test_errors_keep_their_details():
    with pytest.raises(svgfill.ParseError, match=r"^line 2") as malformed:
        cairosvg.svg2png(b"<svg>\n<g></svg>")
    assert malformed.value.position[0] == malformed.value.line == 2
    with pytest.raises(FileNotFoundError, match="absent") as missing:
        cairosvg.svg2png(url="absent.svg")
    assert missing.value.errno == missing.value.reason.errno == errno.ENOENT
    with pytest.raises(ValueError, match="depth") as deep:
        cairosvg.svg2png(svg(body="<g>" * 220 + "</g>" * 220))
    assert (isinstance(deep.value, svgfill.LimitError), deep.value.limit) == (True, "depth")


@pytest.mark.parametrize("name", ["svg2pdf", "svg2ps", "svg2eps", "svg2svg"])
def test_vector_outputs_say_what_to_use(name):
    with pytest.raises(NotImplementedError, match=f"no {name}. Use svg2png, or .*rsvg-convert"):
        getattr(cairosvg, name)(bytestring=svg())


def test_linked_files_need_unsafe(original, tmp_path):
    Image.new("RGB", (40, 30), "red").save(tmp_path / "red.png")
    path = tmp_path / "a.svg"
    path.write_bytes(svg(body='<image width="40" height="30" xlink:href="red.png"/>'))
    assert_alike(original, url=str(path), unsafe=True)
    assert_alike(original, path.read_bytes(), url=str(path), unsafe=True)
    with pytest.warns(svgfill.SvgWarning, match="not read without unsafe=True$"):
        assert_alike(original, url=str(path))


def test_every_way_in_and_out(tmp_path):
    expected = svgfill.to_png(svg())
    path = tmp_path / "a b.svgz"
    path.write_bytes(gzip.compress(svg()))
    for source in (
        {"bytestring": svg().decode()},
        {"file_obj": io.BytesIO(svg())},
        {"url": path},
        {"url": path.as_uri()},
        {"url": "data:image/svg+xml;base64," + base64.b64encode(svg()).decode()},
    ):
        assert cairosvg.svg2png(**source) == expected
    for negate in (False, True):
        file = io.BytesIO()
        for target in (file, str(tmp_path / "a.png")):
            assert cairosvg.svg2png(svg(), write_to=target, negate_colors=negate) is None
        png = cairosvg.svg2png(svg(), negate_colors=negate)
        assert file.getvalue() == (tmp_path / "a.png").read_bytes() == png


def test_a_document_without_a_size_takes_that_of_its_content():
    assert cairosvg.svg2png(svg(""), output_width=60) == svgfill.to_png(svg(""), width=60)


def test_wrong_arguments():
    with pytest.raises(TypeError, match="No input"):
        cairosvg.svg2png()
    with pytest.raises(ValueError, match="size is undefined"):
        cairosvg.svg2png(svg(), scale=0.001)
    with pytest.raises(ValueError, match="output_width"):
        cairosvg.svg2png(svg(), output_width=-1)


def test_remote_urls_are_refused():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setblocking(False)
        with pytest.raises(ValueError, match="never uses the network"):
            cairosvg.svg2png(url=f"http://127.0.0.1:{listener.getsockname()[1]}/a.svg", unsafe=True)
        with pytest.raises(BlockingIOError):
            listener.accept()
